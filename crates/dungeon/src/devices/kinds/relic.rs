//! A dungeon's tool, waiting to be found. It appears once its room is solved.

use super::prelude::*;

const SPRITES: &[&str] = &["pedestal", "tool.bombs", "tool.boomerang", "tool.grapple"];
const FACTS: Facts = Facts::new("relic", "This dungeon's tool waits on the pedestal", b'E', SPRITES, &["tool.take"]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Relic {
    pub tool: Tool,
}

impl Relic {
    pub(crate) const EXAMPLE: Self = Self { tool: Tool::Bombs };
}

impl Behaviour for Relic {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn variants(&self) -> Vec<(&'static str, Mechanism)> {
        Tool::ALL.iter().map(|&tool| (tool.name(), Self { tool }.into())).collect()
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Floor)]
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.once(now.is_solved && hero.touches(HERE), Effect::Give, "tool.take")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Gives(Prize::Tool(self.tool))
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        (!now.is_spent).then_some(Task::Touch(HERE))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        now.on_offer(self.tool.sprite())
    }
}
