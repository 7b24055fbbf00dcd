//! A run as it is recorded and stored: its level, and the buttons of each tick.

use serde::{Deserialize, Serialize};
use upbeat_files::file::Stored;
use upbeat_levels::{Content, Document};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::Kit;

/// A run through a level, as it is recorded and stored. It is only a claim, until it is a [`Ghost`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RunRecording {
    #[serde(default)]
    pub(crate) kit: Kit,
    pub(crate) buttons: Buttons,
    /// Loose coins picked up: on which tick, from 0, and how many.
    #[serde(default)]
    pub(crate) pickups: Vec<(u32, u8)>,
    pub(crate) level: Document,
    /// Ticks recorded since this was made.
    #[serde(skip)]
    pub(crate) ticks: u32,
}

/// Every tick's buttons, with nothing between a death and the next try.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Buttons {
    Ran(platformer::Proof),
    Explored(dungeon::Proof),
}

impl Stored for RunRecording {
    const FORMAT: &'static str = "upbeat-ghost";
    const VERSION: u32 = 3;

    /// Version 2 adds the buttons `U`, `P` and `G`, and levels of version 5. Version 3 adds those of version 6.
    fn version(&self) -> u32 {
        let has_new_buttons =
            matches!(&self.buttons, Buttons::Ran(ran) if ran.inputs().any(|input| !input.is_classic()));
        self.level.content.version_of_a_run(has_new_buttons)
    }
}

impl RunRecording {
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
    pub(crate) fn fault(&self) -> Option<String> {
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

impl RunRecording {
    pub(crate) fn platformer_inputs(&self) -> Vec<platformer::Input> {
        let Buttons::Ran(buttons) = &self.buttons else { return Vec::new() };
        buttons.inputs().zip(self.pickups()).map(|(input, pickups)| platformer::Input { pickups, ..input }).collect()
    }

    pub(crate) fn dungeon_inputs(&self) -> Vec<dungeon::Input> {
        let Buttons::Explored(buttons) = &self.buttons else { return Vec::new() };
        buttons.inputs().zip(self.pickups()).map(|(input, pickups)| dungeon::Input { pickups, ..input }).collect()
    }
}
