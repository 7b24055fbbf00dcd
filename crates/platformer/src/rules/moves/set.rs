//! A set of moves.

use serde::{Deserialize, Serialize};

use super::Move;

/// Some of the hero's moves. A file holds them as a list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(from = "Vec<Move>", into = "Vec<Move>")]
pub struct Moves(u8);

const _: () = assert!(Move::ALL.len() <= u8::BITS as usize);

impl Moves {
    /// No move.
    pub const NONE: Self = Self(0);
    /// Every move.
    pub const ALL: Self = Self(u8::MAX >> (u8::BITS as usize - Move::ALL.len()));

    /// Whether it has none.
    pub fn is_empty(&self) -> bool {
        *self == Self::NONE
    }

    /// Whether it has this one.
    pub fn has(self, one: Move) -> bool {
        self.0 >> one as u8 & 1 == 1
    }

    /// The same with one more.
    #[must_use]
    pub fn with(self, one: Move) -> Self {
        Self(self.0 | 1 << one as u8)
    }

    /// The same with one fewer.
    #[must_use]
    pub fn without(self, one: Move) -> Self {
        Self(self.0 & !(1 << one as u8))
    }

    /// Each, in the order of [`Move::ALL`].
    pub fn iter(self) -> impl Iterator<Item = Move> + Clone {
        Move::ALL.iter().copied().filter(move |&one| self.has(one))
    }

    /// A number that tells it from any other set.
    pub(crate) fn number(self) -> i32 {
        self.0.into()
    }
}

impl FromIterator<Move> for Moves {
    fn from_iter<I: IntoIterator<Item = Move>>(moves: I) -> Self {
        moves.into_iter().fold(Self::NONE, Self::with)
    }
}

impl From<Vec<Move>> for Moves {
    fn from(moves: Vec<Move>) -> Self {
        moves.into_iter().collect()
    }
}

impl From<Moves> for Vec<Move> {
    fn from(moves: Moves) -> Self {
        moves.iter().collect()
    }
}

/// Names with commas between them, or `all`, or `none`.
impl std::str::FromStr for Moves {
    type Err = upbeat_evolve::UnknownName;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.trim().to_ascii_lowercase().as_str() {
            "all" => Ok(Self::ALL),
            "none" | "" => Ok(Self::NONE),
            list => list.split(',').map(|name| name.trim().parse::<Move>()).collect(),
        }
    }
}
