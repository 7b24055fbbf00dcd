//! Whether a level of either mode can be won.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Cancelled, Progress};
use upbeat_platformer::Effort;
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::{Content, Document};

/// A level with inputs that have been seen to win it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[expect(clippy::large_enum_variant, reason = "few are held at a time")]
pub enum Proven {
    /// A platformer level.
    Platformer(platformer::ProvenLevel),
    /// A dungeon.
    Dungeon(dungeon::ProvenDungeon),
}

/// The answer of a search for a win.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// There is one.
    Winnable(Box<Proven>),
    /// There is one, but a player can also get stuck for good, in this way.
    DeadEnd(Box<Proven>, String),
    /// There is certainly none, for this reason.
    Unwinnable(String),
    /// None was found, but one may exist; this is how far the search got.
    Unknown(String),
}

impl Verdict {
    /// The level with its proof, if it has one.
    pub fn proven(&self) -> Option<&Proven> {
        match self {
            Self::Winnable(proven) | Self::DeadEnd(proven, _) => Some(proven),
            Self::Unwinnable(_) | Self::Unknown(_) => None,
        }
    }

    /// What is wrong, unless the level is simply winnable.
    pub fn fault(&self) -> Option<String> {
        match self {
            Self::Winnable(_) => None,
            Self::DeadEnd(_, how) => Some(format!("a player may come to a dead end: {how}")),
            Self::Unwinnable(why) | Self::Unknown(why) => Some(why.clone()),
        }
    }

    /// The word for it in the lab's output.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Winnable(_) | Self::DeadEnd(..) => "winnable",
            Self::Unwinnable(_) => "unwinnable",
            Self::Unknown(_) => "unknown",
        }
    }
}

impl Document {
    /// The level with its stored proof, if that wins.
    pub fn replayed(&self) -> Option<Proven> {
        match &self.content {
            Content::Platformer { level, proof, .. } => {
                platformer::ProvenLevel::new(platformer::Stage::new(level.clone()), proof.clone()?)
                    .map(Proven::Platformer)
            }
            Content::Dungeon { level, proof, .. } => {
                dungeon::ProvenDungeon::new(level.clone(), proof.clone()?).map(Proven::Dungeon)
            }
        }
    }

    /// Whether a replayed run also takes every collectible; none if the level has none. If the run that is known does
    /// not, one that a person could play is searched for.
    pub fn is_complete(&self, known: Option<&Proven>, progress: &Progress) -> Result<Option<bool>, Cancelled> {
        if let Content::Dungeon { level, .. } = &self.content {
            return Ok(match known {
                _ if level.secrets() == 0 => None,
                Some(Proven::Dungeon(proven)) => {
                    Some(proven.is_complete() || dungeon::prove_complete(level, progress)?.is_some())
                }
                _ => Some(false),
            });
        }
        if self.platformer().is_none_or(|level| level.notes().next().is_none()) {
            return Ok(None);
        }
        let Some(Proven::Platformer(proven)) = known else { return Ok(Some(false)) };
        Ok(Some(proven.is_complete() || platformer::prove_complete(proven.stage().clone(), progress)?.is_some()))
    }

    /// This document with its level and proof replaced by another version's.
    pub fn holding(mut self, proven: &Proven) -> Self {
        match (&mut self.content, proven) {
            (Content::Platformer { level, proof, .. }, Proven::Platformer(new)) => {
                (*level, *proof) = (new.level().clone(), Some(new.proof().clone()))
            }
            (Content::Dungeon { level, proof, .. }, Proven::Dungeon(new)) => {
                (*level, *proof) = (new.dungeon().clone(), Some(new.proof().clone()))
            }
            _ => {}
        }
        self
    }

    /// Replays the stored proof and, if there is none or it does not win, searches for one.
    pub fn check(&self, progress: &Progress) -> Result<Verdict, Cancelled> {
        self.check_with(Effort::Quick, progress)
    }

    /// Like [`Document::check`], with a chosen length of time for a platformer level.
    pub fn check_with(&self, effort: Effort, progress: &Progress) -> Result<Verdict, Cancelled> {
        match &self.content {
            Content::Dungeon { level, proof, .. } => dungeon::check(level, proof.as_ref(), progress).map(Verdict::from),
            Content::Platformer { level, .. } => match self.replayed() {
                Some(proven) => Ok(Verdict::Winnable(Box::new(proven))),
                None => {
                    platformer::check_with(platformer::Stage::new(level.clone()), effort, progress).map(Verdict::from)
                }
            },
        }
    }
}

impl From<dungeon::Verdict> for Verdict {
    fn from(verdict: dungeon::Verdict) -> Self {
        match verdict {
            dungeon::Verdict::Winnable(proven) => Self::Winnable(Box::new(Proven::Dungeon(*proven))),
            dungeon::Verdict::DeadEnd(proven, how) => Self::DeadEnd(Box::new(Proven::Dungeon(*proven)), how),
            dungeon::Verdict::Unwinnable(why) => Self::Unwinnable(why),
            dungeon::Verdict::Unknown(why) => Self::Unknown(why),
        }
    }
}

impl From<platformer::Verdict> for Verdict {
    fn from(verdict: platformer::Verdict) -> Self {
        let stuck =
            |at: platformer::Point| format!("no way on from column {}, row {}", at.cell().x + 1, at.cell().y + 1);
        match verdict {
            platformer::Verdict::Winnable(proven) => Self::Winnable(Box::new(Proven::Platformer(*proven))),
            platformer::Verdict::Unwinnable(at) => Self::Unwinnable(stuck(at)),
            platformer::Verdict::Unknown(at) => Self::Unknown(format!("the search found {}", stuck(at))),
        }
    }
}
