//! The few kinds of enemy, masonry and bank that one level is built from: a narrow choice makes a level cohere.

use upbeat_evolve::Dice;

use super::element::{Bank, Masonry};
use super::spec::StretchSpec;
use crate::challenge::foe_challenge;
use crate::{Foe, Species};

pub(super) const WALKER: Foe = Foe::plain(Species::Walker);
pub(super) const SHELLED: Foe = Foe::plain(Species::Shelled);
pub(super) const WARY: Foe = Foe::plain(Species::Wary);
pub(super) const SPIKED: Foe = Foe::plain(Species::Spiked);
pub(super) const HOPPER: Foe = Foe::with_wings(Species::Walker);
pub(super) const SHELLED_HOPPER: Foe = Foe::with_wings(Species::Shelled);
pub(super) const HOVERER: Foe = Foe::with_wings(Species::Wary);
pub(super) const SPIKED_HOPPER: Foe = Foe::with_wings(Species::Spiked);

pub(super) struct RhythmStyle {
    pub spec: StretchSpec,
    pub cast: Vec<Foe>,
    pub masonry: Masonry,
    pub bank: Bank,
    /// A ceiling, and whether it is of brick.
    pub roof: Option<bool>,
    /// Whether the ground rises and falls.
    pub has_relief: bool,
    /// Set once earlier plans have failed, so that nothing [is merciless](Setting::is_merciless).
    pub is_fallback: bool,
}

impl RhythmStyle {
    /// Whether platforms over a void get a cannon in place of fliers, which a good player uses as stepping stones.
    pub(super) fn is_merciless(&self, x: i32) -> bool {
        self.spec.m(x) > 10.0 && !self.is_fallback
    }

    /// An enemy of the cast that is worth at most `most`, and no more than suits M there.
    pub(super) fn foe(&self, x: i32, most: f64, dice: &mut Dice) -> Foe {
        let most = most.min(0.45 + self.spec.m(x) / 5.0).max(1.0);
        let suited: Vec<_> = self.cast.iter().copied().filter(|&foe| foe_challenge(foe) <= most).collect();
        // At high M there is no room for many, so the worse kinds come more often.
        let odds: Vec<_> =
            suited.iter().map(|&foe| 1.0 + (foe_challenge(foe) - 1.0) * (self.spec.m(x) - 6.0).max(0.0)).collect();
        suited.get(dice.weighted(&odds)).or(self.cast.first()).copied().unwrap_or(WALKER)
    }
}
