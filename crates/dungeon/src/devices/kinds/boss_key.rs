//! The key to the boss's door. It appears once its room is solved, and is never used up.

use super::prelude::*;

const FACTS: Facts =
    Facts::new("boss_key", "The great key opens the boss's door", b'V', &["pedestal", "boss.key"], &["tool.take"]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BossKey {}

impl BossKey {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for BossKey {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Floor)]
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.once(now.is_solved && hero.touches(HERE), Effect::Give, "tool.take")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Gives(Prize::BossKey)
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        (!now.is_spent).then_some(Task::Touch(HERE))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        now.on_offer("boss.key")
    }
}
