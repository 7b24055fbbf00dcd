//! A shutter in a doorway, which is open by day or by night, as the crystals stand.

use super::prelude::*;

const FACTS: Facts =
    Facts::new("shutter", "A crystal swaps the sun and moon doors", b'c', &["door.sun", "door.moon"], &[]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Shutter {
    /// Whether it is open by night.
    pub moon: bool,
}

impl Shutter {
    pub(crate) const EXAMPLE: Self = Self { moon: true };
}

impl Behaviour for Shutter {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Doorway)]
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Seals(Sealing { seal: if self.moon { Seal::Moon } else { Seal::Sun }, is_hidden: false })
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        vec![RoomSprite::in_doorway(if self.moon { "door.moon" } else { "door.sun" }, (self.moon == now.night).into())]
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        (self.moon != now.night).then(|| "A crystal somewhere opens this door".to_owned())
    }
}
