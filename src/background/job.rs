//! A long computation, which reports its progress and can be cancelled.

use std::panic::{AssertUnwindSafe, catch_unwind};

use upbeat_evolve::Progress;
use upbeat_work::Work;

use super::{Queue, Task, platform};

/// Running work. Dropping it cancels it: the work learns of that from its `Progress`.
pub struct Job<T> {
    task: Task<Result<T, String>>,
    result: Option<Result<T, String>>,
    progress: Progress,
}

impl<T: Send + 'static> Job<T> {
    /// Starts a long computation, which holds up no frame on any platform.
    pub fn compute(work: impl Work<Outcome = T>) -> Self {
        Self::compute_after(|| Ok(work))
    }

    /// The same, for one that needs something from storage first.
    pub fn compute_after<W: Work<Outcome = T>>(gather: impl FnOnce() -> Result<W, String> + Send + 'static) -> Self {
        platform::compute(gather)
    }

    /// Starts brief work that has no message form, and that a browser therefore does at once. If it panics on a thread,
    /// the job fails and the game goes on.
    pub fn start(work: impl FnOnce(&Progress) -> Result<T, String> + Send + 'static) -> Self {
        let progress = Progress::default();
        let shared = progress.clone();
        let task = Task::start(Queue::Computing, move || {
            // It may have been dropped while it waited its turn.
            shared.check().map_err(|cancelled| cancelled.to_string())?;
            catch_unwind(AssertUnwindSafe(|| work(&shared)))
                .unwrap_or_else(|_| Err("Something went wrong in the background; please try again.".to_owned()))
        });
        Self::of(task, progress)
    }

    pub(super) fn of(task: Task<Result<T, String>>, progress: Progress) -> Self {
        Self { task, result: None, progress }
    }

    /// The result, if the work is over.
    pub fn peek(&mut self) -> Option<&Result<T, String>> {
        if let Some(result) = self.task.take() {
            self.result = Some(result);
        }
        self.result.as_ref()
    }

    /// The result, once, if the work is over.
    pub fn take(&mut self) -> Option<Result<T, String>> {
        self.peek();
        self.result.take()
    }

    /// From 0 to 1.
    pub fn share_done(&self) -> f32 {
        self.progress.share()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}
