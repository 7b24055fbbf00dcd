//! What the editor's tests share.

use proptest::prelude::*;
use upbeat_editor::{Editable, History};
use upbeat_import::Reading;
use upbeat_levels::{Document, Format, Locks};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

/// Undoes all to the first state, and redoes all to the last.
pub fn assert_travels<D: Editable>(history: &mut History<D>, first: &D) {
    let last = history.draft().clone();
    while history.undo().is_some() {}
    assert_eq!(history.draft(), first);
    while history.redo().is_some() {}
    assert_eq!(history.draft(), &last);
}

pub fn assert_reopens(document: Document, locks: Locks) {
    let reading = Reading::first(&document.written_with(&locks, Format::Ron).unwrap().0, None).unwrap();
    assert_eq!((reading.document, reading.locks), (document, locks));
}
