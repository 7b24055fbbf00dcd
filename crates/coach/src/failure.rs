//! A moment of play in either mode, as the coach is told of it.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Fight, Spot};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

/// How a player failed, in either mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Setback {
    /// From [`Stage::setback`](platformer::Stage::setback).
    Platformer(platformer::Setback),
    /// From [`Dungeon::setback`](dungeon::Dungeon::setback).
    Dungeon(dungeon::Setback),
    /// At this place along the route, or in this room. Easing works out the cause.
    Somewhere(usize),
}

/// A death, or a long time of getting nowhere.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    /// Its cause.
    pub setback: Setback,
    /// The obstacle that it was at.
    pub spot: Spot,
    /// How any fight stood then.
    pub fight: Option<Fight>,
}

/// Where the hero is in one tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The place along the route, or the room.
    pub place: usize,
    /// Whether that is now behind the player, as a room is only once it is solved.
    pub is_passed: bool,
    /// How any fight stands.
    pub fight: Option<Fight>,
}

impl Setback {
    /// The place or the room where it happened. Without its route, a platformer level is taken to run to the right.
    pub fn place(self, route: Option<&platformer::Route>) -> usize {
        match self {
            Self::Platformer(setback) => route.map_or(setback.column(), |route| route.place_of(setback) as usize),
            Self::Dungeon(setback) => setback.room(),
            Self::Somewhere(place) => place,
        }
    }
}

impl Failure {
    /// That of a hero who is dead, or stuck, in a platformer level.
    pub fn in_level(stage: &platformer::Stage, route: &platformer::Route, state: &platformer::State) -> Self {
        let setback = stage.setback(state);
        Self { setback: Setback::Platformer(setback), spot: route.spot(stage, setback), fight: stage.fight(state) }
    }

    /// The same in a dungeon.
    pub fn in_dungeon(level: &dungeon::Dungeon, state: &dungeon::State) -> Self {
        let setback = level.setback(state);
        Self { setback: Setback::Dungeon(setback), spot: level.spot(setback), fight: state.fight() }
    }
}

impl Position {
    /// In a platformer level.
    pub fn in_level(stage: &platformer::Stage, route: &platformer::Route, state: &platformer::State) -> Self {
        Self { place: route.place_of_the_hero(state) as usize, is_passed: true, fight: stage.fight(state) }
    }

    /// In a dungeon.
    pub fn in_dungeon(state: &dungeon::State) -> Self {
        Self { place: state.room, is_passed: state.has_solved(state.room), fight: state.fight() }
    }
}
