//! Joins what two running games have each done to one profile.

use std::collections::BTreeMap;

use upbeat_levels::Fingerprint;

use super::{Profile, SLOTS};
use crate::store::merge::{Merge, Versions};
use crate::store::{Dailies, Journey, Underway};

/// Each running game stays in the slot that it is in.
impl Merge for Profile {
    fn merged(base: &Self, ours: &Self, theirs: &Self) -> Self {
        let [base, theirs] = &[base, theirs].map(|profile| {
            let mut profile = profile.clone();
            profile.use_slot(ours.slot);
            profile
        });
        let all = Versions { base, ours, theirs };
        let mut other_slots = merged_slots(&all.map(Self::slots));
        Self {
            platformer: all.pick(|it| &it.platformer),
            dungeon: all.pick(|it| &it.dungeon),
            locked: all.pick(|it| &it.locked),
            slot: ours.slot,
            journey: other_slots.remove(&ours.slot),
            other_slots,
            dailies: Dailies::merged(&base.dailies, &ours.dailies, &theirs.dailies),
            bests: all.entries(|it| &it.bests, |_, ours, theirs| ours.with_earlier(Some(*theirs))),
            underway: merged_underway(&all),
            taught: all.members(|it| &it.taught),
            met: all.members(|it| &it.met),
            recent: all.pick(|it| &it.recent),
        }
    }
}

/// Where two games have each begun a journey in one slot, the shorter moves to a free slot, if there is one.
fn merged_slots([base, ours, theirs]: &[BTreeMap<u8, Journey>; 3]) -> BTreeMap<u8, Journey> {
    let mut displaced = Vec::new();
    let mut slots = Versions { base, ours, theirs }.entries(
        |slots| slots,
        |base, ours, theirs| {
            if ours.seed != theirs.seed {
                let (longer, shorter) = if theirs.ticks > ours.ticks { (theirs, ours) } else { (ours, theirs) };
                displaced.push(shorter.clone());
                return longer.clone();
            }
            let fresh = Journey::new(ours.seed);
            Journey::merged(base.filter(|base| base.seed == ours.seed).unwrap_or(&fresh), ours, theirs)
        },
    );
    let free: Vec<_> = SLOTS.into_iter().filter(|slot| !slots.contains_key(slot)).collect();
    slots.extend(free.into_iter().zip(displaced));
    slots
}

/// Of two saves of one dungeon, the one that has been played for longer counts.
fn merged_underway(all: &Versions<Profile>) -> Vec<Underway> {
    let by_level = |it: &Profile| it.underway.iter().map(|underway| (underway.level, underway.clone())).collect();
    let [base, ours, theirs]: &[BTreeMap<Fingerprint, Underway>; 3] = &all.map(by_level);
    let mut merged = Versions { base, ours, theirs }
        .entries(|levels| levels, |_, ours, theirs| if theirs.ticks > ours.ticks { theirs } else { ours }.clone());
    let order = [all.pick(|it| &it.underway), all.theirs.underway.clone()].concat();
    order.iter().filter_map(|underway| merged.remove(&underway.level)).collect()
}

impl Profile {
    fn slots(&self) -> BTreeMap<u8, Journey> {
        self.other_slots.clone().into_iter().chain(self.journey.clone().map(|journey| (self.slot, journey))).collect()
    }
}

#[cfg(test)]
mod tests {
    use upbeat_evolve::Difficulty;
    use upbeat_levels::{Mode, Place, Stop};

    use super::*;
    use crate::store::{Best, Good, Lesson, Record};

    fn begun(seed: u64) -> Profile {
        Profile { journey: Some(Journey::new(seed)), ..Profile::default() }
    }

    fn win(profile: &mut Profile, place: Place, ticks: u32, coins: u32) {
        let journey = profile.journey.as_mut().unwrap();
        let record = Record { m: Difficulty::MIN, best: Best { ticks, ..Best::default() } };
        journey.records.insert(Stop::new(0, place), record);
        journey.coins += coins;
    }

    #[test]
    fn wins_coins_and_purchases_in_one_journey_add_up() {
        let mut base = begun(1);
        win(&mut base, Place::First, 900, 300);
        let (mut ours, mut theirs) = (base.clone(), base.clone());
        win(&mut ours, Place::First, 800, 10);
        win(&mut theirs, Place::First, 700, 5);
        win(&mut theirs, Place::Second, 600, 0);
        theirs.journey.as_mut().unwrap().buy(Good::Drum).unwrap();
        ours.taught.insert(Lesson::Jump);
        let merged = Profile::merged(&base, &ours, &theirs);
        let journey = merged.journey.unwrap();
        let times: Vec<_> = journey.records.values().map(|record| record.best.ticks).collect();
        assert_eq!((times, journey.coins, journey.goods.len(), merged.taught.len()), (vec![700, 600], 65, 1, 1));
    }

    #[test]
    fn a_game_stays_in_its_slot_with_its_difficulty_while_another_plays_the_next() {
        let (base, mut theirs) = (begun(1), begun(1));
        theirs.use_slot(2);
        theirs.journey = Some(Journey::new(2));
        theirs.choose(Mode::Platformer, Difficulty::nearest(9.0));
        let mut merged = Profile::merged(&base, &base, &theirs);
        assert_eq!((merged.slot, &merged.journey, merged.platformer), (1, &base.journey, base.platformer));
        merged.use_slot(2);
        assert_eq!(merged, theirs);
    }

    #[test]
    fn two_journeys_begun_in_one_slot_both_live_and_an_erased_one_stays_erased_unless_it_was_played() {
        let merged = Profile::merged(&Profile::default(), &begun(1), &begun(2));
        assert_eq!(SLOTS.map(|slot| merged.journey_in(slot).map(|journey| journey.seed)), [Some(1), Some(2), None]);
        let (base, erased, mut played) = (begun(1), Profile::default(), begun(1));
        win(&mut played, Place::First, 900, 0);
        assert_eq!(Profile::merged(&base, &base, &erased), erased);
        assert_eq!(Profile::merged(&base, &erased, &played), played);
    }
}
