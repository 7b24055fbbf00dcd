//! The kinds of challenge that a level can be about. Each file holds all that the generator knows of one, or of a
//! few that are akin; a theme names those that it uses in `character.rs`.

mod battery;
mod gaps;
mod hills;
mod idea;
mod march;
mod pens;
mod perches;
mod pipes;
mod tunnel;

pub(super) use battery::BATTERY;
pub(super) use gaps::{GAPS, LEAPS, TERRACES};
pub(super) use hills::HILLS;
pub(super) use idea::{Beat, Idea};
pub(super) use march::{FLOCK, MARCH};
pub(super) use pens::{DIPS, PENS};
pub(super) use perches::{perches, spans};
pub(super) use pipes::PIPES;
pub(super) use tunnel::TUNNEL;
