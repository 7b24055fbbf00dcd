//! The journeys of two versions of a profile. Each is matched by its identity, and not by its slot.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use upbeat_campaign::{Day, Stop};

use super::{Displaced, longer};
use crate::store::merge::Versions;
use crate::store::profile::set_aside::today;
use crate::store::{Home, Journey, JourneyAside, JourneyId, Profile, Reason, Record};

#[derive(Clone, Copy, PartialEq)]
enum JourneyPlace {
    Slot(u8),
    Aside(Day, Reason),
}

/// A journey, holding its player's difficulty, and where it is.
#[derive(Clone)]
pub struct Placed {
    whereabouts: JourneyPlace,
    journey: Journey,
}

impl Placed {
    /// Those in slots, and then those set aside in their order.
    pub fn all_of(profile: &Profile) -> Vec<Self> {
        let in_slot =
            |slot| Some(Self { whereabouts: JourneyPlace::Slot(slot), journey: profile.with_its_skill(slot)? });
        let aside = |aside: &JourneyAside| Self {
            whereabouts: JourneyPlace::Aside(aside.on, aside.reason),
            journey: aside.journey.clone(),
        };
        profile.slots_in_use().filter_map(in_slot).chain(profile.journeys_aside.iter().map(aside)).collect()
    }
}

/// Every journey that either has, since no game deletes one.
pub fn merged([base, ours, theirs]: &[Vec<Placed>; 3], displaced: &mut Displaced) -> Vec<Placed> {
    fn find(among: &[Placed], id: JourneyId) -> Option<&Placed> {
        among.iter().find(|placed| placed.journey.id() == id)
    }
    let merge = |ours: &Placed| {
        let id = ours.journey.id();
        let Some(theirs) = find(theirs, id) else { return ours.clone() };
        // With no common past, both may have read it from the same file, so nothing is added up.
        let less_played = if theirs.journey.ticks < ours.journey.ticks { theirs } else { ours };
        let base = find(base, id).unwrap_or(less_played);
        let all = Versions { base: &base.journey, ours: &ours.journey, theirs: &theirs.journey };
        Placed {
            whereabouts: Versions { base, ours, theirs }.pick(|it| &it.whereabouts),
            journey: merged_progress(&all, displaced),
        }
    };
    let only_theirs = theirs.iter().filter(|placed| find(ours, placed.journey.id()).is_none());
    ours.iter().map(merge).chain(only_theirs.cloned()).collect()
}

fn merged_progress(all: &Versions<Journey>, displaced: &mut Displaced) -> Journey {
    let Versions { base, ours, theirs } = *all;
    let skill = match all.map(|it| it.skill) {
        [Some(base), Some(ours), Some(theirs)] => {
            let skills = Versions { base: &base, ours: &ours, theirs: &theirs };
            Some((skills.pick(|it| &it.0), skills.pick(|it| &it.1)))
        }
        _ => all.pick(|it| &it.skill),
    };
    let mut journey = Journey {
        seed: ours.seed,
        serial: ours.serial,
        carried_over: all.pick(|it| &it.carried_over),
        at: all.pick(|it| &it.at),
        records: all.all_entries(
            |it| &it.records,
            |_, ours, theirs| Record {
                m: ours.m,
                level: ours.level.or(theirs.level.filter(|_| theirs.m == ours.m)),
                best: ours.best.with_earlier(Some(theirs.best)),
            },
        ),
        underway: BTreeMap::new(),
        entered: all.entries(|it| &it.entered, |_, ours, _| *ours),
        coins: ours.coins,
        owed: ours.owed,
        goods: all.members(|it| &it.goods),
        tools: all.members(|it| &it.tools),
        charms: all.members(|it| &it.charms),
        worn: all.pick(|it| &it.worn),
        scenes_told: ours.scenes_told.max(theirs.scenes_told),
        backup_offered_at: ours.backup_offered_at.max(theirs.backup_offered_at),
        ticks: all.count(|it| it.ticks),
        deaths: u32::try_from(all.count(|it| it.deaths.into())).unwrap_or(u32::MAX),
        skill,
    };
    journey.earn(theirs.balance() - base.balance());
    // A good that both have bought is paid for once.
    let bought_twice = ours.goods.intersection(&theirs.goods).filter(|good| !base.goods.contains(good));
    journey.earn(bought_twice.map(|good| i64::from(good.label().price)).sum());
    merge_runs(all, &mut journey, displaced);
    journey
}

fn merge_runs(all: &Versions<Journey>, journey: &mut Journey, displaced: &mut Displaced) {
    let with_stops =
        |it: &Journey| it.underway.iter().map(|(&stop, (m, run))| (stop, (stop, *m, run.clone()))).collect();
    let [base, ours, theirs]: &[BTreeMap<Stop, _>; 3] = &all.map(with_stops);
    let id = journey.id();
    let runs = Versions { base, ours, theirs }.entries(
        |runs| runs,
        |_, ours, theirs| {
            let [our_run, their_run] =
                [ours, theirs].map(|(stop, m, run)| (Home::Journey { id, stop: *stop, m: *m }, run));
            if *longer(our_run, their_run, displaced) == ours.2 { ours } else { theirs }.clone()
        },
    );
    journey.underway = runs.into_values().map(|(stop, m, run)| (stop, (m, run))).collect();
}

/// Puts journeys in a profile that has none. Of two that claim one slot, the less played moves to a free one, or with
/// none free is set aside.
pub fn place(journeys: Vec<Placed>, profile: &mut Profile) {
    let mut claims = Vec::new();
    for Placed { whereabouts, journey } in journeys {
        match whereabouts {
            JourneyPlace::Slot(slot) => claims.push((slot, journey)),
            JourneyPlace::Aside(on, reason) => profile.journeys_aside.push(JourneyAside { on, reason, journey }),
        }
    }
    profile.journeys_aside.sort_by_key(|aside| Reverse(aside.on));
    claims.sort_by_key(|(_, journey)| Reverse(journey.ticks));
    put_in_slots(claims, Reason::OtherGame, profile);
}

/// Adds those of a backup's journeys that the profile does not hold just as they are, and takes up again one that has
/// only been set aside since. Returns those that the backup had in a slot, and the profile had in none.
pub fn add_from_backup(backup: &Profile, profile: &mut Profile) -> Vec<JourneyId> {
    let progress =
        |journey: &Journey| Journey { at: None, skill: None, entered: BTreeMap::new(), ..journey.portable() };
    let mut claims = Vec::new();
    for Placed { whereabouts, journey } in Placed::all_of(backup) {
        let is_alike = |own: &Journey| progress(own) == progress(&journey);
        let place_aside = profile.journeys_aside.iter().position(|aside| is_alike(&aside.journey));
        let is_held = profile.all_journeys().any(is_alike);
        let journey = if profile.journey_by(journey.id()).is_some() { journey.as_a_new_copy() } else { journey };
        match (whereabouts, place_aside) {
            (JourneyPlace::Slot(slot), Some(place)) => {
                claims.push((slot, profile.journeys_aside.remove(place).journey))
            }
            _ if is_held => {}
            (JourneyPlace::Slot(slot), None) => claims.push((slot, journey)),
            (JourneyPlace::Aside(on, reason), _) => profile.journeys_aside.push(JourneyAside { on, reason, journey }),
        }
    }
    let added = claims.iter().map(|(_, journey)| journey.id()).collect();
    put_in_slots(claims, Reason::Backup, profile);
    added
}

/// Each goes in the slot that it claims if that is free, or else in any that is, or else aside.
fn put_in_slots(claims: Vec<(u8, Journey)>, reason: Reason, profile: &mut Profile) {
    let mut left_over = Vec::new();
    for (slot, journey) in claims {
        match profile.journey_in(slot) {
            Some(_) => left_over.push(journey),
            None => profile.put_in_slot(slot, journey),
        }
    }
    for journey in left_over {
        match profile.free_slot() {
            Some(slot) => profile.put_in_slot(slot, journey),
            None => profile.journeys_aside.insert(0, JourneyAside { on: today(), reason, journey }),
        }
    }
}

impl Journey {
    /// Whether it has won a level that another version of it has not.
    pub(super) fn has_wins_beyond(&self, other: &Self) -> bool {
        self.records.keys().any(|stop| !other.records.contains_key(stop))
    }
}
