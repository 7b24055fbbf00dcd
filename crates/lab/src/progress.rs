//! Progress on standard error. It is shown only on a terminal.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use upbeat_evolve::Progress;

/// Work that is over sooner than this shows nothing, and its bar is drawn this often.
const GLANCE: Duration = Duration::from_millis(250);
const PERCENT: f32 = 100.0;

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    bar.with_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()))
}

/// A bar for so many steps of about equal length.
pub fn progress_bar(steps: u64) -> ProgressBar {
    styled(ProgressBar::new(steps), "{bar:40} {pos}/{len}, {eta} left")
}

/// Does one piece of work, and shows the share that it reports if it takes long.
pub fn watched<T>(label: &str, work: impl FnOnce(&Progress) -> T) -> T {
    let (progress, (done, wait)) = (Progress::default(), channel::<()>());
    let bar = styled(ProgressBar::new(PERCENT as u64), "{bar:40} {pos}%, {elapsed}: {wide_msg}");
    if bar.is_hidden() {
        return work(&progress);
    }
    std::thread::scope(|scope| {
        let shared = progress.clone();
        scope.spawn(move || {
            while wait.recv_timeout(GLANCE) == Err(RecvTimeoutError::Timeout) {
                bar.set_position((shared.share() * PERCENT) as u64);
                bar.set_message(label.to_owned());
            }
            bar.finish_and_clear();
        });
        // The bar is cleared even if the work panics.
        let _done = done;
        work(&progress)
    })
}
