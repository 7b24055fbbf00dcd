//! The desktop's way to run background work: on the threads of Bevy's task pools.

use bevy::app::{TaskPoolOptions, TaskPoolPlugin};
use bevy::tasks::futures::check_ready;
use bevy::tasks::{self, AsyncComputeTaskPool, IoTaskPool, block_on};
use upbeat_work::Work;

use super::{Job, Queue};

/// Work that runs to its end, even if this is dropped.
pub struct Task<T>(Option<tasks::Task<T>>);

/// Two threads for background work, so that easing a level never queues behind evolving the next.
pub fn task_pools() -> TaskPoolPlugin {
    let mut options = TaskPoolOptions::default();
    options.async_compute.min_threads = 2;
    TaskPoolPlugin { task_pool_options: options }
}

pub(super) fn compute<W: Work>(gather: impl FnOnce() -> Result<W, String> + Send + 'static) -> Job<W::Outcome> {
    Job::start(|progress| gather()?.run(progress))
}

impl<T: Send + 'static> Task<T> {
    pub fn start(queue: Queue, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let work = async move { work() };
        Self(Some(match queue {
            Queue::Computing => AsyncComputeTaskPool::get().spawn(work),
            Queue::Storage => IoTaskPool::get().spawn(work),
        }))
    }

    /// The result, once, if the work is over.
    pub fn take(&mut self) -> Option<T> {
        self.0.as_mut().and_then(check_ready).inspect(|_| self.0 = None)
    }

    /// Waits for the result, unless it has been taken. That holds up the frame, so it is only for a save that must end
    /// before the game goes on.
    pub fn finish(&mut self) -> Option<T> {
        self.0.take().map(block_on)
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        if let Some(task) = self.0.take() {
            task.detach();
        }
    }
}
