//! The work of the editor's critic, and of its generator.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use upbeat_editor::{Advice, Review, advise};
use upbeat_evolve::{Progress, Target};
use upbeat_platformer::{Cell, Level, ProvenLevel, Request, revise};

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
