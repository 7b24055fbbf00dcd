//! What a player takes the screen to show, and what it imagines would come of a manoeuvre.

use std::ops::RangeInclusive;

use upbeat_evolve::Dice;

use super::Habits;
use super::manoeuvre::Manoeuvre;
use crate::devices::{BossFight, Passage};
use crate::rules::step_silently;
use crate::rules::tuning::{GRACE, TILE};
use crate::{Cell, Event, Hero, Stage, State, Status, Tile};

/// Columns on screen behind the hero and ahead of it.
const VIEW: (i32, i32) = (9, 15);
const BESIDE_AN_ARENA: i32 = 3;
/// It keeps track of this many things at once: the nearest.
const ATTENTION: usize = 6;
/// Ticks that a walk is imagined for.
pub(super) const FORESIGHT: i32 = 48;
/// Ticks between the takeoffs that are compared.
pub(super) const GRAIN: i32 = 3;
/// A manoeuvre is safe if no harm comes for this many ticks after it.
const SETTLE: i32 = 10;
const WARY_SETTLE: i32 = 20;
/// A floor that warns before it goes is not landed on unless it will last for this many.
const FLEETING_SETTLE: i32 = 40;
/// No manoeuvre is imagined for more ticks than this after its takeoff.
const LONGEST_FLIGHT: i32 = 200;
/// A throw this near to the last is by the same wind.
const SAME_WIND: i32 = 3 * TILE;
/// Ticks of pushing at a wall that show it to be one.
const PUSHING: i32 = 4 * GRAIN;

pub(super) struct Sight<'a> {
    stage: &'a Stage,
    pub state: State,
    pub columns: RangeInclusive<i32>,
    settle: i32,
}

/// How an imagined manoeuvre ends.
#[derive(Clone, Copy, Debug)]
pub(super) enum Ending {
    Won,
    /// Standing; or just thrown by a device, which is a fresh start too.
    Rest(Hero),
    /// In harm, or in the air off the screen, after this many ticks.
    Harm(i32),
}

/// An imagined walk, with the moments at which a jump could begin.
pub(super) struct Approach {
    pub moments: Vec<(Manoeuvre, State)>,
    pub obstacle: Option<Obstacle>,
}

/// What ends a walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Obstacle {
    Harm,
    /// The floor ends, this many ticks on.
    Edge(i32),
    Wall,
    /// The place where the player meant to jump.
    Takeoff,
}

/// The columns on screen.
pub(super) fn view(hero: &Hero, onward: i32) -> RangeInclusive<i32> {
    let (here, (left, right)) = (hero.body.feet().cell().x, if onward < 0 { (VIEW.1, VIEW.0) } else { VIEW });
    here - left..=here + right
}

impl<'a> Sight<'a> {
    /// A player who `is_wary` minds the rhythm of cannons, and so expects their shots, and looks further past a landing.
    pub fn new(stage: &'a Stage, real: &State, onward: i32, is_wary: bool, habits: &Habits, dice: &mut Dice) -> Self {
        // The view takes in the whole of an arena.
        let whole = |arena: RangeInclusive<i32>| arena.start() - BESIDE_AN_ARENA..=arena.end() + BESIDE_AN_ARENA;
        let columns = stage.arena(real).map_or(view(&real.hero, onward), whole);
        let span = columns.start() * TILE..(columns.end() + 1) * TILE;
        let state = stage.as_seen(real, span, habits.reaction, is_wary, ATTENTION, || habits.judging_error(dice));
        Self { stage, state, columns, settle: if is_wary { WARY_SETTLE } else { SETTLE } }
    }

    pub fn tile(&self, x: i32, y: i32) -> Tile {
        self.stage.tile(&self.state, x, y)
    }

    /// Plays a tick, and says whether it does harm.
    fn is_harmed(&self, state: &mut State, manoeuvre: &mut Manoeuvre) -> bool {
        let input = manoeuvre.advance(&state.hero);
        step_silently(self.stage, state, input).contains(&Event::Hurt) || state.status == Status::Dead
    }

    fn is_off_screen(&self, state: &State) -> bool {
        !self.columns.contains(&state.hero.body.feet().cell().x)
    }

    /// Imagines the rest of a manoeuvre, from now.
    pub fn imagine(&self, manoeuvre: Manoeuvre) -> Ending {
        self.imagine_from(&self.state, manoeuvre)
    }

    /// The same, from an imagined moment.
    pub fn imagine_from(&self, moment: &State, manoeuvre: Manoeuvre) -> Ending {
        match self.foresee_from(moment, manoeuvre) {
            Ok(state) if state.status == Status::Won => Ending::Won,
            Ok(state) => Ending::Rest(state.hero),
            Err(ticks) => Ending::Harm(ticks),
        }
    }

    /// All that a manoeuvre would leave, or else the ticks until it ends in harm.
    pub fn foresee(&self, manoeuvre: Manoeuvre) -> Result<State, i32> {
        self.foresee_from(&self.state, manoeuvre)
    }

    fn foresee_from(&self, moment: &State, mut manoeuvre: Manoeuvre) -> Result<State, i32> {
        let (mut state, mut settled) = (moment.clone(), 0);
        while settled < self.settle || (settled < FLEETING_SETTLE && self.is_on_a_fleeting_floor(&state)) {
            let was_thrown = state.hero.is_thrown;
            let is_harmed = self.is_harmed(&mut state, &mut manoeuvre);
            if state.status == Status::Won {
                break;
            } else if is_harmed || self.is_off_screen(&state) || manoeuvre.tick > manoeuvre.takeoff() + LONGEST_FLIGHT {
                return Err(manoeuvre.tick);
            } else if state.hero.is_thrown && !was_thrown && !is_leaving_a_wind(&moment.hero, &state.hero, &manoeuvre) {
                break;
            }
            settled = if manoeuvre.is_over(&state.hero) { settled + 1 } else { 0 };
        }
        Ok(state)
    }

    /// Whether the hero has come onto a floor that comes and goes with the beat.
    fn is_on_a_fleeting_floor(&self, state: &State) -> bool {
        let device = state.hero.aboard.filter(|&at| Some(at) != self.state.hero.aboard);
        let device = device.and_then(|at| self.stage.level().device(at));
        device.is_some_and(|device| device.period().is_some() && device.passage().is_none())
    }

    /// How the fight stands, in an arena.
    pub fn boss_fight(&self, state: &State) -> Option<BossFight> {
        self.stage.boss_fight(state).map(|(_, boss_fight)| boss_fight)
    }

    /// Whether the device in a cell is a pipe that can be entered.
    pub fn is_a_warp(&self, at: Cell) -> bool {
        self.stage.level().device(at).is_some_and(|device| matches!(device.passage(), Some(Passage::Warp(_))))
    }

    /// Imagines a walk as far as its first obstacle. `takeoff` is the column that it should not leave behind.
    pub fn approach(&self, mut walk: Manoeuvre, takeoff: Option<i32>) -> Approach {
        let (mut state, mut moments) = (self.state.clone(), Vec::new());
        let (mut airborne, mut pushing) = (0, 0);
        let mut obstacle = None;
        while obstacle.is_none() && walk.tick < walk.takeoff() && state.status == Status::Playing {
            let is_harmed = self.is_harmed(&mut state, &mut walk);
            let (hero, approached) = (state.hero, walk.tick - walk.back_off);
            if hero.is_thrown && !is_harmed {
                return Approach { moments, obstacle: None };
            }
            airborne = if hero.grounded { 0 } else { airborne + 1 };
            pushing = if hero.body.vx == 0 && approached > 0 { pushing + 1 } else { 0 };
            let is_past = takeoff.is_some_and(|column| (hero.body.feet().cell().x - column) * walk.way > 1);
            obstacle = match () {
                () if is_harmed => Some(Obstacle::Harm),
                () if airborne >= i32::from(GRACE) => Some(Obstacle::Edge(walk.tick - airborne)),
                () if pushing > PUSHING => Some(Obstacle::Wall),
                () if is_past && approached > 1 && hero.grounded => Some(Obstacle::Takeoff),
                () => None,
            };
            // The first is a tick away, since the button must come up before it can go down again.
            if obstacle.is_none() && approached % GRAIN == 1 {
                moments.push((Manoeuvre { approach: approached, ..walk }, state.clone()));
            }
        }
        let last_sign = (airborne > 0).then_some(Obstacle::Edge(walk.tick - airborne));
        Approach { moments, obstacle: obstacle.or(last_sign) }
    }
}

/// On its way out of a wind the hero may dip back in, which is no fresh start.
fn is_leaving_a_wind(before: &Hero, now: &Hero, manoeuvre: &Manoeuvre) -> bool {
    let is_aiming_away = manoeuvre.leap.is_some_and(|leap| (leap.aim - now.body.x).abs() > TILE);
    before.is_thrown && is_aiming_away && (now.body.x - before.body.x).abs() < SAME_WIND
}

impl Ending {
    pub fn is_safe(self) -> bool {
        !matches!(self, Self::Harm(_))
    }
}
