//! A winning input sequence, and the type that cannot exist without one.

use std::fmt::Write;

use serde::{Deserialize, Serialize};

use crate::{Input, Level, Point, Stage, Status, step};

/// An hour and a half of play. A stored proof that claims more is refused before it is replayed.
const MAX_TICKS: u64 = 324_000;

/// Inputs, each with how many ticks it is held. Stored as words such as `12RJ`: ticks, then buttons.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Proof(Vec<(Input, u32)>);

/// A level, with inputs that have been replayed from its start and seen to win.
#[derive(Clone, Debug)]
pub struct ProvenLevel {
    stage: Stage,
    proof: Proof,
}

impl Proof {
    /// Holds an input for some more ticks.
    pub(crate) fn hold(&mut self, input: Input, ticks: u32) {
        match self.0.last_mut() {
            Some((last, held)) if *last == input => *held += ticks,
            _ => self.0.push((Input { pickups: 0, ..input }, ticks)),
        }
    }

    /// The input of each tick.
    pub fn inputs(&self) -> impl Iterator<Item = Input> + '_ {
        self.0.iter().flat_map(|&(input, ticks)| std::iter::repeat_n(input, ticks as usize))
    }
}

impl ProvenLevel {
    /// Replays the proof from the start. This is the only way to a proven level.
    pub fn new(stage: Stage, proof: Proof) -> Option<Self> {
        let mut state = stage.start();
        proof.inputs().for_each(|input| drop(step(&stage, &mut state, input)));
        (state.status == Status::Won).then_some(Self { stage, proof })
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

fn buttons(input: &mut Input) -> [(char, &mut bool); 6] {
    let Input { left, right, down, jump, run, fire, .. } = input;
    [('L', left), ('R', right), ('D', down), ('J', jump), ('S', run), ('F', fire)]
}

impl From<Proof> for String {
    fn from(proof: Proof) -> String {
        let mut text = String::new();
        for (mut input, ticks) in proof.0 {
            let held: String = buttons(&mut input).iter().filter(|button| *button.1).map(|button| button.0).collect();
            let _ = write!(text, "{ticks}{held} ");
        }
        text.trim_end().to_owned()
    }
}

impl TryFrom<String> for Proof {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let (mut proof, mut total) = (Self::default(), 0);
        for word in text.split_whitespace() {
            let bad = || format!("{word:?} in the proof is not a count of ticks followed by buttons from LRDJSF");
            let (ticks, held) = word.split_at(word.find(|symbol: char| !symbol.is_ascii_digit()).unwrap_or(word.len()));
            let (ticks, mut input) = (ticks.parse::<u32>().map_err(|_| bad())?, Input::default());
            for letter in held.chars() {
                *buttons(&mut input).into_iter().find(|button| button.0 == letter).ok_or_else(bad)?.1 = true;
            }
            total += u64::from(ticks);
            if total > MAX_TICKS {
                return Err(format!("the proof is longer than the limit of {MAX_TICKS} ticks"));
            }
            proof.hold(input, ticks);
        }
        Ok(proof)
    }
}
