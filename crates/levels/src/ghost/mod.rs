//! Ghosts: runs that can be watched or raced. A stored run holds only buttons, and all else is found by replaying it.
//!
//! A `Take`, a recorded run, becomes a `Ghost` only by replaying to a win.

mod kit;
mod replay;

use serde::{Deserialize, Serialize};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

pub use kit::{Kit, Stature};
pub use replay::{Moment, Replay};

use crate::file::{self, Stored};
use crate::{Content, Document, Proven};

/// A run through a level, as it is recorded and stored. It is only a claim, until it is a [`Ghost`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Take {
    #[serde(default)]
    kit: Kit,
    buttons: Buttons,
    /// Loose coins picked up: on which tick, from 0, and how many.
    #[serde(default)]
    pickups: Vec<(u32, u8)>,
    level: Document,
    /// Ticks recorded since this was made.
    #[serde(skip)]
    ticks: u32,
}

/// Every tick's buttons, with nothing between a death and the next try.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Buttons {
    Ran(platformer::Proof),
    Explored(dungeon::Proof),
}

/// A run that has been replayed to a win. There is no other way to one.
#[derive(Clone, Debug)]
pub struct Ghost {
    take: Take,
    ticks: u32,
    deaths: u32,
}

impl Stored for Take {
    const FORMAT: &'static str = "upbeat-ghost";
    const VERSION: u32 = 1;
}

impl Take {
    /// An empty recording. It holds its level whole, so it needs no generator.
    pub fn new(document: &Document, kit: Kit) -> Self {
        let mut level = document.clone();
        let buttons = match &mut level.content {
            Content::Platformer { origin, .. } => {
                *origin = None;
                Buttons::Ran(Default::default())
            }
            Content::Dungeon { origin, .. } => {
                *origin = None;
                Buttons::Explored(Default::default())
            }
        };
        Self { kit, buttons, pickups: Vec::new(), level, ticks: 0 }
    }

    /// Records one tick of the platformer.
    pub fn ran(&mut self, input: platformer::Input) {
        if let Buttons::Ran(buttons) = &mut self.buttons {
            buttons.hold(input, 1);
            self.count(input.pickups);
        }
    }

    /// Records one tick of a dungeon.
    pub fn explored(&mut self, input: dungeon::Input) {
        if let Buttons::Explored(buttons) = &mut self.buttons {
            buttons.hold(input, 1);
            self.count(input.pickups);
        }
    }

    fn count(&mut self, pickups: u8) {
        self.pickups.extend((pickups > 0).then_some((self.ticks, pickups)));
        self.ticks = self.ticks.saturating_add(1);
    }

    /// The coins that were picked up on each tick, without end.
    fn pickups(&self) -> impl Iterator<Item = u8> + '_ {
        let mut pickups = self.pickups.iter().peekable();
        (0..).map(move |tick| pickups.next_if(|pickup| pickup.0 == tick).map_or(0, |pickup| pickup.1))
    }

    /// Why it cannot even be replayed, if it cannot.
    fn fault(&self) -> Option<String> {
        let can_be_stored = match (&self.buttons, &self.level.content) {
            (Buttons::Ran(buttons), Content::Platformer { .. }) => buttons.can_be_stored(),
            (Buttons::Explored(buttons), Content::Dungeon { .. }) => buttons.can_be_stored(),
            _ => return Some(format!("the run's buttons are not those of its level, a {}", self.level.mode())),
        };
        if !can_be_stored {
            Some("the run is too long to keep".to_owned())
        } else if !self.pickups.is_sorted_by(|earlier, later| earlier.0 < later.0) {
            Some("the run's pickups are out of order".to_owned())
        } else {
            self.kit.fault()
        }
    }
}

impl Ghost {
    /// Replays a run. The error says why it is no win.
    pub fn new(take: Take) -> Result<Self, String> {
        if let Some(fault) = take.fault() {
            return Err(fault);
        }
        let mut replay = Replay::of(&take);
        while replay.step() {
            if replay.has_conjured_coins() {
                return Err(format!("on tick {} the run picks up coins that were never let loose", replay.ticks()));
            }
        }
        if !replay.has_won() {
            return Err(format!("the run was replayed, and its {} ticks do not win its level", replay.ticks()));
        }
        if let Some((tick, _)) = take.pickups.last().filter(|(tick, _)| *tick >= replay.ticks()) {
            return Err(format!(
                "the run picks up coins on tick {tick}, after it has ended on tick {}",
                replay.ticks()
            ));
        }
        Ok(Self { ticks: replay.ticks(), deaths: replay.deaths(), take: Take { ticks: 0, ..take } })
    }

    /// The solver's run: the level's proof.
    pub fn of_solver(document: &Document, proven: &Proven) -> Result<Self, String> {
        let buttons = match proven {
            Proven::Platformer(proven) => Buttons::Ran(proven.proof().clone()),
            Proven::Dungeon(proven) => Buttons::Explored(proven.proof().clone()),
        };
        Self::new(Take { buttons, ..Take::new(document, Kit::default()) })
    }

    /// Whether a file's text claims to be a ghost's, even if it is cut off.
    pub fn is_in(text: &str) -> bool {
        file::format_of(text).as_deref() == Some(Take::FORMAT)
    }

    /// Reads a ghost's file, and replays it.
    pub fn parse(text: &str) -> Result<Self, String> {
        let explain = |error: file::RonError| {
            if error.is_cut_off { "it has been cut off, so ask for it again".to_owned() } else { error.cause }
        };
        let ghost = file::parse_ron(text).map_err(explain).and_then(Self::new);
        ghost.map_err(|cause| format!("this saved run cannot be played: {cause}"))
    }

    /// The text of its file.
    pub fn written(&self) -> String {
        file::to_ron(&self.take)
    }

    /// The level that it wins.
    pub fn level(&self) -> &Document {
        &self.take.level
    }

    /// What it set out with.
    pub fn kit(&self) -> Kit {
        self.take.kit
    }

    /// Its time.
    pub fn ticks(&self) -> u32 {
        self.ticks
    }

    /// How often it died on the way.
    pub fn deaths(&self) -> u32 {
        self.deaths
    }

    /// The run, at its start.
    pub fn replay(&self) -> Replay {
        Replay::of(&self.take)
    }

    /// Each tick's input, if it is a run of the platformer.
    pub fn platformer_inputs(&self) -> Vec<platformer::Input> {
        self.take.platformer_inputs()
    }

    /// Each tick's input, if it is a run of a dungeon.
    pub fn dungeon_inputs(&self) -> Vec<dungeon::Input> {
        self.take.dungeon_inputs()
    }
}

impl Take {
    fn platformer_inputs(&self) -> Vec<platformer::Input> {
        let Buttons::Ran(buttons) = &self.buttons else { return Vec::new() };
        buttons.inputs().zip(self.pickups()).map(|(input, pickups)| platformer::Input { pickups, ..input }).collect()
    }

    fn dungeon_inputs(&self) -> Vec<dungeon::Input> {
        let Buttons::Explored(buttons) = &self.buttons else { return Vec::new() };
        buttons.inputs().zip(self.pickups()).map(|(input, pickups)| dungeon::Input { pickups, ..input }).collect()
    }
}
