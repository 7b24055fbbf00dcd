//! A code gives the same level for ever. `released.txt` holds released codes, each with a digest of its level.
//!
//! Lines are only ever added to it. If this test fails, the generator is at fault: what should be made differently is
//! a new method.

use std::collections::BTreeSet;
use std::hash::Hasher;

use fnv::FnvHasher;
use upbeat_evolve::Progress;
use upbeat_levels::{Content, Mode, Order};

const RELEASED: &str = include_str!("released.txt");

/// The theme of an order's level, and a digest (64-bit FNV-1a) of the level alone: its origin and proof may change.
fn theme_and_digest(order: &Order) -> (&'static str, String) {
    let (theme, text) = match order.make(&Progress::default()).unwrap().document.content {
        Content::Platformer { level, .. } => (level.theme.name(), ron::to_string(&level)),
        Content::Dungeon { level, .. } => (level.theme().name(), ron::to_string(&level)),
    };
    let mut hasher = FnvHasher::default();
    hasher.write(text.unwrap().as_bytes());
    (theme, format!("{:016x}", hasher.finish()))
}

fn check(mode: Mode, method: &str, theme_count: usize) {
    let mut themes = BTreeSet::new();
    for line in RELEASED.lines().filter(|line| line.starts_with(&format!("{mode} {method} "))) {
        let [_, _, theme, code, digest] = line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line:?}") };
        let order: Order = code.parse().unwrap();
        assert_eq!((order.mode(), order.clone().by_method(method.parse().unwrap())), (mode, order.clone()), "{line}");
        assert_eq!(theme_and_digest(&order), (theme, digest.to_owned()), "{code} gives another level");
        assert_eq!(order.code().as_deref(), Some(code));
        themes.insert(theme);
    }
    assert_eq!(themes.len(), theme_count, "{method} is pinned only in {themes:?}");
}

#[test]
fn platformer_codes_give_the_released_levels() {
    for method in ["rhythm", "chunks", "flow", "periodic", "adventure"] {
        check(Mode::Platformer, method, upbeat_platformer::Theme::ALL.len());
    }
}

#[test]
fn dungeon_codes_give_the_released_levels() {
    for method in ["mission", "rooms", "quest"] {
        check(Mode::Dungeon, method, upbeat_dungeon::Theme::ALL.len());
    }
    // A sketch's code always gives a grotto.
    check(Mode::Dungeon, "sketch", 1);
}
