//! Whether a unit of challenge costs as many simulated deaths at each kind of device as at gaps and enemies.
//!
//! The average player tries each stretch between two checkpoints afresh. A death by a creature or a device is that
//! one's. A fall is shared among the gaps and the devices that give floors or pits nearby, by expectation-maximisation.

use std::collections::BTreeMap;

use rayon::prelude::*;
use upbeat_evolve::{Dice, Difficulty, Progress, Skill};
use upbeat_platformer::{Cell, Device, Form, Level, Method, Player, Request, Setback, Status, Survey, generate, step};

use super::Findings;
use crate::report::Failure;

/// The weights were set on seeds from 70,001.
const FIRST_SEED: u64 = 170_001;
const STOPS: [f64; 5] = [2.0, 4.0, 6.0, 9.0, 12.0];
const ATTEMPTS: u64 = 6;
/// A fall is put down to what is within this many columns of it, and all that is as near has been met.
const NEARBY: i32 = 5;
const ROUNDS: usize = 200;
/// The causes whose weights are the unit's.
const UNIT: [&str; 2] = ["gap", "enemy"];

/// Challenge, by the name of its cause.
type Shares = BTreeMap<&'static str, f64>;

#[derive(Default)]
struct Record {
    met: Shares,
    /// For each death, what may have caused it.
    deaths: Vec<Shares>,
}

pub fn against_deaths(findings: &Findings) -> Result<(), Failure> {
    let seeds = (FIRST_SEED..FIRST_SEED + findings.runs(1000)).into_par_iter();
    let records: Vec<_> = seeds.map(record).collect::<Result<_, _>>()?;
    let (mut met, deaths) = (Shares::new(), records.iter().flat_map(|record| &record.deaths));
    records.iter().flat_map(|record| &record.met).for_each(|(&name, amount)| *met.entry(name).or_default() += amount);
    let mut blamed = met.clone();
    for _ in 0..ROUNDS {
        let rates: Shares = met.iter().map(|(&name, amount)| (name, blamed[name] / amount)).collect();
        blamed.values_mut().for_each(|count| *count = 0.0);
        for suspects in deaths.clone() {
            let odds = suspects.iter().filter_map(|(&name, amount)| Some((name, amount * rates.get(name)?)));
            let all: f64 = odds.clone().map(|it| it.1).sum();
            odds.filter(|_| all > 0.0).for_each(|(name, odds)| *blamed.entry(name).or_default() += odds / all);
        }
    }
    let of_the_unit = |shares: &Shares| UNIT.iter().filter_map(|name| shares.get(name)).sum::<f64>();
    let unit = of_the_unit(&blamed) / of_the_unit(&met);
    findings.figure("deaths for 100 units of challenge, at gaps and enemies", 100.0 * unit, "");
    for (name, amount) in &met {
        let measure = format!("{name} ({:.0} deaths): deaths for a unit, beside that", blamed[name]);
        findings.figure(&measure, blamed[name] / amount / unit, "1 if its weight is right");
    }
    Ok(())
}

fn record(seed: u64) -> Result<Record, Failure> {
    let mut request = Request::new(seed, Difficulty::nearest(STOPS[seed as usize % STOPS.len()]));
    request.method = Method::Adventure;
    let proven = generate(&request, &Progress::default())?.proven;
    let (stage, level, mut record) = (proven.stage(), proven.level(), Record::default());
    let (causes, mut dice) = (Survey::new(level).causes(level), Dice::new(seed, "weights"));
    let starts: Vec<_> = [level.start].into_iter().chain(level.checkpoints()).collect();
    for (leg, start) in starts.iter().enumerate().flat_map(|leg| std::iter::repeat_n(leg, ATTEMPTS as usize)) {
        let end = starts.get(leg + 1).unwrap_or(&level.goal).x;
        let (mut player, mut state) = (Player::new(Skill::Average, dice.fork()), stage.start_at(*start, Form::Small));
        let mut furthest = start.x;
        while state.status == Status::Playing && !player.is_at_a_loss() && furthest < end {
            let input = player.input(stage, &state);
            step(stage, &mut state, input);
            furthest = furthest.max(state.hero.body.feet().cell().x);
        }
        let suspects = suspects(level, &causes, stage.setback(&state));
        let met = causes.iter().filter(|cause| (start.x..end.min(furthest + NEARBY)).contains(&cause.0.x));
        met.for_each(|&(_, name, amount)| *record.met.entry(name).or_default() += amount);
        record.deaths.extend((state.status == Status::Dead).then_some(suspects));
    }
    Ok(record)
}

fn suspects(level: &Level, causes: &[(Cell, &'static str, f64)], setback: Setback) -> Shares {
    let column = match setback {
        Setback::Struck { by, .. } if !level.device(by).is_some_and(|device| device.is_a_pit()) => {
            let killer = level.device(by).map(|device| device.facts().name);
            let killer = killer.or(causes.iter().find(|cause| cause.0 == by).map(|cause| cause.1));
            return killer.map(|name| (name, 1.0)).into_iter().collect();
        }
        other => other.column() as i32,
    };
    let bears = |device: &&Device| !device.outline().is_empty() || device.is_a_pit();
    let floors = level.devices_near(column - NEARBY..=column + NEARBY).filter(bears).map(|device| device.facts().name);
    let mut suspects = Shares::new();
    for &(at, name, amount) in causes {
        let is_near = |columns: i32| (at.x - column).abs() <= columns;
        if (name == UNIT[0] && is_near(NEARBY)) || (is_near(2 * NEARBY) && floors.clone().any(|floor| floor == name)) {
            *suspects.entry(name).or_default() += amount;
        }
    }
    suspects
}
