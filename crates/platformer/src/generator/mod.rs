//! The generators. Their files read top down, each using only those after it:
//!
//! - the methods: `expedition`, the living one; and `adventure`, `rhythm`, `chunks`, `floating`, `revision`, `published`;
//! - `joining`, `cuts`: a wide level as several stretches;
//! - `evolution`, `dress`, `objective`: the genetic algorithm's run, and what it scores;
//! - `draft`, `phrase`, `candidate`, `layers`, `build`: from a plan to a genome, and from a genome to a level;
//! - `plan`, `story`, `casting`, `character`, `ideas`, `furniture`: what the seed decides, and what it chooses among;
//! - `composer`, `style`, `spec`, `request`, `lesson`, and the words that they share.

mod adventure;
mod appraisals;
mod build;
mod candidate;
mod casting;
mod character;
mod chunks;
mod comparison;
mod composer;
mod countable;
mod cuts;
mod draft;
mod dress;
mod element;
mod evolution;
mod expedition;
mod floating;
mod frame;
mod furniture;
mod generated;
mod host_level;
mod ideas;
mod joining;
mod layers;
mod lesson;
mod library;
mod objective;
mod phrase;
mod plan;
mod published;
mod request;
mod revision;
mod rhythm;
mod spec;
mod story;
mod style;

pub use comparison::SearchOutcome;
pub use countable::Countable;
pub(crate) use dress::is_calm;
pub use element::{Bank, Element, Footing, Helper, Masonry, Shape};
pub use expedition::{Itinerary, RareEvent, RouteShape, set_pieces};
pub use generated::{Generated, Watcher};
pub use lesson::{Debut, Lesson};
pub use library::{Chunk, Library};
pub use published::{BareRun, evolve_bare};
pub use request::{Drawing, Method, Request};
pub use revision::revise;
use upbeat_evolve::{GenerateError, Progress};

/// Evolves a level, and proves that a person could win it.
pub fn generate(request: &Request, progress: &Progress) -> Result<Generated, GenerateError> {
    generate_watched(request, progress, None)
}

/// Like [`generate`], and shows a watcher how it goes.
pub fn generate_watched(request: &Request, progress: &Progress, watcher: Watcher) -> Result<Generated, GenerateError> {
    request.validate()?;
    match request.method {
        Method::Rhythm => rhythm::generate(request, progress, watcher),
        Method::Adventure => adventure::generate(request, progress, watcher),
        Method::Expedition => expedition::generate(request, progress, watcher),
        Method::Chunks => chunks::generate(request, progress),
        Method::Flow | Method::Periodic => floating::generate(request, progress),
    }
}

/// For an expedition or an adventure: the best of generation 0, the best of as many random drafts as evolution
/// assessed, and the best that evolved.
pub fn compare_with_chance(request: &Request) -> [SearchOutcome; 3] {
    match request.method {
        Method::Expedition => expedition::compare_with_chance(request),
        _ => adventure::compare_with_chance(request),
    }
}
