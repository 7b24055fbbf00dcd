//! The moves that a breed's attacks are built from.

use super::breed::Breed;
use super::monster::FIRST_SERVANT_ID;
use super::tuning::*;
use super::{Attacker, Bolt, Event, FallingShell, Monster, Point, TickContext};
use crate::{Cell, Species, Tile};

/// No more servants join a fight of this many.
const CROWD: usize = 12;
/// Those that a monster splits into begin this far to each side of it, and cannot be struck for so many ticks.
const SPLIT: i32 = 700;
const SPLIT_REELING: u8 = 14;
/// The greater this is, the lower a leap.
const LEAP_FLATNESS: i32 = 16;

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
            self.turn.state.marks.push(FallingShell { at, age: 0, fuse, owner: self.monster.id });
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

impl TickContext<'_> {
    /// Moves a monster, and says whether something was in the way. None enters a doorway.
    pub(super) fn carry(&self, monster: &mut Monster, way: Point) -> bool {
        let flies = monster.species() == Some(Species::Flier);
        let open = |cell: Cell| {
            self.door_at(cell).is_none()
                && if flies { self.room.tile(cell) != Tile::Wall } else { self.dungeon.is_free(self.state, cell) }
        };
        self.slide(&mut monster.at, way.x, true, open).is_some()
            | self.slide(&mut monster.at, way.y, false, open).is_some()
    }

    /// One tick of a monster's attack. Says whether it has ended early.
    pub(super) fn attack(&mut self, monster: &mut Monster, traits: &Traits) -> bool {
        let (attack, tick, rank) = (monster.attack(), monster.timer.into(), monster.rank.into());
        let mut attacker = Attacker { tick, rank, speed: traits.attack.1, turn: self, monster, is_over: false };
        (attack.tick)(&mut attacker);
        attacker.is_over
    }

    /// Puts a beaten monster's heirs in its place.
    pub(super) fn split(&mut self, beaten: &Monster) {
        let Some(heirs) = beaten.breed.heirs else { return };
        let aside = (beaten.at - self.state.hero.at).scaled(SPLIT);
        for turn in [-QUARTER_TURN / 2, QUARTER_TURN / 2] {
            self.recruit(heirs, beaten.rank, beaten.at, aside.turned(turn));
        }
        self.sound(beaten.at, "split");
    }

    fn recruit(&mut self, breed: &'static Breed, rank: u8, at: Point, knock: Point) {
        let monsters = &mut self.state.monsters;
        let free = (FIRST_SERVANT_ID..u8::MAX).find(|&id| monsters.iter().all(|other| other.id != id));
        let servant = |id| Monster { knock, reeling: SPLIT_REELING, ..Monster::new(id, breed, rank, at) };
        monsters.extend(free.filter(|_| monsters.len() < CROWD).map(servant));
    }
}
