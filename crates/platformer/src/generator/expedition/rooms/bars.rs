//! Two bars of a run to the music. The runner's path is worked out first, and the ground is then laid under it, so each
//! edge comes just after a beat. Hazards are added only where, and when, that runner passes them with time to spare.

use upbeat_evolve::{Dice, Tempo};

use super::super::dealing::dealt;
use super::super::hazards::{Site, Thing, device};
use super::super::plan::ExpeditionPlan;
use super::super::room::Sketch;
use super::super::space::{BEATS, Beat, Space};
use super::super::topic::Topic;
use super::Brief;
use crate::devices::{Bounds, Contact, Landing, Now, Segment};
use crate::movement::FULL_JUMP;
use crate::rules::tuning::{BIG_HEIGHT, GROUND_PUSH, HALF_WIDTH, JUMP, RUN, TILE, vertical_speed};
use crate::{Cell, Device, Input, Level, Point, Sight, Tile};

/// A runner who sets off from this column on the first beat is where one who came in at speed would be.
const CAMP_COLUMN: i32 = 2;
/// How far behind it is then left by gathering speed.
const LAG: i32 = (RUN / GROUND_PUSH - 1) * RUN / 2;
/// The row of the floor at its way in, and how far the floor may wander from there.
const FLOOR: i32 = 15;
const WANDER: i32 = 7;
const GROUND: i32 = 4;
/// A jump may be so many ticks early or late, and still works.
const LEEWAY: i32 = 4;
/// Ticks on the ground between two jumps, at least.
const FOOTFALL: i32 = 3;
/// A slope keeps so many level columns from a landing, and from a jump.
const BY_A_SLOPE: i32 = 1;
/// The rows by which each section's floor tends to drop in two bars. Seeds are dealt these.
const CONTOURS: [[i32; SECTIONS]; 4] = [[-6, 0, 7], [7, 7, 2], [-6, -4, 1], [0, 7, -2]];

/// A level has so many of the sections.
const SECTIONS: usize = 3;
/// A tunnel's ceiling keeps so many rows over the feet of the runner, within so many columns.
const VAULT: (i32, i32) = (4, 3);

/// The ground of a part of the piece, as a verse has its tune.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in super::super) enum Section {
    Crags,
    Causeway,
    Tunnel,
    Ramparts,
    Canopy,
}

impl Section {
    fn number_of(space: &Space) -> usize {
        usize::from(space.seed) % SECTIONS
    }

    pub fn of(space: &Space, plan: &ExpeditionPlan) -> Self {
        let mut all = [Self::Crags, Self::Causeway, Self::Tunnel, Self::Ramparts, Self::Canopy];
        Dice::new(plan.seed, "sections").shuffle(&mut all);
        all[Self::number_of(space)]
    }

    fn landing(self) -> Landing {
        match self {
            Self::Crags | Self::Tunnel => Landing::Pillar,
            Self::Causeway => Landing::Plank,
            Self::Ramparts => Landing::Slab,
            Self::Canopy => Landing::Canopy,
        }
    }
}

/// The columns that a runner covers in two bars.
pub(in super::super) fn bar_columns(tempo: Tempo) -> i32 {
    tempo.ticks(BEATS as i32) * RUN / TILE
}

fn x_at(tick: i32) -> i32 {
    CAMP_COLUMN * TILE + TILE / 2 - LAG + tick * RUN
}

/// How high the feet are after each tick of a jump, until it comes down so many rows higher. None if it is too low.
fn flight(hold: i32, rise: i32) -> Option<Vec<i32>> {
    let (mut heights, mut vy) = (vec![JUMP], -JUMP);
    while vy < 0 || heights[heights.len() - 1] > rise * TILE {
        vy = vertical_speed(vy, (heights.len() as i32) < hold);
        heights.push(heights[heights.len() - 1] - vy);
    }
    let clears = heights.iter().any(|&height| height > rise * TILE + TILE / 2);
    *heights.last_mut()? = rise * TILE;
    clears.then_some(heights)
}

/// The ground so far, and the runner's feet at each tick.
struct Course {
    level: Level,
    floor: i32,
    /// The row that the floor tends towards.
    aim: i32,
    section: Section,
    path: Vec<Point>,
    score: Vec<Input>,
    apexes: Vec<Cell>,
    /// The cells on the floor under the jumps over hurdles.
    hurdles: Vec<Cell>,
}

impl Course {
    fn run_until(&mut self, tick: i32) {
        let y = self.floor * TILE;
        self.path.extend((self.path.len() as i32..tick).map(|tick| Point { x: x_at(tick), y }));
    }

    /// Slopes towards its aim, between where the runner is and a tick. A slope does not change a runner's speed.
    fn slope_until(&mut self, tick: i32) {
        let column = |tick: i32| x_at(tick).div_euclid(TILE);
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

    /// Jumps at a tick, and is down again within so many.
    fn jump(&mut self, tick: i32, within: i32, (beat, heat): (Beat, i32), dice: &mut Dice) {
        self.slope_until(tick);
        let mut rises = [-2, -1, 0, 0, 1, 1, 2, 3];
        dice.shuffle(&mut rises);
        // A quick jump can only go up, so a longer one tends to come down again.
        if dice.chance(0.7) {
            rises.sort_by_key(|rise| (self.floor - rise - self.aim).abs());
        }
        let longest = |rise: i32| {
            let flights = (1..=FULL_JUMP).rev().step_by(2).filter_map(|hold| Some((hold, flight(hold, rise)?)));
            flights.into_iter().find(|(_, heights)| heights.len() as i32 + FOOTFALL <= within).map(|it| (rise, it))
        };
        let keeps_near =
            |rise: &i32| (self.floor - rise - FLOOR).abs() <= WANDER && (beat != Beat::Hurdle || *rise == 0);
        let Some((rise, (hold, heights))) = rises.into_iter().filter(keeps_near).find_map(longest) else { return };
        let column = |tick: i32| x_at(tick).div_euclid(TILE);
        let (edge, landing) = (column(tick + 1) + 1, column(tick + heights.len() as i32 - LEEWAY) - 1);
        // The first column at which even a late runner is higher than the far bank.
        let over =
            heights.iter().position(|&height| height > (rise.max(0) + 1) * TILE).unwrap_or(heights.len() / 2) as i32;
        let bank = (column(tick + over + LEEWAY / 2) + 1).max(edge + 2);
        let far = match beat {
            Beat::Leap => (edge + 3 + heat / 2).min(landing).max(bank),
            _ => bank,
        };
        let (before, width) = (self.floor, self.level.width());
        self.run_until(tick);
        self.floor -= rise;
        if beat == Beat::Hurdle {
            self.hurdles.push(Cell::new(column(tick + heights.len() as i32 / 2), before - 1));
        } else {
            self.level.fill(edge..width, 0..self.level.height(), Tile::Air);
            self.level.fill(far..width, self.floor..self.level.height(), Tile::Ground);
        }
        if beat == Beat::Hop {
            let bed = if rise > 0 { before } else { self.floor + 2 };
            self.level.fill(edge..far, bed..self.level.height(), Tile::Ground);
            self.level.fill(
                edge..far,
                if self.section == Section::Causeway { self.floor.max(before) + 1 } else { bed }..bed,
                Tile::Water,
            );
        }
        self.level.scenery.sights.push((Cell::new(column(tick), before - 1), Sight::BeatPost));
        (tick - 1..tick - 1 + hold).for_each(|held| self.score[held as usize].jump = true);
        let feet = (tick..).zip(&heights).map(|(tick, height)| Point { x: x_at(tick), y: before * TILE - height });
        self.path.extend(feet.clone());
        self.apexes.extend(feet.min_by_key(|feet| feet.y).map(|feet| feet.plus(0, -TILE / 2).cell()));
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
    fn landscape(&mut self, dice: &mut Dice) {
        let (width, height) = (self.level.width(), self.level.height());
        let tops: Vec<_> = (0..width).map(|x| (0..height).find(|&y| self.level.tile(x, y) == Tile::Ground)).collect();
        for (x, three) in (1..).zip(tops.windows(3)) {
            let is_bare = |top: i32| self.level.tile(x, top - 1) == Tile::Air;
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

    /// Whether a runner who is up to [`LEEWAY`] ticks early or late passes a device unharmed.
    fn is_clear_of(&self, device: &Device, tempo: Tempo) -> bool {
        let columns = device.room().grown(1).columns();
        let near = (0..).zip(&self.path).filter(|(_, feet)| columns.contains(&feet.cell().x));
        near.flat_map(|(tick, &feet)| [-LEEWAY, 0, LEEWAY].map(|late| (tick + late, feet))).all(|(tick, feet)| {
            let body = Bounds::standing(feet, HALF_WIDTH + LEEWAY * RUN / 2, BIG_HEIGHT);
            let hero = Contact { feet, body, rising: 0, is_aboard: false, ducks: false, strikes: false, blow: None };
            let now = Now { tempo, tick: (tick + tempo.ticks(BEATS as i32)) as u32, memory: 0 };
            device.tick(now, hero).harm.is_none()
        })
    }

    /// Each is a hazard that the runner gets past, or else spikes.
    fn raise_the_hurdles(&mut self, brief: &mut Brief) {
        for at in self.hurdles.clone() {
            match self.hazard_in(at.x, brief) {
                Some(hazard) => hazard.add_to(&mut self.level),
                None => self.level.set(at.x, at.y, Tile::Spikes),
            }
        }
    }

    /// One hazard for a column, of the first kind and lag that the runner gets past.
    fn hazard_in(&self, x: i32, brief: &mut Brief) -> Option<Thing> {
        let floor = (0..self.level.height())
            .find(|&y| self.level.tile(x, y) != Tile::Air && self.level.tile(x, y) != Tile::Coin);
        if (x - 1..=x + 1).any(|x| (0..self.level.height()).any(|y| self.level.tile(x, y).downhill().is_some())) {
            return None;
        }
        let bank = (0..x).rev().find_map(|x| self.level.standing_place(x))?;
        let site = Site {
            level: &self.level,
            at: Cell::new(x, floor.map_or(bank.y, |y| y - 1)),
            heading: 1,
            heat: brief.space.heat,
        };
        // One section has the subject, one the partner, and the third crosses them.
        let idea = [brief.plan.subject, brief.plan.partner];
        let mut topics = idea.get(Section::number_of(brief.space)).map_or(idea, |&own| [own; 2]);
        brief.dice.shuffle(&mut topics);
        let stand_in = (brief.space.heat > 2).then(|| Topic::named("leaper"));
        let hazards = topics.into_iter().chain(stand_in).filter_map(|topic| site.hazard(topic, &mut brief.dice));
        let timed =
            hazards
                .filter_map(|thing| if let Thing::Device(device) = thing { Some(device) } else { None })
                .map(|device| {
                    if device.facts().name == "crab" { device.with(&[("length", 1)]).unwrap_or(device) } else { device }
                })
                .flat_map(|device| {
                    let quick =
                        device.period().map_or(Ok(device), |beats| device.with(&[("beats", beats.min(BEATS as i32))]));
                    (0..4).filter_map(move |lag| quick.as_ref().ok().map(|it| it.with(&[("lag", lag)]).unwrap_or(*it)))
                });
        let is_usable =
            |device: &Device| brief.plan.allows_kind(device.kind()) && self.is_clear_of(device, brief.plan.tempo);
        timed.into_iter().find(is_usable).map(Thing::Device)
    }
}

pub(super) fn sketch(brief: &mut Brief, beats: [Beat; BEATS]) -> Sketch {
    let (tempo, heat) = (brief.plan.tempo, brief.space.heat);
    let (width, ticks) = (bar_columns(tempo), tempo.ticks(BEATS as i32));
    let mut level = Level::empty(width, FLOOR + WANDER + GROUND);
    level.fill(0..width, FLOOR..level.height(), Tile::Ground);
    let score = vec![Input { right: true, run: true, ..Input::default() }; ticks as usize];
    let contour = dealt(brief.plan.rounds.of_the_shape, "contours", &CONTOURS)[0][Section::number_of(brief.space)];
    let aim = FLOOR + (contour + brief.dice.range(-2..=2)).clamp(-WANDER, WANDER);
    let section = Section::of(brief.space, brief.plan);
    let mut course =
        Course { level, floor: FLOOR, aim, section, path: Vec::new(), score, apexes: Vec::new(), hurdles: Vec::new() };
    // There is no jump on the first beat, where a runner may only just be setting off.
    let jumps: Vec<_> = (1..BEATS).filter(|&beat| beats[beat] != Beat::Run).collect();
    for (number, &beat) in jumps.iter().enumerate() {
        let until = jumps.get(number + 1).copied().unwrap_or(BEATS);
        course.jump(tempo.ticks(beat as i32), tempo.ticks((until - beat) as i32), (beats[beat], heat), &mut brief.dice);
    }
    course.slope_until(ticks);
    course.run_until(ticks);
    course.float_the_landings();
    course.raise_the_hurdles(brief);
    let (mut hazards, mut x) = (Vec::new(), CAMP_COLUMN + 4);
    while x < width - 1 {
        let is_by_a_hurdle = course.hurdles.iter().any(|at| (at.x - x).abs() <= 2);
        let hazard = (!is_by_a_hurdle).then(|| course.hazard_in(x, brief)).flatten();
        x += if hazard.is_some() { 4 - heat / 3 } else { 1 };
        hazards.extend(hazard);
    }
    course.landscape(&mut brief.dice);
    let Course { mut level, floor, score, apexes, .. } = course;
    (level.start, level.goal) = (Cell::new(0, FLOOR - 1), Cell::new(width - 1, floor - 1));
    apexes.iter().for_each(|at| level.set(at.x, at.y, Tile::Coin));
    let is_free = |at: &&Cell| level.device(**at).is_none() && hazards.iter().all(|hazard| hazard.at() != **at);
    if let Some(&at) = apexes.iter().filter(is_free).min_by_key(|at| at.y) {
        level.add_device(device("note", at, &[]));
    }
    Sketch { camp: Some(Cell::new(CAMP_COLUMN, FLOOR - 1)), hazards: Some(hazards), score, ..level.into() }
}
