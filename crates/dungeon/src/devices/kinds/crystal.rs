//! A crystal. A blow of the sword on it turns day to night, or night to day, for every shutter in the dungeon.

use super::prelude::*;

const FACTS: Facts =
    Facts::new("crystal", "Strike a crystal to swap sun and moon doors", b'c', &["crystal"], &["crystal.turn"]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Crystal {}

impl Crystal {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for Crystal {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Plinth)]
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.once(now.is_solved && hero.strikes(HERE), Effect::TurnCrystals, "crystal.turn")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Crystal
    }

    fn sight(&self, _: DeviceMoment) -> Option<MapSymbol> {
        Some(MapSymbol::Crystal)
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        vec![RoomSprite::standing("crystal", now.night.into(), HERE)]
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        let (open, other) = if now.night { ("Moon", "sun") } else { ("Sun", "moon") };
        now.is_solved.then(|| format!("{open} doors are open. Strike for the {other}'s"))
    }
}
