//! What one stretch of level must be: a request, cut to its columns.

use std::ops::Range;

use upbeat_evolve::{FunModel, Genome, Requirement, Target};

use super::countable::Countable;
use super::element::{Element, Shape};
use super::frame::BASE;
use super::host_level::HostLevel;
use super::request::{Drawing, Request};
use crate::{Cell, Foe, Level, Theme};

pub(super) struct StretchSpec {
    pub width: i32,
    pub theme: Theme,
    pub target: Target,
    pub model: FunModel,
    pub requirements: Vec<Requirement<Countable>>,
    pub pins: Vec<Element>,
    pub drawings: Vec<Drawing>,
    /// Somebody's level, if only part of it is to be made.
    pub host: Option<HostLevel>,
}

impl StretchSpec {
    pub(super) fn new(request: &Request, start: i32, end: i32, requirements: Vec<Requirement<Countable>>) -> Self {
        let (whole, width) = (request.target(), end - start);
        let along = |share: f64| whole.at((f64::from(start) + share * f64::from(width)) / f64::from(request.width));
        let pins = request.pins.iter().filter(|pin| (start..end).contains(&pin.x));
        let drawings = request.drawings.iter().filter(|drawing| (start..end).contains(&drawing.x));
        Self {
            width,
            theme: request.chosen_theme(),
            target: if width == request.width { whole.clone() } else { Target::sampled(16, along) },
            model: request.model,
            requirements,
            host: None,
            pins: pins.map(|pin| pin.shifted(-start)).collect(),
            drawings: drawings.map(|drawing| Drawing { x: drawing.x - start, level: drawing.level.clone() }).collect(),
        }
    }

    /// Whether a requirement rules this shape out altogether.
    pub(super) fn forbids(&self, shape: Shape) -> bool {
        let shoots = Countable::Plant.made_by(shape) || Countable::Cannon.made_by(shape);
        let mut banned = self.requirements.iter().filter(|requirement| requirement.bound.most() == 0);
        banned.any(|ban| {
            // Whoever asks for no enemies means no plants or cannons either, unless they ask for those too.
            let wanted = || self.requirements.iter().any(|other| other.bound.least() > 0 && other.kind.made_by(shape));
            ban.kind.made_by(shape) || (ban.kind == Countable::Enemy && shoots && !wanted())
        })
    }

    pub(super) fn allows_foe(&self, foe: Foe) -> bool {
        !self.forbids(Shape::Enemy { foe, lift: 1 })
    }

    pub(super) fn allows_holes(&self) -> bool {
        !self.forbids(Shape::Hole { width: 2 })
    }

    pub(super) fn allows_enemies(&self) -> bool {
        !self.requirements.iter().any(|need| need.kind == Countable::Enemy && need.bound.most() == 0)
    }

    /// Each requirement that a level misses, and by how many.
    pub(super) fn misses(
        &self,
        level: &Level,
        genome: &Genome<Element>,
    ) -> impl Iterator<Item = (Requirement<Countable>, u32)> {
        let counts = self.requirements.iter().map(|&need| (need, need.bound.penalty(need.kind.count(level, genome))));
        counts.filter(|miss| miss.1 > 0)
    }

    /// The columns that a designer has fixed.
    pub(super) fn reserved(&self) -> impl Iterator<Item = Range<i32>> {
        self.pins
            .iter()
            .map(Element::columns)
            .chain(self.drawings.iter().map(Drawing::columns))
            .chain(self.host.iter().flat_map(HostLevel::fixed))
    }

    /// Rows of ground before any steps.
    pub(super) fn base(&self) -> i32 {
        self.host.as_ref().map_or(BASE, |host| host.ground)
    }

    /// Whether the generator may change a cell.
    pub(super) fn owns(&self, at: Cell) -> bool {
        self.host.as_ref().is_none_or(|host| host.is_free(at))
            && !self.reserved().any(|columns| columns.contains(&at.x))
    }

    /// M at a column.
    pub(super) fn m(&self, x: i32) -> f64 {
        self.target.at(f64::from(x) / f64::from(self.width))
    }
}
