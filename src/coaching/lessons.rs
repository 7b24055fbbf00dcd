//! What there is to teach, in what words, and the record of what has been learned.

use bevy::prelude::*;
use upbeat_evolve::Facts;

use crate::bindings::{Action, Device};
use crate::store::{Lesson, Profile};

/// What a prompt is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    Lesson(Lesson),
    /// A kind of device, which has words of its own.
    Device {
        name: &'static str,
        words: &'static str,
    },
    /// A move, a kind of ground, or the groove. In its words, the name of a button in braces stands for that button.
    Skill {
        name: &'static str,
        words: &'static str,
    },
    /// The words of a skill, for a player who has learned it but is held up where it is needed.
    Reminder(&'static str),
    /// What a dungeon is entered for. It is told in each, and so is never learned.
    Goal {
        has_boss: bool,
    },
}

/// A topic whose prompt could be followed now.
pub struct PromptChance<Cell> {
    pub topic: Topic,
    /// Whether this is a moment to bring it up. Once up, it stays for as long as it could be followed.
    pub is_due: bool,
    /// The cells that it speaks of, beyond the creatures and devices that every prompt keeps clear of.
    pub subject: Vec<Cell>,
}

impl<Cell> PromptChance<Cell> {
    pub fn new(topic: impl Into<Topic>) -> Self {
        Self { topic: topic.into(), is_due: true, subject: Vec::new() }
    }

    pub fn due(self, is_due: bool) -> Self {
        Self { is_due, ..self }
    }

    pub fn about(self, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self { subject: cells.into_iter().collect(), ..self }
    }
}

impl From<Lesson> for Topic {
    fn from(lesson: Lesson) -> Self {
        Self::Lesson(lesson)
    }
}

impl From<&Facts> for Topic {
    fn from(facts: &Facts) -> Self {
        Self::Device { name: facts.name, words: facts.prompt }
    }
}

impl Topic {
    pub fn words(self, name: impl Fn(Action) -> String, device: Device) -> String {
        match self {
            Self::Lesson(lesson) => lesson.words(name, device),
            Self::Device { words, .. } => words.to_owned(),
            Self::Skill { words, .. } | Self::Reminder(words) => {
                // On a keyboard the card's key is the nearer to jump and run, and on a pad the tool's is.
                let play = if device == Device::Keyboard { Action::Card } else { Action::Tool };
                let buttons = [
                    ("{jump}", Action::Jump),
                    ("{up}", Action::Up),
                    ("{down}", Action::Down),
                    ("{run}", Action::Run),
                    ("{play}", play),
                ];
                buttons.into_iter().fold(words.to_owned(), |words, (mark, action)| words.replace(mark, &name(action)))
            }
            Self::Goal { has_boss: true } => "Find the boss, beat it, and take the shining stairs".to_owned(),
            Self::Goal { has_boss: false } => "Find the shining stairs that lead out".to_owned(),
        }
    }

    /// Whether it is about a button, rather than about something in the level.
    pub fn is_a_control(self) -> bool {
        use Lesson::*;
        matches!(
            self,
            Self::Lesson(Walk | Jump | Run | Duck | Throw | Explore | Strike | Dodge | Card)
                | Self::Skill { .. }
                | Self::Reminder(_)
        )
    }

    /// Whether nobody can play without it.
    pub fn is_essential(self) -> bool {
        matches!(self, Self::Lesson(Lesson::Walk | Lesson::Jump | Lesson::Explore | Lesson::Strike) | Self::Reminder(_))
    }

    pub fn is_learned(self, profile: &Profile) -> bool {
        match self {
            Self::Lesson(lesson) => profile.taught.contains(&lesson),
            Self::Device { name, .. } | Self::Skill { name, .. } => profile.met.contains(name),
            Self::Goal { .. } | Self::Reminder(_) => false,
        }
    }

    /// The player has done it. The profile is touched only if that is news, since a change is saved.
    pub fn learn(self, profile: &mut ResMut<Profile>) {
        match self {
            _ if self.is_learned(profile) => {}
            Self::Lesson(lesson) => _ = profile.taught.insert(lesson),
            Self::Device { name, .. } | Self::Skill { name, .. } => _ = profile.met.insert(name.to_owned()),
            Self::Goal { .. } | Self::Reminder(_) => {}
        }
    }
}

impl Lesson {
    fn words(self, name: impl Fn(Action) -> String, device: Device) -> String {
        let ways = |actions: &[Action]| {
            if device == Device::Gamepad {
                "Stick".to_owned()
            } else {
                actions.iter().map(|&action| name(action)).collect::<Vec<_>>().join(" ")
            }
        };
        match self {
            Self::Walk => format!("{} to walk", ways(&[Action::Left, Action::Right])),
            Self::Jump => format!("{} to jump. Hold it to go higher", name(Action::Jump)),
            Self::Stomp => "Land on top of a foe".to_owned(),
            Self::Spikes => "Spikes! Jump over this one".to_owned(),
            Self::Run => format!("Hold {} to run and jump further", name(Action::Run)),
            Self::Duck => format!("{} to duck and crawl", name(Action::Down)),
            Self::Throw => format!("{} to throw fire", name(Action::Run)),
            Self::Explore => format!("{} to walk", ways(&[Action::Left, Action::Up, Action::Down, Action::Right])),
            Self::Strike => format!("{} to strike", name(Action::Jump)),
            Self::Dodge => format!("! means an attack. {} to dodge", name(Action::Run)),
            Self::Guard => "Strike from behind, or after it swings".to_owned(),
            Self::Card => format!("{} to play a card", name(Action::Card)),
            Self::Lock => "Find a key to open the locked door".to_owned(),
            Self::Gate => "A switch somewhere opens this gate".to_owned(),
            Self::Chimes => "Strike the chimes, fewest dots first".to_owned(),
            Self::Bridges => "Plates swap the bridges. Strike the chime".to_owned(),
            Self::Blocks => "Push blocks onto the marks. Leave to reset".to_owned(),
            Self::Traps => "Spikes show their tips before they rise".to_owned(),
            Self::Altar => "Walk up to a ware to buy it".to_owned(),
        }
    }
}
