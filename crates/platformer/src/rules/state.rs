//! All that changes during play.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
pub use upbeat_evolve::Status;

use super::cell_of;
use super::marks::Marks;
use super::moves::{Mark, Move, Moves};
use super::tuning::*;
use crate::devices::Bounds;
use crate::{Cell, Device, Foe, Species};

/// A place, in 256ths of a pixel from the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Point {
    /// Rightwards.
    pub x: i32,
    /// Downwards.
    pub y: i32,
}

/// The middle of someone's feet, and their speed a tick, in 256ths of a pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Body {
    /// Rightwards.
    pub x: i32,
    /// Downwards.
    pub y: i32,
    /// Speed rightwards.
    pub vx: i32,
    /// Speed downwards.
    pub vy: i32,
}

/// How grown the hero is. A hit takes one form away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Form {
    /// Dies from a hit.
    #[default]
    Small,
    /// Breaks bricks.
    Big,
    /// Throws fire too.
    Fire,
}

/// How the hero is getting about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stance {
    /// Running, jumping or falling.
    #[default]
    OnFoot,
    /// On a ladder, a vine or a rope.
    Climbing,
    /// In water.
    Swimming,
    /// On its seat, from a slope.
    Sliding,
}

/// Something that can be carried and thrown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Load {
    /// An enemy's shell.
    Shell(Species),
    /// A crate.
    Crate,
}

/// The player's character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hero {
    /// Place and speed.
    pub body: Body,
    /// How grown.
    pub form: Form,
    /// Which way it looks.
    pub faces_left: bool,
    /// Standing on something.
    pub grounded: bool,
    /// Ducking, by choice or for lack of room.
    pub ducking: bool,
    /// Braking to turn round.
    pub skidding: bool,
    /// Ticks of safety left after a hit.
    pub safety: u8,
    /// How it is getting about.
    pub stance: Stance,
    /// The move that it is making.
    pub doing: Option<Move>,
    /// The moves that it cannot make again until it has had a footing.
    pub spent: Moves,
    /// What it carries.
    pub load: Option<Load>,
    /// The part of its move that it has got to, and the ticks for which it has been at that.
    pub(crate) move_part: u8,
    pub(crate) move_ticks: u8,
    /// The move whose mark it stands on.
    pub(crate) stands_on: Option<Move>,
    /// Ticks until it can take hold of a rope, or of water, again.
    pub(super) letting_go: u8,
    pub(crate) play_held: bool,
    pub(crate) down_held: bool,
    /// Ticks for which a press of those buttons is still kept.
    pub(super) play_buffer: u8,
    pub(super) down_buffer: u8,
    pub(crate) jumping: bool,
    pub(crate) jump_held: bool,
    /// The cell of the device that it stands on.
    pub(crate) aboard: Option<Cell>,
    /// Whether it is rising from a device's throw, which no button cuts short.
    pub(crate) is_thrown: bool,
    pub(crate) fire_held: bool,
    pub(super) grace: u8,
    pub(super) buffer: u8,
}

/// What an actor is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// An enemy on the move.
    Foe(Foe),
    /// A shell, still or sliding.
    Shell(Species),
    /// A pipe plant; its feet are at the pipe's mouth.
    Plant,
    /// A cannon's timer.
    Cannon,
    /// A cannon's shot.
    Shot,
    /// The hero's fire.
    Fireball,
    /// What the hero has thrown.
    Thrown(Load),
    /// A power-up, and the form that it is drawn as.
    Power(Form),
}

/// Anything that moves, but for the hero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Actor {
    /// The same for as long as it lives.
    pub id: u32,
    /// What it is.
    pub role: Role,
    /// Place and speed.
    pub body: Body,
    /// The id of the enemy or cannon that it came from; if there is none, its own.
    pub(super) source: u32,
    pub(super) timer: u16,
    pub(super) gone: bool,
}

/// A moment of play. It holds only the enemies near the hero, and shares the record of changed tiles with its
/// copies, so a copy costs the same in a level of any width.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct State {
    /// The hero.
    pub hero: Hero,
    /// Whether play goes on.
    pub status: Status,
    /// Ticks since the hero appeared.
    pub tick: u32,
    /// Coins held.
    pub coins: u32,
    /// The last checkpoint that was passed, and the coins held then.
    pub(super) banked: Option<(Cell, u32)>,
    pub(super) actors: Vec<Actor>,
    /// The stage's sleepers that have woken or been left out: always one unbroken run.
    pub(super) woken: (u32, u32),
    pub(super) next_id: u32,
    /// One bit for each tile that play can change; and, where the goal must be touched, one for each sleeper that has woken.
    pub(super) changed: Marks,
    /// A digest of those changes that alter the way: all but coins taken.
    pub(crate) alterations: u32,
    /// What each device remembers, by its cell, for those that remember anything.
    pub(super) memories: Vec<(Cell, u32)>,
    /// The cells of the devices that have been beaten or taken, in order.
    #[serde(with = "super::shared_slice")]
    pub(crate) gone: Arc<[Cell]>,
    /// Where they must be touched, the checkpoints that have been.
    pub(super) lit: Vec<Cell>,
    /// Whether the key has been taken.
    pub is_unlocked: bool,
    /// The cells whose crates have been lifted, and have not come back yet.
    pub(super) lifted: Vec<Cell>,
    /// What a move has left in the level.
    pub(crate) mark: Option<Mark>,
    pub(super) killer: Option<Killer>,
    /// While there is no floor below the hero, the first cell in which that was so.
    pub(super) brink: Option<Cell>,
    /// Whether it is only what a simulated player expects, and so has no hidden blocks.
    pub(super) is_imagined: bool,
}

/// What killed the hero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Killer {
    /// By its source.
    Actor(u32),
    /// A device, or spikes.
    Fixture(Cell),
}

impl Point {
    /// The middle of the bottom of a cell.
    pub fn foot_of(cell: Cell) -> Self {
        Self { x: cell.x * TILE + TILE / 2, y: (cell.y + 1) * TILE }
    }

    pub(crate) const fn plus(self, x: i32, y: i32) -> Self {
        Self { x: self.x + x, y: self.y + y }
    }

    /// The place in pixels.
    pub fn pixels(self) -> (f32, f32) {
        (self.x as f32 / PIXEL as f32, self.y as f32 / PIXEL as f32)
    }

    /// The cell that feet at this place are in.
    pub fn cell(self) -> Cell {
        Cell::new(cell_of(self.x), cell_of(self.y - 1))
    }
}

impl Body {
    pub(super) fn at(feet: Point) -> Self {
        Self { x: feet.x, y: feet.y, vx: 0, vy: 0 }
    }

    /// The middle of the feet.
    pub fn feet(&self) -> Point {
        Point { x: self.x, y: self.y }
    }
}

impl Hero {
    /// How tall the body is now.
    pub fn height(&self) -> i32 {
        let is_low = self.ducking || matches!(self.stance, Stance::Swimming | Stance::Sliding);
        if self.form == Form::Small || is_low { SMALL_HEIGHT } else { BIG_HEIGHT }
    }

    /// The way that it looks: -1 for left, and 1 for right.
    pub fn facing(&self) -> i32 {
        if self.faces_left { -1 } else { 1 }
    }

    /// Whether it stands, climbs or swims, and so could stay where it is.
    pub fn has_a_footing(&self) -> bool {
        self.grounded || matches!(self.stance, Stance::Climbing | Stance::Swimming)
    }

    /// Whether it has left a floor, and could still jump.
    pub(crate) fn is_late_to_jump(&self) -> bool {
        !self.grounded && self.grace > 0
    }

    pub(super) fn bounds(&self) -> Bounds {
        Bounds::standing(self.body.feet(), HALF_WIDTH, self.height())
    }

    /// How much of it can be hurt, from its feet up.
    pub(super) fn hurt_height(&self) -> i32 {
        if self.ducking { DUCK_HURT_HEIGHT } else { self.height() - HURT_INSET }
    }

    /// The cell that the level has a device in, if it stands on that device.
    pub fn aboard(&self) -> Option<Cell> {
        self.aboard
    }

    /// Whether it stands on a device, or is being thrown by one.
    pub fn uses_a_device(&self) -> bool {
        self.aboard.is_some() || self.is_thrown
    }

    /// Whether it moves faster than a walk.
    pub fn is_running(&self) -> bool {
        self.body.vx.abs() > WALK
    }
}

impl Actor {
    /// How tall it is: for a plant, how far it is out of its pipe.
    pub fn height(&self) -> i32 {
        match self.role {
            Role::Plant => {
                let until_hidden = (2 * PLANT_MOVES + PLANT_BITES).saturating_sub(self.timer);
                PLANT_HEIGHT * i32::from(self.timer.min(until_hidden).min(PLANT_MOVES)) / i32::from(PLANT_MOVES)
            }
            Role::Cannon => 0,
            Role::Shot => SHOT_HEIGHT,
            Role::Fireball => FIREBALL_HEIGHT,
            Role::Foe(_) | Role::Shell(_) | Role::Thrown(_) | Role::Power(_) => ACTOR_HEIGHT,
        }
    }

    /// Whether it beats what it touches: fire, a sliding shell, or a thrown thing.
    pub(super) fn is_a_weapon(&self) -> bool {
        match self.role {
            Role::Fireball | Role::Thrown(_) => true,
            Role::Shell(_) => self.body.vx != 0,
            _ => false,
        }
    }

    pub(super) fn bounds(&self) -> Bounds {
        Bounds::standing(self.body.feet(), ACTOR_HALF_WIDTH, self.height())
    }
}

impl State {
    /// Everything awake but the hero.
    pub fn actors(&self) -> &[Actor] {
        &self.actors
    }

    /// Whether a death now leads back to a checkpoint.
    pub fn passed_checkpoint(&self) -> bool {
        self.banked.is_some()
    }

    /// The checkpoint that a death now leads back to.
    pub fn last_checkpoint(&self) -> Option<Cell> {
        self.banked.map(|(at, _)| at)
    }

    /// Whether a device has been beaten or taken.
    pub fn is_gone(&self, device: &Device) -> bool {
        self.gone.binary_search(&device.at()).is_ok()
    }

    pub(super) fn spawn(&mut self, role: Role, body: Body) -> &mut Actor {
        self.next_id = self.next_id.wrapping_add(1);
        self.actors.push_mut(Actor { id: self.next_id, role, body, source: self.next_id, timer: 0, gone: false })
    }
}
