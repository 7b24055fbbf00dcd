//! The game reads top down: each part of `src` uses only the rows below its own, and reaches threads and files
//! only through their services. See ARCHITECTURE.md.

use std::path::{Path, PathBuf};

/// From the top. Parts of one row may not use each other, so no circle can form.
const ROWS: [&[&str]; 17] = [
    &["main"],
    &["browser"],
    &["launch"],
    &["screens", "trace"],
    &["editor", "coaching", "progress", "ghosts", "sound", "preview"],
    &["adaptation"],
    &["play_log"],
    &["platformer", "dungeon"],
    &["loose"],
    &["session"],
    &["generation", "display"],
    &["theme"],
    &["input"],
    &["store"],
    &["background"],
    &["bindings", "notices"],
    &["states", "seeds", "terminal", "page", "wall_clock"],
];

const THREADS: Reserved = Reserved {
    signs: &["thread", "tasks", "AsyncComputeTaskPool", "ComputeTaskPool", "IoTaskPool", "TaskPool", "rayon"],
    files: &["background/threads.rs"],
    instead: "start a background::Job or Task",
};
const FILE_SYSTEM: Reserved = Reserved {
    signs: &["fs", ".exists()", ".try_exists()", ".is_dir()", ".is_file()", ".metadata()", ".read_dir()"],
    // The editor's dialogs browse the user's own folders.
    files: &["store/disk.rs", "editor/choosing_files.rs", "editor/file_browser.rs", "editor/system_dialog.rs"],
    instead: "use the Store",
};
/// The library's ways to open and save a file, which a browser does not have.
const FILES_BY_PATH: Reserved = Reserved {
    signs: &[
        "file::load",
        "file::save",
        "file::read_text",
        "file::write",
        "Reading::open",
        "document.save",
        "open_library",
    ],
    files: &["store/disk.rs", "launch/desktop.rs"],
    instead: "use the Store",
};
/// On Windows this gives a path that begins with `\\?\`.
const VERBATIM_PATHS: Reserved =
    Reserved { signs: &[".canonicalize()"], files: &[], instead: "use dunce::canonicalize" };
/// These panic in a browser.
const SYSTEM: Reserved = Reserved {
    signs: &["std::time::Instant", "Duration, Instant", "SystemTime", "UNIX_EPOCH", "process"],
    files: &["wall_clock.rs", "launch/desktop.rs"],
    instead: "use wall_clock, or Bevy's Instant",
};

/// Something that only a few files of `src` may use.
struct Reserved {
    /// The words that show its use.
    signs: &'static [&'static str],
    files: &'static [&'static str],
    instead: &'static str,
}

fn row_of(part: &str) -> Option<usize> {
    ROWS.iter().position(|parts| parts.contains(&part))
}

/// A name that is in no row is an item of `main.rs`, at the top.
fn may_use(part: &str, other: &str) -> bool {
    let (own, others) = (row_of(part).expect("every part of src has a row"), row_of(other).unwrap_or(0));
    part == other || own < others
}

/// The first name of every path that begins with `crate::`, in braces or not.
fn parts_used(source: &str) -> Vec<&str> {
    fn first_name(path: &str) -> &str {
        path.trim_start().split(|letter: char| !letter.is_alphanumeric() && letter != '_').next().unwrap_or("")
    }
    let mut parts = Vec::new();
    for path in source.split("crate::").skip(1) {
        match path.strip_prefix('{').and_then(|list| list.split_once('}')) {
            Some((list, _)) => parts.extend(list.split(',').map(first_name).filter(|name| !name.is_empty())),
            None => parts.push(first_name(path)),
        }
    }
    parts
}

impl Reserved {
    /// The first sign that is in the code as a whole word. Comments do not count.
    fn sign_in(&self, source: &str) -> Option<&'static str> {
        let is_of_a_name = |letter: char| letter.is_alphanumeric() || letter == '_';
        let has = |line: &str, sign: &str| {
            line.match_indices(sign).any(|(at, _)| {
                (sign.starts_with('.') || !line[..at].ends_with(is_of_a_name))
                    && !line[at + sign.len()..].starts_with(is_of_a_name)
            })
        };
        let code = || source.lines().filter(|line| !line.trim_start().starts_with("//"));
        self.signs.iter().copied().find(|sign| code().any(|line| has(line, sign)))
    }
}

fn files_in(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        path.read_dir().unwrap().flat_map(|entry| files_in(&entry.unwrap().path())).collect()
    } else {
        vec![path.to_owned()]
    }
}

fn source_of(path: &Path) -> String {
    files_in(path).iter().map(|file| std::fs::read_to_string(file).unwrap()).collect()
}

#[test]
fn no_import_runs_upwards() {
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("src").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let (part, source) = (path.file_stem().unwrap().to_str().unwrap(), source_of(&path));
        assert!(row_of(part).is_some(), "{part} needs a row");
        for other in parts_used(&source) {
            assert!(may_use(part, other), "{part} must not use {other}");
        }
    }
}

#[test]
fn an_upward_or_sideways_import_would_be_seen() {
    let used = parts_used("use crate::{dungeon, states::Frame};\nfn f() { crate::launch::run(); crate::game }");
    assert_eq!(used, ["dungeon", "states", "launch", "game"]);
    assert_eq!(used.iter().map(|other| may_use("platformer", other)).collect::<Vec<_>>(), [false, true, false, false]);
    assert!(may_use("theme", "store") && !may_use("store", "theme"));
}

#[test]
fn threads_and_files_are_reached_only_through_their_services() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for path in files_in(&src) {
        let (file, source) = (path.strip_prefix(&src).unwrap(), source_of(&path));
        for reserved in [THREADS, FILE_SYSTEM, FILES_BY_PATH, VERBATIM_PATHS, SYSTEM] {
            let may = reserved.files.iter().any(|allowed| file == Path::new(allowed));
            let sign = reserved.sign_in(&source).filter(|_| !may);
            assert_eq!(sign, None, "{} should {}", file.display(), reserved.instead);
        }
    }
}

#[test]
fn a_direct_use_of_threads_or_files_would_be_seen() {
    assert_eq!(THREADS.sign_in("std::thread::spawn(work);"), Some("thread"));
    assert_eq!(THREADS.sign_in("use bevy::{prelude::*, tasks::Task};"), Some("tasks"));
    assert_eq!(THREADS.sign_in("// on a thread\nSingleThreadedExecutor::new(); min_threads = 2;"), None);
    assert_eq!(FILE_SYSTEM.sign_in("use std::{fs, io};"), Some("fs"));
    assert_eq!(FILE_SYSTEM.sign_in("if path.exists() {}"), Some(".exists()"));
    assert_eq!(FILE_SYSTEM.sign_in("storage.exists(path); let offset = reliefs;"), None);
    assert_eq!(FILES_BY_PATH.sign_in("upbeat_files::file::save(&path, &log)"), Some("file::save"));
}
