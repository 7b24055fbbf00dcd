//! The screens, one to a file.

mod awards;
mod backup;
mod beat;
mod carry;
mod code;
mod collection;
mod controls;
mod daily;
mod demonstration;
mod drops;
mod exporting;
mod giving_up;
mod half_done;
mod half_done_run;
mod interruptions;
mod kept;
mod levels;
mod loading;
mod map;
mod offer;
mod pause;
mod placing;
mod question;
mod result;
mod rows;
mod runs;
mod set_aside;
mod settings;
mod share;
mod shop;
mod slots;
mod story;
mod summaries;
mod title;
mod watch;
mod workshop;
mod world;

use bevy::prelude::*;
pub use carry::{bring_in, is_carried};

use crate::bindings::Device;
use crate::input::Controls;
use crate::session::{Purpose, Session, hud};
use crate::states::{Frame, Screen};
use crate::store::Settings;
use crate::theme::{Focus, Painter, TouchLayout, TouchMenu};

pub fn plugin(app: &mut App) {
    app.add_plugins((title::plugin, loading::plugin, pause::plugin, map::plugin, result::plugin))
        .add_plugins((offer::plugin, share::plugin, levels::plugin, code::plugin, runs::plugin, daily::plugin))
        .add_plugins((world::plugin, story::plugin, shop::plugin, collection::plugin, slots::plugin))
        .add_plugins((
            settings::plugin,
            controls::plugin,
            beat::plugin,
            workshop::plugin,
            watch::plugin,
            carry::plugin,
            drops::plugin,
        ))
        .add_plugins((
            demonstration::plugin,
            interruptions::plugin,
            backup::plugin,
            half_done::plugin,
            kept::plugin,
            placing::plugin,
            question::plugin,
            set_aside::plugin,
            exporting::plugin,
        ))
        .add_systems(OnEnter(Screen::Playing), |mut controls: ResMut<Controls>| controls.leave_menu())
        .add_systems(
            Update,
            (reset_focus.run_if(state_changed::<Screen>), hold_time, open_touch_menu).in_set(Frame::Work),
        )
        .add_systems(Update, open_curtain.in_set(Frame::Effects));
}

/// Runs a screen's system while it is shown.
fn show<M>(app: &mut App, screen: Screen, system: impl IntoScheduleConfigs<bevy::ecs::system::ScheduleSystem, M>) {
    app.add_systems(Update, system.in_set(Frame::Screen).run_if(in_state(screen)));
}

fn reset_focus(mut focus: ResMut<Focus>) {
    focus.reset();
}

/// Empties the touch menu for this frame's rows, and says where it goes.
fn open_touch_menu(screen: Res<State<Screen>>, controls: Res<Controls>, mut menu: ResMut<TouchMenu>) {
    use Screen::*;
    let layout = match screen.get() {
        _ if controls.device != Device::Touch => None,
        Playing | Demonstration | Map | Editor => None,
        Paused | Offer | Camp | Slots | Carry | Backup | HalfDone | SetAside | Question | Workshop | Runs | Kept
        | Code | Settings | Controls | Beat => Some(TouchLayout::Whole),
        Title | Loading | Result | Share | Journey | Shop | Collection | Story | Ending | Daily | Guest | Levels
        | Watch => Some(if controls.is_upright { TouchLayout::Under } else { TouchLayout::Beside }),
    };
    *menu = TouchMenu { layout, ..default() };
}

/// The level's clock runs only while it is played, or plays itself, or is being cheered.
fn hold_time(
    screen: Res<State<Screen>>,
    session: Option<Res<Session>>,
    settings: Res<Settings>,
    mut time: ResMut<Time<Virtual>>,
) {
    time.set_relative_speed(f32::from(settings.speed.clamp(5, 10)) / 10.0);
    let is_backdrop = session.is_some_and(|session| session.purpose == Purpose::Backdrop);
    if is_backdrop || screen.shows_play() || *screen.get() == Screen::Result { time.unpause() } else { time.pause() }
}

/// Each new level, the one behind the title too, begins with the curtain opening.
fn open_curtain(session: If<Res<Session>>, time: Res<Time<Real>>, mut painter: ResMut<Painter>, mut shut: Local<f32>) {
    *shut = if session.is_added() { 1.0 } else { *shut - time.delta_secs().min(0.05) / 0.35 };
    hud::curtain(&mut painter, *shut);
}
