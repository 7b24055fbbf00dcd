//! How well a level has been played.

use serde::{Deserialize, Serialize};
use upbeat_evolve::Groove;

/// One win, or the best of all a level's wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Best {
    pub ticks: u32,
    /// Those of the run that set that time.
    pub deaths: u32,
    /// Whether the level was eased in that run.
    pub is_aided: bool,
    pub par: Option<u32>,
    /// The notes taken, or a dungeon's secrets found, and how many there are.
    pub notes: (u32, u32),
    /// Medals, once won, are kept whichever run has the best time.
    pub has_beaten_par: bool,
    pub has_been_flawless: bool,
    /// The longest string of deeds on the beat, if the level was won with a groove to be had.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub string: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medal {
    Notes,
    Time,
    Flawless,
    Groove,
}

impl Medal {
    pub fn sprite(self) -> &'static str {
        match self {
            Self::Notes => "medal.notes",
            Self::Time => "medal.time",
            Self::Flawless => "medal.clean",
            Self::Groove => "medal.groove",
        }
    }
}

impl Best {
    /// Each medal that the level has to give, and whether it is won.
    pub fn medals(&self) -> impl Iterator<Item = (Medal, bool)> + use<> {
        let (taken, all) = self.notes;
        let notes = (all > 0).then_some((Medal::Notes, taken >= all));
        let groove = self.string.map(|string| (Medal::Groove, string >= Groove::MEDAL));
        notes
            .into_iter()
            .chain([(Medal::Time, self.has_beaten_par), (Medal::Flawless, self.has_been_flawless)])
            .chain(groove)
    }

    pub fn medals_won(&self) -> usize {
        self.medals().filter(|&(_, is_won)| is_won).count()
    }

    /// A win of the level as it was made is better than any eased one; after that the faster is better.
    pub fn is_better_than(&self, other: &Self) -> bool {
        (self.is_aided, self.ticks) < (other.is_aided, other.ticks)
    }

    /// The best of this win and of those before it.
    pub fn with_earlier(self, earlier: Option<Self>) -> Self {
        let Some(earlier) = earlier else { return self };
        Self {
            par: self.par.or(earlier.par),
            notes: self.notes.max(earlier.notes),
            has_beaten_par: self.has_beaten_par || earlier.has_beaten_par,
            has_been_flawless: self.has_been_flawless || earlier.has_been_flawless,
            string: self.string.max(earlier.string),
            ..if self.is_better_than(&earlier) { self } else { earlier }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn medals_add_up_over_runs_and_an_eased_time_never_displaces_an_unaided_one() {
        let slow = Best { ticks: 900, notes: (3, 3), ..Best::default() };
        let eased = Best { ticks: 500, notes: (1, 3), is_aided: true, has_beaten_par: true, ..Best::default() };
        for best in [eased.with_earlier(Some(slow)), slow.with_earlier(Some(eased))] {
            assert_eq!((best.ticks, best.is_aided, best.medals_won()), (900, false, 2));
        }
        assert_eq!(Best { ticks: 800, ..slow }.with_earlier(Some(slow)).ticks, 800);
        assert_eq!(Best::default().medals().count(), 2);
    }
}
