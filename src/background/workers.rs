//! A browser's way to run background work. A long computation goes as a message to a Web Worker, by
//! `web/page/workers.js`. Any other work is brief, since the storage is in memory, and is done at once.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use bevy::platform::cell::SyncCell;
use upbeat_evolve::Progress;
use upbeat_work::{Instruction, Report, Work, WorkerPool, ask, read_answer};
use wasm_bindgen::prelude::*;

use super::{Job, Queue};

#[wasm_bindgen(raw_module = "./workers.js")]
extern "C" {
    #[wasm_bindgen(js_name = crewSize)]
    fn crew_size() -> usize;
    #[wasm_bindgen(js_name = askWorker)]
    fn ask_worker(number: u32, question: &[u8]);
    #[wasm_bindgen(js_name = stopWorker)]
    fn stop_worker(number: u32);
    #[wasm_bindgen(js_name = nextReport)]
    fn next_report() -> Option<Message>;

    /// It has a number, and one of the other three.
    type Message;
    #[wasm_bindgen(method, getter)]
    fn number(this: &Message) -> u32;
    #[wasm_bindgen(method, getter)]
    fn share(this: &Message) -> Option<f32>;
    #[wasm_bindgen(method, getter)]
    fn answer(this: &Message) -> Option<Vec<u8>>;
    #[wasm_bindgen(method, getter)]
    fn failure(this: &Message) -> Option<String>;
}

/// How often the workers have been attended to, which is once a frame.
static FRAME: AtomicU32 = AtomicU32::new(0);

fn pool() -> MutexGuard<'static, WorkerPool> {
    static POOL: LazyLock<Mutex<WorkerPool>> = LazyLock::new(|| Mutex::new(WorkerPool::new(crew_size())));
    POOL.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Passes messages both ways. Returns what the player should be told of any worker that has failed.
pub fn attend_to_workers(now: Duration) -> Option<String> {
    FRAME.fetch_add(1, Relaxed);
    let (mut pool, mut trouble) = (pool(), None);
    while let Some(message) = next_report() {
        let outcome = message.answer().map(Report::Answer).or_else(|| message.failure().map(Report::Failure));
        if let Some(report) = outcome.or_else(|| message.share().map(Report::Progress)) {
            trouble = pool.hear(message.number(), report, now).or(trouble);
        }
    }
    for instruction in pool.instructions(now) {
        match instruction {
            Instruction::Ask(number, question) => ask_worker(number, &question),
            Instruction::Stop(number) => stop_worker(number),
        }
    }
    trouble
}

pub(super) fn compute<W: Work>(gather: impl FnOnce() -> Result<W, String> + Send + 'static) -> Job<W::Outcome> {
    let progress = Progress::default();
    let task = match gather() {
        Ok(work) => {
            let (mut awaited, mut read) = (Some(pool().submit(ask(&work), progress.clone())), None);
            Task::polling(move || {
                let frame = FRAME.load(Relaxed);
                if let Some(reply) = awaited.take_if(|reply| reply.get().is_some()) {
                    let answer = reply.get()?.as_ref().map_err(String::clone);
                    read = Some((frame, answer.and_then(|answer| read_answer::<W>(answer))));
                }
                // Replaying a level and spawning it are each much of a frame's work, so they get one each.
                read.take_if(|(read_in, _)| *read_in != frame).map(|(_, outcome)| outcome)
            })
        }
        Err(fault) => Task::start(Queue::Computing, || Err(fault)),
    };
    Job::of(task, progress)
}

/// Work that is done, or that a worker has.
pub struct Task<T>(SyncCell<Box<dyn FnMut() -> Option<T> + Send>>);

impl<T: Send + 'static> Task<T> {
    pub fn start(_: Queue, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let mut result = Some(work());
        Self::polling(move || result.take())
    }

    fn polling(poll: impl FnMut() -> Option<T> + Send + 'static) -> Self {
        Self(SyncCell::new(Box::new(poll)))
    }

    /// The result, once, if the work is over.
    pub fn take(&mut self) -> Option<T> {
        self.0.get()()
    }

    /// The result, unless it has been taken. What was begun by `start` is over already.
    pub fn finish(&mut self) -> Option<T> {
        self.take()
    }
}
