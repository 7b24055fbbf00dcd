//! What a dungeon has left to give.

use super::tuning::{BOSS_GOLD, ELITE_GOLD, MONSTER_GOLD};
use super::{Monster, State};
use crate::devices::{Prize, RouteEffect};
use crate::{Dungeon, Kind, Loot};

impl Monster {
    /// The gold that it drops.
    pub(super) fn bounty(&self) -> u8 {
        match self.kind() {
            Kind::Boss { .. } if self.is_lesser() => BOSS_GOLD / 2,
            Kind::Boss { .. } => BOSS_GOLD,
            Kind::Monster { elite: true, .. } => ELITE_GOLD,
            _ => MONSTER_GOLD,
        }
    }
}

impl Dungeon {
    /// The gold that is still in pots and chests, on the floor, and on monsters.
    pub fn gold_left(&self, state: &State) -> u32 {
        let mut left = 0;
        for (index, room) in self.rooms().iter().enumerate() {
            for (_, thing) in room.things.iter().enumerate().filter(|&(thing, _)| !state.is_gone(index, thing)) {
                if let Kind::Pot { gold } | Kind::Chest(Loot::Gold(gold)) | Kind::Loot(Loot::Gold(gold)) = thing.kind {
                    left += u32::from(gold);
                }
            }
            if !state.has_solved(index) {
                left += Monster::all_in(room).iter().map(|monster| u32::from(monster.bounty())).sum::<u32>();
            }
        }
        left
    }

    /// How many hoards the hero has opened, of its [secrets](Self::secrets).
    pub fn secrets_found(&self, state: &State) -> usize {
        let is_opened = |room: usize| {
            let mut devices = self.rooms()[room].devices.iter().enumerate();
            devices.any(|(at, device)| {
                device.route_effect() == RouteEffect::Gives(Prize::Secret) && state.is_spent(room, at)
            })
        };
        (0..self.rooms().len()).filter(|&room| is_opened(room)).count()
    }
}
