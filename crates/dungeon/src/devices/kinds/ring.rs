//! A stone with an iron ring, in a doorway. The grapple pulls it out.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "ring",
    "A grapple could pull out a stone by its ring",
    b'E',
    &["door.ring", "clue.ring"],
    &["seal.open", "secret"],
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Ring {
    /// Whether the door looks like wall, but for a clue.
    #[serde(default)]
    pub hidden: bool,
}

impl Ring {
    pub(crate) const EXAMPLE: Self = Self { hidden: false };
}

impl Behaviour for Ring {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Doorway)]
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.opens(hero.hits(Tool::Grapple, HERE), self.hidden)
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Seals(Sealing { seal: Seal::Tool(Tool::Grapple), is_hidden: self.hidden })
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        (!now.is_spent).then_some(Task::Hit(HERE))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        now.until_open(if self.hidden { "clue.ring" } else { "door.ring" })
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        (!now.is_spent).then(|| "A loose stone, with a ring for a grapple".to_owned())
    }
}
