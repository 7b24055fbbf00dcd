//! One scene's motifs, built and surveyed on their own. A script shares with its parents every group that it has not
//! changed, so a mutation costs one small survey.

use super::classic::CountedSegment;
use super::high_road::{APPROACH, HighRoad};
use super::motif::{Idea, Motif, digest};
use super::plan::AdventurePlan;
use crate::devices::DeviceRole;
use crate::generator::frame::BASE;
use crate::generator::objective::is_unfair;
use crate::survey::Threat;
use crate::{Cell, DeviceKind, Level, Survey};

/// The columns of ground on each side of a group while it is surveyed.
const BANK: i32 = 4;

#[derive(Debug)]
pub(super) struct Group {
    pub motifs: Vec<Motif>,
    pub road: Option<HighRoad>,
    pub sketch: CountedSegment,
    /// For each motif, its first column and its digest.
    pub segments: Vec<(i32, u64)>,
    /// The kinds of device in it, in the order that they are met; a note is not one.
    pub kinds: Vec<DeviceKind>,
    /// How many of its segments have a second idea in them.
    pub joins: usize,
    /// By the group's own columns.
    pub threats: Vec<Threat>,
    pub first_pit: Option<i32>,
    /// Places where a player would be stuck, or treated unfairly.
    pub faults: usize,
    /// Devices over a pit that the way passes by.
    pub idle: usize,
}

impl Group {
    /// `column` is about where it will be.
    pub(super) fn new(plan: &AdventurePlan, motifs: Vec<Motif>, road: Option<HighRoad>, column: i32) -> Self {
        let mut sketch = CountedSegment::from(crate::devices::Segment::new(plan.landing));
        let (lead, mut segments, mut joins) = (if road.is_some() { APPROACH } else { 0 }, Vec::new(), 0);
        for motif in &motifs {
            let part = motif.sketch(plan, column);
            segments.push((lead + sketch.segment.width, digest(&part.segment)));
            joins += usize::from(match (motif.idea, motif.partner) {
                (_, Some(Idea::Device(kind))) => part.segment.devices.iter().any(|it| DeviceKind::of(it.1) == kind),
                (Idea::Device(_), Some(_)) => !part.segment.enemies.is_empty(),
                _ => false,
            });
            sketch.append(&part);
        }
        let mut note = None;
        if let Some(road) = road {
            let (segment, at) = road.over(&sketch.segment, plan.spec().m(column));
            sketch.elements.iter_mut().for_each(|element| element.x += lead);
            (sketch.segment, note) = (segment, Some(at));
        }
        let mut kinds = Vec::new();
        for kind in sketch.segment.devices.iter().map(|it| DeviceKind::of(it.1)) {
            kinds.extend((kind.role() != DeviceRole::Reward && !kinds.contains(&kind)).then_some(kind));
        }
        let (threats, first_pit, faults, idle) = Default::default();
        let mut group = Self { motifs, road, sketch, segments, kinds, joins, threats, first_pit, faults, idle };
        group.survey(plan.spec().m(column), plan.rows, note);
        group
    }

    fn survey(&mut self, m: f64, rows: i32, note: Option<Cell>) {
        let segment = &self.sketch.segment;
        let excess = segment.bottom - segment.top + BASE + 1 - rows;
        if excess > 0 {
            self.faults = excess as usize;
            return;
        }
        let (level, floor) = segment.between_banks(BANK);
        let survey = Survey::new(&level);
        let own = |threat: &Threat| Threat { at: threat.at.shifted(Cell::new(-BANK, 0)), ..*threat };
        self.threats = survey.threats.iter().map(own).collect();
        let is_open = |x: i32| survey.terrain.is_pit(x, 0) || !level.tile(x, level.height() - 1).is_solid();
        self.first_pit = (0..segment.width).find(|x| is_open(x + BANK));
        let unfair = survey.route.jumps.iter().filter(|jump| jump.aid.is_none() && is_unfair(jump, m)).count();
        let under_the_note = note.and_then(|at| survey.terrain.surface_under(at.shifted(Cell::new(BANK, floor))));
        let is_misplaced =
            under_the_note.is_some_and(|step| survey.route.walked[step] || !survey.route.reachable[step]);
        self.faults = survey.dead_ends().len() + survey.traps().len() + unfair + usize::from(is_misplaced);
        self.idle = idle(&level, &survey);
    }

    /// How many ideas it has.
    pub(super) fn ideas(&self) -> usize {
        let is_classic = |motif: &Motif| matches!(motif.idea, Idea::Classic(_));
        self.kinds.len() + usize::from(self.motifs.iter().any(is_classic) || !self.sketch.segment.enemies.is_empty())
    }

    pub(super) fn challenge(&self) -> f64 {
        self.threats.iter().map(|threat| threat.challenge).sum()
    }
}

/// A high road's steps are passed by on purpose, so only a ride or a throw counts.
fn idle(level: &Level, survey: &Survey) -> usize {
    level.devices().iter().filter(|device| device.passage().is_some() && !survey.uses(device)).count()
}
