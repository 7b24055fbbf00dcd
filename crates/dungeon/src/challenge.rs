//! Challenge along the route that a player must really take, with rooms for time. One plain chaser is 1.

use upbeat_evolve::{FunModel, Impulse};

use crate::rules::tuning::MERCIFUL;
use crate::{Kind, Room, Species};

/// One room without much challenge is a rest.
pub const MODEL: FunModel = FunModel { window: 1.0, rest_share: 0.25 };
/// What an elite adds to its kind.
pub(crate) const ELITE: f64 = 1.0;

impl Species {
    /// The challenge of a plain one.
    pub(crate) fn challenge(self) -> f64 {
        match self {
            Self::Chaser | Self::Flier => 1.0,
            Self::Shooter | Self::Charger | Self::Guard => 1.5,
        }
    }
}

impl Kind {
    pub(crate) fn challenge(self) -> f64 {
        match self {
            Self::Monster { species, elite } => species.challenge() + if elite { ELITE } else { 0.0 },
            Self::Boss { might } => might.into(),
            _ => 0.0,
        }
    }
}

impl Room {
    /// Its monsters' and devices' challenge, and its traps' tempo. Calm takes from all, and leaves none where nothing can kill.
    pub fn challenge(&self) -> f64 {
        let traps = if self.is_trapped() { self.tempo.into() } else { 0.0 };
        let share = 1.0 - f64::from(self.calm.min(MERCIFUL)) / f64::from(MERCIFUL);
        let devices = self.devices.iter().fold(traps, |sum, device| sum + device.challenge());
        share * self.things.iter().fold(devices, |sum, thing| sum + thing.kind.challenge())
    }
}

/// A room's challenge counts on the first visit only.
pub(crate) fn impulses(route: &[usize], challenge: impl Fn(usize) -> f64) -> Vec<Impulse> {
    let firsts = route.iter().enumerate().filter(|&(time, room)| !route[..time].contains(room));
    firsts
        .map(|(time, &room)| Impulse { at: time as f64, amount: challenge(room) })
        .filter(|impulse| impulse.amount > 0.0)
        .collect()
}

/// The share of a route's steps that lead into a room that it has been in.
pub(crate) fn backtracking(route: &[usize]) -> f64 {
    let again = route.iter().enumerate().filter(|&(time, room)| route[..time].contains(room)).count();
    again as f64 / route.len().saturating_sub(1).max(1) as f64
}
