//! An adventure's evolution, compared with its first generation and with random search.

use upbeat_evolve::Dice;

use super::assembly::assemble;
use super::judging::Judge;
use super::layout::Layout;
use super::plan::AdventurePlan;
use super::run::SETTINGS;
use super::stretch::Stretch;
use crate::Request;
use crate::generator::comparison::{SearchOutcome, searches};
use crate::generator::spec::StretchSpec;

pub(in crate::generator) fn compare_with_chance(request: &Request) -> [SearchOutcome; 3] {
    let dice = &mut Dice::new(request.seed, "adventure");
    let stretch = Stretch { request, index: 0, count: 1, devices: Vec::new() };
    let plan =
        AdventurePlan::new(StretchSpec::new(request, 0, request.width, Vec::new()), &stretch, 1.0, &mut dice.fork());
    searches(&Judge::new(&plan), SETTINGS, request, dice, |script| {
        assemble(&plan, &Layout::of(&plan, script), script.seed).0
    })
}
