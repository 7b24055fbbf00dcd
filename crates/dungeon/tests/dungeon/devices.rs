//! Rollers, and through them the device layer.

use upbeat_dungeon::*;
use upbeat_evolve::{Dice, EasingRequest, Progress, Skill, Target};

const START: &str = "#######  #.....#  #......  #.....#  #######";
const HALL: &str =
    "#############  #...........#  #...........#  ..........E.#  #...........#  #...........#  #############";
const ACROSS_THE_WAY: &str = "(at: (x: 4, y: 1), kind: Roller((across: 0, down: 4, beats: 8)))";

fn hall_with(devices: &str) -> Result<Dungeon, String> {
    let plain = crate::dungeon(&[START, HALL], &[(0, 1, Lock::None)]);
    let mut rooms = plain.rooms().to_vec();
    rooms[1].devices = ron::from_str(&format!("[{devices}]")).map_err(|error| error.to_string())?;
    Dungeon::new(plain.theme(), rooms, plain.doors().to_vec(), None).map_err(|error| error.to_string())
}

/// Walks into the hall as far as a column, and stands there.
fn stand_in(dungeon: &Dungeon, column: i32, ticks: u32) -> (State, Vec<&'static str>) {
    let (mut state, mut sounds) = (dungeon.start(), Vec::new());
    for _ in 0..ticks {
        let off = if state.room == 0 { TILE } else { Point::middle_of(Cell::new(column, 0)).x - state.hero.at.x };
        let input = Input { right: off > 2 * PIXEL, left: off < -2 * PIXEL, ..Input::default() };
        for event in step(dungeon, &mut state, input) {
            if let Event::Sounded(_, sound) = event {
                sounds.push(sound);
            }
        }
    }
    (state, sounds)
}

#[test]
fn a_roller_hurts_in_its_groove_and_not_beside_it() {
    let dungeon = hall_with(ACROSS_THE_WAY).unwrap();
    let (beside, sounds) = stand_in(&dungeon, 3, 1200);
    assert_eq!(beside.hero.hearts, beside.hero.most_hearts);
    assert!(sounds.len() >= 8 && sounds.iter().all(|&sound| sound == "roller.leave"), "{sounds:?}");
    assert!(stand_in(&dungeon, 4, 1200).0.hero.hearts < beside.hero.hearts);
}

#[test]
fn a_roller_adds_challenge_and_simulated_players_get_past_it() {
    let dungeon = hall_with(ACROSS_THE_WAY).unwrap();
    assert_eq!(dungeon.rooms()[1].challenge(), 0.75);
    for seed in 0..8 {
        let (mut player, mut state) = (Player::new(&dungeon, Skill::Expert, Dice::new(seed, "test")), dungeon.start());
        for _ in 0..1200 {
            let input = player.input(&state);
            step(&dungeon, &mut state, input);
        }
        assert_eq!((state.status, state.hero.hearts), (Status::Won, state.hero.most_hearts), "seed {seed}");
    }
}

#[test]
fn the_roller_that_killed_is_slowed_and_then_taken_away() {
    let other = "(at: (x: 8, y: 1), kind: Roller((across: 0, down: 4, beats: 8)))";
    let dungeon = hall_with(&format!("{ACROSS_THE_WAY}, {other}")).unwrap();
    let (dead, _) = stand_in(&dungeon, 4, 6000);
    assert_eq!((dead.status, dungeon.respawn(&dead).room), (Status::Dead, 0));
    let target = Target::constant(2.0);
    let mut easing = Easing::new(&dungeon, None, &target);
    let mut ease = || {
        let eased = easing.ease(&EasingRequest::after(dungeon.setback(&dead)), &Progress::default()).unwrap().unwrap();
        (eased.dungeon().rooms()[1].devices.clone(), easing.account()[0])
    };
    let (spared, (once, words)) = (dungeon.rooms()[1].devices[1], ease());
    assert_eq!((once.len(), once[1], words), (2, spared, "That roller is slower now."));
    assert_eq!(ease(), (vec![spared], "That roller is gone now."));
}

#[test]
fn a_misplaced_roller_is_refused_with_the_cause() {
    for (at, numbers, cause) in [
        ("x: 4, y: 2", "across: 0, down: 4, beats: 8", "does not keep to plain floor"),
        ("x: 2147483647, y: 2", "across: 3, down: 0, beats: 8", "does not keep to plain floor"),
        ("x: 1, y: 1", "across: 0, down: 4, beats: 8", "can be where the hero arrives"),
        ("x: 4, y: 1", "across: 2, down: 2, beats: 8", "across or down, but not both"),
        ("x: 4, y: 1", "across: 0, down: 4, beats: 6", "must be 4, 8 or 16"),
        ("x: 4, y: 1", "across: 0, down: 4, beats: 4", "can go from 1 to 3"),
        ("x: 4, y: 1", "across: 0, down: -1, beats: 4", "its down is -1"),
    ] {
        let error = hall_with(&format!("(at: ({at}), kind: Roller(({numbers})))")).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
    assert!(hall_with(&[ACROSS_THE_WAY; 2].join(",")).unwrap_err().contains("same cell"));
}
