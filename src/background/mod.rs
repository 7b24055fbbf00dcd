//! Work that the frame does not wait for. The rest of the game starts a [`Job`] or a [`Task`], and never a thread.
//!
//! Only `threads.rs` knows how the work is run. Another platform needs another file with a `Task` of the same three
//! methods, chosen here by `cfg`.

mod job;
mod threads;

pub use job::Job;
pub use threads::{Task, task_pools};

/// Work waits only behind work of its own queue, so a save is never held up by a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Queue {
    Computing,
    Storage,
}
