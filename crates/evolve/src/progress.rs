//! A handle through which long work reports how far it is, and is told to stop; and how it can end with no level.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

/// Shared between a worker and whoever waits for it; clones refer to the same work.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<(AtomicU32, AtomicBool)>);

/// The work was stopped on request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cancelled")]
pub struct Cancelled;

impl Progress {
    /// Asks the worker to stop at its next check.
    pub fn cancel(&self) {
        self.0.1.store(true, Relaxed);
    }

    /// The share of the work done, from 0 to 1. It never falls.
    pub fn share(&self) -> f32 {
        self.0.0.load(Relaxed) as f32 / 1000.0
    }

    /// Called by the worker: fails once the work is cancelled.
    pub fn check(&self) -> Result<(), Cancelled> {
        if self.0.1.load(Relaxed) { Err(Cancelled) } else { Ok(()) }
    }

    /// Called by the worker: records the share done, and checks.
    pub fn report(&self, share: f64) -> Result<(), Cancelled> {
        self.0.0.fetch_max((share.min(1.0) * 1000.0) as u32, Relaxed);
        self.check()
    }
}

/// Why there is no level.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// The request makes no sense.
    #[error("{0}")]
    Invalid(String),
    /// The request is clear, but no level meets it.
    #[error("these constraints cannot be met: {}", .0.join(", "))]
    Unmet(Vec<String>),
    /// It was called off.
    #[error(transparent)]
    Cancelled(#[from] Cancelled),
}
