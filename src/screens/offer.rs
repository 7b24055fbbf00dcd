//! Asks before easing, for players who have chosen to be asked.

use bevy::prelude::*;
use upbeat_pixels::palette::WHITE;

use super::{Screen, show};
use crate::adaptation::{self, Adaptation};
use crate::session::{Session, Swap};
use crate::theme::Ui;

pub fn plugin(app: &mut App) {
    show(app, Screen::Offer, menu);
}

fn menu(
    mut ui: Ui,
    session: Res<Session>,
    mut adaptation: ResMut<Adaptation>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let top = ui.centred(60);
    ui.dim(0.85);
    ui.line("An easier version of this level is ready.", top, WHITE);
    ui.begin(top + 16, 150);
    // The first row changes nothing, since the jump button may still be going.
    let (stays, switches) = (ui.button("Keep this one"), ui.button("Switch to it"));
    if switches {
        commands.queue(|world: &mut World| adaptation::accept(world, Swap::Respawning));
    }
    if ui.end() || stays || switches {
        adaptation.decline(session.deaths.len());
        screen.set(Screen::Playing);
    }
}
