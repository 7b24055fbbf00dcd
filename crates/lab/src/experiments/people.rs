//! The simulated novice beside people, and the fit of its habits to them.

use upbeat_evolve::Skill;
use upbeat_platformer::Habits;

use super::Findings;
use super::study::{self, Row};
use crate::progress::progress_bar;
use crate::report::Failure;

/// A habit, and the values that are tried for it.
type Axis = (&'static str, fn(&mut Habits) -> &mut f64, &'static [f64]);

/// A fit tries every combination of these.
const AXES: [Axis; 5] = [
    ("timing", |habits| &mut habits.timing, &[1.5, 3.0, 4.5]),
    ("misjudgement", |habits| &mut habits.misjudgement, &[4.0, 9.0, 14.0]),
    ("lapse", |habits| &mut habits.lapse, &[0.08, 0.16, 0.24]),
    ("haste", |habits| &mut habits.haste, &[0.2, 0.7]),
    ("spread", |habits| &mut habits.spread, &[0.4, 0.9, 1.4]),
];

/// First tries of each level of a set: for a rate that is printed, and for each combination in a fit.
const TRIES: u64 = 200;
const TRIES_IN_A_FIT: u64 = 20;
/// No simulated rate is taken to be surer than this of failure or of success.
const LEAST_CHANCE: f64 = 0.005;

pub fn comparison(findings: &Findings) -> Result<(), Failure> {
    let (rows, novice) = (study::read(findings)?, Habits::of(Skill::Novice));
    let ours: Vec<_> = rows.iter().map(|row| row.simulate(novice, findings.runs(TRIES), "people")).collect();
    study::compare(findings, &rows, &ours, "people")
}

/// Fits the habits to all rows. Then plays each row afresh, with habits fitted only to rows that share no level with it.
pub fn fitting(findings: &Findings) -> Result<(), Failure> {
    let (rows, tries, grid) = (study::read(findings)?, findings.runs(TRIES_IN_A_FIT), grid());
    let bar = progress_bar(grid.len() as u64);
    let surprises = |&habits: &Habits| -> Vec<_> {
        bar.inc(1);
        rows.iter().map(|row| surprise(row, row.simulate(habits, tries, "fitting").value)).collect()
    };
    let surprises: Vec<_> = grid.iter().map(surprises).collect();
    bar.finish_and_clear();
    let fit = |counts: &dyn Fn(&Row) -> bool| {
        let total = |of_rows: &Vec<f64>| -> f64 {
            rows.iter().zip(of_rows).filter(|(row, _)| counts(row)).map(|(_, surprise)| surprise).sum()
        };
        let totals: Vec<_> = surprises.iter().map(total).collect();
        weighted_mean(&grid, &weights(&totals, rows.iter().filter(|row| counts(row)).count()))
    };
    let (mut best, mut used) = (fit(&|_| true), Habits::of(Skill::Novice));
    for (name, habit, _) in AXES {
        let reference = format!("the novice: {}", habit(&mut used));
        findings.figure(&format!("fitted to all rows: {name}"), *habit(&mut best), &reference);
    }
    let held_out =
        |row: &Row| row.simulate(fit(&|other| !other.overlaps(row)), tries * TRIES / TRIES_IN_A_FIT, "held out");
    study::compare(findings, &rows, &rows.iter().map(held_out).collect::<Vec<_>>(), "fitting")
}

fn grid() -> Vec<Habits> {
    AXES.into_iter().fold(vec![Habits::of(Skill::Novice)], |grid, (_, habit, values)| {
        let with = |mut habits: Habits, value: f64| {
            *habit(&mut habits) = value;
            habits
        };
        grid.into_iter().flat_map(|habits| values.iter().map(move |&value| with(habits, value))).collect()
    })
}

/// Each combination's likelihood, from its total surprise over so many rows. No combination explains the rows as well as
/// chance alone would, so the likelihoods are flattened by that excess, as in a quasi-binomial fit.
fn weights(totals: &[f64], rows: usize) -> Vec<f64> {
    let least = totals.iter().copied().fold(f64::INFINITY, f64::min);
    let dispersion = (2.0 * least / rows.saturating_sub(AXES.len()).max(1) as f64).max(1.0);
    totals.iter().map(|total| ((least - total) / dispersion).exp()).collect()
}

/// Many combinations fit about equally well, so the single best would change with the luck of a few plays.
fn weighted_mean(grid: &[Habits], weights: &[f64]) -> Habits {
    let mut mean = grid[0];
    for (_, habit, _) in AXES {
        let sum: f64 = grid.iter().zip(weights).map(|(&(mut habits), weight)| *habit(&mut habits) * weight).sum();
        *habit(&mut mean) = sum / weights.iter().sum::<f64>();
    }
    mean
}

/// How much less likely it makes what people did, if this is their chance of clearing and not their own rate: the
/// difference of the logarithms.
fn surprise(row: &Row, chance: f64) -> f64 {
    let likelihood = |chance: f64| {
        let chance = chance.clamp(LEAST_CHANCE, 1.0 - LEAST_CHANCE);
        row.cleared as f64 * chance.ln() + (row.plays - row.cleared) as f64 * (1.0 - chance).ln()
    };
    likelihood(row.people().value) - likelihood(chance)
}
