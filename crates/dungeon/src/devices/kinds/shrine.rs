//! A shrine: three charms on pedestals. The hero takes the one that it strikes, and the others fade.

use super::prelude::*;
use crate::Charm;

const FACTS: Facts =
    Facts::new("shrine", "Read the three charms. Strike one to take it", b'E', SPRITES, &["charm.take"]);
const SPRITES: &[&str] = &[
    "pedestal",
    "charm.reach",
    "charm.whirl",
    "charm.echo",
    "charm.feather",
    "charm.razor",
    "charm.thorn",
    "charm.leech",
    "charm.ember",
    "charm.pride",
    "charm.knack",
];
const PLACES: [Cell; 3] = [Cell::new(-3, 0), HERE, Cell::new(3, 0)];
const CHARM_LIFT: i32 = 11;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Shrine {
    pub charms: [Charm; 3],
}

impl Shrine {
    pub(crate) const EXAMPLE: Self = Self { charms: [Charm::Reach, Charm::Echo, Charm::Ember] };

    fn offers(self, now: DeviceMoment) -> impl Iterator<Item = (Cell, Charm)> {
        PLACES.into_iter().zip(self.charms).filter(move |_| now.is_solved && !now.is_spent)
    }
}

impl Behaviour for Shrine {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        PLACES.map(|cell| (cell, RequiredTile::Plinth)).into()
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        let chosen = self.offers(now).find(|offer| hero.strikes(offer.0));
        chosen.map_or(now.unchanged(), |(_, charm)| now.once(true, Effect::Charm(charm), "charm.take"))
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::None
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        self.offers(now).next().map(|offer| Task::Strike(offer.0))
    }

    fn sight(&self, now: DeviceMoment) -> Option<MapSymbol> {
        (!now.is_spent).then_some(MapSymbol::Prize)
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        let charm =
            |(cell, charm): (Cell, Charm)| RoomSprite::standing(charm.sprite(), 0, cell).lifted(CHARM_LIFT + now.bob());
        PLACES
            .into_iter()
            .map(|cell| RoomSprite::standing("pedestal", 0, cell))
            .chain(self.offers(now).map(charm))
            .collect()
    }

    fn caption(&self, now: DeviceMoment, cell: Cell) -> Option<String> {
        self.offers(now).find(|offer| offer.0 == cell).map(|(_, charm)| charm.words().to_owned())
    }
}
