//! Ivy over a hidden door. The sword cuts it.

use super::prelude::*;

const FACTS: Facts = Facts::new("ivy", "Look closely at the walls: some hide a door", b'G', &["clue.ivy"], &["secret"]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Ivy {}

impl Ivy {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for Ivy {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Doorway)]
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.once(hero.strikes(HERE), Effect::Open, "secret")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Seals(Sealing { seal: Seal::ThisSide, is_hidden: true })
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        (!now.is_spent).then_some(Task::Strike(HERE))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        now.until_open("clue.ivy")
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        (!now.is_spent).then(|| "A draught stirs the ivy".to_owned())
    }
}
