//! Joins what two running games have each done to one profile. Where only one of two things can stay in a place, the
//! other is set aside.

mod journeys;

use std::collections::BTreeMap;

use upbeat_levels::Fingerprint;

use self::journeys::Placed;
use super::{Home, Profile, Reason, RunAside};
use crate::store::merge::{Merge, Versions};
use crate::store::{Dailies, HalfDoneRun, JourneyId};

/// The runs that a merge has had to take out of their places.
type Displaced = Vec<(Home, HalfDoneRun)>;

/// Each running game stays with its journey, or if that has been set aside, in its slot.
impl Merge for Profile {
    fn merged(base: &Self, ours: &Self, theirs: &Self) -> Self {
        if ours == base && *base == Self::default() {
            return theirs.clone();
        }
        let mut displaced = Displaced::new();
        let journeys = journeys::merged(&Versions { base, ours, theirs }.map(Placed::all_of), &mut displaced);
        let [base, theirs] = &[base.clone(), theirs.with_runs_lost_since(base)].map(|mut profile| {
            profile.use_slot(ours.slot);
            profile
        });
        let all = Versions { base, ours, theirs };
        let mut merged = Self {
            platformer: all.pick(|it| &it.platformer),
            dungeon: all.pick(|it| &it.dungeon),
            locked: all.pick(|it| &it.locked),
            slot: ours.slot,
            journey: None,
            other_slots: BTreeMap::new(),
            dailies: Dailies::merged(&base.dailies, &ours.dailies, &theirs.dailies),
            daily_levels: all.entries(|it| &it.daily_levels, |_, ours, _| *ours),
            bests: all.all_entries(|it| &it.bests, |_, ours, theirs| ours.with_earlier(Some(*theirs))),
            underway: merged_underway(&all, &mut displaced),
            journeys_aside: Vec::new(),
            runs_aside: merged_runs_aside(&all),
            taught: all.members(|it| &it.taught),
            met: all.members(|it| &it.met),
            recent: all.pick(|it| &it.recent),
        };
        journeys::place(journeys, &mut merged);
        let our_journey = ours.journey.as_ref().and_then(|journey| merged.slot_of(journey.id()));
        merged.use_slot(our_journey.unwrap_or(ours.slot));
        for (home, run) in displaced {
            merged.put_run_aside(home, run, Reason::OtherGame);
        }
        merged
    }

    fn is_missing_from(&self, saved: &Self) -> bool {
        self.all_journeys().any(|journey| saved.journey_by(journey.id()).is_none_or(|it| journey.has_wins_beyond(it)))
            || self.bests.keys().any(|level| !saved.bests.contains_key(level))
            || self.dailies.is_missing_from(&saved.dailies)
            || self.all_runs().any(|run| !saved.knows(run.level))
    }
}

impl Profile {
    /// Whether a dungeon has been won, or has a run anywhere. Once that is so, no game makes it otherwise.
    fn knows(&self, level: Fingerprint) -> bool {
        self.bests.contains_key(&level) || self.all_runs().any(|run| run.level == level)
    }

    /// A profile that was begun afresh, after its file was deleted, has not removed the runs that it never had.
    fn with_runs_lost_since(&self, base: &Self) -> Self {
        let mut whole = self.clone();
        whole.underway.extend(base.underway.iter().filter(|run| !self.knows(run.level)).cloned());
        whole.runs_aside.extend(base.runs_aside.iter().filter(|aside| !self.knows(aside.run.level)).cloned());
        whole
    }

    /// Adds all that a backup holds, and replaces nothing. A journey of which this profile has another version comes in
    /// beside that one. Returns the journeys of its slots that were in none here.
    pub fn take_in(&mut self, backup: &Self) -> Vec<JourneyId> {
        let mut theirs =
            Self { journey: None, other_slots: BTreeMap::new(), journeys_aside: Vec::new(), ..backup.clone() };
        theirs.underway.clear();
        for run in backup.underway.iter().filter(|run| !self.all_runs().any(|own| run.is_contained_in(own))) {
            match self.saved_run(Home::List, run.level) {
                Some(_) => theirs.put_run_aside(Home::List, run.clone(), Reason::Backup),
                None => theirs.underway.push(run.clone()),
            }
        }
        let had_no_journey = self.journey.is_none() && self.other_slots.is_empty();
        *self = Self::merged(&Self::default(), self, &theirs);
        let added = journeys::add_from_backup(backup, self);
        self.use_slot(if had_no_journey { backup.slot } else { self.slot });
        added
    }
}

/// Of two saves of one dungeon, the one that has been played for longer stays. The other is noted, if it has anything
/// that this one lacks.
fn longer<'a>(
    ours: (Home, &'a HalfDoneRun),
    theirs: (Home, &'a HalfDoneRun),
    displaced: &mut Displaced,
) -> &'a HalfDoneRun {
    let ((_, longer), (home, shorter)) = if theirs.1.ticks > ours.1.ticks { (theirs, ours) } else { (ours, theirs) };
    if !shorter.is_contained_in(longer) {
        displaced.push((home, shorter.clone()));
    }
    longer
}

fn merged_underway(all: &Versions<Profile>, displaced: &mut Displaced) -> Vec<HalfDoneRun> {
    let by_level = |it: &Profile| it.underway.iter().map(|underway| (underway.level, underway.clone())).collect();
    let [base, ours, theirs]: &[BTreeMap<Fingerprint, HalfDoneRun>; 3] = &all.map(by_level);
    let mut merged = Versions { base, ours, theirs }.entries(
        |levels| levels,
        |_, ours, theirs| longer((Home::List, ours), (Home::List, theirs), displaced).clone(),
    );
    let order = [all.pick(|it| &it.underway), all.theirs.underway.clone()].concat();
    order.iter().filter_map(|underway| merged.remove(&underway.level)).collect()
}

/// With what either has set aside, and without what either has brought back.
fn merged_runs_aside(all: &Versions<Profile>) -> Vec<RunAside> {
    let [base, ours, theirs] = all.map(|it| &it.runs_aside);
    let only_theirs = theirs.iter().filter(|aside| !base.contains(aside) && !ours.contains(aside));
    let still_ours = ours.iter().filter(|aside| !base.contains(aside) || theirs.contains(aside));
    only_theirs.chain(still_ours).cloned().collect()
}
