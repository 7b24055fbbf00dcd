//! Proof that a dungeon has no dead end, and a bot that wins it.
//!
//! `ways` finds the route and any dead end, by searching the `chart` that `dungeon_chart` derives from the built rooms.
//! `puzzles` solves single rooms, and `bot` plays the route to a win.

pub(crate) mod areas;
pub(crate) mod autopilot;
mod bot;
pub(crate) mod chart;
mod dead_ends;
mod demonstration;
pub(crate) mod dungeon_chart;
mod greedy_search;
mod midway;
pub(crate) mod puzzles;
pub(crate) mod route;
mod side_walks;
pub(crate) mod tactics;
pub(crate) mod ways;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use upbeat_evolve::{Cancelled, Progress, Recording};

use self::bot::RoomInputs;
pub use self::demonstration::demonstrate;
use self::ways::{Ways, Winnability};
use crate::{Dungeon, Input, Point, Status, step};

/// Inputs that win a dungeon.
pub type Proof = Recording<Input>;

/// A dungeon, with inputs that have been replayed from its start and seen to win.
#[derive(Clone, Debug)]
pub struct ProvenDungeon {
    dungeon: Dungeon,
    proof: Proof,
    is_complete: bool,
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

impl Serialize for ProvenDungeon {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.dungeon, &self.proof).serialize(serializer)
    }
}

/// The proof is replayed.
impl<'de> Deserialize<'de> for ProvenDungeon {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let (dungeon, proof) = Deserialize::deserialize(source)?;
        Self::new(dungeon, proof).ok_or_else(|| D::Error::custom("the proof does not win the dungeon"))
    }
}

impl ProvenDungeon {
    /// Replays the proof from the start. This is the only way to a proven dungeon. A run that takes a charm is refused.
    pub fn new(dungeon: Dungeon, proof: Proof) -> Option<Self> {
        let mut state = dungeon.start();
        proof.inputs().for_each(|input| drop(step(&dungeon, &mut state, input)));
        let is_complete = dungeon.has_every_secret(&state);
        (state.status == Status::Won && state.charms().is_empty()).then_some(Self { dungeon, proof, is_complete })
    }

    /// Whether the proof opens every hoard.
    pub fn is_complete(&self) -> bool {
        self.is_complete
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

/// The verdict by ways that the caller has found, along whose route the bot plays unless a `known` proof wins.
pub(crate) fn check_along(
    dungeon: &Dungeon,
    ways: &Ways,
    known: Option<&Proof>,
    progress: &Progress,
) -> Result<Verdict, Cancelled> {
    Ok(examine(dungeon, ways, known, progress)?.0)
}

/// A win that also opens every hoard, if the bot finds one.
pub fn prove_complete(dungeon: &Dungeon, progress: &Progress) -> Result<Option<ProvenDungeon>, Cancelled> {
    complete(dungeon, &Ways::of(dungeon), &RoomInputs::default(), progress)
}

/// A verdict and, for a dungeon that is simply winnable, a second win that opens every hoard.
pub(crate) fn check_whole(
    dungeon: &Dungeon,
    progress: &Progress,
) -> Result<(Verdict, Option<ProvenDungeon>), Cancelled> {
    let ways = Ways::of(dungeon);
    let (verdict, run) = examine(dungeon, &ways, None, progress)?;
    let is_sound = matches!(verdict, Verdict::Winnable(_));
    Ok((verdict, if is_sound { complete(dungeon, &ways, &run, progress)? } else { None }))
}

fn complete(
    dungeon: &Dungeon,
    ways: &Ways,
    known: &RoomInputs,
    progress: &Progress,
) -> Result<Option<ProvenDungeon>, Cancelled> {
    let Some(tour) = &ways.tour else { return Ok(None) };
    let run = bot::play(dungeon, tour, known, progress)?.ok();
    Ok(run.and_then(|run| ProvenDungeon::new(dungeon.clone(), run.proof())).filter(ProvenDungeon::is_complete))
}

fn examine(
    dungeon: &Dungeon,
    ways: &Ways,
    known: Option<&Proof>,
    progress: &Progress,
) -> Result<(Verdict, RoomInputs), Cancelled> {
    let mut run = RoomInputs::default();
    let replayed = known.and_then(|proof| ProvenDungeon::new(dungeon.clone(), proof.clone()));
    let mut flaw = match (&ways.winnability, &replayed) {
        (Winnability::Open(flaw), _) => flaw.clone(),
        (Winnability::Unknown(why), Some(_)) => Some(format!("none could be ruled out, as {why}")),
        (Winnability::Unknown(why), _) => return Ok((Verdict::Unknown(why.clone()), run)),
        (Winnability::Shut(why), _) => return Ok((Verdict::Unwinnable(why.clone()), run)),
    };
    for index in 0..dungeon.rooms().len() {
        progress.check()?;
        flaw = flaw.or_else(|| puzzles::flaw_in(dungeon, index).map(|flaw| format!("room {index} {flaw}")));
    }
    let proven = match replayed {
        Some(proven) => Ok(proven),
        None => bot::play(dungeon, &ways.route, &RoomInputs::default(), progress)?.and_then(|played| {
            run = played;
            ProvenDungeon::new(dungeon.clone(), run.proof()).ok_or(0)
        }),
    };
    let verdict = match (proven, flaw) {
        (Ok(proven), None) => Verdict::Winnable(Box::new(proven)),
        (Ok(proven), Some(flaw)) => Verdict::DeadEnd(Box::new(proven), flaw),
        (Err(room), flaw) => Verdict::Unknown(flaw.unwrap_or(format!("the bot did not get through room {room}"))),
    };
    Ok((verdict, run))
}

/// Proves an eased dungeon. Its map is that of the `earlier` one, whose inputs still serve in most rooms.
pub(crate) fn prove_again(
    dungeon: Dungeon,
    ways: &Ways,
    earlier: Option<&ProvenDungeon>,
    progress: &Progress,
) -> Result<Option<ProvenDungeon>, Cancelled> {
    let known = earlier.map_or_else(RoomInputs::default, RoomInputs::of);
    if !matches!(ways.winnability, Winnability::Open(_)) {
        return Ok(None);
    }
    Ok(bot::play(&dungeon, &ways.route, &known, progress)?
        .ok()
        .and_then(|run| ProvenDungeon::new(dungeon, run.proof())))
}
