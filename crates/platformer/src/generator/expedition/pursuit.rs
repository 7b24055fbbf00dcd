//! Where the hero is chased: all along a chase, and for one stretch in a stampede or on the way home.

use super::dressing::Dresser;
use super::hazards::device;
use super::itinerary::RareEvent;
use super::layout::Stop;
use super::pieces::PieceRole;
use super::shape::{FloorPlan, RouteShape};
use super::space::Form;
use crate::Cell;

/// A pursuer wakes so many columns past a checkpoint, and stops so many short of the next.
const RESPITE: i32 = 3;
/// The rows that it fills beyond the rooms that it goes through.
const OVERHEAD: i32 = 8;
/// The fewest columns that are worth a chase.
const SHORTEST_CHASE: i32 = 30;

impl Dresser<'_> {
    pub fn add_pursuers(&mut self) {
        let (mut chases, is_chased_home) = (self.chases(), self.plan.floor_plan == FloorPlan::HomeBelow);
        if self.plan.shape != RouteShape::Chase {
            chases.retain(|chase| !is_chased_home || self.stops[chase.1.start].storey > 0);
            chases.sort_by_key(|chase| -chase.2.abs());
            chases.truncate((is_chased_home || self.plan.event == Some(RareEvent::Stampede)).into());
        }
        chases.into_iter().for_each(|chase| self.pursue(chase));
    }

    /// The stretches that the hero could be chased along: where each begins, the stops that it goes through, and its
    /// columns. None passes a checkpoint, or anything that must be waited for, searched or learned.
    fn chases(&self) -> Vec<(Cell, std::ops::Range<usize>, i32)> {
        let suits = |stop: &Stop| {
            let (space, level) = (&self.genome.spaces[stop.space], &stop.plot.room.level);
            let goes_straight_on = matches!(space.role(), None | Some(PieceRole::Scene | PieceRole::Fork))
                && matches!(
                    space.form,
                    Form::Piece { .. } | Form::Figure { .. } | Form::Element(_) | Form::Trail { .. }
                );
            goes_straight_on
                && !stop.is_wet
                && level.devices().iter().all(|it| it.period().is_none() || it.stops().is_empty())
        };
        let (mut chases, mut first) = (Vec::new(), 0);
        for run in self.stops.chunk_by(|one, other| suits(one) && suits(other)) {
            let (numbers, heading) = (first..first + run.len(), run[0].heading);
            first = numbers.end;
            let (entry, exit) =
                (run[0].plot.entry().shifted(self.shift), run[run.len() - 1].plot.exit().shifted(self.shift));
            let camps = self.camps().into_iter().filter(|camp| numbers.contains(&camp.0)).map(|camp| camp.1);
            let halts: Vec<_> = [entry]
                .into_iter()
                .chain(camps.filter(|&at| self.level.checkpoints().any(|it| it == at)))
                .chain([exit])
                .collect();
            for pair in halts.windows(2).filter(|_| suits(&run[0])) {
                let columns = (pair[1].x - pair[0].x).abs() - 2 * RESPITE;
                let from = pair[0].shifted(Cell::new(heading * RESPITE, 0));
                chases.extend(
                    (columns >= SHORTEST_CHASE - 2 * RESPITE).then(|| (from, numbers.clone(), heading * columns)),
                );
            }
        }
        chases
    }

    fn pursue(&mut self, (from, stops, across): (Cell, std::ops::Range<usize>, i32)) {
        let areas = self.stops[stops.clone()].iter().map(|stop| stop.plot.area().shifted(self.shift));
        let Some(area) = areas.reduce(crate::cell::Area::joined) else { return };
        let m = self.plan.m(f64::from(self.stops[stops.start].place) / f64::from(self.length()));
        let overhead = if self.stops.iter().all(|stop| stop.storey == 0) { OVERHEAD } else { 0 };
        let numbers = [
            ("across", across.clamp(-400, 400)),
            ("up", (from.y - area.first.y + overhead).clamp(1, 60)),
            ("down", (area.last.y - from.y + overhead / 2).clamp(0, 60)),
            ("speed", 2 + (m / 3.5) as i32),
            ("herd", (self.plan.event == Some(RareEvent::Stampede) && self.plan.shape != RouteShape::Chase).into()),
        ];
        let pursuer = device("pursuer", from, &numbers);
        if self.plan.allows_kind(pursuer.kind()) && self.level.device(from).is_none() {
            self.level.add_device(pursuer);
        }
    }
}
