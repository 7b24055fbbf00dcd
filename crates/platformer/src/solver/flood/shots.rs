//! Where a cannon's shot can be stomped.
//!
//! Ours flies for a set time. In the community's engine one flies for as long as it is in view, so a hero who has come
//! to a cannon can escort a shot anywhere. A cannon's shots are further apart than that view is wide, so it is good for
//! one bounce in a flight.

use std::ops::RangeInclusive;

use super::Engine;
use super::creatures::Bouncers;
use crate::rules::tuning::{BOUNCE, SHOT, SHOT_LIFE, TILE};
use crate::{Cell, Level, Tile};

/// The columns that a shot of ours flies.
const RANGE: i32 = SHOT_LIFE as i32 * SHOT / TILE + 2;

/// The shots that the hero may have with it, far from their cannons.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum FollowingShots {
    None,
    /// In this row.
    One(i32),
    /// Any number, of any cannon.
    Many,
}

/// From left to right.
pub(super) struct Cannons(Vec<Cell>);

impl Cannons {
    pub(super) fn of(level: &Level) -> Self {
        Self(level.cells().filter(|&(_, tile)| tile == Tile::Cannon).map(|(at, _)| at).collect())
    }

    /// For a hero who can get to some columns.
    pub(super) fn following_shots(&self, engine: Engine, columns: &RangeInclusive<i32>) -> FollowingShots {
        let mut met = self.0.iter().filter(|at| (columns.start() - RANGE..=columns.end() + RANGE).contains(&at.x));
        match (met.next().filter(|_| engine == Engine::Community), met.next()) {
            (None, _) => FollowingShots::None,
            (Some(only), None) => FollowingShots::One(only.y),
            _ => FollowingShots::Many,
        }
    }

    pub(super) fn add_shots(&self, level: &Level, following_shots: FollowingShots, bouncers: &mut Bouncers) {
        let range = if following_shots == FollowingShots::Many { level.width() } else { RANGE };
        let mut first_unmarked = vec![0; level.height() as usize];
        for at in &self.0 {
            let end = (at.x + range + 1).min(level.width());
            let first = std::mem::replace(&mut first_unmarked[at.y as usize], end).max(at.x - range);
            (first..end).for_each(|x| bouncers.add(Cell::new(x, at.y), BOUNCE));
        }
    }
}
