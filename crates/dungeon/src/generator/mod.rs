//! The dungeon generators. Each evolves a floor plan; all share the furnishing of rooms, and the proof.
//!
//! - The methods are `quest`, `missions` with `layout`, `rooms`, and `caves` for a sketch. `furnish` fills the rooms of
//!   all but a quest.
//! - `drawn` builds a dungeon from a DOT graph.

mod allotment;
mod caves;
mod drawn;
mod furnish;
mod key_graph;
mod layout;
mod lesson;
mod missions;
pub mod published;
mod puzzles;
pub(crate) mod quest;
pub(crate) mod refit;
mod room_style;
mod rooms;
mod shapes;
mod standing;

use std::str::FromStr;

pub use furnish::Outline;
pub(crate) use key_graph::furnished_ways;
pub(crate) use layout::{ROOM, doorway};
pub use lesson::{Feature, Lesson};
pub use rooms::Part;
use serde::{Deserialize, Serialize};
use upbeat_evolve::{Curve, Dice, Difficulty, GenerateError, Genome, Progress, Target, UnknownName, by_name};

use self::furnish::{FloorPlan, furnish};
pub(crate) use self::room_style::RoomStyle;
use crate::solver::check_along;
use crate::{Mission, Objective, Proof, ProvenDungeon, Species, Theme, Verdict};

/// Furnishings of a floor plan to try before giving up.
const TRIES: u32 = 8;

/// The dungeon's generators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    /// An evolved mission graph, laid out on a grid.
    #[default]
    Mission,
    /// Rooms, doors and enemies evolved in the plane.
    Rooms,
    /// A cave grown from an evolved map sketch.
    Sketch,
    /// An evolved mission of loops, with a tool, secrets, and a boss of the theme's own.
    Quest,
}

/// All that decides a dungeon: the same request gives the same dungeon on any machine.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Request {
    /// Picks one of the many dungeons that would do.
    pub seed: u64,
    /// The difficulty.
    pub m: Difficulty,
    /// Which generator.
    pub method: Method,
    /// How M changes along the route.
    pub curve: Curve,
    /// The dungeon's character; otherwise the seed picks one.
    pub theme: Option<Theme>,
    /// For missions: weights of the paper's objectives, to use in place of the game's own.
    pub objectives: Vec<(Objective, f64)>,
    /// Monsters that must not appear. Chasers stand in if none of the theme's is left.
    pub without: Vec<Species>,
    /// For rooms: parts that the dungeon must hold as they are.
    pub pins: Vec<Part>,
    /// For quests: about how many rooms, from 10 to 60; otherwise the seed picks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rooms: Option<u8>,
    /// For quests: its part in a series of dungeons.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lesson: Option<Lesson>,
}

/// A dungeon from a generator.
#[derive(Clone, Debug)]
pub struct Generated {
    /// The dungeon and its proof. It holds its own mission.
    pub proven: ProvenDungeon,
    /// For rooms: the parts that it was built from.
    pub genome: Genome<Part>,
    /// For quests: a second win, which also takes every secret.
    pub complete: Option<Proof>,
}

impl Generated {
    fn new(proven: ProvenDungeon) -> Self {
        Self { proven, genome: Genome::default(), complete: None }
    }
}

impl Method {
    /// Every method, with its name. Codes go by the order.
    pub const ALL: &[(Self, &'static str)] =
        &[(Self::Mission, "mission"), (Self::Rooms, "rooms"), (Self::Sketch, "sketch"), (Self::Quest, "quest")];
}

impl FromStr for Method {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        by_name(text, Self::ALL.iter().copied())
    }
}

impl Request {
    /// A dungeon from a mission, by the game's own objective.
    pub fn new(seed: u64, m: Difficulty) -> Self {
        let (method, curve, theme, objectives, without, pins, rooms, lesson) = Default::default();
        Self { seed, m, method, curve, theme, objectives, without, pins, rooms, lesson }
    }

    /// M along the route.
    pub fn target(&self) -> Target {
        self.curve.target(self.m)
    }

    /// Refuses options that do not belong to the method, or are out of range.
    pub fn validate(&self) -> Result<(), GenerateError> {
        let fault = match self.method {
            method if method != Method::Mission && !self.objectives.is_empty() => {
                Some("objectives are for the mission method".to_owned())
            }
            method if method != Method::Rooms && !self.pins.is_empty() => {
                Some("pinned rooms are for the rooms method".to_owned())
            }
            method if method != Method::Quest && self.rooms.is_some() => {
                Some("a number of rooms is for the quest method".to_owned())
            }
            method if method != Method::Quest && self.lesson.is_some() => {
                Some("a lesson is for the quest method".to_owned())
            }
            _ if self.rooms.is_some_and(|rooms| !quest::ROOMS.contains(&rooms)) => {
                Some(format!("a quest has from {} to {} rooms", quest::ROOMS.start(), quest::ROOMS.end()))
            }
            _ => rooms::pin_fault(&self.pins),
        };
        fault.map_or(Ok(()), |fault| Err(GenerateError::Invalid(fault)))
    }

    /// The theme asked for, or the seed's.
    pub(crate) fn chosen_theme(&self) -> Theme {
        self.theme.unwrap_or(if self.method == Method::Sketch {
            Theme::Grotto
        } else {
            Theme::ALL[(self.seed % 3) as usize]
        })
    }
}

/// Is called with the best floor plan of each generation, with its fitness once it is feasible.
pub type Watcher<'a> = Option<&'a dyn Fn(Outline, Option<f64>)>;

/// Evolves a dungeon, and proves that it can be won and has no dead end.
pub fn generate(request: &Request, progress: &Progress, watcher: Watcher) -> Result<Generated, GenerateError> {
    request.validate()?;
    match request.method {
        Method::Mission => {
            let mission = missions::evolve(request, progress, watcher)?;
            Ok(Generated::new(realise(&mission, request, progress)?))
        }
        Method::Sketch => Ok(Generated::new(prove(&caves::evolve(request, progress)?, request, progress)?)),
        Method::Quest => quest::generate(request, progress, watcher),
        Method::Rooms => {
            let (plan, genome) = rooms::evolve(request, progress, watcher)?;
            Ok(Generated { genome, ..Generated::new(prove(&plan, request, progress)?) })
        }
    }
}

/// Builds a proven dungeon from any mission, at the request's M and in its theme.
pub fn realise(mission: &Mission, request: &Request, progress: &Progress) -> Result<ProvenDungeon, GenerateError> {
    let plan = layout::lay_out(mission, request.chosen_theme(), &mut Dice::new(request.seed, "layout"));
    prove(&plan, request, progress)
}

fn prove(plan: &FloorPlan, request: &Request, progress: &Progress) -> Result<ProvenDungeon, GenerateError> {
    let (mut dice, mut why) = (Dice::new(request.seed, "furniture"), String::new());
    for _ in 0..TRIES {
        progress.report(0.8)?;
        let dungeon = furnish(plan, request, &mut dice).map_err(|error| GenerateError::Invalid(error.to_string()))?;
        match check_along(&dungeon, &furnished_ways(&dungeon), None, progress)? {
            Verdict::Winnable(proven) => return Ok(*proven),
            Verdict::DeadEnd(_, flaw) | Verdict::Unwinnable(flaw) | Verdict::Unknown(flaw) => why = flaw,
        }
    }
    Err(GenerateError::Unmet(vec![format!("winnable ({why})")]))
}
