//! The monsters and bosses that devices bring. A breed goes round the same cycle as any monster, and its own file gives
//! its traits and its attacks, which it builds from the moves of an [`Attacker`].

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::monsters::FIRST_SERVANT_ID;
use super::tuning::*;
use super::{Bolt, Event, Mark, Monster, Point, Turn};
use crate::{Cell, Device, Species, Tile, Tool};

/// No more servants join a fight of this many.
const CROWD: usize = 12;
/// Those that a monster splits into begin this far to each side of it, and cannot be struck for so many ticks.
const SPLIT: i32 = 700;
const SPLIT_REELING: u8 = 14;
/// The greater this is, the lower a leap.
const LEAP_FLATNESS: i32 = 16;

/// A kind of fighter.
#[derive(Debug)]
pub(crate) struct Breed {
    /// Its name in the art.
    pub name: &'static str,
    /// What a boss is called.
    pub title: &'static str,
    /// The species that it is most like; none for a boss.
    pub kin: Option<Species>,
    /// Half the side of the box that the sword can hit.
    pub half: i32,
    pub armour: Armour,
    /// Its traits, by its rank.
    pub traits: fn(u8) -> Traits,
    /// Its attacks, which it takes in turn. It knows two at first, and one more as each third of its health goes.
    pub repertoire: &'static [Attack],
    /// What it splits into when it is beaten.
    pub heirs: Option<&'static Breed>,
}

/// Where the sword glances off a fighter, but for when it is helpless.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Armour {
    None,
    Front,
    Whole,
}

/// One way of attacking.
#[derive(Debug)]
pub(crate) struct Attack {
    /// Whether its body hurts meanwhile.
    pub rushes: bool,
    /// The sprite that shows it.
    pub pose: &'static str,
    /// One tick of it.
    pub tick: fn(&mut Attacker),
}

/// The fighter that a device puts in its room.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spawn {
    pub breed: &'static Breed,
    /// For a boss, its might; for the others, 1 if elite.
    pub rank: u8,
    pub weakness: Option<Tool>,
}

/// A fighter in one tick of an attack.
pub(crate) struct Attacker<'a, 'b> {
    /// Ticks since the attack began, from 1.
    pub tick: i32,
    pub rank: i32,
    /// How fast it or its bolts go.
    pub speed: i32,
    turn: &'a mut Turn<'b>,
    monster: &'a mut Monster,
    is_over: bool,
}

impl PartialEq for Breed {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Breed {}

impl Serialize for Breed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

impl<'de> Deserialize<'de> for &'static Breed {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let name = String::deserialize(source)?;
        let brought = Device::examples(Cell::default()).filter_map(|device| device.spawn());
        let mut breeds = brought.flat_map(|spawn| std::iter::successors(Some(spawn.breed), |breed| breed.heirs));
        breeds
            .find(|breed| breed.name == name)
            .ok_or_else(|| D::Error::custom(format!("no monster is called {name:?}")))
    }
}

impl Breed {
    /// A monster of the usual size, with no armour.
    pub(crate) const fn monster(
        name: &'static str,
        kin: Species,
        traits: fn(u8) -> Traits,
        repertoire: &'static [Attack],
    ) -> Self {
        Self {
            name,
            title: "",
            kin: Some(kin),
            half: MONSTER_HALF,
            armour: Armour::None,
            traits,
            repertoire,
            heirs: None,
        }
    }

    /// A boss of the usual size, shelled all round.
    pub(crate) const fn boss(
        name: &'static str,
        title: &'static str,
        traits: fn(u8) -> Traits,
        repertoire: &'static [Attack],
    ) -> Self {
        Self { name, title, kin: None, half: BOSS_HALF, armour: Armour::Whole, traits, repertoire, heirs: None }
    }

    pub(super) fn attack(&self, number: u8) -> &Attack {
        &self.repertoire[usize::from(number) % self.repertoire.len()]
    }
}

impl Attack {
    /// One in which its body hurts.
    pub(crate) const fn rush(tick: fn(&mut Attacker)) -> Self {
        Self { rushes: true, pose: "attack", tick }
    }

    /// One in which only what it throws hurts.
    pub(crate) const fn volley(tick: fn(&mut Attacker)) -> Self {
        Self { rushes: false, pose: "attack", tick }
    }
}

impl Attacker<'_, '_> {
    /// Ends the attack once it has lasted so many ticks.
    pub(crate) fn end_at(&mut self, ticks: i32) {
        self.is_over = self.tick >= ticks;
    }

    pub(crate) fn hero(&self) -> Point {
        self.turn.state.hero.at
    }

    /// A place this far along its aim, turned by some steps.
    pub(crate) fn ahead(&self, length: i32, turn: i32) -> Point {
        self.monster.at + self.monster.facing.scaled(length).turned(turn)
    }

    pub(crate) fn face_hero(&mut self) {
        self.monster.facing = (self.hero() - self.monster.at).scaled(TILE);
    }

    /// Bolts along its aim, each turned by some steps.
    pub(crate) fn shoot(&mut self, turns: impl IntoIterator<Item = i32>) {
        let (Monster { at, id, .. }, aim) = (*self.monster, self.monster.facing.scaled(self.speed));
        self.turn.state.bolts.extend(turns.into_iter().map(|turn| Bolt {
            at,
            speed: aim.turned(turn),
            age: 0,
            owner: id,
        }));
        self.turn.events.push(Event::Shot);
    }

    /// Bolts all round, so many steps apart.
    pub(crate) fn ring(&mut self, spacing: usize, turn: i32) {
        self.shoot((turn..turn + TURN).step_by(spacing));
    }

    /// A shell that lands on a place after some ticks, and is announced there until then.
    pub(crate) fn lob(&mut self, at: Point, fuse: u16) {
        if self.turn.room.tile(at.cell()).bears(None) {
            let fuse = lengthened(fuse, self.turn.room.calm);
            self.turn.state.marks.push(Mark { at, age: 0, fuse, owner: self.monster.id });
        }
    }

    /// Goes along its aim.
    pub(crate) fn lunge(&mut self, speed: i32) {
        self.turn.carry(self.monster, self.monster.facing.scaled(speed));
    }

    /// Goes along its aim, and ends the attack against whatever is in the way. Says whether it has.
    pub(crate) fn charge(&mut self, speed: i32) -> bool {
        self.is_over = self.turn.carry(self.monster, self.monster.facing.scaled(speed));
        self.turn.events.extend(self.is_over.then_some(Event::Crashed(self.monster.at)));
        self.is_over
    }

    /// Goes along its aim, and bounces off whatever is in the way.
    pub(crate) fn ricochet(&mut self) {
        let way = self.monster.facing.scaled(self.speed);
        if self.turn.carry(self.monster, Point { x: way.x, y: 0 }) {
            self.monster.facing.x *= -1;
        }
        if self.turn.carry(self.monster, Point { x: 0, y: way.y }) {
            self.monster.facing.y *= -1;
        }
    }

    /// Leaps to where the hero stood when the attack began, and lands there with a blow. Says whether it lands now.
    pub(crate) fn leap(&mut self, ticks: u16) -> bool {
        if self.tick == 1 {
            self.monster.goal = self.hero();
            self.lob(self.hero(), ticks);
        }
        let left = i32::from(lengthened(ticks, self.turn.room.calm)) - self.tick;
        let way = self.monster.goal - self.monster.at;
        self.turn.carry(self.monster, way.scaled((way.length() / (left + 1).max(1)).min(TILE / 2)));
        (self.is_over, self.monster.height) = (left <= 0, (self.tick * left.max(0) / LEAP_FLATNESS) as u16);
        self.turn.events.extend(self.is_over.then_some(Event::Crashed(self.monster.at)));
        self.is_over
    }

    /// Vanishes, and comes back on open floor this far from the hero, on another side.
    pub(crate) fn blink(&mut self, distance: i32) {
        let (hero, room) = (self.hero(), self.turn.room);
        let round = (self.monster.at - hero).scaled(distance);
        let places = (TURN / 3..TURN).step_by(2).map(|turn| (hero + round.turned(turn)).cell());
        let is_open = |&cell: &_| {
            room.tile(cell) == Tile::Floor
                && room.side_of(cell).is_none()
                && self.turn.dungeon.is_free(self.turn.state, cell)
        };
        if let Some(cell) = places.into_iter().find(is_open) {
            self.turn.sound(self.monster.at, "blink");
            self.monster.at = Point::middle_of(cell);
            self.turn.sound(self.monster.at, "blink");
        }
    }

    /// Brings a servant into the fight, unless there are so many already.
    pub(crate) fn summon(&mut self, breed: &'static Breed, most: i32) {
        if (self.turn.state.monsters.len() as i32) <= most {
            self.turn.recruit(breed, 0, self.monster.at, Point::default());
        }
    }
}

impl Turn<'_> {
    /// One tick of a breed's attack. Says whether it has ended early.
    pub(super) fn attack_as(&mut self, breed: &Breed, monster: &mut Monster, traits: &Traits) -> bool {
        let (attack, tick, rank) = (breed.attack(monster.attacks), monster.timer.into(), monster.rank.into());
        let mut attacker = Attacker { tick, rank, speed: traits.attack.1, turn: self, monster, is_over: false };
        (attack.tick)(&mut attacker);
        attacker.is_over
    }

    /// Puts a beaten monster's heirs in its place.
    pub(super) fn split(&mut self, beaten: &Monster) {
        let Some(heirs) = beaten.breed.and_then(|breed| breed.heirs) else { return };
        let aside = (beaten.at - self.state.hero.at).scaled(SPLIT);
        for turn in [-QUARTER_TURN / 2, QUARTER_TURN / 2] {
            self.recruit(heirs, beaten.rank, beaten.at, aside.turned(turn));
        }
        self.sound(beaten.at, "split");
    }

    fn recruit(&mut self, breed: &'static Breed, rank: u8, at: Point, knock: Point) {
        let monsters = &mut self.state.monsters;
        let free = (FIRST_SERVANT_ID..u8::MAX).find(|&id| monsters.iter().all(|other| other.id != id));
        let servant = |id| Monster { knock, reeling: SPLIT_REELING, ..Monster::of_breed(id, breed, rank, at) };
        monsters.extend(free.filter(|_| monsters.len() < CROWD).map(servant));
    }
}
