//! One level in the population.

use upbeat_evolve::Genome;

use super::build::build;
use super::element::Element;
use super::plan::RhythmPlan;
use crate::Level;
use crate::survey_cache::SurveyCache;

#[derive(Clone, Debug, Default)]
pub(super) struct Candidate {
    pub genome: Genome<Element>,
    /// The column where it most needs to change.
    pub weakest: i32,
    /// Its own once it has been assessed, and until then its parents'.
    pub survey_cache: Vec<SurveyCache>,
}

impl Candidate {
    /// The genome must be in order.
    pub(super) fn level(&self, plan: &RhythmPlan) -> Level {
        build(plan, &self.genome)
    }
}
