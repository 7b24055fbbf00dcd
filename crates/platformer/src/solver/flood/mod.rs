//! Certainty that a level cannot be won, by flooding every place that a better hero than ours could be.
//!
//! That hero rises and falls exactly as ours, but moves across at any speed up to a run, turning at once, so a
//! whole span of pixels flies as one. Nothing hurts it. It may both stand on and pass through any tile that play
//! has changed, and may bounce wherever an enemy could ever be. Each device and each move says what more it allows. If that hero
//! cannot reach the goal, nor can ours.

mod abilities;
mod confines;
mod creatures;
mod features;
mod flooder;
mod shots;
#[cfg(test)]
mod tests;
mod tiles;

use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};
use upbeat_evolve::{Cancelled, Progress};

use self::abilities::Abilities;
use self::creatures::{Bouncer, Bouncers};
use self::features::Features;
pub(super) use self::flooder::Flooder;
use self::shots::FollowingShots;
use self::tiles::FloodTiles;
use crate::rules::cell_of;
use crate::rules::tuning::*;
use crate::{Cell, Level, Point, Tile};

const HALF: i32 = HALF_WIDTH / PIXEL;
/// Pixels along a tile.
const SIDE: i32 = TILE / PIXEL;
/// How many pixels from the middle of its cell an enemy can be touched.
const TOUCH: i32 = SIDE / 2 + (ACTOR_HALF_WIDTH + HALF_WIDTH) / PIXEL;
/// The speed of the first tick after a stomp.
const STOMP: i32 = -vertical_speed(-BOUNCE, true);
/// In the community's engine each jump has this many ticks of running for nothing. That takes it one tile further
/// than the community's table of reach in every cell, as that engine goes with exact timing.
const HEAD_START: u32 = 4;
/// A fresh start in the air is tried once in each row, where the real hero can make it at any height and moment. So it
/// begins with a hop of a tile more, at this speed with the button up, or this much faster than a jump with it held.
const HOP: i32 = 1400;
const MORE_THAN_A_JUMP: i32 = 360;

/// Whose rules a level is played by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// Upbeat's.
    Ours,
    /// Either ours or the Mario AI Framework's, for which text levels are made. There a jump goes further, shells
    /// break bricks, and enemies come back when their place does into view.
    Community,
}

/// The first and last pixel that the middle of the body can be on.
type Span = (i32, i32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Flight {
    y: i32,
    vy: i32,
    jumping: bool,
    grace: u8,
    /// Whether it began with a bounce off an escorted shot, of which there is then no other.
    is_off_a_shot: bool,
    /// A bit for each fresh start in the air that it has made.
    spent: u8,
}

impl Flight {
    fn at_rest(y: i32, grace: u8) -> Self {
        Self { y, vy: 0, jumping: false, grace, is_off_a_shot: false, spent: 0 }
    }

    fn thrown(y: i32, speed: i32) -> Self {
        Self { vy: -speed, jumping: true, ..Self::at_rest(y, 0) }
    }
}

struct Flood<'a> {
    level: &'a Level,
    engine: Engine,
    abilities: &'a Abilities,
    following_shots: FollowingShots,
    tiles: &'a mut FloodTiles,
    bouncers: Bouncers,
    features: Features,
    /// The cells from which a device takes the hero elsewhere, and where to.
    warps: FxHashMap<Cell, Vec<Cell>>,
    /// In order, and none within another.
    followed: FxHashMap<Flight, Vec<Span>>,
    pending: Vec<(Flight, Span)>,
    /// Places to stand that count as the goal does, and whether it has come to one.
    exits: &'a FxHashSet<Cell>,
    has_got_out: bool,
    floors: Vec<Cell>,
    /// Ticks of flight so far. Each thing that is met counts as one too.
    ticks: u64,
}

/// All that a flood covers, when it falls short of the goal.
pub(crate) struct FloodedArea {
    pub columns: RangeInclusive<i32>,
    /// For each row, the first and the last pixel that the feet come to in it. Those off the grid count as the nearest.
    rows: Vec<Span>,
    /// The places to stand.
    pub floors: Vec<Cell>,
}

#[cfg(test)]
pub(crate) fn goal_is_out_of_reach(level: &Level, engine: Engine, progress: &Progress) -> Result<bool, Cancelled> {
    Ok(level.confines(engine, progress)?.is_some())
}

/// Whether one of some spans, in order and none within another, holds all of this one.
fn is_within(spans: &[Span], span: Span) -> bool {
    spans[..spans.partition_point(|known| known.0 <= span.0)].last().is_some_and(|known| span.1 <= known.1)
}

impl Flood<'_> {
    /// What it covers, if it ends within its ticks and without having come to the goal or an exit.
    fn falling_short(
        &mut self,
        start: Cell,
        most_ticks: u64,
        progress: &Progress,
    ) -> Result<Option<FloodedArea>, Cancelled> {
        let feet = Point::foot_of(start);
        let grace = if self.may_bear(start.x, start.y + 1) { GRACE } else { 0 };
        self.fork(Flight::at_rest(feet.y, grace), (feet.x / PIXEL, feet.x / PIXEL));
        let mut covered = (feet.x / PIXEL, feet.x / PIXEL);
        let mut rows = vec![(i32::MAX, i32::MIN); self.level.height() as usize];
        let goal = self.level.area_of(self.level.goal);
        while let Some((flight, mut span)) = self.pending.pop() {
            progress.check()?;
            let mut next = Some(flight);
            while let Some(flight) = next {
                span = self.spread(&flight, span);
                let is_at_the_goal = span.1 >= goal.first.x * SIDE
                    && span.0 < (goal.first.x + 1) * SIDE
                    && (goal.first.y..=goal.last.y).contains(&cell_of(flight.y - 1));
                if self.ticks >= most_ticks || is_at_the_goal || self.has_got_out {
                    return Ok(None);
                }
                self.ticks += 1;
                covered = (covered.0.min(span.0), covered.1.max(span.1));
                let row = &mut rows[cell_of(flight.y - 1).clamp(0, self.level.height() - 1) as usize];
                *row = (row.0.min(span.0), row.1.max(span.1));
                next = self.tick(flight, span);
            }
        }
        let pool = FloodedArea {
            columns: covered.0 / SIDE..=covered.1 / SIDE,
            rows,
            floors: std::mem::take(&mut self.floors),
        };
        Ok(Some(pool).filter(|_| !self.has_got_out))
    }

    fn is_wall(&self, x: i32, y: i32) -> bool {
        self.tiles.is_wall(x, y)
    }

    fn may_bear(&self, x: i32, y: i32) -> bool {
        self.tiles.may_bear(x, y)
    }

    /// Follows a flight later, unless it has been followed from all of this span.
    fn fork(&mut self, mut flight: Flight, span: Span) {
        // All falls at full speed are alike, but for less than a tick.
        if flight.vy == self.abilities.fall {
            flight.y -= (flight.y - 1).rem_euclid(flight.vy);
        }
        let known = self.followed.entry(flight).or_default();
        if !is_within(known, span) {
            // Spans are not merged: two that touch may have a wall's edge between them.
            let first = known.partition_point(|known| known.0 < span.0);
            let within = known[first..].iter().take_while(|known| known.1 <= span.1).count();
            known.splice(first..first + within, [span]);
            self.pending.push((flight, span));
        }
    }

    /// One tick's movement across, with a corner nudge where the head enters a new row.
    fn spread(&mut self, flight: &Flight, span: Span) -> Span {
        let (head, feet) = (cell_of(flight.y - SMALL_HEIGHT), cell_of(flight.y - 1));
        let mut edge = |pixel: i32, side: i32| {
            let moved = pixel + side * self.abilities.speed;
            let column = (moved + if side > 0 { HALF - 1 } else { -HALF }).div_euclid(SIDE);
            if !self.is_wall(column, head) && !self.is_wall(column, feet) {
                return moved;
            }
            if (1..=LEDGE_NUDGE).contains(&flight.y.rem_euclid(TILE)) && !self.is_wall(column, feet - 1) {
                self.land(feet, (moved, moved));
            }
            if side > 0 { column * SIDE - HALF } else { (column + 1) * SIDE + HALF }
        };
        (edge(span.0, -1).min(span.0), edge(span.1, 1).max(span.1))
    }

    /// One tick's movement up or down. Returns the flight if the whole span goes on together.
    fn tick(&mut self, flight: Flight, span: Span) -> Option<Flight> {
        if flight.y > (self.level.height() + 1) * TILE {
            return None;
        }
        if flight.grace > 0 {
            self.launch(Flight { spent: flight.spent, ..Flight::thrown(flight.y, JUMP) }, span);
        }
        if flight.grace == GRACE {
            self.start_afresh(flight, span);
        }
        if flight.jumping {
            self.fly(Flight { vy: vertical_speed(flight.vy, false), jumping: false, ..flight }, span, false);
        }
        let vy = vertical_speed(flight.vy, flight.jumping).min(self.abilities.fall);
        let next = Flight { vy, jumping: flight.jumping && vy < APEX, grace: flight.grace.saturating_sub(1), ..flight };
        self.fly(next, span, true)
    }

    /// Each fresh start that a flight has left, in each row that the body is in.
    fn start_afresh(&mut self, flight: Flight, span: Span) {
        let starts = (0_u8..).zip(&self.abilities.air_starts);
        let footings = starts.clone().fold(0, |bits, (bit, start)| bits | u8::from(start.is_a_footing) << bit);
        for (bit, start) in starts.filter(|(bit, _)| flight.spent >> bit & 1 == 0) {
            for row in cell_of(flight.y - SMALL_HEIGHT)..=cell_of(flight.y - 1) {
                let at_rest = Flight::at_rest(row * TILE + SMALL_HEIGHT, 0);
                let ticks = start.across / PIXEL / self.abilities.speed + 1;
                let span = (0..ticks).fold(span, |span, _| self.spread(&at_rest, span));
                let (vy, spent) = match start.is_a_footing {
                    true => (-JUMP - MORE_THAN_A_JUMP - self.abilities.throw_gain, flight.spent & footings | 1 << bit),
                    false => (-HOP, flight.spent | 1 << bit),
                };
                self.ticks += ticks as u64;
                self.fork(Flight { vy, jumping: start.is_a_footing, spent, ..at_rest }, span);
                if flight.grace > 0 {
                    self.fork(Flight { spent, grace: 1, ..at_rest }, span);
                }
            }
        }
    }

    fn launch(&mut self, flight: Flight, span: Span) {
        let head_start = if self.engine == Engine::Community { HEAD_START } else { 0 };
        let span = (0..head_start).fold(span, |span, _| self.spread(&flight, span));
        self.fly(flight, span, false);
    }

    /// Most ticks cross no row, and so meet nothing.
    #[inline(always)]
    fn fly(&mut self, flight: Flight, span: Span, inline: bool) -> Option<Flight> {
        let edge = if flight.vy < 0 { SMALL_HEIGHT } else { 1 };
        if inline && cell_of(flight.y + flight.vy - edge) == cell_of(flight.y - edge) {
            return Some(Flight { y: flight.y + flight.vy, ..flight });
        }
        self.fly_and_meet(flight, span, inline)
    }

    fn fly_and_meet(&mut self, flight: Flight, span: Span, inline: bool) -> Option<Flight> {
        let next = Flight { y: flight.y + flight.vy, ..flight };
        let rising = flight.vy < 0;
        let edge = if rising { SMALL_HEIGHT } else { 1 };
        let row = cell_of(next.y - edge);
        let mut clear_from = span.0;
        if row != cell_of(flight.y - edge) {
            if !rising && !flight.is_off_a_shot && self.following_shots == FollowingShots::One(row - 1) {
                self.launch(Flight { is_off_a_shot: true, ..Flight::thrown(row * TILE - ACTOR_HEIGHT, STOMP) }, span);
            }
            if !self.abilities.air_starts.is_empty() {
                self.start_afresh(flight, span);
            }
            let (mut first, last) = ((span.0 - HALF).div_euclid(SIDE), (span.1 + HALF).div_euclid(SIDE));
            while let Some(x) = self.features.first(row, first..=last) {
                first = x + 1;
                self.ticks += 1;
                let touching = ((x * SIDE - HALF).max(span.0), (x * SIDE + SIDE - 1 + HALF).min(span.1));
                if !self.is_wall(x, cell_of(flight.y - edge)) {
                    self.meet(Cell::new(x, row), flight, touching);
                }
                if self.is_wall(x, row) || (!rising && self.level.tile(x, row) == Tile::Ledge) {
                    // A head that clips the corner is nudged clear, so the pixels beside a block stay open.
                    let nudge = if rising { CORNER_NUDGE / PIXEL } else { 0 };
                    let last = x * SIDE - HALF;
                    if clear_from <= last + nudge && !self.is_wall(x - 1, row) {
                        self.fork(next, (clear_from.min(last), last.min(span.1)));
                    }
                    clear_from = (x + 1) * SIDE + HALF;
                    if (span.1 + 1..=span.1 + nudge).contains(&clear_from) && !self.is_wall(x + 1, row) {
                        self.fork(next, (clear_from, clear_from));
                    }
                }
            }
        }
        if inline && clear_from <= span.0 {
            return Some(next);
        }
        if clear_from <= span.1 {
            self.fork(next, (clear_from.max(span.0), span.1));
        }
        None
    }

    /// All that can happen on entering a cell, besides passing through it.
    fn meet(&mut self, cell: Cell, flight: Flight, span: Span) {
        let (tile, rising) = (self.level.tile(cell.x, cell.y), flight.vy < 0);
        if span.0 > span.1 {
            return;
        }
        if rising {
            self.tiles.strike(self.level, cell);
        }
        if rising && (tile.is_solid() || tile.is_hidden()) {
            self.fork(Flight { spent: flight.spent, ..Flight::at_rest((cell.y + 1) * TILE + SMALL_HEIGHT, 0) }, span);
        } else if !rising && self.may_bear(cell.x, cell.y) {
            self.land(cell.y, span);
        }
        // The body may have come sideways into the cell that it is now leaving.
        let rows = match rising {
            true if self.is_wall(cell.x, cell.y) => return,
            false if tile == Tile::Ledge => cell.y - 1..cell.y,
            _ => cell.y - 1..cell.y + 1,
        };
        for y in rows {
            let Bouncer { speed, has_a_stander } = self.bouncers.take(Cell::new(cell.x, y));
            if speed > 0 {
                self.bounce(cell.x, y, speed.into());
                self.bounce(cell.x, y - 1, speed.into());
            }
            if has_a_stander {
                self.bounce(cell.x, y, STOMP);
                self.bounce_from(cell.x, y - 1, Flight::thrown((y + 1) * TILE - ACTOR_HEIGHT, STOMP));
            }
            // No pipe lets the hero out faster than a jump.
            let exits = if self.warps.is_empty() { None } else { self.warps.remove(&Cell::new(cell.x, y)) };
            for exit in exits.unwrap_or_default() {
                self.bounce(exit.x, exit.y, JUMP);
            }
        }
        if !self.may_bear(cell.x, cell.y)
            && !self.is_wall(cell.x, cell.y)
            && [cell.y, cell.y - 1].into_iter().all(|y| self.bouncers.is_spent(Cell::new(cell.x, y)))
        {
            self.features.set(cell, false);
        }
    }

    /// Bounces from the top and the bottom of a cell.
    fn bounce(&mut self, x: i32, y: i32, speed: i32) {
        self.bounce_from(x, y, Flight::thrown(y * TILE + SMALL_HEIGHT, speed));
        self.bounce_from(x, y, Flight::thrown((y + 1) * TILE, speed));
    }

    /// Bounces with the head in a cell, and from as far beside it as an enemy in its column could be touched.
    fn bounce_from(&mut self, x: i32, y: i32, flight: Flight) {
        if !self.is_wall(x, y) {
            let is_walled = |side: i32| self.is_wall(x + side, y) || self.is_wall(x + side, cell_of(flight.y - 1));
            let reach = |side: i32| if is_walled(side) { SIDE / 2 - HALF } else { TOUCH };
            self.launch(flight, (x * SIDE + SIDE / 2 - reach(-1), x * SIDE + SIDE / 2 + reach(1)));
        }
    }

    /// Lands on the top of a row, and walks the whole floor found there.
    fn land(&mut self, row: i32, span: Span) {
        let standing = Flight::at_rest(row * TILE, GRACE);
        let open = |x: i32| !self.is_wall(x, row - 1);
        let floor = |x: &i32| self.may_bear(*x, row) && open(*x);
        let mut under = (span.0 - HALF).div_euclid(SIDE)..(span.1 + HALF).div_euclid(SIDE) + 1;
        let Some(x) = under.find(floor) else { return };
        if !self.followed.get(&standing).is_some_and(|spans| is_within(spans, span)) {
            let first = (0..=x).rev().take_while(floor).last().unwrap_or(x);
            let last = (x..).take_while(floor).last().unwrap_or(x);
            let overhang = |x: i32| if open(x) { HALF } else { -HALF };
            let whole = (first * SIDE - overhang(first - 1), (last + 1) * SIDE + overhang(last + 1));
            self.fork(standing, whole);
            // Enemies on this floor are met by walking, which crosses no row.
            for x in first..=last {
                self.has_got_out |=
                    self.exits.contains(&Cell::new(x, row - 1)) || self.level.tile(x, row - 1) == Tile::Exit;
                self.floors.push(Cell::new(x, row - 1));
                self.meet(Cell::new(x, row - 1), standing, (x * SIDE + SIDE / 2, x * SIDE + SIDE / 2));
            }
        }
    }
}
