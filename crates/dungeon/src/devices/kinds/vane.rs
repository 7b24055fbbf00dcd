//! A door that is worked by a vane, which stands elsewhere in the room. The boomerang turns it.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "vane",
    "A boomerang could turn that vane",
    b'E',
    &["door.vane", "clue.vane", "vane"],
    &["seal.open", "secret"],
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Vane {
    /// Where the vane stands, from the doorway.
    pub across: i32,
    pub down: i32,
    /// Whether the door looks like wall, but for a clue.
    #[serde(default)]
    pub hidden: bool,
}

impl Vane {
    pub(crate) const EXAMPLE: Self = Self { across: 2, down: 2, hidden: false };
    const FRAMES: u32 = 4;

    fn foot(self) -> Cell {
        Cell::new(self.across, self.down)
    }
}

impl Behaviour for Vane {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("across", &mut self.across, -40..=40), Parameter::new("down", &mut self.down, -40..=40)]
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        vec![(HERE, RequiredTile::Doorway), (self.foot(), RequiredTile::Plinth)]
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.opens(hero.hits(Tool::Boomerang, self.foot()), self.hidden)
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Seals(Sealing { seal: Seal::Tool(Tool::Boomerang), is_hidden: self.hidden })
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        (!now.is_spent).then_some(Task::Hit(self.foot()))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        let mut sprites = now.until_open(if self.hidden { "clue.vane" } else { "door.vane" });
        sprites.push(RoomSprite::standing(
            "vane",
            if now.is_spent { now.frame(8, Self::FRAMES) } else { 0 },
            self.foot(),
        ));
        sprites
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        (!now.is_spent).then(|| "A boomerang would turn the vane, and open up".to_owned())
    }
}
