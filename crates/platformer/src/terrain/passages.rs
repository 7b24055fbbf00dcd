//! The ways between surfaces that are no plain jumps: by a device, and down through water, a ladder or a broken floor.

use super::columns::{Column, column, with_columns};
use super::rows::Rows;
use super::{Jump, Terrain};
use crate::cell::Area;
use crate::devices::Passage;
use crate::movement::{WIDEST_GAP, apex, reach_when_thrown};
use crate::rules::tuning::TILE;
use crate::{Cell, Device, Level};

impl Terrain {
    pub(super) fn passages_of(&self, device: &Device) -> Vec<Jump> {
        let Some(passage) = device.passage() else { return Vec::new() };
        let stops = device.stops();
        let place = |stop: Option<&Area>| self.place_on(*stop?);
        let link =
            |(takeoff, from), (landing, to)| Jump { from, to, takeoff, landing, deadly: false, aid: Some(device.at()) };
        match (passage, place(stops.first()), place(stops.last())) {
            // A ferry waits while its rider gets past whatever is in the way.
            (Passage::Ride, Some(near), Some(far)) if device.is_a_ferry() || self.is_open_between(near.0, far.0) => {
                vec![link(near, far), link(far, near)]
            }
            (Passage::Throw(speed), Some(pad), _) => {
                let speed = speed + self.movement.throw_gain;
                let on = |side| with_columns!(&self.columns, columns => landings(columns, pad.0, speed, side));
                [-1, 1].into_iter().flat_map(on).map(|at| link(pad, (at, self.owner(at.x, at.y)))).collect()
            }
            (Passage::Warp(exit), ..) => {
                let under = |at: Cell| {
                    self.surface_under(at).map(|surface| (Cell::new(at.x, self.surfaces[surface].y), surface))
                };
                Vec::from_iter(under(device.at()).zip(under(exit)).map(|(from, to)| link(from, to)))
            }
            _ => Vec::new(),
        }
    }

    /// Whether no solid tile lies on the straight line between two cells.
    fn is_open_between(&self, from: Cell, to: Cell) -> bool {
        from.line_to(to).all(|at| !self.columns.is_solid(at))
    }

    /// From each surface that the hero only holds on at, or can break through, to the one under it: at both ends of the
    /// columns where that is so. Where the two touch, the way up is there too.
    pub(super) fn descents(&self, level: &Level) -> Vec<Jump> {
        let mut descents = Vec::new();
        for (from, surface) in self.surfaces.iter().enumerate() {
            let descent = |x: i32| {
                let (takeoff, under) = (Cell::new(x, surface.y), level.tile(x, surface.y + 1));
                let is_held = level.tile(x, surface.y).is_a_hold() || self.movement.is_in_a_shaft(level, takeoff);
                let is_soft = self.movement.passes_down(under) && (is_held || under.is_floor());
                let to = self.surface_under(takeoff.down(1)).filter(|_| is_soft)?;
                Some(Jump { from, to, takeoff, landing: Cell::new(x, self.surfaces[to].y), deadly: false, aid: None })
            };
            let all: Vec<_> = (surface.first..=surface.last).filter_map(descent).collect();
            for run in all.chunk_by(|left, right| left.to == right.to && left.takeoff.x + 1 == right.takeoff.x) {
                for &down in [run[0], run[run.len() - 1]].iter().take(run.len()) {
                    let up = Jump { from: down.to, to: from, takeoff: down.landing, landing: down.takeoff, ..down };
                    descents.push(down);
                    descents.extend((up.rise() == 1 && !self.columns.is_brittle(up.takeoff)).then_some(up));
                }
            }
        }
        descents
    }
}

/// The nearest cell of each surface that a hero who is thrown up can steer to, on one side.
fn landings<R: Rows>(columns: &[Column<R>], pad: Cell, speed: i32, side: i32) -> Vec<Cell> {
    let mut top = pad.y - (apex(speed) / TILE).min(column(columns, pad.x).headroom(pad.y) - 1);
    let (mut landings, mut behind) = (Vec::new(), R::only(pad.y));
    for across in 0..=WIDEST_GAP {
        let (x, column) = (pad.x + side * across, column(columns, pad.x + side * across));
        // A ceiling presses its flight down, and it lands on the highest floor under that.
        top += (top.max(0)..=pad.y).take_while(|&y| column.solid.has(y)).count() as i32;
        if top > pad.y {
            break;
        }
        let y = (column.standing() & R::down_from(top)).each().next().filter(|&y| !behind.has(y));
        landings.extend(y.filter(|y| across - 1 <= reach_when_thrown(speed, pad.y - y)).map(|y| Cell::new(x, y)));
        behind = column.standing();
    }
    landings
}
