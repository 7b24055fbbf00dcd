//! One thing that a player does with the buttons, from the ground to the ground.

use crate::rules::tuning::{AIR_TURN, PIXEL, SKID};
use crate::{Hero, Input, Point};

/// Near enough to an aim.
const CLOSE: i32 = 2 * PIXEL;
/// A leap that has not left the ground after this many ticks never will.
const LONGEST_TAKEOFF: i32 = 20;

/// Back off, approach, and then leap or stop.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Manoeuvre {
    /// Left, none or right: -1, 0 or 1.
    pub way: i32,
    pub run: bool,
    pub crouch: bool,
    /// Ticks of going the other way, for a run-up.
    pub back_off: i32,
    /// Ticks of going this way.
    pub approach: i32,
    pub leap: Option<Leap>,
    /// Ticks done.
    pub tick: i32,
    pub flight: LeapProgress,
}

/// The part in the air. The player steers by eye, so as to come down at its aim.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Leap {
    /// Ticks that the jump button is held. With none, it steps off an edge.
    pub hold: i32,
    pub aim: i32,
    /// To get round the end of a platform: it keeps to this x until it is this high.
    pub around: Option<Point>,
    pub ducks: bool,
}

/// How far a leap has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum LeapProgress {
    #[default]
    Before,
    Rising,
    Falling,
    /// Up again, off an enemy.
    Bounced,
    Landed,
}

impl Manoeuvre {
    pub fn walk(way: i32, ticks: i32) -> Self {
        Self { way, approach: ticks, ..Self::default() }
    }

    pub fn takeoff(&self) -> i32 {
        self.back_off + self.approach
    }

    pub fn is_over(&self, hero: &Hero) -> bool {
        let is_still_to_leap =
            self.leap.is_some() && self.flight == LeapProgress::Before && self.tick < self.takeoff() + LONGEST_TAKEOFF;
        hero.grounded && self.tick >= self.takeoff() && !is_still_to_leap
    }

    /// The buttons for the next tick.
    #[inline]
    pub fn advance(&mut self, hero: &Hero) -> Input {
        let since_takeoff = self.tick - self.takeoff();
        if since_takeoff >= 0 {
            self.flight = self.flight.next(hero);
        }
        let (way, jump, down) = match self.leap {
            _ if self.tick < self.back_off => (-self.way, false, false),
            _ if since_takeoff < 0 => (self.way, false, self.crouch),
            _ if self.is_over(hero) || self.flight == LeapProgress::Landed => (brake(hero), false, self.crouch),
            None => (self.way, false, self.crouch),
            Some(leap) => {
                let is_below = |corner: &Point| hero.body.y > corner.y && self.flight != LeapProgress::Falling;
                let aim = leap.around.filter(is_below).map_or(leap.aim, |corner| corner.x);
                (steer(hero, aim), since_takeoff < leap.hold, leap.ducks)
            }
        };
        self.tick += 1;
        Input {
            left: way < 0,
            right: way > 0,
            run: self.run && self.tick > self.back_off,
            jump,
            down,
            ..Input::default()
        }
    }
}

impl LeapProgress {
    fn next(self, hero: &Hero) -> Self {
        let is_rising = hero.body.vy < 0;
        match self {
            Self::Before if hero.grounded => Self::Before,
            _ if hero.grounded => Self::Landed,
            Self::Before | Self::Rising if is_rising => Self::Rising,
            Self::Before | Self::Rising => Self::Falling,
            Self::Falling if is_rising => Self::Bounced,
            other => other,
        }
    }
}

/// The way to press, so as to come to rest over `aim` soonest.
fn steer(hero: &Hero, aim: i32) -> i32 {
    let speed = hero.body.vx;
    let off = aim - (hero.body.x + speed * speed.abs() / (2 * AIR_TURN));
    if off.abs() <= CLOSE { 0 } else { off.signum() }
}

fn brake(hero: &Hero) -> i32 {
    if hero.body.vx.abs() > SKID { -hero.body.vx.signum() } else { 0 }
}
