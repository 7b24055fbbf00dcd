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

    fn cells(&self) -> Vec<(Cell, Ground)> {
        vec![(HERE, Ground::Plinth)]
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        now.once(now.is_solved && hero.strikes(HERE), Effect::TurnCrystals, "crystal.turn")
    }

    fn bearing(&self) -> Bearing {
        Bearing::Crystal
    }

    fn sight(&self, _: Now) -> Option<Sight> {
        Some(Sight::Crystal)
    }

    fn pieces(&self, now: Now) -> Vec<Piece> {
        vec![Piece::standing("crystal", now.night.into(), HERE)]
    }

    fn caption(&self, now: Now, _: Cell) -> Option<String> {
        let (open, other) = if now.night { ("Moon", "sun") } else { ("Sun", "moon") };
        now.is_solved.then(|| format!("{open} doors are open. Strike for the {other}'s"))
    }
}
