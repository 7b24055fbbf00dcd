//! What one run through the level in play has come to so far.

use upbeat_runs::Kit;

/// A run lasts from the level's start, through any deaths, to a win or to starting over.
#[derive(Default)]
pub struct Run {
    /// What the hero sets out with.
    pub kit: Kit,
    pub ticks: u32,
    /// Where each death happened, in the measure of the level's pacing.
    pub deaths: Vec<f64>,
    /// Deaths in the runs that were given up, to start over.
    earlier_deaths: usize,
    /// The coins gathered; and, once the level is won, those that there were.
    pub loot: u32,
    pub all_loot: u32,
    /// The notes taken, or a dungeon's secrets found, and those that the level has.
    pub notes: (usize, usize),
    /// The longest string of deeds on the beat, in a mode that has a groove.
    pub string: Option<u32>,
    /// Whether any of it was played in an eased version.
    pub is_aided: bool,
    pub is_won: bool,
    /// Whether the win was by a hidden way out, and not by the goal.
    pub took_a_second_exit: bool,
}

impl Run {
    pub(super) fn new(kit: Kit) -> Self {
        Self { kit, ..Self::default() }
    }

    /// The run that begins when this one is given up.
    pub(super) fn next(&self, is_aided: bool) -> Self {
        Self { earlier_deaths: self.all_deaths(), is_aided, ..Self::new(self.kit) }
    }

    /// Deaths in this level, in this run and before it.
    pub fn all_deaths(&self) -> usize {
        self.earlier_deaths + self.deaths.len()
    }
}
