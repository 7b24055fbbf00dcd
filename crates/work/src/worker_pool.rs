//! Hands messages out to a few workers. It touches none itself: it is told what they report, and says what to do.
//!
//! A busy worker hears nothing, so the only way to cancel its work is to stop it and start another.

use std::collections::VecDeque;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use upbeat_evolve::Progress;

/// Cancelled work is given this long to end by itself. The critic's is cancelled at every stroke, and is mostly brief.
const GRACE: Duration = Duration::from_millis(150);
/// The wait after a failure, so that workers that cannot start at all do not follow each other without a pause.
const REST: Duration = Duration::from_millis(500);
/// How many workers may fail at one question before it is given up.
const TRIES: u8 = 2;

/// Where an answer will be, or why there is none.
pub type Reply = Arc<OnceLock<Result<Vec<u8>, String>>>;

/// What a worker has said.
#[derive(Clone, Debug)]
pub enum Report {
    /// The share of its work that is done.
    Progress(f32),
    /// Its answer.
    Answer(Vec<u8>),
    /// Why it could not start, or has died.
    Failure(String),
}

/// What to do with a worker. No worker's number is used for another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// Send it a question, and first start it if it is new.
    Ask(u32, Vec<u8>),
    /// End it.
    Stop(u32),
}

/// The workers, and the questions that wait for one.
pub struct WorkerPool {
    size: usize,
    workers: Vec<Worker>,
    hired: u32,
    waiting: VecDeque<QueuedQuestion>,
    instructions: Vec<Instruction>,
    rests_until: Duration,
}

struct Worker {
    number: u32,
    queued: Option<QueuedQuestion>,
    /// When its question was first seen to be cancelled.
    cancelled_at: Option<Duration>,
}

struct QueuedQuestion {
    question: Vec<u8>,
    progress: Progress,
    reply: Reply,
    failures: u8,
}

impl QueuedQuestion {
    fn is_wanted(&self) -> bool {
        self.progress.check().is_ok()
    }
}

impl WorkerPool {
    /// A pool of at most so many, each of whom is started when there is work for it.
    pub fn new(size: usize) -> Self {
        let (workers, hired, waiting, instructions, rests_until) = Default::default();
        Self { size, workers, hired, waiting, instructions, rests_until }
    }

    /// Puts a question in the queue. `progress` follows the work, and cancels it.
    pub fn submit(&mut self, question: Vec<u8>, progress: Progress) -> Reply {
        let reply = Reply::default();
        self.waiting.push_back(QueuedQuestion { question, progress, reply: reply.clone(), failures: 0 });
        reply
    }

    /// Takes in a report. After a failure it returns a message for the player.
    pub fn hear(&mut self, number: u32, report: Report, now: Duration) -> Option<String> {
        // One that has been stopped may have spoken just before.
        let place = self.workers.iter().position(|worker| worker.number == number)?;
        let worker = &mut self.workers[place];
        match report {
            Report::Progress(share) => _ = worker.queued.as_ref()?.progress.report(share.into()),
            Report::Answer(answer) => _ = worker.queued.take()?.reply.set(Ok(answer)),
            Report::Failure(cause) => {
                self.fail(place, &cause);
                self.rests_until = now + REST;
                return Some(format!("A background worker failed, and has been replaced. The cause: {cause}"));
            }
        }
        None
    }

    fn fail(&mut self, place: usize, cause: &str) {
        let Some(mut queued) = self.dismiss(place) else { return };
        queued.failures += 1;
        if queued.failures < TRIES {
            self.waiting.push_front(queued);
        } else {
            let _ = queued.reply.set(Err(format!("The background work failed; please try again. The cause: {cause}")));
        }
    }

    fn dismiss(&mut self, place: usize) -> Option<QueuedQuestion> {
        let worker = self.workers.remove(place);
        self.instructions.push(Instruction::Stop(worker.number));
        worker.queued
    }

    /// What is to be done now.
    pub fn instructions(&mut self, now: Duration) -> Vec<Instruction> {
        for place in (0..self.workers.len()).rev() {
            let worker = &mut self.workers[place];
            let is_cancelled = worker.queued.as_ref().is_some_and(|queued| !queued.is_wanted());
            if is_cancelled && now >= *worker.cancelled_at.get_or_insert(now) + GRACE {
                self.dismiss(place);
            }
        }
        self.waiting.retain(QueuedQuestion::is_wanted);
        while !self.waiting.is_empty()
            && let Some(place) = self.free_worker(now)
            && let Some(queued) = self.waiting.pop_front()
        {
            let worker = &mut self.workers[place];
            self.instructions.push(Instruction::Ask(worker.number, queued.question.clone()));
            (worker.queued, worker.cancelled_at) = (Some(queued), None);
        }
        std::mem::take(&mut self.instructions)
    }

    /// The place of one that is idle, or else new.
    fn free_worker(&mut self, now: Duration) -> Option<usize> {
        let has_idle = self.workers.iter().any(|worker| worker.queued.is_none());
        if !has_idle && self.workers.len() < self.size && now >= self.rests_until {
            self.hired += 1;
            self.workers.push(Worker { number: self.hired, queued: None, cancelled_at: None });
        }
        self.workers.iter().position(|worker| worker.queued.is_none())
    }
}

#[cfg(test)]
mod tests {
    use super::Instruction::{Ask, Stop};
    use super::*;

    const START: Duration = Duration::ZERO;

    fn submit(pool: &mut WorkerPool, question: u8) -> (Progress, Reply) {
        let progress = Progress::default();
        (progress.clone(), pool.submit(vec![question], progress))
    }

    #[test]
    fn questions_wait_for_a_free_worker_and_each_gets_its_own_answer() {
        let mut pool = WorkerPool::new(2);
        let [first, second, third] = [10, 20, 30].map(|question| submit(&mut pool, question));
        assert_eq!(pool.instructions(START), [Ask(1, vec![10]), Ask(2, vec![20])]);
        pool.hear(1, Report::Progress(0.5), START);
        pool.hear(2, Report::Answer(vec![21]), START);
        assert_eq!((first.0.share(), first.1.get(), second.1.get()), (0.5, None, Some(&Ok(vec![21]))));
        assert_eq!(pool.instructions(START), [Ask(2, vec![30])]);
        pool.hear(2, Report::Answer(vec![31]), START);
        assert_eq!(third.1.get(), Some(&Ok(vec![31])));
    }

    #[test]
    fn cancelled_work_never_starts_or_else_costs_its_worker_unless_it_ends_soon() {
        let mut pool = WorkerPool::new(1);
        let [brief, unstarted, long, wanted] = [10, 20, 30, 40].map(|question| submit(&mut pool, question));
        assert_eq!(pool.instructions(START), [Ask(1, vec![10])]);
        [brief, unstarted].iter().for_each(|(progress, _)| progress.cancel());
        assert_eq!(pool.instructions(START), []);
        pool.hear(1, Report::Answer(vec![11]), START);
        assert_eq!(pool.instructions(GRACE), [Ask(1, vec![30])]);
        long.0.cancel();
        assert_eq!(pool.instructions(GRACE), []);
        assert_eq!(pool.instructions(2 * GRACE), [Stop(1), Ask(2, vec![40])]);
        // The last word of the one that was stopped is not taken for the next one's.
        pool.hear(1, Report::Answer(vec![31]), 2 * GRACE);
        assert_eq!(wanted.1.get(), None);
    }

    #[test]
    fn a_worker_that_fails_is_replaced_and_its_question_is_tried_once_more() {
        let (mut pool, failure) = (WorkerPool::new(1), || Report::Failure("out of memory".to_owned()));
        let [(_, doomed), (_, next)] = [10, 20].map(|question| submit(&mut pool, question));
        pool.instructions(START);
        assert!(pool.hear(1, failure(), START).unwrap().contains("out of memory"));
        assert_eq!(pool.instructions(START), [Stop(1)]);
        assert_eq!((pool.instructions(REST), doomed.get()), (vec![Ask(2, vec![10])], None));
        pool.hear(2, failure(), REST);
        assert!(doomed.get().unwrap().as_ref().is_err_and(|words| words.contains("out of memory")));
        assert_eq!(pool.instructions(2 * REST), [Stop(2), Ask(3, vec![20])]);
        pool.hear(3, Report::Answer(vec![21]), 2 * REST);
        assert_eq!(next.get(), Some(&Ok(vec![21])));
    }
}
