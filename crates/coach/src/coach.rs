//! When a player is stuck at one spot, and what to ask of easing then. The game and the lab's simulated players follow
//! the same coach.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use upbeat_dungeon::{Dungeon, State};
use upbeat_evolve::{Difficulty, EASING_STEP, EasingRequest, Spot};
use upbeat_levels::Document;

use crate::{Failure, Position, Setback};

/// The tries that a player has at a spot: before the first step of help, and between steps.
const FIRST_TRIES: usize = 3;
const LATER_TRIES: usize = 2;
/// After so many deaths at other spots, the whole level is too hard for this player.
const DEATHS_IN_A_HARD_LEVEL: usize = 6;
/// The failures at a spot after which a ghost may show the way.
const FAILURES_FOR_A_GHOST: usize = 2;
/// Ticks of trying without getting anywhere that use up every try: 40 seconds.
const STALL: u32 = 2400;
/// At a boss, each of those is so many times as much.
const AT_A_BOSS: usize = 2;
/// A life that reaches this many places that none has reached before has got further. One more column is mere chance.
const PLACES_FOR_LEARNING: usize = 2;
/// In the estimate of skill, a death at something that is new to the player counts for this much, and a stall for this.
const FIRST_MEETING: f64 = 1.0 / 3.0;
const A_STALL: f64 = 2.0;

/// Watches one player in one level. A place is a column, or a room.
#[derive(Clone, Debug)]
pub struct Coach {
    m: Difficulty,
    /// The kinds of device and boss that the player had not met before this level.
    unmet: BTreeSet<String>,
    troubles: Vec<SpotHistory>,
    /// The trouble of the latest failure, until the player gets past it.
    current: Option<usize>,
    passed: Vec<bool>,
    life: Life,
    has_struggled: bool,
    adjustment: f64,
}

/// What has happened at one spot.
#[derive(Clone, Debug)]
struct SpotHistory {
    spot: Spot,
    deaths: usize,
    steps: usize,
    is_in_a_hard_level: bool,
    /// Since the last step of help: each failure, and how many of them got no further than before.
    setbacks: Vec<Setback>,
    tries: usize,
    /// The best that its fight has gone since then.
    least_left: Option<i32>,
}

/// Where the player of a half-done dungeon is stuck, as it is stored between visits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StuckRoom {
    room: usize,
    deaths: u16,
    steps: u16,
    tries: u16,
}

/// What has happened since the last death.
#[derive(Clone, Debug, Default)]
struct Life {
    /// Making up lost ground is getting somewhere too.
    passed: Vec<bool>,
    new_places: usize,
    last: Option<Position>,
    stalled_for: u32,
    /// The trouble that the stall under way is at, and its cause.
    stall: Option<(usize, Setback)>,
}

impl SpotHistory {
    fn at(spot: Spot) -> Self {
        Self { spot, deaths: 0, steps: 0, is_in_a_hard_level: false, setbacks: Vec::new(), tries: 0, least_left: None }
    }

    fn patience(&self) -> usize {
        if self.spot.has_a_boss { AT_A_BOSS } else { 1 }
    }

    fn allowed_tries(&self) -> usize {
        let comes_sooner = self.steps > 0 || (self.is_in_a_hard_level && !self.spot.has_a_boss);
        self.patience() * if comes_sooner { LATER_TRIES } else { FIRST_TRIES }
    }

    fn is_due(&self) -> bool {
        self.tries >= self.allowed_tries()
    }

    fn begin_afresh(&mut self) {
        (self.setbacks, self.tries, self.least_left) = (Vec::new(), 0, None);
    }
}

impl Coach {
    /// For a player who has met all that the level holds.
    pub fn new(document: &Document) -> Self {
        Self {
            m: document.m_or_hardest_group(),
            unmet: BTreeSet::new(),
            troubles: Vec::new(),
            current: None,
            passed: Vec::new(),
            life: Life::default(),
            has_struggled: false,
            adjustment: 0.0,
        }
    }

    /// The same for a player to whom these kinds of device and boss are new.
    #[must_use]
    pub fn meeting(self, unmet: BTreeSet<String>) -> Self {
        Self { unmet, ..self }
    }

    /// For a player who has gone back to the level as it was made. Where they had help, one more failure brings it
    /// back on offer.
    #[must_use]
    pub fn for_the_original(&self, document: &Document) -> Self {
        let mut coach = Self { m: document.m_or_hardest_group(), life: Life::default(), ..self.clone() };
        for trouble in &mut coach.troubles {
            trouble.begin_afresh();
            if trouble.steps > 0 {
                trouble.tries = trouble.allowed_tries() - 1;
            }
        }
        coach
    }

    /// The room of the latest failure, unless the player has got past it.
    pub fn stuck_room(&self) -> Option<StuckRoom> {
        let trouble = &self.troubles[self.current?];
        let [deaths, steps, tries] =
            [trouble.deaths, trouble.steps, trouble.tries].map(|count| count.try_into().unwrap_or(u16::MAX));
        Some(StuckRoom { room: *trouble.spot.places.start(), deaths, steps, tries })
    }

    /// Goes on from an earlier visit, unless this one has had a failure of its own. Says whether it did.
    pub fn take_up(&mut self, stuck: StuckRoom, dungeon: &Dungeon, state: &State) -> bool {
        if !self.troubles.is_empty() || stuck.room >= dungeon.rooms().len() {
            return false;
        }
        self.passed =
            (0..dungeon.rooms().len()).map(|room| state.has_visited(room) && state.has_solved(room)).collect();
        let setback = upbeat_dungeon::Setback::somehow(stuck.room);
        self.current = Some(self.trouble_at(&dungeon.spot(setback)));
        let trouble = &mut self.troubles[0];
        (trouble.deaths, trouble.steps, trouble.tries) = (stuck.deaths.into(), stuck.steps.into(), stuck.tries.into());
        trouble.setbacks.extend((stuck.tries > 0).then_some(Setback::Dungeon(setback)));
        self.has_struggled = trouble.steps > 0 || trouble.is_due();
        true
    }

    /// One tick of play. `is_trying` says that a button is down. Returns true halfway to a stall, and as often again
    /// while it lasts; the caller then says where, with [`Coach::stalled`].
    pub fn tick(&mut self, position: Position, is_trying: bool) -> bool {
        let left = |position: Position| position.fight.map(|fight| fight.left);
        let before = self.life.last.replace(position).and_then(left);
        let has_struck = left(position).zip(before).is_some_and(|(now, before)| now < before);
        if (position.is_passed && self.pass(position.place)) || has_struck {
            (self.life.stalled_for, self.life.stall) = (0, None);
            return false;
        } else if !is_trying {
            return false;
        }
        let was_stuck = self.is_stuck();
        self.life.stalled_for = self.life.stalled_for.saturating_add(1);
        if self.is_stuck() && !was_stuck {
            (self.has_struggled, self.adjustment) = (true, self.adjustment + A_STALL);
        }
        self.life.stalled_for.is_multiple_of(STALL / 2)
    }

    /// Marks a place as passed. Says whether that is news in this life.
    fn pass(&mut self, place: usize) -> bool {
        if !mark(&mut self.life.passed, place) {
            return false;
        }
        let is_new = mark(&mut self.passed, place);
        self.life.new_places += usize::from(is_new);
        for (index, trouble) in self.troubles.iter_mut().enumerate() {
            // Rooms are in no line, so there any new one is getting on.
            if trouble.spot.beyond.map_or(is_new, |beyond| beyond == place) {
                self.current.take_if(|current| *current == index);
                if is_new {
                    trouble.begin_afresh();
                }
            }
        }
        true
    }

    /// Says where the player is getting nowhere.
    pub fn stalled(&mut self, failure: &Failure) {
        self.life.stall = Some((self.trouble_at(&failure.spot), failure.setback));
    }

    /// Records a death. One that got further than any before it at that spot is learning, and uses up no try.
    pub fn died(&mut self, failure: &Failure) {
        let (was_stuck, life, index) =
            (self.is_stuck(), std::mem::take(&mut self.life), self.trouble_at(&failure.spot));
        let deaths_elsewhere = self.deaths_by_spot().iter().sum::<usize>() - self.troubles[index].deaths;
        let (trouble, left) = (&mut self.troubles[index], failure.fight.map(|fight| fight.left));
        trouble.is_in_a_hard_level = deaths_elsewhere >= DEATHS_IN_A_HARD_LEVEL;
        let has_fought_better = left.zip(trouble.least_left).is_some_and(|(now, best)| now < best);
        let has_come_further = !trouble.spot.has_a_boss && life.new_places >= PLACES_FOR_LEARNING;
        let is_learning = trouble.deaths > 0 && (has_fought_better || has_come_further);
        trouble.tries = if was_stuck { trouble.allowed_tries() } else { trouble.tries + usize::from(!is_learning) };
        trouble.least_left = trouble.least_left.into_iter().chain(left).min();
        trouble.setbacks.push(failure.setback);
        trouble.deaths += 1;
        let is_due = trouble.is_due();
        // A slip on the way back to a spot does not withdraw the help that waits there.
        let waiting = self.current.filter(|&it| self.troubles[it].is_due() && self.troubles[it].spot.beyond.is_some());
        (self.current, self.has_struggled) =
            (waiting.filter(|_| !is_due).or(Some(index)), self.has_struggled || is_due);
        if failure.spot.kinds.iter().any(|&kind| self.unmet.contains(kind)) {
            self.adjustment -= 1.0 - FIRST_MEETING;
        }
    }

    /// Records a death that the player chose while in no danger, to go back. It says nothing of their skill.
    pub fn went_back(&mut self) {
        self.adjustment -= 1.0;
        self.begin_life();
    }

    /// Records that the hero sets out again, with no death.
    pub fn begin_life(&mut self) {
        self.life = Life::default();
    }

    /// Whether the player has been trying for a long time, and is still getting nowhere.
    pub fn is_stuck(&self) -> bool {
        let is_at_a_boss = self.life.last.and_then(|last| last.fight).is_some_and(|fight| fight.has_a_boss);
        self.life.stalled_for >= STALL * if is_at_a_boss { AT_A_BOSS as u32 } else { 1 }
    }

    /// Whether a step of help is due.
    pub fn is_struggling(&self) -> bool {
        self.is_stuck() || self.current.is_some_and(|index| self.troubles[index].is_due())
    }

    /// What to ask of easing, now or when a step is due; none while there is nothing to help with. The rest of the level
    /// is eased too only for a player who has already needed help at another spot, or has died at many.
    pub fn request(&self) -> Option<EasingRequest<Setback>> {
        let (index, failures) = self.at_issue()?;
        let was_helped_elsewhere = (0..).zip(&self.troubles).any(|(other, it)| other != index && it.steps > 0);
        let spreads = was_helped_elsewhere || self.troubles[index].is_in_a_hard_level;
        let m = spreads.then(|| Difficulty::nearest(self.m.get() * EASING_STEP));
        Some(EasingRequest { failures, m, passed: self.passed.clone() })
    }

    /// The failures that [`Coach::request`] would name.
    pub fn failures(&self) -> Vec<Setback> {
        self.at_issue().map_or(Vec::new(), |(_, failures)| failures)
    }

    /// Records that the level has been swapped for the answer to its request.
    pub fn eased(&mut self, request: &EasingRequest<Setback>) {
        if let Some((index, _)) = self.at_issue() {
            self.troubles[index].steps += 1;
            self.troubles[index].begin_afresh();
            self.current = Some(index);
        }
        (self.m, self.has_struggled) = (request.m.unwrap_or(self.m), true);
        (self.life.stalled_for, self.life.stall, self.life.new_places) = (0, None, 0);
    }

    /// The spot that the player keeps failing at, and could be shown the way through.
    pub fn hard_spot(&self) -> Option<&Spot> {
        let is_hard = |it: &&SpotHistory| it.steps > 0 || it.deaths >= FAILURES_FOR_A_GHOST * it.patience();
        let stall = self.life.stall.filter(|_| self.is_stuck()).map(|(index, _)| &self.troubles[index]);
        stall.or(self.current.map(|index| &self.troubles[index]).filter(is_hard)).map(|trouble| &trouble.spot)
    }

    /// Whether this is a moment to mention the ghost: when its spot has just become hard, or has just had a step of help.
    pub fn suggests_a_ghost(&self) -> bool {
        let is_news = |trouble: &SpotHistory| match trouble.steps {
            0 => trouble.deaths == FAILURES_FOR_A_GHOST * trouble.patience(),
            _ => trouble.setbacks.is_empty(),
        };
        self.is_stuck() || self.current.is_some_and(|index| is_news(&self.troubles[index]))
    }

    /// Whether a step of help has been due at any time in this level.
    pub fn has_struggled(&self) -> bool {
        self.has_struggled
    }

    /// What to add to the count of deaths, for the estimate of skill: less for first meetings, and more for stalls.
    pub fn adjustment(&self) -> f64 {
        self.adjustment
    }

    /// For each spot that has killed, how often.
    pub fn deaths_by_spot(&self) -> Vec<usize> {
        self.troubles.iter().map(|trouble| trouble.deaths).filter(|&deaths| deaths > 0).collect()
    }

    /// The kinds of device and boss that the player has failed at.
    pub fn kinds_faced(&self) -> impl Iterator<Item = &'static str> {
        self.troubles.iter().filter(|trouble| trouble.deaths > 0).flat_map(|trouble| trouble.spot.kinds.clone())
    }

    /// The trouble that the next step of help is for, and its failures. What is due comes before what may become so.
    fn at_issue(&self) -> Option<(usize, Vec<Setback>)> {
        let stall = self.life.stall.map(|(index, setback)| (index, vec![setback]));
        let deaths = self.current.map(|index| (index, self.troubles[index].setbacks.clone()));
        let are_deaths_due = self.current.is_some_and(|index| self.troubles[index].is_due());
        let chosen = if are_deaths_due && !self.is_stuck() { deaths } else { stall.or(deaths) };
        chosen.filter(|(_, failures)| !failures.is_empty())
    }

    fn trouble_at(&mut self, spot: &Spot) -> usize {
        self.troubles.iter().rposition(|trouble| trouble.spot.is_same_as(spot)).unwrap_or_else(|| {
            self.troubles.push(SpotHistory::at(spot.clone()));
            self.troubles.len() - 1
        })
    }
}

/// Marks a place. Says whether that is news.
fn mark(places: &mut Vec<bool>, place: usize) -> bool {
    places.resize(places.len().max(place + 1), false);
    !std::mem::replace(&mut places[place], true)
}
