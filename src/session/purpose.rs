//! Why a level is being played.

use upbeat_campaign::{Day, Stop};
use upbeat_evolve::Difficulty;
use upbeat_levels::Mode;

use crate::generation::Source;
use crate::states::Screen;
use crate::store::{Journey, JourneyId, Profile};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The player chose it.
    Free,
    /// It is this level of this journey, made for a player of this difficulty.
    Journey(Stop, Difficulty, JourneyId),
    /// It is this day's.
    Daily(Day),
    /// A saved run plays it.
    Watching,
    /// It plays itself behind the title.
    Backdrop,
    /// `--autoplay`.
    Autoplay,
    /// The designer is trying it, in this form.
    Trial(upbeat_platformer::Form),
}

impl Purpose {
    /// Whether a recording plays, rather than a person.
    pub fn plays_itself(self) -> bool {
        matches!(self, Self::Watching | Self::Backdrop | Self::Autoplay)
    }

    /// Whether a player plays it for its own sake, so that it adapts, and its result is kept.
    pub fn is_in_earnest(self) -> bool {
        matches!(self, Self::Free | Self::Journey(..) | Self::Daily(_))
    }

    /// The screen that leaving the level leads to, and the words for going there.
    pub fn way_out(self) -> (Screen, &'static str) {
        match self {
            Self::Journey(..) => (Screen::Journey, "Back to the map"),
            Self::Daily(_) => (Screen::Daily, "Back to the daily levels"),
            Self::Watching => (Screen::Guest, "Stop watching"),
            _ => (Screen::Title, "Quit to title"),
        }
    }
}

/// A level of a journey, made for this difficulty.
pub fn journey_level(journey: &Journey, stop: Stop, m: Difficulty) -> (Source, Purpose) {
    let source = Source::entered_or(journey.level_at(stop, m), journey.campaign().order(stop, m));
    (source, Purpose::Journey(stop, m, journey.id()))
}

pub fn daily_level(profile: &Profile, day: Day, mode: Mode) -> Source {
    Source::entered_or(profile.daily_level(day, mode), day.order(mode))
}
