//! An enemy's beat: to and fro along a line, turning on the beat. Several kinds are this, with a body of their own.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Handle, Parameter, Shuttle};

use super::behaviour::{EasingStep, Now};
use super::repertoire::SegmentGenes;
use crate::rules::tuning::TILE;

/// What each tile a beat of its speed adds to its challenge.
const SPEED: f64 = 0.3;
const SLOWEST: i32 = *Shuttle::BEATS.end();

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Patrol {
    /// The tiles that it goes from its own cell.
    pub length: i32,
    /// There and back.
    pub beats: i32,
    /// By how many beats it runs late.
    #[serde(default)]
    pub lag: i32,
}

impl Patrol {
    pub const USUAL: Self = Self { length: 4, beats: SLOWEST, lag: 0 };

    pub fn from_genes(genes: SegmentGenes) -> Self {
        Self { length: genes.by_heat([2, 3, 3, 4, 4]), beats: 2 * genes.beats(), lag: genes.lag }
    }

    pub fn parameters<'a>(length: &'a mut i32, beats: &'a mut i32, lag: &'a mut i32) -> Vec<Parameter<'a>> {
        vec![
            Parameter::new("length", length, 1..=8),
            Parameter::new("beats", beats, Shuttle::BEATS),
            Parameter::new("lag", lag, Shuttle::LAGS),
        ]
    }

    pub fn own_parameters(&mut self) -> Vec<Parameter<'_>> {
        Self::parameters(&mut self.length, &mut self.beats, &mut self.lag)
    }

    /// For one that goes to the right.
    pub fn handles(self) -> Vec<Handle> {
        vec![Handle::at(self.length, 0).across("length", 1)]
    }

    /// How far it is from its own cell.
    pub fn along(self, now: Now) -> i32 {
        let (phase, period) = (now.phase(self.beats, self.lag), now.beats(self.beats));
        2 * self.length * TILE * phase.min(period - phase) / period
    }

    pub fn is_going_out(self, now: Now) -> bool {
        2 * now.phase(self.beats, self.lag) < now.beats(self.beats)
    }

    /// The ticks since it last turned.
    pub fn since_turning(self, now: Now) -> i32 {
        now.phase(self.beats / 2, self.lag)
    }

    pub fn challenge(self) -> f64 {
        SPEED * f64::from(2 * self.length) / f64::from(self.beats)
    }

    /// It slows down, and then goes. The words are those for the first, the offer of the second, and those for that.
    pub fn ease(&mut self, [slower, offer, gone]: [&'static str; 3]) -> EasingStep {
        match std::mem::replace(&mut self.beats, SLOWEST) {
            SLOWEST => EasingStep::removed(offer, gone),
            _ => EasingStep::gentler(slower),
        }
    }
}
