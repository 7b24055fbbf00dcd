//! Upbeat's dungeons, with no engine: missions, layout, the rules, the proof, and the generators.
//!
//! ```
//! use upbeat_dungeon::{Request, Status, generate, step};
//! use upbeat_evolve::{Difficulty, Progress};
//!
//! let proven = generate(&Request::new(7, Difficulty::nearest(4.0)), &Progress::default(), None)?.proven;
//! let mut state = proven.dungeon().start();
//! for input in proven.proof().inputs() {
//!     step(proven.dungeon(), &mut state, input);
//! }
//! assert_eq!(state.status, Status::Won);
//! # Ok::<(), upbeat_evolve::GenerateError>(())
//! ```

mod blueprint;
mod challenge;
mod checking;
mod critique;
mod devices;
mod door_lock;
mod easing;
mod editing;
mod generator;
mod hint;
mod level;
mod mission;
mod player;
mod revision;
mod room_type;
mod rules;
pub mod sketch;
mod solver;
mod survey;
mod tools;

pub use blueprint::Blueprint;
pub use challenge::MODEL;
pub use checking::check;
pub use critique::{Flaw, critique};
pub use devices::{Device, MapSymbol, RoomSprite, Seal, SpriteLayer};
pub use door_lock::DoorLock;
pub use easing::{Easing, Setback};
pub use editing::{Edit, Item};
pub use generator::{
    Feature, Generated, Lesson, Method, Outline, Part, Request, Watcher, generate, published, realise,
};
pub use hint::{Hint, HintGoal};
pub use level::{Card, Cell, Door, Dungeon, DungeonError, Kind, Lock, Loot, Room, Side, Species, Theme, Thing, Tile};
pub use mission::{Category, Mission, MissionError, Node, Objective};
pub use player::Player;
pub use revision::revise;
pub use room_type::RoomType;
pub use rules::tuning::{PIXEL, TILE};
pub use rules::{Act, Bolt, Bookmark, Charm, Event, Gate, Hero, Input, Monster, Point, Spikes, State, Status, step};
pub use solver::{Proof, ProvenDungeon, Verdict, demonstrate, prove_complete};
pub use survey::Survey;
pub use tools::Tool;
