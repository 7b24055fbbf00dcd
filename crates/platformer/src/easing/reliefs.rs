//! The small changes that evolution chooses among, away from the spot where the player failed.

use serde::{Deserialize, Serialize};
use upbeat_evolve::Relief;

use super::creatures::tamed;
use super::gap::Gap;
use super::ground::FloorMaterial;
use super::{demands, devices};
use crate::challenge::foe_challenge;
use crate::mending::still;
use crate::survey::{Cause, Threat};
use crate::{Cell, Danger, Level, Survey};

/// A wider gap than this cannot be jumped at all, so more reliefs for it would only slow the search.
const WIDEST_GAP: i32 = 20;
/// While somebody plays, a gap that they have not failed at stays at least this wide, and so stays a jump.
pub(super) const STILL_A_JUMP: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum ReliefEdit {
    Remove(Cell),
    /// Takes an enemy's wings and spikes.
    Tame(Cell),
    /// Stills a plant or a cannon.
    Still(Cell),
    /// Narrows a gap by one column.
    Narrow(Gap),
    /// Gives the device in this cell its next gentler form.
    Soften(Cell),
    /// Calms the current in this cell, or blunts some of the spikes.
    Calm(Cell),
}

/// Every relief that a level offers, in order of place.
pub(super) fn on_offer(level: &Level, survey: &Survey) -> Vec<(Relief, ReliefEdit)> {
    let (mut offers, place) = (Vec::new(), |at: Cell| survey.route().place(at).max(0) as usize);
    for hazard in survey.hazards() {
        let mut offer = |worth: f64, change| offers.push((Relief { place: place(hazard.at), worth }, change));
        match hazard.danger {
            Danger::Foe(foe) => {
                offer(hazard.challenge, ReliefEdit::Remove(hazard.at));
                if let Some(plain) = tamed(foe) {
                    offer(foe_challenge(foe) - foe_challenge(plain), ReliefEdit::Tame(hazard.at));
                }
            }
            Danger::Plant | Danger::Cannon => offer(hazard.challenge, ReliefEdit::Still(hazard.at)),
            Danger::Gap(width) => {
                if let Some(jump) = survey.jump_over(hazard) {
                    let narrow = ReliefEdit::Narrow(Gap::of(jump));
                    (0..width.min(WIDEST_GAP)).for_each(|_| offer(hazard.challenge / f64::from(width), narrow));
                }
            }
        }
    }
    for device in level.devices() {
        let is_its_own = |threat: &&Threat| threat.cause == Cause::Device(device.at());
        let (Some(threat), Some((gentler, _))) = (survey.threats.iter().find(is_its_own), device.eased()) else {
            continue;
        };
        let worth = device.challenge() - gentler.map_or(0.0, |gentler| gentler.challenge());
        offers.push((Relief { place: place(threat.at), worth }, ReliefEdit::Soften(device.at())));
    }
    for demand in survey.route().demands().iter().filter(|demand| demands::can_be_calmed(demand.need)) {
        offers.push((Relief { place: place(demand.at), worth: demand.challenge() }, ReliefEdit::Calm(demand.at)));
    }
    offers.sort_by_key(|offer| offer.0.place);
    offers
}

impl ReliefEdit {
    pub(super) fn apply(self, level: &mut Level) {
        match self {
            Self::Remove(at) => level.set_enemy(at, None),
            Self::Tame(at) => level.set_enemy(at, level.enemy(at).map(|foe| tamed(foe).unwrap_or(foe))),
            Self::Still(at) => still(level, at),
            Self::Soften(at) => _ = devices::ease(level, at),
            Self::Calm(at) => _ = demands::calm(level, at),
            Self::Narrow(gap) => gap.narrow_to(level, (gap.left_in(level).width() - 1).max(0), FloorMaterial::Ground),
        }
    }

    /// How many more times it may be made while somebody plays. Nothing is taken away then, and no boss is touched before
    /// it has won. What has just been helped, and so differs from `before`, has had its one step.
    pub(super) fn times_left(self, before: &Level, level: &Level) -> usize {
        match self {
            Self::Remove(_) | Self::Still(_) | Self::Calm(_) => 0,
            Self::Tame(at) => usize::from(level.enemy(at).is_some() && level.enemy(at) == before.enemy(at)),
            Self::Soften(at) => {
                let is_untouched = level.device(at).is_some_and(|it| !it.is_a_boss() && before.device(at) == Some(it));
                usize::from(is_untouched && devices::soften(&mut level.clone(), at).is_some())
            }
            Self::Narrow(gap) if gap.left_in(level) != gap.left_in(before) => 0,
            Self::Narrow(gap) => (gap.left_in(level).width() - STILL_A_JUMP).max(0) as usize,
        }
    }
}
