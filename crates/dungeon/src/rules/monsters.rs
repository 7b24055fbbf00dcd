//! How monsters fight. Each goes round one cycle: move, announce, attack, recover. Only the attack hurts.

use super::tuning::*;
use super::{Act, Bolt, Event, Monster, Point, Turn};
use crate::{Cell, Kind, Species, Tile};

/// The boss's attacks. Each phase adds one to those that it takes in turn.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Figure {
    /// A fan of bolts at the hero.
    Chord,
    /// Bolts all round.
    Ring,
    /// A rush across the room.
    Rush,
    /// A turning stream of bolts, and a servant.
    Spiral,
}

impl Monster {
    pub(super) fn new(id: u8, kind: Kind, at: Point) -> Option<Self> {
        let (species, rank) = match kind {
            Kind::Monster { species, elite } => (Some(species), u8::from(elite)),
            Kind::Boss { might } => (None, might),
            _ => return None,
        };
        // Staggered, so that a room does not attack all at once.
        let (facing, rest) = (Point { x: 0, y: TILE }, u16::from(id % 5) * 17);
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
        };
        Some(Self { health: monster.full_health(), ..monster })
    }

    /// The low bits of `attacks` hold the boss's choice, made when it announces, so that a new phase cannot change it.
    fn figure(&self) -> Figure {
        [Figure::Chord, Figure::Ring, Figure::Rush, Figure::Spiral][usize::from(self.attacks % 4)]
    }

    /// Whether it is about to rush, or is rushing, rather than shooting.
    pub fn rushes(&self) -> bool {
        self.species.map_or(self.figure() == Figure::Rush, |species| species != Species::Shooter)
    }

    pub(super) fn is_rushing(&self) -> bool {
        self.act == Act::Attacking && self.rushes()
    }

    fn begin(&mut self, act: Act) {
        (self.act, self.timer) = (act, 0);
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
            if !thrown && self.state.frozen == 0 && self.state.clock > WAKING.into() {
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
                    monster.attacks = (monster.attacks + 1) % (2 + monster.phase() as u8);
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
        let round = if monster.id.is_multiple_of(2) { 6 } else { -6 };
        let keeps = match monster.species {
            Some(Species::Shooter) => 5 * TILE,
            Some(Species::Flier) | None => 3 * TILE,
            Some(_) => TILE,
        };
        let mut way = match distance - keeps {
            further if further > TILE / 2 => to_hero,
            further if further < -TILE / 2 => to_hero.turned(12),
            _ => to_hero.turned(round),
        };
        // A guard is slow to turn, which is how to get behind it.
        if monster.species != Some(Species::Guard) || monster.timer.is_multiple_of(40) {
            monster.facing = to_hero.scaled(TILE);
        }
        if let Some(other) =
            self.state.monsters.iter().find(|other| other.id < monster.id && other.at.within(monster.at, 12 * PIXEL))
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
        let (aim, tick) = (monster.facing.scaled(traits.attack.1), i32::from(monster.timer));
        if monster.rushes() {
            let speed = if monster.species.is_none() { monster.facing.scaled(traits.attack.1 + 400) } else { aim };
            let crashed = self.carry(monster, speed) && matches!(monster.species, None | Some(Species::Charger));
            self.events.extend(crashed.then_some(Event::Crashed(monster.at)));
            return crashed;
        }
        let (might, before) = (i32::from(monster.rank), self.state.bolts.len());
        let mut fire = |turn: i32| {
            self.state.bolts.push(Bolt { at: monster.at, speed: aim.turned(turn), age: 0, owner: monster.id })
        };
        match (monster.species, monster.figure()) {
            (Some(_), _) if tick == 1 => (-might..=might).for_each(fire),
            (None, Figure::Chord) if tick % 24 == 1 && tick / 24 <= might / 5 => {
                (-(might + 2) / 5..=(might + 2) / 5).for_each(|turn| fire(2 * turn + tick / 24 % 2))
            }
            (None, Figure::Ring) if tick == 1 || (tick == 31 && might >= 6) => {
                (0..24).step_by(if might < 4 { 4 } else { 2 }).for_each(|turn| fire(turn + tick / 31))
            }
            (None, Figure::Spiral) if tick % (9 - might / 2) == 0 => {
                [0, 12].into_iter().for_each(|half| fire(half + tick / 3))
            }
            _ => {}
        }
        self.events.extend((self.state.bolts.len() > before).then_some(Event::Shot));
        if monster.species.is_none()
            && monster.figure() == Figure::Spiral
            && tick == 1
            && (self.state.monsters.len() as i32) < 1 + might / 4
        {
            let id = self.state.monsters.iter().map(|other| other.id).max().unwrap_or(0).wrapping_add(1);
            self.state.monsters.extend(Monster::new(
                id,
                Kind::Monster { species: Species::Flier, elite: might > 9 },
                monster.at,
            ));
        }
        false
    }

    /// Moves a monster, and says whether something was in the way. None enters a doorway.
    fn carry(&self, monster: &mut Monster, way: Point) -> bool {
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
            !matches!(self.room.tile(bolt.at.cell()), Tile::Wall | Tile::Pillar) && bolt.age < 600
        });
    }
}
