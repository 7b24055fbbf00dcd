//! The daily levels that have been won.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use upbeat_campaign::Day;
use upbeat_levels::Mode;

use super::Best;
use super::merge::{Merge, Versions};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Dailies(BTreeMap<Day, Wins>);

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Wins {
    platformer: Option<Best>,
    dungeon: Option<Best>,
}

impl Merge for Dailies {
    fn merged(base: &Self, ours: &Self, theirs: &Self) -> Self {
        let better = |ours: Option<Best>, theirs| ours.map(|best| best.with_earlier(theirs)).or(theirs);
        Self(Versions { base, ours, theirs }.all_entries(
            |it| &it.0,
            |_, ours, theirs| Wins {
                platformer: better(ours.platformer, theirs.platformer),
                dungeon: better(ours.dungeon, theirs.dungeon),
            },
        ))
    }

    fn is_missing_from(&self, saved: &Self) -> bool {
        self.0.keys().any(|&day| !saved.has_a_win(day))
    }
}

impl Dailies {
    pub fn best(&self, day: Day, mode: Mode) -> Option<Best> {
        self.0.get(&day).and_then(|wins| if mode == Mode::Dungeon { wins.dungeon } else { wins.platformer })
    }

    pub fn set(&mut self, day: Day, mode: Mode, best: Best) {
        let wins = self.0.entry(day).or_default();
        *if mode == Mode::Dungeon { &mut wins.dungeon } else { &mut wins.platformer } = Some(best);
    }

    pub fn has_a_win(&self, day: Day) -> bool {
        self.0.contains_key(&day)
    }

    /// Days in a row with a win in either mode. A day that is not over yet does not break it.
    pub fn streak(&self, today: Day) -> usize {
        let last = if self.has_a_win(today) { Some(today) } else { today.yesterday() };
        std::iter::successors(last, |day| day.yesterday()).take_while(|&day| self.has_a_win(day)).count()
    }
}
