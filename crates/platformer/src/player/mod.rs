//! Simulated players. Each plays through `step`, sees only what is on screen, and knows nothing of M or of challenge.
//!
//! Three times a second it looks: it works out its `navigation` over the surfaces that it has seen, imagines walking on,
//! and if something is in the way makes a `choice` among `style`s of jump. Its `habits` make it misjudge what it sees,
//! mistime what it does, hurry, and sometimes not look at all. It remembers where it failed. Where the route asks for a
//! move or goes through water or up a ladder, `planning` takes over.

mod choice;
mod cue;
mod detour;
mod fight;
mod habits;
mod manoeuvre;
mod navigation;
mod planning;
mod sight;
mod style;

use std::ops::RangeInclusive;

pub use habits::Habits;
use upbeat_evolve::{Dice, Skill};

use self::choice::{Choice, Decision};
use self::manoeuvre::{Leap, Manoeuvre};
use self::navigation::SurfaceMap;
use self::planning::{Guide, Plan};
use self::sight::Sight;
use crate::rules::tuning::WALK;
use crate::{Cell, Hero, Input, Stage, State};

/// Ticks between looks.
const LOOK: i32 = 20;
/// Ticks that a lapse lasts.
const LAPSE: i32 = 40;
/// It turns aside for nothing once it has got no further for this many ticks.
const LONGEST_DETOUR: u32 = 240;
/// Nor does it wait for footing after this many.
const LONGEST_WAIT: u32 = 900;
/// It keeps in mind, of what it has seen, the stretch of this many columns that it is in and two more to each side.
const STRETCH: i32 = 14;
/// It takes care within this many places of where it has died.
const WARY: i32 = 7;

/// One who begins worse than the middling player is getting used to the keys, and keeps this share of that each life.
const CLUMSINESS_KEPT: f64 = 0.6;

// Looks in a row that find no way on.
const BEFORE_RISKS: u32 = 2;
const BEFORE_DOUBT: u32 = 4;
/// Each life in which it has despaired at one place takes `WEARINESS` off this.
const BEFORE_DESPAIR: RangeInclusive<u32> = BEFORE_DOUBT..=14;
const WEARINESS: u32 = 2;

/// Ticks without getting further, after which it is at a loss. Each life lost so at one place halves them.
const PATIENCE: RangeInclusive<u32> = 90..=1440;

/// A simulated player.
pub struct Player {
    /// Those of its kind, and its own.
    usual: Habits,
    habits: Habits,
    clumsiness: f64,
    dice: Dice,
    memory: Memory,
    life: Life,
}

/// What it keeps from one life to the next.
#[derive(Default)]
struct Memory {
    map: Option<SurfaceMap>,
    guide: Option<Guide>,
    seen: Option<RangeInclusive<i32>>,
    /// The takeoff and the landing of each jump that failed, once for each failure.
    doubts: Vec<(Cell, Cell)>,
    /// The places where it died.
    deaths: Vec<i32>,
    /// The furthest place of each life that ended at a loss.
    losses: Vec<i32>,
    /// For each life in which it despaired, the last place where it did.
    despairs: Vec<i32>,
}

#[derive(Default)]
struct Life {
    /// Whether it had the key when it last made sure that its map is of this life's level, which may have been eased.
    has_checked_map: Option<bool>,
    has_checked_guide: bool,
    plan: Plan,
    /// The manoeuvre as planned, and as performed with errors.
    meant: Manoeuvre,
    doing: Manoeuvre,
    /// The jump that it is making for.
    exit: Option<(Cell, Cell)>,
    is_thrown: bool,
    until_look: i32,
    hesitations: u32,
    /// The place where it last despaired.
    despair: Option<i32>,
    column: i32,
    place: i32,
    /// The furthest place that it has stood in, and the ticks since.
    furthest: Option<i32>,
    idle: u32,
    /// The fewest hits that a boss has needed. Dealing one is getting further too.
    hits_left: Option<i32>,
}

/// How it goes about one choice.
#[derive(Clone, Copy)]
struct Attitude {
    hurries: bool,
    takes_detours: bool,
    is_patient: bool,
    tries_something_else: bool,
    takes_risks: bool,
    is_desperate: bool,
    /// It is stumped where it has despaired in other lives, and thinks less hard.
    is_weary: bool,
}

impl Player {
    /// A player whose errors come from this stream.
    pub fn new(skill: Skill, dice: Dice) -> Self {
        Self::with_habits(Habits::of(skill), dice)
    }

    /// A player who is none of the usual three.
    pub fn with_habits(habits: Habits, mut dice: Dice) -> Self {
        let (usual, clumsiness) = (habits, habits.draw_clumsiness(&mut dice));
        let habits = usual.with_clumsiness(clumsiness);
        Self { usual, habits, clumsiness, dice, memory: Memory::default(), life: Life::default() }
    }

    /// What it presses this tick.
    pub fn input(&mut self, stage: &Stage, state: &State) -> Input {
        let (level, at) = (stage.level(), state.hero.body.feet().cell());
        if !stage.is_classic && !std::mem::replace(&mut self.life.has_checked_guide, true) {
            let known = self.memory.guide.take().filter(|guide| guide.is_of(level));
            self.memory.guide = Some(known.unwrap_or_else(|| Guide::new(level)));
        }
        let place =
            self.memory.guide.as_ref().map_or(at.x * level.onward(), |guide| guide.route.place_of_the_hero(state));
        self.life.note_progress(&state.hero, place);
        let hits_left = stage.boss_fight(state).map(|(_, boss_fight)| boss_fight.hits_left);
        if hits_left.is_some_and(|left| self.life.hits_left.is_none_or(|least| left < least)) {
            (self.life.hits_left, self.life.idle) = (hits_left, 0);
        }
        if let Some(input) = self.follow_a_plan(stage, state) {
            (self.life.doing, self.life.until_look) = (Manoeuvre::walk(input.across(), 0), 0);
            return input;
        }
        let is_just_thrown = !std::mem::replace(&mut self.life.is_thrown, state.hero.is_thrown) && state.hero.is_thrown;
        if is_just_thrown || self.life.until_look <= 0 || self.life.doing.is_over(&state.hero) {
            self.life.until_look = LOOK;
            self.look(stage, state, is_just_thrown);
        }
        self.life.until_look -= 1;
        self.life.doing.advance(&state.hero)
    }

    fn follow_a_plan(&mut self, stage: &Stage, state: &State) -> Option<Input> {
        let (guide, life) = (self.memory.guide.as_ref()?, &mut self.life);
        let is_stumped = life.hesitations > 0 && state.hero.grounded;
        let is_called_for = || stage.boss_fight(state).is_none() && (is_stumped || guide.is_called_for(stage, state));
        if life.plan.is_due_a_look() && (life.plan.is_under_way() || is_called_for()) {
            let is_wary = self.memory.deaths.iter().any(|death| (death - life.place).abs() <= WARY);
            let sight = Sight::new(stage, state, state.hero.facing(), is_wary, &self.habits, &mut self.dice);
            life.plan.look(guide, stage, &sight.state, &self.habits, &mut self.dice);
        }
        life.plan.advance(state)
    }

    /// Whether it has got no further for so long that a person would start again.
    pub fn is_at_a_loss(&self) -> bool {
        let patience = || PATIENCE.end().checked_shr(self.life.count_here(&self.memory.losses)).unwrap_or(0);
        self.life.idle >= *PATIENCE.start() && self.life.idle >= patience()
    }

    /// Begins another life in the same level, or an eased one. It remembers what it saw, and where it failed.
    pub fn try_again(&mut self) {
        if self.is_at_a_loss() {
            self.memory.losses.extend(self.life.furthest);
        }
        self.clumsiness = self.clumsiness.min(CLUMSINESS_KEPT * self.clumsiness);
        self.habits = self.usual.with_clumsiness(self.clumsiness);
        let life = std::mem::take(&mut self.life);
        self.memory.despairs.extend(life.despair);
        self.memory.doubts.extend(life.exit.filter(|(takeoff, _)| (takeoff.x - life.column).abs() <= 2 * WARY));
        self.memory.deaths.push(life.place);
    }

    fn look(&mut self, stage: &Stage, state: &State, is_just_thrown: bool) {
        let (hero, doing) = (&state.hero, self.life.doing);
        let is_under_way = !hero.grounded || (doing.leap.is_some() && !doing.is_over(hero));
        let is_wary = self.memory.deaths.iter().any(|death| (death - self.life.place).abs() <= WARY);
        let from_takeoff = doing.tick - doing.takeoff();
        let reaction = self.habits.reaction as i32;
        if is_under_way && !is_just_thrown && doing.leap.is_some() && from_takeoff.abs() < reaction {
            // It is too late to change its mind, and too soon to see how the jump is going.
            self.life.until_look = reaction - from_takeoff;
            return;
        } else if !is_under_way && !is_wary && self.life.hesitations == 0 && self.dice.chance(self.habits.lapse) {
            (self.life.doing, self.life.until_look) = (Manoeuvre::walk(doing.way, LAPSE), LAPSE);
            return;
        }
        let locked = self.memory.guide.as_ref().and_then(|guide| guide.locked.as_ref()).filter(|_| !state.is_unlocked);
        let level = locked.unwrap_or(stage.level());
        let onward = match &self.memory.guide {
            Some(guide) if level.rules.touch_goal => guide.route.heading(self.life.place),
            _ if level.goal.x < self.life.column => -1,
            _ => 1,
        };
        let sight = Sight::new(stage, state, onward, is_wary, &self.habits, &mut self.dice);
        let expected = if from_takeoff < 0 { Manoeuvre { tick: doing.tick, ..self.life.meant } } else { doing };
        let seen = Memory::see(&mut self.memory.seen, &sight.columns, self.life.column);
        // Where the route may wind, a person follows the level's signs. This one cannot read them, so it is told the way.
        let known = if stage.level().rules.touch_goal { 0..=stage.level().width() - 1 } else { seen };
        if is_under_way && !is_just_thrown && sight.imagine(expected).is_safe() {
            return;
        }
        let cues = cue::cues(stage, &sight.state, sight.columns.clone());
        let is_checked = self.life.has_checked_map.replace(state.is_unlocked) == Some(state.is_unlocked);
        let map = self.memory.map.take().filter(|map| is_checked || map.is_of(level));
        let mut map = map.unwrap_or_else(|| SurfaceMap::new(level));
        let choice = Choice::new(&sight, map.costs(known, &self.memory.doubts), &cues, onward);
        if hero.grounded {
            self.decide(choice, is_wary);
        } else if let Some(rescue) = choice.rescue() {
            self.begin(rescue);
        }
        self.memory.map = Some(map);
    }

    fn decide(&mut self, mut choice: Choice, is_wary: bool) {
        self.life.exit = choice.exit.map(|exit| (exit.takeoff, exit.landing));
        let attitude = self.attitude(is_wary);
        self.life.despair = self.life.furthest.filter(|_| attitude.is_desperate).or(self.life.despair);
        match choice.on_the_ground(attitude, &mut self.dice) {
            Decision::Go(manoeuvre) => {
                self.life.hesitations *= u32::from(manoeuvre.leap.is_none());
                self.begin(manoeuvre);
            }
            Decision::Hesitate(manoeuvre) => {
                self.life.hesitations += 1;
                let has_doubts = self.life.hesitations.is_multiple_of(BEFORE_DOUBT);
                self.memory.doubts.extend(self.life.exit.filter(|_| has_doubts));
                self.begin(manoeuvre);
            }
        }
    }

    fn attitude(&mut self, is_wary: bool) -> Attitude {
        let hesitations = self.life.hesitations;
        let hurries = !is_wary && hesitations == 0 && self.dice.chance(self.habits.haste);
        let weariness = WEARINESS * self.life.count_here(&self.memory.despairs);
        Attitude {
            hurries,
            takes_detours: !is_wary && self.life.idle < LONGEST_DETOUR,
            is_patient: self.life.idle < LONGEST_WAIT,
            tries_something_else: if hesitations == 0 {
                is_wary && self.dice.chance(0.5)
            } else {
                hesitations % 2 == 1
            },
            is_weary: hesitations > 0 && weariness > WEARINESS,
            takes_risks: hurries || hesitations >= BEFORE_RISKS,
            is_desperate: hesitations >= BEFORE_DESPAIR.end().saturating_sub(weariness).max(*BEFORE_DESPAIR.start()),
        }
    }

    /// Starts a manoeuvre, with errors of timing.
    fn begin(&mut self, meant: Manoeuvre) {
        (self.life.meant, self.life.doing) = (meant, meant);
        let Some(leap) = meant.leap else { return };
        let [late, long, wide] = [(); 3].map(|()| self.habits.timing_error(&mut self.dice));
        let hold = if leap.hold > 0 { (leap.hold + long).max(1) } else { 0 };
        let approach = if meant.approach > 0 { (meant.approach + late).max(1) } else { 0 };
        self.life.doing =
            Manoeuvre { approach, leap: Some(Leap { hold, aim: leap.aim + wide * WALK, ..leap }), ..meant };
    }
}

impl Memory {
    /// Takes in the columns on screen, and returns those that it has in mind.
    fn see(seen: &mut Option<RangeInclusive<i32>>, view: &RangeInclusive<i32>, here: i32) -> RangeInclusive<i32> {
        let before = seen.as_ref().unwrap_or(view);
        let (left, right) = (*before.start().min(view.start()), *before.end().max(view.end()));
        *seen = Some(left..=right);
        let first = here - here.rem_euclid(STRETCH);
        left.max(first - 2 * STRETCH)..=right.min(first + 3 * STRETCH - 1)
    }
}

impl Life {
    fn note_progress(&mut self, hero: &Hero, place: i32) {
        (self.column, self.place) = (hero.body.feet().cell().x, place);
        self.idle = self.idle.saturating_add(1);
        if hero.has_a_footing() && self.furthest.is_none_or(|furthest| place > furthest) {
            (self.furthest, self.idle, self.hesitations) = (Some(place), 0, 0);
        }
    }

    /// How many of some places are where this life has come to.
    fn count_here(&self, places: &[i32]) -> u32 {
        let is_here = |place: &&i32| self.furthest.is_some_and(|furthest| (furthest - **place).abs() <= WARY);
        places.iter().filter(is_here).count() as u32
    }
}
