//! Asks before easing, for players who have chosen to be asked.

use bevy::prelude::*;
use upbeat_pixels::palette::{CLOUD, LEMON, WHITE};

use super::show;
use crate::adaptation::{self, Adaptation};
use crate::bindings::Action;
use crate::session::Swap;
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::Ui;

/// Seconds for which the jump button must rest, before a move of the cursor shows that the player is reading.
const REST: f32 = 1.0;

/// The question comes in mid-play, and the jump button also confirms. On a gamepad nothing else does, so it cannot
/// just be ignored: it answers once the player has let it rest, and then picked a row.
#[derive(Resource, Default)]
struct JumpGuard {
    rested_for: f32,
    may_answer: bool,
}

pub fn plugin(app: &mut App) {
    app.add_systems(OnEnter(Screen::Offer), |mut commands: Commands| commands.insert_resource(JumpGuard::default()));
    show(app, Screen::Offer, menu);
}

fn menu(
    mut ui: Ui,
    settings: Res<Settings>,
    mut guard: ResMut<JumpGuard>,
    mut adaptation: ResMut<Adaptation>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let jumps = ui.controls.pressed(Action::Jump);
    let picks = ui.controls.pressed(Action::MenuUp) || ui.controls.pressed(Action::MenuDown);
    guard.rested_for = if jumps { 0.0 } else { guard.rested_for + ui.time.delta_secs() };
    guard.may_answer |= picks && guard.rested_for >= REST;

    let top = ui.centred(90);
    ui.dim(0.85);
    ui.line("Make this spot easier? In that version:", top, WHITE);
    // An account speaks of a change that has been made.
    let change = adaptation.offer().and_then(|eased| eased.account.first()).map(|words| words.replace(" now", ""));
    ui.line(&change.unwrap_or_default(), top + 13, LEMON);
    ui.begin(top + 30, 150);
    let mut answer = [ui.button("No, keep it as it is"), ui.button("Yes, make it easier")];
    if jumps && !guard.may_answer {
        (answer, ui.focus.cue) = ([false; 2], None);
    }
    let [stays, switches] = answer;
    if switches {
        commands.queue(|world: &mut World| adaptation::accept(world, Swap::Respawning));
    }
    if ui.end() || stays || switches {
        adaptation.decline();
        screen.set(Screen::Playing);
    }
    let [confirm, jump] =
        [Action::Confirm, Action::Jump].map(|action| settings.bindings.name(action, ui.controls.device));
    let how = if confirm == jump { format!("Up or down, then {confirm}") } else { format!("{confirm} to choose") };
    if !ui.is_touched() {
        ui.line(&how, top + 74, CLOUD);
    }
}
