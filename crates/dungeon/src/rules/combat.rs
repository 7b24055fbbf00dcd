//! Blows given and taken, and battle cards.

use super::tuning::*;
use super::{Act, Event, Harm, Monster, Point, Spikes, Status, TickContext};
use crate::{Card, Kind, Species};

impl TickContext<'_> {
    /// The sword meets monsters, bolts, pots and chimes.
    pub(super) fn cut(&mut self) {
        let hero = self.state.hero;
        self.slice();
        if hero.swing <= SWING - SWING_CUTS {
            return;
        }
        let (blade, half) = self.state.blade();
        for index in 0..self.state.monsters.len() {
            let monster = self.state.monsters[index];
            if monster.reeling > 0 || !blade.within(monster.at, half + monster.half()) {
                continue;
            }
            let away = (monster.at - hero.at).scaled(TILE);
            let head_on = away.x * monster.facing.x + away.y * monster.facing.y < -HEAD_ON;
            let charging = monster.species() == Some(Species::Charger) && monster.act == Act::Attacking;
            if self.state.frozen == 0 && (monster.is_shelled() || head_on && (monster.is_guarding() || charging)) {
                let hero = &mut self.state.hero;
                (hero.knock, hero.reeling, hero.swing) = (away.scaled(-KNOCK / 2), KNOCK_TICKS, SWING - SWING_CUTS);
                self.events.push(Event::Parried(blade));
            } else {
                self.wound(index, self.state.sword_damage(), away);
            }
        }
        while let Some(index) = self.state.bolts.iter().position(|bolt| blade.within(bolt.at, half)) {
            let bolt = self.state.bolts.remove(index);
            self.events.push(Event::Parried(bolt.at));
            self.echo(bolt.owner);
        }
        self.bury();
        if hero.swing == SWING {
            self.cut_things(hero.at + Point::along(hero.facing, SWORD_REACH));
        }
    }

    /// A blow that lands, and throws its monster one way.
    pub(super) fn wound(&mut self, index: usize, damage: i32, away: Point) {
        let monster = &mut self.state.monsters[index];
        // A boss stands its ground, and so does any monster that has begun its attack: it must be dodged.
        let steady = monster.is_boss() || matches!(monster.act, Act::WindingUp | Act::Attacking);
        monster.knock = away.scaled(if steady { 0 } else { KNOCK });
        monster.reeling = match monster.is_boss() {
            true if monster.is_dazed() || monster.is_lesser() => DAZED_REELING,
            true => BOSS_REELING,
            false => KNOCK_TICKS,
        };
        if !steady && monster.act != Act::Recovering {
            monster.begin(Act::Moving);
        }
        let phase = monster.phase();
        monster.health -= damage;
        self.state.pause = HIT_PAUSE;
        self.events.push(Event::Hit(monster.at));
        self.events.extend((monster.is_boss() && monster.phase() > phase).then_some(Event::Enraged(monster.at)));
    }

    fn cut_things(&mut self, blade: Point) {
        let room = self.state.room;
        for (index, thing) in self.room.things.iter().enumerate() {
            let place = Point::middle_of(thing.at);
            match thing.kind {
                _ if !blade.within(place, SWORD_HALF + POT_HALF) || self.state.is_gone(room, index) => {}
                Kind::Pot { gold } => {
                    self.state.write().gone[room] |= 1 << index;
                    self.events.push(Event::Smashed(thing.at));
                    self.events.extend((gold > 0).then_some(Event::Spilled(place, gold)));
                }
                Kind::Chime { order } => {
                    let in_order = order <= self.state.rung;
                    self.state.rung = if in_order { self.state.rung.max(order.saturating_add(1)) } else { 0 };
                    self.events.push(Event::Rang(order, in_order));
                }
                _ => {}
            }
        }
    }

    /// Takes the beaten out of play. The boss takes its servants with it.
    pub(super) fn bury(&mut self) {
        let boss_fell = self.state.monsters.iter().any(|monster| monster.is_boss() && monster.health <= 0);
        let is_beaten = |monster: &mut Monster| monster.health <= 0 || (boss_fell && !monster.is_boss());
        for monster in self.state.monsters.extract_if(.., is_beaten).collect::<Vec<_>>() {
            self.events.push(Event::Beaten(monster));
            self.events.push(Event::Spilled(monster.at, monster.bounty()));
            self.leech();
            if !boss_fell {
                self.split(&monster);
            }
        }
    }

    /// A card is kept if there is no fight to spend it on.
    pub(super) fn play_card(&mut self) {
        if self.state.cards().is_empty() || self.state.monsters.is_empty() {
            return;
        }
        let card = self.state.write().cards.remove(0);
        self.events.push(Event::Played(card));
        match card {
            Card::Blast => self.state.monsters.iter_mut().for_each(|monster| monster.health -= BLAST_DAMAGE),
            Card::Freeze => self.state.frozen = FREEZE,
            Card::Ward => self.state.hero.ward = WARD,
        }
        self.state.bolts.clear();
        self.state.marks.clear();
        self.bury();
    }

    /// Attacks, bolts and traps meet the hero, and so does any blow from a device.
    pub(super) fn suffer(&mut self, blow: Option<(Point, Harm)>) {
        let (hero, state) = (self.state.hero, &mut *self.state);
        let is_flying = state.missile.is_some_and(|missile| missile.carries_hero());
        if hero.safety > 0 || hero.dodge > 0 || hero.ward > 0 || is_flying {
            return;
        }
        let mut attackers = state.monsters.iter().filter(|monster| monster.is_rushing() && state.frozen == 0);
        let attacker = attackers.find(|monster| hero.at.within(monster.at, monster.half() + HURT_HALF));
        let attacker = attacker.map(|monster| (monster.at, Harm::Monster(monster.id)));
        let bolt = state.bolts.iter().position(|bolt| hero.at.within(bolt.at, BOLT_HALF + HURT_HALF));
        let bolt = bolt.map(|index| state.bolts.remove(index));
        let bolt = bolt.map(|bolt| (hero.at - bolt.speed, Harm::Monster(bolt.owner)));
        let is_on_spikes = self.room.spikes(hero.at.cell(), state.clock) == Some(Spikes::Up);
        let Some((source, harm)) = attacker.or(bolt).or(blow).or(is_on_spikes.then_some((hero.at, Harm::Trap))) else {
            return;
        };
        state.harm = Some(harm);
        if hero.hearts > 1 || (self.room.calm < MERCIFUL && !state.spare()) {
            state.hero.hearts -= 1;
        }
        // A blow loosens the hero's hold on a grapple that is still on its way out.
        state.missile.take_if(|missile| missile.holds_hero());
        let hero = &mut state.hero;
        (hero.knock, hero.reeling, hero.safety, hero.swing) =
            ((hero.at - source).scaled(KNOCK), KNOCK_TICKS, SAFETY, 0);
        state.pause = HIT_PAUSE;
        self.events.push(Event::Hurt);
        if hero.hearts == 0 {
            state.status = Status::Dead;
            self.events.push(Event::Died);
        } else {
            self.prick();
        }
    }
}
