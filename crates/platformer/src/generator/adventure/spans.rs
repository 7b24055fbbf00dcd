//! Divides a stretch into spans of free columns, and gives each span its number of scenes.

use std::ops::Range;

use crate::Survey;
use crate::generator::frame::{BASE, MARGIN};
use crate::generator::host_level::HostLevel;
use crate::generator::spec::StretchSpec;

/// Columns for one rest and one group at M 0, and how many more for each unit of M.
const SCENE: (f64, f64) = (32.0, 1.7);
/// A span of fewer free columns than this has no scene.
const LEAST_SCENE: i32 = 24;
/// The columns that a boss takes, with the rest before it.
pub(super) const ARENA: i32 = 30;

/// Columns that are free to build in, and the numbers of their scenes.
pub(super) struct FreeSpan {
    pub columns: Range<i32>,
    pub scenes: Range<usize>,
    /// The rows of ground that it meets on its left and on its right, if it is anchored.
    pub banks: [i32; 2],
    /// The columns at its end that stay calm, since a designer's hazard comes soon after.
    pub last_rest: i32,
}

/// The spans between pins and drawings. The last has the bosses.
pub(super) fn in_new_level(spec: &StretchSpec, bosses: usize, roominess: f64) -> Vec<FreeSpan> {
    let mut reserved: Vec<_> = spec.reserved().collect();
    reserved.sort_by_key(|columns| columns.start);
    let (mut spans, mut start) = (Vec::<FreeSpan>::new(), MARGIN);
    for columns in reserved.into_iter().chain(std::iter::once(spec.width - MARGIN..spec.width)) {
        let (room, first) = (columns.start - start, spans.last().map_or(0, |span| span.scenes.end));
        let scene = scene_width(spec, start, room) * roominess;
        let bosses = if columns.end == spec.width { bosses.min((room.max(0) / ARENA) as usize) } else { 0 };
        let acts = (f64::from(room - ARENA * bosses as i32) / scene + 0.25) as usize;
        let count = (acts + bosses).max(usize::from(f64::from(room) >= f64::from(LEAST_SCENE) * roominess));
        spans.extend((room > 0).then(|| FreeSpan {
            columns: start..columns.start,
            scenes: first..first + count,
            banks: [BASE; 2],
            last_rest: 0,
        }));
        start = start.max(columns.end);
    }
    spans
}

/// Every free span of a designer's level has a scene.
pub(super) fn in_host_level(host: &HostLevel, spec: &StretchSpec, roominess: f64) -> Vec<FreeSpan> {
    let (mut spans, survey) = (Vec::<FreeSpan>::new(), Survey::new(&host.level));
    for columns in host.runs.iter().cloned() {
        let kept = survey.threats.iter().filter(|it| it.at.x >= columns.end && !host.is_free(it.at));
        let calm = kept.map(|threat| threat.at.x - columns.end).min().unwrap_or(i32::MAX);
        let last_rest = (spec.model.window as i32 - calm).min(columns.len() as i32 - LEAST_SCENE).max(0);
        let (room, first) = (columns.len() as i32 - last_rest, spans.last().map_or(0, |span| span.scenes.end));
        let count = ((f64::from(room) / scene_width(spec, columns.start, room) / roominess + 0.25) as usize).max(1);
        spans.push(FreeSpan { banks: host.banks(&columns, &survey), columns, scenes: first..first + count, last_rest });
    }
    spans
}

/// The usual columns of a scene, in a span of `room` columns from `start`.
fn scene_width(spec: &StretchSpec, start: i32, room: i32) -> f64 {
    let m = spec.m(start + room / 4).midpoint(spec.m(start + 3 * room / 4));
    SCENE.0 + SCENE.1 * m + spec.model.window - 10.0
}
