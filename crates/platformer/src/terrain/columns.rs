//! A level's columns as masks: what stops the hero, and what it can stay on.

use ethnum::U256;

use super::rows::Rows;
use crate::cell::Area;
use crate::movement::Movement;
use crate::{Cell, Device, Level, Tile};

/// The headroom under an open sky.
const OPEN_SKY: i32 = 64;

/// One column, with a bit for each row.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Column<R> {
    /// What the hero can neither pass nor break.
    pub solid: R,
    /// What it can break, or lift away.
    pub brittle: R,
    /// Tiles, the stops of devices, and the cell under each that the hero can hold on in.
    pub floor: R,
    /// Those of them that end any fall.
    pub firm: R,
    /// Those of them that kill.
    pub deadly: R,
}

#[derive(PartialEq, Eq)]
pub(crate) enum Columns {
    Low(Vec<Column<u64>>),
    Tall(Vec<Column<U256>>),
}

/// Works on the list of columns, whichever masks they have.
macro_rules! with_columns {
    ($columns:expr, $list:ident => $work:expr) => {
        match $columns {
            $crate::terrain::Columns::Low($list) => $work,
            $crate::terrain::Columns::Tall($list) => $work,
        }
    };
}
pub(super) use with_columns;

/// A column; beyond the level's sides, a wall.
#[inline]
pub(super) fn column<R: Rows>(columns: &[Column<R>], x: i32) -> Column<R> {
    let all = !R::default();
    columns.get(x as usize).copied().unwrap_or(Column { solid: all, floor: all, firm: all, ..Column::default() })
}

impl<R: Rows> Column<R> {
    fn of(tiles: &[Tile]) -> Self {
        /// For each tile: whether it is solid in the lowest bit, and whether it is a floor in the lowest of the upper half.
        const BITS: [u64; Tile::SYMBOLS.len()] = {
            let (mut bits, mut index) = ([0; _], 0);
            while index < bits.len() {
                let tile = Tile::SYMBOLS[index].0;
                bits[tile as usize] = tile.is_solid() as u64 | (tile.is_floor() as u64) << u32::BITS;
                index += 1;
            }
            bits
        };
        let (mut solid, mut floor) = (R::default(), R::default());
        let mut prepend = |tiles: &[Tile]| {
            let (both, rows) =
                (tiles.iter().rev().fold(0, |both, &tile| 2 * both + BITS[tile as usize]), tiles.len() as i32);
            (solid, floor) =
                (solid << rows | R::from(both as u32), floor << rows | R::from((both >> u32::BITS) as u32));
        };
        let (whole, rest) = tiles.as_chunks::<16>();
        prepend(rest);
        whole.iter().rev().for_each(|sixteen| prepend(sixteen));
        Self { solid, floor, firm: floor, ..Self::default() }
    }

    /// Takes in spikes, holds, and what the hero can break.
    fn add_ground(&mut self, level: &Level, x: i32, movement: &Movement) {
        for (y, &tile) in (0..).zip(level.column(x)) {
            let is_open_above = y > 0 && !self.solid.has(y - 1);
            if tile.is_solid() && (movement.passes_across(tile) || (movement.passes_down(tile) && is_open_above)) {
                (self.solid, self.brittle) = (self.solid & !R::only(y), self.brittle | R::only(y));
            }
            if tile == Tile::Spikes {
                self.deadly = self.deadly | R::only(y);
            }
            if y + 1 < level.height() && (tile.is_a_hold() || movement.is_in_a_shaft(level, Cell::new(x, y))) {
                self.floor = self.floor | R::only(y + 1);
                self.firm = if tile.is_a_hold() { self.firm | R::only(y + 1) } else { self.firm };
            }
        }
    }

    /// Where the route may wind, another storey may lie under a pit. Otherwise nothing does.
    fn add_pit(&mut self, row: i32, has_storeys: bool) {
        if !has_storeys {
            let above = R::between(0, row - 1);
            (self.floor, self.firm) = (self.floor & above, self.firm & above);
        } else if (0..R::COUNT).contains(&row) {
            let pit = R::between(row, (self.solid & R::down_from(row)).top());
            (self.floor, self.firm, self.deadly) = (self.floor | pit, self.firm | pit, self.deadly | pit);
        }
    }

    #[inline]
    pub(super) fn standing(self) -> R {
        (self.floor & !self.deadly) >> 1 & !self.solid
    }

    /// How many rows are free from `y` upwards; many if the sky is open.
    #[inline]
    pub(super) fn headroom(self, y: i32) -> i32 {
        let above = self.solid & R::between(0, y);
        if above.is_empty() { OPEN_SKY } else { y - above.bottom() }
    }

    fn standing_below(self, y: i32) -> Option<i32> {
        (self.standing() & R::between(y, (self.deadly & R::down_from(y)).top())).each().next()
    }

    #[inline]
    pub(super) fn is_bottomless(self, y: i32) -> bool {
        (self.firm & R::down_from(y)).is_empty()
    }

    /// Whether a fall from a row ends on something deadly.
    #[inline]
    pub(super) fn kills_below(self, y: i32) -> bool {
        !self.deadly.is_empty() && self.deadly.has((self.firm & R::down_from(y)).top())
    }
}

fn columns_of<R: Rows>(level: &Level, movement: &Movement) -> Vec<Column<R>> {
    let mut last = Column::default();
    let column = |(x, repeats): (i32, bool)| {
        if !repeats {
            last = Column::of(level.column(x));
        }
        last
    };
    let mut columns: Vec<Column<R>> = (0..).zip(level.repeats()).map(column).collect();
    if !level.is_classic() {
        (0..).zip(&mut columns).for_each(|(x, column)| column.add_ground(level, x, movement));
    }
    for at in level.devices().iter().flat_map(Device::stops).flat_map(Area::cells) {
        if level.contains(at.x, at.y) {
            columns[at.x as usize].floor = columns[at.x as usize].floor | R::only(at.y);
        }
    }
    for pit in level.devices().iter().filter_map(Device::pit) {
        for x in pit.columns().filter(|&x| level.contains(x, 0) && !level.tile(x, pit.first.y).is_solid()) {
            columns[x as usize].add_pit(pit.first.y, level.rules.touch_goal);
        }
    }
    columns
}

impl Columns {
    pub(crate) fn new(level: &Level, movement: &Movement) -> Self {
        if level.height() <= u64::COUNT {
            Self::Low(columns_of(level, movement))
        } else {
            Self::Tall(columns_of(level, movement))
        }
    }

    pub(crate) fn width(&self) -> i32 {
        with_columns!(self, columns => columns.len() as i32)
    }

    /// How many columns are the same as another level's, from the left and from the right.
    pub(crate) fn alike_at_the_ends(&self, other: &Self) -> (i32, i32) {
        let (Self::Low(ours), Self::Low(theirs)) = (self, other) else { return (0, 0) };
        let is_same = || ours.iter().zip(theirs).map(|(one, other)| one == other);
        (is_same().take_while(|&same| same).count() as i32, is_same().rev().take_while(|&same| same).count() as i32)
    }

    pub(crate) fn is_solid(&self, at: Cell) -> bool {
        with_columns!(self, columns => column(columns, at.x).solid.has(at.y))
    }

    pub(crate) fn is_firm(&self, at: Cell) -> bool {
        with_columns!(self, columns => column(columns, at.x).firm.has(at.y))
    }

    pub(crate) fn is_brittle(&self, at: Cell) -> bool {
        with_columns!(self, columns => column(columns, at.x).brittle.has(at.y))
    }

    /// Whether a cell is a floor that does not kill.
    pub(crate) fn is_floor(&self, at: Cell) -> bool {
        with_columns!(self, columns => (column(columns, at.x).floor & !column(columns, at.x).deadly).has(at.y))
    }

    pub(crate) fn can_stand(&self, at: Cell) -> bool {
        with_columns!(self, columns => column(columns, at.x).standing().has(at.y))
    }

    /// The highest row to stand in, from a cell down to the first thing that kills.
    pub(crate) fn standing_below(&self, at: Cell) -> Option<i32> {
        with_columns!(self, columns => {
            column(columns, at.x).standing_below(at.y)
        })
    }

    pub(crate) fn lowest_standing(&self, x: i32) -> Option<i32> {
        with_columns!(self, columns => Some(column(columns, x).standing().bottom()).filter(|&row| row >= 0))
    }

    /// How many rows are free from a cell upwards; many if the sky is open.
    pub(crate) fn headroom(&self, at: Cell) -> i32 {
        with_columns!(self, columns => column(columns, at.x).headroom(at.y))
    }

    /// Whether a fall from this cell is death.
    pub(crate) fn is_pit(&self, at: Cell) -> bool {
        with_columns!(self, columns => {
            let column = column(columns, at.x);
            column.is_bottomless(at.y) || column.kills_below(at.y)
        })
    }

    /// Visits each solid cell that has none above it, column after column.
    pub(crate) fn for_each_top(&self, mut visit: impl FnMut(Cell)) {
        with_columns!(self, columns => for (x, column) in (0..).zip(columns) {
            (column.solid & !(column.solid << 1_i32)).each().for_each(|y| visit(Cell::new(x, y)));
        })
    }
}
