//! Ghosts: runs that can be watched or raced. A stored run holds only buttons, and all else is found by replaying it.
//!
//! A `RunRecording`, a recorded run, becomes a `Ghost` only by replaying to a win.

use upbeat_files::file::{self, Stored};
use upbeat_levels::{Document, Proven};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::recording::Buttons;
use crate::{Kit, Replay, RunRecording};

/// A run that has been replayed to a win. There is no other way to one.
#[derive(Clone, Debug)]
pub struct Ghost {
    recording: RunRecording,
    ticks: u32,
    deaths: u32,
}

impl Ghost {
    /// Replays a run. The error says why it is no win.
    pub fn new(recording: RunRecording) -> Result<Self, String> {
        if let Some(fault) = recording.fault() {
            return Err(fault);
        }
        let mut replay = Replay::of(&recording);
        while replay.step() {
            if replay.has_conjured_coins() {
                return Err(format!("on tick {} the run picks up coins that were never let loose", replay.ticks()));
            }
        }
        if !replay.has_won() {
            return Err(format!("the run was replayed, and its {} ticks do not win its level", replay.ticks()));
        }
        if let Some((tick, _)) = recording.pickups.last().filter(|(tick, _)| *tick >= replay.ticks()) {
            return Err(format!(
                "the run picks up coins on tick {tick}, after it has ended on tick {}",
                replay.ticks()
            ));
        }
        Ok(Self { ticks: replay.ticks(), deaths: replay.deaths(), recording: RunRecording { ticks: 0, ..recording } })
    }

    /// The solver's run: the level's proof.
    pub fn of_solver(document: &Document, proven: &Proven) -> Result<Self, String> {
        let buttons = match proven {
            Proven::Platformer(proven) => Buttons::Ran(proven.proof().clone()),
            Proven::Dungeon(proven) => Buttons::Explored(proven.proof().clone()),
        };
        Self::new(RunRecording { buttons, ..RunRecording::new(document, Kit::default()) })
    }

    /// Whether a file's text claims to be a ghost's, even if it is cut off.
    pub fn is_in(text: &str) -> bool {
        file::format_of(text).as_deref() == Some(RunRecording::FORMAT)
    }

    /// Reads a ghost's file, and replays it.
    pub fn parse(text: &str) -> Result<Self, String> {
        let explain = |error: file::RonError| {
            if error.is_cut_off { "it has been cut off, so ask for it again".to_owned() } else { error.cause }
        };
        let ghost = file::parse_ron(text).map_err(explain).and_then(Self::new);
        ghost.map_err(|cause| format!("this saved run cannot be played: {cause}"))
    }

    /// The text of its file.
    pub fn written(&self) -> String {
        file::to_ron(&self.recording)
    }

    /// The level that it wins.
    pub fn level(&self) -> &Document {
        &self.recording.level
    }

    /// What it set out with.
    pub fn kit(&self) -> Kit {
        self.recording.kit
    }

    /// Its time.
    pub fn ticks(&self) -> u32 {
        self.ticks
    }

    /// How often it died on the way.
    pub fn deaths(&self) -> u32 {
        self.deaths
    }

    /// The run, at its start.
    pub fn replay(&self) -> Replay {
        Replay::of(&self.recording)
    }

    /// Each tick's input, if it is a run of the platformer.
    pub fn platformer_inputs(&self) -> Vec<platformer::Input> {
        self.recording.platformer_inputs()
    }

    /// Each tick's input, if it is a run of a dungeon.
    pub fn dungeon_inputs(&self) -> Vec<dungeon::Input> {
        self.recording.dungeon_inputs()
    }
}
