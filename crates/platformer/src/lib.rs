//! Upbeat's platformer, with no engine: levels, the rules, the solver, and the generator.
//!
//! ```
//! use upbeat_evolve::{Difficulty, Progress};
//! use upbeat_platformer::{Request, Status, generate, step};
//!
//! let request = Request::new(7, Difficulty::nearest(4.0));
//! let proven = generate(&request, &Progress::default())?.proven;
//! let mut state = proven.stage().start();
//! for input in proven.proof().inputs() {
//!     step(proven.stage(), &mut state, input);
//! }
//! assert_eq!(state.status, Status::Won);
//! # Ok::<(), upbeat_evolve::GenerateError>(())
//! ```

mod cell;
mod challenge;
mod devices;
mod easing;
mod generator;
mod hidden_rooms;
mod ledges;
mod level;
mod links;
mod measures;
mod mending;
mod movement;
mod player;
mod route;
mod rules;
mod solver;
mod starting;
mod stubborn;
mod survey;
mod survey_cache;
mod terrain;
mod text;
mod tile;

pub use cell::Cell;
pub use challenge::ANXIETY_DECAY;
pub use devices::{Device, DeviceKind, DeviceSprite, Support};
pub use easing::Easing;
pub use generator::{
    Bank, BareRun, Chunk, Countable, Debut, Drawing, Element, Footing, Generated, Helper, Itinerary, Lesson, Library,
    Masonry, Method, RareEvent, Request, RouteShape, SearchOutcome, Shape, Watcher, compare_with_chance, evolve_bare,
    generate, generate_watched, revise, set_pieces,
};
pub use hidden_rooms::HiddenRoom;
pub use level::{
    Enemy, Level, LevelError, Light, MAX_CELLS, MAX_ENEMIES, MAX_HEIGHT, MAX_WIDTH, Rules, Scenery, Sight, Weather,
};
pub use measures::TilePatterns;
pub use mending::{Mended, mend};
pub use player::{Habits, Player};
pub use route::{Demand, Need, Route};
pub use rules::tuning::{PIXEL, TILE};
pub use rules::{
    Actor, Body, Effect, Event, Form, Hero, Input, Load, Move, MoveFacts, Moves, Point, Role, Setback, Stage, Stance,
    State, Status, step,
};
pub(crate) use solver::prove;
pub use solver::{
    AvoidedCells, Effort, Engine, LostCheckpoint, Proof, ProvenLevel, Trap, Verdict, check, check_with, demonstrate,
    prove_complete, prove_from,
};
pub use stubborn::Stubborn;
pub use survey::{Danger, Hazard, Survey};
pub use text::{Conventions, Guesses, Legend, Omission, OmissionEffect, Omitted, TextError, TextLevel, Transcript};
pub use tile::{Foe, Prize, Species, Theme, Tile};
