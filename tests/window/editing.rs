//! A designer's sitting, with the real mouse and keys.

use upbeat_import::Reading;
use upbeat_levels::Content;
use upbeat_platformer::{Level, Tile};

use crate::desktop::Desktop;

/// Drags from the middle of one cell to the middle of another.
fn drag(desktop: &mut Desktop, from: (i32, i32), to: (i32, i32)) {
    let [left, top, side] = ["left", "top", "side"].map(|name| desktop.frame.number(name));
    for (down, (x, y)) in [(true, from), (false, to)] {
        desktop.point(left + (f64::from(x) + 0.5) * side, top + (f64::from(y) + 0.5) * side).button(down);
    }
}

fn saved(desktop: &mut Desktop) -> Reading {
    desktop.tap("ctrl+s").until(|frame| frame.is("unsaved", "false"));
    Reading::first(&std::fs::read_to_string(desktop.folder.path().join("levels/a.ron")).unwrap(), None).unwrap()
}

fn save(desktop: &mut Desktop) -> Level {
    saved(desktop).document.platformer().unwrap().clone()
}

fn search(desktop: &mut Desktop, words: &str) {
    desktop.tap("ctrl+f").xdotool(&format!("type {words}"));
    desktop.frames(10);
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
    desktop.click("fix").until(|frame| frame.shows("Winnable"));
    desktop.tap("ctrl+s").until(|frame| frame.is("dialog", "Save as")).frames(3).tap("a").tap("Return");
    let fixed = save(&mut desktop);

    desktop.click("rhythm").tap("s");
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
        let content = Reading::open(&copy.path()).map(|opened| opened.document.content);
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
        .launch("--method rhythm --seed 7 --m 5")
        .reach("Playing")
        .tap("Escape")
        .choose("Share")
        .choose("Edit this level")
        .reach("Editor");
    desktop.until(|frame| frame.shows("Winnable") && frame.is("unsaved", "false")).tap("s");
    drag(&mut desktop, (2, 0), (20, 15));
    desktop.tap("ctrl+k").until(|frame| frame.shows("top of the library")).picture("editor");
    let library = upbeat_import::open_library(&desktop.folder.path().join("chunks")).unwrap();
    assert_eq!(library.chunks[0].level().width(), 19);
    desktop.tap("F1").picture("editor-help");
    desktop.tap("Escape").tap("ctrl+w").reach("Title");
}

#[test]
fn a_key_behind_its_own_door_is_warned_of_and_fixed_and_the_dungeon_evolved_played_saved_and_reopened() {
    let mut desktop = Desktop::new();
    desktop.launch("edit").click("File").click("New dungeon").until(|frame| frame.shows("Winnable"));
    desktop.click("door 0").click("lock").click("lock key").click("key").click("room 1");
    drag(&mut desktop, (24, 3), (24, 3));
    desktop
        .until(|frame| frame.shows("Unwinnable") && frame.shows("is out of reach, in room 1"))
        .picture("dungeon-warning");
    desktop.click("fix").until(|frame| frame.shows("Winnable")).click("Pin");
    desktop.tap("ctrl+s").until(|frame| frame.is("dialog", "Save as")).frames(3).tap("a").tap("Return");
    let fixed = saved(&mut desktop).document.dungeon().unwrap().clone();
    assert_eq!(fixed.rooms()[0].count(|kind| kind == upbeat_dungeon::Kind::Key), 1);

    desktop.click("Evolve the rest").until(|frame| frame.shows("Proven alternatives: 3")).click("alternative B");
    desktop.click("use C");
    desktop.until(|frame| frame.shows("Winnable")).picture("dungeon-alternatives");
    let evolved = saved(&mut desktop);
    let dungeon = evolved.document.dungeon().unwrap();
    assert!(dungeon.rooms().len() > 8 && dungeon.rooms()[0].things == fixed.rooms()[0].things);
    assert_eq!(Vec::from_iter(evolved.locks.rooms.clone()), [0]);

    let room = &dungeon.rooms()[4];
    let columns = f64::from(room.origin.x * 16)..f64::from((room.origin.x + room.size().x) * 16);
    desktop
        .click("room 4")
        .tap("F6")
        .reach("Playing")
        .until(|frame| columns.contains(&frame.number("x")))
        .picture("dungeon-trial");
    desktop.tap("Escape").reach("Editor");
    desktop.launch("edit levels/a.ron").until(|frame| frame.shows("Opened a.ron") && frame.shows("Winnable"));
    let again = saved(&mut desktop);
    assert_eq!((again.document, again.locks), (evolved.document, evolved.locks));
}

#[test]
fn a_lift_over_a_gap_turns_the_verdict_in_a_small_window() {
    let mut desktop = Desktop::new();
    desktop.launch("edit --window 854x480").until(|frame| frame.shows("Winnable")).tap("s");
    assert!(desktop.frame.number("area") > 854.0 * 480.0 / 2.0);
    drag(&mut desktop, (8, 14), (22, 15));
    desktop.tap("Delete").tap("Escape").until(|frame| frame.shows("Unwinnable"));
    search(&mut desktop, "lift");
    desktop.tap("Return");
    drag(&mut desktop, (10, 14), (10, 14));
    desktop.until(|frame| frame.shows("Winnable")).picture("editor-lift");
    let beat = desktop.frame.number("beat");
    desktop.until(|frame| frame.number("beat") != beat).tap("Delete").until(|frame| frame.shows("Unwinnable"));
}

#[test]
fn a_field_copies_and_pastes_and_alt_does_not_stick() {
    let mut desktop = Desktop::new();
    desktop.launch("edit").press("Alt_L").press("Shift_L").release("Alt_L").release("Shift_L");
    desktop.press("Shift_L").press("Alt_L").release("Shift_L").release("Alt_L");
    desktop.tap("ctrl+t").until(|frame| frame.is("dialog", "Title and size")).frames(3);
    for key in ["u", "p", "ctrl+a", "ctrl+c", "End", "ctrl+v", "Return"] {
        desktop.tap(key);
    }
    desktop.until(|frame| frame.is("title", "upup"));
}

#[test]
fn a_japanese_name_gets_a_font_of_the_system_s_and_a_file_is_chosen_in_its_dialog() {
    use std::os::unix::fs::PermissionsExt;

    let mut desktop = Desktop::new();
    let (zenity, level) = (desktop.folder.path().join("zenity"), desktop.folder.path().join("森の道.ron"));
    std::fs::write(&zenity, format!("#!/bin/sh\necho '{}'\n", level.display())).unwrap();
    std::fs::set_permissions(&zenity, std::fs::Permissions::from_mode(0o755)).unwrap();
    desktop
        .launch("edit")
        .tap("ctrl+s")
        .until(|frame| frame.shows("Saved 森の道.ron") && frame.all("font").count() == 1);
    desktop.picture("editor-japanese");
    assert!(Reading::open(&level).is_ok());
}
