//! Runs through a level of either mode: a person's, which are recorded and replayed, and a simulated player's.

mod ghost;
mod kit;
mod log;
mod par;
mod playtest;
mod recording;
mod replay;

pub use ghost::Ghost;
pub use kit::{Kit, StartingForm};
pub use log::{LogEntry, PlayLog};
pub use par::par;
pub use playtest::{Attempt, Playtester};
pub use recording::RunRecording;
pub use replay::{Moment, Replay};
