//! The generators of both modes, as one type.

use std::fmt;
use std::str::FromStr;

use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::Mode;

/// A way of generating levels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// One of the platformer's.
    Platformer(platformer::Method),
    /// One of the dungeon's.
    Dungeon(dungeon::Method),
}

impl Method {
    /// Every one, the platformer's first.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::with_names().map(|(method, _)| method)
    }

    fn with_names() -> impl Iterator<Item = (Self, &'static str)> + Clone {
        let side = platformer::Method::ALL.iter().map(|&(method, name)| (Self::Platformer(method), name));
        side.chain(dungeon::Method::ALL.iter().map(|&(method, name)| (Self::Dungeon(method), name)))
    }

    /// As in `--method`.
    pub fn name(self) -> &'static str {
        Self::with_names().find(|&(method, _)| method == self).map_or("", |(_, name)| name)
    }

    /// Whether its levels may change in any release, so that they have no code.
    pub fn is_living(self) -> bool {
        self == Self::Platformer(platformer::Method::Expedition)
    }

    /// The mode whose levels it makes.
    pub fn mode(self) -> Mode {
        match self {
            Self::Platformer(_) => Mode::Platformer,
            Self::Dungeon(_) => Mode::Dungeon,
        }
    }
}

impl Mode {
    /// The method of the game's menus and of its daily levels.
    pub fn featured_method(self) -> Method {
        match self {
            Self::Platformer => Method::Platformer(platformer::Method::Expedition),
            Self::Dungeon => Method::Dungeon(dungeon::Method::Quest),
        }
    }

    /// The method of the journey.
    pub fn journey_method(self) -> Method {
        match self {
            Self::Platformer => Method::Platformer(platformer::Method::Adventure),
            Self::Dungeon => Method::Dungeon(dungeon::Method::Quest),
        }
    }

    /// Those of its methods whose levels never change. A code holds its method's place in this list.
    pub fn fixed_methods(self) -> Vec<Method> {
        self.methods().into_iter().filter(|method| !method.is_living()).collect()
    }

    /// Its methods, the lab's default first.
    pub fn methods(self) -> Vec<Method> {
        Method::all().filter(|method| method.mode() == self).collect()
    }
}

impl FromStr for Method {
    type Err = upbeat_evolve::UnknownName;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        upbeat_evolve::by_name(text, Self::with_names())
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
