//! The work of the editor's critic, and of its generator.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use upbeat_dungeon::{self as dungeon, Dungeon, Flaw, ProvenDungeon};
use upbeat_editor::{Advice, DungeonReview, Review, advise};
use upbeat_evolve::{Progress, Skill, Target};
use upbeat_levels::Document;
use upbeat_platformer::{Cell, Level, ProvenLevel, Request, revise};
use upbeat_runs::{Attempt, Playtester};

use crate::Work;

/// Searches a draft for a win.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Judge(pub Level);

impl Work for Judge {
    const NAME: &'static str = "judge";
    type Outcome = Review;

    fn run(self, progress: &Progress) -> Result<Review, String> {
        Review::new(&self.0, progress).map_err(|error| error.to_string())
    }
}

/// Finds advice on a draft that aims at a target, and has been judged.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Advise(pub Level, pub Target, pub Review);

impl Work for Advise {
    const NAME: &'static str = "advise";
    type Outcome = Vec<Advice>;

    fn run(self, progress: &Progress) -> Result<Vec<Advice>, String> {
        let Self(level, target, review) = self;
        advise(&level, &target, &review, progress).map_err(|error| error.to_string())
    }
}

/// Makes some cells of a draft anew, in several ways.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Revise(pub Level, pub BTreeSet<Cell>, pub Request);

impl Work for Revise {
    const NAME: &'static str = "revise";
    type Outcome = Vec<ProvenLevel>;

    fn run(self, progress: &Progress) -> Result<Vec<ProvenLevel>, String> {
        let Self(level, free, request) = self;
        revise(&level, |at| free.contains(&at), &request, progress)
            .map_err(|error| format!("Nothing was made: {error}"))
    }
}

/// Searches a dungeon's draft for a win, and for a dead end.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct JudgeDungeon(pub Dungeon);

impl Work for JudgeDungeon {
    const NAME: &'static str = "judge dungeon";
    type Outcome = DungeonReview;

    fn run(self, progress: &Progress) -> Result<DungeonReview, String> {
        DungeonReview::new(&self.0, progress).map_err(|error| error.to_string())
    }
}

/// Finds the flaws of a dungeon's draft that aims at a target.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Critique(pub Dungeon, pub Target);

impl Work for Critique {
    const NAME: &'static str = "critique";
    type Outcome = Vec<Flaw>;

    fn run(self, progress: &Progress) -> Result<Vec<Flaw>, String> {
        dungeon::critique(&self.0, &self.1, progress).map_err(|error| error.to_string())
    }
}

/// Evolves all of a dungeon but these rooms, in several ways.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ReviseDungeon(pub Dungeon, pub BTreeSet<usize>, pub dungeon::Request);

impl Work for ReviseDungeon {
    const NAME: &'static str = "revise dungeon";
    type Outcome = Vec<(ProvenDungeon, BTreeSet<usize>)>;

    fn run(self, progress: &Progress) -> Result<Self::Outcome, String> {
        dungeon::revise(&self.0, &self.1, &self.2, progress).map_err(|error| format!("Nothing was made: {error}"))
    }
}

/// Has simulated players of every skill try a level, so many times each, with no easing.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Playtest(pub Document, pub u8);

impl Work for Playtest {
    const NAME: &'static str = "playtest";
    /// For each attempt: whether it won, and the tile of each death.
    type Outcome = Vec<(bool, Vec<(i32, i32)>)>;

    fn run(self, progress: &Progress) -> Result<Self::Outcome, String> {
        let attempts: Vec<_> = (0..self.1).flat_map(|seed| Skill::ALL.map(|skill| (skill, seed))).collect();
        let play = |(index, &(skill, seed)): (usize, &(Skill, u8))| {
            progress.report(index as f64 / attempts.len() as f64).map_err(|error| error.to_string())?;
            let Attempt { won, deaths, .. } = Playtester::new(skill, seed.into(), false).attempt(&self.0);
            Ok((won, deaths))
        };
        attempts.iter().enumerate().map(play).collect()
    }
}
