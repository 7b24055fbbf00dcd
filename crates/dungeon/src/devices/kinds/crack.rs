//! Cracked stone in a doorway. A bomb clears it.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "crack",
    "Cracked stone gives way to a bomb",
    b'E',
    &["door.crack", "clue.crack"],
    &["seal.open", "secret"],
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Crack {
    /// Whether the door looks like wall, but for a clue.
    #[serde(default)]
    pub hidden: bool,
}

impl Crack {
    pub(crate) const EXAMPLE: Self = Self { hidden: false };
}

impl Behaviour for Crack {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Doorway)]
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.opens(hero.hits(Tool::Bombs, HERE), self.hidden)
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Seals(Sealing { seal: Seal::Tool(Tool::Bombs), is_hidden: self.hidden })
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        (!now.is_spent).then_some(Task::Hit(HERE))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        now.until_open(if self.hidden { "clue.crack" } else { "door.crack" })
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        (!now.is_spent).then(|| "Cracked stone. A blast would clear it".to_owned())
    }
}
