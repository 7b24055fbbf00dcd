//! Things that tell the player of a ride, a launch or a wait. The tests stand in for devices that do not exist yet.

use super::*;
use crate::rules::tuning::PIXEL;
use crate::{Level, Role, Status, step};

fn stage(rows: &str) -> Stage {
    Stage::new(Level::from_text(&rows.replace(' ', "\n")).unwrap().level)
}

/// Plays one life with no errors. `device` acts on each tick, and says what it tells.
fn play(stage: &Stage, mut device: impl FnMut(&mut State) -> Option<Cue>) -> State {
    let habits = Habits { timing: 0.0, misjudgement: 0.0, lapse: 0.0, haste: 0.0, ..Habits::of(Skill::Expert) };
    let (mut player, mut state) = (Player::with_habits(habits, Dice::new(1, "test")), stage.start());
    while state.status == Status::Playing && !player.is_at_a_loss() {
        let told = Vec::from_iter(device(&mut state));
        let input = player.input_told(stage, &state, &told);
        step(stage, &mut state, input);
    }
    state
}

#[test]
fn a_ride_is_walked_back_to_and_stood_on() {
    let stage = stage(&("----------X------ ".repeat(8) + "-------M--X-----F XXXXXXXXXXXXXXXXX"));
    let ride = |tells: bool| {
        let (mut from, to, mut stood) = (Cell::new(2, 8), Cell::new(12, 8), 0);
        // It moves on by a cell, and through the wall, each time that the hero has stood in it for half a second.
        play(&stage, |state| {
            stood = if state.hero.body.feet().cell() == from && from != to { stood + 1 } else { 0 };
            if stood == 30 {
                from.x += if from.x == 8 { 4 } else { 1 };
                (state.hero.body.x, stood) = (crate::Point::foot_of(from).x, 0);
            }
            (tells && from != to).then_some(Cue::Ride { from, to })
        })
    };
    assert_eq!((ride(true).status, ride(false).status), (Status::Won, Status::Playing));
}

#[test]
fn a_launch_is_steered_onto_and_then_onward() {
    // A hovering enemy throws the hero up as a spring would, and only so can the wall be climbed.
    let sky = "- ".repeat(6);
    let wall = "------------XXXXX ";
    let stage = stage(&format!(
        "{sky}----------------F {}---------R--XXXXX -M----------XXXXX {}",
        wall.repeat(4),
        "X".repeat(17)
    ));
    let launch = |state: &mut State| {
        let flier = state.actors().iter().find(|actor| matches!(actor.role, Role::Foe(foe) if foe.winged))?;
        Some(Cue::Launch { from: flier.body.feet().cell(), to: Cell::new(13, 6) })
    };
    let (told, untold) = (play(&stage, launch), play(&stage, |_| None));
    assert_eq!(told.status, Status::Won);
    assert!(untold.status != Status::Won || untold.tick > told.tick);
}

#[test]
fn a_wait_is_waited_out_without_despair() {
    let stage = stage(&("- ".repeat(6) + "-M-------------F XXXXXX---XXXXXXX"));
    let end = play(&stage, |state| {
        let is_shut = state.tick < 600;
        assert!(!is_shut || state.hero.body.x < 6 * 16 * PIXEL);
        is_shut.then_some(Cue::Wait(Cell::new(6, 6)))
    });
    assert_eq!(end.status, Status::Won);
}
