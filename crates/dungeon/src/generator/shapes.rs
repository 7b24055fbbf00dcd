//! The outline of a room and the obstacles in it, in each theme's manner.

use upbeat_evolve::Dice;

use crate::solver::puzzles::{Field, no_pot};
use crate::{Cell, Device, Kind, Room, Theme, Tile};

/// A room being furnished.
pub(super) struct RoomBuilder<'a> {
    pub room: &'a mut Room,
    /// Its doorways, in the wall.
    pub doorways: Vec<Cell>,
    pub theme: Theme,
    pub dice: &'a mut Dice,
}

impl RoomBuilder<'_> {
    /// The cells just inside the doors.
    pub(super) fn arrivals(&self) -> Vec<Cell> {
        self.doorways.iter().map(|&doorway| self.room.inside(doorway)).collect()
    }

    /// Steps from the nearest arrival, as the crow flies.
    pub(super) fn clearance(&self, cell: Cell) -> i32 {
        self.doorways.iter().map(|&doorway| self.room.inside(doorway).steps_to(cell)).min().unwrap_or(9)
    }

    /// Sets every cell inside the outer wall for which the pattern has a tile.
    pub(super) fn paint(&mut self, mut pattern: impl FnMut(Cell) -> Option<Tile>) {
        for cell in self.room.cells() {
            if let Some(tile) = pattern(cell).filter(|_| self.room.side_of(cell).is_none()) {
                self.room.set(cell, tile);
            }
        }
    }

    /// Gives the room its theme's outline, up to `inset` tiles smaller all round.
    pub(super) fn outline(&mut self, inset: i32) {
        let size = self.room.size();
        let inset = self.dice.range(inset / 2..=inset);
        let (across, down) = (inset.min((size.x - 11) / 2).max(0), (inset / 2).min((size.y - 9) / 2).max(0));
        let (cut, style) = (self.dice.range(2..=4).min((size.y - 2 * down - 4) / 2), self.dice.range(0..=2));
        let ragged: Vec<_> = (0..size.x + size.y).map(|_| self.dice.range(0..=1)).collect();
        let theme = self.theme;
        self.paint(|Cell { x, y }| {
            // Tiles in from the nearest side wall, and from the nearest end wall.
            let (dx, dy) = (x.min(size.x - 1 - x) - 1 - across, y.min(size.y - 1 - y) - 1 - down);
            let solid = match (theme, style) {
                _ if dx < 0 || dy < 0 => true,
                (Theme::Crypt, 0) => false,
                (Theme::Crypt, 1) => dx < cut && dy < cut - 1,
                (Theme::Crypt, _) => dy == 0 && dx % 3 == 0,
                (Theme::Grotto, _) => {
                    (dx + 1) * (dy + 1) < cut + 2 * ragged[(x / 2) as usize] + ragged[(size.x + y / 2) as usize]
                }
                (Theme::Foundry, 0) => dx < 2 * cut - 2 && dy < cut - 1 && (x < size.x / 2) == (y < size.y / 2),
                (Theme::Foundry, _) => dx + dy < cut,
            };
            solid.then_some(Tile::Wall)
        });
        self.dig(false);
    }

    /// Leaves only passages from the doors to the middle.
    pub(super) fn corridor(&mut self) {
        self.paint(|_| Some(Tile::Wall));
        self.dig(true);
    }

    /// Digs three wide from each door: straight in, and then towards the middle, until the room's own floor.
    fn dig(&mut self, all_the_way: bool) {
        let (centre, before) = (self.room.centre(), self.room.clone());
        for doorway in self.doorways.clone() {
            let (mut at, upright) = (self.room.inside(doorway), self.room.inside(doorway).x == doorway.x);
            loop {
                let arrived = at == centre || (!all_the_way && before.tile(at) == Tile::Floor);
                self.paint(|cell| ((cell.x - at.x).abs() <= 1 && (cell.y - at.y).abs() <= 1).then_some(Tile::Floor));
                if arrived {
                    break;
                }
                let way = Cell::new((centre.x - at.x).signum(), (centre.y - at.y).signum());
                at = at + if (upright && way.y != 0) || way.x == 0 { Cell::new(0, way.y) } else { Cell::new(way.x, 0) };
            }
        }
    }

    /// Adds obstacles, keeping each only if all the floor stays joined and the doors and the middle stay clear.
    pub(super) fn obstruct(&mut self, count: i32) {
        let (size, centre) = (self.room.size(), self.room.centre());
        for _ in 0..count {
            let at = Cell::new(self.dice.range(3..=centre.x - 2), self.dice.range(3..=(centre.y - 1).max(3)));
            let mirrors = |cell: Cell| {
                [
                    cell,
                    Cell::new(size.x - 1 - cell.x, size.y - 1 - cell.y),
                    Cell::new(size.x - 1 - cell.x, cell.y),
                    Cell::new(cell.x, size.y - 1 - cell.y),
                ]
            };
            let (tile, cells): (_, Vec<_>) = match (self.theme, self.dice.chance(0.6)) {
                (Theme::Crypt, true) => (Tile::Pillar, mirrors(at).to_vec()),
                (Theme::Crypt, false) => {
                    (Tile::Pit, [at, at + Cell::new(1, 0)].into_iter().flat_map(mirrors).collect())
                }
                (Theme::Grotto, true) => {
                    let (pool, wide) = (self.dice.pick(&mirrors(at)), self.dice.range(2..=3));
                    (
                        Tile::Pit,
                        (0..2 * wide)
                            .map(|index| pool + Cell::new(index % wide - index / wide, index / wide))
                            .collect(),
                    )
                }
                (Theme::Grotto, false) => (Tile::Pillar, vec![self.dice.pick(&mirrors(at))]),
                (Theme::Foundry, true) => {
                    let step = self.dice.pick(&[Cell::new(1, 0), Cell::new(0, 1)]);
                    (
                        Tile::Pit,
                        (0..self.dice.range(3..=4))
                            .flat_map(|n| mirrors(at + Cell::new(n * step.x, n * step.y)).into_iter().take(2))
                            .collect(),
                    )
                }
                (Theme::Foundry, false) => (Tile::Pillar, mirrors(at)[2..].to_vec()),
            };
            let before = self.room.clone();
            let fits = cells.iter().all(|&cell| {
                self.room.tile(cell) == Tile::Floor && self.clearance(cell) > 1 && cell.steps_to(centre) > 1
            });
            cells.iter().for_each(|&cell| self.room.set(cell, tile));
            if !fits || !self.is_joined() {
                *self.room = before;
            }
        }
    }

    fn is_joined(&self) -> bool {
        let (room, clear) = (&*self.room, no_pot(self.room));
        let field = Field::new(room, self.arrivals().first().copied().unwrap_or(room.centre()), false, &clear);
        room.cells()
            .all(|cell| !room.tile(cell).bears(None) || !clear(cell) || field.steps(room, cell, false).is_some())
    }

    /// Every floor cell that holds nothing.
    pub(super) fn vacant(&self) -> Vec<Cell> {
        let taken: Vec<_> = self.room.devices.iter().flat_map(Device::cells).collect();
        let is_vacant = |&cell: &Cell| {
            self.room.tile(cell) == Tile::Floor
                && self.room.side_of(cell).is_none()
                && self.room.things.iter().all(|thing| thing.at != cell)
                && !taken.contains(&cell)
        };
        self.room.cells().filter(is_vacant).collect()
    }

    /// Sets some cells of vacant floor, unless that would part the floor or crowd a door. Says whether it did.
    pub(super) fn try_paint(&mut self, cells: impl IntoIterator<Item = Cell>, tile: Tile) -> bool {
        let (cells, vacant): (Vec<_>, _) = (cells.into_iter().collect(), self.vacant());
        if !cells.iter().all(|&cell| vacant.contains(&cell) && self.clearance(cell) > 1) {
            return false;
        }
        cells.iter().for_each(|&cell| self.room.set(cell, tile));
        let is_joined = self.is_joined();
        cells.iter().filter(|_| !is_joined).for_each(|&cell| self.room.set(cell, Tile::Floor));
        is_joined
    }

    /// How many of a cell's sides are not against a wall.
    pub(super) fn off_wall(&self, cell: Cell) -> i32 {
        cell.neighbours().iter().filter(|&&beside| self.room.tile(beside) != Tile::Wall).count() as i32
    }

    /// The vacant floor nearest to a cell, at least `clearance` steps from the doors if it can be.
    pub(super) fn spot_near(&self, wanted: Cell, clearance: i32) -> Option<Cell> {
        let others = self.room.things.iter().map(|thing| thing.at).chain(self.room.devices.iter().map(Device::at));
        let crowds = |cell: Cell| others.clone().any(|other| other.steps_to(cell) < 2);
        let cost = |&cell: &Cell| ((clearance - self.clearance(cell)).max(0), crowds(cell), cell.steps_to(wanted));
        self.vacant().into_iter().min_by_key(cost)
    }

    /// Puts a thing there.
    pub(super) fn put_near(&mut self, wanted: Cell, clearance: i32, kind: Kind) {
        if let Some(cell) = self.spot_near(wanted, clearance) {
            self.room.add(cell, kind);
        }
    }

    /// Pots in the nooks. Some hold gold.
    pub(super) fn pots(&mut self, count: i32) {
        let walls =
            |cell: Cell| cell.neighbours().iter().filter(|&&beside| self.room.tile(beside) == Tile::Wall).count();
        let mut nooks: Vec<_> =
            self.vacant().into_iter().filter(|&cell| walls(cell) >= 2 && self.clearance(cell) > 2).collect();
        self.dice.shuffle(&mut nooks);
        for nook in nooks.into_iter().take(count as usize) {
            self.room.add(nook, Kind::Pot { gold: self.dice.pick(&[0, 0, 1, 1, 2, 3]) });
            if !self.is_joined() {
                self.room.things.pop();
            }
        }
    }
}
