//! Playing a run back through the rules, a tick at a time.

use std::vec::IntoIter;

use upbeat_levels::Content;
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::RunRecording;

/// A run under way. After a death it is back at once, so its clock agrees with a player's.
#[derive(Clone, Debug)]
pub struct Replay {
    play: Play,
    ticks: u32,
    deaths: u32,
    /// Coins let loose, less those picked up.
    loose: i64,
}

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "few are held at a time")]
enum Play {
    Platformer(platformer::Stage, platformer::State, IntoIter<platformer::Input>),
    Dungeon(dungeon::Dungeon, dungeon::State, IntoIter<dungeon::Input>),
}

/// Where a replay has got to.
#[derive(Clone, Copy, Debug)]
pub enum Moment<'a> {
    /// In the platformer.
    Platformer(&'a platformer::State),
    /// In a dungeon.
    Dungeon(&'a dungeon::State),
}

impl Replay {
    pub(super) fn of(recording: &RunRecording) -> Self {
        let play = match &recording.level.content {
            Content::Platformer { level, .. } => {
                let stage = platformer::Stage::new(level.clone());
                let start = recording.kit.start(&stage);
                Play::Platformer(stage, start, recording.platformer_inputs().into_iter())
            }
            Content::Dungeon { level, .. } => {
                Play::Dungeon(level.clone(), recording.kit.enter(level), recording.dungeon_inputs().into_iter())
            }
        };
        Self { play, ticks: 0, deaths: 0, loose: 0 }
    }

    /// Plays the next tick. Returns false if the run is over.
    pub fn step(&mut self) -> bool {
        if self.has_won() {
            return false;
        }
        match &mut self.play {
            Play::Platformer(stage, state, inputs) => {
                let Some(input) = inputs.next() else { return false };
                self.loose -= i64::from(input.pickups);
                for event in platformer::step(stage, state, input) {
                    if let platformer::Event::Spilled(_, count) = event {
                        self.loose += i64::from(count);
                    }
                }
                if state.status == platformer::Status::Dead {
                    (*state, self.deaths) = (stage.respawn(state), self.deaths + 1);
                }
            }
            Play::Dungeon(level, state, inputs) => {
                let Some(input) = inputs.next() else { return false };
                self.loose -= i64::from(input.pickups);
                for event in dungeon::step(level, state, input) {
                    if let dungeon::Event::Spilled(_, count) = event {
                        self.loose += i64::from(count);
                    }
                }
                if state.status == dungeon::Status::Dead {
                    (*state, self.deaths) = (level.respawn(state), self.deaths + 1);
                }
            }
        }
        self.ticks += 1;
        true
    }

    /// The state that it is in.
    pub fn moment(&self) -> Moment<'_> {
        match &self.play {
            Play::Platformer(_, state, _) => Moment::Platformer(state),
            Play::Dungeon(_, state, _) => Moment::Dungeon(state),
        }
    }

    /// The ticks played so far.
    pub fn ticks(&self) -> u32 {
        self.ticks
    }

    /// Whether it has reached the goal.
    pub fn has_won(&self) -> bool {
        match &self.play {
            Play::Platformer(_, state, _) => state.status == platformer::Status::Won,
            Play::Dungeon(_, state, _) => state.status == dungeon::Status::Won,
        }
    }

    pub(super) fn deaths(&self) -> u32 {
        self.deaths
    }

    pub(super) fn has_conjured_coins(&self) -> bool {
        self.loose < 0
    }
}
