//! Tier 2 constraints on how many of something a level holds.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// A limit on a count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Bound {
    /// This many.
    Exactly(u32),
    /// This many or more.
    AtLeast(u32),
    /// This many or fewer.
    AtMost(u32),
}

/// A limit on the count of one kind of thing, written as `hole=0`, `pipe>=3` or `cannon<=1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Requirement<K> {
    /// What is counted.
    pub kind: K,
    /// How many there must be.
    pub bound: Bound,
}

/// Text that is no requirement.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RequirementError {
    /// Not of the form `name=count`.
    #[error("{0:?} is not a requirement; write a name, then =, >= or <=, then a whole number, as in pipe>=3")]
    Syntax(String),
    /// The name is not one that can be counted.
    #[error("{0}")]
    Kind(String),
}

impl Bound {
    /// The smallest count allowed.
    pub fn least(self) -> u32 {
        match self {
            Self::Exactly(n) | Self::AtLeast(n) => n,
            Self::AtMost(_) => 0,
        }
    }

    /// The largest count allowed.
    pub fn most(self) -> u32 {
        match self {
            Self::Exactly(n) | Self::AtMost(n) => n,
            Self::AtLeast(_) => u32::MAX,
        }
    }

    /// The shortfall or the excess, never negative. (The paper prints these with their signs swapped.)
    pub fn penalty(self, count: u32) -> u32 {
        self.least().saturating_sub(count) + count.saturating_sub(self.most())
    }
}

/// Two requirements that no level can meet together. `within(a, b)` says that every `a` also counts as a `b`.
pub fn contradiction<K: Copy + Eq>(
    requirements: &[Requirement<K>],
    within: impl Fn(K, K) -> bool,
) -> Option<[Requirement<K>; 2]> {
    let mut pairs = requirements.iter().flat_map(|&a| requirements.iter().map(move |&b| [a, b]));
    pairs.find(|[a, b]| (a.kind == b.kind || within(a.kind, b.kind)) && a.bound.least() > b.bound.most())
}

impl<K: FromStr<Err: fmt::Display>> FromStr for Requirement<K> {
    type Err = RequirementError;

    fn from_str(text: &str) -> Result<Self, RequirementError> {
        let syntax = || RequirementError::Syntax(text.to_owned());
        let (name, count) = text.split_once('=').ok_or_else(syntax)?;
        let count = count.trim().parse().map_err(|_| syntax())?;
        let (name, bound) = match (name.strip_suffix('>'), name.strip_suffix('<')) {
            (Some(name), _) => (name, Bound::AtLeast(count)),
            (_, Some(name)) => (name, Bound::AtMost(count)),
            _ => (name, Bound::Exactly(count)),
        };
        let kind = name.trim().parse().map_err(|error: K::Err| RequirementError::Kind(error.to_string()))?;
        Ok(Self { kind, bound })
    }
}

impl<K: fmt::Display> fmt::Display for Requirement<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.bound {
            Bound::Exactly(n) => write!(f, "{}={n}", self.kind),
            Bound::AtLeast(n) => write!(f, "{}>={n}", self.kind),
            Bound::AtMost(n) => write!(f, "{}<={n}", self.kind),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_penalty_is_the_shortfall_or_the_excess() {
        let penalties = |bound: Bound| [1, 3, 6].map(|count| bound.penalty(count));
        assert_eq!(penalties(Bound::Exactly(3)), [2, 0, 3]);
        assert_eq!(penalties(Bound::AtLeast(3)), [2, 0, 0]);
        assert_eq!(penalties(Bound::AtMost(3)), [0, 0, 3]);
    }

    #[test]
    fn requirements_read_as_they_print() {
        for text in ["a=0", "a>=3", "a<=12"] {
            assert_eq!(text.parse::<Requirement<char>>().unwrap().to_string(), text);
        }
        for text in ["a", "a>3", "a=-1", "ab=1"] {
            assert!(text.parse::<Requirement<char>>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_part_cannot_outnumber_its_whole() {
        let both: Vec<Requirement<char>> = ["a>=3", "b<=2"].iter().map(|text| text.parse().unwrap()).collect();
        assert!(contradiction(&both, |_, _| false).is_none());
        assert!(contradiction(&both, |a, b| (a, b) == ('a', 'b')).is_some());
    }
}
