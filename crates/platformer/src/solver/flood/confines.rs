//! The flood from a level's start, which takes in only what the hero could set going: a key, and the enemies that it wakes.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;
use upbeat_evolve::{Cancelled, Progress};

use super::{Engine, FloodedArea, Flooder, SIDE};
use crate::rules::tuning::{TILE, WAKE, WAKE_HEIGHT};
use crate::{Cell, Level, Tile};

/// After so many floods that each woke more enemies, the next has them all.
const MOST_WAKINGS: usize = 4;
/// A bed, and the hero's feet, may be anywhere in their cells.
const SLACK: i32 = 2;

impl FloodedArea {
    /// Whether a hero in it could wake an enemy that sleeps in a cell, where the goal must be touched.
    pub(crate) fn may_wake(&self, bed: Cell) -> bool {
        let (across, down) = (WAKE / TILE + SLACK, WAKE_HEIGHT / TILE + SLACK);
        let mut near = (0..).zip(&self.rows).filter(|(y, span)| bed.y.abs_diff(*y) as i32 <= down && span.0 <= span.1);
        near.any(|(_, span)| (span.0 / SIDE - across..=span.1 / SIDE + across).contains(&bed.x))
    }
}

impl Level {
    /// If the level certainly cannot be won by these rules, the columns beyond which no hero gets.
    pub fn confines(&self, engine: Engine, progress: &Progress) -> Result<Option<RangeInclusive<i32>>, Cancelled> {
        Ok(self.confinement(engine, progress)?.map(|pool| pool.columns))
    }

    /// The same, with all that the flood covers.
    pub(crate) fn confinement(&self, engine: Engine, progress: &Progress) -> Result<Option<FloodedArea>, Cancelled> {
        // A hero who cannot get to a key has only the level as it is before that.
        let stays_locked = match self.as_far_as_the_key() {
            Some(way_to_the_key) => way_to_the_key.confinement(engine, progress)?.is_some(),
            None => self.has_tile(|tile| tile == Tile::Latent) && self.keys().is_empty(),
        };
        if stays_locked {
            return self.locked().confinement(engine, progress);
        }
        if self.rules.touch_goal && engine == Engine::Ours {
            let mut awake = self.clone();
            self.enemies().iter().rev().for_each(|enemy| awake.set_enemy(enemy.at, None));
            for _ in 0..MOST_WAKINGS {
                let Some(pool) = awake.flooded(engine, progress)? else { return Ok(None) };
                let before = awake.enemies().len();
                let woken = self.enemies().iter().filter(|enemy| pool.may_wake(enemy.at));
                woken.for_each(|enemy| awake.set_enemy(enemy.at, Some(enemy.foe)));
                if awake.enemies().len() == before {
                    return Ok(Some(pool));
                }
            }
        }
        self.flooded(engine, progress)
    }

    fn flooded(&self, engine: Engine, progress: &Progress) -> Result<Option<FloodedArea>, Cancelled> {
        let Some(mut flooder) = Flooder::for_the_start(self, engine) else { return Ok(None) };
        flooder.flood(self.start, &FxHashSet::default(), progress)
    }
}
