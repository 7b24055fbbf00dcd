//! What can be asked of the generator, and why it may refuse.

use std::ops::{Range, RangeInclusive};
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{
    Bound, Curve, Dice, Difficulty, FunModel, GenerateError, Requirement, Target, UnknownName, by_name, contradiction,
};

use super::countable::Countable;
use super::element::{Element, Shape};
use super::expedition::RouteShape;
use super::frame::{HEIGHT, MARGIN};
use super::lesson::Lesson;
use super::library::Library;
use crate::{DeviceKind, Level, Moves, Theme, Tile};

const WIDTHS: RangeInclusive<i32> = 50..=10_000;
const LONGEST_EXPEDITION: i32 = 3_000;
const MAX_PINS: usize = 2000;

/// All that decides a level: the same request gives the same level on any machine.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Request {
    /// Picks one of the many levels that would do.
    pub seed: u64,
    /// The difficulty.
    pub m: Difficulty,
    /// Which generator.
    pub method: Method,
    /// Columns. An expedition winds, so for that it sets the length of the route.
    pub width: i32,
    /// How M changes along the level.
    pub curve: Curve,
    /// The level's character; otherwise the seed picks one.
    pub theme: Option<Theme>,
    /// What counts as a rest.
    pub model: FunModel,
    /// Counts that the level must meet.
    pub requirements: Vec<Requirement<Countable>>,
    /// For expedition and adventure: counts of devices that it must meet.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub devices: Vec<Requirement<DeviceKind>>,
    /// Elements that it must hold as they are.
    pub pins: Vec<Element>,
    /// Columns that it must hold as they are.
    pub drawings: Vec<Drawing>,
    /// For chunks: a library to use in place of the built-in one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub library: Option<Library>,
    /// For adventure: its part in a series of levels.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesson: Option<Box<Lesson>>,
    /// For expedition: the shape of its route; otherwise the seed picks one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shape: Option<RouteShape>,
    /// For expedition: the moves that its hero has; otherwise the seed picks them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub moves: Option<Moves>,
}

/// The platformer's generators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    /// Design elements evolved into rhythm groups.
    #[default]
    Rhythm,
    /// Chunks joined at their anchors.
    Chunks,
    /// Floating platforms whose challenge keeps level with skill.
    Flow,
    /// Floating platforms whose anxiety rises and falls.
    Periodic,
    /// Rhythm groups that are built round devices.
    Adventure,
    /// A route of set pieces in the plane. It is a living method: its levels may change in any release.
    Expedition,
}

/// A piece of level drawn by a designer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Drawing {
    /// The column where it begins.
    pub x: i32,
    /// Its tiles and enemies. Its bottom row is the level's.
    pub level: Level,
}

impl Method {
    /// Every method, with its name. A code holds a method's place in this list, so it only ever grows at its end.
    pub const ALL: &[(Self, &'static str)] = &[
        (Self::Rhythm, "rhythm"),
        (Self::Chunks, "chunks"),
        (Self::Flow, "flow"),
        (Self::Periodic, "periodic"),
        (Self::Adventure, "adventure"),
        (Self::Expedition, "expedition"),
    ];

    /// Whether it evolves rhythm groups, and so can take on a model and requirements.
    pub fn evolves_groups(self) -> bool {
        matches!(self, Self::Rhythm | Self::Adventure | Self::Expedition)
    }
}

impl FromStr for Method {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(text, Self::ALL.iter().copied())
    }
}

impl Drawing {
    pub(super) fn columns(&self) -> Range<i32> {
        self.x..self.x.saturating_add(self.level.width())
    }
}

impl Request {
    /// A level of 250 columns with a flat curve and no constraints.
    pub fn new(seed: u64, m: Difficulty) -> Self {
        let (method, curve, theme, model, requirements, devices, pins, drawings, library, lesson) = Default::default();
        Self {
            seed,
            m,
            method,
            width: 250,
            curve,
            theme,
            model,
            requirements,
            devices,
            pins,
            drawings,
            library,
            lesson,
            shape: None,
            moves: None,
        }
    }

    /// M along the level.
    pub fn target(&self) -> Target {
        self.curve.target(self.m)
    }

    /// The theme asked for, or the seed's. Each run of six seeds has all six themes, in an order of its own.
    pub(crate) fn chosen_theme(&self) -> Theme {
        let mut themes = Theme::ALL;
        Dice::new(self.seed / 6, "themes").shuffle(&mut themes);
        // A theme that is mostly void, or mostly pipes, cannot give way to a count.
        let suits = |theme: &Theme| {
            self.requirements.iter().all(|need| match theme {
                Theme::Treetops | Theme::Bridges if need.kind == Countable::Hole => false,
                Theme::Treetops if need.bound.least() > 0 => need.kind == Countable::Platform,
                Theme::Treetops | Theme::Bridges => need.kind != Countable::Platform || need.bound.most() == u32::MAX,
                Theme::Pipeworks => need.kind != Countable::Pipe || need.bound.most() == u32::MAX,
                _ => need.kind != Countable::Platform || need.bound.least() == 0,
            })
        };
        let mut in_turn = themes.into_iter().cycle().skip((self.seed % 6) as usize).take(6);
        self.theme.or(in_turn.find(suits)).unwrap_or_default()
    }

    fn fault_of_an_expedition(&self) -> Option<String> {
        let (shape, wants_some) = (self.shape.unwrap_or(RouteShape::CrossCountry), |bound: Bound| bound.least() > 0);
        let mut bounds = self.requirements.iter().map(|it| it.bound).chain(self.devices.iter().map(|it| it.bound));
        if self.method != Method::Expedition {
            (self.shape.is_some() || self.moves.is_some())
                .then(|| "a shape and moves are for the expedition method".to_owned())
        } else if !self.pins.is_empty() || !self.drawings.is_empty() {
            Some(
                "pins go by column, and an expedition winds; use the rhythm or adventure method, or the editor"
                    .to_owned(),
            )
        } else if self.width > LONGEST_EXPEDITION {
            Some(format!("an expedition's width must be at most {LONGEST_EXPEDITION}, not {}", self.width))
        } else if self.width < shape.least_width() {
            Some(format!("the shape {shape} needs a width of at least {}, not {}", shape.least_width(), self.width))
        } else if let Some(ban) = self.devices.iter().find(|it| it.bound.most() == 0 && shape.needs(it.kind)) {
            Some(format!("the shape {shape} cannot keep to {ban}"))
        } else {
            let is_too_much = shape == RouteShape::Music && bounds.any(wants_some);
            is_too_much.then(|| {
                "a run to the music can keep to upper limits, such as jet=0, and to no other counts".to_owned()
            })
        }
    }

    /// Refuses what can be seen to be wrong or impossible without a search.
    pub fn validate(&self) -> Result<(), GenerateError> {
        let invalid = |message: String| Err(GenerateError::Invalid(message));
        if !WIDTHS.contains(&self.width) {
            return invalid(format!(
                "the width must be from {} to {}, not {}",
                WIDTHS.start(),
                WIDTHS.end(),
                self.width
            ));
        }
        if !self.model.is_sound() {
            return invalid("the model's window must be from 2 to 40, and its rest less than M".to_owned());
        } else if !(self.method.evolves_groups()
            || self.requirements.is_empty() && self.pins.is_empty() && self.drawings.is_empty())
        {
            return invalid(
                "requirements and pins are for the rhythm and adventure methods, and requirements for expedition"
                    .to_owned(),
            );
        } else if let Some(fault) = self.fault_of_an_expedition() {
            return invalid(fault);
        } else if !matches!(self.method, Method::Adventure | Method::Expedition) && !self.devices.is_empty() {
            return invalid("devices are for the expedition and adventure methods".to_owned());
        } else if self.lesson.is_some()
            && (self.method != Method::Adventure || !self.pins.is_empty() || !self.drawings.is_empty())
        {
            return invalid("a lesson is for the adventure method, with nothing pinned".to_owned());
        } else if let Some(fault) = self.lesson.as_ref().and_then(|lesson| lesson.fault(self.width, &self.requirements))
        {
            return invalid(fault);
        } else if self.method != Method::Chunks && self.library.is_some() {
            return invalid("a library is for the chunks method".to_owned());
        } else if self.pins.len() > MAX_PINS {
            return invalid(format!("{} elements are pinned; the limit is {MAX_PINS}", self.pins.len()));
        }
        let (first, end) = (MARGIN, self.width - MARGIN);
        let place =
            format!("must lie within columns {first} to {}; the others keep the start and finish safe", end - 1);
        for pin in &self.pins {
            let fault = pin
                .shape
                .fault()
                .or_else(|| (pin.x < first || pin.x > end - pin.shape.width()).then(|| format!("it {place}")));
            if let Some(fault) = fault {
                return invalid(format!("the pin at column {}: {fault}", pin.x));
            }
        }
        for drawing in &self.drawings {
            let level = &drawing.level;
            let too_high = |y: i32| y < level.height() - HEIGHT;
            if drawing.x < first || drawing.columns().end > end {
                return invalid(format!(
                    "the pinned drawing, {} wide from column {}, {place}",
                    level.width(),
                    drawing.x
                ));
            } else if level.cells().any(|(at, tile)| too_high(at.y) && (tile != Tile::Air || level.enemy(at).is_some()))
            {
                return invalid(format!("the pinned drawing uses more than the {HEIGHT} rows of a generated level"));
            }
        }
        if let Some(pair) = contradiction(&self.requirements, Countable::is_within) {
            return Err(unmet(&pair));
        } else if let Some(pair) = contradiction(&self.devices, |_, _| false) {
            return Err(unmet(&pair));
        } else if let Some(need) = self.devices.iter().find(|need| need.bound.least() > self.width as u32 / 2) {
            return Err(unmet(&[need]));
        }
        let pinned = |kind: Countable| {
            self.pins.iter().filter(|pin| !matches!(pin.shape, Shape::Hole { .. }) && kind.made_by(pin.shape)).count()
        };
        let hopeless = |need: &&Requirement<Countable>| {
            need.bound.least() > need.kind.capacity(self.width) || pinned(need.kind) as u32 > need.bound.most()
        };
        self.requirements.iter().find(hopeless).map_or(Ok(()), |need| Err(unmet(&[need])))
    }
}

fn unmet(needs: &[impl ToString]) -> GenerateError {
    GenerateError::Unmet(needs.iter().map(ToString::to_string).collect())
}
