//! One scene's motifs, built and surveyed on their own. A script shares with its parents every group that it has not
//! changed, so a mutation costs one small survey.

use super::classic::Sketch;
use super::high_road::{APPROACH, HighRoad};
use super::motif::{Idea, Motif, digest};
use super::programme::Programme;
use crate::devices::Part;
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
    pub sketch: Sketch,
    /// For each motif, its first column and its digest.
    pub figures: Vec<(i32, u64)>,
    /// The kinds of device in it, in the order that they are met; a note is not one.
    pub kinds: Vec<DeviceKind>,
    /// How many of its figures have a second idea in them.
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
    pub(super) fn new(programme: &Programme, motifs: Vec<Motif>, road: Option<HighRoad>, column: i32) -> Self {
        let mut sketch = Sketch::from(crate::devices::Figure::new(programme.landing));
        let (lead, mut figures, mut joins) = (if road.is_some() { APPROACH } else { 0 }, Vec::new(), 0);
        for motif in &motifs {
            let part = motif.sketch(programme, column);
            figures.push((lead + sketch.figure.width, digest(&part.figure)));
            joins += usize::from(match (motif.idea, motif.partner) {
                (_, Some(Idea::Device(kind))) => part.figure.devices.iter().any(|it| DeviceKind::of(it.1) == kind),
                (Idea::Device(_), Some(_)) => !part.figure.enemies.is_empty(),
                _ => false,
            });
            sketch.append(&part);
        }
        let mut note = None;
        if let Some(road) = road {
            let (figure, at) = road.over(&sketch.figure, programme.brief().m(column));
            sketch.elements.iter_mut().for_each(|element| element.x += lead);
            (sketch.figure, note) = (figure, Some(at));
        }
        let mut kinds = Vec::new();
        for kind in sketch.figure.devices.iter().map(|it| DeviceKind::of(it.1)) {
            kinds.extend((kind.part() != Part::Reward && !kinds.contains(&kind)).then_some(kind));
        }
        let (threats, first_pit, faults, idle) = Default::default();
        let mut group = Self { motifs, road, sketch, figures, kinds, joins, threats, first_pit, faults, idle };
        group.survey(programme.brief().m(column), programme.rows, note);
        group
    }

    fn survey(&mut self, m: f64, rows: i32, note: Option<Cell>) {
        let figure = &self.sketch.figure;
        let excess = figure.bottom - figure.top + BASE + 1 - rows;
        if excess > 0 {
            self.faults = excess as usize;
            return;
        }
        let (level, floor) = figure.between_banks(BANK);
        let survey = Survey::new(&level);
        let own = |threat: &Threat| Threat { at: threat.at.shifted(Cell::new(-BANK, 0)), ..*threat };
        self.threats = survey.threats.iter().map(own).collect();
        let is_open = |x: i32| survey.terrain.is_pit(x, 0) || !level.tile(x, level.height() - 1).is_solid();
        self.first_pit = (0..figure.width).find(|x| is_open(x + BANK));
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
        self.kinds.len() + usize::from(self.motifs.iter().any(is_classic) || !self.sketch.figure.enemies.is_empty())
    }

    pub(super) fn challenge(&self) -> f64 {
        self.threats.iter().map(|threat| threat.challenge).sum()
    }
}

/// A high road's steps are passed by on purpose, so only a ride or a throw counts.
fn idle(level: &Level, survey: &Survey) -> usize {
    level.devices().iter().filter(|device| device.passage().is_some() && !survey.uses(device)).count()
}
