//! A way up or down between storeys. It goes in stages from landing to landing, each by a means of its own.

use upbeat_evolve::Dice;

use super::super::hazards::device;
use super::super::room::Sketch;
use super::super::shape::RouteShape;
use super::super::topic::Topic;
use super::Brief;
use crate::{Cell, Level, Move, Sight, Theme, Tile};

/// The fewest rows from one storey to the next.
pub(in super::super) const LEAST_TURN: i32 = 7;
/// Rows over its upper door, and under its lower.
const HEADROOM: i32 = 5;
const GROUND: i32 = 2;
/// The columns at the side of a landing that it leaves open.
const OPENING: i32 = 3;
/// A stage has from so many rows to so many, unless the whole shaft has fewer.
const STAGE: (i32, i32) = (5, 7);

/// How one stage is climbed or come down.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Means {
    /// Ledges, or a device that makes steps.
    Steps(Option<&'static str>),
    Hold(Tile),
    Spring,
    Updraft,
    Lift,
    Move(Move),
    /// Ledges that come with the key.
    Latent,
    /// A lid that goes with the key.
    Lock,
    Fall,
    Slide,
}

/// One stage, seen from the side that its upper landing is on: column 0 is at that side.
struct Stage<'a> {
    level: &'a mut Level,
    is_on_the_right: bool,
    /// The rows of the floors.
    upper: i32,
    lower: i32,
}

impl Stage<'_> {
    fn x(&self, on: i32, width: i32) -> i32 {
        if self.is_on_the_right { self.level.width() - on - width } else { on }
    }

    fn fill(&mut self, on: i32, width: i32, rows: std::ops::Range<i32>, tile: Tile) {
        let x = self.x(on, width);
        self.level.fill(x..x + width, rows, tile);
    }

    fn put(&mut self, name: &str, (on, width): (i32, i32), y: i32, numbers: &[(&str, i32)]) {
        self.level.add_device(device(name, Cell::new(self.x(on, width), y), &[&[("width", width)], numbers].concat()));
    }

    /// The upper landing reaches to the opening, in which the way up begins.
    fn climb(&mut self, means: Means, dice: &mut Dice) {
        let (upper, lower, open) = (self.upper, self.lower, self.level.width() - OPENING);
        let (rows, landing) = (lower - upper, if means == Means::Latent { Tile::Latent } else { Tile::Ledge });
        self.fill(0, open, upper..upper + 1, landing);
        match means {
            _ if rows < STAGE.0 => {}
            Means::Hold(tile) => {
                self.fill(open - dice.range(0..=1), 1, upper..lower - i32::from(tile == Tile::Rope), tile)
            }
            Means::Spring => self.put("spring", (open + 1, 1), lower - 1, &[("height", (rows + 1).min(9))]),
            Means::Updraft => self.put("updraft", (open, 2), lower - 1, &[("height", rows.min(11))]),
            Means::Lift => {
                let numbers = [("across", 0), ("up", (rows - 1).min(6)), ("beats", 8), ("lag", dice.range(0..=7))];
                self.put("lift", (open, OPENING), lower - 1, &numbers);
            }
            Means::Move(Move::Kick) => {
                self.fill(open + OPENING - 1, 1, upper..lower - 3, Tile::Hard);
                self.fill(open - 2, 1, upper..lower - 3, Tile::Hard);
                self.fill(open - 1, 1, upper..upper + 1, Tile::Air);
                self.fill(open, 1, upper + 1..upper + 2, Tile::Coin);
            }
            Means::Move(_) => self.fill(open, 1, lower - 4..lower - 3, Tile::Coin),
            _ => {
                for (number, y) in (0..).zip((upper + 2..lower - 2).rev().step_by(3)) {
                    let on = open - 2 * (number % 2) + dice.range(0..=1);
                    match means {
                        Means::Steps(Some(name)) => self.put(name, (on, 2), y, &[]),
                        _ => self.fill(on, 2, y..y + 1, landing),
                    }
                }
            }
        }
        self.fill(dice.range(2..=open - 3), 1, upper - 1..upper, Tile::Coin);
    }

    /// The upper landing is a shelf of rock, and the way down is beyond its end.
    fn descend(&mut self, means: Means, dice: &mut Dice) {
        let (upper, lower, open) = (self.upper, self.lower, self.level.width() - OPENING - 1);
        self.fill(0, open, upper..upper + 1, Tile::Ground);
        self.fill(0, dice.range(1..=open - 1), upper + 1..(upper + 2).min(lower - 3), Tile::Ground);
        self.fill(0, dice.range(0..=2), upper + 2..(upper + 3).min(lower - 3), Tile::Ground);
        self.fill(open + dice.range(1..=2), 1, upper + 1..(upper + dice.range(1..=5)).min(lower), Tile::Coin);
        match means {
            Means::Move(Move::Pound) => self.fill(open, OPENING + 1, upper..upper + 1, Tile::Cracked),
            Means::Lock => self.fill(open, OPENING + 1, upper..upper + 1, Tile::Lock),
            Means::Hold(tile) => self.fill(open, 1, upper..lower, tile),
            Means::Steps(Some(name)) => self.put(name, (open, 2), upper + 2, &[]),
            Means::Slide if lower - upper >= STAGE.0 => {
                let slope = if self.is_on_the_right { Tile::SlopeUp } else { Tile::SlopeDown };
                self.fill(open - 1, 1, upper..upper + 1, slope);
                self.fill(0, open, upper + 1..upper + 2, Tile::Ground);
            }
            _ => {}
        }
    }
}

/// The means that suit a level. Those of its idea are named twice.
pub(super) fn means_of(brief: &Brief, is_up: bool) -> Vec<Means> {
    let hold = match brief.plan.theme {
        Theme::Meadow | Theme::Treetops => Tile::Vine,
        Theme::Cave | Theme::Bridges => Tile::Rope,
        Theme::Pipeworks | Theme::Fortress => Tile::Ladder,
    };
    let usual = if is_up { vec![Means::Steps(None), Means::Spring] } else { vec![Means::Fall, Means::Slide] };
    let by_device = |name: &'static str| match name {
        "crumble" | "blinker" | "belt" => Some(Means::Steps(Some(name))),
        "spring" if is_up => Some(Means::Spring),
        "updraft" if is_up => Some(Means::Updraft),
        "lift" if is_up => Some(Means::Lift),
        _ => None,
    };
    let helps = |one: &Move| if is_up { matches!(one, Move::Kick | Move::Ring) } else { *one == Move::Pound };
    let devices = brief.plan.kinds.iter().filter_map(|kind| by_device(kind.facts().name));
    let own: Vec<_> = devices.chain(brief.plan.featured_move.filter(helps).map(Means::Move)).collect();
    let is_allowed = |means: &Means| *means != Means::Spring || brief.plan.allows(Topic::named("spring"));
    [usual, vec![Means::Hold(hold)], own.clone(), own].concat().into_iter().filter(is_allowed).collect()
}

/// A shaft of so many rows, by means that are drawn from some. The door out is on the left if it `turns`.
pub(super) fn by_means(means: &[Means], rise: i32, turns: bool, dice: &mut Dice) -> Sketch {
    let (width, rows, is_up) = (dice.range(8..=11), rise.abs(), rise > 0);
    let (top, bottom) = (HEADROOM, HEADROOM + rows);
    let mut level = Level::empty(width, bottom + GROUND);
    level.fill(0..width, bottom..bottom + GROUND, Tile::Ground);
    let (entry, exit) = if is_up { (bottom, top) } else { (top, bottom) };
    (level.start, level.goal) = (Cell::new(0, entry - 1), Cell::new(if turns { 0 } else { width - 1 }, exit - 1));
    let stages = ((rows + STAGE.1 - 1) / STAGE.1).max(1);
    // One lid is enough, at the top.
    let unlocked: Vec<_> = means.iter().copied().filter(|&it| it != Means::Lock).collect();
    let (mut is_on_the_right, mut topics, mut chosen) = (is_up && !turns, Vec::new(), dice.pick(&unlocked));
    for number in 0..stages {
        let floor = |number: i32| top + rows * number / stages;
        chosen = if dice.chance(0.6) { dice.pick(&unlocked) } else { chosen };
        let mut stage = Stage { level: &mut level, is_on_the_right, upper: floor(number), lower: floor(number + 1) };
        if is_up {
            stage.climb(chosen, dice)
        } else {
            stage.descend(if number == 0 && means.contains(&Means::Lock) { Means::Lock } else { chosen }, dice)
        }
        topics.extend(if let Means::Move(one) = chosen { Some(Topic::of_move(one)) } else { None });
        is_on_the_right = !is_on_the_right;
    }
    Sketch { topics: topics.into_iter().collect(), ..level.into() }
}

pub(super) fn sketch(brief: &mut Brief, rise: i32, turns: bool, (ends_wet, has_key): (bool, bool)) -> Sketch {
    if brief.is_wet || ends_wet {
        return well(brief, rise, turns, ends_wet).into();
    }
    let is_the_way_home = has_key && brief.plan.shape == RouteShape::ThereAndBack;
    let means = match is_the_way_home {
        true if rise > 0 => vec![Means::Latent],
        true => [means_of(brief, false), vec![Means::Lock]].concat(),
        false => means_of(brief, rise > 0),
    };
    let mut sketch = by_means(&means, rise, turns, &mut brief.dice);
    if turns && rise < 0 {
        // It goes down into the ground, though its head may be in the open.
        let level = &mut sketch.level;
        level.scenery.indoors.push((Cell::new(0, level.start.y + 2), Cell::new(level.width() - 1, level.height() - 1)));
    }
    if is_the_way_home {
        return super::spur::beyond(sketch, brief);
    }
    let level = &mut sketch.level;
    if turns {
        level
            .scenery
            .sights
            .push((Cell::new(1, level.start.y), if rise > 0 { Sight::SignUp } else { Sight::SignDown }));
    }
    if turns && rise < 0 {
        *level = with_a_far_wall(level);
    }
    sketch
}

/// So that nobody steps off beyond it, and down to a later storey.
fn with_a_far_wall(level: &Level) -> Level {
    let mut walled = Level::empty(level.width() + 2, level.height());
    walled.fill(0..walled.width(), 0..walled.height(), Tile::Ground);
    walled.stamp(Cell::default(), level);
    (walled.start, walled.goal) = (level.start, level.goal);
    walled
}

/// A shaft of water, with rocks to swim round. It is dry over a door that is.
fn well(brief: &mut Brief, rise: i32, turns: bool, ends_wet: bool) -> Level {
    let dice = &mut brief.dice;
    let (width, top, bottom) = (dice.range(9..=12), HEADROOM, HEADROOM + rise.abs());
    let mut level = Level::empty(width, bottom + GROUND);
    let (entry, exit) = if rise > 0 { (bottom, top) } else { (top, bottom) };
    (level.start, level.goal) = (Cell::new(0, entry - 1), Cell::new(if turns { 0 } else { width - 1 }, exit - 1));
    let surface = if brief.is_wet && ends_wet { 1 } else { top };
    level.fill(0..width, surface..bottom, Tile::Water);
    level.fill(0..width, bottom..bottom + GROUND, Tile::Ground);
    level.fill(0..width, 0..i32::from(surface < top), Tile::Ground);
    let doors = [level.start, level.goal];
    for x in [0, width - 1] {
        level.fill(
            x..x + 1,
            if doors.iter().any(|door| *door == Cell::new(x, top - 1)) { top } else { 0 }..bottom,
            Tile::Ground,
        );
    }
    let lower = if rise > 0 { level.start } else { level.goal };
    level.fill(lower.x..lower.x + 1, bottom - 4..bottom, Tile::Water);
    let current = if rise > 0 { Tile::CurrentUp } else { Tile::CurrentDown };
    if dice.chance(0.5) {
        level.fill(width / 2 - 1..width / 2 + 1, top + 2..bottom - 2, current);
    }
    let mut is_on_the_right = dice.chance(0.5);
    for y in (top + 2..bottom - 5).step_by(4) {
        for (row, reach) in [(y, dice.range(2..=width - 6)), (y + 1, dice.range(1..=2))] {
            let first = if is_on_the_right { width - 1 - reach } else { 1 };
            level.fill(first..first + reach, row..row + 1, Tile::Ground);
        }
        level.set(if is_on_the_right { 2 } else { width - 3 }, y, Tile::SunkenCoin);
        is_on_the_right = !is_on_the_right;
    }
    level
}
