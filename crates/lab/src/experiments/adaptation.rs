//! What simulated players say about M, easing, and the estimate of skill.

use rayon::prelude::*;
use upbeat_evolve::{Difficulty, Plea, Progress, Skill};
use upbeat_levels::{Easing, Estimate, Made, Mode, Order};

use super::{Findings, quantile};
use crate::commands::playtest::{attempts, clear_rate, mean};
use crate::report::Failure;

const STOPS: [f64; 5] = [2.0, 4.0, 6.0, 9.0, 12.0];
const ATTEMPTS: u32 = 20;

fn make(mode: Mode, seed: u64, m: f64) -> Result<Made, Failure> {
    Ok(Order::new(mode, seed, Difficulty::nearest(m)).make(&Progress::default())?)
}

fn levels(mode: Mode, count: u64, m: f64) -> Result<Vec<Made>, Failure> {
    (1..=count).into_par_iter().map(|seed| make(mode, seed, m)).collect()
}

pub fn calibration(findings: &Findings) -> Result<(), Failure> {
    for mode in findings.modes() {
        let mut pairs = Vec::new();
        for m in STOPS {
            let levels = levels(mode, findings.runs(50), m)?;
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
                findings.figure(
                    &format!("{mode}, M {m}, {}: clear rate ({:.2} deaths)", skill.name(), mean(&deaths, |&d| d)),
                    mean(&played, |attempts| clear_rate(attempts)),
                    wanted,
                );
                pairs.extend(deaths.into_iter().filter(|_| skill == Skill::Average).map(|deaths| (m, deaths)));
            }
        }
        findings.figure(
            &format!("{mode}: rank correlation of M and the average player's deaths"),
            spearman(&pairs),
            "at least 0.80",
        );
    }
    Ok(())
}

pub fn easing(findings: &Findings) -> Result<(), Failure> {
    for mode in findings.modes() {
        let hard = levels(mode, findings.runs(100), 10.0)?;
        for (eases, wanted) in [(true, "at least 0.95"), (false, "")] {
            let played: Vec<_> = hard
                .par_iter()
                .enumerate()
                .map(|(seed, made)| made.document.playtest(Skill::Novice, seed as u64, eases))
                .collect();
            let measure = format!(
                "{mode}: novices at M 10 who finish within 12 deaths, easing {}",
                if eases { "on" } else { "off" }
            );
            findings.figure(
                &measure,
                mean(&played, |attempt| (attempt.won && attempt.deaths.len() <= 12).into()),
                wanted,
            );
        }
        let compare = |(seed, made): (usize, &Made)| {
            let eased = Easing::new(&made.document, Some(&made.proven))
                .ease(&Plea::whole(Difficulty::nearest(6.0)), &Progress::default())?;
            let eased = eased.ok_or_else(|| Failure::No("a level could not be eased".to_owned()))?;
            let [before, after] = [made, &eased.made]
                .map(|made| clear_rate(&attempts(&made.document, Skill::Average, ATTEMPTS, seed as u64, false)));
            Ok([eased.kept(), before, after])
        };
        let compared: Vec<_> = levels(mode, findings.runs(100).div_ceil(2), 9.0)?
            .par_iter()
            .enumerate()
            .map(compare)
            .collect::<Result<_, Failure>>()?;
        findings.figure(
            &format!("{mode}: median share kept from M 9 to 6"),
            quantile(compared.iter().map(|row| row[0]), 0.5),
            "at least 0.75",
        );
        findings.figure(&format!("{mode}: the average player's clear rate before"), mean(&compared, |row| row[1]), "");
        findings.figure(&format!("{mode}: and after"), mean(&compared, |row| row[2]), "higher");
    }
    Ok(())
}

pub fn settling(findings: &Findings) -> Result<(), Failure> {
    for (mode, skill) in findings.modes().into_iter().flat_map(|mode| Skill::ALL.map(|skill| (mode, skill))) {
        // Each career is twenty levels from M 4; its last ten are taken as settled.
        let career = |run: u64| {
            let (mut estimate, mut record) = (Estimate::new(Difficulty::nearest(4.0)), Vec::new());
            for seed in 100 * run..100 * run + 20 {
                let attempt = make(mode, seed, estimate.m.get())?.document.playtest(skill, seed, true);
                record.push((estimate.m.get(), attempt.deaths.len() as f64));
                estimate = estimate.after(attempt.deaths.len(), attempt.struggled);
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
            findings.figure(
                &format!("{mode}, {}: {measure}", skill.name()),
                mean(&careers, |career| career[index]),
                wanted,
            );
        }
    }
    Ok(())
}

/// The correlation of ranks, with ties given their mean rank.
fn spearman(pairs: &[(f64, f64)]) -> f64 {
    let centred_rank = |value: f64, of: fn(&(f64, f64)) -> f64| {
        pairs.iter().map(|pair| value.total_cmp(&of(pair)) as i32).sum::<i32>() as f64
    };
    let ranks: Vec<_> =
        pairs.iter().map(|pair| (centred_rank(pair.0, |pair| pair.0), centred_rank(pair.1, |pair| pair.1))).collect();
    mean(&ranks, |rank| rank.0 * rank.1)
        / (mean(&ranks, |rank| rank.0 * rank.0) * mean(&ranks, |rank| rank.1 * rank.1)).sqrt()
}

#[cfg(test)]
mod tests {
    #[test]
    fn rank_correlation_as_worked_out_by_hand() {
        assert_eq!(super::spearman(&[(1.0, 1.0), (2.0, 9.0), (3.0, 99.0)]), 1.0);
        assert!((super::spearman(&[(1.0, 1.0), (2.0, 3.0), (3.0, 2.0)]) - 0.5).abs() < 1e-12);
    }
}
