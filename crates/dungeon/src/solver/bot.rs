//! The bot, which plays a route room by room, with no death, no gold and no charm.

use upbeat_evolve::{Cancelled, Progress};

use super::autopilot::Autopilot;
use super::ways::Leg;
use super::{Proof, ProvenDungeon, tactics};
use crate::{Dungeon, Event, Input, State, Status, step};

/// Ticks between two of the bot's decisions, and how far it looks ahead.
const BEAT: u32 = 6;
pub(super) const HORIZONS: [u32; 3] = [30, 45, 66];
/// Ticks that the bot may spend in one room.
const PATIENCE: u32 = 7200;

/// The inputs of each visit to a room.
#[derive(Default)]
pub(super) struct RoomInputs(Vec<Vec<Input>>);

impl RoomInputs {
    pub(super) fn of(proven: &ProvenDungeon) -> Self {
        let (mut visits, mut visit, mut state) = (Vec::new(), Vec::new(), proven.dungeon.start());
        for input in proven.proof.inputs() {
            visit.push(input);
            if step(&proven.dungeon, &mut state, input)
                .iter()
                .any(|event| matches!(event, Event::Entered(_) | Event::Won))
            {
                visits.push(std::mem::take(&mut visit));
            }
        }
        Self(visits)
    }

    pub(super) fn proof(&self) -> Proof {
        let mut proof = Proof::default();
        self.0.iter().flatten().for_each(|&input| proof.hold(input, 1));
        proof
    }
}

/// Follows the route, trying any `known` inputs for each room first. Otherwise says which room stopped the bot.
pub(super) fn play(
    dungeon: &Dungeon,
    route: &[Leg],
    known: &RoomInputs,
    progress: &Progress,
) -> Result<Result<RoomInputs, usize>, Cancelled> {
    let (mut state, mut run, mut autopilot) = (dungeon.start(), RoomInputs::default(), Autopilot::new(dungeon, false));
    for (index, exit) in route.iter().copied().map(Some).chain([None]).enumerate() {
        autopilot.exit = exit;
        let inputs = if exit.is_some() { known.0.get(index) } else { known.0.last() };
        let mut best = inputs.and_then(|inputs| Some((replay(dungeon, state.clone(), inputs, exit)?, inputs.clone())));
        // A room that costs a heart is played again, looking further ahead, and the best try is kept.
        for horizon in HORIZONS {
            progress.check()?;
            if best.as_ref().is_some_and(|(after, _)| after.hero.hearts >= state.hero.hearts || exit.is_none()) {
                break;
            }
            let attempt = play_room(dungeon, &mut autopilot, state.clone(), horizon, |_| false);
            best = best.into_iter().chain(attempt).rev().max_by_key(|(after, _)| after.hero.hearts);
        }
        let Some((after, inputs)) = best else { return Ok(Err(state.room)) };
        run.0.push(inputs);
        state = after;
    }
    Ok(Ok(run))
}

/// The state after some inputs, if they end by leaving as they should, with all taken that the bot would take.
fn replay(dungeon: &Dungeon, mut state: State, inputs: &[Input], exit: Option<Leg>) -> Option<State> {
    let (last, earlier) = inputs.split_last()?;
    let room = state.room;
    for &input in earlier {
        step(dungeon, &mut state, input);
        if state.room != room {
            return None;
        }
    }
    let is_done = !state.has_solved(room) || Autopilot::new(dungeon, false).has_nothing_to_take(&state);
    let has_left =
        step(dungeon, &mut state, *last).contains(&exit.map_or(Event::Won, |exit| Event::Entered(exit.door)));
    (has_left && is_done && exit.is_none_or(|exit| exit.night == state.night)).then_some(state)
}

/// Plays until the hero has left the room, or has won, or `is_done` says so.
pub(super) fn play_room(
    dungeon: &Dungeon,
    autopilot: &mut Autopilot,
    mut state: State,
    horizon: u32,
    is_done: impl Fn(&State) -> bool,
) -> Option<(State, Vec<Input>)> {
    let (room, mut inputs, mut chosen) = (state.room, Vec::new(), tactics::Move::default());
    for tick in 0..PATIENCE {
        if state.status == Status::Won || state.room != room || is_done(&state) {
            return Some((state, inputs));
        } else if state.status == Status::Dead {
            break;
        } else if tick % BEAT == 0 {
            chosen = tactics::choose(dungeon, autopilot, &state, horizon, tick);
        }
        let input = chosen.input(autopilot, &state, tick % BEAT, tick);
        step(dungeon, &mut state, input);
        inputs.push(input);
    }
    None
}
