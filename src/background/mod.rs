//! Work that the frame does not wait for. The rest of the game starts a [`Job`] or a [`Task`], and never a thread.
//!
//! Only `threads.rs` and `workers.rs` know how the work is run, on a desktop and in a browser.
//!
//! `Job::compute` runs a `Work`, and is for all that takes long. `Job::start` and `Task` run a closure, which must be
//! brief, since a browser runs it at once.

mod job;
#[cfg(not(target_family = "wasm"))]
mod threads;
#[cfg(target_family = "wasm")]
mod workers;

pub use job::Job;
pub use platform::Task;
#[cfg(not(target_family = "wasm"))]
pub use threads::task_pools;
#[cfg(target_family = "wasm")]
pub use workers::attend_to_workers;

#[cfg(not(target_family = "wasm"))]
use self::threads as platform;
#[cfg(target_family = "wasm")]
use self::workers as platform;

/// Work waits only behind work of its own queue, so a save is never held up by a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Queue {
    Computing,
    Storage,
}
