//! Fitting the game to its player: when they are stuck, how the level is eased then, and the M that suits them.

mod coach;
mod eased_rooms;
mod easing;
mod estimate;
mod failure;

pub use coach::{Coach, StuckRoom};
pub use eased_rooms::EasedRooms;
pub use easing::{Eased, Easing, mend};
pub use estimate::{Estimate, Performance, usual_deaths};
pub use failure::{Failure, Position, Setback};
