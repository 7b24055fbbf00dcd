//! Generates the puzzles. Each is drawn at random, solved by search, and kept if it is the best of some tries.

use super::shapes::RoomBuilder;
use crate::solver::puzzles::{Field, flaw, pushes};
use crate::{Cell, Kind, Room, Side, Tile};

impl RoomBuilder<'_> {
    /// Keeps the try that `merit` likes best, stopping at one that is good enough. A flawed one has no merit.
    fn best_of(
        &mut self,
        tries: u32,
        enough: u32,
        draw: impl Fn(&mut Self),
        merit: impl Fn(&Room, &[Cell]) -> Option<u32>,
    ) -> bool {
        let (blank, arrivals, mut best) = (self.room.clone(), self.arrivals(), (0, None));
        for _ in 0..tries {
            draw(self);
            let drawn = std::mem::replace(self.room, blank.clone());
            let merit = merit(&drawn, &arrivals).unwrap_or(0).min(enough);
            if merit > best.0 && flaw(&drawn, &arrivals).is_none() {
                best = (merit, Some(drawn));
            }
            if best.0 == enough {
                break;
            }
        }
        best.1.map(|room| *self.room = room).is_some()
    }

    /// Chimes to strike in order, spread about the room.
    pub(super) fn chimes(&mut self, count: u8) {
        for order in 0..count {
            let apart = |&cell: &Cell| {
                self.clearance(cell) > 1 && self.room.things.iter().all(|thing| thing.at.steps_to(cell) >= 5)
            };
            let open = |cell: &Cell| cell.neighbours().iter().all(|&beside| self.room.tile(beside) == Tile::Floor);
            let places: Vec<_> = self.vacant().into_iter().filter(apart).filter(open).collect();
            let Some(&place) = places.get(self.dice.index(places.len())) else { return };
            self.room.add(place, Kind::Chime { order });
        }
    }

    /// Nine islands in a chasm, with bridges that plates swap, and a chime on one that is hard to get to.
    pub(super) fn bridges(&mut self, wanted_swaps: u32) -> bool {
        let draw = |site: &mut Self| {
            let island = |index: i32| Cell::new(2 + index % 3 * 7, 2 + index / 3 * 4);
            site.paint(|cell| {
                Some(
                    if (0..9)
                        .any(|index| (cell.x - island(index).x).abs() <= 1 && (cell.y - island(index).y).abs() <= 1)
                    {
                        Tile::Floor
                    } else {
                        Tile::Pit
                    },
                )
            });
            let mut links: Vec<_> = (0..9)
                .flat_map(|a| [(a, a + 1), (a, a + 3)])
                .filter(|&(a, b)| b < 9 && (b == a + 3 || b % 3 != 0))
                .collect();
            site.dice.shuffle(&mut links);
            for (a, b) in links.into_iter().skip(site.dice.range(1..=3) as usize) {
                let (from, to) = (island(a), island(b));
                let tile = site.dice.pick(&[
                    Tile::SunBridge,
                    Tile::SunBridge,
                    Tile::MoonBridge,
                    Tile::MoonBridge,
                    Tile::Floor,
                ]);
                let between = |cell: Cell| {
                    (from.x..=to.x).contains(&cell.x)
                        && (from.y..=to.y).contains(&cell.y)
                        && cell.steps_to(from) > 1
                        && cell.steps_to(to) > 1
                };
                site.paint(|cell| between(cell).then_some(tile));
            }
            let mut islands: Vec<_> = (0..9).collect();
            site.dice.shuffle(&mut islands);
            site.room.add(island(islands[0]), Kind::Chime { order: 0 });
            // A plate is in its island's corner, so that no way across passes over it.
            for &index in &islands[1..=site.dice.range(3..=4) as usize] {
                let corner = Cell::new(site.dice.pick(&[-1, 1]), site.dice.pick(&[-1, 1]));
                site.room.set(island(index) + corner, Tile::Toggle);
            }
        };
        // Merit is the detour that the bridges force, from the door where it is least.
        let merit = |room: &Room, arrivals: &[Cell]| {
            let [hard, easy] = [true, false].map(|toggles| Field::new(room, room.things[0].at, toggles, |_| true));
            let detour = |&from: &Cell| Some(1 + hard.steps(room, from, false)? - easy.steps(room, from, false)?);
            arrivals.iter().map(detour).min()?
        };
        self.best_of(60, 7 * wanted_swaps, draw, merit)
    }

    /// Blocks to push over a rink onto plates.
    pub(super) fn blocks(&mut self, count: usize, wanted_pushes: u32) -> bool {
        let draw = |site: &mut Self| {
            let (centre, half) = (site.room.centre(), Cell::new(site.dice.range(2..=3), 2));
            let mut rink: Vec<_> = site
                .room
                .cells()
                .filter(|cell| (cell.x - centre.x).abs() <= half.x && (cell.y - centre.y).abs() <= half.y)
                .collect();
            site.dice.shuffle(&mut rink);
            let pillars = count + site.dice.range(3..=6) as usize;
            for (index, &cell) in rink.iter().enumerate() {
                site.room.set(
                    cell,
                    if index < count {
                        Tile::Plate
                    } else if index < pillars {
                        Tile::Pillar
                    } else {
                        Tile::Rink
                    },
                );
            }
            rink[pillars..pillars + count].iter().for_each(|&cell| site.room.add(cell, Kind::Block));
        };
        // Turns count for more than straight pushes, which need no planning.
        let merit = |room: &Room, arrivals: &[Cell]| {
            let blocks: Vec<_> = room.things.iter().map(|thing| thing.at).collect();
            let solution = pushes(room, &blocks, *arrivals.first()?, false).solution?;
            Some((solution.len() + solution.windows(2).filter(|pair| pair[0].1 != pair[1].1).count()) as u32)
        };
        self.best_of(30, wanted_pushes, draw, merit)
    }

    /// Traps in a pattern that leaves places to stand, fewer as the tempo rises.
    pub(super) fn traps(&mut self, tempo: u8) {
        let (centre, style, flip) = (self.room.centre(), self.dice.range(0..=3), self.dice.pick(&[1, 3]));
        let (before, arrivals, period) = (self.room.clone(), self.arrivals(), [3, 3, 5][usize::from(tempo) - 1]);
        self.room.tempo = tempo;
        self.paint(|cell| {
            let (dx, dy) = (cell.x - centre.x, cell.y - centre.y);
            let band = match style {
                0 => dx.abs().max(dy.abs() + 2),
                1 => dx.abs() + dy.abs(),
                2 => dx + dy + 60,
                _ => (dx + 60) / 2 + (dy + 60) / 2,
            };
            let armed = if tempo == 1 { band % period == 0 } else { band % period != 0 };
            let by_a_door = arrivals
                .iter()
                .flat_map(|&arrival| Side::ALL.map(|side| arrival + side.step()).into_iter().chain([arrival]))
                .any(|near| near == cell);
            (armed && !by_a_door && before.tile(cell) == Tile::Floor)
                .then_some(Tile::Spikes((band / if tempo == 3 { 2 } else { period } * flip % 4) as u8))
        });
    }
}
