//! What each theme is made of.

use super::element::{Bank, Footing, Masonry};
use super::furniture::{self as rest, Furniture};
use super::ideas::*;
use super::style::{HOPPER, SHELLED, SHELLED_HOPPER, SPIKED, SPIKED_HOPPER, WALKER, WARY};
use crate::{Foe, Theme};

/// How much of the ground is missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Void {
    /// Only what an idea needs.
    Rare,
    /// Even the rests are on platforms of this kind.
    Throughout(Footing),
}

pub(super) struct Character {
    pub ideas: Vec<Idea>,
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

impl Character {
    pub(super) fn of(theme: Theme) -> Self {
        use Footing::{Brick, Canopy, Pillar, Plank, Slab};
        let plain = Self {
            ideas: vec![MARCH, GAPS, TERRACES, DIPS, HILLS, PENS, FLOCK],
            furniture: &[
                rest::BLOCK_ROW,
                rest::STOREYS,
                rest::HILLS,
                rest::MOUND,
                rest::COINS,
                rest::LONE_BLOCKS,
                rest::PIPES,
            ],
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
                ideas: vec![perches(Canopy), perches(Plank), spans(Canopy), perches(Brick)],
                furniture: &[rest::HILLS, rest::COINS],
                foes: &[WALKER, WARY, HOPPER],
                void: Void::Throughout(Canopy),
                relief: 2,
                ..plain
            },
            Theme::Cave => Self {
                ideas: vec![TUNNEL, DIPS, perches(Pillar), GAPS, PIPES, MARCH, perches(Brick)],
                furniture: &[
                    rest::VAULT,
                    rest::RAMPART,
                    rest::COLUMNS,
                    rest::BLOCK_ROW,
                    rest::COINS,
                    rest::STOREYS,
                    rest::MOUND,
                ],
                foes: &[WALKER, SHELLED, SPIKED, SPIKED],
                masonry: &[Masonry::Bricks, Masonry::Mixed],
                banks: &[Bank::Rock],
                relief: 4,
                roofed: 1.0,
                ..plain
            },
            Theme::Pipeworks => Self {
                ideas: vec![PIPES, PENS, perches(Footing::Pipe), PIPES, spans(Slab), MARCH],
                furniture: &[
                    rest::PIPES,
                    rest::IMPEDIMENT,
                    rest::SHELVES,
                    rest::BLOCK_ROW,
                    rest::LONE_BLOCKS,
                    rest::PIPES,
                ],
                foes: &[WALKER, SHELLED, SHELLED_HOPPER, SPIKED],
                banks: &[Bank::Pipe],
                relief: 4,
                ..plain
            },
            Theme::Bridges => Self {
                ideas: vec![spans(Plank), perches(Plank), spans(Plank), perches(Pillar), LEAPS, FLOCK],
                furniture: &[rest::PYRAMID, rest::COINS, rest::SHELVES, rest::LONE_BLOCKS],
                foes: &[WARY, WALKER, SHELLED_HOPPER, HOPPER],
                masonry: &[Masonry::Prizes, Masonry::Mixed],
                relief: 6,
                ..plain
            },
            Theme::Fortress => Self {
                ideas: vec![BATTERY, LEAPS, PENS, perches(Slab), BATTERY, TUNNEL, spans(Brick)],
                furniture: &[
                    rest::RAMPART,
                    rest::PYRAMID,
                    rest::RAMPART,
                    rest::COLUMNS,
                    rest::STOREYS,
                    rest::IMPEDIMENT,
                    rest::VAULT,
                    rest::BLOCK_ROW,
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
