//! The rhythm method, which evolves a level one stretch at a time.

use upbeat_evolve::{Cancelled, Dice, GenerateError, Progress};

use super::dress::with_checkpoint;
use super::evolution::evolve;
use super::frame::HEIGHT;
use super::generated::{Generated, Watcher};
use super::joining::{EvolvedStretch, InStretches, Joined, Proofs, StretchRequest, in_stretches};
use super::request::Request;
use crate::prove;

struct Rhythm<'a>(Watcher<'a>);

pub(super) fn generate(request: &Request, progress: &Progress, watcher: Watcher) -> Result<Generated, GenerateError> {
    in_stretches(&Rhythm(watcher), request, &mut Dice::new(request.seed, "platformer"), progress)
}

impl InStretches for Rhythm<'_> {
    const ROWS: i32 = HEIGHT;

    fn evolve(
        &self,
        share: &StretchRequest,
        dice: &mut Dice,
        progress: &Progress,
    ) -> Result<EvolvedStretch, GenerateError> {
        evolve(share.spec, dice, progress, share.done, self.0).map(|made| EvolvedStretch { made, rests: Vec::new() })
    }

    fn prove(&self, joined: Joined, _: bool, progress: &Progress) -> Result<Proofs, Cancelled> {
        Ok(prove(with_checkpoint(joined.level), progress)?.map(|proven| (proven, None)))
    }
}
