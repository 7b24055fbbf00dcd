//! What simulated players say about M, easing, and the estimate of skill.

use rayon::prelude::*;
use upbeat_coach::{Easing, Estimate};
use upbeat_evolve::{Difficulty, EasingRequest, Progress, Skill};
use upbeat_levels::{Made, Mode, Order};
use upbeat_runs::Playtester;

use super::{FRESH_SEED, Findings};
use crate::commands::playtest::{attempts, clear_rate};
use crate::report::Failure;
use crate::statistics::{Interval, mean, quantile, spearman};

const STOPS: [f64; 5] = [2.0, 4.0, 6.0, 9.0, 12.0];
const ATTEMPTS: u32 = 20;

fn make(findings: &Findings, mode: Mode, seed: u64, m: f64) -> Result<Made, Failure> {
    let method = findings.arguments.method.unwrap_or(mode.methods()[0]);
    Ok(Order::new(mode, seed, Difficulty::nearest(m)).by_method(method).make(&Progress::default())?)
}

fn levels(findings: &Findings, mode: Mode, count: u64, m: f64) -> Result<Vec<Made>, Failure> {
    (FRESH_SEED..FRESH_SEED + count).into_par_iter().map(|seed| make(findings, mode, seed, m)).collect()
}

pub fn calibration(findings: &Findings) -> Result<(), Failure> {
    for mode in findings.modes() {
        let mut pairs = Vec::new();
        for m in STOPS {
            let levels = levels(findings, mode, findings.runs(50), m)?;
            for skill in Skill::ALL {
                let played: Vec<_> = levels
                    .par_iter()
                    .enumerate()
                    .map(|(seed, made)| attempts(&made.document, skill, ATTEMPTS, seed as u64, false))
                    .collect();
                let deaths: Vec<_> =
                    played.iter().map(|attempts| mean(attempts, |attempt| attempt.deaths.len() as f64)).collect();
                let wanted = match (skill, m) {
                    (Skill::Novice, 2.0) => "at least 0.70",
                    (Skill::Expert, 12.0) => "at most 0.60",
                    _ => "",
                };
                findings.estimate(
                    &format!("{mode}, M {m}, {}: clear rate ({:.2} deaths)", skill.name(), mean(&deaths, |&d| d)),
                    Interval::mean(&played, |attempts| clear_rate(attempts)),
                    wanted,
                );
                pairs.extend(deaths.into_iter().filter(|_| skill == Skill::Average).map(|deaths| (m, deaths)));
            }
        }
        findings.estimate(
            &format!("{mode}: rank correlation of M and the average player's deaths"),
            Interval::resampled(&pairs, spearman),
            "at least 0.80",
        );
    }
    Ok(())
}

pub fn easing(findings: &Findings) -> Result<(), Failure> {
    for mode in findings.modes() {
        let hard = levels(findings, mode, findings.runs(100), 10.0)?;
        for (eases, wanted) in [(true, "at least 0.95"), (false, "")] {
            let played: Vec<_> = hard
                .par_iter()
                .enumerate()
                .map(|(seed, made)| Playtester::new(Skill::Novice, seed as u64, eases).attempt(&made.document))
                .collect();
            let setting = if eases { "on" } else { "off" };
            let share = |most: usize| {
                let finishers = played.iter().filter(|attempt| attempt.won && attempt.deaths.len() <= most);
                Interval::share(finishers.count(), played.len())
            };
            let finish = format!("{mode}: novices at M 10 who finish");
            findings.estimate(&format!("{finish}, easing {setting}"), share(usize::MAX), wanted);
            findings.estimate(&format!("{finish} within 12 deaths, easing {setting}"), share(12), "");
            let spots: Vec<_> =
                played.iter().flat_map(|attempt| &attempt.deaths_by_spot).map(|&it| it as f64).collect();
            let figure =
                |measure: &str, ours| findings.figure(&format!("{mode}: {measure}, easing {setting}"), ours, "");
            figure("their deaths a level, mean", mean(&played, |attempt| attempt.deaths.len() as f64));
            figure("their deaths a spot, mean", mean(&spots, |&deaths| deaths));
            figure("their deaths a spot, 95th percentile", quantile(spots.iter().copied(), 0.95));
            figure("their deaths a spot, most", quantile(spots.iter().copied(), 1.0));
        }
        let compare = |(seed, made): (usize, &Made)| {
            let eased = Easing::new(&made.document, Some(&made.proven))
                .ease(&EasingRequest::whole(Difficulty::nearest(6.0)), &Progress::default())?;
            let eased = eased.ok_or_else(|| Failure::No("a level could not be eased".to_owned()))?;
            let [before, after] = [made, &eased.made]
                .map(|made| clear_rate(&attempts(&made.document, Skill::Average, ATTEMPTS, seed as u64, false)));
            Ok([eased.kept(), before, after])
        };
        let compared: Vec<_> = levels(findings, mode, findings.runs(100).div_ceil(2), 9.0)?
            .par_iter()
            .enumerate()
            .map(compare)
            .collect::<Result<_, Failure>>()?;
        findings.estimate(
            &format!("{mode}: median share kept from M 9 to 6"),
            Interval::resampled(&compared, |rows| quantile(rows.iter().map(|row| row[0]), 0.5)),
            "at least 0.75",
        );
        findings.estimate(
            &format!("{mode}: the average player's clear rate before"),
            Interval::mean(&compared, |row| row[1]),
            "",
        );
        findings.estimate(&format!("{mode}: and after"), Interval::mean(&compared, |row| row[2]), "higher");
    }
    Ok(())
}

pub fn settling(findings: &Findings) -> Result<(), Failure> {
    for (mode, skill) in findings.modes().into_iter().flat_map(|mode| Skill::ALL.map(|skill| (mode, skill))) {
        // Each career is twenty levels from M 4; its last ten are taken as settled.
        let career = |run: u64| {
            let (mut estimate, mut record) = (Estimate::new(Difficulty::nearest(4.0)), Vec::new());
            for seed in (FRESH_SEED + 100 * run..).take(20) {
                let document = make(findings, mode, seed, estimate.m.get())?.document;
                let attempt = Playtester::new(skill, seed, true).attempt(&document);
                record.push((estimate.m.get(), attempt.deaths.len() as f64));
                estimate = estimate.after(attempt.performance(&document));
            }
            let (m, settled) = (mean(&record[10..], |level| level.0), &record[10..]);
            Ok([m, mean(settled, |level| level.1), mean(settled, |level| (level.0 - m).powi(2)).sqrt()])
        };
        let careers: Vec<_> = (0..findings.runs(10)).into_par_iter().map(career).collect::<Result<_, Failure>>()?;
        for (index, (measure, wanted)) in
            [("settles at M", "in order of skill"), ("deaths a level", "0.5 to 3"), ("deviation of M", "")]
                .into_iter()
                .enumerate()
        {
            findings.estimate(
                &format!("{mode}, {}: {measure}", skill.name()),
                Interval::mean(&careers, |career| career[index]),
                wanted,
            );
        }
    }
    Ok(())
}
