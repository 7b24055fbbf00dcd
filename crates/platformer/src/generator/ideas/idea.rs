//! What an idea says of itself, and what it is told of each beat.

use upbeat_evolve::Dice;

use crate::Foe;
use crate::challenge::foe_challenge;
use crate::generator::composer::Composer;
use crate::generator::element::{Footing, Shape};
use crate::generator::spec::StretchSpec;

/// The most enemies in one segment.
const LARGEST_HERD: i32 = 4;

/// A kind of challenge.
#[derive(Clone, Copy, Debug)]
pub(in crate::generator) struct Idea {
    pub name: &'static str,
    /// Lays one segment, and returns an estimate of its challenge.
    pub segment: fn(&mut Composer, Beat) -> f64,
    /// Shows the idea where it cannot hurt. One that is seen coming from afar needs no rehearsal.
    pub rehearsal: Option<fn(&mut Composer, Idea)>,
    /// Whether a level's requirements leave room for it, holes aside.
    pub is_allowed: fn(&StretchSpec, Idea) -> bool,
    /// A single hazard of its kind, for a mutation to add.
    pub lone_hazard: Option<fn(&mut Dice) -> Shape>,
    /// Whether it takes the ground away.
    pub needs_holes: bool,
    /// What it stands on, if it hangs over a void.
    pub footing: Option<Footing>,
}

/// What is wanted of one segment.
#[derive(Clone, Copy)]
pub(in crate::generator) struct Beat {
    pub idea: Idea,
    /// About how much challenge it should hold.
    pub heat: f64,
    /// What its whole group should.
    pub m: f64,
    /// Its place in the group, from 0.
    pub index: i32,
    /// An enemy of the level's cast that suits the heat.
    pub foe: Foe,
    /// Columns of room to leave after it.
    pub breath: i32,
}

impl Idea {
    /// An idea of enemies on firm ground.
    pub const fn new(name: &'static str, segment: fn(&mut Composer, Beat) -> f64) -> Self {
        Self {
            name,
            segment,
            rehearsal: None,
            is_allowed: |spec, _| spec.allows_enemies(),
            lone_hazard: None,
            needs_holes: false,
            footing: None,
        }
    }

    /// An idea of jumps over holes.
    pub(super) const fn over_holes(name: &'static str, segment: fn(&mut Composer, Beat) -> f64) -> Self {
        Self { is_allowed: |_, _| true, needs_holes: true, ..Self::new(name, segment) }
    }

    /// Whether a level may use it.
    pub fn suits(self, spec: &StretchSpec) -> bool {
        (self.is_allowed)(spec, self) && (!self.needs_holes || spec.allows_holes())
    }
}

impl PartialEq for Idea {
    fn eq(&self, other: &Self) -> bool {
        (self.name, self.footing) == (other.name, other.footing)
    }
}

impl Beat {
    /// How many of its enemy come nearest to its heat, and their challenge.
    pub(super) fn herd(self) -> (i32, f64) {
        let count = ((self.heat / foe_challenge(self.foe)).round() as i32).clamp(1, LARGEST_HERD);
        (count, f64::from(count) * foe_challenge(self.foe))
    }
}
