//! The ground of a run to the music. The runner's path is worked out first, and the ground is then laid under it, so each
//! edge comes just after a beat.

use upbeat_evolve::{Dice, Tempo};

use super::super::hazards::device;
use super::super::space::{BEATS, Beat};
use super::section::Section;
use crate::devices::Segment;
use crate::movement::{FULL_JUMP, throw_speed};
use crate::rules::tuning::{GROUND_PUSH, HALF_WIDTH, JUMP, RUN, TILE, vertical_speed};
use crate::{Cell, Input, Level, Point, Sight, Tile};

/// A runner who sets off from this column on the first beat is where one who came in at speed would be.
pub(super) const CAMP_COLUMN: i32 = 2;
/// How far behind it is then left by gathering speed.
const LAG: i32 = (RUN / GROUND_PUSH - 1) * RUN / 2;
/// The row of the floor at its way in, and how far the floor may wander from there.
pub(super) const FLOOR: i32 = 15;
const WANDER: i32 = 7;
const GROUND: i32 = 4;
/// A jump may be so many ticks early or late, and still works.
pub(super) const LEEWAY: i32 = 4;
/// Ticks on the ground between two jumps, at least.
const FOOTFALL: i32 = 3;
/// A slope keeps so many level columns from a landing, and from a jump.
const BY_A_SLOPE: i32 = 1;
/// A tunnel's ceiling keeps so many rows over the feet of the runner, within so many columns.
const VAULT: (i32, i32) = (4, 3);
/// The rows that a jump may end higher by, and the same for a spring's throw.
const JUMP_RISES: [i32; 8] = [-2, -1, 0, 0, 1, 1, 2, 3];
const THROW_RISES: [i32; 5] = [-2, 0, 2, 3, 4];
const SPRING_HEIGHT: i32 = 5;
/// The chance that a spring stands in for a jump, in the section that has them.
const SPRINGINESS: f64 = 0.7;

/// The columns that a runner covers in two bars.
pub(in super::super) fn bar_columns(tempo: Tempo) -> i32 {
    tempo.ticks(BEATS as i32) * RUN / TILE
}

fn x_at(tick: i32) -> i32 {
    CAMP_COLUMN * TILE + TILE / 2 - LAG + tick * RUN
}

fn column(tick: i32) -> i32 {
    x_at(tick).div_euclid(TILE)
}

/// A way through the air.
struct Flight {
    /// The ticks for which the button is held. A spring needs none.
    hold: Option<i32>,
    rise: i32,
    /// How high the feet are after each tick.
    heights: Vec<i32>,
}

impl Flight {
    /// None if it is too low to come down so many rows higher.
    fn new(hold: Option<i32>, rise: i32) -> Option<Self> {
        let speed = if hold.is_some() { JUMP } else { throw_speed(SPRING_HEIGHT) };
        let (mut heights, mut vy) = (vec![speed], -speed);
        while vy < 0 || heights[heights.len() - 1] > rise * TILE {
            vy = vertical_speed(vy, hold.map_or(vy < 0, |hold| (heights.len() as i32) < hold));
            heights.push(heights[heights.len() - 1] - vy);
        }
        let clears = heights.iter().any(|&height| height > rise * TILE + TILE / 2);
        *heights.last_mut()? = rise * TILE;
        clears.then_some(Self { hold, rise, heights })
    }

    fn ticks(&self) -> i32 {
        self.heights.len() as i32
    }
}

/// The ground so far, and the runner's feet at each tick.
pub(super) struct Course {
    pub level: Level,
    pub floor: i32,
    /// The row that the floor tends towards.
    aim: i32,
    section: Section,
    pub path: Vec<Point>,
    pub score: Vec<Input>,
    pub apexes: Vec<Cell>,
    /// The cells on the floor under the jumps over hurdles.
    pub hurdles: Vec<Cell>,
}

impl Course {
    /// Two bars, whose floor tends to drop by so many rows.
    pub fn new(
        (beats, heat): ([Beat; BEATS], i32),
        tempo: Tempo,
        (section, drop): (Section, i32),
        dice: &mut Dice,
    ) -> Self {
        let (width, ticks) = (bar_columns(tempo), tempo.ticks(BEATS as i32));
        let mut level = Level::empty(width, FLOOR + WANDER + GROUND);
        level.fill(0..width, FLOOR..level.height(), Tile::Ground);
        let score = vec![Input { right: true, run: true, ..Input::default() }; ticks as usize];
        let (aim, (path, apexes, hurdles)) = (FLOOR + drop.clamp(-WANDER, WANDER), Default::default());
        let mut course = Self { level, floor: FLOOR, aim, section, path, score, apexes, hurdles };
        // There is no jump on the first beat, where a runner may only just be setting off.
        let jumps: Vec<_> = (1..BEATS).filter(|&beat| beats[beat] != Beat::Run).collect();
        for (number, &beat) in jumps.iter().enumerate() {
            let (tick, until) = (tempo.ticks(beat as i32), jumps.get(number + 1).copied().unwrap_or(BEATS));
            if tick < course.path.len() as i32 + FOOTFALL {
                continue;
            }
            course.slope_until(tick);
            let has_a_spring = section == Section::Canopy && beats[beat] != Beat::Hurdle && dice.chance(SPRINGINESS);
            let throw = has_a_spring.then(|| course.throw(ticks - tick, dice)).flatten();
            let jump = || course.jump(beats[beat], tempo.ticks(until as i32) - tick, dice);
            if let Some(flight) = throw.or_else(jump) {
                course.fly(tick, &flight, beats[beat], heat);
            }
        }
        course.slope_until(ticks);
        course.run_until(ticks);
        course.float_the_landings();
        course
    }

    fn run_until(&mut self, tick: i32) {
        let y = self.floor * TILE;
        self.path.extend((self.path.len() as i32..tick).map(|tick| Point { x: x_at(tick), y }));
    }

    /// Slopes towards its aim, between where the runner is and a tick. A slope does not change a runner's speed.
    fn slope_until(&mut self, tick: i32) {
        let first = column(self.path.len() as i32 + LEEWAY).max(CAMP_COLUMN + 1) + 1 + BY_A_SLOPE;
        let (way, (width, height)) = ((self.aim - self.floor).signum(), (self.level.width(), self.level.height()));
        let rows = (self.aim - self.floor).abs().min(column(tick - LEEWAY).min(width - 1) - BY_A_SLOPE - first);
        if rows < 1 {
            return;
        }
        let before = self.floor;
        for x in first..first + rows {
            let (row, tile) = if way > 0 { (self.floor, Tile::SlopeDown) } else { (self.floor - 1, Tile::SlopeUp) };
            self.floor += way;
            self.level.fill(x..width, 0..height, Tile::Air);
            self.level.fill(x + 1..width, self.floor..height, Tile::Ground);
            self.level.fill(x..x + 1, row + 1..height, Tile::Ground);
            self.level.set(x, row, tile);
        }
        let feet = |x: i32| Point { x, y: before * TILE + way * (x - first * TILE).clamp(0, rows * TILE) };
        self.path.extend((self.path.len() as i32..tick).map(|tick| feet(x_at(tick))));
    }

    /// Those of some rises that keep the floor near its first row, in the order in which to try them.
    fn in_order(&self, rises: &[i32], dice: &mut Dice) -> Vec<i32> {
        let mut rises = rises.to_vec();
        dice.shuffle(&mut rises);
        // A quick jump can only go up, so a longer one tends to come down again.
        if dice.chance(0.7) {
            rises.sort_by_key(|rise| (self.floor - rise - self.aim).abs());
        }
        rises.retain(|&rise| (self.floor - rise - FLOOR).abs() <= WANDER);
        rises
    }

    /// The longest that is down again within so many ticks, if any is.
    fn jump(&self, beat: Beat, within: i32, dice: &mut Dice) -> Option<Flight> {
        let rises = self.in_order(if beat == Beat::Hurdle { &[0] } else { &JUMP_RISES }, dice);
        let holds = || (1..=FULL_JUMP).rev().step_by(2);
        let mut jumps = rises.into_iter().flat_map(|rise| holds().filter_map(move |it| Flight::new(Some(it), rise)));
        jumps.find(|flight| flight.ticks() + FOOTFALL <= within)
    }

    /// The same from a spring. It lasts for more than a beat, so the next jump may be left out.
    fn throw(&self, within: i32, dice: &mut Dice) -> Option<Flight> {
        let mut throws = self.in_order(&THROW_RISES, dice).into_iter().filter_map(|rise| Flight::new(None, rise));
        throws.find(|flight| flight.ticks() + 2 * LEEWAY + FOOTFALL <= within)
    }

    /// Takes off at a tick, or at a spring that the runner comes to about then.
    fn fly(&mut self, mut tick: i32, flight: &Flight, beat: Beat, heat: i32) {
        let (before, lamp) = (self.floor, Cell::new(column(tick), self.floor - 1));
        let mut edge = column(tick + 1) + 1;
        if let Some(hold) = flight.hold {
            self.level.scenery.sights.push((lamp, Sight::BeatPost));
            (tick - 1..tick - 1 + hold).for_each(|held| self.score[held as usize].jump = true);
        } else {
            let spring = lamp.shifted(Cell::new(1, 0));
            self.level.add_device(device("spring", spring, &[("height", SPRING_HEIGHT)]));
            tick += (0..).take_while(|&on| x_at(tick + on - 1) + HALF_WIDTH <= spring.x * TILE).count() as i32;
            edge = spring.x + 1;
        }
        self.run_until(tick);
        self.floor -= flight.rise;
        if beat == Beat::Hurdle {
            self.hurdles.push(Cell::new(column(tick + flight.ticks() / 2), before - 1));
        } else {
            // The first column at which even a late runner is higher than the far bank.
            let over = flight.heights.iter().position(|&height| height > (flight.rise.max(0) + 1) * TILE);
            let bank = (column(tick + over.map_or(flight.ticks() / 2, |it| it as i32) + LEEWAY / 2) + 1).max(edge + 2);
            let landing = column(tick + flight.ticks() - LEEWAY) - 1;
            let far = if beat == Beat::Leap { (edge + 3 + heat / 2).min(landing).max(bank) } else { bank };
            self.dig(edge..far, before, beat);
        }
        let feet =
            (tick..).zip(&flight.heights).map(|(tick, height)| Point { x: x_at(tick), y: before * TILE - height });
        self.path.extend(feet.clone());
        self.apexes.extend(feet.min_by_key(|feet| feet.y).map(|feet| feet.plus(0, -TILE / 2).cell()));
    }

    /// A pit or a ditch, between a floor in one row and the present one.
    fn dig(&mut self, columns: std::ops::Range<i32>, before: i32, beat: Beat) {
        let (width, height) = (self.level.width(), self.level.height());
        self.level.fill(columns.start..width, 0..height, Tile::Air);
        self.level.fill(columns.end..width, self.floor..height, Tile::Ground);
        if beat == Beat::Hop {
            let bed = if self.floor < before { before } else { self.floor + 2 };
            let surface = if self.section == Section::Causeway { self.floor.max(before) + 1 } else { bed };
            self.level.fill(columns.clone(), bed..height, Tile::Ground);
            self.level.fill(columns, surface..bed, Tile::Water);
        }
    }

    /// Level ground with a pit on each side becomes a landing of this course's own kind.
    fn float_the_landings(&mut self) {
        let (height, mut first) = (self.level.height(), 0);
        let tops: Vec<_> =
            (0..self.level.width()).map(|x| (0..height).find(|&y| self.level.tile(x, y) == Tile::Ground)).collect();
        for run in tops.chunk_by(|one, other| one == other) {
            let end = first + run.len();
            let is_an_island = first > 0 && tops[first - 1].is_none() && tops.get(end) == Some(&None);
            if let Some(top) = run[0].filter(|_| is_an_island) {
                let mut landing = Segment::new(self.section.landing());
                landing.landing(run.len() as i32);
                self.level.fill(first as i32..end as i32, top..height, Tile::Air);
                landing.draw(&mut self.level, Cell::new(first as i32, top));
            }
            first = end;
        }
    }

    /// Gives its ground the look of its section. The floors stay where they are.
    pub fn landscape(&mut self, dice: &mut Dice) {
        let (width, height) = (self.level.width(), self.level.height());
        let tops: Vec<_> = (0..width).map(|x| (0..height).find(|&y| self.level.tile(x, y) == Tile::Ground)).collect();
        for (x, three) in (1..).zip(tops.windows(3)) {
            let is_bare = |top: i32| {
                self.level.tile(x, top - 1) == Tile::Air && self.level.device(Cell::new(x, top - 1)).is_none()
            };
            let inland = three[1].filter(|&top| three[0] == three[1] && three[1] == three[2] && is_bare(top));
            match (self.section, three[1], inland) {
                (Section::Ramparts, Some(top), _) => {
                    self.level.fill(x..x + 1, top..(top + 2 + x % 4 / 2).min(height - 1), Tile::Hard)
                }
                (Section::Causeway, _, Some(top)) if top + 3 < height => {
                    self.level.set(x, top, Tile::Ledge);
                    self.level.fill(x..x + 1, top + 1..top + 3, Tile::Water);
                }
                (Section::Canopy, _, Some(top)) if top + 3 < height => {
                    self.level.set(x, top, Tile::Ledge);
                    self.level.fill(x..x + 1, top + 1..top + 3, if x % 3 == 0 { Tile::Stem } else { Tile::Air });
                }
                _ => {}
            }
        }
        for x in (0..width).filter(|_| self.section == Section::Tunnel) {
            let near = self.path.iter().map(|feet| feet.cell()).filter(|at| (at.x - x).abs() <= VAULT.1);
            let roof = near.map(|at| at.y).min().unwrap_or(0) - VAULT.0 - dice.range(0..=1);
            self.level.fill(x..x + 1, 0..roof.max(1), Tile::Ground);
        }
    }
}
