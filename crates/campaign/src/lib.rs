//! The campaign: six worlds of levels, all from one seed, and then more without end. The daily levels are here too.

mod daily;
mod orders;
mod stop;
mod syllabus;

pub use daily::Day;
pub use stop::{Place, Stop};
use upbeat_evolve::{Dice, Difficulty};
use upbeat_levels::{Mode, Order};
use upbeat_platformer::Theme;

use self::syllabus::{WORLDS, World};

/// The notes that open the first world's bonus level, and the most that any world asks for. The four platformer levels
/// on the way to a bonus level hold twelve.
const FEWEST_NOTES: u32 = 5;
const MOST_NOTES: u32 = 8;

/// Each world of the story adds this much to the player's own M.
const CLIMB: f64 = 0.2;

/// The levels of one journey.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Campaign {
    seed: u64,
}

impl Campaign {
    /// The worlds of the story. Those after them go on without end.
    pub const WORLDS: u32 = 6;

    /// The campaign of a seed.
    pub fn new(seed: u64) -> Self {
        Self { seed }
    }

    /// The look of a world, which is counted from 0.
    pub fn theme(world: u32) -> Theme {
        World::of(world).theme
    }

    /// A few words for what a level brings, if it brings anything.
    pub fn news(stop: Stop) -> Option<&'static str> {
        match stop.place.mode() {
            Mode::Platformer => stop.news().map(|news| news.1),
            Mode::Dungeon => WORLDS.get(stop.world as usize).map(|world| world.dungeon.words),
        }
    }

    /// How many of a world's notes open its bonus level.
    pub fn notes_for_bonus(world: u32) -> u32 {
        FEWEST_NOTES.saturating_add(world).min(MOST_NOTES)
    }

    /// The M that a stop is made for, when the player's own is this. It climbs through the story, and no further.
    pub fn m_at(stop: Stop, own: Difficulty) -> Difficulty {
        Difficulty::nearest(own.get() + CLIMB * f64::from(stop.world.min(Self::WORLDS - 1)))
    }

    /// The level at a stop, [made for](Campaign::m_at) an M. The level's own M may be another.
    pub fn order(self, stop: Stop, m: Difficulty) -> Order {
        let seed = Dice::new(self.seed, &format!("campaign {stop}")).range(0..=i32::MAX) as u64;
        match stop.place.mode() {
            Mode::Platformer => Order::Platformer(orders::level(stop, seed, m)),
            Mode::Dungeon => Order::Dungeon(orders::dungeon(stop.world, seed, m)),
        }
    }
}
