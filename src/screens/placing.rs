//! Picks the slot for a journey that comes from a file, or that is brought back.

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use super::question::Question;
use super::show;
use super::summaries::{WIDTH, at_stake, details, summary};
use crate::notices::Notices;
use crate::states::Screen;
use crate::store::{Journey, Profile, SLOTS, SlotFile, Store};
use crate::theme::{Focus, Ui};

/// A journey that waits for its slot.
#[derive(Resource, Clone)]
pub enum IncomingJourney {
    FromAFile(SlotFile),
    SetAside(Journey),
}

pub fn plugin(app: &mut App) {
    show(app, Screen::Carry, menu.run_if(resource_exists::<IncomingJourney>));
    // One that was left waiting, for a level that was dropped on the window, must not come up later.
    app.add_systems(OnEnter(Screen::Slots), |mut commands: Commands| commands.remove_resource::<IncomingJourney>());
}

impl IncomingJourney {
    /// Asks which slot it is to go in.
    pub fn offer(self, world: &mut World) {
        world.insert_resource(self);
        world.resource_mut::<Focus>().reset();
        world.resource_mut::<NextState<Screen>>().set(Screen::Carry);
    }

    fn put_in(self, slot: u8, world: &mut World) {
        if let Self::FromAFile(file) = &self
            && let Err(error) = world.resource::<Store>().take_levels_of(file)
        {
            world.resource_mut::<Notices>().bad_file(error);
            return world.resource_mut::<NextState<Screen>>().set(Screen::Slots);
        }
        let mut profile = world.resource_mut::<Profile>();
        let id = match self {
            Self::FromAFile(file) => profile.fill_slot(slot, file),
            Self::SetAside(journey) => {
                profile.bring_back_journey(journey.id(), slot);
                journey.id()
            }
        };
        // Another running game may have brought it back first.
        if let Some(slot) = profile.slot_of(id) {
            world.resource_mut::<Notices>().replace(format!("The journey is in slot {slot}."));
        }
        world.resource_mut::<NextState<Screen>>().set(Screen::Slots);
    }
}

fn menu(
    mut ui: Ui,
    (arrival, profile): (Res<IncomingJourney>, Res<Profile>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let top = ui.centred(130);
    let (heading, source, journey) = match &*arrival {
        IncomingJourney::FromAFile(file) => ("Bring in a journey", "In the file", &file.journey),
        IncomingJourney::SetAside(journey) => ("Bring back a journey", "Set aside", journey),
    };
    if let Some(free) =
        SLOTS.iter().position(|&slot| profile.journey_in(slot).is_none()).filter(|_| arrival.is_changed())
    {
        ui.focus.row = free as i32;
    }
    ui.dim(0.96);
    ui.heading(heading, top, WHITE);
    ui.line(&format!("{source}: {}", summary(Some(journey))), top + 24, MINT);
    ui.line(&details(journey), top + 36, MINT);
    ui.begin(top + 52, WIDTH);
    for slot in SLOTS {
        let there = profile.journey_in(slot);
        let is_chosen = ui.row(&format!("Put it in slot {slot}"), &summary(there)).pressed;
        ui.hint(&there.map(details).unwrap_or_default());
        if is_chosen {
            let arrival = arrival.clone();
            let put = move |world: &mut World| arrival.put_in(slot, world);
            match there.map(at_stake) {
                Some(words) => {
                    let heading = format!("Replace slot {slot}?");
                    Question { heading, words, keep: "Keep it", proceed: "Replace it" }.ask(&mut commands, put);
                }
                None => commands.queue(put),
            }
        }
    }
    if ui.button("Cancel") | ui.end() {
        screen.set(Screen::Slots);
    }
}
