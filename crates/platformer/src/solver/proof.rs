//! A winning input sequence, and the type that cannot exist without one.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use upbeat_evolve::{Buttons, Recording};

use crate::{Event, Input, Level, Move, Point, Stage, Status, step};

/// Inputs that win a level.
pub type Proof = Recording<Input>;

/// A level, with inputs that have been replayed from its start and seen to win.
#[derive(Clone, Debug)]
pub struct ProvenLevel {
    stage: Stage,
    proof: Proof,
    is_complete: bool,
}

impl ProvenLevel {
    /// Replays the proof from the start. This is the only way to a proven level.
    pub fn new(stage: Stage, proof: Proof) -> Option<Self> {
        let mut state = stage.start();
        proof.inputs().for_each(|input| drop(step(&stage, &mut state, input)));
        let is_complete = stage.level().notes().all(|note| state.is_gone(note));
        (state.status == Status::Won).then_some(Self { stage, proof, is_complete })
    }

    /// Whether the proof takes every note that the level has.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// The level, ready to play.
    pub fn stage(&self) -> &Stage {
        &self.stage
    }

    /// The level.
    pub fn level(&self) -> &Level {
        self.stage.level()
    }

    /// The winning inputs.
    pub fn proof(&self) -> &Proof {
        &self.proof
    }

    /// Each move that the proof makes, and where.
    pub fn moves_made(&self) -> Vec<(Move, Point)> {
        let (mut state, mut made) = (self.stage.start(), Vec::new());
        for input in self.proof.inputs() {
            let moves = step(&self.stage, &mut state, input).into_iter().filter_map(|event| match event {
                Event::Moved(one) => Some((one, state.hero.body.feet())),
                _ => None,
            });
            made.extend(moves);
        }
        made
    }

    /// Whether the proof spans 45 rows, or goes left for a quarter of its sideways travel.
    pub fn winds(&self) -> bool {
        const ROWS: i32 = 45;
        let cells: Vec<_> = self.path().into_iter().map(Point::cell).collect();
        let rows = cells.iter().map(|at| at.y);
        let steps = cells.windows(2).map(|pair| pair[1].x - pair[0].x);
        let (left, sideways) = steps.fold((0, 0), |(left, all), step| (left + (-step).max(0), all + step.abs()));
        rows.clone().max().unwrap_or(0) - rows.min().unwrap_or(0) >= ROWS || 4 * left >= sideways.max(1)
    }

    /// Where the hero's feet are after each tick of the proof.
    pub fn path(&self) -> Vec<Point> {
        let mut state = self.stage.start();
        let advance = |input| {
            step(&self.stage, &mut state, input);
            state.hero.body.feet()
        };
        self.proof.inputs().map(advance).collect()
    }
}

impl Serialize for ProvenLevel {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.level(), &self.proof).serialize(serializer)
    }
}

/// The proof is replayed.
impl<'de> Deserialize<'de> for ProvenLevel {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let (level, proof) = Deserialize::deserialize(source)?;
        Self::new(Stage::new(level), proof).ok_or_else(|| D::Error::custom("the proof does not win the level"))
    }
}

impl Buttons for Input {
    fn buttons(&mut self) -> impl Iterator<Item = (char, &mut bool)> {
        let Self { left, right, up, down, jump, run, fire, play, draws_coins, .. } = self;
        [
            ('L', left),
            ('R', right),
            ('U', up),
            ('D', down),
            ('J', jump),
            ('S', run),
            ('F', fire),
            ('P', play),
            ('G', draws_coins),
        ]
        .into_iter()
    }
}
