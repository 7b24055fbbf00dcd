//! Whether easing gets scripted players who never learn through the platformer, and at what cost in deaths.

use rayon::prelude::*;
use upbeat_coach::{Coach, Easing, Position, Setback};
use upbeat_evolve::{Difficulty, Progress};
use upbeat_levels::{Made, Order, Proven};
use upbeat_platformer::{Method, Request, Status, Stubborn, step};

use super::{FRESH_SEED, Findings};
use crate::report::Failure;
use crate::statistics::{mean, quantile};

/// The second player jumps once in this many ticks.
const INTERVAL: u32 = 50;
/// Only easing that had run out would come to so many deaths and stalls.
const MOST_FAILURES: usize = 1000;

#[derive(Default)]
struct LevelOutcome {
    has_won: bool,
    /// The deaths at each spot.
    spots: Vec<usize>,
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
            let deaths: Vec<_> = careers.iter().flat_map(|career| &career.spots).map(|&deaths| deaths as f64).collect();
            figure("% of levels finished", 100.0 * mean(&careers, |career| career.has_won.into()), "at least 100");
            figure("deadly spots a level", mean(&careers, |career| career.spots.len() as f64), "");
            figure("stalls a level", mean(&careers, |career| career.stalls.into()), "");
            figure("deaths a spot, mean", mean(&deaths, |&deaths| deaths), "");
            figure("deaths a spot, 95th percentile", quantile(deaths.iter().copied(), 0.95), "");
            figure("deaths a spot, most", quantile(deaths.iter().copied(), 1.0), "");
        }
    }
    Ok(())
}

/// Plays with easing on, under the game's own coach, and accepts every offer. After a stall, too, the player goes back to
/// the checkpoint.
fn play(made: &Made, fresh: Stubborn, explains: bool) -> Result<LevelOutcome, Failure> {
    let (mut coach, mut easing) = (Coach::new(&made.document), Easing::new(&made.document, Some(&made.proven)));
    let Proven::Platformer(proven) = &made.proven else { return Ok(LevelOutcome::default()) };
    let (mut stage, mut state, mut stalls) = (proven.stage().clone(), proven.stage().start(), 0);
    for _ in 0..MOST_FAILURES {
        let (mut player, route) = (fresh, upbeat_platformer::Route::of(stage.level()));
        while state.status == Status::Playing && !coach.is_stuck() {
            let input = player.input(&stage, &state);
            step(&stage, &mut state, input);
            coach.tick(Position::in_level(&stage, &route, &state), true);
        }
        let mut failure = upbeat_coach::Failure::in_level(&stage, &route, &state);
        if !explains {
            failure.setback = Setback::Somewhere(Position::in_level(&stage, &route, &state).place);
        }
        match state.status {
            Status::Won => break,
            Status::Playing => {
                coach.stalled(&failure);
                stalls += 1;
            }
            Status::Dead => coach.died(&failure),
        }
        let before = stage.clone();
        if let Some(request) = coach.request().filter(|_| coach.is_struggling()) {
            let Some(Proven::Platformer(eased)) = easing.ease(&request, &Progress::default())?.map(|it| it.made.proven)
            else {
                break;
            };
            coach.eased(&request);
            stage = eased.stage().clone();
        }
        coach.begin_life();
        state = stage.respawn_from(&before, &state);
    }
    Ok(LevelOutcome { has_won: state.status == Status::Won, spots: coach.deaths_by_spot(), stalls })
}
