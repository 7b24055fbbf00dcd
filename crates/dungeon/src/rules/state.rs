//! All that changes during play, what goes into a tick, and what comes out.

use std::ops::{Add, Sub};
use std::sync::Arc;

use super::tuning::*;
use crate::{Card, Cell, Kind, Loot, Species};

/// One over the root of two.
const DIAGONAL: (i32, i32) = (181, 256);

/// The buttons held during one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Input {
    pub left: bool,
    pub right: bool,
    pub up: bool,
    pub down: bool,
    /// Swing the sword.
    pub strike: bool,
    /// Roll, untouchable for a moment.
    pub dodge: bool,
    /// Play the first battle card.
    pub card: bool,
    /// Loose gold picked up. It is moved outside the rules, so no proof holds any.
    pub pickups: u8,
}

/// Every button during one tick.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pad {
    /// The buttons that every dungeon knows.
    pub input: Input,
}

/// A place in a room, or a way from one place to another, in 256ths of a pixel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Point {
    /// Rightwards.
    pub x: i32,
    /// Downwards.
    pub y: i32,
}

/// The player's character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
    /// Strike, dodge and card: whether each was held, and how long its last press is still kept.
    pub(super) buttons: [(bool, u8); 3],
}

/// What a monster is doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Act {
    /// Getting into position.
    Moving,
    /// Announcing an attack.
    WindingUp,
    /// Only now does it hurt.
    Attacking,
    /// Helpless after an attack.
    Recovering,
}

/// A monster in the hero's room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Monster {
    /// The same for as long as it lives.
    pub id: u8,
    /// None for the boss.
    pub species: Option<Species>,
    /// For the boss, its might; for the others, 1 if elite.
    pub rank: u8,
    pub at: Point,
    /// Where it looks, or aims; one tile long.
    pub facing: Point,
    pub health: i32,
    pub act: Act,
    /// Ticks spent on this act.
    pub timer: u16,
    /// Ticks for which it still reels from a blow.
    pub reeling: u8,
    pub(super) knock: Point,
    /// Ticks until it may attack.
    pub(crate) rest: u16,
    /// For the boss, which of its attacks it is at.
    pub(super) attacks: u8,
}

/// A shot in flight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bolt {
    pub at: Point,
    /// A tick.
    pub speed: Point,
    pub(crate) age: u16,
    /// The id of the monster that shot it.
    pub(super) owner: u8,
}

/// What hurt the hero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Harm {
    /// The monster with this id, or a bolt of its.
    Monster(u8),
    Trap,
    /// The device that the room has in this cell.
    Device(Cell),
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

/// Whether play goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Playing,
    Dead,
    Won,
}

/// What lasts from room to room. It changes seldom, so copies of a state share it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ledger {
    pub visited: Vec<bool>,
    pub solved: Vec<bool>,
    /// For each room, a bit for each thing that is taken or broken.
    pub gone: Vec<u64>,
    /// For each door, whether its lock is open.
    pub unlocked: Vec<bool>,
    pub cards: Vec<Card>,
}

/// A moment of play. Only the hero's room is alive.
#[derive(Clone, Debug, PartialEq, Eq)]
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
    pub(super) memories: Vec<u16>,
    /// The door that the hero came in by.
    pub(crate) entry: Option<usize>,
    /// The last safe room, and the door that the hero left it by.
    pub(super) refuge: (usize, Option<usize>),
    pub(super) pause: u8,
    /// What last hurt the hero in this room.
    pub(crate) harm: Option<Harm>,
    pub(crate) ledger: Arc<Ledger>,
}

/// Something that the game may want to show or sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Swung,
    Dodged,
    /// The hero went through this door.
    Entered(usize),
    /// A monster was wounded here.
    Hit(Point),
    /// A blow met a shield, or a bolt.
    Parried(Point),
    Beaten(Monster),
    /// A monster announces an attack.
    WindsUp,
    Shot,
    /// A charge met a wall.
    Crashed(Point),
    /// The boss entered its next phase.
    Enraged(Point),
    /// A pot broke.
    Smashed(Cell),
    /// This much gold burst out as loose things.
    Spilled(Point, u8),
    PickedUp,
    /// The hero took or used the thing that was here.
    Took(Cell, Kind),
    Played(Card),
    /// A block moved to here.
    Pushed(Cell),
    Toggled,
    /// A chime of this order was struck, rightly or not.
    Rang(u8, bool),
    Unlocked,
    /// The room's fight is won, or its puzzle solved.
    Solved,
    Hurt,
    Died,
    Won,
}

/// Something that a device did, which the game may want to sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signal {
    /// The device's cell.
    pub device: Cell,
    /// The name of its sound.
    pub sound: &'static str,
}

/// All that came of one tick.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Happenings {
    /// What [`step`](super::step) reports.
    pub events: Vec<Event>,
    /// What the devices did.
    pub signals: Vec<Signal>,
}

impl From<Input> for Pad {
    fn from(input: Input) -> Self {
        Self { input }
    }
}

impl Point {
    /// The middle of a cell.
    pub fn middle_of(cell: Cell) -> Self {
        Self { x: cell.x * TILE + TILE / 2, y: cell.y * TILE + TILE / 2 }
    }

    /// The place in pixels.
    pub fn pixels(self) -> (f32, f32) {
        (self.x as f32 / PIXEL as f32, self.y as f32 / PIXEL as f32)
    }

    /// The cell that holds it.
    pub fn cell(self) -> Cell {
        Cell::new(self.x.div_euclid(TILE), self.y.div_euclid(TILE))
    }

    pub(crate) fn length(self) -> i32 {
        // A square root is correctly rounded on every machine, so this is as portable as an integer one.
        (f64::from(self.x).powi(2) + f64::from(self.y).powi(2)).sqrt() as i32
    }

    /// The same way, this long.
    pub(crate) fn scaled(self, length: i32) -> Self {
        let own = i64::from(self.length().max(1));
        let scale = |part: i32| (i64::from(part) * i64::from(length) / own) as i32;
        Self { x: scale(self.x), y: scale(self.y) }
    }

    /// A way of this length in one of the eight directions.
    pub(crate) fn along(direction: Cell, length: i32) -> Self {
        let each = if direction.x != 0 && direction.y != 0 { length * DIAGONAL.0 / DIAGONAL.1 } else { length };
        Self { x: direction.x * each, y: direction.y * each }
    }

    /// Turned clockwise by this many 24ths of a circle.
    pub(super) fn turned(self, steps: i32) -> Self {
        const SINE: [i64; 7] = [0, 265, 512, 724, 887, 989, 1024];
        const ONE: i64 = SINE[QUARTER_TURN as usize];
        let sine = |steps: i32| {
            let half = steps.rem_euclid(HALF_TURN);
            SINE[half.min(HALF_TURN - half) as usize] * if steps.rem_euclid(TURN) < HALF_TURN { 1 } else { -1 }
        };
        let (x, y, sin, cos) = (i64::from(self.x), i64::from(self.y), sine(steps), sine(steps + QUARTER_TURN));
        Self { x: ((x * cos - y * sin) / ONE) as i32, y: ((x * sin + y * cos) / ONE) as i32 }
    }

    /// Whether another place is less than `reach` away along both axes.
    pub(crate) fn within(self, other: Self, reach: i32) -> bool {
        (self.x - other.x).abs() < reach && (self.y - other.y).abs() < reach
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

impl Input {
    /// Moving in one of the eight directions, or standing.
    pub(crate) fn towards(direction: Cell) -> Self {
        Self {
            left: direction.x < 0,
            right: direction.x > 0,
            up: direction.y < 0,
            down: direction.y > 0,
            ..Self::default()
        }
    }
}

impl Hero {
    /// How far through its swing the sword is, from 0 to 1, while it is out.
    pub fn swung(&self) -> Option<f32> {
        (self.swing > 0).then(|| f32::from(SWING - self.swing) / f32::from(SWING))
    }
}

impl Monster {
    /// What it is, as a room would list it. This is what `species` and `rank` stand for.
    pub fn kind(&self) -> Kind {
        match self.species {
            Some(species) => Kind::Monster { species, elite: self.rank > 0 },
            None => Kind::Boss { might: self.rank },
        }
    }

    /// Whether it is the boss.
    pub fn is_boss(&self) -> bool {
        matches!(self.kind(), Kind::Boss { .. })
    }

    /// Whether it is an elite of its species.
    pub fn is_elite(&self) -> bool {
        matches!(self.kind(), Kind::Monster { elite: true, .. })
    }

    pub(crate) fn traits(&self) -> Traits {
        self.species.map_or_else(|| boss_traits(self.rank), |species| traits(species, self.is_elite()))
    }

    /// Its health when unhurt.
    pub fn full_health(&self) -> i32 {
        self.traits().health
    }

    /// For the boss: 0, 1 or 2, as each third of its health goes.
    pub fn phase(&self) -> i32 {
        (PHASES * (self.full_health() - self.health) / self.full_health()).min(PHASES - 1)
    }

    /// Half the side of the box that the sword can hit.
    pub(crate) fn half(&self) -> i32 {
        if self.is_boss() { BOSS_HALF } else { MONSTER_HALF }
    }

    /// Whether its shield is up.
    pub fn is_guarding(&self) -> bool {
        self.species == Some(Species::Guard) && self.act != Act::Recovering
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
        &self.ledger.cards
    }

    /// Whether the hero has been in a room.
    pub fn has_visited(&self, room: usize) -> bool {
        self.ledger.visited[room]
    }

    /// Whether a room's fight is won and its puzzle solved.
    pub fn has_solved(&self, room: usize) -> bool {
        self.ledger.solved[room]
    }

    /// Whether one of a room's things is taken, used or broken.
    pub fn is_gone(&self, room: usize, thing: usize) -> bool {
        self.ledger.gone[room] >> thing & 1 == 1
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

    pub(super) fn write(&mut self) -> &mut Ledger {
        Arc::make_mut(&mut self.ledger)
    }
}
