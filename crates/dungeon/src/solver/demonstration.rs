//! The bot's way through one room, from wherever a player comes back after a death.

use std::collections::VecDeque;

use upbeat_evolve::{Cancelled, Progress};

use super::Proof;
use super::autopilot::Autopilot;
use super::bot::{HORIZONS, play_room};
use super::ways::{Leg, Ways};
use crate::{Dungeon, Input, State};

/// Ticks for which the hero stands in a room that it has just cleared.
const PAUSE_AFTER_A_FIGHT: u32 = 40;

/// Inputs that go from a state to a room that has been seen, and then win its fight or cross its traps.
pub fn demonstrate(
    dungeon: &Dungeon,
    from: &State,
    room: usize,
    progress: &Progress,
) -> Result<Option<Proof>, Cancelled> {
    let Some(doors) = way_to(dungeon, from, room) else { return Ok(None) };
    let (mut state, mut shown) = (from.clone(), Proof::default());
    let is_a_fight = !from.has_solved(room);
    let way_out = (!is_a_fight).then(|| way_on(dungeon, room, doors.last().copied())).flatten();
    for door in doors.into_iter().map(Some).chain([way_out]) {
        let mut autopilot = Autopilot::new(dungeon, false);
        autopilot.exit = door.map(|door| Leg { door, night: state.night });
        let is_done = |state: &State| door.is_none() && state.has_solved(room);
        let mut best: Option<(State, Vec<Input>)> = None;
        for horizon in HORIZONS {
            progress.check()?;
            if best.as_ref().is_none_or(|(after, _)| after.hero.hearts < state.hero.hearts) {
                let attempt = play_room(dungeon, &mut autopilot, state.clone(), horizon, is_done);
                best = best.into_iter().chain(attempt).rev().max_by_key(|(after, _)| after.hero.hearts);
            }
        }
        let Some((after, inputs)) = best else { return Ok(None) };
        inputs.into_iter().for_each(|input| shown.hold(input, 1));
        state = after;
    }
    shown.hold(Input::default(), if is_a_fight { PAUSE_AFTER_A_FIGHT } else { 1 });
    Ok(Some(shown))
}

/// The fewest doors from the hero's room to another, through rooms that it has seen and doors that are open.
fn way_to(dungeon: &Dungeon, from: &State, goal: usize) -> Option<Vec<usize>> {
    let mut is_reached = vec![false; dungeon.rooms().len()];
    let mut open = VecDeque::from([(from.room, Vec::new())]);
    while let Some((room, doors)) = open.pop_front() {
        if room == goal {
            return Some(doors);
        }
        for &(door, _) in dungeon.doorways(room) {
            let next = dungeon.doors()[door].beyond(room).0;
            let is_open = from.has_visited(next) && !dungeon.is_sealed(from, room, door);
            if is_open && !std::mem::replace(&mut is_reached[next], true) {
                open.push_back((next, [&doors[..], &[door]].concat()));
            }
        }
    }
    None
}

/// The door by which the route leaves a room, if that is not the one that the hero comes in by; or else any other.
fn way_on(dungeon: &Dungeon, room: usize, entry: Option<usize>) -> Option<usize> {
    let ways = Ways::of(dungeon);
    let on_route =
        ways.rooms(dungeon).into_iter().zip(&ways.route).filter(|step| step.0 == room).map(|step| step.1.door);
    on_route.chain(dungeon.doorways(room).iter().map(|doorway| doorway.0)).find(|&door| Some(door) != entry).or(entry)
}
