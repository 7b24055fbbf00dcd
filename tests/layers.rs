//! The game reads top down: each part of `src` uses only the rows below its own. See ARCHITECTURE.md.

use std::path::Path;

/// From the top. Parts of one row may use each other only where the row says so.
const ROWS: [(&[&str], Within); 7] = [
    (&["main", "launch", "trace"], Within::Allowed),
    (&["screens", "editor"], Within::Allowed),
    (&["adaptation", "coaching", "sound", "play_log"], Within::Allowed),
    (&["platformer", "dungeon"], Within::Forbidden),
    (&["session", "loose"], Within::Allowed),
    (&["input", "theme", "display", "store", "generation", "background"], Within::Allowed),
    (&["states", "terminal"], Within::Forbidden),
];

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Allowed,
    Forbidden,
}

fn row_of(part: &str) -> Option<usize> {
    ROWS.iter().position(|(parts, _)| parts.contains(&part))
}

/// A name that is in no row is an item of `main.rs`, at the top.
fn may_use(part: &str, other: &str) -> bool {
    let (own, others) = (row_of(part).expect("every part of src has a row"), row_of(other).unwrap_or(0));
    part == other || own < others || (own == others && ROWS[own].1 == Within::Allowed)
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

fn source_of(path: &Path) -> String {
    if path.is_dir() {
        path.read_dir().unwrap().map(|entry| source_of(&entry.unwrap().path())).collect()
    } else {
        std::fs::read_to_string(path).unwrap()
    }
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
}
