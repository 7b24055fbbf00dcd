//! Where a wide level is cut into stretches of about the default width, so that its cost grows only in proportion, and
//! how its requirements are shared among them.

use upbeat_evolve::{Bound, GenerateError, Requirement};

use super::element::Element;
use super::frame::MARGIN;
use super::layers::overlap;
use super::request::{Drawing, Request};

const STRETCH: i32 = 250;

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
