//! Leaving a dungeon half done, and coming back to it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::State;
use super::state::{LastingState, RespawnPoint};
use super::tuning::{MAX_CARDS, MAX_HEARTS};
use crate::{Charm, Dungeon};

/// All of a state that outlasts a room: what was opened, beaten, taken and found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bookmark {
    hearts: u8,
    most_hearts: u8,
    keys: u8,
    gold: u32,
    #[serde(rename = "refuge")]
    respawn_point: RespawnPoint,
    #[serde(rename = "ledger")]
    lasting: LastingState,
}

impl State {
    /// Marks how far the hero has got.
    pub fn bookmark(&self) -> Bookmark {
        let Self { hero, keys, gold, respawn_point, .. } = *self;
        Bookmark {
            hearts: if hero.hearts == 0 { hero.most_hearts } else { hero.hearts },
            most_hearts: hero.most_hearts,
            keys: u8::try_from(keys).unwrap_or(u8::MAX),
            gold,
            respawn_point,
            lasting: LastingState::clone(&self.lasting),
        }
    }

    /// Gives the hero more hearts, as far as there is room for them.
    pub fn add_hearts(&mut self, count: u8) {
        self.hero.most_hearts = self.hero.most_hearts.saturating_add(count).min(MAX_HEARTS);
        self.hero.hearts = self.hero.most_hearts;
    }

    /// Gives the hero a charm from elsewhere.
    pub fn add_charm(&mut self, charm: Charm) {
        self.write().charms.push(charm);
    }
}

impl Dungeon {
    /// Goes on from a bookmark, in the last safe room. None if it cannot be one of this dungeon's.
    pub fn resume(&self, bookmark: &Bookmark) -> Option<State> {
        let Bookmark { hearts, most_hearts, keys, gold, respawn_point, ref lasting } = *bookmark;
        let rooms = [lasting.visited.len(), lasting.solved.len(), lasting.gone.len(), lasting.spent.len()];
        let has_its_door =
            || respawn_point.door.is_none_or(|door| self.doorways(respawn_point.room).iter().any(|way| way.0 == door));
        let fits = rooms == [self.rooms().len(); 4]
            && lasting.unlocked.len() == self.doors().len()
            && respawn_point.room < self.rooms().len()
            && has_its_door()
            && (1..=most_hearts).contains(&hearts)
            && most_hearts <= MAX_HEARTS
            && lasting.cards.len() <= MAX_CARDS;
        fits.then(|| {
            let mut left =
                State { keys: keys.into(), gold, respawn_point, lasting: Arc::new(lasting.clone()), ..self.start() };
            left.hero.most_hearts = most_hearts;
            let mut state = self.respawn(&left);
            state.hero.hearts = hearts;
            state
        })
    }
}
