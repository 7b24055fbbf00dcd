//! What a win has changed, a line each, with the most welcome first.

use upbeat_campaign::Day;
use upbeat_evolve::Difficulty;
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::*;

use crate::progress::Tally;
use crate::screens::{daily, rows};
use crate::session::{Purpose, Session};
use crate::states::TICKS_A_SECOND;
use crate::store::Profile;

pub fn of(session: &Session, tally: &Tally, profile: &Profile, today: Day) -> Vec<(String, Rgba)> {
    let streak = match session.purpose {
        Purpose::Daily(day) => Some(daily::streak_after(&profile.dailies, day, today)),
        _ => None,
    };
    let lines = [
        (time(tally), GOLD),
        (tally.has_opened_bonus.then(|| "Your notes have opened this world's bonus level!".to_owned()), PINK),
        (session.run.took_a_second_exit.then(|| "You found the secret exit!".to_owned()), PINK),
        (streak, ORANGE),
        (tally.run.is_aided.then(|| "Won with a helping hand, and it counts in full.".to_owned()), BLUSH),
        (tally.shift.and_then(rise), MINT),
    ];
    lines.into_iter().filter_map(|(line, colour)| Some((line?, colour))).collect()
}

fn time(tally: &Tally) -> Option<String> {
    let ticks = tally.run.ticks;
    let gap = |other: u32| format!("{:.2} s", f64::from(other.abs_diff(ticks)) / TICKS_A_SECOND);
    let best = tally.earlier.filter(|earlier| tally.run.is_better_than(earlier)).map(|earlier| {
        if earlier.ticks > ticks {
            format!("New best, by {}!", gap(earlier.ticks))
        } else {
            "New best, all by yourself!".into()
        }
    });
    let is_told = |rival: &u32| best.is_some() && tally.earlier.is_some_and(|earlier| earlier.ticks == *rival);
    let race = tally.rival.filter(|rival| !is_told(rival)).map(|rival| match ticks.cmp(&rival) {
        std::cmp::Ordering::Less => format!("You beat the ghost by {}!", gap(rival)),
        std::cmp::Ordering::Equal => "A dead heat with the ghost!".to_owned(),
        std::cmp::Ordering::Greater => format!("The ghost was {} ahead.", gap(rival)),
    });
    [best, race].into_iter().flatten().reduce(|first, second| format!("{first}  {second}"))
}

/// A rise of M. A fall is no news to celebrate, and is left to the Difficulty row.
fn rise((before, after): (Difficulty, Difficulty)) -> Option<String> {
    (after > before).then(|| format!("That went well, so difficulty rises to {}", rows::in_words(after)))
}
