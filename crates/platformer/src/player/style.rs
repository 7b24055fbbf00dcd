//! The kinds of jump that a player thinks of.

use upbeat_evolve::Dice;

use super::navigation::Exit;
use crate::movement::{FULL_JUMP, WIDEST_GAP};

// Ticks that the button is held.
const STEP_OFF: i32 = 0;
const TAP: i32 = 3;
pub(super) const HOP: i32 = 11;
pub(super) const FULL: i32 = FULL_JUMP;

/// In columns: further than any jump goes.
const FAR: i32 = WIDEST_GAP + 2;
/// In grains: the earliest that an unusual jump is meant to be.
const LONGEST_LEAD: i32 = 10;

// The shares of unusual jumps that are so.
const WITH_A_RUN_UP: f64 = 0.35;
const RUNNING: f64 = 0.5;
const EARLY: f64 = 0.3;
const DUCKING: f64 = 0.1;

/// A jump, but for exactly when it takes off.
#[derive(Clone, Copy, Debug)]
pub(super) struct Style {
    pub run: bool,
    pub run_up: bool,
    pub ducks: bool,
    pub hold: i32,
    pub aim: Aim,
    /// It takes off at least this many grains before the last moment.
    pub lead: usize,
}

/// Where a jump is meant to come down.
#[derive(Clone, Copy, Debug)]
pub(super) enum Aim {
    /// This many columns in from the exit's landing, as far as its surface goes.
    Landing(i32),
    /// On the exit's landing, after going straight up beside it.
    Around,
    /// This many columns on from the takeoff.
    Ahead(i32),
}

impl Style {
    const fn new(run: bool, hold: i32, aim: Aim) -> Self {
        Self { run, run_up: false, ducks: false, hold, aim, lead: 0 }
    }

    /// What anyone would try at an exit, the most natural first.
    pub fn for_exit(exit: &Exit, run: bool) -> [Self; 5] {
        let (run, rise) = (run || exit.needs_run, exit.takeoff.y - exit.landing.y);
        let is_small = rise <= 1 && (exit.landing.x - exit.takeoff.x).abs() <= 2;
        let (natural, other) = if is_small { (HOP, FULL) } else { (FULL, HOP) };
        let second = if rise > 0 && !exit.needs_run {
            Self::new(false, FULL, Aim::Around)
        } else if rise < 0 && is_small {
            Self::new(false, STEP_OFF, Aim::Landing(0))
        } else {
            Self::new(true, FULL, Aim::Landing(3))
        };
        [
            Self::new(run, natural, Aim::Landing(1)),
            second,
            Self { run_up: true, ..Self::new(true, FULL, Aim::Landing(1)) },
            Self::new(run, other, Aim::Landing(0)),
            Self::new(run, TAP, Aim::Landing(1)),
        ]
    }

    /// The same, for getting past whatever else is in the way.
    pub fn for_passing(run: bool) -> [Self; 5] {
        [
            Self::new(run, FULL, Aim::Ahead(FAR)),
            Self::new(run, HOP, Aim::Ahead(3)),
            Self::new(run, FULL, Aim::Ahead(2)),
            Self::new(!run, FULL, Aim::Ahead(FAR)),
            Self::new(run, TAP, Aim::Ahead(2)),
        ]
    }

    /// As far as can be.
    pub fn all_out() -> Self {
        Self { run_up: true, ..Self::new(true, FULL, Aim::Ahead(FAR)) }
    }

    /// Something else, for when the usual has failed.
    pub fn any(dice: &mut Dice) -> Self {
        let (inset, ahead) = (dice.range(0..=4), dice.range(1..=FAR));
        let aim = dice.pick(&[Aim::Landing(inset), Aim::Landing(0), Aim::Around, Aim::Ahead(ahead), Aim::Ahead(inset)]);
        let between = dice.range(TAP..=2 * HOP);
        let hold = dice.pick(&[STEP_OFF, TAP, between, between, FULL, FULL, FULL]);
        let run_up = dice.chance(WITH_A_RUN_UP);
        let lead = if dice.chance(EARLY) { dice.range(1..=LONGEST_LEAD) as usize } else { 0 };
        Self { run: run_up || dice.chance(RUNNING), run_up, ducks: dice.chance(DUCKING), hold, aim, lead }
    }
}
