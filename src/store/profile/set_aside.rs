//! What the player has erased, replaced or given up. None of it is deleted, and all of it can be brought back.

use serde::{Deserialize, Serialize};
use upbeat_campaign::Day;
use upbeat_levels::{Fingerprint, Order};

use super::{Home, Profile};
use crate::store::{HalfDoneRun, Journey, JourneyId};
use crate::wall_clock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Reason {
    Erased,
    /// Another was put in its place.
    Replaced,
    StartedOver,
    Remade,
    /// Another running game put something else in the same place.
    OtherGame,
    /// It came in a backup, and its place was taken.
    Backup,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct JourneyAside {
    pub on: Day,
    pub reason: Reason,
    pub journey: Journey,
}

/// A half-done dungeon.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RunAside {
    pub on: Day,
    pub reason: Reason,
    pub home: Home,
    pub run: HalfDoneRun,
}

pub(super) fn today() -> Day {
    Day::at(wall_clock::now().as_secs())
}

impl Profile {
    pub fn journeys_aside(&self) -> &[JourneyAside] {
        &self.journeys_aside
    }

    pub fn runs_aside(&self) -> &[RunAside] {
        &self.runs_aside
    }

    /// Sets aside the journey in a slot, if there is one.
    pub fn empty_slot(&mut self, slot: u8, reason: Reason) {
        let Some(journey) = self.with_its_skill(slot) else { return };
        self.journeys_aside.insert(0, JourneyAside { on: today(), reason, journey });
        self.journey.take_if(|_| slot == self.slot);
        self.other_slots.remove(&slot);
    }

    /// Puts a journey that was set aside in a slot, and goes over to it. Any that was there is set aside in its turn.
    pub fn bring_back_journey(&mut self, id: JourneyId, slot: u8) {
        let Some(index) = self.journeys_aside.iter().position(|aside| aside.journey.id() == id) else { return };
        let journey = self.journeys_aside.remove(index).journey;
        self.empty_slot(slot, Reason::Replaced);
        self.put_in_slot(slot, journey);
        self.use_slot(slot);
    }

    /// Like [`Profile::take_run`], and the run can be brought back.
    pub fn set_run_aside(&mut self, home: Home, level: Fingerprint, reason: Reason) {
        if let Some((home, run)) = self.take_run(home, level) {
            self.put_run_aside(home, run, reason);
        }
    }

    /// Adds a run to those set aside, unless one of them holds it already.
    pub(super) fn put_run_aside(&mut self, home: Home, run: HalfDoneRun, reason: Reason) {
        if !self.runs_aside.iter().any(|aside| aside.home == home && run.is_contained_in(&aside.run)) {
            self.runs_aside.insert(0, RunAside { on: today(), reason, home, run });
        }
    }

    /// Makes a run that was set aside its dungeon's saved one again. Any other is set aside in its turn. Returns it
    /// with its home, unless another running game has brought it back first.
    pub fn bring_back_run(&mut self, aside: &RunAside) -> Option<(Home, HalfDoneRun)> {
        let index = self.runs_aside.iter().position(|other| other == aside)?;
        let RunAside { mut home, mut run, .. } = self.runs_aside.remove(index);
        if let Home::Journey { id, stop, m } = home
            && let Some(journey) = self.journey_by(id)
            && journey.records.get(&stop).is_some_and(|record| record.m != m)
            && let Order::Dungeon(request) = journey.campaign().order(stop, m)
        {
            // The map now leads to the dungeon that was won there, which is another.
            (home, run.request, run.name) = (Home::List, Some(request), Some(format!("World {stop}")));
        }
        self.set_run_aside(home, run.level, Reason::Replaced);
        self.save_run(home, run.clone());
        Some((home, run))
    }
}
