//! Work on a background thread, which the frame never waits for.

use std::panic::{AssertUnwindSafe, catch_unwind};

use bevy::tasks::{AsyncComputeTaskPool, Task, futures::check_ready};
use upbeat_evolve::Progress;

/// Running work. Dropping a task does not stop code that never awaits, so dropping a job also cancels it.
pub struct Job<T> {
    task: Option<Task<Result<T, String>>>,
    result: Option<Result<T, String>>,
    progress: Progress,
}

impl<T: Send + 'static> Job<T> {
    /// Starts the work. If it panics, the job fails and the game goes on.
    pub fn start(work: impl FnOnce(&Progress) -> Result<T, String> + Send + 'static) -> Self {
        let progress = Progress::default();
        let shared = progress.clone();
        let task = AsyncComputeTaskPool::get().spawn(async move {
            catch_unwind(AssertUnwindSafe(|| work(&shared)))
                .unwrap_or_else(|_| Err("Something went wrong in the background; please try again.".to_owned()))
        });
        Self { task: Some(task), result: None, progress }
    }

    /// The result, if the work is over.
    pub fn peek(&mut self) -> Option<&Result<T, String>> {
        if let Some(result) = self.task.as_mut().and_then(check_ready) {
            (self.task, self.result) = (None, Some(result));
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
