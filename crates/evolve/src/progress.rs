//! A handle through which long work reports how far it is, and is told to stop; and how it can end with no level.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32};

/// Shared between a worker and whoever waits for it; clones refer to the same work.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<Shared>);

/// A share is kept in so many parts.
const PARTS: u16 = 1000;

#[derive(Debug, Default)]
struct Shared {
    parts_done: AtomicU32,
    is_cancelled: AtomicBool,
    listener: Option<fn(f32)>,
}

/// The work was stopped on request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cancelled")]
pub struct Cancelled;

impl Progress {
    /// One that passes on each rise of its share, for work whose memory the one who waits cannot see.
    pub fn heard_by(listener: fn(f32)) -> Self {
        Self(Arc::new(Shared { listener: Some(listener), ..Shared::default() }))
    }

    /// Asks the worker to stop at its next check.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }

    /// The share of the work done, from 0 to 1. It never falls.
    pub fn share(&self) -> f32 {
        self.0.parts_done.load(Relaxed) as f32 / f32::from(PARTS)
    }

    /// Called by the worker: fails once the work is cancelled.
    pub fn check(&self) -> Result<(), Cancelled> {
        if self.0.is_cancelled.load(Relaxed) { Err(Cancelled) } else { Ok(()) }
    }

    /// Called by the worker: records the share done, and checks.
    pub fn report(&self, share: f64) -> Result<(), Cancelled> {
        let parts = (share.min(1.0) * f64::from(PARTS)) as u32;
        let has_risen = self.0.parts_done.fetch_max(parts, Relaxed) < parts;
        if let Some(listener) = self.0.listener.filter(|_| has_risen) {
            listener(self.share());
        }
        self.check()
    }
}

/// Why there is no level.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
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
