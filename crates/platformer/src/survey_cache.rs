//! The costly half of a survey: the terrain, and the route over it. Evolution changes a level in one place at a time, so
//! a child takes from its parents' cache all that its own change has not touched.

use std::fmt;
use std::sync::Arc;

use crate::links::ReusableLinks;
use crate::movement::Movement;
use crate::route::Route;
use crate::terrain::{Columns, Terrain};
use crate::{Cell, Device, Level};

/// A level's terrain and route. Clones share them.
#[derive(Clone)]
pub(crate) struct SurveyCache {
    pub terrain: Arc<Terrain>,
    pub route: Arc<Route>,
    /// All else that the two depend on, besides the terrain's columns.
    is_classic: bool,
    height: i32,
    ends: [Cell; 2],
    devices: Arc<[Device]>,
}

impl SurveyCache {
    /// The result is the same whatever the `parents` are, but comes sooner if they are of classic levels like this one.
    pub(crate) fn new(level: &Level, parents: &[Self]) -> Self {
        let (movement, is_classic) = (Movement::of(level), level.is_classic());
        let (columns, height, ends) = (Columns::new(level, &movement), level.height(), [level.start, level.goal]);
        let is_as_large = |parent: &&Self| (parent.terrain.columns.width(), parent.height) == (level.width(), height);
        let parents = parents.iter().filter(|parent| is_classic && parent.is_classic).filter(is_as_large);
        let is_same = |parent: &&Self| {
            parent.ends == ends && *parent.devices == *level.devices() && parent.terrain.columns == columns
        };
        if let Some(same) = parents.clone().find(is_same) {
            return same.clone();
        }
        let terrain = Terrain::with_columns(level, movement, columns);
        let precedents: Vec<_> =
            parents.map(|parent| ReusableLinks::new(&parent.terrain, &parent.route.links, &terrain)).collect();
        let route = Route::new(level, &terrain, &precedents);
        Self {
            terrain: Arc::new(terrain),
            route: Arc::new(route),
            is_classic,
            height,
            ends,
            devices: level.devices().into(),
        }
    }
}

impl fmt::Debug for SurveyCache {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SurveyCache").finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use upbeat_evolve::Dice;

    use super::*;
    use crate::{DeviceKind, Tile};

    fn scribble(level: &mut Level, dice: &mut Dice) {
        let (x, y) = (dice.range(0..=level.width() - 1), dice.range(4..=15));
        let tile = dice.pick(&[Tile::Air, Tile::Air, Tile::Ground, Tile::Ledge]);
        level.fill(x..x + dice.range(1..=9), y..y + dice.range(1..=6), tile);
        if dice.chance(0.1) {
            level.add_device(Device::new(dice.pick(&DeviceKind::all().collect::<Vec<_>>()), Cell::new(x, y)));
        }
    }

    #[test]
    fn a_child_has_the_route_that_it_would_have_with_no_parents() {
        let dice = &mut Dice::new(1, "groundwork");
        for _ in 0..40 {
            let mut level = Level::empty(120, 16);
            level.fill(0..120, 13..16, Tile::Ground);
            (level.start, level.goal) = (Cell::new(2, 3), Cell::new(117, 3));
            let mut line = vec![SurveyCache::new(&level, &[])];
            for _ in 0..100 {
                scribble(&mut level, dice);
                let (child, fresh) =
                    (SurveyCache::new(&level, &line[line.len().saturating_sub(2)..]), SurveyCache::new(&level, &[]));
                assert!(child.route == fresh.route, "\n{}", level.to_text());
                line.push(child);
            }
        }
    }
}
