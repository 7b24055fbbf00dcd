//! Looking ahead through `step`, and stepping out of harm's way when the autopilot would walk into it.

use super::autopilot::Autopilot;
use crate::{Cell, Dungeon, Event, Input, Point, State, Status, step};

/// Something to do for a moment, before the autopilot takes over again.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Move {
    pub input: Input,
    pub ticks: u32,
}

/// The ticks of a short wait, and of a step or a dodge out of the way.
const PAUSE: u32 = 8;
const SIDESTEP: u32 = 12;

const DIRECTIONS: [Cell; 8] = [
    Cell::new(1, 0),
    Cell::new(1, 1),
    Cell::new(0, 1),
    Cell::new(-1, 1),
    Cell::new(-1, 0),
    Cell::new(-1, -1),
    Cell::new(0, -1),
    Cell::new(1, -1),
];

impl Move {
    /// The input some ticks into the move.
    pub(crate) fn input(&self, autopilot: &mut Autopilot, state: &State, tick: u32, beat: u32) -> Input {
        if tick < self.ticks {
            Input { dodge: self.input.dodge && tick < 2, ..self.input }
        } else {
            autopilot.input(state, beat)
        }
    }
}

/// The first move, in order of preference, that is safe for `horizon` ticks; or the one that is safe for longest.
pub(crate) fn choose(dungeon: &Dungeon, autopilot: &mut Autopilot, state: &State, horizon: u32, beat: u32) -> Move {
    if state.monsters().is_empty() && !dungeon.rooms()[state.room].is_perilous() {
        return Move::default();
    }
    let threat = state.monsters().iter().map(|monster| monster.at).min_by_key(|&at| (at - state.hero.at).length());
    let away = threat.map_or(Point::default(), |threat| state.hero.at - threat).compass();
    let away = DIRECTIONS.iter().position(|&direction| direction == away).unwrap_or(0);
    // Sideways first: it leaves the line of an attack without giving ground.
    let directions = [2, 6, 1, 7, 3, 5, 0, 4].map(|turn| Input::towards(DIRECTIONS[(away + turn) % DIRECTIONS.len()]));
    let waits = [0, PAUSE, horizon].map(|ticks| Move { input: Input::default(), ticks });
    let steps = directions.map(|input| Move { input, ticks: SIDESTEP });
    let dodges = directions
        .into_iter()
        .filter(|_| state.hero.dodge_rest <= 1)
        .map(|input| Move { input: Input { dodge: true, ..input }, ticks: SIDESTEP });
    let flights = directions.map(|input| Move { input, ticks: horizon });
    let mut best = (0, Move::default());
    for candidate in waits[..2].iter().copied().chain(steps).chain(dodges).chain([waits[2]]).chain(flights) {
        let mut future = state.clone();
        let ends = |&tick: &u32| {
            let input = candidate.input(autopilot, &future, tick, beat + tick);
            step(dungeon, &mut future, input).contains(&Event::Hurt)
                || future.room != state.room
                || future.status != Status::Playing
        };
        match (0..horizon).find(ends) {
            Some(tick) if future.room == state.room && future.status != Status::Won => {
                best = if tick > best.0 { (tick, candidate) } else { best }
            }
            _ => return candidate,
        }
    }
    best.1
}
