//! A bar across a door, which the hero lifts from this side. The door is then a short cut, both ways.

use super::prelude::*;

const FACTS: Facts =
    Facts::new("latch", "Walk up to a barred door to open a short cut", b't', &["door.latch"], &["seal.open"]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Latch {}

impl Latch {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for Latch {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Doorway)]
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.once(now.is_solved && hero.touches(HERE), Effect::Open, "seal.open")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Seals(Sealing { seal: Seal::ThisSide, is_hidden: false })
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        (!now.is_spent).then_some(Task::Touch(HERE))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        now.until_open("door.latch")
    }
}
