//! One level in the population.

use upbeat_evolve::Genome;

use super::build::{build, ground_rows};
use super::element::Element;
use super::fitting::Fitting;
use super::plan::Plan;
use crate::Level;
use crate::groundwork::Groundwork;

#[derive(Clone, Debug, Default)]
pub(super) struct Candidate {
    pub genome: Genome<Element>,
    pub fittings: Genome<Fitting>,
    /// The column where it most needs to change.
    pub weakest: i32,
    /// Its own once it has been assessed, and until then its parents'.
    pub groundwork: Vec<Groundwork>,
}

impl Candidate {
    /// The genome must be in order.
    pub(super) fn level(&self, plan: &Plan) -> Level {
        let mut level = build(plan, &self.genome);
        if !plan.kinds.is_empty() {
            let ground = ground_rows(plan, &self.genome);
            let devices =
                self.fittings.elements().filter_map(|fitting| fitting.device(*ground.get(fitting.x as usize)?));
            devices.for_each(|device| level.add_device(device));
            level.tempo = plan.tempo;
        }
        level
    }
}

impl Plan {
    /// Each requirement that a level misses, and by how many.
    pub(super) fn misses<'a>(
        &'a self,
        level: &'a Level,
        genome: &'a Genome<Element>,
    ) -> impl Iterator<Item = (&'a dyn ToString, u32)> {
        let counts =
            self.requirements.iter().map(|need| (need as _, need.bound.penalty(need.kind.count(level, genome))));
        let devices = self.devices.iter().map(|need| (need as _, need.bound.penalty(need.kind.count(level))));
        counts.chain(devices).filter(|miss| miss.1 > 0)
    }
}
