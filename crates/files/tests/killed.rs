//! Saves in processes that are really killed. Each test starts this program again, as its saver.

use std::path::Path;
use std::process::{Child, Command, Stdio};

use upbeat_evolve::Dice;
use upbeat_files::file;

/// Names the file that a saver saves to.
const TARGET: &str = "UPBEAT_TEST_SAVES_TO";
const LENGTH: usize = 1 << 18;
/// A saver whose test has gone stops after this many saves.
const MOST_SAVES: usize = 100_000;

/// A process that saves one file over and over, each time filled with another letter. It is killed when dropped.
struct Saver(Child);

impl Saver {
    fn start(test: &str, path: &Path) -> Self {
        let mut command = Command::new(std::env::current_exe().unwrap());
        Self(command.args(["--exact", test]).env(TARGET, path).stdout(Stdio::null()).spawn().unwrap())
    }

    /// Does the saving, if this process was started for that.
    fn serve() {
        if let Some(path) = std::env::var_os(TARGET) {
            for letter in (b'a'..=b'z').cycle().take(MOST_SAVES) {
                file::write(path.as_ref(), &vec![letter; LENGTH]).unwrap();
            }
            std::process::exit(0);
        }
    }

    /// A saver ends as soon as one of its saves fails.
    fn until(&mut self, mut done: impl FnMut() -> bool) {
        while !done() {
            assert_eq!(self.0.try_wait().unwrap(), None, "the saver ended");
            std::thread::yield_now();
        }
    }
}

impl Drop for Saver {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

/// How many files there are beside this one.
fn strays(path: &Path) -> usize {
    path.parent().unwrap().read_dir().unwrap().filter(|entry| entry.as_ref().unwrap().path() != path).count()
}

/// The letter that a file is filled with. It must be one whole save.
fn letter_in(path: &Path) -> u8 {
    let bytes = std::fs::read(path).unwrap();
    assert!(bytes.len() == LENGTH && bytes.iter().all(|&byte| byte == bytes[0]), "the file is torn");
    bytes[0]
}

#[test]
fn a_kill_loses_nothing_and_what_it_leaves_is_swept() {
    Saver::serve();
    let (folder, mut dice) = (tempfile::tempdir().unwrap(), Dice::new(1, "kills"));
    let path = folder.path().join("slots/2/journey.ron");
    file::write(&path, &vec![b'-'; LENGTH]).unwrap();
    let mut caught_saving = 0;
    for _ in 0..400 {
        let mut saver = Saver::start("a_kill_loses_nothing_and_what_it_leaves_is_swept", &path);
        for _ in 0..dice.range(1..=40) {
            saver.until(|| strays(&path) > 0);
        }
        drop(saver);
        letter_in(&path);
        caught_saving += strays(&path);
        if dice.chance(0.5) {
            file::sweep(folder.path());
        } else {
            file::write(&path, &vec![b'-'; LENGTH]).unwrap();
        }
        assert_eq!(strays(&path), 0);
        if caught_saving >= 20 {
            return;
        }
    }
    panic!("only {caught_saving} kills came during a save");
}

#[test]
fn sweeping_never_spoils_the_save_of_another_process() {
    Saver::serve();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("level.ron");
    file::write(&path, &vec![b'-'; LENGTH]).unwrap();
    let mut saver = Saver::start("sweeping_never_spoils_the_save_of_another_process", &path);
    for _ in 0..40 {
        let before = letter_in(&path);
        saver.until(|| {
            (0..20).for_each(|_| file::sweep(folder.path()));
            letter_in(&path) != before
        });
    }
}
