//! Clips, columns, flips and devices.

use upbeat_editor::*;
use upbeat_evolve::{Difficulty, Progress};
use upbeat_platformer::*;

use crate::platformer::area;

fn device(name: &str, x: i32, y: i32) -> Device {
    Device::new(name.parse().unwrap(), Cell::new(x, y))
}

fn is_winnable(level: &Level) -> bool {
    matches!(Review::new(level, &Progress::default()).unwrap().verdict, Verdict::Winnable(_))
}

#[test]
fn whole_columns_keep_their_rows_and_their_pits() {
    let mut draft = Draft::blank(40);
    draft.paint(area(10, 14, 11, 15), Brush::Tile(Tile::Air));
    draft.paint(area(12, 10, 12, 10), Brush::Tile(Tile::Brick));
    draft.stamp(&draft.clip(area(9, 0, 12, 15)), Cell::new(20, 12));
    assert!((0..4).all(|x| draft.level().column(20 + x) == draft.level().column(9 + x)));
}

#[test]
fn a_smaller_copy_sits_on_its_bottom_left_cell_and_stays_in_the_level() {
    let mut draft = Draft::blank(40);
    draft.paint(area(10, 10, 12, 10), Brush::Tile(Tile::Brick));
    draft.stamp(&draft.clip(area(10, 10, 12, 10)), Cell::new(39, 5));
    assert_eq!([36, 37, 39].map(|x| draft.level().tile(x, 5)), [Tile::Air, Tile::Brick, Tile::Brick]);
}

#[test]
fn every_chunk_sits_on_its_anchor_and_can_be_crossed_there() {
    for chunk in Library::with_devices().chunks {
        let mut draft = Draft::blank(50);
        draft.stamp(&Clip::from(&chunk), Cell::new(15, 15));
        let level = draft.level();
        assert!(!level.tile(15, 13).is_solid() && level.tile(15, 14).is_floor(), "{}", chunk.name);
        assert_eq!(level.devices().len(), chunk.level().devices().len(), "{}", chunk.name);
        assert_eq!(level.misplaced_devices(), [""; 0], "{}", chunk.name);
        assert!(is_winnable(level), "{}", chunk.name);
    }
}

#[test]
fn a_library_with_devices_reads_back_and_one_without_is_still_version_1() {
    let library = Library::with_devices();
    assert_eq!(Library::parse(&library.to_string()), Ok(library));
    assert!(Library::built_in().to_string().starts_with("upbeat-chunks 1\n"));
    let refusal = Library::parse("upbeat-chunks 2\n: a\nA-\nXX\ndevice lift 1 0 width=9").unwrap_err();
    assert_eq!(refusal, "line 5: the lift at x 1, y 0: its width is 9, and must be from 2 to 6");
}

#[test]
fn a_side_room_makes_the_level_taller_and_its_note_can_be_fetched_after_columns_are_inserted_in_it() {
    for seed in 0..4 {
        let mut draft = Draft::blank(50);
        draft.stamp(&Clip::side_room(seed), Cell::new(15, 13));
        assert!(draft.level().height() > 16 && draft.level().start.y == draft.level().height() - 3);
        let door = draft.level().devices().iter().filter(|it| it.exit().is_some()).map(|it| it.at().x).max().unwrap();
        draft.insert_columns(door.max(18) + 2, 1).unwrap();
        draft.grow(Margins { left: 3, bottom: 2, ..Margins::default() }).unwrap();
        assert!(prove_complete(Stage::new(draft.level().clone()), &Progress::default()).unwrap().is_some(), "{seed}");
    }
}

#[test]
fn columns_come_and_go_with_all_that_is_in_them_and_a_pipe_keeps_its_exit() {
    let mut draft = Draft::blank(40);
    draft.put_device(device("warp", 10, 11), None);
    draft.lock(area(20, 3, 20, 3), true);
    let before = draft.clone();
    draft.insert_columns(13, 5).unwrap();
    assert_eq!((draft.level().devices()[0].exit(), draft.level().goal.x), (Some(Cell::new(21, 11)), 41));
    assert!(draft.is_locked(Cell::new(25, 3)) && draft.level().tile(14, 14) == Tile::Ground);
    draft.delete_columns(13..18).unwrap();
    assert_eq!(draft, before);
    assert_eq!(
        draft.delete_columns(0..35),
        Err("a level is from 10 by 6 to 20000 by 256 tiles, and has at most 1280000".to_owned())
    );
}

#[test]
fn a_flipped_level_is_won_the_other_way_and_flips_back() {
    let mut draft = Draft::blank(50);
    draft.paint(area(15, 14, 29, 15), Brush::Tile(Tile::Air));
    assert!(!is_winnable(draft.level()));
    draft.put_device(device("lift", 17, 14).tuned(&[("up", 2)]).unwrap(), None);
    let (before, whole) = (draft.clone(), Area::whole(draft.level()));
    draft.flip_across(whole);
    assert!(draft.level().start.x == 46 && is_winnable(draft.level()));
    draft.flip_across(whole);
    (0..2).for_each(|_| draft.flip_down(whole));
    assert_eq!(draft, before);
}

fn versions(method: Method, seed: u64, width: i32) -> Vec<ProvenLevel> {
    let mut request = Request::new(seed, Difficulty::nearest(5.0));
    request.method = method;
    request.library = Some(Library { chunks: [Library::built_in().chunks, Library::with_devices().chunks].concat() });
    revise(Draft::blank(width).level(), |_| true, &request, &Progress::default()).unwrap()
}

#[test]
fn chunks_keep_their_height_and_bring_devices() {
    let levels: Vec<_> = (0..3).flat_map(|seed| versions(Method::Chunks, seed, 250)).collect();
    for level in levels.iter().map(ProvenLevel::level) {
        let ground = |x| level.column(x).iter().filter(|&&tile| tile == Tile::Ground).count();
        assert!((0..250).all(|x| ground(x) <= 8), "{}", level.to_text());
        assert!((200..245).map(ground).sum::<usize>() <= 4 * 45, "{}", level.to_text());
    }
    assert!(levels.iter().filter(|it| !it.level().devices().is_empty()).count() > levels.len() / 2);
}

#[test]
fn an_adventure_fills_a_blank_level_with_devices_and_keeps_its_size() {
    for seed in 0..3 {
        let levels = versions(Method::Adventure, seed, 120);
        assert_eq!(levels.len(), 3);
        assert!(levels.iter().all(|it| !it.level().devices().is_empty() && it.level().height() == 16));
    }
}

#[test]
fn a_side_room_s_pipe_stands_at_the_mouse_and_spares_the_pit_beside_it() {
    for seed in 0..4 {
        let mut draft = Draft::blank(60);
        draft.paint(area(27, 14, 36, 15), Brush::Tile(Tile::Air));
        draft.put_device(device("lift", 27, 14), None);
        draft.lock(area(27, 10, 36, 15), true);
        let before = draft.clone();
        draft.stamp(&Clip::side_room(seed), Cell::new(24, 13));
        assert_eq!(draft.level().tile(24, draft.level().start.y), Tile::Pipe);
        assert!(!before.is_altered_under_a_lock(&draft));
        draft.stamp(&Clip::side_room(seed), Cell::new(33, draft.level().start.y));
        assert!(before.is_altered_under_a_lock(&draft));
    }
}

#[test]
fn a_flip_keeps_every_device_in_the_selection_and_is_undone_by_another() {
    let selections = [area(18, 0, 21, 15), area(18, 0, 24, 15), area(8, 0, 50, 15)];
    for (kind, selection) in DeviceKind::all().flat_map(|kind| selections.map(|selection| (kind, selection))) {
        let mut first = Draft::blank(60);
        first.put_device(Device::new(kind, Cell::new(20, 8)), None);
        let mut draft = first.clone();
        let staying = draft.flip_across(selection);
        assert!(selection.contains(draft.level().devices()[0].at()), "{kind:?}");
        assert!(staying.is_empty() || (staying == draft.level().devices() && selection != selections[2]), "{kind:?}");
        draft.flip_across(selection);
        assert_eq!(draft, first, "{kind:?}");
    }
}

#[test]
fn a_side_room_keeps_its_roof_when_columns_are_inserted() {
    for seed in 0..12 {
        let mut draft = Draft::blank(60);
        draft.stamp(&Clip::side_room(seed), Cell::new(20, 13));
        let solid = draft.level().cells().filter(|cell| cell.1.is_solid()).map(|cell| cell.0);
        let corner = solid.min_by_key(|at| (at.y, at.x)).unwrap();
        let roof = |draft: &Draft| (corner.x..).take_while(|&x| draft.level().tile(x, corner.y).is_solid()).count();
        let before = roof(&draft);
        draft.insert_columns(corner.x + 3, 2).unwrap();
        assert_eq!(roof(&draft), before + 2, "{seed}");
    }
}
