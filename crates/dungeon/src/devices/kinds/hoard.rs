//! A hoard: the chest of a secret room. A complete run opens every one.

use super::prelude::*;
use crate::Loot;

const FACTS: Facts = Facts::new("hoard", "You have found a secret", b'p', &["hoard"], &["secret"]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Hoard {
    pub loot: Loot,
}

impl Hoard {
    pub(crate) const EXAMPLE: Self = Self { loot: Loot::Vessel };
}

impl Behaviour for Hoard {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn variants(&self) -> Vec<(&'static str, Mechanism)> {
        let loots = [("heart", Loot::Vessel), ("gold", Loot::Gold(20)), ("card", Loot::Card(crate::Card::Ward))];
        loots.map(|(name, loot)| (name, Self { loot }.into())).into()
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Floor)]
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.once(now.is_solved && hero.touches(HERE), Effect::Loot(self.loot), "secret")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Gives(Prize::Secret)
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        (!now.is_spent).then_some(Task::Touch(HERE))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        Vec::from_iter(now.is_solved.then(|| RoomSprite::standing("hoard", now.is_spent.into(), HERE)))
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        let held = match self.loot {
            Loot::Vessel => "one more heart",
            Loot::Potion => "a potion",
            Loot::Card(_) => "a battle card",
            Loot::Gold(_) => "a heap of gold",
        };
        now.is_spent.then(|| format!("The hoard held {held}"))
    }
}
