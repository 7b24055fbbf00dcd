//! The wrong side of a one-way door: the hero comes in by it, and can never leave by it.

use super::prelude::*;

const FACTS: Facts = Facts::new("valve", "Some doors go only one way", b'o', &["door.valve"], &[]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Valve {}

impl Valve {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for Valve {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Doorway)]
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Seals(Sealing { seal: Seal::OneWay, is_hidden: false })
    }

    fn sprites(&self, _: DeviceMoment) -> Vec<RoomSprite> {
        vec![RoomSprite::in_doorway("door.valve", 0)]
    }

    fn caption(&self, _: DeviceMoment, _: Cell) -> Option<String> {
        Some("This door only lets you in".to_owned())
    }
}
