//! Checkpoints: in the rests, often enough that a death never costs more than 40 seconds, and before each boss.

use std::ops::Range;

use crate::rules::tuning::{TILE, WALK};
use crate::{Cell, Device, Level, Stage, Survey};

/// The most ticks between two, by an estimate for a walker who waits for everything. It leaves time to go for a note.
const LONGEST_LEG: i32 = 23 * 60;

/// `rests` are the columns before each group, from left to right.
pub(super) fn with_checkpoints(mut level: Level, rests: &[Range<i32>]) -> Stage {
    let (survey, stage) = (Survey::new(&level), Stage::new(level.clone()));
    let stands = |at: &Cell| stage.suits_a_checkpoint(*at);
    let (mut checkpoints, mut last) = (Vec::new(), level.start.x);
    for (index, rest) in rests.iter().enumerate().skip(1) {
        let next = rests.get(index + 1).map_or(level.goal.x, |next| next.end);
        let has_a_boss = level.devices_in(rest.end..next).iter().any(Device::is_a_boss);
        if has_a_boss || ticks(&level, last..next) > LONGEST_LEG || (checkpoints.is_empty() && 2 * index >= rests.len())
        {
            let place = (rest.start..rest.end - 2).rev().map(|x| Cell::new(x, survey.row(x))).find(stands);
            last = place.map_or(last, |at| at.x);
            checkpoints.extend(place);
        }
    }
    level.set_checkpoints(checkpoints);
    Stage::new(level)
}

fn ticks(level: &Level, columns: Range<i32>) -> i32 {
    let waits =
        level.devices_in(columns.clone()).iter().filter_map(Device::period).map(|beats| level.tempo.ticks(beats) / 2);
    columns.len() as i32 * (TILE / WALK + 1) + waits.sum::<i32>()
}
