//! Between cells and places along the route.

use super::Route;
use crate::devices::Passage;
use crate::movement::WIDEST_GAP;
use crate::terrain::{Jump, Terrain};
use crate::{Cell, Level, Setback, State};

/// A cell that is more steps than these from a winding route is beside it at no height.
const ASIDE: u32 = 8;

impl Route {
    /// How far along the route a cell is, or the nearest cell of the route is.
    pub fn place(&self, at: Cell) -> i32 {
        self.nearness.as_ref().map_or(at.x, |nearness| nearness.nearest(at) as i32)
    }

    /// How far along the route the hero is. Where the way to the key runs beside the way from it, having it decides.
    pub fn place_of_the_hero(&self, state: &State) -> i32 {
        let at = state.hero.body.feet().cell();
        let place = self.place(at);
        let leg = match self.key_place {
            Some(key) if state.is_unlocked => key..self.cells.len(),
            Some(key) => 0..key + 1,
            None => return place,
        };
        if leg.contains(&(place as usize)) {
            return place;
        }
        leg.min_by_key(|&other| self.cells[other].steps_to(at)).map_or(place, |nearest| nearest as i32)
    }

    /// The route's cell at a place, or at the nearest place that it has.
    pub fn cell(&self, place: i32) -> Cell {
        let index = place.clamp(0, self.length() - 1);
        if self.nearness.is_some() { self.cells[index as usize] } else { Cell::new(place, self.rows[index as usize]) }
    }

    /// The number of places.
    pub fn length(&self) -> i32 {
        if self.nearness.is_some() { self.cells.len() as i32 } else { self.rows.len() as i32 }
    }

    /// The places of the start and of the goal.
    pub fn ends(&self) -> (i32, i32) {
        self.ends
    }

    /// How much of the way from the start to the goal a cell is: from 0 to 1.
    pub fn progress(&self, at: Cell) -> f64 {
        let (start, goal) = self.ends;
        (f64::from(self.place(at) - start) / f64::from((goal - start).max(1))).clamp(0.0, 1.0)
    }

    /// The way that it goes next from a place: -1 for left, and 1 for right. At its end, the way that it came.
    pub fn heading(&self, place: i32) -> i32 {
        const AHEAD: i32 = 4;
        let onwards = (place + AHEAD..self.length()).map(|later| self.cell(later).x - self.cell(place).x);
        let arrival = (0..self.length()).rev().map(|earlier| self.cell(self.length() - 1).x - self.cell(earlier).x);
        onwards.chain(arrival).map(i32::signum).find(|&way| way != 0).unwrap_or(1)
    }

    /// Whether a cell is further along the route than the level's key.
    pub(crate) fn is_beyond_the_key(&self, level: &Level, at: Cell) -> bool {
        level.key().is_some_and(|key| self.place(at) > self.place(key))
    }

    /// Where a setback happened.
    pub fn place_of(&self, setback: Setback) -> i32 {
        let place = match setback {
            Setback::Fell(at) | Setback::Struck { at, .. } | Setback::Stuck(at) => self.place(at),
            Setback::Somehow(place) => place.min(i32::MAX as usize) as i32,
        };
        place.clamp(0, self.length() - 1)
    }

    /// By how many rows a cell is above the route where that is nearest. Very many, if the route passes far from it.
    pub(crate) fn rows_up_to(&self, at: Cell) -> i32 {
        match &self.nearness {
            Some(nearness) if nearness.distance(at) > ASIDE => i32::MIN / 2,
            _ => self.cell(self.place(at)).y - at.y,
        }
    }

    /// Where a hero who dies at a place comes back, if it has come from the start.
    pub(crate) fn respawn_before(&self, level: &Level, place: i32) -> Cell {
        let behind = level.checkpoints().filter(|&at| self.place(at) <= place);
        behind.min_by_key(|&at| place - self.place(at)).unwrap_or(level.start)
    }
}

/// Each cell of a route with these jumps, from the surface that it starts on. There is always at least one.
/// `via` is the key, with the number of jumps before it.
pub(super) fn cells(
    level: &Level,
    terrain: &Terrain,
    start: Option<usize>,
    jumps: &[Jump],
    via: Option<(usize, Cell)>,
) -> Vec<Cell> {
    let first = start.map(|start| terrain.surfaces[start]);
    let mut cells = vec![first.map_or(level.start, |it| Cell::new(level.start.x.clamp(it.first, it.last), it.y))];
    let go_to = |cells: &mut Vec<Cell>, to: Cell| {
        let from = cells[cells.len() - 1];
        cells.extend(from.line_to(to).skip(1).filter(|_| from != to));
    };
    let fetch_the_key = |cells: &mut Vec<Cell>, jumps_made: usize| {
        if let Some((_, key)) = via.filter(|via| via.0 == jumps_made) {
            go_to(cells, Cell::new(key.x, cells[cells.len() - 1].y));
        }
    };
    for (number, jump) in jumps.iter().enumerate() {
        fetch_the_key(&mut cells, number);
        go_to(&mut cells, jump.takeoff);
        let (up_first, across_first) =
            (Cell::new(jump.takeoff.x, jump.landing.y), Cell::new(jump.landing.x, jump.takeoff.y));
        match jump.aid.and_then(|at| level.device(at)?.passage()) {
            Some(Passage::Warp(_)) => cells.push(jump.landing),
            Some(Passage::Ride) => {}
            // It goes round the end of a platform that it lands on from beside, or under.
            _ if jump.rise() > 0 => go_to(&mut cells, up_first),
            _ if terrain.movement.glide.is_some() && jump.gap() > WIDEST_GAP => {}
            _ if across_first.line_to(jump.landing).any(|at| terrain.columns.is_solid(at)) => {
                let before = jump.landing.x - (jump.landing.x - jump.takeoff.x).signum();
                go_to(&mut cells, Cell::new(before, jump.takeoff.y));
                go_to(&mut cells, Cell::new(before, jump.landing.y));
            }
            _ => go_to(&mut cells, across_first),
        }
        go_to(&mut cells, jump.landing);
    }
    fetch_the_key(&mut cells, jumps.len());
    let last = cells[cells.len() - 1];
    go_to(&mut cells, Cell::new(level.goal.x, last.y));
    go_to(&mut cells, if level.rules.touch_goal { level.goal } else { Cell::new(level.goal.x, last.y) });
    cells
}
