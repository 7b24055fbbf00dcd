//! How good a simulated player is. These figures are assumed. The platformer's players take their reaction from here,
//! and their proportions, and have habits that are fitted to people.

use std::str::FromStr;

use crate::{Dice, UnknownName, by_name};

/// One action in ten is a lapse, mistimed four times as badly.
const LAPSE: (f64, f64) = (0.1, 4.0);

/// The three simulated players.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Skill {
    Novice,
    Average,
    Expert,
}

impl Skill {
    /// From worst to best.
    pub const ALL: [Self; 3] = [Self::Novice, Self::Average, Self::Expert];

    /// Its name in commands.
    pub fn name(self) -> &'static str {
        match self {
            Self::Novice => "novice",
            Self::Average => "average",
            Self::Expert => "expert",
        }
    }

    /// Ticks before something new is acted on: 400, 300 and 200 ms.
    pub fn reaction(self) -> u32 {
        match self {
            Self::Novice => 24,
            Self::Average => 18,
            Self::Expert => 12,
        }
    }

    /// The usual error of timing, in ticks: a standard deviation of 58, 38 and 22 ms.
    pub fn deviation(self) -> f64 {
        match self {
            Self::Novice => 3.5,
            Self::Average => 2.3,
            Self::Expert => 1.3,
        }
    }

    /// How far it looks ahead, in ticks.
    pub fn foresight(self) -> u32 {
        match self {
            Self::Novice => 32,
            Self::Average => 42,
            Self::Expert => 52,
        }
    }

    /// By how many ticks one action or one judgement is off.
    pub fn error(self, dice: &mut Dice) -> i32 {
        (dice.gaussian() * self.deviation() * if dice.chance(LAPSE.0) { LAPSE.1 } else { 1.0 }).round() as i32
    }
}

impl FromStr for Skill {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(text, Self::ALL.into_iter().map(|skill| (skill, skill.name())))
    }
}
