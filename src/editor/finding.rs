//! Background work whose result stays on show.

use crate::background::Job;

/// A job, and then its result.
pub struct BackgroundResult<T> {
    job: Option<Job<T>>,
    pub found: Option<T>,
}

impl<T> Default for BackgroundResult<T> {
    fn default() -> Self {
        Self { job: None, found: None }
    }
}

impl<T: Send + 'static> BackgroundResult<T> {
    pub fn by(job: Job<T>) -> Self {
        Self { job: Some(job), found: None }
    }

    /// The result, in the one frame in which it arrives.
    pub fn arrival(&mut self) -> Option<&T> {
        self.found = self.job.as_mut()?.take()?.ok();
        self.job = None;
        self.found.as_ref()
    }

    pub fn is_looking(&self) -> bool {
        self.job.is_some()
    }
}
