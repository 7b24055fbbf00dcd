//! Where a wide level is cut into stretches of about the default width, so that its cost grows only in proportion; and
//! the rhythm method, which evolves each.

use upbeat_evolve::{Bound, Cancelled, Dice, GenerateError, Progress, Requirement};

use super::dress::with_checkpoint;
use super::element::Element;
use super::evolution::evolve;
use super::frame::{HEIGHT, MARGIN};
use super::generated::{Generated, Watcher};
use super::joining::{InStretches, Joined, Part, Proofs, Share, in_stretches};
use super::layers::overlap;
use super::request::{Drawing, Request};
use crate::prove;

const STRETCH: i32 = 250;

struct Rhythm<'a>(Watcher<'a>);

pub(super) fn generate(request: &Request, progress: &Progress, watcher: Watcher) -> Result<Generated, GenerateError> {
    in_stretches(&Rhythm(watcher), request, &mut Dice::new(request.seed, "platformer"), progress)
}

impl InStretches for Rhythm<'_> {
    const ROWS: i32 = HEIGHT;

    fn evolve(&self, share: &Share, dice: &mut Dice, progress: &Progress) -> Result<Part, GenerateError> {
        evolve(share.brief, dice, progress, share.done, self.0).map(|made| Part { made, rests: Vec::new() })
    }

    fn prove(&self, joined: Joined, _: bool, progress: &Progress) -> Result<Proofs, Cancelled> {
        Ok(prove(with_checkpoint(joined.level), progress)?.map(|proven| (proven, None)))
    }
}

pub(super) fn unmet(request: &Request) -> GenerateError {
    let counts = request.requirements.iter().map(ToString::to_string);
    let devices = request.devices.iter().map(ToString::to_string);
    GenerateError::Unmet(counts.chain(devices).chain(["traversable".to_owned()]).collect())
}

/// Where the stretches meet, with both ends of the level. No cut falls near anything pinned.
pub(super) fn cuts(request: &Request) -> Vec<i32> {
    let count = ((request.width + STRETCH / 2) / STRETCH).max(1);
    let pinned = || request.pins.iter().map(Element::columns).chain(request.drawings.iter().map(Drawing::columns));
    let clear = |&x: &i32| !pinned().any(|columns| overlap(&columns, &(x - MARGIN..x + MARGIN)));
    let inner = (1..count).map(|index| request.width * index / count).filter_map(|x| (x..x + STRETCH / 3).find(clear));
    [0].into_iter().chain(inner).chain([request.width]).collect()
}

/// One stretch's share of what is left of each requirement.
pub(super) fn quotas<K: Copy>(needs: &[Requirement<K>], so_far: &[u32], stretches_left: u32) -> Vec<Requirement<K>> {
    needs.iter().zip(so_far).map(|(&need, &so_far)| quota(need, so_far, stretches_left)).collect()
}

fn quota<K>(need: Requirement<K>, so_far: u32, stretches_left: u32) -> Requirement<K> {
    let share = |total: u32| total.saturating_sub(so_far).div_ceil(stretches_left);
    let bound = match need.bound {
        Bound::Exactly(total) => Bound::Exactly(share(total)),
        Bound::AtLeast(total) => Bound::AtLeast(share(total)),
        Bound::AtMost(total) => Bound::AtMost(share(total)),
    };
    Requirement { bound, ..need }
}
