//! Proof that a dungeon has no dead end, and a bot that wins it.

pub(crate) mod autopilot;
pub(crate) mod locks;
pub(crate) mod puzzles;
pub(crate) mod tactics;

use upbeat_evolve::{Buttons, Cancelled, Progress, Recording};

use self::autopilot::Autopilot;
use self::locks::Map;
use crate::{Dungeon, Event, Input, Point, State, Status, step};

/// Ticks between two of the bot's decisions, and how far it looks ahead.
const BEAT: u32 = 6;
const HORIZONS: [u32; 3] = [30, 45, 66];
/// Ticks that the bot may spend in one room.
const PATIENCE: u32 = 7200;

/// Inputs that win a dungeon.
pub type Proof = Recording<Input>;

/// A dungeon, with inputs that have been replayed from its start and seen to win.
#[derive(Clone, Debug)]
pub struct ProvenDungeon {
    dungeon: Dungeon,
    proof: Proof,
}

/// Whether a dungeon can be won.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// It can, and no choice leads to a dead end.
    Winnable(Box<ProvenDungeon>),
    /// It can, but a player may also get stuck, as described.
    DeadEnd(Box<ProvenDungeon>, String),
    /// It certainly cannot.
    Unwinnable(String),
    /// No win was found.
    Unknown(String),
}

impl Buttons for Input {
    fn buttons(&mut self) -> impl Iterator<Item = (char, &mut bool)> {
        let Self { left, right, up, down, strike, dodge, card, .. } = self;
        [('L', left), ('R', right), ('U', up), ('D', down), ('S', strike), ('G', dodge), ('C', card)].into_iter()
    }
}

impl ProvenDungeon {
    /// Replays the proof from the start. This is the only way to a proven dungeon.
    pub fn new(dungeon: Dungeon, proof: Proof) -> Option<Self> {
        let mut state = dungeon.start();
        proof.inputs().for_each(|input| drop(step(&dungeon, &mut state, input)));
        (state.status == Status::Won).then_some(Self { dungeon, proof })
    }

    /// The dungeon.
    pub fn dungeon(&self) -> &Dungeon {
        &self.dungeon
    }

    /// The hero's room, and its place there, after each tick of the proof.
    pub fn path(&self) -> Vec<(usize, Point)> {
        let mut state = self.dungeon.start();
        let advance = |input| {
            step(&self.dungeon, &mut state, input);
            (state.room, state.hero.at)
        };
        self.proof.inputs().map(advance).collect()
    }

    /// The winning inputs.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }
}

/// Searches every order of spending keys and every puzzle for a dead end, and has the bot win.
/// A `known` proof is replayed first, which spares the bot if it wins.
pub fn check(dungeon: &Dungeon, known: Option<&Proof>, progress: &Progress) -> Result<Verdict, Cancelled> {
    let map = Map::of(dungeon);
    let choices = map.choices();
    let Some(unlocking) = &choices.winning else {
        let mut devices = dungeon.rooms().iter().flat_map(|room| &room.devices);
        return Ok(match devices.find(|device| !device.opens_no_way()) {
            Some(device) => Verdict::Unknown(format!("no exit can be reached, unless by a {}", device.facts().name)),
            None if choices.complete => {
                Verdict::Unwinnable("no exit can be reached, however the keys are spent".to_owned())
            }
            None => Verdict::Unknown("there are too many ways to spend the keys to try them all".to_owned()),
        });
    };
    let mut flaw = choices.dead_end.map(|doors| format!("spending keys on doors {doors:?} leaves no way on"));
    flaw = flaw.or((!choices.complete).then(|| "there are too many ways to spend the keys to rule one out".to_owned()));
    for (index, room) in dungeon.rooms().iter().enumerate() {
        progress.check()?;
        let arrivals = dungeon.doorways(index).iter().map(|doorway| room.inside(doorway.1));
        let arrivals: Vec<_> = arrivals.chain((index == 0).then(|| room.centre())).collect();
        flaw = flaw.or_else(|| puzzles::flaw(room, &arrivals).map(|flaw| format!("room {index} {flaw}")));
    }
    let proven = match known.and_then(|proof| ProvenDungeon::new(dungeon.clone(), proof.clone())) {
        Some(proven) => Ok(proven),
        None => play(dungeon, &map.route(unlocking), &[], progress)?
            .and_then(|proof| ProvenDungeon::new(dungeon.clone(), proof).ok_or(0)),
    };
    Ok(match (proven, flaw) {
        (Ok(proven), None) => Verdict::Winnable(Box::new(proven)),
        (Ok(proven), Some(flaw)) => Verdict::DeadEnd(Box::new(proven), flaw),
        (Err(room), flaw) => Verdict::Unknown(flaw.unwrap_or(format!("the bot did not get through room {room}"))),
    })
}

/// Proves an eased dungeon. Its map is that of the `earlier` one, whose inputs still serve in most rooms.
pub(crate) fn prove_again(
    dungeon: Dungeon,
    earlier: Option<&ProvenDungeon>,
    progress: &Progress,
) -> Result<Option<ProvenDungeon>, Cancelled> {
    let mut known = vec![Vec::new()];
    if let Some(ProvenDungeon { dungeon, proof }) = earlier {
        let mut state = dungeon.start();
        for input in proof.inputs() {
            if let Some(room) = known.last_mut() {
                room.push(input);
            }
            known.extend(
                step(dungeon, &mut state, input)
                    .iter()
                    .filter(|event| matches!(event, Event::Entered(_)))
                    .map(|_| Vec::new()),
            );
        }
    }
    let map = Map::of(&dungeon);
    let Some(unlocking) = map.choices().winning else { return Ok(None) };
    Ok(play(&dungeon, &map.route(&unlocking), &known, progress)?
        .ok()
        .and_then(|proof| ProvenDungeon::new(dungeon, proof)))
}

/// Follows the route, with no death and no gold, trying any `known` inputs for each room first.
/// Otherwise says which room stopped the bot.
fn play(
    dungeon: &Dungeon,
    route: &[(usize, usize)],
    known: &[Vec<Input>],
    progress: &Progress,
) -> Result<Result<Proof, usize>, Cancelled> {
    let (mut state, mut proof, mut autopilot) = (dungeon.start(), Proof::default(), Autopilot::new(dungeon, false));
    for (index, exit) in route.iter().map(|step| Some(step.1)).chain([None]).enumerate() {
        autopilot.exit = exit;
        // A room that costs a heart is played again, looking further ahead, and the best try is kept.
        let mut best = known.get(index).and_then(|inputs| {
            let mut after = state.clone();
            let entered = inputs
                .iter()
                .flat_map(|&input| step(dungeon, &mut after, input))
                .filter(|event| matches!(event, Event::Entered(_) | Event::Won));
            (entered.collect::<Vec<_>>() == [exit.map_or(Event::Won, Event::Entered)]
                && (after.clock == 0 || exit.is_none()))
            .then(|| (after, inputs.clone()))
        });
        for horizon in HORIZONS {
            progress.check()?;
            if best.as_ref().is_some_and(|(after, _)| after.hero.hearts >= state.hero.hearts) {
                break;
            }
            let attempt = play_room(dungeon, &mut autopilot, state.clone(), horizon);
            best = best.into_iter().chain(attempt).rev().max_by_key(|(after, _)| after.hero.hearts);
        }
        let Some((after, inputs)) = best else { return Ok(Err(state.room)) };
        for input in inputs {
            proof.hold(input, 1);
        }
        state = after;
    }
    Ok(Ok(proof))
}

fn play_room(
    dungeon: &Dungeon,
    autopilot: &mut Autopilot,
    mut state: State,
    horizon: u32,
) -> Option<(State, Vec<Input>)> {
    let (room, mut inputs, mut chosen) = (state.room, Vec::new(), tactics::Move::default());
    for tick in 0..PATIENCE {
        if state.status == Status::Won || state.room != room {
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
