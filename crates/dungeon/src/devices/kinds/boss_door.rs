//! The boss's door, which opens to the great key.

use super::prelude::*;

const FACTS: Facts =
    Facts::new("boss_door", "The boss waits behind the horned door", b'V', &["door.boss"], &["unlock"]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BossDoor {}

impl BossDoor {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for BossDoor {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Doorway)]
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.once(now.is_solved && now.has_boss_key && hero.touches(HERE), Effect::Open, "unlock")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Seals(Sealing { seal: Seal::BossKey, is_hidden: false })
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        (!now.is_spent).then_some(Task::Touch(HERE))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        now.until_open("door.boss")
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        (!now.has_boss_key).then(|| "This door needs the great key".to_owned())
    }
}
