//! The layer that shows where simulated players die, in either mode.

use std::collections::BTreeMap;

use bevy_egui::egui::{self, Align2, FontId, vec2};
use upbeat_levels::Document;
use upbeat_pixels::palette::*;
use upbeat_work::Playtest;

use super::finding::BackgroundResult;
use super::style::{line, shade, tag};
use super::view::Placing;
use super::words::counted;
use crate::background::Job;

/// Attempts by a player of each skill.
const ATTEMPTS: u8 = 4;

type Attempts = Vec<(bool, Vec<(i32, i32)>)>;

#[derive(Default)]
pub struct Deaths {
    pub is_on: bool,
    /// The revision that is being played.
    revision: Option<u64>,
    attempts: BackgroundResult<Attempts>,
}

impl Deaths {
    pub fn forget(&mut self) {
        *self = Self { is_on: self.is_on, ..Self::default() };
    }

    /// The players set out only once the critic `is_ready`, so that they never hold up the verdict.
    pub fn follow(&mut self, revision: u64, is_ready: bool, level: impl FnOnce() -> Document) {
        if self.revision != Some(revision) || !self.is_on {
            self.forget();
        }
        if self.is_on && self.revision.is_none() && is_ready {
            (self.revision, self.attempts) =
                (Some(revision), BackgroundResult::by(Job::compute(Playtest(level(), ATTEMPTS))));
        }
        self.attempts.arrival();
    }

    /// How often each tile saw a death.
    pub fn tiles(&self) -> BTreeMap<(i32, i32), usize> {
        let mut tiles = BTreeMap::new();
        self.attempts
            .found
            .iter()
            .flatten()
            .flat_map(|attempt| &attempt.1)
            .for_each(|&at| *tiles.entry(at).or_default() += 1);
        tiles
    }

    pub fn summary(&self) -> Option<String> {
        let Some(attempts) = &self.attempts.found else {
            return self.is_on.then(|| "Simulated players are trying it…".to_owned());
        };
        let (wins, deaths) = (attempts.iter().filter(|it| it.0).count(), attempts.iter().map(|it| it.1.len()).sum());
        Some(format!(
            "Simulated players won {wins} of {} tries, with {}",
            attempts.len(),
            counted(deaths, "death", "deaths")
        ))
    }

    pub fn draw(&self, onto: &egui::Painter, placing: Placing) {
        for ((x, y), count) in self.tiles() {
            let (middle, radius) =
                (placing.at(x as f32 + 0.5, y as f32 + 0.5), (5.0 + (count as f32).sqrt() * 1.5).min(14.0));
            onto.circle(middle, radius, shade(faded(RED, 0.85)), line(1.0, INK));
            onto.text(middle, Align2::CENTER_CENTER, count, FontId::proportional(10.0), shade(WHITE));
        }
        if let Some(words) = self.summary() {
            tag(onto, onto.clip_rect().center_top() + vec2(0.0, 14.0), &words, BLUSH);
        }
    }
}
