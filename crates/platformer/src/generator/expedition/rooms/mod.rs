//! What each form of space is built as. Each file sketches one from left to right, and this one turns, measures and keeps it.

mod bars;
mod course;
mod figure;
mod fork;
mod hall;
mod net;
mod piece;
mod section;
mod shaft;
mod spur;
mod trail;
mod voyage;

use std::cell::RefCell;
use std::rc::Rc;

pub(super) use course::bar_columns;
pub(super) use hall::HALL_WIDTH;
use rustc_hash::FxHashMap;
pub(super) use section::Section;
pub(super) use shaft::LEAST_TURN;
pub(super) use trail::NARROWEST_TRAIL;
use upbeat_evolve::Dice;

use super::pieces::PieceRole;
use super::plan::ExpeditionPlan;
use super::room::{Room, Sketch};
use super::space::{Approach, Form, Space};

/// Builds the rooms of one plan, each once.
pub(super) struct Builder<'a> {
    pub plan: &'a ExpeditionPlan,
    built: RefCell<FxHashMap<(Space, Approach, Fit), Rc<Room>>>,
}

/// What the layout asks of a room, beyond its genes: rows up to another door, and rows down to one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Fit {
    pub up: i32,
    pub down: i32,
}

/// All that a sketch is made from.
struct Brief<'a> {
    plan: &'a ExpeditionPlan,
    space: &'a Space,
    is_wet: bool,
    dice: Dice,
}

impl<'a> Builder<'a> {
    pub fn new(plan: &'a ExpeditionPlan) -> Self {
        Self { plan, built: RefCell::default() }
    }

    pub fn room(&self, space: &Space, approach: Approach, fit: Fit) -> Rc<Room> {
        let key = (Space { is_quiet: false, ..space.clone() }, approach, fit);
        if let Some(room) = self.built.borrow().get(&key) {
            return room.clone();
        }
        let mut brief = Brief::new(self.plan, space, approach.is_wet);
        let sketch = brief.sketch(fit);
        let sketch = if approach.heading < 0 { sketch.mirrored() } else { sketch };
        let is_harmless = matches!(
            space.role(),
            Some(PieceRole::Opening | PieceRole::Lesson | PieceRole::Ending | PieceRole::Finale)
        ) || matches!(space.form, Form::Hall | Form::Trapdoor { .. });
        let is_allowed = self.plan.allows_the_ground_of(&sketch.level)
            && space.suits(approach)
            && sketch.level.misplaced_devices().is_empty();
        let mut room = sketch.measured((!is_harmless).then_some(space.heat), self.plan, &mut brief.dice);
        // These are whole only with the rooms round them.
        let is_a_part = matches!(space.form, Form::Hall | Form::Trapdoor { .. });
        // A piece as it was drawn has been proven, and may use a way that a survey does not know to get out of a corner.
        let is_as_drawn = space.role() == Some(PieceRole::Secret);
        room.is_sound = is_allowed && (room.is_sound || is_a_part || is_as_drawn);
        self.built.borrow_mut().entry(key).or_insert(Rc::new(room)).clone()
    }
}

impl<'a> Brief<'a> {
    fn new(plan: &'a ExpeditionPlan, space: &'a Space, is_wet: bool) -> Self {
        Self { plan, space, is_wet, dice: Dice::new(plan.seed ^ u64::from(space.seed) << u32::BITS, "room") }
    }

    fn sketch(&mut self, fit: Fit) -> Sketch {
        let mut sketch = match self.space.form {
            Form::Piece { number, stretch, is_recast } => piece::sketch(self, number, stretch, is_recast),
            Form::Figure { kind, stage, lean } => figure::of_a_device(self, kind, stage, lean),
            Form::Element(kind) => figure::of_an_element(self, kind),
            Form::Trail { width, rise, pits } => trail::sketch(self, width, rise, pits),
            Form::Shaft { rise, turns, ends_wet, has_key } => shaft::sketch(self, rise, turns, (ends_wet, has_key)),
            Form::Fork { ref ways, is_above } => fork::sketch(self, ways, is_above),
            Form::Hall => hall::sketch(fit, false),
            Form::Trapdoor { turns } => hall::sketch(fit, turns),
            Form::Voyage { width } => voyage::sketch(self, width),
            Form::Bars(beats) => bars::sketch(self, beats),
        };
        if self.space.is_netted && self.space.can_be_varied() && !self.space.is_on_a_raft() {
            net::spread(&mut sketch.level, &mut self.dice);
        }
        sketch
    }

    /// Whether the level is about a topic.
    fn is_about(&self, name: &str) -> bool {
        [self.plan.subject, self.plan.partner].iter().any(|topic| topic.name() == name)
    }

    /// Whether a device is one of the level's own.
    fn has_kind(&self, name: &str) -> bool {
        self.plan.kinds.iter().any(|kind| kind.facts().name == name)
    }
}
