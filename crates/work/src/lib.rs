//! The game's long computations, each as plain data. On the desktop a thread runs one as it is. A browser's worker
//! shares no memory with the game, so there it travels as a message, and a [`WorkerPool`] hands the messages out.
//!
//! The messages are not a stored format: both ends must be of one build.
//!
//! ```
//! use upbeat_evolve::{Difficulty, Progress};
//! use upbeat_levels::{Mode, Order};
//! use upbeat_work::{Fetch, answer, ask, read_answer};
//!
//! let question = ask(&Fetch::Order(Order::new(Mode::Platformer, 7, Difficulty::nearest(4.0))));
//! let reply = answer(&question, &Progress::default());
//! assert!(read_answer::<Fetch>(&reply)?.proven().is_some());
//! # Ok::<(), String>(())
//! ```

mod editing;
mod fetching;
mod helping;
mod message;
mod parcel;
mod worker_pool;

pub use editing::{Advise, Critique, Judge, JudgeDungeon, Playtest, Revise, ReviseDungeon};
pub use fetching::{Evolution, Fetch, Ready, Watch};
pub use helping::{DemonstrateRoom, DemonstrateSpot, Ease, FindHint, FindPar, FindWayOn};
pub use message::{answer, ask, read_answer};
pub use parcel::Parcel;
use serde::Serialize;
use serde::de::DeserializeOwned;
use upbeat_evolve::Progress;
pub use worker_pool::{Instruction, Reply, Report, WorkerPool};

/// A kind of long computation. Each is also named in the list in `message.rs`.
pub trait Work: Serialize + DeserializeOwned + Send + 'static {
    /// Tells its messages from those of other kinds.
    const NAME: &'static str;

    /// What it gives. Any proof in it is replayed as it is read from a message.
    type Outcome: Serialize + DeserializeOwned + Send + 'static;

    /// Does the work. The error is for the player to read.
    fn run(self, progress: &Progress) -> Result<Self::Outcome, String>;
}
