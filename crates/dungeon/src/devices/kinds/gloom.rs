//! Gloom: the room is dark, but for what is near the hero, until it is solved. Warnings and shots are always seen.

use super::prelude::*;

const FACTS: Facts = Facts::new("gloom", "Clear this room, and its torches will light", b'k', &[], &[]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Gloom {}

impl Gloom {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for Gloom {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Any)]
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::None
    }

    fn darkens(&self) -> bool {
        true
    }
}
