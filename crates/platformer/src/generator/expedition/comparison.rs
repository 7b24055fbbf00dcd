//! An expedition's evolution, compared with its first generation and with random search.

use upbeat_evolve::Dice;

use super::finishing::{Pace, assembled};
use super::judging::Judge;
use super::layout::Layout;
use super::plan::ExpeditionPlan;
use super::run::settings;
use crate::generator::comparison::{SearchOutcome, searches};
use crate::{Level, Request};

pub(in crate::generator) fn compare_with_chance(request: &Request) -> [SearchOutcome; 3] {
    let dice = &mut Dice::new(request.seed, "expedition");
    let plan = ExpeditionPlan::new(request, dice);
    let judge = Judge::new(&plan);
    searches(&judge, settings(&plan), request, dice, |genome| {
        let made = assembled(&plan, genome, &Layout::of(genome, &judge.builder), Pace::Surveyed);
        made.map_or_else(|| Level::empty(0, 0), |made| made.level)
    })
}
