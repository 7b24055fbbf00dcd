//! Records each run, and races the player against an earlier one.

mod recorder;
mod rivals;

use bevy::prelude::*;
pub use recorder::Recorder;
pub use rivals::{Rival, Rivals};

use crate::session::{self, Session};
use crate::states::{Frame, Tick};

pub fn plugin(app: &mut App) {
    app.init_resource::<Recorder>()
        .init_resource::<Rivals>()
        .add_observer(recorder::set_out)
        .add_observer(rivals::begin)
        .add_systems(
            FixedUpdate,
            recorder::follow.in_set(Tick::Judge).before(session::judge).run_if(resource_exists::<Session>),
        )
        .add_systems(Update, rivals::race.in_set(Frame::Work).run_if(resource_exists::<Session>))
        .add_systems(Last, recorder::collect.after(bevy::window::ExitSystems));
}
