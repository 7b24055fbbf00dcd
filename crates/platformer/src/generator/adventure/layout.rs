//! Where each part of a script goes. This is its repair: a device is rehearsed before the first group that has it, the
//! ground rises or falls wherever a segment would not fit the rows, and spare columns go to the shortest rests.

use std::ops::Range;

use super::group::Group;
use super::plan::{AdventurePlan, Opening};
use super::script::Script;
use super::spans::FreeSpan;
use crate::devices::{HEADROOM, Segment};
use crate::generator::frame::BASE;
use crate::ledges::RUNG;

/// Columns of flat ground before a group, and if they have a power-up.
const LEAD: i32 = 3;
const LEAD_WITH_POWER: i32 = 5;
/// The same before the rehearsal that opens a level, for getting going.
const LEAD_TO_A_DEBUT: i32 = 5;
/// The first, the middle and the last scene have a power-up; above this M, only the last.
const SPARING_ABOVE: f64 = 10.0;
/// A rest may be this many columns shorter than the model's window, since no hazard is at the very end of a group.
const SLACK: i32 = 3;
/// The columns of the way down to the goal.
pub(super) const RELEASE: i32 = 8;
/// The columns of one terrace; and the rows and columns from which a ladder is built instead.
pub(super) const TREAD: i32 = 2;
pub(super) const LADDER: (i32, i32) = (7, 4);

#[derive(Clone, Copy)]
pub(super) enum SlotContent<'a> {
    /// A rehearsal or a nook.
    Interlude(&'a Segment),
    /// Up or down by so many rows.
    Slope(i32),
    /// The spare columns of a rest.
    Stroll,
    /// The ground just before a group, and whether it has a power-up.
    Lead(bool),
    Group(&'a Group),
    Release,
}

#[derive(Clone, Copy)]
pub(super) struct LayoutSlot<'a> {
    pub content: SlotContent<'a>,
    pub x: i32,
    pub width: i32,
    /// The rows of ground where it begins.
    pub floor: i32,
}

#[derive(Default)]
pub(super) struct Layout<'a> {
    pub slots: Vec<LayoutSlot<'a>>,
    /// The rows of ground at the start and at the goal.
    pub ends: [i32; 2],
    /// The columns by which the scenes are too wide for their spans.
    pub overflow: i32,
    floor: i32,
    rows: i32,
}

/// The rehearsal of a debut.
fn opening<'a>(plan: &'a AdventurePlan, script: &Script) -> Option<&'a Segment> {
    Some(match plan.opening.as_ref()? {
        Opening::Subject => &plan.rehearsals[0][script.rehearsals[0]],
        Opening::Enemy(_, segment) => segment,
    })
}

/// The nearest floor from which a segment fits the rows.
fn fitting(floor: i32, rows: i32, segment: &Segment) -> i32 {
    floor.min(rows - 1 + segment.top).max(BASE + segment.bottom)
}

impl<'a> Layout<'a> {
    pub(super) fn of(plan: &'a AdventurePlan, script: &'a Script) -> Self {
        let floor = if plan.is_anchored { BASE } else { script.floor.clamp(BASE, plan.rows - 1 - HEADROOM) };
        // The way to a debut's rehearsal is level.
        let floor = opening(plan, script).map_or(floor, |segment| fitting(floor, plan.rows, segment));
        let mut layout = Self {
            slots: Vec::with_capacity(8 * script.scenes.len()),
            ends: [floor; 2],
            floor,
            rows: plan.rows,
            overflow: 0,
        };
        let mut is_met = vec![plan.is_familiar; plan.kinds.len()];
        for (number, span) in plan.spans.iter().enumerate() {
            let (first, mut rests) = (layout.slots.len(), Vec::new());
            if plan.spec().host.is_some() {
                layout.floor = span.banks[0];
            }
            for index in span.scenes.clone() {
                rests.push(layout.add_scene(plan, script, index, &mut is_met));
            }
            if plan.is_anchored {
                layout.slope_to(span.banks[1]);
            }
            if span.last_rest > 0 {
                layout.add(SlotContent::Stroll, span.last_rest, 0);
            }
            let has_a_release = plan.is_last && number + 1 == plan.spans.len() && span.scenes.len() > 1;
            if has_a_release {
                layout.add(SlotContent::Release, RELEASE, 0);
            } else if rests.is_empty() {
                rests.push((layout.slots.len(), 0));
                layout.add(SlotContent::Stroll, 0, 0);
            }
            layout.spread(span, first, rests);
        }
        layout.ends[1] = layout.floor;
        layout
    }

    /// Returns the place of its stroll among the slots, and the columns of its whole rest.
    fn add_scene(
        &mut self,
        plan: &'a AdventurePlan,
        script: &'a Script,
        index: usize,
        is_met: &mut [bool],
    ) -> (usize, i32) {
        let (scene, first) = (&script.scenes[index], self.slots.len());
        let opening = opening(plan, script).filter(|_| index == 0);
        if opening.is_none() {
            self.slope_to((self.floor + scene.climb).clamp(BASE, self.rows - 1 - HEADROOM));
        }
        let stroll = self.slots.len();
        self.add(SlotContent::Stroll, 0, 0);
        if let Some(segment) = opening {
            self.add(SlotContent::Lead(false), LEAD_TO_A_DEBUT, 0);
            self.add_interlude(segment);
        }
        script.nooks.iter().filter(|nook| nook.scene == index).for_each(|nook| self.add_interlude(&nook.segment));
        for kind in &scene.group.kinds {
            if let Some(offer) = plan.kinds.iter().position(|it| it == kind).filter(|&offer| !is_met[offer]) {
                is_met[offer] = true;
                self.add_interlude(&plan.rehearsals[offer][script.rehearsals[offer]]);
            }
        }
        let segment = &scene.group.sketch.segment;
        let (count, is_kind) = (script.scenes.len(), plan.spec().m(plan.place_of(index).0) <= SPARING_ABOVE);
        let has_power = index + 1 == count || (is_kind && (index == 0 || index == count / 2));
        self.make_room_for(segment);
        self.add(SlotContent::Lead(has_power), if has_power { LEAD_WITH_POWER } else { LEAD }, 0);
        let width: i32 = self.slots[first..].iter().map(|placed| placed.width).sum();
        self.slots[stroll].width = (plan.spec().model.window as i32 - SLACK - width).max(0);
        self.add(SlotContent::Group(&scene.group), segment.width, segment.rise);
        (stroll, width + self.slots[stroll].width)
    }

    fn add_interlude(&mut self, segment: &'a Segment) {
        self.make_room_for(segment);
        self.add(SlotContent::Interlude(segment), segment.width, segment.rise);
    }

    fn make_room_for(&mut self, segment: &Segment) {
        self.slope_to(fitting(self.floor, self.rows, segment));
    }

    fn slope_to(&mut self, floor: i32) {
        let rise = floor - self.floor;
        let terraces = (rise.abs() + RUNG - 1) / RUNG;
        if rise != 0 {
            self.add(
                SlotContent::Slope(rise),
                if rise >= LADDER.0 { LADDER.1 + TREAD } else { TREAD * (terraces + 1) },
                rise,
            );
        }
    }

    fn add(&mut self, content: SlotContent<'a>, width: i32, rise: i32) {
        self.slots.push(LayoutSlot { content, x: 0, width, floor: self.floor });
        self.floor += rise;
    }

    /// Gives the slots from `first` on their columns in a span.
    fn spread(&mut self, span: &FreeSpan, first: usize, mut rests: Vec<(usize, i32)>) {
        let spare = span.columns.len() as i32 - self.slots[first..].iter().map(|placed| placed.width).sum::<i32>();
        self.overflow += (-spare).max(0);
        for _ in 0..spare {
            let Some((stroll, width)) = rests.iter_mut().min_by_key(|rest| rest.1) else { break };
            (self.slots[*stroll].width, *width) = (self.slots[*stroll].width + 1, *width + 1);
        }
        let mut x = span.columns.start;
        for placed in &mut self.slots[first..] {
            (placed.x, x) = (x, x + placed.width);
        }
    }

    /// Each scene's group, in its place.
    pub(super) fn groups(&self) -> impl Iterator<Item = (&LayoutSlot<'a>, &'a Group)> + Clone {
        self.slots.iter().filter_map(|placed| {
            if let SlotContent::Group(group) = placed.content { Some((placed, group)) } else { None }
        })
    }

    /// The columns before each group, back to the last.
    pub(super) fn rests(&self) -> Vec<Range<i32>> {
        let ends = self.groups().map(|(placed, _)| placed.x + placed.width);
        [0].into_iter().chain(ends).zip(self.groups()).map(|(start, (placed, _))| start..placed.x).collect()
    }
}
