//! The jumps that the hero makes unaided: across from each end of a surface, and up from under another.

use super::columns::{Column, column, with_columns};
use super::rows::Rows;
use super::{Jump, Surface, Terrain};
use crate::Cell;
use crate::movement::CLIMB;

impl Terrain {
    pub(crate) fn unaided_jumps_from(&self, from: usize, jumps: &mut Vec<Jump>) {
        let surface = self.surfaces[from];
        with_columns!(&self.columns, columns => {
            self.jumps_across(columns, from, Cell::new(surface.last, surface.y), 1, jumps);
            self.jumps_across(columns, from, Cell::new(surface.first, surface.y), -1, jumps);
            self.jumps_up(columns, from, jumps);
            if let Some(columns_a_row) = self.movement.glide {
                self.glides(columns, from, Cell::new(surface.last, surface.y), (1, columns_a_row), jumps);
                self.glides(columns, from, Cell::new(surface.first, surface.y), (-1, columns_a_row), jumps);
            }
        });
    }

    fn jumps_across<R: Rows>(
        &self,
        columns: &[Column<R>],
        from: usize,
        takeoff: Cell,
        side: i32,
        jumps: &mut Vec<Jump>,
    ) {
        let (mut passed, mut behind, mut deadly) = (column(columns, takeoff.x), Column::<R>::default(), false);
        let (ceiling, highest) = (takeoff.y - passed.headroom(takeoff.y), takeoff.y - self.movement.climb);
        let (landable, flight) = (R::down_from(highest.max(ceiling + 1)), R::between(highest, takeoff.y));
        let mut spikes = R::default();
        for gap in 0..=self.movement.widest_gap() {
            let x = takeoff.x + side * (gap + 1);
            let column = column(columns, x);
            let edges = column.standing() & !behind.standing() & landable;
            for y in edges.each() {
                let hurdle = row_over_spikes(passed.solid, spikes, y.min(takeoff.y)).filter(|&row| row >= highest);
                let top = hurdle.unwrap_or(y.min(takeoff.y));
                // The way down is through the landing's column, or through the one before it and in from the side.
                let over = match ((column.floor & R::between(top + 1, y)).is_empty(), column.solid.has(top)) {
                    (true, false) => Column { solid: passed.solid | column.solid, ..Column::default() },
                    _ if gap > 0 && (behind.floor & R::between(top + 1, y)).is_empty() => passed,
                    _ => continue,
                };
                if gap <= self.movement.reach_under(over.headroom(top), takeoff.y - hurdle.unwrap_or(y)) {
                    let landing = Cell::new(x, y);
                    jumps.push(Jump { from, to: self.owner(x, y), takeoff, landing, deadly, aid: None });
                }
            }
            deadly |= column.is_bottomless(takeoff.y - CLIMB) || column.kills_below(takeoff.y);
            (passed.solid, spikes, behind) = (passed.solid | column.solid, spikes | column.deadly, column);
            if (!passed.solid & flight).is_empty() {
                break;
            }
        }
    }

    /// The flights that sink with a falling ceiling, where no jump across has room.
    fn glides<R: Rows>(
        &self,
        columns: &[Column<R>],
        from: usize,
        takeoff: Cell,
        (side, columns_a_row): (i32, i32),
        jumps: &mut Vec<Jump>,
    ) {
        let (mut behind, mut deadly) = (column(columns, takeoff.x), false);
        let mut top = takeoff.y + 1 - behind.headroom(takeoff.y).min(self.movement.climb + 1);
        for gap in 0..=self.movement.widest_gap() {
            let x = takeoff.x + side * (gap + 1);
            let column = column(columns, x);
            top += i32::from(gap > self.movement.flight_length() && gap % columns_a_row == 0);
            let open_behind = R::between(top, (behind.floor & R::down_from(top + 1)).top() - 1);
            let Some(entry) = (open_behind & !column.solid).each().next() else { break };
            top = entry;
            let landing = Cell::new(x, (column.floor & R::down_from(top + 1)).top() - 1);
            let is_an_edge = (column.standing() & !behind.standing()).has(landing.y);
            let is_known = jumps.iter().any(|jump| jump.from == from && jump.landing == landing);
            if is_an_edge && top > takeoff.y && !is_known && gap <= self.movement.reach(takeoff.y - landing.y) {
                jumps.push(Jump { from, to: self.owner(x, landing.y), takeoff, landing, deadly, aid: None });
            }
            deadly |= column.is_bottomless(top) || column.kills_below(top);
            behind = column;
        }
    }

    fn jumps_up<R: Rows>(&self, columns: &[Column<R>], from: usize, jumps: &mut Vec<Jump>) {
        let Surface { y: low, first, last } = self.surfaces[from];
        let within = R::between(low - self.movement.climb, low - 1);
        for (x, over) in (first..).zip(&columns[first as usize..=last as usize]) {
            for y in (over.standing() & within).each() {
                let to = self.owner(x, y);
                let above = self.surfaces[to];
                let through = (x == above.first.max(first)).then_some(x);
                let beside = [(x == above.first).then_some(x - 1), (x == above.last).then_some(x + 1)];
                let clear = |&x: &i32| (first..=last).contains(&x) && !is_roofed(column(columns, x), y, low);
                if let Some(takeoff) = through.into_iter().chain(beside.into_iter().flatten()).find(clear) {
                    let (takeoff, landing) = (Cell::new(takeoff, low), Cell::new(x, y));
                    jumps.push(Jump { from, to, takeoff, landing, deadly: false, aid: None });
                }
            }
        }
    }
}

/// If a wall with spikes on top stands in a row, the row over them. Any other wall is crossed by landing on it.
#[inline]
fn row_over_spikes<R: Rows>(solid: R, spikes: R, row: i32) -> Option<i32> {
    if spikes.is_empty() {
        return None;
    }
    let top = (0..=row).rev().take_while(|&y| solid.has(y)).last()?;
    spikes.has(top).then_some(top - 1)
}

/// Whether anything stops a jump from one row up to another. What the hero could break from another side does.
fn is_roofed<R: Rows>(column: Column<R>, top: i32, bottom: i32) -> bool {
    !(column.solid & R::between(top, bottom) | column.brittle & R::between(top, bottom - 1)).is_empty()
}
