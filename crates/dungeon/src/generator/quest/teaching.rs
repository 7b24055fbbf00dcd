//! How far a mission is from what a lesson asks of it.

use super::QuestSettings;
use super::encounters::FightMonster;
use super::growth::Loop;
use super::plan::{Find, PlannedRoom, QuestPlan, Riddle, Role};
use crate::generator::Feature;

/// A new thing that is absent counts as so many lapses. A new monster that first comes in company is one.
const ABSENT: usize = 2;

impl QuestSettings {
    pub(super) fn allows(&self, feature: Feature) -> bool {
        self.lesson.as_ref().is_none_or(|lesson| lesson.allows(feature))
    }

    pub(super) fn news(&self) -> &[Feature] {
        self.lesson.as_ref().map_or(&[], |lesson| &lesson.new)
    }

    /// Puts a loop about something new first, and a plain one in place of any that is not allowed.
    pub(super) fn teach_loops(&self, loops: &mut [Loop; 2]) {
        let feature = |about: Loop| if about == Loop::Crystal { Feature::Crystal } else { Feature::Bells };
        loops.sort_by_key(|&about| (!self.news().contains(&feature(about)), !self.allows(feature(about))));
        loops.iter_mut().filter(|about| !self.allows(feature(**about))).for_each(|about| *about = Loop::Key);
    }
}

impl PlannedRoom {
    fn features(self, settings: &QuestSettings) -> impl Iterator<Item = Feature> {
        let own = match self.role {
            Role::Trap => Some(self.trap()),
            Role::Puzzle(Riddle::Lamps) => Some(Feature::Lamps),
            Role::Puzzle(Riddle::Blocks) => Some(Feature::Blocks),
            Role::Puzzle(Riddle::Bridges) => Some(Feature::Bridges),
            Role::Puzzle(Riddle::Mirrors) => Some(Feature::Mirrors),
            Role::Puzzle(Riddle::Bells) => Some(Feature::Bells),
            Role::Puzzle(Riddle::Tool) => Some(Feature::ToolPuzzle),
            _ => None,
        };
        let monsters = self.troop(settings).filter(move |_| self.role == Role::Fight).map(|(foe, _)| foe.feature());
        monsters
            .chain(own)
            .chain((self.holds == Some(Find::Crystal)).then_some(Feature::Crystal))
            .chain((self.storey > 0).then_some(Feature::Stairs))
    }
}

impl QuestPlan {
    /// What it has that is not allowed, and each new thing that its route lacks or brings in badly.
    pub(super) fn lapses(&self, route: &[usize], settings: &QuestSettings) -> usize {
        if settings.lesson.is_none() {
            return 0;
        }
        let lapses = |&new: &Feature| {
            let mut rooms = route.iter().map(|&room| self.chambers[room]);
            rooms.find(|chamber| chamber.features(settings).any(|it| it == new)).map_or(ABSENT, |first| {
                usize::from(FightMonster::of(new).is_some() && (first.strength > 1 || first.elites > 0))
            })
        };
        self.count(|chamber| chamber.features(settings).any(|it| !settings.allows(it)))
            + settings.news().iter().map(lapses).sum::<usize>()
    }
}
