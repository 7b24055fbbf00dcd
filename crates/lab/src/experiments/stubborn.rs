//! Whether easing gets scripted players who never learn through the platformer, and at what cost in deaths.

use rayon::prelude::*;
use upbeat_evolve::{Difficulty, Progress};
use upbeat_levels::{Coach, Easing, Made, Order, Proven, Setback};
use upbeat_platformer::{Method, Request, Status, Stubborn, step};

use super::{FRESH_SEED, Findings};
use crate::report::Failure;
use crate::statistics::{mean, quantile};

/// The second player jumps once in this many ticks.
const INTERVAL: u32 = 50;
/// A failure within this many columns of the first at a spot is at that spot.
const SPOT: usize = 3;
/// Only easing that had run out would come to so many deaths and stalls.
const MOST_FAILURES: usize = 400;

#[derive(Default)]
struct Career {
    has_won: bool,
    /// Each spot's column, and the deaths there.
    spots: Vec<(usize, u32)>,
    stalls: u32,
}

pub fn finishing(findings: &Findings) -> Result<(), Failure> {
    finishing_by(Method::Rhythm, "", findings)?;
    finishing_by(Method::Adventure, " in adventure", findings)
}

fn finishing_by(method: Method, label: &str, findings: &Findings) -> Result<(), Failure> {
    let make = |seed| {
        let mut request = Request::new(seed, Difficulty::nearest(6.0));
        request.method = method;
        Order::Platformer(request).make(&Progress::default())
    };
    let levels: Vec<_> =
        (FRESH_SEED..FRESH_SEED + findings.runs(100)).into_par_iter().map(make).collect::<Result<_, _>>()?;
    for (name, player) in [("walker", Stubborn::default()), ("hopper", Stubborn::hopping(INTERVAL))] {
        for (told, explains) in [("the cause", true), ("the column", false)] {
            let careers: Vec<_> =
                levels.par_iter().map(|made| play(made, player, explains)).collect::<Result<_, _>>()?;
            let figure = |measure: &str, ours, wanted| {
                findings.figure(&format!("{name}{label}, easing told {told}: {measure}"), ours, wanted)
            };
            let deaths: Vec<_> =
                careers.iter().flat_map(|career| &career.spots).map(|spot| f64::from(spot.1)).collect();
            figure("% of levels finished", 100.0 * mean(&careers, |career| career.has_won.into()), "at least 90");
            figure("deadly spots a level", mean(&careers, |career| career.spots.len() as f64), "");
            figure("stalls a level", mean(&careers, |career| career.stalls.into()), "");
            figure("deaths a spot, mean", mean(&deaths, |&deaths| deaths), "");
            figure("deaths a spot, 95th percentile", quantile(deaths.iter().copied(), 0.95), "");
            figure("deaths a spot, most", quantile(deaths.iter().copied(), 1.0), "at most 6");
        }
    }
    Ok(())
}

/// Plays with easing on, under the game's own coach. After a stall, too, the player goes back to the checkpoint.
fn play(made: &Made, fresh: Stubborn, explains: bool) -> Result<Career, Failure> {
    let (mut coach, mut easing) = (Coach::new(&made.document), Easing::new(&made.document, Some(&made.proven)));
    let (mut proven, mut career, mut last_life) = (made.proven.clone(), Career::default(), None);
    for _ in 0..MOST_FAILURES {
        let Proven::Platformer(level) = &proven else { break };
        let (stage, mut player) = (level.stage(), fresh);
        let mut state = last_life.map_or_else(|| stage.start(), |last| stage.respawn(&last));
        let explain = |coach: &mut Coach, state: &_| {
            if explains {
                coach.explain(Setback::Platformer(stage.setback(state)));
            }
        };
        let mut column = 0;
        while state.status == Status::Playing && !coach.is_stuck() {
            let input = player.input(stage, &state);
            step(stage, &mut state, input);
            column = state.hero.body.feet().cell().x as usize;
            if coach.tick(column, true, true) {
                explain(&mut coach, &state);
            }
        }
        match state.status {
            Status::Won => return Ok(Career { has_won: true, ..career }),
            Status::Playing => career.stalls += 1,
            Status::Dead => {
                coach.died(column, &easing);
                explain(&mut coach, &state);
                match career.spots.iter_mut().find(|spot| spot.0.abs_diff(column) <= SPOT) {
                    Some(spot) => spot.1 += 1,
                    None => career.spots.push((column, 1)),
                }
            }
        }
        if coach.is_struggling() {
            let Some(eased) = easing.ease_for(&coach, &Progress::default())? else { break };
            coach.eased(&coach.plea());
            proven = eased.made.proven;
        }
        last_life = Some(state);
    }
    Ok(career)
}
