//! How monsters fight. Each goes round one cycle: move, announce, attack, recover. Only the attack hurts.

use super::boss::{Figure, RUSH_BOOST};
use super::breed::{Armour, Breed, Spawn};
use super::tuning::*;
use super::{Act, Bolt, Event, Monster, Point, Turn};
use crate::level::{MAX_DEVICES, MAX_THINGS};
use crate::{Cell, Kind, Room, Species, Tile};

/// A monster's id is its place among its room's things, or this and its place among the devices.
pub(crate) const FIRST_DEVICE_ID: u8 = MAX_THINGS as u8;
/// Those that a breed brings into a fight are numbered from here.
pub(super) const FIRST_SERVANT_ID: u8 = FIRST_DEVICE_ID + MAX_DEVICES as u8;

impl Monster {
    /// A room's fight, as it begins.
    pub(super) fn all_in(room: &Room) -> Vec<Self> {
        let things =
            (0..).zip(&room.things).filter_map(|(id, thing)| Self::new(id, thing.kind, Point::middle_of(thing.at)));
        let devices = (FIRST_DEVICE_ID..).zip(&room.devices).filter_map(|(id, device)| {
            let Spawn { breed, rank, weakness } = device.spawn()?;
            Some(Self { weakness, ..Self::of_breed(id, breed, rank, Point::middle_of(device.at())) })
        });
        things.chain(devices).collect()
    }

    pub(super) fn new(id: u8, kind: Kind, at: Point) -> Option<Self> {
        match kind {
            Kind::Monster { species, elite } => Some(Self::unhurt(id, Some(species), None, elite.into(), at)),
            Kind::Boss { might } => Some(Self::unhurt(id, None, None, might, at)),
            _ => None,
        }
    }

    pub(super) fn of_breed(id: u8, breed: &'static Breed, rank: u8, at: Point) -> Self {
        Self::unhurt(id, breed.kin, Some(breed), rank, at)
    }

    fn unhurt(id: u8, species: Option<Species>, breed: Option<&'static Breed>, rank: u8, at: Point) -> Self {
        let (facing, rest) = (Point { x: 0, y: TILE }, u16::from(id % STAGGERED) * STAGGER);
        let monster = Self {
            id,
            species,
            rank,
            at,
            facing,
            health: 0,
            act: Act::Moving,
            timer: 0,
            reeling: 0,
            knock: Point::default(),
            rest,
            attacks: 0,
            breed,
            weakness: None,
            dazed: 0,
            wary: 0,
            goal: at,
            height: 0,
        };
        Self { health: monster.full_health(), ..monster }
    }

    /// Whether it is about to rush, or is rushing, rather than shooting.
    pub fn rushes(&self) -> bool {
        match (self.breed, self.kind()) {
            (Some(breed), _) => breed.attack(self.attacks).rushes,
            (None, Kind::Monster { species, .. }) => species != Species::Shooter,
            _ => self.figure() == Figure::Rush,
        }
    }

    pub(super) fn is_rushing(&self) -> bool {
        self.act == Act::Attacking && self.rushes()
    }

    pub(super) fn begin(&mut self, act: Act) {
        (self.act, self.timer, self.height) = (act, 0, 0);
    }
}

impl Turn<'_> {
    pub(super) fn move_monsters(&mut self) {
        self.state.frozen = self.state.frozen.saturating_sub(1);
        for index in 0..self.state.monsters.len() {
            let mut monster = self.state.monsters[index];
            if monster.reeling > 0 {
                monster.reeling -= 1;
                let knock = monster.knock;
                self.carry(&mut monster, knock);
            }
            let thrown = monster.reeling > 0 && monster.knock != Point::default();
            (monster.dazed, monster.wary) = (monster.dazed.saturating_sub(1), monster.wary.saturating_sub(1));
            if !thrown && monster.dazed == 0 && self.state.frozen == 0 && self.state.clock > WAKING.into() {
                self.act(&mut monster);
            }
            self.state.monsters[index] = monster;
        }
    }

    fn act(&mut self, monster: &mut Monster) {
        let (traits, to_hero) = (monster.traits().calmed(self.room.calm), self.state.hero.at - monster.at);
        monster.timer = monster.timer.saturating_add(1);
        match monster.act {
            Act::Moving => {
                let distance = to_hero.length();
                monster.rest = monster.rest.saturating_sub(1);
                self.approach(monster, &traits, to_hero, distance);
                if monster.rest == 0 && distance <= traits.range {
                    monster.facing = to_hero.scaled(TILE);
                    monster.choose_figure();
                    monster.begin(Act::WindingUp);
                    self.events.push(Event::WindsUp);
                }
            }
            Act::WindingUp if monster.timer >= traits.windup => monster.begin(Act::Attacking),
            // It follows the hero for the first half, and is then committed.
            Act::WindingUp if monster.timer < traits.windup / 2 => monster.facing = to_hero.scaled(TILE),
            Act::WindingUp => {}
            Act::Attacking => {
                if self.attack(monster, &traits) || monster.timer >= traits.attack.0 {
                    monster.begin(Act::Recovering);
                }
            }
            Act::Recovering if monster.timer >= traits.recovery => {
                monster.rest = traits.rest;
                monster.begin(Act::Moving);
            }
            Act::Recovering => {}
        }
    }

    fn approach(&self, monster: &mut Monster, traits: &Traits, to_hero: Point, distance: i32) {
        let round = if monster.id.is_multiple_of(2) { QUARTER_TURN } else { -QUARTER_TURN };
        let mut way = match distance - traits.distance {
            further if further > DISTANCE_SLACK => to_hero,
            further if further < -DISTANCE_SLACK => to_hero.turned(HALF_TURN),
            _ => to_hero.turned(round),
        };
        // A guard is slow to turn, which is how to get behind it.
        if monster.armour() != Armour::Front || monster.timer.is_multiple_of(GUARD_TURNING) {
            monster.facing = to_hero.scaled(TILE);
        }
        if let Some(other) =
            self.state.monsters.iter().find(|other| other.id < monster.id && other.at.within(monster.at, ELBOW_ROOM))
        {
            way = (monster.at - other.at).scaled(TILE) + way.scaled(TILE / 2);
        }
        let before = monster.at;
        if self.carry(monster, way.scaled(traits.pace)) && monster.at.within(before, traits.pace / 2) {
            self.carry(monster, way.turned(round).scaled(traits.pace));
        }
    }

    /// One tick of an attack. Says whether it ended against a wall.
    fn attack(&mut self, monster: &mut Monster, traits: &Traits) -> bool {
        if let Some(breed) = monster.breed {
            return self.attack_as(breed, monster, traits);
        }
        let (aim, tick) = (monster.facing.scaled(traits.attack.1), i32::from(monster.timer));
        if monster.rushes() {
            let speed = if monster.is_boss() { monster.facing.scaled(traits.attack.1 + RUSH_BOOST) } else { aim };
            let can_crash = monster.is_boss() || monster.species == Some(Species::Charger);
            let crashed = self.carry(monster, speed) && can_crash;
            self.events.extend(crashed.then_some(Event::Crashed(monster.at)));
            return crashed;
        }
        let before = self.state.bolts.len();
        let fire = |turn: i32| {
            self.state.bolts.push(Bolt { at: monster.at, speed: aim.turned(turn), age: 0, owner: monster.id })
        };
        match monster.kind() {
            Kind::Boss { might } => {
                monster.figure().shoot(might.into(), tick, fire);
                self.summon(monster, might.into());
            }
            _ if tick == 1 => {
                let side = if monster.is_elite() { ELITE_FAN } else { 0 };
                (-side..=side).for_each(fire);
            }
            _ => {}
        }
        self.events.extend((self.state.bolts.len() > before).then_some(Event::Shot));
        false
    }

    /// Moves a monster, and says whether something was in the way. None enters a doorway.
    pub(super) fn carry(&self, monster: &mut Monster, way: Point) -> bool {
        let flies = monster.species == Some(Species::Flier);
        let open = |cell: Cell| {
            self.door_at(cell).is_none()
                && if flies { self.room.tile(cell) != Tile::Wall } else { self.dungeon.is_free(self.state, cell) }
        };
        self.slide(&mut monster.at, way.x, true, open).is_some()
            | self.slide(&mut monster.at, way.y, false, open).is_some()
    }

    pub(super) fn move_bolts(&mut self) {
        self.state.bolts.retain_mut(|bolt| {
            (bolt.at, bolt.age) = (bolt.at + bolt.speed, bolt.age + 1);
            !matches!(self.room.tile(bolt.at.cell()), Tile::Wall | Tile::Pillar) && bolt.age < BOLT_LIFE
        });
    }
}
