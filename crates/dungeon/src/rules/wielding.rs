//! Using the tool: how it is aimed, and what it does to monsters. How each one flies is in its own file.

use super::tuning::*;
use super::{Act, Charm, Event, Point, TickContext};
use crate::Side;
use crate::tools::{Hit, Missile, MissileTick, Touch};

/// A tool is aimed at a monster if their ways, each a tile long, agree by this much: within 40 degrees.
const IN_SIGHT: i32 = TILE / 4 * TILE / 4 * 12;

impl TickContext<'_> {
    /// Throws the tool, if its button has been pressed and it is ready.
    pub(super) fn throw(&mut self) {
        let hero = &mut self.state.hero;
        let is_able = hero.dodge == 0 && hero.reeling == 0 && hero.swing <= SWING - SWING_CUTS && hero.tool_rest == 0;
        if !is_able || self.state.missile.is_some() || std::mem::take(&mut hero.tool_press) == 0 {
            return;
        }
        let (hero, Some(tool)) = (self.state.hero, self.state.tool()) else { return };
        let facing = Point::along(hero.facing, TILE);
        let in_sight = |way: &Point| {
            let unit = way.scaled(TILE);
            unit.x * facing.x + unit.y * facing.y > IN_SIGHT && way.length() <= tool.range()
        };
        let ways = self.state.monsters.iter().map(|monster| monster.at - hero.at);
        let missile = match ways.filter(in_sight).min_by_key(|way| way.length()) {
            Some(way) => Missile::at_monster(tool, hero.at, way),
            None => Missile::along(tool, self.room, hero.at.cell(), Side::towards(hero.facing)),
        };
        (self.state.missile, self.state.hero.swing) = (Some(missile), 0);
        self.sound(hero.at, tool.sound());
    }

    /// One tick of the tool's flight. Returns what it does to the devices.
    pub(super) fn move_missile(&mut self) -> Option<Hit> {
        let mut missile = self.state.missile?;
        let is_free = |cell| self.dungeon.is_free(self.state, cell);
        let MissileTick { hit, touch, hero, sound, is_over } = missile.fly(self.room, self.state.hero.at, &is_free);
        self.state.hero.at = hero;
        if let Some(sound) = sound {
            self.sound(missile.at, sound);
        }
        let is_stopped = touch.is_some_and(|touch| self.touch(&missile, touch));
        self.state.missile = (!is_over && !is_stopped).then_some(missile);
        if self.state.missile.is_none() {
            self.state.hero.tool_rest = TOOL_REST;
        }
        hit
    }

    /// Dazes and wounds what the tool touches. Says whether that ends its flight.
    fn touch(&mut self, missile: &Missile, Touch { half, damage, draws }: Touch) -> bool {
        let (has_knack, mut has_met) = (self.state.wears(Charm::Knack), false);
        self.state.bolts.retain(|bolt| !missile.at.within(bolt.at, half));
        for index in 0..self.state.monsters.len() {
            let monster = &mut self.state.monsters[index];
            if !missile.at.within(monster.at, half + monster.half()) || (draws && has_met) {
                continue;
            }
            has_met = true;
            let dazes = !monster.is_wary() && monster.weakness.is_none_or(|weakness| weakness == missile.tool);
            if dazes {
                let might = u16::from(monster.rank);
                let (daze, wariness) = match monster.is_boss() {
                    true => (BOSS_DAZE - DAZE_A_MIGHT * might, BOSS_WARINESS + WARINESS_A_MIGHT * might),
                    false => (DAZE, WARINESS),
                };
                monster.dazed = if has_knack { daze * 3 / 2 } else { daze };
                monster.wary = monster.dazed + wariness;
                monster.begin(Act::Recovering);
                // It is ready to go on as soon as the daze is over.
                monster.timer = u16::MAX;
            }
            let (at, damage) = (monster.at, damage + i32::from(has_knack));
            if damage > 0 && monster.reeling == 0 && (dazes || !monster.is_shelled()) {
                self.wound(index, damage, if draws { self.state.hero.at - at } else { at - missile.at });
            } else if !dazes && draws {
                self.events.push(Event::Parried(missile.at));
            }
            if dazes {
                self.sound(at, "daze");
            }
        }
        self.bury();
        has_met && draws
    }
}
