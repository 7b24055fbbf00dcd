//! Whether a level of either mode can be won.

use upbeat_evolve::{Cancelled, Progress};
use upbeat_platformer as platformer;

use crate::{Content, Document};

/// A level with inputs that have been seen to win it.
#[derive(Clone, Debug)]
pub enum Proven {
    /// A platformer level.
    Platformer(platformer::ProvenLevel),
}

/// The answer of a search for a win.
#[derive(Clone, Debug)]
pub enum Verdict {
    /// There is one.
    Winnable(Box<Proven>),
    /// There is certainly none, for this reason.
    Unwinnable(String),
    /// None was found, but one may exist; this is how far the search got.
    Unknown(String),
}

impl Verdict {
    /// The word for it in the lab's output.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Winnable(_) => "winnable",
            Self::Unwinnable(_) => "unwinnable",
            Self::Unknown(_) => "unknown",
        }
    }
}

impl Document {
    /// Replays the stored proof and, if there is none or it does not win, searches for one.
    pub fn check(&self, progress: &Progress) -> Result<Verdict, Cancelled> {
        let won = |proven| Verdict::Winnable(Box::new(proven));
        match &self.content {
            Content::Platformer { level, proof, .. } => {
                let stage = platformer::Stage::new(level.clone());
                if let Some(proven) = proof.clone().and_then(|proof| platformer::ProvenLevel::new(stage.clone(), proof))
                {
                    return Ok(won(Proven::Platformer(proven)));
                }
                let stuck = |at: platformer::Point| {
                    format!("no way on from column {}, row {}", at.cell().x + 1, at.cell().y + 1)
                };
                Ok(match platformer::check(stage, progress)? {
                    platformer::Verdict::Winnable(proven) => won(Proven::Platformer(*proven)),
                    platformer::Verdict::Unwinnable(at) => Verdict::Unwinnable(stuck(at)),
                    platformer::Verdict::Unknown(at) => Verdict::Unknown(format!("the search found {}", stuck(at))),
                })
            }
        }
    }
}
