//! A request for a level of either mode.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Difficulty, Progress};
use upbeat_platformer as platformer;

use crate::{Content, Document, Origin, Proven};

/// Upbeat's games.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mode {
    /// Seen from the side.
    Platformer,
}

/// All that decides a level.
#[derive(Clone, Debug, PartialEq)]
pub enum Order {
    /// For the platformer.
    Platformer(platformer::Request),
}

/// A generated level, both as it is saved and as it is played.
#[derive(Clone, Debug)]
pub struct Made {
    /// For saving.
    pub document: Document,
    /// For playing.
    pub proven: Proven,
}

/// Why an order gave no level.
pub use platformer::GenerateError as MakeError;

impl Order {
    /// The mode's default level for a seed and an M.
    pub fn new(mode: Mode, seed: u64, m: Difficulty) -> Self {
        match mode {
            Mode::Platformer => Self::Platformer(platformer::Request::new(seed, m)),
        }
    }

    /// Evolves and proves the level.
    pub fn make(&self, progress: &Progress) -> Result<Made, MakeError> {
        let (content, proven) = match self {
            Self::Platformer(request) => {
                let platformer::Generated { proven, genome, .. } = platformer::generate(request, progress)?;
                let (level, proof) = (proven.level().clone(), Some(proven.proof().clone()));
                let origin = Some(Origin { request: request.clone(), genome });
                (Content::Platformer { level, origin, proof }, Proven::Platformer(proven))
            }
        };
        Ok(Made { document: Document { title: None, content }, proven })
    }

    /// Which game it is for.
    pub fn mode(&self) -> Mode {
        match self {
            Self::Platformer(_) => Mode::Platformer,
        }
    }

    /// Its seed.
    pub fn seed(&self) -> u64 {
        match self {
            Self::Platformer(request) => request.seed,
        }
    }

    /// Its difficulty.
    pub fn m(&self) -> Difficulty {
        match self {
            Self::Platformer(request) => request.m,
        }
    }

    /// The same order with another seed and difficulty.
    pub fn with(mut self, seed: u64, m: Difficulty) -> Self {
        match &mut self {
            Self::Platformer(request) => (request.seed, request.m) = (seed, m),
        }
        self
    }
}

impl FromStr for Mode {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.to_ascii_lowercase().as_str() {
            "platformer" => Ok(Self::Platformer),
            _ => Err("the modes are platformer and dungeon".to_owned()),
        }
    }
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Platformer => "platformer",
        })
    }
}
