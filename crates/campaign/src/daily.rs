//! The levels of the day: the same for everyone with the same version, since they follow from the date alone.

use std::fmt;

use serde::{Deserialize, Serialize};
use time::{Date, Weekday};
use upbeat_evolve::Difficulty;
use upbeat_levels::{Mode, Order};

const SECONDS_A_DAY: u64 = 24 * 60 * 60;
/// The Julian day of 1 January 1970.
const EPOCH: i32 = 2_440_588;
/// The days' seeds follow this one, well past those that the game picks by chance.
const FIRST_SEED: u64 = 20_000_000;
/// A daily dungeon fits in a break.
const ROOMS: u8 = 16;

/// A day in UTC, counted from 1 January 1970.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Day(u16);

impl Day {
    /// The day of a moment, given in seconds of Unix time.
    pub fn at(seconds: u64) -> Self {
        Self(u16::try_from(seconds / SECONDS_A_DAY).unwrap_or(u16::MAX))
    }

    /// The seconds from a moment to the next day.
    pub fn seconds_left(seconds: u64) -> u64 {
        SECONDS_A_DAY - seconds % SECONDS_A_DAY
    }

    /// The day before, unless this is the first.
    pub fn yesterday(self) -> Option<Self> {
        self.0.checked_sub(1).map(Self)
    }

    /// The name of its day of the week.
    pub fn weekday(self) -> String {
        self.date().weekday().to_string()
    }

    /// The week begins gently, and is hardest on Saturday.
    pub fn m(self) -> Difficulty {
        Difficulty::nearest(match self.date().weekday() {
            Weekday::Monday => 3.0,
            Weekday::Tuesday | Weekday::Wednesday => 4.0,
            Weekday::Thursday | Weekday::Sunday => 5.0,
            Weekday::Friday => 6.0,
            Weekday::Saturday => 7.0,
        })
    }

    /// The day's level, or its dungeon.
    pub fn order(self, mode: Mode) -> Order {
        let mut order = Order::new(mode, FIRST_SEED + u64::from(self.0), self.m()).featured();
        if let Order::Dungeon(request) = &mut order {
            request.rooms = Some(ROOMS);
        }
        order
    }

    fn date(self) -> Date {
        Date::from_julian_day(EPOCH + i32::from(self.0)).expect("every u16 of days is within the calendar")
    }
}

impl fmt::Display for Day {
    /// Such as "2026-12-24".
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.date().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 2028-02-29, 00:00 UTC.
    const LEAP_DAY: u64 = 1_835_395_200;

    #[test]
    fn the_day_turns_at_midnight_utc() {
        let dates = [LEAP_DAY - 1, LEAP_DAY, LEAP_DAY + SECONDS_A_DAY - 1].map(|at| Day::at(at).to_string());
        assert_eq!(dates, ["2028-02-28", "2028-02-29", "2028-02-29"]);
        assert_eq!((Day::at(LEAP_DAY).weekday().as_str(), Day::seconds_left(LEAP_DAY - 1)), ("Tuesday", 1));
        assert_eq!((Day::at(u64::MAX).to_string().as_str(), Day::at(0).yesterday()), ("2149-06-06", None));
    }

    #[test]
    fn a_day_has_a_seed_and_an_m_of_its_own_and_its_dungeon_never_changes() {
        let day = Day::at(LEAP_DAY);
        for mode in Mode::ALL {
            assert_eq!((day.order(mode).seed(), day.order(mode).m().get()), (20_021_243, 4.0));
            assert_ne!(day.order(mode), day.yesterday().unwrap().order(mode));
        }
        assert_eq!(day.order(Mode::Platformer).code(), None, "it is an expedition");
        let dungeon = day.order(Mode::Dungeon).make(&Default::default()).unwrap().document;
        assert_eq!(dungeon.fingerprint().to_string(), "5a24cfa9919d5f22");
    }
}
