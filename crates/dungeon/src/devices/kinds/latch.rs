//! A bar across a door, which the hero lifts from this side. The door is then a short cut, both ways.

use super::prelude::*;

const FACTS: Facts =
    Facts::new("latch", "Walk up to a barred door to open a short cut", b't', &["door.latch"], &["seal.open"]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Latch {}

impl Latch {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for Latch {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, Ground)> {
        vec![(HERE, Ground::Doorway)]
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        now.once(now.is_solved && hero.touches(HERE), Effect::Open, "seal.open")
    }

    fn bearing(&self) -> Bearing {
        Bearing::Seals(Sealing { seal: Seal::ThisSide, is_hidden: false })
    }

    fn task(&self, now: Now) -> Option<Task> {
        (!now.is_spent).then_some(Task::Touch(HERE))
    }

    fn pieces(&self, now: Now) -> Vec<Piece> {
        now.until_open("door.latch")
    }
}
