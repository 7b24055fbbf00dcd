//! How monsters fight. Each goes round one cycle: move, announce, attack, recover. Only the attack hurts.

use super::breed::Armour;
use super::tuning::*;
use super::{Act, Event, Monster, Point, TickContext};
use crate::Tile;

impl TickContext<'_> {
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
                    monster.choose_attack();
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
        if monster.breed.armour != Armour::Front || monster.timer.is_multiple_of(GUARD_TURNING) {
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

    pub(super) fn move_bolts(&mut self) {
        self.state.bolts.retain_mut(|bolt| {
            (bolt.at, bolt.age) = (bolt.at + bolt.speed, bolt.age + 1);
            !matches!(self.room.tile(bolt.at.cell()), Tile::Wall | Tile::Pillar) && bolt.age < BOLT_LIFE
        });
    }
}
