//! Certainty that a level cannot be won, by flooding every place that a better hero than ours could be.
//!
//! That hero rises and falls exactly as ours, but moves across at any speed up to a run, turning at once, so a
//! whole span of pixels flies as one. Nothing hurts it. It may both stand on and pass through any tile that play
//! can change, and may bounce wherever an enemy could ever be. Each device says what more it allows. If that hero
//! cannot reach the goal, nor can ours.

use rustc_hash::{FxHashMap, FxHashSet};
use upbeat_evolve::{Cancelled, Progress};

use crate::devices::Reach;
use crate::rules::cell_of;
use crate::rules::tuning::*;
use crate::{Cell, Device, Level, Point, Prize, Species, Tile};

/// Ticks of flight to follow before giving up.
const BUDGET: u64 = 30_000_000;
const HALF: i32 = HALF_WIDTH / PIXEL;
/// Pixels along a tile.
const SIDE: i32 = TILE / PIXEL;
/// How many pixels from the middle of its cell an enemy can be touched.
const TOUCH: i32 = SIDE / 2 + (ACTOR_HALF_WIDTH + HALF_WIDTH) / PIXEL;
/// Rows that a flier rises, and a hopper; both rounded up.
const HOVER_ROWS: i32 = (HOVER * HOVER_TICKS as i32 + TILE - 1) / TILE;
const HOP_ROWS: i32 = (HOP * HOP / (2 * HOP_GRAVITY) + TILE - 1) / TILE;
/// Columns that an enemy goes, at most, in the first row of a fall: at a walk, and as a kicked shell.
const WALKER_DRIFT: i32 = drift(ENEMY_WALK);
const SHELL_DRIFT: i32 = drift(SHELL) + 1;
/// The same for a shell in each later row.
const FALLING_DRIFT: i32 = 2;

const fn drift(speed: i32) -> i32 {
    speed * (2 * TILE / GRAVITY_FALLING).isqrt() / TILE + 1
}

/// The first and last pixel that the middle of the body can be on.
type Span = (i32, i32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Flight {
    y: i32,
    vy: i32,
    jumping: bool,
    grace: u8,
}

struct Flood<'a> {
    level: &'a Level,
    bricks_break: bool,
    /// The cells that can throw the hero up, and how fast.
    bouncers: FxHashMap<Cell, i32>,
    /// The cells that a device can make a floor of.
    decks: FxHashSet<Cell>,
    /// The cells from which a device takes the hero elsewhere, and where to.
    warps: FxHashMap<Cell, Vec<Cell>>,
    followed: FxHashMap<Flight, Vec<Span>>,
    pending: Vec<(Flight, Span)>,
}

pub(crate) fn goal_is_out_of_reach(level: &Level, progress: &Progress) -> Result<bool, Cancelled> {
    is_out_of_reach_with(level.devices().iter().map(Device::reach), level, progress)
}

/// `aids` is what each device says that it allows. One that says nothing might allow anything.
fn is_out_of_reach_with(
    aids: impl Iterator<Item = Option<Reach>>,
    level: &Level,
    progress: &Progress,
) -> Result<bool, Cancelled> {
    let bricks_break = level.cells().any(|(_, tile)| tile.prize() == Some(Prize::Power));
    let (bouncers, decks, warps, followed, pending) = Default::default();
    let mut flood = Flood { level, bricks_break, bouncers, decks, warps, followed, pending };
    flood.find_enemies();
    for aid in aids {
        match aid {
            Some(Reach::Floors(floors)) => flood.decks.extend(floors.cells()),
            Some(Reach::Throws(pad, speed)) => pad.cells().for_each(|at| flood.add_bouncer(at, speed)),
            Some(Reach::Warps(mouth, exit)) => {
                mouth.cells().for_each(|at| flood.warps.entry(at).or_default().push(exit))
            }
            Some(Reach::Nothing) => {}
            None => return Ok(false),
        }
    }
    let start = Point::foot_of(level.start);
    flood.fork(Flight { y: start.y, vy: 0, jumping: false, grace: GRACE }, (start.x / PIXEL, start.x / PIXEL));
    let mut ticks = 0;
    while let Some((mut flight, mut span)) = flood.pending.pop() {
        progress.check()?;
        loop {
            ticks += 1;
            span = flood.spread(&flight, span);
            if ticks > BUDGET || (span.0 / SIDE..=span.1 / SIDE).contains(&level.goal.x) {
                return Ok(false);
            }
            match flood.tick(flight, span) {
                Some(next) => flight = next,
                None => break,
            }
        }
    }
    Ok(true)
}

impl Flood<'_> {
    fn is_wall(&self, x: i32, y: i32) -> bool {
        let tile = self.level.tile(x, y);
        !self.level.contains(x, 0) || (tile.is_solid() && !(tile == Tile::Brick && self.bricks_break))
    }

    fn may_bear(&self, x: i32, y: i32) -> bool {
        let tile = self.level.tile(x, y);
        tile.is_floor() || tile.is_hidden() || self.decks.contains(&Cell::new(x, y))
    }

    fn add_bouncer(&mut self, at: Cell, speed: i32) {
        let fastest = self.bouncers.entry(at).or_default();
        *fastest = speed.max(*fastest);
    }

    /// Marks every cell in which something that can be stomped could be.
    fn find_enemies(&mut self) {
        let level = self.level;
        // A cell, the columns that the body can still drift before it drops a row, and its kind.
        let mut open = Vec::new();
        for enemy in level.enemies().iter().filter(|enemy| enemy.foe.species != Species::Spiked) {
            let drift = if enemy.foe.species == Species::Walker { WALKER_DRIFT } else { SHELL_DRIFT };
            open.push((enemy.at, drift, drift, enemy.foe.winged));
            let above =
                (1..=HOVER_ROWS).map(|up| Cell::new(enemy.at.x, enemy.at.y - up)).filter(|_| enemy.foe.hovers());
            open.extend(above.map(|at| (at, drift, drift, true)));
        }
        let mut seen = FxHashSet::default();
        while let Some(entry @ (Cell { x, y }, left, drift, winged)) = open.pop() {
            if y < -1 - HOP_ROWS || y > level.height() || self.is_wall(x, y) || !seen.insert(entry) {
                continue;
            }
            self.add_bouncer(Cell::new(x, y), BOUNCE);
            let stands = self.may_bear(x, y + 1);
            let left = if stands { drift + 1 } else { left };
            let sides = [-1, 1].into_iter().filter(|_| left > 0);
            open.extend(sides.map(|side| (Cell::new(x + side, y), left - 1, drift, winged)));
            open.push((Cell::new(x, y + 1), drift.min(FALLING_DRIFT), drift, winged));
            let hop = (1..=HOP_ROWS).filter(|_| stands && winged).take_while(|up| !self.is_wall(x, y - up));
            open.extend(hop.map(|up| (Cell::new(x, y - up), drift, drift, winged)));
        }
        let range = i32::from(SHOT_LIFE) * SHOT / TILE + 2;
        for (at, _) in level.cells().filter(|&(_, tile)| tile == Tile::Cannon) {
            (-range..=range).for_each(|across| self.add_bouncer(Cell::new(at.x + across, at.y), BOUNCE));
        }
    }

    /// Follows a flight later, unless it has been followed from all of this span.
    fn fork(&mut self, flight: Flight, span: Span) {
        let known = self.followed.entry(flight).or_default();
        if !known.iter().any(|&(from, to)| from <= span.0 && span.1 <= to) {
            // Spans are not merged: two that touch may have a wall's edge between them.
            known.retain(|&(from, to)| from < span.0 || span.1 < to);
            known.push(span);
            self.pending.push((flight, span));
        }
    }

    /// One tick's movement across, with a corner nudge where the head enters a new row.
    fn spread(&mut self, flight: &Flight, span: Span) -> Span {
        let (head, feet) = (cell_of(flight.y - SMALL_HEIGHT), cell_of(flight.y - 1));
        let mut edge = |pixel: i32, side: i32| {
            let moved = pixel + side * RUN / PIXEL;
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
            self.launch(flight.y, JUMP, span);
        }
        if flight.jumping {
            self.fly(Flight { vy: vertical_speed(flight.vy, false), jumping: false, ..flight }, span, false);
        }
        let vy = vertical_speed(flight.vy, flight.jumping);
        let next = Flight { vy, jumping: flight.jumping && vy < APEX, grace: flight.grace.saturating_sub(1), ..flight };
        self.fly(next, span, true)
    }

    fn launch(&mut self, y: i32, speed: i32, span: Span) {
        self.fly(Flight { y, vy: -speed, jumping: true, grace: 0 }, span, false);
    }

    fn fly(&mut self, flight: Flight, span: Span, inline: bool) -> Option<Flight> {
        let next = Flight { y: flight.y + flight.vy, ..flight };
        let rising = flight.vy < 0;
        let edge = if rising { SMALL_HEIGHT } else { 1 };
        let row = cell_of(next.y - edge);
        let mut clear_from = span.0;
        if row != cell_of(flight.y - edge) {
            for x in (span.0 - HALF).div_euclid(SIDE)..=(span.1 + HALF).div_euclid(SIDE) {
                let touching = ((x * SIDE - HALF).max(span.0), (x * SIDE + SIDE - 1 + HALF).min(span.1));
                self.meet(Cell::new(x, row), rising, touching);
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
    fn meet(&mut self, cell: Cell, rising: bool, span: Span) {
        let tile = self.level.tile(cell.x, cell.y);
        if span.0 > span.1 {
            return;
        }
        if rising && (tile.is_solid() || tile.is_hidden()) {
            self.fork(Flight { y: (cell.y + 1) * TILE + SMALL_HEIGHT, vy: 0, jumping: false, grace: 0 }, span);
        } else if !rising && self.may_bear(cell.x, cell.y) {
            self.land(cell.y, span);
        }
        // The body may have come sideways into the cell that it is now leaving.
        for y in [cell.y, cell.y - 1] {
            if let Some(speed) = self.bouncers.remove(&Cell::new(cell.x, y)) {
                self.bounce(cell.x, y, speed);
                self.bounce(cell.x, y - 1, speed);
            }
            // No pipe lets the hero out faster than a jump.
            for exit in self.warps.remove(&Cell::new(cell.x, y)).unwrap_or_default() {
                self.bounce(exit.x, exit.y, JUMP);
            }
        }
    }

    /// Bounces from the top and the bottom of a cell, and from as far beside it as an enemy in it could be touched.
    fn bounce(&mut self, x: i32, y: i32, speed: i32) {
        if !self.is_wall(x, y) {
            let reach = |side: i32| if self.is_wall(x + side, y) { SIDE / 2 - HALF } else { TOUCH };
            let span = (x * SIDE + SIDE / 2 - reach(-1), x * SIDE + SIDE / 2 + reach(1));
            self.launch(y * TILE + SMALL_HEIGHT, speed, span);
            self.launch((y + 1) * TILE, speed, span);
        }
    }

    /// Lands on the top of a row, and walks the whole floor found there.
    fn land(&mut self, row: i32, span: Span) {
        let standing = Flight { y: row * TILE, vy: 0, jumping: false, grace: GRACE };
        let open = |x: i32| !self.is_wall(x, row - 1);
        let floor = |x: &i32| self.may_bear(*x, row) && open(*x);
        let Some(x) = ((span.0 - HALF).div_euclid(SIDE)..=(span.1 + HALF).div_euclid(SIDE)).find(floor) else { return };
        let known =
            self.followed.get(&standing).is_some_and(|spans| spans.iter().any(|s| s.0 <= span.0 && span.1 <= s.1));
        if !known {
            let first = (0..=x).rev().take_while(floor).last().unwrap_or(x);
            let last = (x..).take_while(floor).last().unwrap_or(x);
            let overhang = |x: i32| if open(x) { HALF } else { -HALF };
            let whole = (first * SIDE - overhang(first - 1), (last + 1) * SIDE + overhang(last + 1));
            self.fork(standing, whole);
            // Enemies on this floor are met by walking, which crosses no row.
            for x in first..=last {
                self.meet(Cell::new(x, row - 1), false, (x * SIDE + SIDE / 2, x * SIDE + SIDE / 2));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use upbeat_evolve::Dice;

    use super::*;
    use crate::{Foe, Input, Stage, step};

    /// Wherever random play gets to in a random jumble, the flood must get to as well.
    #[test]
    fn the_flood_covers_all_that_play_reaches() {
        let mut dice = Dice::new(1, "jumbles");
        let mut ruled_out = 0;
        for _ in 0..150 {
            let mut level = Level::empty(40, 14);
            level.fill(0..4, 12..14, Tile::Ground);
            for _ in 0..dice.range(8..=30) {
                let (x, y) = (dice.range(3..=38), dice.range(0..=13));
                let tile = dice.pick(&[
                    Tile::Ground,
                    Tile::Ground,
                    Tile::Ground,
                    Tile::Ledge,
                    Tile::Brick,
                    Tile::HiddenCoin,
                    Tile::PrizePower,
                ]);
                level.fill(x..x + dice.range(1..=3), y..y + dice.range(1..=7), tile);
            }
            level.set_enemy(Cell::new(dice.range(3..=20), dice.range(0..=11)), Some(dice.pick(&Foe::SYMBOLS).0));
            level.start = Cell::new(1, 11);
            let stage = Stage::new(level.clone());
            // Play restarts from far places that it has been, so that it presses on every limit.
            let mut visited = vec![stage.start()];
            for _ in 0..1500 {
                let mut state = (0..3)
                    .map(|_| &visited[dice.index(visited.len())])
                    .max_by_key(|state| state.hero.body.x)
                    .unwrap()
                    .clone();
                let input = Input {
                    right: dice.chance(0.8),
                    left: dice.chance(0.15),
                    jump: dice.chance(0.6),
                    run: true,
                    ..Input::default()
                };
                (0..dice.range(1..=25)).for_each(|_| drop(step(&stage, &mut state, input)));
                visited.extend((state.hero.body.y < 14 * TILE).then_some(state));
            }
            level.goal.x = visited.iter().map(|state| cell_of(state.hero.body.x)).max().unwrap();
            assert!(!goal_is_out_of_reach(&level, &Progress::default()).unwrap(), "\n{}", level.to_text());
            level.goal.x = 39;
            ruled_out += u32::from(goal_is_out_of_reach(&level, &Progress::default()).unwrap());
        }
        assert!(ruled_out > 20, "only {ruled_out} jumbles were ruled out, so the test says little");
    }

    #[test]
    fn a_device_that_says_nothing_rules_nothing_out() {
        let level = Level::from_text("M---------------------F\nXX-------------------XX").unwrap().level;
        let is_ruled_out =
            |aids: &[_]| is_out_of_reach_with(aids.iter().copied(), &level, &Progress::default()).unwrap();
        assert_eq!([is_ruled_out(&[]), is_ruled_out(&[None])], [true, false]);
    }
}
