//! The work that goes on while a level is played.

use serde::{Deserialize, Serialize};
use upbeat_coach::{Eased, Easing, Setback};
use upbeat_dungeon::{Dungeon, Hint};
use upbeat_evolve::{EasingRequest, Progress};
use upbeat_levels::{Document, Proven};
use upbeat_platformer::{Level, Stage, prove_from};

use crate::{Parcel, Work};

const NO_DEMONSTRATION: &str = "The ghost has found no way through from here.";

/// Eases a level further, as a coach asks. Gives the easing to go on from, and the easier version.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Ease(pub Parcel<Easing>, pub EasingRequest<Setback>);

impl Work for Ease {
    const NAME: &'static str = "ease";
    type Outcome = (Parcel<Easing>, Eased);

    fn run(self, progress: &Progress) -> Result<Self::Outcome, String> {
        let Self(easing, request) = self;
        let mut easing = easing.open()?.clone();
        let eased = easing.ease(&request, progress).map_err(|cancelled| cancelled.to_string())?;
        Ok((easing.into(), eased.ok_or("No easier version of this level was found.")?))
    }
}

/// Finds whether a platformer level can be won from a moment of play.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FindWayOn(pub Level, pub upbeat_platformer::State);

impl Work for FindWayOn {
    const NAME: &'static str = "way on";
    type Outcome = bool;

    fn run(self, progress: &Progress) -> Result<bool, String> {
        let Self(level, state) = self;
        Ok(matches!(prove_from(&Stage::new(level), &state, progress), Ok(Some(_))))
    }
}

/// Finds inputs that take a platformer level from a moment of play to a column.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DemonstrateSpot(pub Level, pub upbeat_platformer::State, pub usize);

impl Work for DemonstrateSpot {
    const NAME: &'static str = "demonstrate spot";
    type Outcome = upbeat_platformer::Proof;

    fn run(self, progress: &Progress) -> Result<Self::Outcome, String> {
        let Self(level, state, column) = self;
        let found = upbeat_platformer::demonstrate(&Stage::new(level), &state, column, progress);
        found.ok().flatten().ok_or_else(|| NO_DEMONSTRATION.to_owned())
    }
}

/// Finds inputs that take a dungeon from a moment of play through one of its rooms.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DemonstrateRoom(pub Dungeon, pub upbeat_dungeon::State, pub usize);

impl Work for DemonstrateRoom {
    const NAME: &'static str = "demonstrate room";
    type Outcome = upbeat_dungeon::Proof;

    fn run(self, progress: &Progress) -> Result<Self::Outcome, String> {
        let Self(dungeon, state, room) = self;
        let found = upbeat_dungeon::demonstrate(&dungeon, &state, room, progress);
        found.ok().flatten().ok_or_else(|| NO_DEMONSTRATION.to_owned())
    }
}

/// Finds the hero's next move in a dungeon.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FindHint(pub Dungeon, pub upbeat_dungeon::State);

impl Work for FindHint {
    const NAME: &'static str = "hint";
    type Outcome = Option<Hint>;

    fn run(self, _: &Progress) -> Result<Option<Hint>, String> {
        let Self(dungeon, state) = self;
        Ok(dungeon.hint(&state))
    }
}

/// Works out a level's par, in ticks.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FindPar(pub Document, pub Proven);

impl Work for FindPar {
    const NAME: &'static str = "par";
    type Outcome = u32;

    fn run(self, progress: &Progress) -> Result<u32, String> {
        let Self(document, proven) = self;
        upbeat_runs::par(&document, &proven, progress).map_err(|error| error.to_string())
    }
}
