//! What each theme is made of.

use super::{Bank, Footing, Masonry};
use crate::{Foe, Species, Theme};

/// A kind of challenge that a level can be about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Idea {
    /// Enemies in file.
    March,
    /// Winged enemies.
    Flock,
    /// Holes in the ground.
    Gaps,
    /// Holes between ground of different heights.
    Terraces,
    /// Stairs with a hole at the top.
    Leaps,
    /// Pipes with plants.
    Pipes,
    /// Enemies between banks.
    Pens,
    /// Enemies in dips.
    Dips,
    /// Enemies that come down from hills.
    Hills,
    /// Enemies under a low roof.
    Tunnel,
    /// Cannons.
    Battery,
    /// Platforms at many heights over a void.
    Perches(Footing),
    /// Long, level platforms with enemies on them.
    Spans(Footing),
}

/// Harmless things that fill a rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Furniture {
    BlockRow,
    Storeys,
    LoneBlocks,
    Hills,
    Pipes,
    Pyramid,
    Columns,
    Coins,
    Vault,
    Impediment,
    Mound,
    Shelves,
    /// A low wall of bricks, with battlements.
    Rampart,
}

/// How much of the ground is missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Void {
    /// Only what an idea needs.
    Rare,
    /// Even the rests are on platforms of this kind.
    Throughout(Footing),
}

pub(super) struct Character {
    pub ideas: &'static [Idea],
    pub furniture: &'static [Furniture],
    pub foes: &'static [Foe],
    pub masonry: &'static [Masonry],
    pub banks: &'static [Bank],
    pub void: Void,
    /// The most rows of ground.
    pub relief: i32,
    /// The chance that a level has a ceiling.
    pub roofed: f64,
}

pub(super) const WALKER: Foe = Foe::plain(Species::Walker);
pub(super) const SHELLED: Foe = Foe::plain(Species::Shelled);
pub(super) const WARY: Foe = Foe::plain(Species::Wary);
const SPIKED: Foe = Foe::plain(Species::Spiked);
pub(super) const HOPPER: Foe = Foe::with_wings(Species::Walker);
const SHELLED_HOPPER: Foe = Foe::with_wings(Species::Shelled);
pub(super) const HOVERER: Foe = Foe::with_wings(Species::Wary);
const SPIKED_HOPPER: Foe = Foe::with_wings(Species::Spiked);

impl Character {
    pub(super) fn of(theme: Theme) -> Self {
        use Footing::{Brick, Canopy, Pillar, Plank, Slab};
        use Furniture as F;
        use Idea::*;
        let plain = Self {
            ideas: &[March, Gaps, Terraces, Dips, Hills, Pens, Flock],
            furniture: &[F::BlockRow, F::Storeys, F::Hills, F::Mound, F::Coins, F::LoneBlocks, F::Pipes],
            foes: &[WALKER, WALKER, SHELLED, HOPPER, SPIKED],
            masonry: &[Masonry::Mixed, Masonry::Bricks, Masonry::Prizes],
            banks: &[Bank::Rock, Bank::Pipe],
            void: Void::Rare,
            relief: 6,
            roofed: 0.0,
        };
        match theme {
            Theme::Meadow => plain,
            Theme::Treetops => Self {
                ideas: &[Perches(Canopy), Perches(Plank), Spans(Canopy), Perches(Brick)],
                furniture: &[F::Hills, F::Coins],
                foes: &[WALKER, WARY, HOPPER],
                void: Void::Throughout(Canopy),
                relief: 2,
                ..plain
            },
            Theme::Cave => Self {
                ideas: &[Tunnel, Dips, Perches(Pillar), Gaps, Pipes, March, Perches(Brick)],
                furniture: &[F::Vault, F::Rampart, F::Columns, F::BlockRow, F::Coins, F::Storeys, F::Mound],
                foes: &[WALKER, SHELLED, SPIKED, SPIKED],
                masonry: &[Masonry::Bricks, Masonry::Mixed],
                banks: &[Bank::Rock],
                relief: 4,
                roofed: 1.0,
                ..plain
            },
            Theme::Pipeworks => Self {
                ideas: &[Pipes, Pens, Perches(Footing::Pipe), Pipes, Spans(Slab), March],
                furniture: &[F::Pipes, F::Impediment, F::Shelves, F::BlockRow, F::LoneBlocks, F::Pipes],
                foes: &[WALKER, SHELLED, SHELLED_HOPPER, SPIKED],
                banks: &[Bank::Pipe],
                relief: 4,
                ..plain
            },
            Theme::Bridges => Self {
                ideas: &[Spans(Plank), Perches(Plank), Spans(Plank), Perches(Pillar), Leaps, Flock],
                furniture: &[F::Pyramid, F::Coins, F::Shelves, F::LoneBlocks],
                foes: &[WARY, WALKER, SHELLED_HOPPER, HOPPER],
                masonry: &[Masonry::Prizes, Masonry::Mixed],
                relief: 6,
                ..plain
            },
            Theme::Fortress => Self {
                ideas: &[Battery, Leaps, Pens, Perches(Slab), Battery, Tunnel, Spans(Brick)],
                furniture: &[
                    F::Rampart,
                    F::Pyramid,
                    F::Rampart,
                    F::Columns,
                    F::Storeys,
                    F::Impediment,
                    F::Vault,
                    F::BlockRow,
                ],
                foes: &[WALKER, SHELLED, SPIKED, SHELLED_HOPPER, SPIKED_HOPPER],
                masonry: &[Masonry::Bricks, Masonry::Hard, Masonry::Mixed],
                banks: &[Bank::Rock, Bank::Cannon],
                relief: 4,
                roofed: 0.35,
                ..plain
            },
        }
    }
}

impl Idea {
    /// Whether it takes the ground away.
    pub(super) fn needs_holes(self) -> bool {
        matches!(self, Self::Gaps | Self::Terraces | Self::Leaps | Self::Perches(_) | Self::Spans(_))
    }

    /// What it stands on, if it hangs over a void.
    pub(super) fn footing(self) -> Option<Footing> {
        match self {
            Self::Perches(footing) | Self::Spans(footing) => Some(footing),
            _ => None,
        }
    }
}
