//! One save slot: how far a journey has come, and what the hero has to show for it.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use upbeat_campaign::{Campaign, Place, Stop};
use upbeat_coach::Estimate;
use upbeat_dungeon::{Charm, Tool};
use upbeat_evolve::Difficulty;
use upbeat_levels::Fingerprint;
use upbeat_runs::{Kit, StartingForm};

use super::{Best, Good, HalfDoneRun};
use crate::seeds::random_number;

/// A world of the first release had three levels and a dungeon.
const OLD_WORLD: u64 = 4;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Journey {
    pub seed: u64,
    /// Tells it from other journeys of the same seed. A slot file has none.
    #[serde(skip_serializing_if = "is_zero")]
    pub(super) serial: u64,
    /// The levels won under profile versions 1 and 2, which kept only their number.
    #[serde(rename = "won")]
    pub(super) carried_over: u32,
    /// Where the hero stands on the map.
    pub at: Option<Stop>,
    pub records: BTreeMap<Stop, Record>,
    pub underway: BTreeMap<Stop, (Difficulty, HalfDoneRun)>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub entered: BTreeMap<Stop, Entered>,
    pub coins: u32,
    /// Gold that was spent, and then went back into its dungeon. The next coins found make up for it.
    #[serde(skip_serializing_if = "is_zero")]
    pub owed: u32,
    pub goods: BTreeSet<Good>,
    pub tools: Vec<Tool>,
    pub charms: Vec<Charm>,
    /// The charm in the locket.
    pub worn: Option<Charm>,
    /// The scenes of the story that have been seen.
    pub scenes_told: usize,
    /// The worlds that were won when a backup was last offered.
    #[serde(skip_serializing_if = "is_zero")]
    pub backup_offered_at: u32,
    /// Over all its wins.
    pub ticks: u64,
    pub deaths: u32,
    /// While another slot is in use: this player's difficulty in the platformer, and in dungeons.
    pub(super) skill: Option<(Estimate, Estimate)>,
}

/// Names one journey, whichever slot it is in, and whether or not it has been set aside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct JourneyId {
    seed: u64,
    serial: u64,
}

fn is_zero<T: Default + PartialEq>(number: &T) -> bool {
    *number == T::default()
}

/// The level that was last entered at a stop that is not won yet.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entered {
    /// The player's difficulty, for which it was made.
    pub m: Difficulty,
    pub level: Fingerprint,
}

/// A level that has been won.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    /// The player's difficulty at its first win.
    pub m: Difficulty,
    /// None in a record from before profile version 6, until its level is made again from the journey's seed and M.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub level: Option<Fingerprint>,
    pub best: Best,
}

/// Why a good cannot be bought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Owned,
    Needs(Good),
    ShortBy(u32),
}

impl Journey {
    pub fn new(seed: u64) -> Self {
        Self { seed, ..Self::default() }.as_a_new_copy()
    }

    /// The same progress, as a journey of its own.
    pub(super) fn as_a_new_copy(&self) -> Self {
        Self { serial: random_number().max(1), ..self.clone() }
    }

    /// Without what only this profile has a use for.
    pub(super) fn portable(&self) -> Self {
        Self { serial: 0, backup_offered_at: 0, ..self.clone() }
    }

    pub fn id(&self) -> JourneyId {
        JourneyId { seed: self.seed, serial: self.serial }
    }

    /// The coins, less what is owed.
    pub(super) fn balance(&self) -> i64 {
        i64::from(self.coins) - i64::from(self.owed)
    }

    /// Adds to the purse, or takes from it.
    pub fn earn(&mut self, coins: i64) {
        let balance = self.balance().saturating_add(coins);
        let within_range = |count: i64| u32::try_from(count.max(0)).unwrap_or(u32::MAX);
        (self.coins, self.owed) = (within_range(balance), within_range(balance.saturating_neg()));
    }

    /// Saves a dungeon's run in place of any other, or with none clears it. The purse holds the gold of the run that is
    /// saved and of no other, so none is counted twice. Returns the run that was there.
    pub fn replace_run(
        &mut self,
        stop: Stop,
        run: Option<(Difficulty, HalfDoneRun)>,
    ) -> Option<(Difficulty, HalfDoneRun)> {
        let earlier = self.underway.remove(&stop);
        let gain = |run: &Option<(Difficulty, HalfDoneRun)>| run.as_ref().map_or(0, |(_, run)| run.gain());
        self.earn(gain(&run).saturating_sub(gain(&earlier)));
        self.underway.extend(run.map(|run| (stop, run)));
        earlier
    }

    pub fn campaign(&self) -> Campaign {
        Campaign::new(self.seed)
    }

    /// The M that a level is made for, when the player's own is this. One that is won or half done is bound to its M.
    pub fn m_for(&self, stop: Stop, own: Difficulty) -> Difficulty {
        let bound = self.records.get(&stop).map(|record| record.m).or(self.underway.get(&stop).map(|run| run.0));
        bound.unwrap_or(Campaign::m_at(stop, own))
    }

    pub fn best(&self, stop: Stop) -> Option<Best> {
        self.records.get(&stop).map(|record| record.best)
    }

    pub fn is_won(&self, stop: Stop) -> bool {
        self.records.contains_key(&stop) || self.was_won_of_old(stop)
    }

    /// An old world's levels have the names of a new one's first four. Its dungeon ended it, so stands for the rest.
    fn was_won_of_old(&self, stop: Stop) -> bool {
        let step = Place::ROUTE.iter().position(|&place| place == stop.place);
        let number = |step: usize| u64::from(stop.world) * OLD_WORLD + (step as u64).min(OLD_WORLD - 1);
        step.is_some_and(|step| number(step) < self.carried_over.into())
    }

    /// Whether the road to a level is open.
    pub fn is_reached(&self, stop: Stop) -> bool {
        match stop.place.follows() {
            [] => stop.world <= self.furthest_world(),
            places => places.iter().any(|&place| self.is_won(Stop::new(stop.world, place))),
        }
    }

    /// The notes still to be found before a level opens. Only a bonus level asks for any.
    pub fn notes_lacking(&self, stop: Stop) -> u32 {
        let needed = if stop.place == Place::Bonus { Campaign::notes_for_bonus(stop.world) } else { 0 };
        needed.saturating_sub(self.notes_in(stop.world))
    }

    pub fn is_open(&self, stop: Stop) -> bool {
        self.is_reached(stop) && self.notes_lacking(stop) == 0
    }

    pub fn notes_in(&self, world: u32) -> u32 {
        self.notes(|stop| stop.world == world)
    }

    pub fn all_notes(&self) -> u32 {
        self.notes(|_| true)
    }

    /// A dungeon's secrets are not notes.
    fn notes(&self, counts: impl Fn(Stop) -> bool) -> u32 {
        let levels = self.records.iter().filter(|&(&stop, _)| stop.place != Place::Dungeon && counts(stop));
        levels.fold(0, |sum, (_, record)| sum.saturating_add(record.best.notes.0))
    }

    pub fn medals(&self) -> usize {
        self.records.values().map(|record| record.best.medals_won()).sum()
    }

    /// The world after the last fortress that has fallen.
    pub fn furthest_world(&self) -> u32 {
        let fortress = self.records.keys().rfind(|stop| stop.place == Place::Fortress);
        fortress.map_or(0, |stop| stop.world.saturating_add(1)).max(self.carried_over / OLD_WORLD as u32)
    }

    /// The level that takes the journey further.
    pub fn frontier(&self) -> Stop {
        let mut route = Place::ROUTE.iter().map(|&place| Stop::new(self.furthest_world(), place));
        route.rfind(|&stop| self.is_reached(stop)).unwrap_or(Stop::new(0, Place::First))
    }

    pub fn position(&self) -> Stop {
        self.at.filter(|&stop| self.is_reached(stop)).unwrap_or_else(|| self.frontier())
    }

    /// What the hero takes into a level.
    pub fn kit(&self) -> Kit {
        let (mut kit, has) = (Kit::default(), |good| self.goods.contains(&good));
        kit.gold = self.coins;
        kit.hearts = u8::from(has(Good::Heart)) + u8::from(has(Good::SecondHeart));
        kit.charm = self.worn.filter(|_| has(Good::Locket));
        kit.stature = match (has(Good::Trumpet), has(Good::Drum)) {
            (true, _) => StartingForm::Fiery,
            (false, true) => StartingForm::Big,
            (false, false) => StartingForm::Small,
        };
        kit
    }

    pub fn refusal(&self, good: Good) -> Option<Refusal> {
        let label = good.label();
        match label.needs {
            _ if self.goods.contains(&good) => Some(Refusal::Owned),
            Some(first) if !self.goods.contains(&first) => Some(Refusal::Needs(first)),
            _ => {
                (self.coins < label.price).then(|| Refusal::ShortBy(self.owed.saturating_add(label.price - self.coins)))
            }
        }
    }

    pub fn buy(&mut self, good: Good) -> Result<(), Refusal> {
        if let Some(refusal) = self.refusal(good) {
            return Err(refusal);
        }
        self.coins -= good.label().price;
        self.goods.insert(good);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn win(journey: &mut Journey, place: Place, notes: u32) {
        let best = Best { notes: (notes, notes), ..Best::default() };
        journey.records.insert(Stop::new(0, place), Record { m: Difficulty::MIN, level: None, best });
    }

    #[test]
    fn an_old_journey_goes_on_from_the_level_of_the_same_name() {
        let frontier = |carried_over| Journey { carried_over, ..Journey::new(1) }.frontier().to_string();
        assert_eq!([0, 1, 2, 3, 4, 5, 11].map(frontier), ["1-1", "1-2", "1-3a", "1-4", "2-1", "2-2", "3-4"]);
        assert_eq!(frontier(u32::MAX), "1073741824-4");
    }

    #[test]
    fn either_road_opens_the_dungeon_and_notes_open_the_bonus() {
        let (mut journey, stop) = (Journey::new(1), |place| Stop::new(0, place));
        [Place::First, Place::Second].into_iter().for_each(|place| win(&mut journey, place, 0));
        assert!(journey.is_open(stop(Place::LowRoad)) && !journey.is_open(stop(Place::Dungeon)));
        win(&mut journey, Place::HighRoad, 0);
        assert_eq!(journey.frontier(), stop(Place::Dungeon));
        win(&mut journey, Place::Dungeon, 99);
        win(&mut journey, Place::Approach, Campaign::notes_for_bonus(0) - 1);
        assert!(journey.is_reached(stop(Place::Bonus)) && !journey.is_open(stop(Place::Bonus)));
        win(&mut journey, Place::Fortress, 1);
        assert!(journey.is_open(stop(Place::Bonus)) && journey.frontier() == Stop::new(1, Place::First));
    }

    #[test]
    fn a_good_is_paid_for_once_and_goes_in_the_kit() {
        let mut journey = Journey { coins: 260, ..Journey::new(1) };
        assert_eq!(journey.buy(Good::Trumpet), Err(Refusal::Needs(Good::Drum)));
        assert_eq!([Good::Drum, Good::Drum].map(|good| journey.buy(good)), [Ok(()), Err(Refusal::Owned)]);
        assert_eq!(journey.buy(Good::Stardust), Err(Refusal::ShortBy(40)));
        assert_eq!((journey.kit().gold, journey.kit().stature), (10, StartingForm::Big));
    }
}
