//! A fountain: a landmark that fills a hurt hero's hearts, once.

use super::monument::footprint;
use super::prelude::*;

const FACTS: Facts = Facts::new("fountain", "A fountain heals you, once", b'E', &["fountain"], &["fountain.heal"]);
const FRAMES: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Fountain {}

impl Fountain {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for Fountain {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        footprint()
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        let drinks = hero.is_hurt && Cell::new(-1, -1).block(3, 2).any(|cell| hero.touches(cell));
        now.once(drinks, Effect::Heal, "fountain.heal")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::None
    }

    fn sight(&self, _: DeviceMoment) -> Option<MapSymbol> {
        Some(MapSymbol::Landmark)
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        vec![RoomSprite::standing("fountain", if now.is_spent { 0 } else { now.frame(4, FRAMES) }, HERE)]
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        Some(
            if now.is_spent {
                "The fountain has healed you, and is spent"
            } else {
                "Touch the fountain when you are hurt"
            }
            .to_owned(),
        )
    }
}
