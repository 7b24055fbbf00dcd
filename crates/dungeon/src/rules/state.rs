//! All that changes during play.

use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize};
pub use upbeat_evolve::Status;

use super::tuning::*;
use super::{Act, FallingShell, Harm, Monster, Point};
use crate::tools::Missile;
use crate::{Card, Cell, Charm, Loot, Tool};

/// The player's character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hero {
    /// The middle of the body.
    pub at: Point,
    /// One of the eight directions.
    pub facing: Cell,
    pub hearts: u8,
    pub most_hearts: u8,
    /// Ticks left of a swing.
    pub swing: u8,
    /// Ticks left of a dodge.
    pub dodge: u8,
    /// Ticks left of being thrown back.
    pub reeling: u8,
    /// Ticks of safety left after a hit or on entering a room.
    pub safety: u16,
    /// Ticks left of a ward.
    pub ward: u16,
    /// Whether it walked this tick.
    pub walking: bool,
    pub(crate) dodge_rest: u8,
    pub(super) knock: Point,
    pub(super) leaning: u8,
    /// Whether it stands in water.
    pub(super) is_wading: bool,
    /// Ticks until the tool is ready again, and for which the last press of its button is still kept.
    pub(crate) tool_rest: u8,
    pub(super) tool_press: u8,
    /// Strike, dodge and card: whether each was held, and how long its last press is still kept.
    pub(super) buttons: [(bool, u8); 3],
}

/// A shot in flight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bolt {
    pub at: Point,
    /// A tick.
    pub speed: Point,
    pub(crate) age: u16,
    /// The id of the monster that shot it.
    pub(super) owner: u8,
}

/// How a door looks from the hero's room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gate {
    Open,
    /// Until the room is solved.
    Barred,
    /// Until a key is spent.
    Locked,
    /// Until a switch is pressed.
    Switched,
}

/// Where a trap is in its cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spikes {
    Down,
    Warning,
    Up,
}

/// What lasts from room to room. It changes seldom, so copies of a state share it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct LastingState {
    pub visited: Vec<bool>,
    pub solved: Vec<bool>,
    /// For each room, a bit for each thing that is taken or broken.
    pub gone: Vec<u64>,
    /// For each door, whether its lock is open.
    pub unlocked: Vec<bool>,
    pub cards: Vec<Card>,
    /// For each room, a bit for each device that has given what it had.
    pub spent: Vec<u32>,
    pub tool: Option<Tool>,
    pub has_boss_key: bool,
    /// Whether the tablet has been read.
    pub has_clue: bool,
    pub charms: Vec<Charm>,
}

/// Where the hero comes back to after a death.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct RespawnPoint {
    /// The last safe room.
    pub room: usize,
    /// The door that the hero left it by.
    pub door: Option<usize>,
    /// How the crystals stood. With that put back, the way to the death can always be taken again.
    pub night: bool,
}

/// A moment of play. Only the hero's room is alive.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct State {
    pub hero: Hero,
    pub status: Status,
    /// The hero's room.
    pub room: usize,
    /// Ticks since the hero entered it, less the pauses.
    pub clock: u32,
    /// Ticks since the dungeon began. Devices and the music go by it, so nothing stops it or sets it back.
    pub tick: u32,
    pub keys: u16,
    pub gold: u32,
    /// Ticks for which the monsters are still frozen.
    pub frozen: u16,
    /// Whether the moon bridges are out, rather than the sun's.
    pub moon: bool,
    /// How many of the room's chimes have been struck in order.
    pub rung: u8,
    pub(crate) monsters: Vec<Monster>,
    pub(crate) bolts: Vec<Bolt>,
    pub(crate) blocks: Vec<Cell>,
    /// What each of the room's devices remembers.
    pub(crate) memories: Vec<u16>,
    pub(crate) marks: Vec<FallingShell>,
    /// The tool, while it is out of the hero's hand.
    pub(crate) missile: Option<Missile>,
    /// Whether the crystals have opened the moon's shutters, rather than the sun's.
    pub(crate) night: bool,
    /// Monsters beaten since a charm last healed for them, and whether one has saved the hero in this room.
    pub(super) tally: u8,
    pub(super) was_spared: bool,
    /// The door that the hero came in by.
    pub(crate) entry: Option<usize>,
    pub(crate) respawn_point: RespawnPoint,
    pub(super) pause: u8,
    /// What last hurt the hero in this room.
    pub(crate) harm: Option<Harm>,
    #[serde(serialize_with = "LastingState::serialize", deserialize_with = "shared_lasting")]
    pub(crate) lasting: Arc<LastingState>,
}

fn shared_lasting<'de, D: Deserializer<'de>>(source: D) -> Result<Arc<LastingState>, D::Error> {
    LastingState::deserialize(source).map(Arc::new)
}

impl Hero {
    /// Whether a press of the sword's button is yet to be acted on.
    pub(crate) fn has_strike_waiting(&self) -> bool {
        self.buttons[0].1 > 0
    }

    /// How far through its swing the sword is, from 0 to 1, while it is out.
    pub fn swung(&self) -> Option<f32> {
        (self.swing > 0).then(|| f32::from(SWING - self.swing) / f32::from(SWING))
    }
}

impl State {
    /// The monsters in the hero's room.
    pub fn monsters(&self) -> &[Monster] {
        &self.monsters
    }

    /// The shots in flight.
    pub fn bolts(&self) -> &[Bolt] {
        &self.bolts
    }

    /// Where the room's blocks are.
    pub fn blocks(&self) -> &[Cell] {
        &self.blocks
    }

    /// The battle cards held; the first is played next.
    pub fn cards(&self) -> &[Card] {
        &self.lasting.cards
    }

    /// The tool that has been found.
    pub fn tool(&self) -> Option<Tool> {
        self.lasting.tool
    }

    /// Whether the boss's key has been found.
    pub fn has_boss_key(&self) -> bool {
        self.lasting.has_boss_key
    }

    /// The charms that have been chosen.
    pub fn charms(&self) -> &[Charm] {
        &self.lasting.charms
    }

    /// Whether one of a room's devices has given what it had.
    pub fn is_spent(&self, room: usize, device: usize) -> bool {
        self.lasting.spent[room] >> device & 1 == 1
    }

    /// Whether the hero has been in a room.
    pub fn has_visited(&self, room: usize) -> bool {
        self.lasting.visited[room]
    }

    /// Whether a room's fight is won and its puzzle solved.
    pub fn has_solved(&self, room: usize) -> bool {
        self.lasting.solved[room]
    }

    /// Whether one of a room's things is taken, used or broken.
    pub fn is_gone(&self, room: usize, thing: usize) -> bool {
        self.lasting.gone[room] >> thing & 1 == 1
    }

    /// Which bridges are out, as [`Tile::bears`](crate::Tile::bears) takes it: all, once the room is solved.
    pub fn bridges(&self) -> Option<bool> {
        (!self.has_solved(self.room)).then_some(self.moon)
    }

    /// This state as a simulated player takes it to be: no attack that it has not had time to notice, and all that
    /// moves ahead of or behind where it really is by an error in ticks.
    pub(crate) fn as_seen(&self, reaction: u32, mut error: impl FnMut() -> i32) -> Self {
        let off = error();
        let (clock, tick) = (self.clock.saturating_add_signed(off), self.tick.saturating_add_signed(off));
        let mut seen = Self { clock, tick, ..self.clone() };
        for monster in &mut seen.monsters {
            monster.rest = u16::MAX;
            if monster.act == Act::WindingUp && u32::from(monster.timer) < reaction {
                monster.act = Act::Moving;
            }
            monster.timer = monster.timer.saturating_add_signed(error() as i16);
        }
        seen.bolts.retain(|bolt| u32::from(bolt.age) >= reaction);
        for bolt in &mut seen.bolts {
            let ticks = error();
            bolt.at = bolt.at + Point { x: bolt.speed.x * ticks, y: bolt.speed.y * ticks };
        }
        seen.marks.retain(|mark| u32::from(mark.age) >= reaction);
        for mark in &mut seen.marks {
            mark.age = mark.age.saturating_add_signed(error() as i16);
        }
        seen
    }

    /// Whether the hero has any use for this now.
    pub(crate) fn wants(&self, loot: Loot) -> bool {
        match loot {
            Loot::Potion => self.hero.hearts < self.hero.most_hearts,
            Loot::Card(_) => self.cards().len() < MAX_CARDS,
            Loot::Vessel | Loot::Gold(_) => true,
        }
    }

    pub(crate) fn write(&mut self) -> &mut LastingState {
        Arc::make_mut(&mut self.lasting)
    }
}
