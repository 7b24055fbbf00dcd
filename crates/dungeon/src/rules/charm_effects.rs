//! What each charm does in a fight.

use super::tuning::*;
use super::{Charm, Point, State, TickContext};

/// What the long blade adds to the sword's reach, and to half its width.
const LONGER: i32 = 5 * PIXEL;
/// Thorns wound all that are this near, by so much.
const THORN_REACH: i32 = 3 * TILE;
const THORN_DAMAGE: i32 = 2;
/// So many monsters beaten heal a heart.
const LEECH_TALLY: u8 = 5;

impl State {
    pub(super) fn wears(&self, charm: Charm) -> bool {
        self.charms().contains(&charm)
    }

    /// The middle of the box in which the sword meets monsters and bolts, and half its side.
    pub(super) fn blade(&self) -> (Point, i32) {
        let more = if self.wears(Charm::Reach) { LONGER } else { 0 };
        let (reach, half) = (SWORD_REACH + more, SWORD_HALF + more);
        match self.wears(Charm::Whirl) {
            true => (self.hero.at, reach + half),
            false => (self.hero.at + Point::along(self.hero.facing, reach), half),
        }
    }

    pub(super) fn sword_damage(&self) -> i32 {
        1 + i32::from(self.hero.hearts == self.hero.most_hearts && self.wears(Charm::Pride))
    }

    pub(super) fn dodge_rest(&self) -> u8 {
        if self.wears(Charm::Feather) { DODGE_REST / 2 } else { DODGE_REST }
    }

    /// Says whether a charm saves the last heart, which it does once in a room.
    pub(super) fn spare(&mut self) -> bool {
        self.wears(Charm::Ember) && !std::mem::replace(&mut self.was_spared, true)
    }
}

impl TickContext<'_> {
    /// A bolt of this monster's has been cut.
    pub(super) fn echo(&mut self, owner: u8) {
        if self.state.wears(Charm::Echo) {
            self.wound_all(1, |id, _| id == owner);
        }
    }

    /// One tick of a dodge, if the hero is in one.
    pub(super) fn slice(&mut self) {
        if self.state.hero.dodge > 0 && self.state.wears(Charm::Razor) {
            self.wound_all(1, |_, gap| gap < HALF);
        }
    }

    /// The hero has been hurt.
    pub(super) fn prick(&mut self) {
        if self.state.wears(Charm::Thorn) {
            self.wound_all(THORN_DAMAGE, |_, gap| gap < THORN_REACH);
        }
    }

    /// A monster has been beaten.
    pub(super) fn leech(&mut self) {
        if self.state.wears(Charm::Leech) {
            let state = &mut *self.state;
            state.tally = (state.tally + 1) % LEECH_TALLY;
            if state.tally == 0 && state.hero.hearts < state.hero.most_hearts {
                state.hero.hearts += 1;
                self.sound(self.state.hero.at, "fountain.heal");
            }
        }
    }

    /// Wounds each monster that passes a test of its id and of how far it is from the hero, through any armour.
    fn wound_all(&mut self, damage: i32, is_struck: impl Fn(u8, i32) -> bool) {
        for index in 0..self.state.monsters.len() {
            let monster = self.state.monsters[index];
            let away = monster.at - self.state.hero.at;
            if monster.reeling == 0 && is_struck(monster.id, away.length() - monster.half()) {
                self.wound(index, damage, away);
            }
        }
        self.bury();
    }
}
