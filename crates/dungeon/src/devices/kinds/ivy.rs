//! Ivy over a hidden door. The sword cuts it.

use super::prelude::*;

const FACTS: Facts = Facts::new("ivy", "Look closely at the walls: some hide a door", b'G', &["clue.ivy"], &["secret"]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Ivy {}

impl Ivy {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for Ivy {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, Ground)> {
        vec![(HERE, Ground::Doorway)]
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        now.once(hero.strikes(HERE), Effect::Open, "secret")
    }

    fn bearing(&self) -> Bearing {
        Bearing::Seals(Sealing { seal: Seal::ThisSide, is_hidden: true })
    }

    fn task(&self, now: Now) -> Option<Task> {
        (!now.is_spent).then_some(Task::Strike(HERE))
    }

    fn pieces(&self, now: Now) -> Vec<Piece> {
        now.until_open("clue.ivy")
    }

    fn caption(&self, now: Now, _: Cell) -> Option<String> {
        (!now.is_spent).then(|| "A draught stirs the ivy".to_owned())
    }
}
