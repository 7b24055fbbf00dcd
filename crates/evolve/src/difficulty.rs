//! The difficulty M, and its course along a level.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// M: the challenge that one rhythm group should hold, from 1 to 12 in tenths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "f64", into = "f64")]
pub struct Difficulty(u8);

/// How M changes along a level.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Curve {
    /// M throughout.
    #[default]
    Flat,
    /// From half of M to one and a half times M.
    Rising,
    /// Half of M at both ends, and one and a half times M in the middle.
    Peak,
    /// These values, evenly spaced from start to finish.
    Values(Vec<Difficulty>),
}

/// The challenge wanted of a group at each point of a level: straight lines between evenly spaced values.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Target(Vec<f64>);

/// Text or a number that is no difficulty.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DifficultyError {
    /// Not a number from 1 to 12.
    #[error("M must be a number from 1 to 12, not {0:?}")]
    OutOfRange(String),
    /// Neither a named curve nor a list.
    #[error("a curve is flat, rising, peak, or values of M from 1 to 12 such as 2,8,4; not {0:?}")]
    UnknownCurve(String),
}

impl Difficulty {
    /// The lowest M.
    pub const MIN: Self = Self(10);
    /// The highest M.
    pub const MAX: Self = Self(120);
    const STOPS: [(u8, &str); 5] = [(20, "Gentle"), (40, "Steady"), (60, "Classic"), (90, "Fierce"), (120, "Brutal")];

    /// The difficulty nearest to any number.
    pub fn nearest(m: f64) -> Self {
        Self(((m * 10.0).round() as u8).clamp(Self::MIN.0, Self::MAX.0))
    }

    /// M as a number.
    pub fn get(self) -> f64 {
        f64::from(self.0) / 10.0
    }

    /// The name of this M, if it is one of the five stops.
    pub fn stop(self) -> Option<&'static str> {
        Self::STOPS.iter().find(|stop| stop.0 == self.0).map(|stop| stop.1)
    }
}

impl TryFrom<f64> for Difficulty {
    type Error = DifficultyError;

    fn try_from(m: f64) -> Result<Self, DifficultyError> {
        if (1.0..=12.0).contains(&m) { Ok(Self::nearest(m)) } else { Err(DifficultyError::OutOfRange(m.to_string())) }
    }
}

impl From<Difficulty> for f64 {
    fn from(m: Difficulty) -> f64 {
        m.get()
    }
}

impl FromStr for Difficulty {
    type Err = DifficultyError;

    fn from_str(text: &str) -> Result<Self, DifficultyError> {
        text.trim().parse::<f64>().map_err(|_| DifficultyError::OutOfRange(text.to_owned()))?.try_into()
    }
}

impl fmt::Display for Difficulty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

impl Curve {
    /// The course that this curve takes around `m`.
    pub fn target(&self, m: Difficulty) -> Target {
        let scaled = |shares: &[f64]| Target(shares.iter().map(|share| (share * m.get()).clamp(1.0, 12.0)).collect());
        match self {
            Self::Flat => Target::constant(m.get()),
            Self::Rising => scaled(&[0.5, 1.5]),
            Self::Peak => scaled(&[0.5, 0.7, 1.5, 1.5, 0.7, 0.5]),
            Self::Values(values) if values.is_empty() => Target::constant(m.get()),
            Self::Values(values) => Target(values.iter().map(|m| m.get()).collect()),
        }
    }
}

impl FromStr for Curve {
    type Err = DifficultyError;

    fn from_str(text: &str) -> Result<Self, DifficultyError> {
        Ok(match text.trim().to_ascii_lowercase().as_str() {
            "flat" => Self::Flat,
            "rising" => Self::Rising,
            "peak" => Self::Peak,
            list => {
                let values: Result<_, _> = list.split(',').map(str::parse).collect();
                Self::Values(values.map_err(|_| DifficultyError::UnknownCurve(text.to_owned()))?)
            }
        })
    }
}

impl Target {
    /// The same M everywhere.
    pub fn constant(m: f64) -> Self {
        Self(vec![m])
    }

    /// Samples `m`, a function of the share of the level passed, at `steps + 1` points.
    pub fn sampled(steps: usize, m: impl Fn(f64) -> f64) -> Self {
        Self((0..=steps).map(|step| m(step as f64 / steps.max(1) as f64)).collect())
    }

    /// The same course, times a factor, but never below M 1.
    pub fn scaled(&self, factor: f64) -> Self {
        Self(self.0.iter().map(|m| (m * factor).max(m.min(1.0))).collect())
    }

    /// M at a share of the way from start (0) to finish (1).
    pub fn at(&self, share: f64) -> f64 {
        let last = self.0.len() - 1;
        let place = share.clamp(0.0, 1.0) * last as f64;
        let before = (place as usize).min(last);
        match self.0.get(before + 1) {
            Some(next) => self.0[before] + (next - self.0[before]) * (place - before as f64),
            None => self.0[before],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_one_to_twelve_is_a_difficulty() {
        for bad in ["0", "NaN", "12.1", "-3", "inf", "six", ""] {
            assert!(bad.parse::<Difficulty>().is_err(), "{bad}");
        }
        assert_eq!("6.5".parse::<Difficulty>().unwrap().to_string(), "6.5");
        assert_eq!("9".parse::<Difficulty>().unwrap().stop(), Some("Fierce"));
    }

    #[test]
    fn a_list_is_joined_by_straight_lines() {
        let target = "2, 8,4".parse::<Curve>().unwrap().target(Difficulty::MIN);
        assert_eq!([0.0, 0.25, 0.5, 1.0].map(|share| target.at(share)), [2.0, 5.0, 8.0, 4.0]);
    }
}
