//! What play leaves behind in the profile: results, coins, finds, and dungeons half done.

mod belongings;
mod bookmarks;
mod calendar;
mod entered;
mod par;
mod wins;

use bevy::prelude::*;
pub use bookmarks::{Visit, give_up};
pub use calendar::Calendar;
pub use par::Par;
pub use wins::{Onward, Tally};

use crate::dungeon;
use crate::session::{self, Ended, Session};
use crate::states::{Frame, Tick};
use crate::store::Saving;

pub fn plugin(app: &mut App) {
    app.init_resource::<Calendar>()
        .init_resource::<Visit>()
        .init_resource::<Par>()
        .init_resource::<entered::StoredLevels>()
        .add_systems(Last, entered::keep.in_set(Saving))
        .add_observer(entered::begin)
        .add_observer(par::begin)
        .add_observer(bookmarks::set_out)
        .add_observer(bookmarks::note_easing)
        .add_observer(|_: On<Ended>, mut commands: Commands| commands.remove_resource::<Tally>())
        .add_systems(
            FixedUpdate,
            (belongings::trail, wins::record)
                .in_set(Tick::Judge)
                .after(session::judge)
                .run_if(resource_exists::<Session>),
        )
        .add_systems(
            Update,
            (
                (par::collect, wins::note_par, belongings::tell_if_set_aside)
                    .chain()
                    .run_if(resource_exists::<Session>),
                (belongings::collect, bookmarks::keep)
                    .run_if(resource_exists::<dungeon::Play>.and_then(not(session::is_demonstrating))),
            )
                .in_set(Frame::Work),
        );
}
