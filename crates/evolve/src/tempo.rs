//! The beat that a level's devices and its music share.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

const TICKS_A_BEAT: RangeInclusive<u32> = 20..=40;

/// A whole number of ticks a beat.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub struct Tempo(u32);

impl Tempo {
    /// The beats after which every periodic device is back where it began.
    pub const CYCLE: u32 = 16;

    /// The tempo that is nearest to so many ticks a beat.
    pub fn nearest(ticks: u32) -> Self {
        Self(ticks.clamp(*TICKS_A_BEAT.start(), *TICKS_A_BEAT.end()))
    }

    /// The ticks in some beats.
    pub fn ticks(self, beats: i32) -> i32 {
        self.0 as i32 * beats
    }

    /// How many ticks into its period of so many beats something is, if it runs `lag` beats late.
    pub fn phase(self, tick: u32, period: i32, lag: i32) -> i32 {
        (i64::from(tick) - i64::from(self.ticks(lag))).rem_euclid(self.ticks(period).into()) as i32
    }

    /// Whether it is the tempo of a level that names none.
    pub fn is_default(&self) -> bool {
        *self == Self::default()
    }
}

impl Default for Tempo {
    /// 144 beats a minute.
    fn default() -> Self {
        Self(25)
    }
}

impl TryFrom<u32> for Tempo {
    type Error = String;

    fn try_from(ticks: u32) -> Result<Self, String> {
        let (least, most) = TICKS_A_BEAT.into_inner();
        let fault = || format!("the tempo is {ticks} ticks a beat, and must be from {least} to {most}");
        TICKS_A_BEAT.contains(&ticks).then_some(Self(ticks)).ok_or_else(fault)
    }
}

impl From<Tempo> for u32 {
    fn from(tempo: Tempo) -> Self {
        tempo.0
    }
}
