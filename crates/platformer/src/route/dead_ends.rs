//! Where the route finds no way on, it leaps to a surface further on, so that the rest of the level is still measured.

use super::nearness::Nearness;
use crate::terrain::{Jump, Terrain};
use crate::{Cell, Level};

/// A winding route gives up after so many, since each looks at every surface.
const MOST_LEAPS: usize = 64;

pub(super) struct Leaper<'a> {
    level: &'a Level,
    terrain: &'a Terrain,
    goal: Cell,
    /// For a route that winds: each surface's cell that is nearest to the goal through the air, and how far that is.
    to_the_goal: Option<Vec<(u32, Cell)>>,
    leaps: usize,
}

impl<'a> Leaper<'a> {
    pub(super) fn new(level: &'a Level, terrain: &'a Terrain, goal: Cell) -> Self {
        Self { level, terrain, goal, to_the_goal: None, leaps: 0 }
    }

    /// The dead end, unless the goal has been passed; and the leap from it, if there is anywhere to go. `furthest` is the
    /// surface that reaches furthest right.
    pub(super) fn leap(&mut self, furthest: usize, is_reached: impl Fn(usize) -> bool) -> Option<(Cell, Option<Jump>)> {
        let (from, takeoff, landing) =
            if self.level.runs_rightwards() { self.rightwards(furthest)? } else { self.towards_the_goal(is_reached)? };
        let leap = landing.map(|(to, landing): (usize, Cell)| {
            let deadly = self.terrain.is_pit(takeoff.x + if landing.x < takeoff.x { -1 } else { 1 }, takeoff.y);
            Jump { from, to, takeoff, landing, deadly, aid: None }
        });
        Some((takeoff, leap))
    }

    fn rightwards(&self, from: usize) -> Option<Leap> {
        let surfaces = &self.terrain.surfaces;
        let takeoff = Cell::new(surfaces[from].last, surfaces[from].y);
        let beyond = surfaces.partition_point(|surface| surface.first <= takeoff.x);
        let landing = surfaces.get(beyond).map(|next| (beyond, Cell::new(next.first, next.y)));
        (takeoff.x < self.level.goal.x).then_some((from, takeoff, landing))
    }

    fn towards_the_goal(&mut self, is_reached: impl Fn(usize) -> bool) -> Option<Leap> {
        let (level, surfaces) = (self.level, &self.terrain.surfaces);
        let nearest = self.to_the_goal.get_or_insert_with(|| {
            let nearness = Nearness::to(level, &self.terrain.movement, &[self.goal]);
            surfaces.iter().filter_map(|it| it.area().cells().map(|at| (nearness.distance(at), at)).min()).collect()
        });
        let from = (0..surfaces.len()).filter(|&index| is_reached(index)).min_by_key(|&index| nearest[index])?;
        let (left, takeoff) = nearest[from];
        let further = (0..surfaces.len()).filter(|&index| nearest[index].0 < left && self.leaps < MOST_LEAPS);
        let landing = further
            .min_by_key(|&index| surfaces[index].area().distance_from(takeoff))
            .map(|to| (to, Cell::new(takeoff.x.clamp(surfaces[to].first, surfaces[to].last), surfaces[to].y)));
        self.leaps += 1;
        // A goal in the air may be within a jump of a surface that is not under it.
        (left > self.terrain.movement.climb as u32 || landing.is_some()).then_some((from, takeoff, landing))
    }
}

/// The surface and the cell that it leaves, and those that it comes to.
type Leap = (usize, Cell, Option<(usize, Cell)>);
