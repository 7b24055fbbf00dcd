//! Hints for a player who is stuck.

use upbeat_evolve::{Dice, Difficulty, Progress, Skill};

use super::*;

fn play_until(dungeon: &Dungeon, state: &mut State, done: impl Fn(&State) -> bool) {
    let mut player = Player::new(dungeon, Skill::Expert, Dice::new(0, "test"));
    for _ in 0..2000 {
        if done(state) {
            return;
        }
        let input = player.input(state);
        step(dungeon, state, input);
    }
    panic!("the player is stuck in room {}", state.room);
}

#[test]
fn hints_lead_to_the_key_then_to_its_door_then_to_the_exit() {
    let dungeon = dungeon(
        &["##### ..... #####", "##### ..... #####", "##### #K... #####", "##### ...E# #####"],
        &[(0, 1, Lock::None), (0, 3, Lock::Key), (2, 1, Lock::None)],
    );
    let mut state = dungeon.start();
    let hint = dungeon.hint(&state).unwrap();
    assert_eq!((hint.words.as_str(), hint.room, hint.way), ("The next key is 2 rooms this way", 2, Some(Side::West)));
    state = dungeon.start_in(2).unwrap();
    play_until(&dungeon, &mut state, |state| state.keys == 1);
    play_until(&dungeon, &mut state, |state| state.room == 0);
    let hint = dungeon.hint(&state).unwrap();
    assert_eq!((hint.goal, hint.at), (HintGoal::Lock, Cell::new(4, 1)));
    assert_eq!((hint.words.as_str(), hint.room), ("A door for your key is here", 0));
    play_until(&dungeon, &mut state, |state| state.keys == 0);
    assert_eq!(dungeon.hint(&state).unwrap().words, "The way out is through this door");
}

#[test]
fn a_hint_does_not_waste_a_key() {
    let dungeon = dungeon(
        &["##### ..K.. #####", "##### #.... #####", "##### ...E# #####"],
        &[(0, 1, Lock::Key), (0, 2, Lock::Key)],
    );
    let mut state = dungeon.start();
    play_until(&dungeon, &mut state, |state| state.keys == 1);
    assert_eq!(dungeon.hint(&state).unwrap().way, Some(Side::East));
}

#[test]
fn a_puzzle_hint_is_its_next_move() {
    let hint = |drawing: &str| {
        let dungeon = dungeon(&[drawing], &[]);
        dungeon.hint(&dungeon.start()).map(|hint| (hint.words, hint.at.x))
    };
    assert_eq!(hint("####### #b...a# #######"), Some(("Strike this chime next".to_owned(), 5)));
    assert_eq!(hint("######### #t....ma# #########"), Some(("Step on this plate next".to_owned(), 1)));
    assert_eq!(hint("######### #x:B....# #########"), Some(("Push this block left".to_owned(), 3)));
    assert_eq!(hint("####### #C...a# #######"), None, "a fight comes first");
}

#[test]
fn there_is_a_hint_all_the_way_through_generated_dungeons() {
    for seed in 0..3 {
        let proven =
            generate(&Request::new(seed, Difficulty::nearest(3.0)), &Progress::default(), None).unwrap().proven;
        let (dungeon, mut state) = (proven.dungeon(), proven.dungeon().start());
        let mut player = Player::new(dungeon, Skill::Expert, Dice::new(seed, "test"));
        for tick in 0..60_000 {
            if state.status == Status::Playing && state.monsters().is_empty() && tick % 20 == 0 {
                assert!(dungeon.hint(&state).is_some(), "seed {seed}, room {}", state.room);
            }
            let input = player.input(&state);
            step(dungeon, &mut state, input);
        }
        assert_eq!(state.status, Status::Won);
    }
}
