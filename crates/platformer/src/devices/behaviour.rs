//! All that a device tells the rest of the crate. It speaks of places as seen from its own cell, which is (0, 0).

use upbeat_evolve::{Facts, Handle, Parameter, Tempo};

use super::geometry::{Bounds, FOOT};
use super::sprite::DeviceSprite;
use crate::cell::Area;
use crate::rules::Blow;
use crate::rules::tuning::TILE;
use crate::{Cell, Move, Point};

pub(crate) trait Behaviour {
    /// Its name, and those of its sprites and sounds.
    fn facts(&self) -> &'static Facts;

    /// Its numbers, with their limits.
    fn parameters(&mut self) -> Vec<Parameter<'_>>;

    /// The cells that a designer can drag, to change its path or its size.
    fn handles(&self) -> Vec<Handle> {
        Vec::new()
    }

    /// Turns it to go the other way, if it can. Returns by how many rows its own cell then moves down.
    fn mirror(&mut self) -> i32 {
        0
    }

    /// What is wrong with it, although each number is within its limits.
    fn fault(&self) -> Option<String> {
        None
    }

    /// Every cell that it, or a hero who uses it, can be in. The generator keeps them clear.
    fn room(&self) -> Area;

    /// The beats after which it repeats itself, if it keeps the beat.
    fn period(&self) -> Option<i32> {
        None
    }

    /// What of it can be stood on now.
    fn deck(&self, _now: Now) -> Option<Deck> {
        None
    }

    /// Where a stomp, a fireball or a shell would strike it now.
    fn weak_spot(&self, _now: Now) -> Option<Bounds> {
        None
    }

    /// One tick, after the hero has moved. It is called while the hero is by its room, or its memory is not 0.
    fn tick(&self, _now: Now, _hero: Contact) -> Reaction {
        Reaction::default()
    }

    /// Where it is seen to vanish, if it is beaten or taken now.
    fn remains(&self, now: Now) -> Point {
        self.weak_spot(now).map_or(FOOT, Bounds::feet)
    }

    /// A sound that it makes now of its own accord.
    fn sound(&self, _now: Now) -> Option<&'static str> {
        None
    }

    /// What tells this moment from another, in ticks. The solver merges only states in which this is about the same.
    fn state_key(&self, now: Now) -> i32 {
        self.period().map_or(now.memory as i32, |beats| now.phase(beats, 0))
    }

    /// What it is seen to stand on or hang from.
    fn supports(&self) -> Vec<super::Support> {
        Vec::new()
    }

    /// The rows of floor that it gives, where it is at rest.
    fn stops(&self) -> Vec<Area> {
        Vec::new()
    }

    /// Whether its stops are sometimes gone, so that the hero may fall through them.
    fn gives_way(&self) -> bool {
        false
    }

    /// Where it takes the hero from its first stop.
    fn passage(&self) -> Option<Passage> {
        None
    }

    /// The cells in which it can hurt.
    fn danger(&self) -> Option<Area> {
        None
    }

    /// Cells that are as deadly as a pit, whatever floor is in them.
    fn pit(&self) -> Option<Area> {
        None
    }

    /// What it takes to get past it, if it bars the way until it is beaten.
    fn boss_fight(&self, _now: Now) -> Option<BossFight> {
        None
    }

    /// Whether a complete run takes it. It then stays taken after a death.
    fn is_collectible(&self) -> bool {
        false
    }

    /// Whether it can make a hero big.
    fn can_feed(&self) -> bool {
        false
    }

    /// The most that it could do for a hero. If it does not say, no level that has it is ever called unwinnable.
    fn reach(&self) -> Option<Reach> {
        None
    }

    /// Its challenge where it is in the way or over a pit, besides that of any jumps. One plain enemy is 1.
    fn challenge(&self) -> f64;

    /// Makes it gentler by one step, of four at most. None if it is as gentle as it gets.
    fn ease(&mut self) -> Option<EasingStep>;

    /// How it looks now, from back to front.
    fn sprites(&self, now: Now) -> Vec<DeviceSprite>;
}

/// A moment, as one device knows it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Now {
    pub tempo: Tempo,
    pub tick: u32,
    /// All that it remembers of play. It is 0 at first, and after a respawn.
    pub memory: u32,
}

/// A floor that bears from above, and is passed from below and from the sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Deck {
    pub left: i32,
    pub right: i32,
    pub top: i32,
    /// The speed of its surface, rightwards, besides its own.
    pub drift: i32,
}

/// The hero, as one device knows it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contact {
    pub feet: Point,
    /// What of it can be hurt.
    pub body: Bounds,
    /// Its speed upwards.
    pub rising: i32,
    /// Whether it stands on this device's deck.
    pub is_aboard: bool,
    /// Whether it stands, and has ducked in this very tick.
    pub ducks: bool,
    /// Whether it has just struck this device's weak spot.
    pub strikes: bool,
    /// What its move deals in this tick.
    pub blow: Option<Blow>,
}

/// What a device does in a tick.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reaction {
    pub memory: u32,
    /// It throws the hero up at this speed.
    pub throw: Option<i32>,
    /// It takes the hero this far to the right, as far as the tiles allow.
    pub carry: i32,
    /// It puts the hero's feet here, if there is room.
    pub place: Option<Point>,
    pub harm: Option<Harm>,
    /// It makes a small hero big. For any other, none of this happens.
    pub feeds: bool,
    /// It is beaten or taken, and so out of play.
    pub is_gone: bool,
    pub sound: Option<&'static str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Harm {
    /// Takes one form away, as an enemy does.
    Hit,
    /// Kills the hero in any form.
    Death,
}

/// A way that only a device opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Passage {
    /// To its last stop, and back.
    Ride,
    /// Up, at this speed.
    Throw(i32),
    /// To this cell, for a hero who ducks.
    Warp(Cell),
}

/// How a fight stands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BossFight {
    pub hits_left: i32,
    /// The top of the weak spot when it is next open, and the ticks until then.
    pub target: Point,
    pub wait: i32,
}

/// What a device lets a hero do at best. It must not understate.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reach {
    Nothing,
    /// Stand on top of any of these cells.
    Floors(Area),
    /// Be thrown up from any of these cells, at this speed.
    Throws(Area, i32),
    /// Go from any of these cells to that one.
    Warps(Area, Cell),
}

/// One step of easing.
#[derive(Clone, Debug)]
pub(crate) struct EasingStep {
    /// What the player is told.
    pub words: &'static str,
    /// Cells that become ledges.
    pub ledges: Vec<Cell>,
    /// If the device goes: what the player is offered first, as in "H: ...".
    pub offer: Option<&'static str>,
}

impl Now {
    /// The ticks in some beats.
    pub fn beats(self, beats: i32) -> i32 {
        self.tempo.ticks(beats)
    }

    /// How many ticks into its period something is, if it runs `lag` beats late.
    pub fn phase(self, period: i32, lag: i32) -> i32 {
        self.tempo.phase(self.tick, period, lag)
    }

    /// Which frame to show, of so many that go round once in a beat.
    pub fn frame(self, frames: i32) -> u32 {
        (self.phase(1, 0) * frames / self.beats(1)) as u32
    }
}

impl Contact {
    /// Whether a certain move of the hero's reaches a box.
    pub fn deals(self, by: Move, to: Bounds) -> bool {
        self.blow.is_some_and(|blow| blow.by == Some(by) && blow.area.touches(to))
    }

    /// What comes of an enemy with this body, which hurts to touch, and which one move beats with a sound.
    pub fn meets(self, body: Bounds, beaten_by: Move, sound: &'static str) -> Reaction {
        if self.deals(beaten_by, body) { Reaction::gone(sound) } else { Reaction::hit_if(self.body.touches(body)) }
    }
}

impl Deck {
    /// So many tiles wide, from its top left corner.
    pub fn new(corner: Point, width: i32) -> Self {
        Self { left: corner.x, right: corner.x + width * TILE, top: corner.y, drift: 0 }
    }
}

impl Reaction {
    pub fn hit_if(is_touched: bool) -> Self {
        Self { harm: is_touched.then_some(Harm::Hit), ..Self::default() }
    }

    pub fn gone(sound: &'static str) -> Self {
        Self { is_gone: true, sound: Some(sound), ..Self::default() }
    }
}

impl EasingStep {
    /// The device's own numbers have changed.
    pub fn gentler(words: &'static str) -> Self {
        Self { words, ledges: Vec::new(), offer: None }
    }

    pub fn replaced(offer: &'static str, words: &'static str, ledges: impl Iterator<Item = Cell>) -> Self {
        Self { words, ledges: ledges.collect(), offer: Some(offer) }
    }

    pub fn removed(offer: &'static str, words: &'static str) -> Self {
        Self::replaced(offer, words, std::iter::empty())
    }
}
