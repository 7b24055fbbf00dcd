//! The three save slots.

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use super::show;
use super::workshop::Choices;
use crate::generation::fresh_seed;
use crate::session::clock;
use crate::states::Screen;
use crate::store::{Journey, Profile, SLOTS};
use crate::theme::Ui;

pub const WIDTH: i32 = 300;

#[derive(Resource, Clone, Copy, Default, PartialEq)]
enum Step {
    #[default]
    Choosing,
    Erasing,
    /// Asking once more, about this slot.
    Sure(u8),
}

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Slots), |mut commands: Commands| commands.insert_resource(Step::default()));
    show(app, Screen::Slots, menu);
}

/// Goes over to a slot, and begins a journey there if it has none.
pub fn open(slot: u8, profile: &mut Profile, choices: &Choices) {
    profile.use_slot(slot);
    profile.journey.get_or_insert_with(|| Journey::new(choices.seed.unwrap_or_else(fresh_seed)));
}

fn menu(
    mut ui: Ui,
    mut step: ResMut<Step>,
    (mut profile, choices): (ResMut<Profile>, Res<Choices>),
    mut screen: ResMut<NextState<Screen>>,
) {
    let (top, before) = (ui.centred(144), *step);
    ui.dim(0.94);
    ui.painter.heading(if before == Step::Choosing { "Save slots" } else { "Erase a journey" }, top, WHITE);
    ui.begin(top + 38, WIDTH);
    if let Step::Sure(slot) = before {
        ui.line(&format!("Slot {slot} will be gone for good: {}", summary(profile.journey_in(slot))), top + 24, BLUSH);
        let (keeps, erases) = (ui.button("Keep it"), ui.button("Erase it"));
        if erases {
            profile.erase_slot(slot);
        }
        if ui.end() || keeps || erases {
            *step = Step::Choosing;
        }
    } else {
        match list(&mut ui, &profile, before) {
            Some(slot) if before == Step::Erasing => *step = Step::Sure(slot),
            Some(slot) => {
                open(slot, &mut profile, &choices);
                screen.set(Screen::Journey);
            }
            None => {}
        }
        let has_any = SLOTS.iter().any(|&slot| profile.journey_in(slot).is_some());
        if before == Step::Choosing && has_any && ui.button("Erase a journey") {
            *step = Step::Erasing;
        }
        if before == Step::Choosing {
            if ui.button("To or from a file") {
                screen.set(Screen::Carry);
            }
            ui.hint("Takes a journey between a browser and a desktop");
        }
        match ui.button("Back") | ui.end() {
            true if before == Step::Erasing => *step = Step::Choosing,
            true => screen.set(Screen::Title),
            false => {}
        }
    }
    if *step != before {
        ui.focus.row = 0;
    }
}

/// A row for each slot that can be chosen. Returns the one that was.
fn list(ui: &mut Ui, profile: &Profile, step: Step) -> Option<u8> {
    let mut chosen = None;
    for slot in SLOTS.into_iter().filter(|&slot| step == Step::Choosing || profile.journey_in(slot).is_some()) {
        let journey = profile.journey_in(slot);
        let mark = if slot == profile.slot() && journey.is_some() { " ✓" } else { "" };
        chosen = ui.row(&format!("Slot {slot}{mark}"), &summary(journey), false).pressed.then_some(slot).or(chosen);
        ui.hint(&journey.map_or("Begins a new journey, with levels of its own".to_owned(), |journey| {
            format!("Medals {}  ·  Coins {}  ·  Seed {}", journey.medals(), journey.coins, journey.seed)
        }));
    }
    chosen
}

pub fn summary(journey: Option<&Journey>) -> String {
    journey.map_or("empty".to_owned(), |journey| {
        format!("World {}  ·  {} ♪  ·  {}", journey.frontier(), journey.all_notes(), clock::rough(journey.ticks))
    })
}
