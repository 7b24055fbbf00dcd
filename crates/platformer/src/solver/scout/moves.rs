//! One manoeuvre of the scout: perhaps a wait or a step back, then a run, a jump, and steering until it lands. In a
//! level with moves or holds it may improvise instead, from some moment on, among all the inputs that are worth trying.

use upbeat_evolve::Dice;

use crate::movement::{FULL_JUMP, WIDEST_GAP};
use crate::rules::tuning::{AIR_TURN, GRACE, PIXEL, TILE};
use crate::solver::choices::choices;
use crate::{Actor, Foe, Input, Role, Species, Stage, Stance, State};

const CHANCE_OF_GOING_BACK: f64 = 0.25;
const CHANCE_OF_WALKING: f64 = 0.15;
const CHANCE_OF_A_FULL_JUMP: f64 = 0.7;
const CHANCE_OF_NO_JUMP: f64 = 0.1;
/// Of a manoeuvre that begins with a wait, and of one that begins with a step back.
const CHANCE_OF_A_PRELUDE: f64 = 0.15;
const LONGEST_WAIT: i32 = 90;
const LONGEST_STEP_BACK: i32 = 36;
/// A run lasts up to one of these many ticks, unless the floor ends or a wall comes first.
const RUNS: [i32; 4] = [3, 12, 30, 70];
const LONGEST_FLIGHT: i32 = 240;
/// In the air it may first hold back for this long, to get round the end of what it means to land on.
const LONGEST_DELAY: i32 = 20;
/// It goes for an enemy that is this near.
const HUNTING_DISTANCE: i32 = 7 * TILE;
const CHANCE_OF_IMPROVISING: f64 = 0.6;
/// It improvises from within so many ticks of the start, and holds each input for up to one of these many.
const LATEST_IMPROVISING: i32 = 90;
const IMPROVISED_HOLDS: [i32; 3] = [4, 12, 40];
/// Of so many inputs that it draws, it takes the one that goes most its own way.
const DRAWS: usize = 2;

pub(super) struct Manoeuvre {
    way: i32,
    runs: bool,
    /// Ticks left of holding one direction before the run, and that direction.
    prelude: (i32, i32),
    /// Ticks left of the run; and, once the floor has ended, until the jump.
    approach: i32,
    lateness: i32,
    /// Ticks for which the button is held.
    hold: i32,
    /// Ticks in the air of holding one direction before it steers, and that direction.
    delay: (i32, i32),
    steering: Steering,
    /// Ticks since the jump, once it has been made.
    flown: Option<i32>,
    /// Ticks until it improvises, if it is to; and then those for which it still holds an input, and that input.
    improvising: Option<(i32, Input)>,
    has_improvised: bool,
}

#[derive(Clone, Copy)]
enum Steering {
    Onward,
    /// For a place this far from the takeoff; and, from the takeoff on, for that place.
    By(i32),
    For(i32),
    /// Onto the nearest thing that can be stomped.
    Hunting,
}

impl Manoeuvre {
    /// A hero who is in the air is only steered.
    pub(super) fn drawn(stage: &Stage, state: &State, dice: &mut Dice) -> Self {
        let onward = if stage.level().rules.touch_goal { dice.pick(&[-1, 1]) } else { stage.level().onward() };
        let way = if dice.chance(CHANCE_OF_GOING_BACK) { -onward } else { onward };
        let prelude = match () {
            () if dice.chance(CHANCE_OF_A_PRELUDE) => (dice.range(1..=LONGEST_WAIT), 0),
            () if dice.chance(CHANCE_OF_A_PRELUDE) => (dice.range(1..=LONGEST_STEP_BACK), -way),
            () => (0, 0),
        };
        let hold = match () {
            () if dice.chance(CHANCE_OF_NO_JUMP) => 0,
            () if dice.chance(CHANCE_OF_A_FULL_JUMP) => LONGEST_FLIGHT,
            () => dice.range(1..=FULL_JUMP),
        };
        let (near, far) = (dice.range(-2 * TILE..=4 * TILE), dice.range(0..=WIDEST_GAP * TILE));
        let has_prey = prey(state).is_some();
        let steerings = [Steering::Onward, Steering::Onward, Steering::By(way * near), Steering::By(way * far)];
        let steering = if has_prey && dice.chance(0.5) { Steering::Hunting } else { dice.pick(&steerings) };
        let delay = if dice.chance(0.25) { (dice.range(1..=LONGEST_DELAY), dice.range(-1..=1)) } else { (0, 0) };
        let (run, last_moment) = (dice.pick(&RUNS), i32::from(GRACE) - 2);
        Self {
            way,
            runs: !dice.chance(CHANCE_OF_WALKING),
            prelude,
            approach: dice.range(1..=run),
            lateness: if dice.chance(0.5) { last_moment } else { dice.range(0..=last_moment) },
            hold,
            delay,
            steering,
            flown: (!state.hero.grounded).then_some(0),
            improvising: match state.hero.stance {
                Stance::OnFoot if stage.is_classic || !dice.chance(CHANCE_OF_IMPROVISING) => None,
                Stance::OnFoot => Some((dice.range(0..=LATEST_IMPROVISING), Input::default())),
                _ => Some((0, Input::default())),
            },
            has_improvised: false,
        }
    }

    /// What to press this tick; nothing once it is over.
    pub(super) fn input(&mut self, stage: &Stage, state: &State, dice: &mut Dice) -> Option<Input> {
        match self.improvising {
            Some((0, _)) if self.has_improvised && state.hero.has_a_footing() => return None,
            Some((0, _)) => {
                let inputs: Vec<_> = choices(stage, state).collect();
                let input =
                    [(); DRAWS].map(|()| dice.pick(&inputs)).into_iter().max_by_key(|it| it.across() * self.way)?;
                let longest = dice.pick(&IMPROVISED_HOLDS);
                (self.improvising, self.has_improvised) = (Some((dice.range(0..=longest), input)), true);
            }
            Some((ticks, input)) => self.improvising = Some((ticks - 1, input)),
            None => {}
        }
        let flown = self.flown.filter(|_| self.has_improvised).unwrap_or(0);
        match self.improvising.filter(|_| self.has_improvised) {
            Some((_, input)) => {
                self.flown = Some(flown + 1);
                (flown <= LONGEST_FLIGHT).then_some(input)
            }
            None => self.as_drawn(state).map(|input| Input { fire: state.hero.load.is_some(), ..input }),
        }
    }

    fn as_drawn(&mut self, state: &State) -> Option<Input> {
        let hero = &state.hero;
        if self.flown.is_none() {
            if self.prelude.0 > 0 && hero.grounded {
                self.prelude.0 -= 1;
                return Some(self.pressing(self.prelude.1, false));
            }
            let left = if hero.grounded { &mut self.approach } else { &mut self.lateness };
            if *left > 0 {
                *left -= 1;
                // A grown hero gets under a low ceiling by ducking.
                let ducks = hero.grounded && hero.height() > TILE && hero.body.vx == 0 && self.approach % 2 == 0;
                return Some(Input { down: ducks || hero.ducking && !self.runs, ..self.pressing(self.way, false) });
            }
        }
        let flown = self.flown.unwrap_or(0);
        if flown > LONGEST_FLIGHT || (flown > 0 && hero.grounded) {
            return None;
        }
        self.flown = Some(flown + 1);
        if let Steering::By(distance) = self.steering {
            self.steering = Steering::For(hero.body.x + distance);
        }
        let way = match self.steering {
            _ if flown < self.delay.0 => self.delay.1,
            Steering::For(x) => towards(state, x),
            Steering::Hunting => prey(state).map_or(self.way, |prey| towards(state, prey.body.x)),
            _ => self.way,
        };
        Some(self.pressing(way, flown < self.hold))
    }

    fn pressing(&self, way: i32, jump: bool) -> Input {
        Input { left: way < 0, right: way > 0, run: self.runs, jump, ..Input::default() }
    }
}

/// The direction that brings a hero in the air to a stop at a place.
fn towards(state: &State, x: i32) -> i32 {
    let body = state.hero.body;
    let off = x - body.x - body.vx * body.vx.abs() / (2 * AIR_TURN);
    if off.abs() < PIXEL { 0 } else { off.signum() }
}

fn prey(state: &State) -> Option<&Actor> {
    let can_be_stomped = |actor: &&Actor| match actor.role {
        Role::Foe(Foe { species, .. }) => species != Species::Spiked,
        role => matches!(role, Role::Shell(_) | Role::Shot | Role::Power(_)),
    };
    let distance = |actor: &&Actor| (actor.body.x - state.hero.body.x).abs();
    state.actors().iter().filter(can_be_stomped).min_by_key(distance).filter(|actor| distance(actor) < HUNTING_DISTANCE)
}
