//! Levels of either mode: ordering them, and reading and writing their files. The game and the lab share this.
//!
//! ```
//! use upbeat_evolve::{Difficulty, Progress};
//! use upbeat_levels::{Document, Mode, Order};
//!
//! let made = Order::new(Mode::Platformer, 7, Difficulty::nearest(4.0)).make(&Progress::default())?;
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("7.ron");
//! made.document.save(&path)?;
//! assert_eq!(Document::open(&path)?.document, made.document);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod campaign;
mod coach;
mod code;
mod contents;
mod daily;
mod document;
mod eased_rooms;
mod easing;
mod estimate;
mod failure;
pub mod file;
mod fingerprint;
mod ghost;
mod link;
mod locks;
mod log;
mod measures;
mod method;
mod naming;
mod order;
mod pacing;
pub mod packing;
mod par;
mod pins;
mod playtest;
mod proven;
mod reading;

pub use campaign::{Campaign, Place, Stop};
pub use coach::{Coach, StuckRoom};
pub use code::CodeError;
pub use daily::Day;
pub use document::{Content, Document, Format, Opened, Origin};
pub use eased_rooms::EasedRooms;
pub use easing::{Eased, Easing};
pub use estimate::{Estimate, Performance};
pub use failure::{Failure, Position, Setback};
pub use file::FileError;
pub use fingerprint::Fingerprint;
pub use ghost::{Ghost, Kit, Moment, Replay, Stature, Take};
pub use link::{Link, LinkError};
pub use locks::Locks;
pub use log::{LogEntry, PlayLog};
pub use method::Method;
pub use order::{Draft, Glimpse, Made, Mode, Order};
pub use pacing::Pacing;
pub use pins::{add_pins, open_library, room_pins};
pub use playtest::{Attempt, Playtester};
pub use proven::{Proven, Verdict};
pub use reading::{LevelFile, Reading, open_legend, parse_legend};
