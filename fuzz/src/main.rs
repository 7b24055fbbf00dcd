//! Feeds libFuzzer's inputs to the reader that `UPBEAT_READER` names.
#![no_main]

#[path = "../../crates/levels/tests/readers/trials.rs"]
mod trials;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::LazyLock;
use std::sync::mpsc::channel;
use std::time::Duration;

use upbeat_evolve::Progress;

/// One accepted input in this many goes on to the slow uses.
const SLOW_EVERY: u64 = 16;
/// They are then cancelled. What ignores that runs into libFuzzer's time limit, and is reported as a hang.
const SLOW_FOR: Duration = Duration::from_millis(100);

static TRIAL: LazyLock<trials::Trial> = LazyLock::new(|| {
    let name = std::env::var("UPBEAT_READER").unwrap_or_default();
    trials::READERS.iter().find(|reader| reader.0 == name).expect("UPBEAT_READER names a reader").2
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    if TRIAL(text, None) && hasher.finish().is_multiple_of(SLOW_EVERY) {
        let (progress, (done, wait)) = (Progress::default(), channel::<()>());
        let handle = progress.clone();
        std::thread::spawn(move || wait.recv_timeout(SLOW_FOR).inspect_err(|_| handle.cancel()));
        TRIAL(text, Some(&progress));
        drop(done);
    }
});
