//! The sections of a run to the music. Each has ground of its own, as a verse has its tune.

use upbeat_evolve::Dice;

use super::super::dealing::dealt;
use super::super::plan::ExpeditionPlan;
use super::super::space::Space;
use super::super::topic::Topic;
use crate::devices::Landing;

/// A level has so many of the sections.
const SECTIONS: usize = 3;
/// The rows by which each one's floor tends to drop in two bars. Seeds are dealt these.
const CONTOURS: [[i32; SECTIONS]; 4] = [[-6, 0, 7], [7, 7, 2], [-6, -4, 1], [0, 7, -2]];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in super::super) enum Section {
    Crags,
    /// Planks over water.
    Causeway,
    Tunnel,
    Ramparts,
    /// Treetops, where a spring does much of the jumping.
    Canopy,
}

impl Section {
    pub(super) fn number_of(space: &Space) -> usize {
        usize::from(space.seed) % SECTIONS
    }

    pub fn of(space: &Space, plan: &ExpeditionPlan) -> Self {
        let mut all = [Self::Crags, Self::Causeway, Self::Tunnel, Self::Ramparts, Self::Canopy];
        Dice::new(plan.seed, "sections").shuffle(&mut all);
        all.sort_by_key(|&section| section == Self::Canopy && !plan.allows(Topic::named("spring")));
        all[Self::number_of(space)]
    }

    pub(super) fn contour_of(space: &Space, plan: &ExpeditionPlan) -> i32 {
        dealt(plan.rounds.of_the_shape, "contours", &CONTOURS)[0][Self::number_of(space)]
    }

    pub(super) fn landing(self) -> Landing {
        match self {
            Self::Crags | Self::Tunnel => Landing::Pillar,
            Self::Causeway => Landing::Plank,
            Self::Ramparts => Landing::Slab,
            Self::Canopy => Landing::Canopy,
        }
    }
}
