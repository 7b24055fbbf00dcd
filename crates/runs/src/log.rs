//! A play log: all that one person did in one level.

use serde::{Deserialize, Serialize};
use upbeat_evolve::Difficulty;
use upbeat_files::file::Stored;
use upbeat_levels::{Content, Document};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::{Attempt, Kit};

/// A stretch of inputs is cut after this many ticks, so that it can always be read back.
const LONGEST_STRETCH: u32 = 36_000;

/// One level, from its first tick to a win or to leaving it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PlayLog {
    /// The level's code, if it has one.
    #[serde(default)]
    pub code: Option<String>,
    /// What happened, in order.
    pub entries: Vec<LogEntry>,
    /// The level as it began, whole.
    pub level: Document,
    /// Ticks recorded since this was made or read.
    #[serde(skip)]
    ticks: u32,
}

/// Something that happened in play.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum LogEntry {
    /// The buttons of some ticks in the platformer.
    Ran(platformer::Proof),
    /// The same in a dungeon.
    Explored(dungeon::Proof),
    /// A death, in a tile of the level or of the dungeon's plan.
    Died {
        /// The column, from 0.
        x: i32,
        /// The row, from 0.
        y: i32,
    },
    /// An easier version took over.
    Eased {
        /// Its M.
        m: Difficulty,
        /// What it did where the player failed.
        account: Vec<String>,
    },
    /// The player went back to the level as it began.
    Restored,
    /// The player started over, in the version then played.
    Restarted,
    /// The hero set out with these belongings from a journey.
    Equipped(Kit),
    /// The dungeon was taken up half done.
    Resumed,
    /// The goal was reached.
    Won,
}

impl Stored for PlayLog {
    const FORMAT: &'static str = "upbeat-log";
    const VERSION: u32 = 3;

    /// Version 2 adds the buttons `U`, `P` and `G`, and levels of version 5. Version 3 adds those of version 6.
    fn version(&self) -> u32 {
        let has_new_buttons =
            |entry: &LogEntry| matches!(entry, LogEntry::Ran(ran) if ran.inputs().any(|input| !input.is_classic()));
        self.level.content.version_of_a_run(self.entries.iter().any(has_new_buttons))
    }
}

impl PlayLog {
    /// An empty log of a level.
    pub fn new(level: &Document) -> Self {
        let (code, mut level) = (level.code(), level.clone());
        match &mut level.content {
            Content::Platformer { proof, .. } => *proof = None,
            Content::Dungeon { proof, .. } => *proof = None,
        }
        Self { code, entries: Vec::new(), level, ticks: 0 }
    }

    /// Records one tick of the platformer.
    pub fn ran(&mut self, input: platformer::Input) {
        if self.is_cut() || !matches!(self.entries.last(), Some(LogEntry::Ran(_))) {
            self.entries.push(LogEntry::Ran(Default::default()));
        }
        if let Some(LogEntry::Ran(inputs)) = self.entries.last_mut() {
            inputs.hold(input, 1);
        }
    }

    /// Records one tick of a dungeon.
    pub fn explored(&mut self, input: dungeon::Input) {
        if self.is_cut() || !matches!(self.entries.last(), Some(LogEntry::Explored(_))) {
            self.entries.push(LogEntry::Explored(Default::default()));
        }
        if let Some(LogEntry::Explored(inputs)) = self.entries.last_mut() {
            inputs.hold(input, 1);
        }
    }

    /// Counts a tick, and says whether it begins a new stretch.
    fn is_cut(&mut self) -> bool {
        self.ticks = (self.ticks + 1) % LONGEST_STRETCH;
        self.ticks == 0
    }

    /// The play, in the terms of a simulated one: only what happened in the level as it began. So a win counts only if
    /// it was of that level, and `struggled` says whether the level was ever eased. Nothing counts after a head start.
    pub fn unaided(&self) -> Attempt {
        let mut attempt = Attempt::default();
        let mut is_eased = false;
        for entry in &self.entries {
            let mut play = |ticks: usize| attempt.ticks = attempt.ticks.saturating_add(ticks as u32);
            match entry {
                LogEntry::Eased { .. } => (is_eased, attempt.struggled) = (true, true),
                LogEntry::Resumed => break,
                LogEntry::Equipped(kit) if kit.has_gear() => break,
                LogEntry::Restored => is_eased = false,
                _ if is_eased => {}
                LogEntry::Ran(inputs) => play(inputs.inputs().count()),
                LogEntry::Explored(inputs) => play(inputs.inputs().count()),
                LogEntry::Died { x, y } => attempt.deaths.push((*x, *y)),
                LogEntry::Won => attempt.won = true,
                LogEntry::Restarted | LogEntry::Equipped(_) => {}
            }
        }
        attempt
    }
}

#[cfg(test)]
mod tests {
    use upbeat_files::file;

    use super::*;

    fn empty() -> PlayLog {
        PlayLog::new(&platformer::Level::empty(2, 2).into())
    }

    #[test]
    fn hours_in_one_life_are_read_back() {
        let mut log = empty();
        (0..400_000).for_each(|_| log.ran(platformer::Input::default()));
        assert_eq!(file::from_ron::<PlayLog>(&file::to_ron(&log)).unwrap().unaided().ticks, 400_000);
    }

    #[test]
    fn a_win_with_gear_or_from_half_way_is_not_unaided() {
        let [purse, heart] = [0, 1].map(|hearts| LogEntry::Equipped(Kit { gold: 9, hearts, ..Kit::default() }));
        let wins = |first| PlayLog { entries: vec![first, LogEntry::Won], ..empty() }.unaided().won;
        assert_eq!([purse, heart, LogEntry::Resumed].map(wins), [true, false, false]);
    }

    #[test]
    fn what_happens_in_an_eased_version_is_not_unaided() {
        let (died, eased) =
            (|x| LogEntry::Died { x, y: 0 }, LogEntry::Eased { m: Difficulty::nearest(3.0), account: vec![] });
        let entries = vec![died(1), eased.clone(), died(2), LogEntry::Restored, died(3), eased, LogEntry::Won];
        let attempt = PlayLog { entries, ..empty() }.unaided();
        assert_eq!((attempt.deaths, attempt.won, attempt.struggled), (vec![(1, 0), (3, 0)], false, true));
    }
}
