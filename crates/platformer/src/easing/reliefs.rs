//! The small changes that evolution chooses among, away from the spot where the player failed.

use upbeat_evolve::Relief;

use super::creatures::{still, tamed};
use super::gap::Gap;
use crate::challenge::foe_challenge;
use crate::{Cell, Danger, Level, Survey};

/// A wider gap than this cannot be jumped at all, so more reliefs for it would only slow the search.
const WIDEST_GAP: i32 = 20;
/// While somebody plays, a gap that they have not failed at stays at least this wide, and so stays a jump.
const STILL_A_JUMP: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Change {
    Remove(Cell),
    /// Takes an enemy's wings and spikes.
    Tame(Cell),
    /// Stills a plant or a cannon.
    Still(Cell),
    /// Narrows a gap by one column.
    Narrow(Gap),
}

/// Every relief that a level offers, in order of place.
pub(super) fn on_offer(survey: &Survey) -> Vec<(Relief, Change)> {
    let mut offers = Vec::new();
    for hazard in survey.hazards() {
        let mut offer = |worth: f64, change| offers.push((Relief { place: hazard.at.x as usize, worth }, change));
        match hazard.danger {
            Danger::Foe(foe) => {
                offer(hazard.challenge, Change::Remove(hazard.at));
                if let Some(plain) = tamed(foe) {
                    offer(foe_challenge(foe) - foe_challenge(plain), Change::Tame(hazard.at));
                }
            }
            Danger::Plant | Danger::Cannon => offer(hazard.challenge, Change::Still(hazard.at)),
            Danger::Gap(width) => {
                if let Some(jump) = survey.jump_over(hazard) {
                    let narrow = Change::Narrow(Gap::of(jump));
                    (0..width.min(WIDEST_GAP)).for_each(|_| offer(hazard.challenge / f64::from(width), narrow));
                }
            }
        }
    }
    offers
}

impl Change {
    pub(super) fn apply(self, level: &mut Level) {
        match self {
            Self::Remove(at) => level.set_enemy(at, None),
            Self::Tame(at) => level.set_enemy(at, level.enemy(at).map(|foe| tamed(foe).unwrap_or(foe))),
            Self::Still(at) => still(level, at),
            Self::Narrow(gap) => gap.narrow_to(level, (gap.left_in(level).width() - 1).max(0)),
        }
    }

    /// How many more times it may be made while somebody plays. What has just been helped, and so differs from
    /// `before`, has had its one step.
    pub(super) fn times_left(self, before: &Level, level: &Level) -> usize {
        match self {
            Self::Remove(at) | Self::Tame(at) => {
                usize::from(level.enemy(at).is_some() && level.enemy(at) == before.enemy(at))
            }
            Self::Still(at) => {
                usize::from(level.has_plant(at.x, at.y) || level.tile(at.x, at.y) == crate::Tile::Cannon)
            }
            Self::Narrow(gap) if gap.left_in(level) != gap.left_in(before) => 0,
            Self::Narrow(gap) => (gap.left_in(level).width() - STILL_A_JUMP).max(0) as usize,
        }
    }
}
