//! What interrupts play, for the pause menu or the map, or to try again.

use bevy::input::gamepad::GamepadConnectionEvent;
use bevy::prelude::*;
use bevy::window::{WindowFocused, WindowOccluded};
use upbeat_levels::Mode;

use super::{giving_up, show};
use crate::bindings::Action;
use crate::input::Controls;
use crate::page::LeftFullScreen;
use crate::progress::Visit;
use crate::session::{Demonstrating, GoingBack, Purpose, Session};
use crate::states::{Frame, Screen};

/// Whether the window has the focus, and whether it lost it or was hidden in this frame. One that opens without it has
/// lost nothing.
#[derive(Resource, Default)]
struct WindowFocus {
    is_held: bool,
    is_lost: bool,
    has_left_full_screen: bool,
}

pub fn plugin(app: &mut App) {
    show(app, Screen::Playing, watch);
    app.add_message::<LeftFullScreen>().init_resource::<WindowFocus>().add_systems(Update, attend.in_set(Frame::Work));
}

fn attend(
    mut changes: MessageReader<WindowFocused>,
    mut coverings: MessageReader<WindowOccluded>,
    mut full_screen: MessageReader<LeftFullScreen>,
    mut attention: ResMut<WindowFocus>,
) {
    let was_hidden = coverings.read().filter(|covering| covering.occluded).count() > 0;
    let is_held = changes.read().last().map_or(attention.is_held, |change| change.focused);
    let has_left_full_screen = full_screen.read().count() > 0;
    *attention = WindowFocus { is_held, is_lost: was_hidden || (attention.is_held && !is_held), has_left_full_screen };
}

fn watch(
    (controls, keys): (Res<Controls>, Res<ButtonInput<KeyCode>>),
    (attention, mut pads): (Res<WindowFocus>, MessageReader<GamepadConnectionEvent>),
    (session, visit, demonstrating): (Res<Session>, Res<Visit>, Option<Res<Demonstrating>>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let is_away = attention.is_lost | (pads.read().filter(|change| change.disconnected()).count() > 0);
    let is_trial = matches!(session.purpose, Purpose::Trial(_));
    let interrupted = match session.purpose {
        Purpose::Trial(_) => Screen::Editor,
        Purpose::Watching => Screen::Guest,
        _ => Screen::Paused,
    };
    // A ghost has just taken over, and its own screen is next.
    if demonstrating.is_some() {
        return;
    }
    let is_in_play = !session.run.is_won && !session.purpose.plays_itself();
    // Escape pauses whatever the bindings are.
    if controls.pressed(Action::Pause)
        || keys.just_pressed(KeyCode::Escape)
        || attention.has_left_full_screen
        || (is_away && !session.purpose.plays_itself() && !is_trial)
    {
        screen.set(interrupted);
    } else if controls.pressed(Action::Map) && session.document.mode() == Mode::Dungeon && !session.run.is_won {
        screen.set(Screen::Map);
    } else if controls.pressed(Action::Checkpoint) && is_in_play {
        commands.trigger(GoingBack);
    } else if controls.pressed(Action::StartOver) && is_in_play && !is_trial {
        giving_up::start_over(&session, &visit, &mut commands);
    }
}
