//! A designer's sitting, with the real mouse and keys.

use upbeat_levels::{Content, Document};
use upbeat_platformer::{Level, Tile};

use crate::desktop::Desktop;

/// Drags from the middle of one cell to the middle of another.
fn drag(desktop: &mut Desktop, from: (i32, i32), to: (i32, i32)) {
    let [left, top, side] = ["left", "top", "side"].map(|name| desktop.frame.number(name));
    for (down, (x, y)) in [(true, from), (false, to)] {
        desktop.point(left + (f64::from(x) + 0.5) * side, top + (f64::from(y) + 0.5) * side).button(down);
    }
}

fn save(desktop: &mut Desktop) -> Level {
    desktop.tap("ctrl+s").until(|frame| frame.is("unsaved", "false"));
    let opened = Document::open(&desktop.folder.path().join("levels/a.ron")).unwrap();
    let Content::Platformer { level, .. } = opened.document.content else { panic!("it is not a platformer level") };
    level
}

#[test]
fn a_wall_is_warned_of_and_fixed_and_the_level_regenerated_played_saved_and_reopened() {
    let mut desktop = Desktop::new();
    desktop.launch("edit").until(|frame| frame.shows("Winnable"));
    drag(&mut desktop, (12, 13), (12, 8));
    desktop
        .until(|frame| frame.shows("Unwinnable") && frame.shows("this jump cannot be made"))
        .picture("editor-warning");
    desktop.tap("ctrl+z").until(|frame| frame.shows("Winnable") && frame.is("unsaved", "false"));
    desktop.tap("ctrl+y").until(|frame| frame.shows("this jump cannot be made")).frames(3);
    let [x, y] = ["fix_x", "fix_y"].map(|name| desktop.frame.number(name));
    desktop.point(x, y).button(true).button(false).until(|frame| frame.shows("Winnable"));
    desktop.tap("ctrl+s").until(|frame| frame.is("dialog", "Save as")).frames(3).tap("a").tap("Return");
    let fixed = save(&mut desktop);

    desktop.tap("s");
    drag(&mut desktop, (15, 0), (32, 15));
    desktop
        .tap("ctrl+r")
        .until(|frame| frame.shows("Proven alternatives") && frame.shows("Winnable"))
        .picture("editor-alternatives");
    let regenerated = save(&mut desktop);
    assert_ne!(regenerated, fixed);
    assert!((0..fixed.width()).all(|x| (15..=32).contains(&x) || regenerated.column(x) == fixed.column(x)));
    assert_eq!(save(desktop.tap("ctrl+z")), fixed);

    desktop.tap("F5").reach("Playing").press("Right").until(|frame| frame.number("x") > 100.0).release("Right");
    desktop.tap("Escape").reach("Editor");
    assert_eq!(save(desktop.tap("ctrl+y")), regenerated, "the history outlasts a trial");
    desktop.launch("edit levels/a.ron").until(|frame| frame.shows("Opened a.ron") && frame.shows("Winnable"));
    assert_eq!(save(&mut desktop), regenerated);

    drag(&mut desktop, (6, 2), (8, 2));
    desktop.tap("ctrl+w").until(|frame| frame.is("dialog", "Unsaved work")).tap("Escape");
    let copies = desktop.folder.path().join("autosave");
    let is_whole = |copy: std::fs::DirEntry| {
        let content = Document::open(&copy.path()).map(|opened| opened.document.content);
        copy.path().extension().is_some_and(|ending| ending == "ron")
            && matches!(content, Ok(Content::Platformer { level, .. }) if level.tile(8, 2) == Tile::Ground)
    };
    desktop.until(|_| copies.read_dir().is_ok_and(|entries| entries.flatten().any(is_whole)));
    desktop.launch("edit").until(|frame| frame.is("dialog", "Recover your work?")).tap("Return");
    desktop.until(|frame| frame.is("unsaved", "true"));
    let mut painted = regenerated;
    painted.fill(6..9, 2..3, Tile::Ground);
    assert_eq!(save(&mut desktop), painted);
    assert_eq!(copies.read_dir().unwrap().count(), 0);
}

#[test]
fn the_level_in_play_can_be_edited_and_a_chunk_cut_from_it_is_kept() {
    let mut desktop = Desktop::new();
    desktop
        .launch("--seed 7 --m 5")
        .reach("Playing")
        .tap("Escape")
        .choose("Share")
        .choose("Edit this level")
        .reach("Editor");
    desktop.until(|frame| frame.shows("Winnable") && frame.is("unsaved", "false")).tap("s");
    drag(&mut desktop, (2, 0), (20, 15));
    desktop.tap("ctrl+k").until(|frame| frame.shows("top of the library")).picture("editor");
    let library = upbeat_levels::open_library(&desktop.folder.path().join("chunks")).unwrap();
    assert_eq!(library.chunks[0].level().width(), 19);
    desktop.tap("F1").picture("editor-help");
    desktop.tap("Escape").tap("ctrl+w").reach("Title");
}
