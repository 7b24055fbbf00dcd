//! The ghosts that the level in play can be raced against, and the race.

use std::collections::BTreeMap;
use std::sync::Arc;

use bevy::prelude::*;
use upbeat_levels::Fingerprint;
use upbeat_runs::Ghost;

use crate::background::{Queue, Task};
use crate::generation::Ready;
use crate::session::{Begun, Race, Session};
use crate::store::Store;

/// A ghost that is picked in mid-level catches up by at most this many ticks a frame.
const CATCHING_UP: usize = 600;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rival {
    Nobody,
    #[default]
    Best,
    Solver,
    /// The saved run that the level came with.
    Guest,
}

#[derive(Resource, Default)]
pub struct Rivals {
    /// It outlasts the level, so a player who wants no ghost says so once.
    wanted: Rival,
    level: Option<Fingerprint>,
    known: BTreeMap<Rival, Arc<Ghost>>,
    /// The level's best run and the solver's.
    finding: Option<Task<[Option<Ghost>; 2]>>,
    racing: Option<Arc<Ghost>>,
}

pub fn begin(_: On<Begun>, session: Res<Session>, store: Res<Store>, mut rivals: ResMut<Rivals>) {
    let level = Some(session.fingerprint).filter(|_| session.purpose.is_in_earnest());
    if rivals.level != level {
        let wanted = if rivals.wanted == Rival::Guest { default() } else { rivals.wanted };
        *rivals = Rivals { wanted, level, ..default() };
        if let Some(level) = level {
            let (store, ready) = (store.clone(), session.original.clone());
            let solver = move || Ghost::of_solver(ready.document(), ready.proven()?).ok();
            rivals.finding = Some(Task::start(Queue::Storage, move || [store.best_run(level), solver()]));
        }
    }
    match &session.original {
        Ready::Run { ghost, .. } if level.is_some() => {
            let before = rivals.known.insert(Rival::Guest, ghost.clone());
            if !before.is_some_and(|before| Arc::ptr_eq(&before, ghost)) {
                rivals.wanted = Rival::Guest;
            }
        }
        _ => _ = rivals.known.remove(&Rival::Guest),
    }
}

impl Rivals {
    pub fn chosen(&self) -> Rival {
        if self.known.contains_key(&self.wanted) { self.wanted } else { Rival::Nobody }
    }

    /// The chosen ghost's time.
    pub fn time(&self) -> Option<u32> {
        self.known.get(&self.wanted).map(|ghost| ghost.ticks())
    }

    /// Chooses the next rival there is, or the one before.
    pub fn step(&mut self, by: i32) {
        let choices: Vec<_> = [Rival::Nobody].into_iter().chain(self.known.keys().copied()).collect();
        let place = choices.iter().position(|&rival| rival == self.chosen()).unwrap_or(0);
        if by != 0 {
            self.wanted = choices[(place as i32 + by).rem_euclid(choices.len() as i32) as usize];
        }
    }

    /// Takes a run as the player's best, if it is of this level and no faster one is known.
    pub(super) fn offer_best(&mut self, ghost: Arc<Ghost>) {
        let is_faster = self.known.get(&Rival::Best).is_none_or(|best| ghost.ticks() < best.ticks());
        if is_faster && self.level == Some(ghost.level().fingerprint()) {
            self.known.insert(Rival::Best, ghost);
        }
    }
}

/// Keeps the chosen ghost level with the player's clock.
pub fn race(session: Res<Session>, mut race: ResMut<Race>, mut rivals: ResMut<Rivals>) {
    if let Some([best, solver]) = rivals.finding.as_mut().and_then(Task::take) {
        rivals.known.extend(solver.map(|ghost| (Rival::Solver, Arc::new(ghost))));
        best.into_iter().for_each(|ghost| rivals.offer_best(Arc::new(ghost)));
    }
    let (chosen, ticks) = (rivals.known.get(&rivals.wanted).cloned(), session.run.ticks);
    if race.0.is_none() || chosen.as_ref().map(Arc::as_ptr) != rivals.racing.as_ref().map(Arc::as_ptr) {
        race.0 = chosen.as_ref().map(|ghost| (ghost.replay(), ghost.ticks()));
        rivals.racing = chosen;
    }
    let Some((replay, _)) = &mut race.0 else { return };
    for _ in 0..CATCHING_UP {
        if replay.ticks() >= ticks || !replay.step() {
            break;
        }
    }
}
