//! When to open the sound device again, and with how long a buffer.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU32};
use std::time::Duration;

/// The buffers to try, in frames, and last the library's own. The device holds two, so at 48 kHz the first lags by 11 to
/// 21 ms.
const BUFFERS: [Option<u32>; 3] = [Some(512), Some(1024), None];
/// A machine that lets the buffer run dry so many times within so long gets the next.
const DROPOUTS: u32 = 4;
const WATCH: Duration = Duration::from_secs(10);
/// The least time between two searches for a device.
const RETRY: Duration = Duration::from_secs(2);

/// Where sound goes.
pub trait Output {
    /// It plays until it is dropped.
    type Open;

    /// Begins to play, and from then on reports any trouble.
    fn open(&mut self, buffer: Option<u32>, faults: &Faults) -> Option<Self::Open>;

    /// Whether there is anything to open. It is asked again each frame until it knows.
    fn has_a_device(&mut self) -> Option<bool>;
}

/// What the device's own thread has to report.
#[derive(Clone, Default)]
pub struct Faults {
    dropouts: Arc<AtomicU32>,
    is_broken: Arc<AtomicBool>,
}

impl Faults {
    pub fn ran_dry(&self) {
        self.dropouts.fetch_add(1, Relaxed);
    }

    /// Any other error. On Windows an unplugged device reports just one, and is not heard from again.
    pub fn broke(&self) {
        self.is_broken.store(true, Relaxed);
    }
}

pub struct Connection<O: Output> {
    output: O,
    /// With none, the game is silent.
    open: Option<O::Open>,
    /// The place in `BUFFERS` of the shortest that has not run dry.
    shortest: usize,
    /// The place of the one in use.
    in_use: usize,
    faults: Faults,
    watched_from: Duration,
    next_search: Duration,
}

impl<O: Output> Connection<O> {
    pub fn new(output: O) -> Self {
        let (faults, watched_from, next_search) = Default::default();
        Self { output, open: None, shortest: 0, in_use: 0, faults, watched_from, next_search }
    }

    /// Called once a frame.
    pub fn attend(&mut self, now: Duration) {
        if self.faults.is_broken.load(Relaxed) {
            self.close();
        } else if self.faults.dropouts.load(Relaxed) >= DROPOUTS && self.in_use + 1 < BUFFERS.len() {
            // A longer lag is better than a crackle.
            self.shortest = self.in_use + 1;
            self.reopen();
        } else if now - self.watched_from > WATCH {
            self.faults.dropouts.store(0, Relaxed);
            self.watched_from = now;
        }
        if self.open.is_none()
            && now >= self.next_search
            && let Some(has_a_device) = self.output.has_a_device()
        {
            self.next_search = now + RETRY;
            if has_a_device {
                self.reopen();
            }
        }
    }

    fn close(&mut self) {
        (self.open, self.faults) = (None, Faults::default());
    }

    /// With the shortest buffer that the device accepts.
    fn reopen(&mut self) {
        // Some devices can be open only once.
        self.close();
        let mut places = self.shortest..BUFFERS.len();
        if let Some((place, open)) = places.find_map(|at| Some((at, self.output.open(BUFFERS[at], &self.faults)?))) {
            (self.in_use, self.open) = (place, Some(open));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each opening is its buffer, and the way to report on it.
    struct Socket {
        is_plugged_in: bool,
    }

    impl Output for Socket {
        type Open = (Option<u32>, Faults);

        fn open(&mut self, buffer: Option<u32>, faults: &Faults) -> Option<Self::Open> {
            self.is_plugged_in.then(|| (buffer, faults.clone()))
        }

        fn has_a_device(&mut self) -> Option<bool> {
            Some(self.is_plugged_in)
        }
    }

    /// The buffer that is playing at this second, if any is.
    fn at(connection: &mut Connection<Socket>, seconds: u64) -> Option<Option<u32>> {
        connection.attend(Duration::from_secs(seconds));
        connection.open.as_ref().map(|open| open.0)
    }

    fn faults(connection: &Connection<Socket>) -> Faults {
        connection.open.as_ref().unwrap().1.clone()
    }

    #[test]
    fn a_start_with_no_device_has_sound_once_one_is_plugged_in() {
        let mut connection = Connection::new(Socket { is_plugged_in: false });
        assert_eq!([0, 30].map(|seconds| at(&mut connection, seconds)), [None; 2]);
        connection.output.is_plugged_in = true;
        assert_eq!(at(&mut connection, 32), Some(Some(512)));
    }

    #[test]
    fn one_error_from_an_unplugged_device_is_enough_and_costs_no_lag() {
        let mut connection = Connection::new(Socket { is_plugged_in: true });
        at(&mut connection, 0);
        for seconds in [10, 20, 30] {
            faults(&connection).broke();
            connection.output.is_plugged_in = false;
            assert_eq!(at(&mut connection, seconds), None);
            connection.output.is_plugged_in = true;
            assert_eq!(at(&mut connection, seconds + 2), Some(Some(512)));
        }
    }

    #[test]
    fn a_buffer_that_keeps_running_dry_gives_way_to_a_longer() {
        let mut connection = Connection::new(Socket { is_plugged_in: true });
        at(&mut connection, 0);
        let buffers = [1, 2, 3].map(|seconds| {
            (0..DROPOUTS).for_each(|_| faults(&connection).ran_dry());
            at(&mut connection, seconds)
        });
        assert_eq!(buffers, [Some(Some(1024)), Some(None), Some(None)]);
    }
}
