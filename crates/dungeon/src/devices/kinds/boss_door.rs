//! The boss's door, which opens to the great key.

use super::prelude::*;

const FACTS: Facts =
    Facts::new("boss_door", "The boss waits behind the horned door", b'V', &["door.boss"], &["unlock"]);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BossDoor {}

impl BossDoor {
    pub(crate) const EXAMPLE: Self = Self {};
}

impl Behaviour for BossDoor {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn cells(&self) -> Vec<(Cell, Ground)> {
        vec![(HERE, Ground::Doorway)]
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        now.once(now.is_solved && now.has_boss_key && hero.touches(HERE), Effect::Open, "unlock")
    }

    fn bearing(&self) -> Bearing {
        Bearing::Seals(Sealing { seal: Seal::BossKey, is_hidden: false })
    }

    fn task(&self, now: Now) -> Option<Task> {
        (!now.is_spent).then_some(Task::Touch(HERE))
    }

    fn pieces(&self, now: Now) -> Vec<Piece> {
        now.until_open("door.boss")
    }

    fn caption(&self, now: Now, _: Cell) -> Option<String> {
        (!now.has_boss_key).then(|| "This door needs the great key".to_owned())
    }
}
