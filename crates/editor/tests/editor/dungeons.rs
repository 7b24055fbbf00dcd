//! A dungeon's edits, its critic, its trials and its evolution.

use std::collections::BTreeSet;

use proptest::prelude::*;
use upbeat_dungeon::*;
use upbeat_editor::{DungeonDraft, DungeonReview, History, Standing};
use upbeat_evolve::{Dice, Difficulty, Progress, Target};
use upbeat_levels::Locks;

use crate::common::*;
use crate::dungeon_edits::any_edit;

const KEY: Item = Item::Thing(Kind::Key);
const CHASER: Item = Item::Thing(Kind::Monster { species: Species::Chaser, elite: false });

fn request(seed: u64) -> Request {
    Request::new(seed, Difficulty::nearest(4.0))
}

/// By each method in turn.
fn generated(seed: u64) -> Dungeon {
    let mut request = request(seed);
    request.method = Method::ALL[seed as usize % Method::ALL.len()].0;
    request.rooms = (request.method == Method::Quest).then_some(14);
    generate(&request, &Progress::default(), None).unwrap().proven.dungeon().clone()
}

fn quest(seed: u64) -> Dungeon {
    generated(4 * seed + 3)
}

/// The blank dungeon, whose door 0 leads from the start to the exit in room 1, after some edits.
fn drawn(edits: &[Edit]) -> Dungeon {
    edits.iter().fold(Dungeon::blank(), |dungeon, edit| dungeon.edited(edit, &request(1)).unwrap())
}

fn standing(dungeon: &Dungeon) -> Standing {
    DungeonReview::new(dungeon, &Progress::default()).unwrap().standing
}

fn flaws(dungeon: &Dungeon) -> Vec<Flaw> {
    critique(dungeon, &Target::constant(4.0), &Progress::default()).unwrap()
}

proptest! {
    #![proptest_config(seeded(40))]
    #[test]
    fn any_edits_undo_to_the_first_state_redo_to_the_last_and_save_whole(seed in 0..1000_u64, count in 0..60) {
        let first = DungeonDraft::new(if seed % 5 == 0 { Dungeon::blank() } else { generated(seed) }, BTreeSet::new());
        let (mut history, mut dice) = (History::new(first.clone()), Dice::new(seed, "edits"));
        for _ in 0..count {
            let (before, edit) = (history.draft().clone(), any_edit(history.draft().dungeon(), &mut dice));
            if history.attempt("edit", |draft| draft.apply(&edit, &request(seed))).is_err() {
                prop_assert_eq!(history.draft(), &before);
            }
            history.edit("pin", |draft| draft.pin(dice.index(20), dice.chance(0.5)));
        }
        assert_travels(&mut history, &first);
        let (dungeon, pinned) = (history.draft().dungeon(), history.draft().pinned());
        assert_reopens(dungeon.clone().into(), Locks::of_rooms(pinned.clone()));
        for flaw in flaws(dungeon) {
            prop_assert!(flaw.order.iter().chain([&flaw.room]).all(|&room| room < dungeon.rooms().len()));
            flaw.fix.into_iter().for_each(|fix| assert_reopens(fix.1.into(), Locks::default()));
        }
        for room in 0..dungeon.rooms().len() {
            prop_assert!(dungeon.start_in(room).map_or(dungeon.doorways(room).is_empty(), |state| state.room == room));
        }
    }
}

proptest! {
    #![proptest_config(seeded(6))]
    #[test]
    fn evolution_leaves_pinned_rooms_and_their_doors_alone(seed in 0..100_u64, pins: u16) {
        let dungeon = generated(seed);
        let pinned: BTreeSet<_> = (0..dungeon.rooms().len()).filter(|room| pins >> (room % 16) & 1 == 1 && room % 3 > 0).collect();
        let versions = revise(&dungeon, &pinned, &request(seed), &Progress::default()).unwrap();
        prop_assert_eq!(versions.len(), 3);
        let looks = |of: &Dungeon, index: usize| {
            let mut room = of.rooms()[index].clone();
            (room.origin, room.node) = Default::default();
            (room, of.doorways(index).iter().map(|&(door, cell)| (cell, of.door_lock(door).0)).collect::<Vec<_>>())
        };
        for (proven, now_pinned) in &versions {
            prop_assert_eq!(now_pinned.len(), pinned.len());
            prop_assert!(pinned.iter().zip(now_pinned).all(|(&old, &new)| looks(&dungeon, old) == looks(proven.dungeon(), new)));
            prop_assert!(proven.dungeon() != &dungeon && standing(proven.dungeon()) == Standing::Winnable);
        }
    }
}

#[test]
fn two_rooms_grow_into_a_dungeon_of_the_size_asked_for_with_a_boss_and_a_lock() {
    let mut request = request(2);
    request.rooms = Some(12);
    for (proven, _) in revise(&Dungeon::blank(), &BTreeSet::new(), &request, &Progress::default()).unwrap() {
        let dungeon = proven.dungeon();
        let types = BTreeSet::from_iter(dungeon.rooms().iter().map(Room::room_type));
        assert!(
            dungeon.rooms().len().abs_diff(12) <= 1 && types.len() >= 6 && types.contains(&RoomType::Boss),
            "{types:?}"
        );
        assert!(dungeon.doors().iter().any(|door| door.lock == Lock::Key));
        assert_eq!(flaws(dungeon).first().map(|flaw| &flaw.words), None);
    }
}

#[test]
fn evolution_builds_nothing_beyond_the_exit() {
    let first = drawn(&[
        Edit::Unlink(0),
        Edit::AddRoom(0, Side::South, RoomType::Fight),
        Edit::AddRoom(2, Side::East, RoomType::Boss),
        Edit::Link(3, 1),
    ]);
    let mut request = request(3);
    request.rooms = Some(10);
    for (proven, _) in revise(&first, &BTreeSet::from([0, 3]), &request, &Progress::default()).unwrap() {
        assert!(proven.dungeon().rooms().len() >= 8);
        assert_eq!(proven.dungeon().doorways(1).len(), 1);
    }
}

#[test]
fn a_free_place_is_never_a_device_s() {
    for device in Device::examples(Cell::default()).filter(|device| device.group().is_some()) {
        let mut dungeon = drawn(&[Edit::Erase(1, vec![Cell::new(9, 6)]), Edit::Put(1, None, Item::Device(device))]);
        let devices = dungeon.rooms()[1].devices.clone();
        while let Ok(fuller) = dungeon.edited(&Edit::Put(1, None, KEY), &request(1)) {
            assert_eq!(fuller.rooms()[1].devices, devices);
            dungeon = fuller;
        }
        assert!(dungeon.rooms()[1].things.len() > 20, "{device:?}");
    }
}

#[test]
fn every_type_of_room_and_every_lock_can_be_made_and_is_read_back() {
    let with_a_tool = drawn(&[Edit::AddRoom(0, Side::North, RoomType::Warden)]);
    for &(kind, name) in &RoomType::ALL[1..] {
        let dungeon = with_a_tool.edited(&Edit::AddRoom(0, Side::West, kind), &request(3)).unwrap();
        assert_eq!((dungeon.rooms()[3].room_type().name(), dungeon.is_stairs(2)), (name, false));
    }
    for lock in DoorLock::all() {
        let (found, side) = drawn(&[Edit::Lock(0, DoorLock::BossKey, None), Edit::Lock(0, lock, Some(1))]).door_lock(0);
        assert!(found == lock && (side == 1 || !lock.has_a_side()), "{lock:?}");
    }
}

#[test]
fn a_room_of_any_size_is_retyped_or_refused() {
    let text = upbeat_files::file::to_ron(&upbeat_levels::Document::from(drawn(&[Edit::Unlink(0)])));
    let rows = |from: usize| from + text[from..].find("tiles: [").unwrap();
    let (start, mut dice) = (rows(rows(0) + 1), Dice::new(1, "sizes"));
    for (width, height) in [(3, 3), (11, 9), (12, 10), (11, 40), (40, 9), (19, 14), (23, 17), (40, 40)] {
        let (wall, floor) = (format!("\"{}\",", "#".repeat(width)), format!("\"#{}#\",", ".".repeat(width - 2)));
        let end = start + text[start..].find(']').unwrap();
        let resized = format!("{}tiles: [{wall}{}{wall}{}", &text[..start], floor.repeat(height - 2), &text[end..]);
        let opened = upbeat_import::Reading::first(&resized.replace("x: 9, y: 6", "x: 1, y: 1"), None).unwrap();
        let dungeon = opened.document.dungeon().unwrap().edited(&Edit::Link(0, 1), &request(1)).unwrap();
        let made = RoomType::ALL
            .iter()
            .filter_map(|it| dungeon.edited(&Edit::Retype(1, it.0), &request(dice.index(99) as u64)).ok());
        assert!(
            made.map(|made| assert!(made.rooms()[1].count(|kind| kind == Kind::Exit) == 1)).count() >= 6 || width == 3
        );
    }
}

#[test]
fn each_flaw_is_named_with_its_order_of_play_and_its_fix_mends_it() {
    let (lock, side_room) =
        (|door| Edit::Lock(door, DoorLock::Key, None), Edit::AddRoom(0, Side::South, RoomType::Empty));
    let wall = (0..13).map(|y| Cell::new(4, y)).collect();
    let monsters = |room| (2..9).map(move |x| Edit::Put(room, Some(Cell::new(2 * x, 9)), CHASER));
    let cases: [(Vec<Edit>, &str, &[&str]); 9] = [
        (
            vec![lock(0), Edit::Put(1, None, KEY)],
            "No exit can be reached. The key for the door from room 0 to room 1 is out of reach, in room 1.",
            &["Start in room 0", "Be stuck in room 0"],
        ),
        (
            vec![side_room.clone(), lock(0), lock(1), Edit::Put(0, None, KEY)],
            "A key can be wasted, which leaves no way on. The door from room 0 to room 2 takes one, and gives none back.",
            &["Start in room 0", "Take a key in room 0", "Spend a key on the door to room 2", "Be stuck in room 2"],
        ),
        (
            vec![side_room.clone(), Edit::Lock(1, DoorLock::OneWay, None)],
            "A player can be stuck for good in room 2. The door from room 0 to room 2 lets nobody back.",
            &["Start in room 0", "Take the one-way door to room 2", "Be stuck in room 2"],
        ),
        (vec![side_room.clone(), Edit::Unlink(1)], "Room 2 cannot be reached. No way leads to room 2.", &[]),
        (
            vec![Edit::Erase(1, vec![Cell::new(9, 6)])],
            "No exit can be reached. The dungeon has none.",
            &["Start in room 0", "Be stuck in room 1"],
        ),
        (vec![Edit::Paint(1, wall, Tile::Pit)], "Room 1 has a door or a thing that cannot be walked to.", &[]),
        (
            vec![
                side_room.clone(),
                Edit::Paint(2, vec![Cell::new(4, 4)], Tile::Plate),
                Edit::Put(2, Some(Cell::new(12, 8)), Item::Thing(Kind::Block)),
            ],
            "Room 2 has a block puzzle with no solution.",
            &[],
        ),
        (monsters(1).collect(), "A spike of challenge in room 1: 7.0 where M is 4.0.", &[]),
        (
            [side_room].into_iter().chain(monsters(2)).collect(),
            "A spike of challenge in room 2: 7.0 where M is 4.0.",
            &[],
        ),
    ];
    for (edits, words, story) in cases {
        let flaw = flaws(&drawn(&edits)).remove(0);
        assert_eq!((flaw.words.as_str(), flaw.story), (words, story.iter().map(|line| line.to_string()).collect()));
        let fixed = flaw.fix.unwrap().1;
        assert_eq!(
            (flaws(&fixed).pop().map(|flaw| flaw.words), standing(&fixed)),
            (None, Standing::Winnable),
            "{words}"
        );
    }
}

#[test]
fn a_pattern_of_lamps_with_no_solution_is_found() {
    let lamps = Device::examples(Cell::default()).find(|device| device.facts().name == "lamps").unwrap();
    let pair = lamps.tuned(&[("columns", 2), ("dark", 1)]).unwrap();
    let flaw = flaws(&drawn(&[Edit::Put(1, Some(Cell::new(4, 3)), Item::Device(pair))])).remove(0);
    assert_eq!(flaw.words, "Room 1 has a puzzle of lamps with no solution.");
    assert_eq!(standing(&flaw.fix.unwrap().1), Standing::Winnable);
}

#[test]
fn the_critic_finds_no_fault_in_the_ways_of_a_generated_dungeon() {
    for seed in 0..16 {
        let words: Vec<_> = flaws(&generated(seed)).into_iter().map(|flaw| flaw.words).collect();
        assert!(words.iter().all(|words| words.contains("spike")), "{seed}: {words:?}");
    }
}

#[test]
fn a_trial_begins_with_what_a_player_would_hold() {
    let dungeon = drawn(&[
        Edit::AddRoom(0, Side::South, RoomType::Fight),
        Edit::AddRoom(2, Side::South, RoomType::Empty),
        Edit::Put(2, None, KEY),
        Edit::Lock(0, DoorLock::Key, None),
    ]);
    let held =
        |room| dungeon.start_in(room).map(|state| (state.keys, state.has_solved(2), state.monsters().is_empty()));
    assert_eq!([2, 3, 1].map(held), [Some((0, false, false)), Some((1, true, true)), Some((0, true, true))]);
}

#[test]
fn a_quest_can_be_won_from_a_trial_in_any_of_its_rooms() {
    for dungeon in (0..3).map(quest) {
        let last = *Survey::new(&dungeon).route().last().unwrap();
        assert_eq!(
            dungeon.start_in(last).map(|state| (state.tool(), state.has_boss_key())),
            Some((dungeon.tool(), true))
        );
        for room in 0..dungeon.rooms().len() {
            let (mut state, mut player) = (
                dungeon.start_in(room).unwrap(),
                Player::new(&dungeon, upbeat_evolve::Skill::Expert, Dice::new(1, "trial")),
            );
            for _ in 0..60_000 {
                match state.status {
                    Status::Won => break,
                    Status::Dead => state = dungeon.respawn(&state),
                    Status::Playing => {
                        let input = player.input(&state);
                        step(&dungeon, &mut state, input);
                    }
                }
            }
            assert_eq!(state.status, Status::Won, "from room {room}");
        }
    }
}

#[test]
fn a_boss_before_the_exit_gets_no_rival_and_no_second_exit_whether_pinned_or_not() {
    let dungeon = drawn(&[
        Edit::Erase(1, vec![Cell::new(9, 6)]),
        Edit::AddRoom(1, Side::East, RoomType::Exit),
        Edit::Retype(1, RoomType::Boss),
    ]);
    let mut request = request(3);
    request.rooms = Some(9);
    for pinned in [BTreeSet::from([1]), BTreeSet::new()] {
        for (proven, _) in revise(&dungeon, &pinned, &request, &Progress::default()).unwrap() {
            let rooms = proven.dungeon().rooms();
            let bosses = rooms.iter().filter(|room| room.room_type() == RoomType::Boss).count();
            let exits: usize = rooms.iter().map(|room| room.count(|kind| kind == Kind::Exit)).sum();
            assert_eq!((bosses, exits), (1, 1));
        }
    }
}

#[test]
fn a_change_is_under_a_pin_only_in_a_pinned_room() {
    let draft = DungeonDraft::new(Dungeon::blank(), BTreeSet::from([1]));
    let painted = |room| drawn(&[Edit::Paint(room, vec![Cell::new(3, 3)], upbeat_dungeon::Tile::Wall)]);
    assert_eq!([0, 1].map(|room| draft.is_altered_under_a_pin(&painted(room))), [false, true]);
}
