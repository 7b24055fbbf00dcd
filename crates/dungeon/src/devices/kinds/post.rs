//! A post with an iron ring. The grapple draws the hero to the floor just before it, over any pit.

use super::prelude::*;

const FACTS: Facts = Facts::new("post", "A grapple could catch that post's ring", b't', &["post"], &["grapple.pull"]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Post {}

impl Post {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for Post {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Plinth)]
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Post
    }

    fn sprites(&self, _: DeviceMoment) -> Vec<RoomSprite> {
        vec![RoomSprite::standing("post", 0, HERE)]
    }
}
