//! Which of a route's hazards are used. This is a repair of tier 1: it goes along the route once, and takes hazards until
//! a rhythm group holds M, and then none until its rest is over. Evolution must find a route on which that works out.

use upbeat_evolve::{Dice, FunModel, Impulse, RhythmGroup, Target};

use crate::generator::objective::MISSING_M;

/// A group that is within this share of M is on target, and is worth so much more for that.
const TOLERANCE: f64 = 0.22;
const ON_TARGET: f64 = 0.9;
/// A hazard that was drawn in a piece is kept even if it takes a group this far over M; one that is added, so far.
const DRAWN_EXCESS: f64 = 0.2;
const ADDED_EXCESS: f64 = 0.1;
/// A hazard with less challenge than this is off the way, and is there for the eye.
const SLIGHT: f64 = 0.3;
/// What is lost for each hazard that was drawn, and is left out.
pub(super) const LEAVING_OUT: f64 = 0.06;
/// Tries at a better choice, for each hazard of a finished level.
const POLISHES: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Presence {
    /// It is part of the ground.
    Fixed,
    /// It belongs to its piece.
    Drawn,
    /// It could be added.
    Added,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Challenge {
    pub place: i32,
    pub amount: f64,
    pub presence: Presence,
    /// The number of the thing that it comes from, unless it is fixed.
    pub thing: Option<usize>,
}

/// A route's challenges in order, and what they are judged by.
pub(super) struct Pacing<'a> {
    pub challenges: &'a [Challenge],
    pub length: i32,
    pub model: FunModel,
    pub target: &'a Target,
}

/// What a group adds to a level's fitness.
pub(super) fn worth(group: &RhythmGroup) -> f64 {
    (group.fun() - MISSING_M * group.miss()).max(-2.0 - group.miss())
        + if group.miss() <= TOLERANCE { ON_TARGET } else { 0.0 }
}

impl Pacing<'_> {
    fn m(&self, place: i32) -> f64 {
        self.target.at(f64::from(place) / f64::from(self.length.max(1)))
    }

    /// For each challenge, whether it is used.
    pub fn choose(&self) -> Vec<bool> {
        let (mut used, window) = (Vec::with_capacity(self.challenges.len()), self.model.window);
        // What the open group holds, what the window does, the first challenge in the window, and whether it has been busy.
        let (mut held, mut in_window, mut oldest, mut is_armed) = (0.0, 0.0, 0, false);
        for (number, challenge) in self.challenges.iter().enumerate() {
            let (m, place) = (self.m(challenge.place), f64::from(challenge.place));
            let restful = self.model.rest_share * m + f64::EPSILON.sqrt();
            while oldest < number && f64::from(self.challenges[oldest].place) + window < place {
                in_window -= if used[oldest] { self.challenges[oldest].amount } else { 0.0 };
                oldest += 1;
            }
            if is_armed && in_window <= restful {
                (held, is_armed) = (0.0, false);
            }
            let fits = |excess: f64| held + challenge.amount + self.bound_to_follow(number) <= m * (1.0 + excess);
            let is_used = match challenge.presence {
                Presence::Fixed => true,
                Presence::Drawn => challenge.amount < SLIGHT.min(restful) || fits(DRAWN_EXCESS),
                Presence::Added => fits(ADDED_EXCESS),
            };
            if is_used {
                (held, in_window) = (held + challenge.amount, in_window + challenge.amount);
                is_armed |= in_window > restful;
            }
            used.push(is_used);
        }
        used
    }

    /// The challenge that comes before any rest can, and that has a better claim than the one with this number.
    fn bound_to_follow(&self, number: usize) -> f64 {
        let own = self.challenges[number];
        let has_a_better_claim = |other: &&Challenge| (other.presence as u8) < own.presence as u8;
        let (mut last, mut sum, restful) = (own.place, 0.0, self.model.rest_share * self.m(own.place));
        for other in &self.challenges[number + 1..] {
            if f64::from(other.place - last) > self.model.window {
                break;
            } else if has_a_better_claim(&other) {
                sum += other.amount;
                last = if other.amount > restful / 2.0 { other.place } else { last };
            }
        }
        sum
    }

    pub fn groups(&self, used: &[bool]) -> Vec<RhythmGroup> {
        let chosen = self.challenges.iter().zip(used).filter(|(_, is_used)| **is_used);
        let impulses: Vec<_> = chosen.map(|(it, _)| Impulse { at: it.place.into(), amount: it.amount }).collect();
        self.model.groups(&impulses, self.length.into(), self.target)
    }

    pub fn left_out(&self, used: &[bool]) -> usize {
        self.challenges.iter().zip(used).filter(|(it, is_used)| it.presence == Presence::Drawn && !**is_used).count()
    }

    /// The same choice, bettered a hazard or two at a time. A group that is on target earns, and any other costs.
    pub fn polished(&self, dice: &mut Dice) -> Vec<bool> {
        const BREAK_EVEN: f64 = 1.4;
        let merit = |used: &[bool]| {
            let groups: f64 = self.groups(used).iter().map(|group| worth(group) - BREAK_EVEN).sum();
            groups - LEAVING_OUT * self.left_out(used) as f64
        };
        let optional: Vec<_> = (0..self.challenges.len()).filter(|&it| self.challenges[it].thing.is_some()).collect();
        let mut used = self.choose();
        let mut best = merit(&used);
        for _ in 0..POLISHES * optional.len() {
            let first = dice.index(optional.len());
            let second = (first as i32 + dice.range(-3..=3)).clamp(0, optional.len() as i32 - 1) as usize;
            let changed =
                &[optional[first], optional[second]][..if first == second || dice.chance(0.5) { 1 } else { 2 }];
            changed.iter().for_each(|&number| used[number] ^= true);
            match merit(&used) {
                better if better > best => best = better,
                _ => changed.iter().for_each(|&number| used[number] ^= true),
            }
        }
        used
    }
}
