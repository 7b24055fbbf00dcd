//! Setting aside, bringing back, and merging what two games have done.

use upbeat_campaign::{Place, Stop};
use upbeat_evolve::Difficulty;
use upbeat_files::file::from_ron;
use upbeat_levels::Mode;

use super::*;
use crate::store::merge::Merge;
use crate::store::{Good, Record};

const DUNGEON: Place = Place::Dungeon;

fn begun(seed: u64) -> Profile {
    Profile { journey: Some(Journey::new(seed)), ..Profile::default() }
}

fn win(profile: &mut Profile, place: Place, ticks: u32, coins: u32) {
    let journey = profile.journey.as_mut().unwrap();
    let record = Record { m: Difficulty::MIN, level: None, best: Best { ticks, ..Best::default() } };
    journey.records.insert(Stop::new(0, place), record);
    journey.coins += coins;
    journey.ticks += u64::from(ticks);
}

fn seeds(profile: &Profile) -> [Option<u64>; 3] {
    SLOTS.map(|slot| profile.journey_in(slot).map(|journey| journey.seed))
}

/// The sample's half-done dungeon, at this time and with this much gold found.
fn run(ticks: u32, gold_found: u32) -> HalfDoneRun {
    let sample: Profile = from_ron(include_str!("../../../tests/formats/profile-3.ron")).unwrap();
    HalfDoneRun { ticks, gold_found, ..sample.all_runs().next().unwrap().clone() }
}

fn at_the_dungeon(profile: &Profile) -> Home {
    Home::Journey { id: profile.journey.as_ref().unwrap().id(), stop: Stop::new(0, DUNGEON), m: Difficulty::MIN }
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
    let base = begun(1);
    let mut theirs = base.clone();
    theirs.use_slot(2);
    theirs.journey = Some(Journey::new(2));
    theirs.choose(Mode::Platformer, Difficulty::nearest(9.0));
    let mut merged = Profile::merged(&base, &base, &theirs);
    assert_eq!((merged.slot, &merged.journey, merged.platformer), (1, &base.journey, base.platformer));
    merged.use_slot(2);
    assert_eq!(merged, theirs);
}

#[test]
fn two_journeys_begun_in_one_slot_both_live_even_from_one_seed_and_each_game_stays_with_its_own() {
    let (ours, mut theirs) = (begun(1), begun(1));
    win(&mut theirs, Place::First, 900, 0);
    let merged = Profile::merged(&Profile::default(), &ours, &theirs);
    assert_eq!((seeds(&merged), merged.slot, &merged.journey), ([Some(1), Some(1), None], 2, &ours.journey));
}

#[test]
fn with_no_slot_free_the_shorter_journey_is_set_aside() {
    let mut base = Profile::default();
    base.other_slots.extend([(2, Journey::new(2)), (3, Journey::new(3))]);
    let [mut ours, mut theirs] = [4, 5].map(|seed| Profile { journey: Some(Journey::new(seed)), ..base.clone() });
    win(&mut ours, Place::First, 500, 0);
    win(&mut theirs, Place::First, 900, 0);
    let mut merged = Profile::merged(&base, &ours, &theirs);
    assert_eq!(seeds(&merged), [Some(5), Some(2), Some(3)]);
    merged.bring_back_journey(ours.journey.as_ref().unwrap().id(), 1);
    assert_eq!((&merged.journey, merged.journeys_aside()[0].journey.seed), (&ours.journey, 5));
}

#[test]
fn a_journey_that_one_game_erases_keeps_what_the_other_has_won_in_it() {
    let base = begun(1);
    let (mut erased, mut played) = (base.clone(), base.clone());
    erased.empty_slot(1, Reason::Erased);
    win(&mut played, Place::First, 900, 7);
    for merged in [Profile::merged(&base, &erased, &played), Profile::merged(&base, &played, &erased)] {
        let aside = &merged.journeys_aside()[0].journey;
        assert_eq!((seeds(&merged), aside.records.len(), aside.coins), ([None; 3], 1, 7));
    }
}

#[test]
fn a_profile_begun_afresh_removes_nothing_from_one_that_is_running() {
    let mut ours = begun(1);
    ours.save_run(Home::List, run(100, 0));
    let fresh = begun(2);
    let merged = Profile::merged(&ours, &ours, &fresh);
    assert_eq!((seeds(&merged), &merged.underway), ([Some(1), Some(2), None], &ours.underway));
    assert!(merged.is_missing_from(&fresh) && !ours.is_missing_from(&merged));
}

#[test]
fn a_run_s_gold_goes_aside_with_it_even_if_it_has_been_spent() {
    let mut profile = begun(1);
    let (home, run) = (at_the_dungeon(&profile), run(100, 60));
    let purse = |profile: &Profile| profile.journey.as_ref().map(|journey| (journey.coins, journey.owed)).unwrap();
    profile.save_run(home, run.clone());
    profile.journey.as_mut().unwrap().buy(Good::Stardust).unwrap();
    profile.set_run_aside(home, run.level, Reason::StartedOver);
    assert_eq!(purse(&profile), (0, 50));
    profile.save_run(home, HalfDoneRun { ticks: 50, gold_found: 55, ..run.clone() });
    assert_eq!(purse(&profile), (5, 0));
    profile.bring_back_run(&profile.runs_aside()[0].clone());
    assert_eq!((purse(&profile), profile.saved_run(home, run.level)), ((10, 0), Some(&run)));
    assert_eq!(profile.runs_aside()[0].run.ticks, 50);
}

#[test]
fn a_run_of_a_dungeon_that_was_since_remade_and_won_comes_back_in_the_list() {
    let mut profile = begun(1);
    let id = profile.journey.as_ref().unwrap().id();
    let (stop, m) = (Stop::new(0, DUNGEON), Difficulty::nearest(3.0));
    profile.put_run_aside(Home::Journey { id, stop, m }, run(100, 9), Reason::Remade);
    win(&mut profile, DUNGEON, 900, 0);
    profile.bring_back_run(&profile.runs_aside()[0].clone());
    assert_eq!(profile.underway[0].request.as_ref().map(|request| request.m), Some(m));
    assert_eq!(profile.journey.unwrap().coins, 0);
}

#[test]
fn a_backup_adds_what_is_missing_once_and_replaces_nothing() {
    let mut backup = begun(1);
    win(&mut backup, Place::First, 900, 30);
    backup.choose(Mode::Dungeon, Difficulty::nearest(9.0));
    backup.save_run(Home::List, run(100, 0));
    let mut empty = Profile::default();
    for _ in 0..2 {
        empty.take_in(&backup);
        assert_eq!(empty, backup);
    }
    let mut later = backup.clone();
    win(&mut later, Place::Second, 900, 30);
    let played = later.journey.clone();
    later.take_in(&backup);
    assert_eq!((&later.journey, later.journey_in(2).map(|older| older.coins)), (&played, Some(30)));
}
