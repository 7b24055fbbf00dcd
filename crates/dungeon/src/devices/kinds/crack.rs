//! Cracked stone in a doorway. A bomb clears it.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "crack",
    "Cracked stone gives way to a bomb",
    b'E',
    &["door.crack", "clue.crack"],
    &["seal.open", "secret"],
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Crack {
    /// Whether the door looks like wall, but for a clue.
    #[serde(default)]
    pub hidden: bool,
}

impl Crack {
    pub(crate) const EXAMPLE: Self = Self { hidden: false };
}

impl Behaviour for Crack {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, Ground)> {
        vec![(HERE, Ground::Doorway)]
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        now.opens(hero.hits(Tool::Bombs, HERE), self.hidden)
    }

    fn bearing(&self) -> Bearing {
        Bearing::Seals(Sealing { seal: Seal::Tool(Tool::Bombs), is_hidden: self.hidden })
    }

    fn task(&self, now: Now) -> Option<Task> {
        (!now.is_spent).then_some(Task::Hit(HERE))
    }

    fn pieces(&self, now: Now) -> Vec<Piece> {
        now.until_open(if self.hidden { "clue.crack" } else { "door.crack" })
    }

    fn caption(&self, now: Now, _: Cell) -> Option<String> {
        (!now.is_spent).then(|| "Cracked stone. A blast would clear it".to_owned())
    }
}
