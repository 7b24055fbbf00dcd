//! A platformer draft's edits, their history, the critic, and regeneration.

use proptest::prelude::*;
use upbeat_editor::*;
use upbeat_evolve::{Difficulty, FunModel, Progress, Target};
use upbeat_levels::Locks;
use upbeat_platformer::*;

use crate::common::*;
use crate::level_edits::{KINDS, PAINTS, apply};

pub fn area(x: i32, y: i32, last_x: i32, last_y: i32) -> Area {
    Area::between(Cell::new(x, y), Cell::new(last_x, last_y))
}

/// A blank draft with one of every kind of device in the air.
fn with_devices() -> Draft {
    let mut level = Draft::blank(30).level().clone();
    for (kind, y) in DeviceKind::all().zip((3..12).cycle()) {
        let x = 4 + 8 * (level.devices().len() as i32 / 9);
        level.add_device(Device::new(kind, Cell::new(x, y)));
    }
    Draft::from(level)
}

#[test]
fn a_lift_is_erased_anywhere_along_its_deck_and_is_not_lost_when_a_part_of_it_is_selected_and_moved() {
    let (mut draft, lift) = (with_devices(), Cell::new(4, 3));
    draft.shift(area(5, 2, 8, 4), 0, 8);
    draft.paint(area(7, 3, 7, 3), Brush::Tile(Tile::Air));
    assert!(draft.level().device(lift).is_some());
    draft.paint(area(6, 3, 6, 3), Brush::Tile(Tile::Air));
    assert!(draft.level().device(lift).is_none());
}

proptest! {
    #![proptest_config(seeded(200))]
    #[test]
    fn any_edits_undo_to_the_first_state_redo_to_the_last_and_save_whole(edits in prop::collection::vec((0..KINDS, [-3..30, -3..30, -3..30, -3..30], 0..PAINTS), 0..25)) {
        let mut history = History::new(with_devices());
        edits.into_iter().for_each(|edit| history.edit("edit", |draft| apply(draft, edit)));
        assert_travels(&mut history, &with_devices());
        assert_reopens(history.draft().level().clone().into(), Locks::of_cells(history.draft().locked().clone()));
    }
}

proptest! {
    #![proptest_config(seeded(18))]
    #[test]
    fn regeneration_leaves_locked_and_unselected_cells_alone(seed in 0..100_u64, x in 10..150, width in 30..70, top in 0..6, lock in 0..25, method in 0..3_usize) {
        let mut request = Request::new(seed, Difficulty::nearest(4.0));
        request.method = if method == 2 { Method::Adventure } else { Method::Rhythm };
        let mut draft = Draft::from(generate(&request, &Progress::default()).unwrap().proven.level().clone());
        let selection = area(x, top, x + width, draft.level().height() - 1);
        draft.lock(area(x + lock, 9, x + lock + 3, draft.level().height() - 1), true);
        request.method = [Method::Rhythm, Method::Chunks, Method::Adventure][method];
        let is_free = |at| selection.contains(at) && !draft.is_locked(at);
        let versions = revise(draft.level(), is_free, &request, &Progress::default()).unwrap();
        let levels: Vec<_> = versions.iter().map(ProvenLevel::level).collect();
        prop_assert!(levels.len() == 3 && levels[0] != levels[1] && levels[1] != levels[2] && levels[0] != levels[2]);
        for level in levels {
            prop_assert!(draft.level().cells().filter(|cell| !is_free(cell.0)).all(|(at, tile)| level.tile(at.x, at.y) == tile && level.enemy(at) == draft.level().enemy(at) && level.device(at) == draft.level().device(at)));
        }
    }
}

#[test]
fn one_stroke_is_one_step() {
    let mut history = History::new(Draft::blank(30));
    (5..9).for_each(|x| history.stroke().stroke(Cell::new(x, 5), Cell::new(x + 1, 5), Brush::Tile(Tile::Brick)));
    history.settle("Brush");
    assert_eq!(history.undo(), Some("Brush"));
    assert_eq!((history.undo().is_none(), history.draft()), (true, &Draft::blank(30)));
}

#[test]
fn the_generator_builds_its_rhythm_round_what_is_locked() {
    let mut draft = Draft::blank(120);
    [58, 60, 62].into_iter().for_each(|x| draft.paint(area(x, 13, x, 13), Brush::Foe(Foe::plain(Species::Wary))));
    draft.lock(area(56, 0, 64, 15), true);
    for version in revise(
        draft.level(),
        |at| !draft.is_locked(at),
        &Request::new(1, Difficulty::nearest(6.0)),
        &Progress::default(),
    )
    .unwrap()
    {
        let groups = Survey::new(version.level()).groups(&FunModel::default(), &Target::constant(6.0));
        assert!(
            groups.iter().any(|group| (group.first..=group.last).contains(&60.0) && group.miss() <= 0.25),
            "{groups:?}"
        );
    }
}

#[test]
fn each_fault_is_named_in_its_place_and_its_fix_mends_it() {
    let advice = |level: &Level| {
        advise(level, &Target::constant(2.0), &Review::new(level, &Progress::default()).unwrap(), &Progress::default())
            .unwrap()
    };
    for (place, brush, words) in [
        (area(20, 8, 21, 13), Brush::Tile(Tile::Hard), "Column 20: this jump cannot be made."),
        (area(15, 14, 30, 15), Brush::Tile(Tile::Air), "Column 15: this jump cannot be made."),
        (
            area(24, 13, 29, 13),
            Brush::Foe(Foe::plain(Species::Walker)),
            "Column 25: a spike of difficulty, 6.0 where M is 2.0.",
        ),
        (area(20, 2, 21, 2), Brush::Tile(Tile::Coin), "Column 21: a prize is out of reach."),
        (area(20, 10, 21, 10), Brush::Tile(Tile::PrizePower), "Column 22: power-ups are bunched together."),
        (area(0, 0, 0, 0), Brush::Tile(Tile::Air), "Column 4: nothing happens for 38 columns."),
    ] {
        let mut draft = Draft::blank(45);
        draft.paint(place, brush);
        let given = advice(draft.level());
        assert_eq!(given[0].words, words);
        // A bridged chasm can be crossed, but may still be too hard for M 2; that is the next advice.
        let mut left = advice(given[0].fix.as_ref().unwrap());
        if left.first().is_some_and(|next| next.words.contains("spike") && words.contains("jump")) {
            left = advice(left[0].fix.as_ref().unwrap());
        }
        assert_eq!(left.first().map(|left| &left.words), None, "after {words}");
    }
}

#[test]
fn where_only_the_solver_sticks_the_fix_is_a_mended_level() {
    let (level, progress) =
        (Level::from_text("XXXXXXXXXXXX\nM---yy-----F\nXXXXXXXXXXXX").unwrap().level, Progress::default());
    let advice = advise(&level, &Target::constant(6.0), &Review::new(&level, &progress).unwrap(), &progress).unwrap();
    assert!(advice[0].words.ends_with("no way on was found."), "{}", advice[0].words);
    assert!(!Review::new(advice[0].fix.as_ref().unwrap(), &progress).unwrap().route.is_empty());
}

#[test]
fn a_lost_checkpoint_a_well_and_a_one_way_pipe_are_each_named_and_fixed() {
    let stuck = |level: &Level| {
        let review = Review::new(level, &Progress::default()).unwrap();
        assert!(!review.route.is_empty());
        let mut advice = advise(level, &Target::constant(6.0), &review, &Progress::default()).unwrap();
        advice.retain(|it| it.words.contains("get out") || it.words.contains("checkpoint"));
        advice
    };
    let two_floors = ["-----------------------", "-M-------------------F-"].into_iter();
    let two_floors = two_floors.chain(["XXXXXXXX----XXXXXXXXXXX"; 6]).chain(["XXXXXXXXXX--XXXXXXXXXXX"; 7]);
    for (text, words) in [
        (include_str!("../../../lab/tests/cases/checkpoint-over-pit.ron"), "21: there is no win from this checkpoint."),
        (include_str!("../../../lab/tests/cases/well.txt"), "19: a hero who gets in here cannot get out."),
        (
            include_str!("../../../lab/tests/cases/warp-no-return.ron"),
            "27: a hero who comes here by pipe cannot get out.",
        ),
        (
            &two_floors.chain(["XXXXXXXXXXXXXXXXXXXXXXX"]).collect::<Vec<_>>().join("\n"),
            "9: a hero who gets in here cannot get out.",
        ),
    ] {
        let document = upbeat_import::Reading::first(text, None).unwrap().document;
        let given = stuck(document.platformer().unwrap());
        assert_eq!(given.iter().map(|it| &it.words).collect::<Vec<_>>(), [&format!("Column {words}")]);
        let fixed = given[0].fix.as_ref().expect(words);
        assert_eq!(stuck(fixed).first().map(|left| &left.words), None, "after {words}");
        assert_eq!(fixed.checkpoints().count(), document.platformer().unwrap().checkpoints().count());
    }
}

#[test]
fn a_note_out_of_reach_is_named_and_brought_down() {
    let advice = |level: &Level| {
        let review = Review::new(level, &Progress::default()).unwrap();
        advise(level, &Target::constant(2.0), &review, &Progress::default()).unwrap().pop()
    };
    let mut draft = Draft::blank(30);
    draft.put_device(Device::new("note".parse().unwrap(), Cell::new(15, 2)), None);
    let given = advice(draft.level()).unwrap();
    assert_eq!(given.words, "Column 16: a note is out of reach.");
    let fixed = given.fix.unwrap();
    assert_eq!(fixed.notes().map(|note| note.at()).collect::<Vec<_>>(), [Cell::new(15, 10)]);
    assert!(advice(&fixed).is_none());
}

#[test]
fn an_adventure_leaves_a_rest_on_each_side_of_a_locked_spike() {
    let mut draft = Draft::blank(140);
    draft.paint(area(68, 13, 73, 13), Brush::Foe(Foe::plain(Species::Wary)));
    draft.lock(area(67, 0, 74, 15), true);
    let spike = |level: &Level| {
        let groups = Survey::new(level).groups(&FunModel::default(), &Target::constant(3.0));
        groups.iter().find(|group| (group.first..=group.last).contains(&70.0)).unwrap().challenge
    };
    let mut request = Request::new(1, Difficulty::nearest(3.0));
    request.method = Method::Adventure;
    for version in revise(draft.level(), |at| !draft.is_locked(at), &request, &Progress::default()).unwrap() {
        assert_eq!(spike(version.level()), spike(draft.level()));
    }
}

#[test]
fn a_run_too_short_for_its_climb_stays_as_it_is_and_the_others_get_an_adventure() {
    let mut draft = Draft::blank(100);
    for step in 0..3 {
        draft.paint(area(62 + 4 * step, 11 - 3 * step, 80, 13), Brush::Tile(Tile::Ground));
    }
    let mut request = Request::new(1, Difficulty::nearest(3.0));
    request.method = Method::Adventure;
    let is_free = |at: Cell| (10..55).contains(&at.x) || (58..72).contains(&at.x);
    let versions = revise(draft.level(), is_free, &request, &Progress::default()).unwrap();
    assert_eq!(versions.len(), 3);
    assert!(versions.iter().all(|it| (58..72).all(|x| it.level().column(x) == draft.level().column(x))));
}

#[test]
fn rhythm_groups_are_built_high_up_and_climb_to_a_higher_floor() {
    let mut draft = Draft::blank(90);
    draft.grow(Margins { top: 6, bottom: 10, ..Margins::default() }).unwrap();
    for step in 0..3 {
        draft.paint(area(60 + 3 * step, 17 - 3 * step, 80, 19), Brush::Tile(Tile::Ground));
    }
    let request = Request::new(1, Difficulty::nearest(3.0));
    let versions = revise(draft.level(), |at| (10..70).contains(&at.x), &request, &Progress::default()).unwrap();
    assert_eq!(versions.len(), 3);
    for level in versions.iter().map(ProvenLevel::level) {
        let survey = Survey::new(level);
        assert!(!survey.hazards().is_empty() && (10..70).all(|x| survey.row(x) <= 22));
    }
}

#[test]
fn rhythm_groups_get_over_a_wall_just_after_the_selection() {
    let mut draft = Draft::blank(80);
    draft.paint(area(54, 6, 60, 13), Brush::Tile(Tile::Ground));
    let request = Request::new(1, Difficulty::nearest(3.0));
    assert_eq!(revise(draft.level(), |at| (10..50).contains(&at.x), &request, &Progress::default()).unwrap().len(), 3);
}

/// The manual's first level: a wall that has been fixed, and is locked with so many columns of air on each side.
fn with_a_locked_wall(margin: i32) -> Draft {
    let mut draft = Draft::blank(120);
    draft.paint(area(24, 8, 24, 13), Brush::Tile(Tile::Ground));
    let (level, progress) = (draft.level().clone(), Progress::default());
    let advice = advise(&level, &Target::constant(7.0), &Review::new(&level, &progress).unwrap(), &progress).unwrap();
    draft.replace(advice[0].fix.clone().unwrap());
    draft.lock(area(24 - margin, 6, 24 + margin, 13), true);
    draft
}

#[test]
fn the_columns_of_a_locked_wall_stay_whole_and_no_trap_is_built_beside_it() {
    for (seed, method) in (0..9).zip([Method::Adventure, Method::Rhythm, Method::Chunks].into_iter().cycle()) {
        let (margin, mut request) = (seed as i32 / 3, Request::new(seed, Difficulty::nearest(7.0)));
        let draft = with_a_locked_wall(margin);
        request.method = method;
        for version in revise(draft.level(), |at| !draft.is_locked(at), &request, &Progress::default()).unwrap() {
            assert!(
                (24 - margin..=24 + margin).all(|x| version.level().column(x) == draft.level().column(x)),
                "{seed}"
            );
            assert_eq!(Survey::new(version.level()).traps(), [], "{seed}");
        }
    }
}

#[test]
fn every_method_regenerates_a_level_of_many_rows_and_keeps_its_rules() {
    let mut draft = Draft::blank(70);
    draft.resize(70, 130);
    let rules = Rules { moves: Moves::ALL, touch_goal: true, shared_world: true };
    draft.set_rules(rules);
    for method in [Method::Rhythm, Method::Chunks, Method::Adventure] {
        let request = Request { method, ..Request::new(1, Difficulty::nearest(3.0)) };
        for version in revise(draft.level(), |at| (10..60).contains(&at.x), &request, &Progress::default()).unwrap() {
            assert!(version.level().rules == rules && version.level() != draft.level(), "{method:?}");
        }
    }
}

#[test]
fn the_critic_offers_the_move_that_a_tower_lacks() {
    let mut draft = Draft::blank(30);
    draft.resize(30, 30);
    draft.paint(area(10, 12, 10, 25), Brush::Tile(Tile::Ground));
    draft.paint(area(14, 12, 29, 27), Brush::Tile(Tile::Ground));
    draft.paint(area(20, 11, 20, 11), Brush::Goal);
    draft.set_rules(Rules { touch_goal: true, ..Rules::default() });
    let review = Review::new(draft.level(), &Progress::default()).unwrap();
    let advice = advise(draft.level(), &Target::constant(5.0), &review, &Progress::default()).unwrap();
    let offers: Vec<_> = advice.iter().filter(|advice| advice.words.contains("who could")).collect();
    assert!(offers.len() == 1 && offers[0].words.contains("kick"), "{offers:?}");
    let fixed = Review::new(offers[0].fix.as_ref().unwrap(), &Progress::default()).unwrap();
    assert!(matches!(fixed.verdict, Verdict::Winnable(_)));
}
