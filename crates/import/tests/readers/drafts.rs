//! What the editor does with any level that it has opened: edits, the critic's fixes, trials and regeneration.
//!
//! Whatever comes of them must be saved whole, and regeneration must leave locked work alone.

#[path = "../../../editor/tests/editor/dungeon_edits.rs"]
mod dungeon_edits;
#[path = "../../../editor/tests/editor/level_edits.rs"]
mod level_edits;

use upbeat_dungeon::{self as dungeon, Dungeon};
use upbeat_editor::{Draft, DungeonDraft, Review, advise};
use upbeat_evolve::{Cancelled, Dice, Difficulty, Progress};
use upbeat_import::Reading;
use upbeat_levels::{Content, Document, Format, Locks};
use upbeat_platformer::{self as platformer, Level, Method};

const MOST_EDITS: usize = 4;
/// An edit may reach so many cells beyond a level.
const OVERREACH: i32 = 3;

/// The text also seeds the edits, so a fuzzer that changes it tries other edits too.
pub fn trial(text: &str, slow: Option<&Progress>) -> bool {
    let Ok(Reading { document, locks, .. }) = Reading::first(text, Some(Format::Ron)) else { return false };
    assert_reopens(document.clone(), locks.clone());
    let Some(progress) = slow else { return true };
    let dice = &mut Dice::new(1, text);
    // Being cancelled is no fault.
    _ = match document.content {
        Content::Platformer { level, .. } => work_on_a_level(level, locks, dice, progress),
        Content::Dungeon { level, .. } => work_on_a_dungeon(level, locks, dice, progress),
    };
    true
}

fn assert_reopens(document: Document, locks: Locks) {
    let (text, _) = document.written_with(&locks, Format::Ron).unwrap();
    let again = Reading::first(&text, None).unwrap();
    assert_eq!((again.document, again.locks), (document, locks));
}

fn any_m(dice: &mut Dice) -> Difficulty {
    Difficulty::nearest(dice.range(1..=12).into())
}

fn work_on_a_level(level: Level, locks: Locks, dice: &mut Dice, progress: &Progress) -> Result<(), Cancelled> {
    let mut draft = Draft::from(level).with_locked(locks.cells);
    for _ in 0..dice.index(MOST_EDITS + 1) {
        let (width, height) = (draft.level().width(), draft.level().height());
        let corners = [width, height, width, height].map(|side| dice.range(-OVERREACH..=side + OVERREACH));
        level_edits::apply(&mut draft, (dice.index(level_edits::KINDS), corners, dice.index(level_edits::PAINTS)));
    }
    let level = draft.level();
    assert_reopens(level.clone().into(), Locks::of_cells(draft.locked().clone()));
    level.safe_place_near(level.goal);

    // The critic and the generator take turns, since either may use up the time.
    let mut request = platformer::Request::new(1, any_m(dice));
    if dice.chance(0.5) {
        let advice = advise(level, &request.target(), &Review::new(level, progress)?, progress)?;
        advice.into_iter().filter_map(|advice| advice.fix).for_each(|fix| assert_reopens(fix.into(), Locks::default()));
        return Ok(());
    }
    request.method = dice.pick(&[Method::Adventure, Method::Rhythm, Method::Chunks]);
    for version in platformer::revise(level, |at| !draft.is_locked(at), &request, progress).into_iter().flatten() {
        let mut later = draft.clone();
        later.replace(version.level().clone());
        assert!(!draft.is_altered_under_a_lock(&later));
        assert_reopens(version.level().clone().into(), Locks::default());
    }
    Ok(())
}

fn work_on_a_dungeon(level: Dungeon, locks: Locks, dice: &mut Dice, progress: &Progress) -> Result<(), Cancelled> {
    let (mut draft, request) = (DungeonDraft::new(level, locks.rooms), dungeon::Request::new(1, any_m(dice)));
    for _ in 0..dice.index(MOST_EDITS + 1) {
        _ = draft.apply(&dungeon_edits::any_edit(draft.dungeon(), dice), &request);
    }
    let level = draft.dungeon();
    assert_reopens(level.clone().into(), Locks::of_rooms(draft.pinned().clone()));
    level.start_in(dice.index(level.rooms().len()));

    let fixes = dungeon::critique(level, &request.target(), progress)?.into_iter().filter_map(|flaw| flaw.fix);
    fixes.for_each(|(_, fixed)| assert_reopens(fixed.into(), Locks::default()));
    for (version, pinned) in dungeon::revise(level, draft.pinned(), &request, progress).into_iter().flatten() {
        let contents = |of: &Dungeon, room: usize| (of.rooms()[room].things.clone(), of.rooms()[room].devices.clone());
        let mut pairs = draft.pinned().iter().zip(&pinned);
        assert!(pairs.all(|(&old, &new)| contents(level, old) == contents(version.dungeon(), new)));
        assert_reopens(version.dungeon().clone().into(), Locks::of_rooms(pinned));
    }
    Ok(())
}
