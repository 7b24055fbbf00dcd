//! What a hero brings into a level from its journey.

use serde::{Deserialize, Serialize};
use upbeat_dungeon::{self as dungeon, Charm, Dungeon};
use upbeat_platformer::{self as platformer, Form, Stage};

/// A hero's belongings at the start of a level. No proof needs any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Kit {
    /// In the platformer: its form, until it is hurt.
    pub stature: StartingForm,
    /// In a dungeon: what it has to spend.
    pub gold: u32,
    /// In a dungeon: hearts beyond the usual, up to [`Kit::MOST_HEARTS`].
    pub hearts: u8,
    /// In a dungeon: a charm that it wears.
    pub charm: Option<Charm>,
}

/// The form in which a hero begins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum StartingForm {
    /// As every proof does.
    #[default]
    Small,
    /// Able to take a hit.
    Big,
    /// Able to throw fire too.
    Fiery,
}

impl Kit {
    /// The most hearts that can be brought.
    pub const MOST_HEARTS: u8 = 2;

    /// The state in which a platformer level begins.
    pub fn start(self, stage: &Stage) -> platformer::State {
        let form = match self.stature {
            StartingForm::Small => Form::Small,
            StartingForm::Big => Form::Big,
            StartingForm::Fiery => Form::Fire,
        };
        stage.start_at(stage.level().start, form)
    }

    /// The state in which a dungeon begins.
    pub fn enter(self, dungeon: &Dungeon) -> dungeon::State {
        let mut state = dungeon.start();
        state.gold = self.gold;
        state.add_hearts(self.hearts);
        if let Some(charm) = self.charm {
            state.add_charm(charm);
        }
        state
    }

    /// Whether it holds more than gold.
    pub fn has_gear(self) -> bool {
        Self { gold: 0, ..self } != Self::default()
    }

    pub(super) fn fault(self) -> Option<String> {
        (self.hearts > Self::MOST_HEARTS)
            .then(|| format!("the run brings {} extra hearts, and the most is {}", self.hearts, Self::MOST_HEARTS))
    }
}
