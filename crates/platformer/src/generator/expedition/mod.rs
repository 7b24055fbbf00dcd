//! The expedition method, a living one. Its genome is the route itself: `space`s that are joined door to door, and that
//! climb, turn, fork and loop. Its files read top down, each using only those after it:
//!
//! - `comparison`, `revision`, `run`: the genetic algorithm's run, up to the proof;
//! - `variation`, `drafting`, `choosing`, `judging`: how routes are bred and scored;
//! - `naming`, `finishing`, `gate`, `counts`, `dressing`, `pursuit`, `scene_setting`: from a layout to a level;
//! - `layout`, `pacing`: where each room lies, and which of its hazards are used;
//! - `rooms`, `landscape`, `room`, `hazards`: what each space is built as, and the land round it;
//! - `space`, `dealing`, `plan`, `bans`, `itinerary`, `pieces`, `topic`, `shape`: the genes, and the little that the seed decides.

mod bans;
mod choosing;
mod comparison;
mod counts;
mod dealing;
mod drafting;
mod dressing;
mod finishing;
mod gate;
mod hazards;
mod itinerary;
mod judging;
mod landscape;
mod layout;
mod naming;
mod pacing;
mod pieces;
mod plan;
mod pursuit;
pub(super) mod revision;
mod room;
mod rooms;
mod run;
mod scene_setting;
mod shape;
mod space;
mod topic;
mod variation;

pub(super) use comparison::compare_with_chance;
pub use itinerary::{Itinerary, RareEvent};
pub use pieces::set_pieces;
pub(super) use run::generate;
pub use shape::RouteShape;
