//! The three save slots.

use bevy::prelude::*;
use upbeat_pixels::palette::*;

use super::question::Question;
use super::summaries::{SET_ASIDE, WIDTH, at_stake, details, summary};
use super::workshop::Choices;
use super::{set_aside, show};
use crate::notices::Notices;
use crate::seeds::fresh_seed;
use crate::states::Screen;
use crate::store::{Journey, Profile, Reason, SLOTS};
use crate::theme::Ui;

#[derive(Resource, Clone, Copy, Default, PartialEq)]
enum Step {
    #[default]
    Opening,
    Choosing,
    Erasing,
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
    mut commands: Commands,
) {
    if *step == Step::Opening {
        (*step, ui.focus.row) = (Step::Choosing, first_focus(&profile));
    }
    let (top, before) = (ui.centred(158), *step);
    ui.dim(0.94);
    ui.heading(if before == Step::Choosing { "Save slots" } else { "Erase which journey?" }, top, WHITE);
    ui.begin(top + 30, WIDTH);
    match list(&mut ui, &profile, before) {
        Some(slot) if before == Step::Erasing => ask_to_erase(slot, &profile, &mut commands),
        Some(slot) => {
            open(slot, &mut profile, &choices);
            screen.set(Screen::Journey);
        }
        None => {}
    }
    if before == Step::Choosing {
        let has_any = SLOTS.iter().any(|&slot| profile.journey_in(slot).is_some());
        if has_any && ui.button("Erase a journey") {
            *step = Step::Erasing;
        }
        if ui.button("To or from a file") {
            screen.set(Screen::Carry);
        }
        ui.hint("Backs up everything, or takes a journey elsewhere");
        set_aside::row(&mut ui, profile.journeys_aside().len() + profile.runs_aside().len(), &mut commands);
    }
    match ui.button("Back") | ui.end() {
        true if before == Step::Erasing => *step = Step::Choosing,
        true => screen.set(Screen::Title),
        false => {}
    }
    if *step != before {
        ui.focus.reset();
    }
}

/// The slot in use. If that has been emptied, it is the last row, so that a doubled press does not begin a journey there.
fn first_focus(profile: &Profile) -> i32 {
    /// "To or from a file" and "Bring something back" come between the slots and the last row, and "Erase" may.
    const ROWS_BETWEEN: i32 = 2;
    if profile.journey.is_none() && !profile.journeys_aside().is_empty() {
        let has_any = SLOTS.iter().any(|&slot| profile.journey_in(slot).is_some());
        SLOTS.len() as i32 + ROWS_BETWEEN + i32::from(has_any)
    } else {
        SLOTS.iter().position(|&slot| slot == profile.slot()).unwrap_or(0) as i32
    }
}

fn ask_to_erase(slot: u8, profile: &Profile, commands: &mut Commands) {
    let Some(journey) = profile.journey_in(slot) else { return };
    let (id, words) = (journey.id(), at_stake(journey));
    let question = Question { heading: format!("Erase slot {slot}?"), words, keep: "Keep it", proceed: "Erase it" };
    question.ask(commands, move |world| {
        // Another running game may have moved it meanwhile.
        let mut profile = world.resource_mut::<Profile>();
        if let Some(slot) = profile.slot_of(id) {
            profile.empty_slot(slot, Reason::Erased);
            let words = format!("Slot {slot} is empty. Its journey is under \"{}\".", SET_ASIDE);
            world.resource_mut::<Notices>().replace(words);
        }
    });
}

/// A row for each slot that can be chosen. Returns the one that was.
fn list(ui: &mut Ui, profile: &Profile, step: Step) -> Option<u8> {
    let mut chosen = None;
    for slot in SLOTS.into_iter().filter(|&slot| step == Step::Choosing || profile.journey_in(slot).is_some()) {
        let journey = profile.journey_in(slot);
        let mark = if slot == profile.slot() && journey.is_some() { " ✓" } else { "" };
        chosen = ui.row(&format!("Slot {slot}{mark}"), &summary(journey)).pressed.then_some(slot).or(chosen);
        ui.hint(&journey.map_or("Begins a new journey, with levels of its own".to_owned(), details));
    }
    chosen
}
