//! The selected room, and the door or the thing that is selected in it.

use bevy_egui::egui::{ComboBox, Slider, Ui};
use upbeat_dungeon::{Card, Device, DoorLock, Edit, Item, Kind, Loot, RoomType};

use super::palette::name_of;
use super::{DungeonEditor, Focus};
use crate::editor::commands::button;
use crate::editor::dials;
use crate::editor::style::heading;
use crate::editor::workspace::Workspace;

const LOOTS: [(Loot, &str); 6] = [
    (Loot::Gold(10), "gold"),
    (Loot::Potion, "potion"),
    (Loot::Vessel, "heart"),
    (Loot::Card(Card::Blast), "blast"),
    (Loot::Card(Card::Freeze), "freeze"),
    (Loot::Card(Card::Ward), "ward"),
];
/// Enough for every type of room.
const LIST_HEIGHT: f32 = 460.0;

/// A drop-down list, whose rows are marked by their names. Returns the one that was clicked.
fn choose<T>(
    ui: &mut Ui,
    workspace: &mut Workspace,
    (name, now): (&str, &str),
    choices: impl Iterator<Item = (T, String)>,
) -> Option<T> {
    let list = ComboBox::from_id_salt(name).selected_text(now).height(LIST_HEIGHT).show_ui(ui, |ui| {
        let mut click = |(choice, words): (T, String)| {
            workspace.mark(&format!("{name} {words}"), &ui.selectable_label(words == now, &words)).then_some(choice)
        };
        choices.fold(None, |clicked, choice| click(choice).or(clicked))
    });
    workspace.mark(name, &list.response);
    list.inner.flatten()
}

impl DungeonEditor {
    pub(super) fn inspector(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        match (self.focus, self.item()) {
            (Some(Focus::Door(door)), _) => self.inspect_door(ui, door, workspace),
            (_, Some((_, item))) => {
                ui.horizontal(|ui| {
                    heading(ui, &name_of(item));
                    button(ui, workspace, "Delete", false);
                });
                let changed = match item {
                    Item::Thing(kind) => Ok(Item::Thing(inspect_thing(ui, kind))),
                    Item::Device(device) => inspect_device(ui, device).map(Item::Device),
                };
                let outcome = changed.and_then(|item| self.replace(item, workspace));
                workspace.report(outcome);
            }
            _ => self.inspect_room(ui, workspace),
        }
    }

    fn inspect_room(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let (index, room) = (self.room, self.dungeon().rooms()[self.room].clone());
        let is_pinned = self.history.draft().pinned().contains(&index);
        ui.horizontal(|ui| {
            heading(ui, &format!("Room {index}"));
            let types = RoomType::ALL.iter().filter(|it| (it.0 == RoomType::Start) == (index == 0));
            if let Some(kind) =
                choose(ui, workspace, ("type", room.room_type().name()), types.map(|it| (it.0, it.1.to_owned())))
            {
                self.edit("Retype", Edit::Retype(index, kind), workspace);
            }
        });
        ui.horizontal_wrapped(|ui| {
            button(ui, workspace, if is_pinned { "Unpin" } else { "Pin" }, is_pinned);
            button(ui, workspace, "Redraw the room", false);
            if index > 0
                && workspace.mark("delete the room", &ui.button("Delete").on_hover_text("Take the whole room away"))
            {
                self.delete_the_room(workspace);
            }
        });
        let mut speed = room.tempo;
        if room.is_trapped() && ui.add(Slider::new(&mut speed, 1..=3).text("spikes")).changed() {
            self.edit("Speed of spikes", Edit::SpikeSpeed(index, speed), workspace);
        }
    }

    fn inspect_door(&mut self, ui: &mut Ui, door: usize, workspace: &mut Workspace) {
        let (lock, side) = self.dungeon().door_lock(door);
        let far = self.dungeon().doors()[door].beyond(side).0;
        heading(
            ui,
            &format!("{} from room {side} to {far}", if self.dungeon().is_stairs(door) { "Stairs" } else { "Door" }),
        );
        ui.horizontal_wrapped(|ui| {
            if let Some(new) =
                choose(ui, workspace, ("lock", &lock.name()), DoorLock::all().map(|lock| (lock, lock.name())))
            {
                self.edit("Lock", Edit::Lock(door, new, lock.has_a_side().then_some(side)), workspace);
            }
            if lock.has_a_side() && ui.button("Turn").on_hover_text("Have it worked from the other room").clicked() {
                self.edit("Lock", Edit::Lock(door, lock, Some(far)), workspace);
            }
            button(ui, workspace, "Delete", false);
        });
    }
}

fn inspect_device(ui: &mut Ui, mut device: Device) -> Result<Device, String> {
    ui.horizontal_wrapped(|ui| {
        device.variants().into_iter().for_each(|(name, it)| _ = ui.selectable_value(&mut device, it, name))
    });
    let turned = dials::show(ui, &device.dials(), |name, value| device.tuned(&[(name, value)]).is_ok());
    turned.map_or(Ok(device), |number| device.tuned(&[number]))
}

fn inspect_thing(ui: &mut Ui, mut kind: Kind) -> Kind {
    let mut number = |value: &mut u8, least: u8, most: u8, name: &str| {
        ui.add(Slider::new(value, least..=most).clamping(bevy_egui::egui::SliderClamping::Edits).text(name));
    };
    match &mut kind {
        Kind::Boss { might } => number(might, 1, 12, "might"),
        Kind::Pot { gold } => number(gold, 0, 9, "gold"),
        Kind::Switch { gate } => number(gate, 0, 2, "number"),
        Kind::Ware { price, .. } => number(price, 1, 99, "price"),
        Kind::Loot(Loot::Gold(gold)) | Kind::Chest(Loot::Gold(gold)) => number(gold, 1, 50, "gold"),
        Kind::Monster { elite, .. } => _ = ui.checkbox(elite, "elite: quicker and tougher"),
        _ => {}
    }
    if let Kind::Loot(loot) | Kind::Chest(loot) | Kind::Ware { loot, .. } = &mut kind {
        ui.horizontal_wrapped(|ui| {
            for (other, name) in LOOTS {
                let is_it = other == *loot || matches!((other, *loot), (Loot::Gold(_), Loot::Gold(_)));
                if ui.selectable_label(is_it, name).clicked() {
                    *loot = other;
                }
            }
        });
    }
    kind
}
