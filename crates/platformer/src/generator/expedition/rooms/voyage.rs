//! A raft's way from dock to dock. It passes through reaches of several kinds, and what lies in wait depends on each.

use upbeat_evolve::Dice;

use super::super::hazards::{Site, Thing, device};
use super::super::room::Sketch;
use super::super::space::HOTTEST;
use super::super::topic::Topic;
use super::Brief;
use crate::{Cell, Enemy, Foe, Level, Species, Tile};

/// The rows over the raft's way, and under it.
const HEADROOM: i32 = 10;
const DEPTH: i32 = 6;
const DOCK: i32 = 2;
/// By heat: the raft's width and speed, and the columns from one hazard to the next.
const WIDTHS: [i32; HOTTEST as usize + 1] = [8, 7, 6, 6, 6];
const SPEEDS: [i32; HOTTEST as usize + 1] = [5, 5, 6, 6, 6];
const SPACING: [i32; HOTTEST as usize + 1] = [5, 5, 4, 4, 4];

/// A level has so many kinds of reach.
const KINDS_OF_REACH: usize = 4;
/// The most columns of an island.
const ISLAND: i32 = 12;

/// A stretch of the way.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    /// Open air, with a wave of coins.
    Sky,
    /// Crags, tipped with spikes, that come up almost to the raft.
    Spires,
    /// A rock that floats close overhead.
    Cavern,
    /// Steps of ledges to run along, ahead of the raft.
    Gallery,
    /// Blocks overhead, to be struck in passing.
    Arcade,
    /// Blocks or cannons in the rider's way, which the raft passes under.
    Hurdles,
    /// The same with a whole island, to be run across.
    Island,
}

impl Reach {
    /// What may lie in wait there.
    fn hazards(self) -> &'static [&'static str] {
        match self {
            Self::Sky => &["flier", "leaper", "chaser", "firebar"],
            Self::Spires => &["jet", "flier", "shade"],
            Self::Cavern => &["dropper", "crusher", "firebar"],
            Self::Gallery => &["leaper", "flier"],
            Self::Arcade => &["leaper", "firebar", "shade"],
            Self::Hurdles => &["leaper", "chaser"],
            Self::Island => &[],
        }
    }
}

struct Way<'a> {
    level: Level,
    /// The row of the deck in each column.
    deck: Vec<i32>,
    heat: usize,
    hurdle: Tile,
    dice: &'a mut Dice,
}

impl Way<'_> {
    fn at(&self, x: i32, up: i32) -> Cell {
        Cell::new(x, self.deck[x as usize] - up)
    }

    /// Fills a column from so many rows over the deck to so many.
    fn fill(&mut self, x: i32, (from, to): (i32, i32), tile: Tile) {
        self.level.fill(x..x + 1, self.at(x, to).y..self.at(x, from).y + 1, tile);
    }

    fn build(&mut self, reach: Reach, columns: std::ops::Range<i32>) {
        const OUT_OF_SIGHT: i32 = 40;
        let (first, length, mut rows) = (columns.start, columns.len() as i32, 0);
        for x in columns {
            let (on, from_an_end) = (x - first, (x - first).min(first + length - 1 - x));
            rows = (rows + self.dice.range(-1..=1)).clamp(0, 2);
            match reach {
                Reach::Sky if on % 2 == 0 => {
                    self.fill(x, (2 + (on / 2 % 4 - 2).abs(), 2 + (on / 2 % 4 - 2).abs()), Tile::Coin)
                }
                Reach::Spires if from_an_end > 0 => {
                    let top = -2 - (on % SPACING[self.heat] - 1).abs() - rows / 2;
                    self.fill(x, (-OUT_OF_SIGHT, top), Tile::Spikes);
                    self.fill(x, (-OUT_OF_SIGHT, top - 1), Tile::Ground);
                }
                Reach::Cavern => {
                    let taper = (2 - from_an_end).max(0);
                    self.fill(x, (6 + taper.max(rows / 2), HEADROOM - 1 - taper / 2), Tile::Ground);
                }
                Reach::Gallery if on % 6 > 1 && from_an_end > 0 => {
                    let y = self.at(first, 3 + 2 * (on / 6).min(1)).y;
                    self.level.set(x, y, Tile::Ledge);
                    self.level.set(x, y - 1, Tile::Coin);
                }
                Reach::Arcade if on % 5 < 3 => {
                    let (y, tiles) = (self.at(x - on % 5, 5).y, [Tile::Brick, Tile::Brick, Tile::PrizeCoin]);
                    self.level.set(x, y, self.dice.pick(&tiles));
                }
                Reach::Hurdles if on % 7 == 3 => self.fill(x, (1, 1), self.hurdle),
                Reach::Hurdles if on % 7 == 4 => self.fill(x, (4, 4), Tile::Coin),
                Reach::Island if on < ISLAND => self.fill(x, (1, 2 + rows / 2), Tile::Ground),
                _ => {}
            }
        }
    }

    /// One of the level's own cast, on an island.
    fn islander(&mut self, cast: &[Topic], x: i32) -> Option<Thing> {
        let at = self.level.landing_place(self.at(x, HEADROOM / 2))?;
        let site = Site { level: &self.level, at, heading: 1, heat: self.heat as i32 };
        cast.iter().rev().find_map(|&topic| site.hazard(topic, self.dice))
    }

    fn hazard(&mut self, name: &str, x: i32) -> Option<Thing> {
        let timing = [("beats", if self.heat > 2 { 4 } else { 8 }), ("lag", self.dice.range(0..=7))];
        let ceiling = (4..HEADROOM).find(|&up| self.level.tile(x, self.at(x, up).y).is_solid());
        let with_timing = |numbers: &[(&'static str, i32)]| [numbers, &timing].concat();
        let (up, numbers) = match name {
            "flier" => {
                let up = self.dice.range(1..=3);
                return Some(Thing::Enemy(Enemy { at: self.at(x, up), foe: Foe::with_wings(Species::Wary) }));
            }
            "leaper" => (0, with_timing(&[])),
            "firebar" => (self.dice.pick(&[-1, 3]), vec![("turn", self.dice.pick(&[-1, 1])), timing[1]]),
            "chaser" => (4, vec![("range", 4), ("speed", 1)]),
            "shade" => (1, vec![("rows", 1), ("speed", 1)]),
            "jet" => (-1, with_timing(&[("height", 4)])),
            "crusher" => (4, with_timing(&[("drop", 3)])),
            _ => (ceiling? - 1, vec![("drop", ceiling? - 2)]),
        };
        Some(Thing::Device(device(name, self.at(x, up), &numbers)))
    }
}

pub(super) fn sketch(brief: &mut Brief, width: i32) -> Sketch {
    let hurdle = if brief.is_about("cannon") { Tile::Cannon } else { Tile::Hard };
    let (plan, heat, dice) = (brief.plan, brief.space.heat as usize, &mut brief.dice);
    let (raft, across) = (WIDTHS[heat], width - 2 * DOCK - WIDTHS[heat]);
    let mut reaches =
        [Reach::Sky, Reach::Spires, Reach::Cavern, Reach::Gallery, Reach::Arcade, Reach::Hurdles, Reach::Island];
    Dice::new(plan.seed, "reaches").shuffle(&mut reaches);
    reaches.sort_by_key(|&reach| reach != Reach::Hurdles || hurdle != Tile::Cannon);
    let mut reaches = reaches[..KINDS_OF_REACH].to_vec();
    dice.shuffle(&mut reaches);
    let rise = if heat > 1 && dice.chance(0.4) { dice.range(4..=(across / 6).max(4)) } else { 0 };
    // What sits just over the deck would be run into by one that rises.
    reaches.retain(|reach| rise == 0 || !matches!(reach, Reach::Hurdles | Reach::Island));
    // With few hazards, only the ground gives a rider something to do.
    if heat <= 1 {
        let own = [Reach::Hurdles, Reach::Island].into_iter().cycle();
        reaches = reaches.into_iter().zip(own).flat_map(<[Reach; 2]>::from).collect();
    }
    let row = |x: i32| HEADROOM + rise - rise * (x - DOCK - raft / 2).clamp(0, across) / across;
    let mut way = Way {
        level: Level::empty(width, HEADROOM + rise + DEPTH),
        deck: (0..width).map(row).collect(),
        heat,
        hurdle,
        dice,
    };
    [0, 1, width - 2, width - 1].into_iter().for_each(|x| way.fill(x, (-DEPTH - rise, 0), Tile::Ground));
    (way.level.start, way.level.goal) = (way.at(0, 1), way.at(width - 1, 1));
    let numbers = [("width", raft), ("across", across), ("up", rise), ("speed", SPEEDS[heat])];
    way.level.add_device(device("raft", way.at(DOCK, 0), &numbers));
    let (mut hazards, mut x, end) = (Vec::new(), DOCK + raft + 1, width - DOCK - raft);
    for &reach in reaches.iter().cycle() {
        let columns = x..(x + way.dice.range(13..=24)).min(end);
        if columns.len() < 2 * SPACING[heat] as usize {
            break;
        }
        way.build(reach, columns.clone());
        if reach == Reach::Gallery && columns.len() > 11 && way.level.notes().next().is_none() {
            way.level.add_device(device("note", way.at(x, 9).shifted(Cell::new(10, 0)), &[]));
        }
        let appeal = |name: &&str| if plan.cast.iter().any(|topic| topic.name() == *name) { 4.0 } else { 1.0 };
        let name = reach.hazards().get(way.dice.weighted(&reach.hazards().iter().map(appeal).collect::<Vec<_>>()));
        for x in columns.clone().skip(1).step_by(SPACING[heat] as usize) {
            hazards.extend(match name {
                Some(name) => way.hazard(name, x),
                None => way.islander(&plan.cast, x + 2),
            });
        }
        x = columns.end + 2;
    }
    Sketch { hazards: Some(hazards), ..way.level.into() }
}
