//! Feeds libFuzzer's inputs to the reader that `UPBEAT_READER` names.
#![no_main]

#[path = "../../crates/import/tests/readers/trials.rs"]
mod trials;

use std::sync::mpsc::channel;
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use upbeat_evolve::Progress;

/// When an accepted input may next go on to the slow uses. They get half of the time.
static NEXT_TURN: Mutex<Option<Instant>> = Mutex::new(None);
/// They are cancelled after this long. What ignores that runs into libFuzzer's time limit, and is reported as a hang.
const SLOW_FOR: Duration = Duration::from_millis(100);

static TRIAL: LazyLock<trials::Trial> = LazyLock::new(|| {
    let name = std::env::var("UPBEAT_READER").unwrap_or_default();
    trials::READERS.iter().find(|reader| reader.0 == name).expect("UPBEAT_READER names a reader").2
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (mut next_turn, began) = (NEXT_TURN.lock().unwrap(), Instant::now());
    if TRIAL(text, None) && next_turn.is_none_or(|turn| turn <= began) {
        let (progress, (done, wait)) = (Progress::default(), channel::<()>());
        let handle = progress.clone();
        std::thread::spawn(move || wait.recv_timeout(SLOW_FOR).inspect_err(|_| handle.cancel()));
        TRIAL(text, Some(&progress));
        drop(done);
        *next_turn = Some(Instant::now() + began.elapsed());
    }
});
