//! The puzzle rooms. Each puzzle is drawn at random, solved by search, and kept if it takes about as many moves as M asks.

use upbeat_evolve::{Dice, Distances};

use super::interiors::Interior;
use super::plan::Riddle;
use crate::devices::RequiredTile;
use crate::devices::kinds::{Beacons, Bells, Lamps, Mirrors, Post};
use crate::solver::areas::Areas;
use crate::tools::pulls;
use crate::{Cell, Device, Room, Tile, Tool};

const DRAWS: u32 = 40;
/// A puzzle takes this many moves at the least, and one more for so much M.
const FEWEST_MOVES: u32 = 2;
const M_FOR_A_MOVE: f64 = 4.5;
const ISLANDS: usize = 9;

/// The draw whose depth is nearest to what is wanted. One that needs no move, or has no solution, is never kept.
fn nearest<T>(wanted: u32, dice: &mut Dice, mut draw: impl FnMut(&mut Dice) -> (T, Option<u32>)) -> Option<T> {
    let mut best = None::<(T, u32)>;
    for _ in 0..DRAWS {
        let (drawn, Some(depth @ 1..)) = draw(dice) else { continue };
        if best.as_ref().is_none_or(|best| depth.abs_diff(wanted) < best.1) {
            best = Some((drawn, depth.abs_diff(wanted)));
        }
        if depth == wanted {
            break;
        }
    }
    best.map(|best| best.0)
}

impl Interior<'_> {
    pub(super) fn riddle(&mut self, riddle: Riddle) -> Option<()> {
        let (centre, m, tool) = (self.site.room.centre(), self.settings.m, self.settings.tool);
        let moves = FEWEST_MOVES + (m / M_FOR_A_MOVE) as u32;
        match riddle {
            Riddle::Bridges => self.site.bridges(1 + (m / 4.0) as u32).then_some(()),
            Riddle::Tool if tool == Tool::Grapple => self.islands(moves),
            Riddle::Blocks => {
                self.site.outline(1);
                self.site.blocks(if m < 2.5 { 1 } else { 2 }, 6 + m as u32).then_some(())
            }
            Riddle::Bells => {
                self.shape(0);
                self.site.stand(centre + Cell::new(-4, -1), Bells { order: self.stock.bell_order })
            }
            Riddle::Lamps => {
                let rows = if moves > FEWEST_MOVES { 3 } else { 2 };
                let lamps = nearest(moves, self.site.dice, |dice| {
                    let lamps = Lamps { columns: 3, rows, dark: dice.range(1..=(1 << (3 * rows)) - 1) };
                    (lamps, lamps.depth())
                })?;
                self.shape(1);
                self.site.stand(centre + Cell::new(-2, 1 - rows), lamps)
            }
            Riddle::Mirrors => {
                let mirrors = nearest(moves, self.site.dice, |dice| {
                    let mut bits =
                        |chance| (0..Mirrors::SITES).fold(0, |bits, _| bits << 1 | i32::from(dice.chance(chance)));
                    let (sites, slants) = (bits(0.6), bits(0.5));
                    let [lens, sensor] = [(); 2].map(|()| dice.range(0..=Mirrors::ROWS - 1));
                    let mirrors = Mirrors { sites, slants: slants & sites, lens, sensor };
                    (mirrors, mirrors.depth())
                })?;
                self.site.stand(centre + Cell::new(-3, -2), mirrors)
            }
            Riddle::Tool => {
                let beacons = nearest(moves.min(3), self.site.dice, |dice| {
                    let beacons = Beacons::scrambled(tool, dice.range(1..=255) as u16);
                    (Device::new(centre, beacons), beacons.depth())
                })?;
                self.site.outline(0);
                for (cell, ground) in beacons.footing() {
                    self.site.room.set(
                        cell,
                        match ground {
                            RequiredTile::Plinth => Tile::Pillar,
                            RequiredTile::Pit => Tile::Pit,
                            _ => Tile::Floor,
                        },
                    );
                }
                self.site.room.devices.push(beacons);
                Some(())
            }
        }
    }

    /// Nine islands in a chasm, with posts that make a maze for the grapple, and a lamp to light on the furthest.
    fn islands(&mut self, moves: u32) -> Option<()> {
        let middle = |index: usize| Cell::new(2 + index as i32 % 3 * 7, 2 + index as i32 / 3 * 4);
        let is_land = |cell: Cell| {
            (0..ISLANDS).any(|index| (cell.x - middle(index).x).abs() <= 1 && (cell.y - middle(index).y).abs() <= 1)
        };
        self.site.paint(|cell| Some(if is_land(cell) { Tile::Floor } else { Tile::Pit }));
        let (blank, arrivals, entry) = (self.site.room.clone(), self.site.arrivals(), self.entry);
        *self.site.room = nearest(moves + 1, self.site.dice, |dice| {
            let mut room = blank.clone();
            for index in 0..ISLANDS {
                // A post on an island's edge cannot be reached from beyond that edge.
                let aside = Cell::new(dice.range(-1..=1), dice.range(-1..=1));
                let at = Some(middle(index) + aside).filter(|at| !arrivals.contains(at)).unwrap_or(middle(index));
                room.set(at, Tile::Pillar);
                room.devices.push(Device::new(at, Post {}));
            }
            let goal = dice.pick(&[0, 2, 6, 8]);
            let lamp = middle(goal) + Cell::new(if goal % 3 == 0 { -1 } else { 1 }, if goal < 3 { -1 } else { 1 });
            let is_free = room.tile(lamp) == Tile::Floor;
            room.set(lamp, Tile::Pillar);
            room.devices.push(Device::new(lamp, Lamps { columns: 1, rows: 1, dark: 1 }));
            let depth = pulls_to(&room, entry, lamp, &arrivals).filter(|_| is_free);
            (room, depth)
        })?;
        Some(())
    }
}

/// The fewest pulls from a cell to a lamp, if the hero can get from any island that it reaches to every door.
fn pulls_to(room: &Room, from: Cell, lamp: Cell, arrivals: &[Cell]) -> Option<u32> {
    let areas = Areas::of(room);
    let crossings: Vec<_> =
        pulls(room).iter().filter_map(|pull| areas.at(room, pull.0).zip(areas.at(room, pull.2))).collect();
    let flood = |from| {
        Distances::flood(areas.count, from, |area| crossings.iter().filter(move |it| it.0 == area).map(|it| it.1))
    };
    let (start, middle) = (areas.at(room, from)?, room.centre());
    let (outward, prize) = (flood(start), middle.neighbours().into_iter().find_map(|cell| areas.at(room, cell))?);
    let doors_reached =
        arrivals.iter().all(|&cell| areas.at(room, cell).is_some_and(|area| outward.to(area).is_some()));
    let comes_back = (0..areas.count).all(|area| outward.to(area).is_none() || flood(area).to(start).is_some());
    let to_lamp = lamp.neighbours().into_iter().filter_map(|cell| outward.to(areas.at(room, cell)?)).min();
    to_lamp.filter(|_| areas.count == ISLANDS && doors_reached && comes_back && outward.to(prize).is_some())
}
