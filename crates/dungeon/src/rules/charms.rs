//! Charms, which change how the hero fights. They are chosen at shrines, and no proof may hold one.

use serde::{Deserialize, Serialize};

/// Something that changes how the hero fights, for the rest of the dungeon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Charm {
    Reach,
    Whirl,
    Echo,
    Feather,
    Razor,
    Thorn,
    Leech,
    Ember,
    Pride,
    Knack,
}

impl Charm {
    /// Every charm.
    pub const ALL: &[Self] = {
        use Charm::*;
        &[Reach, Whirl, Echo, Feather, Razor, Thorn, Leech, Ember, Pride, Knack]
    };

    /// Its name in the art.
    pub fn sprite(self) -> &'static str {
        self.card().0
    }

    /// Its name and its effect, in a player's words.
    pub fn words(self) -> &'static str {
        self.card().1
    }

    fn card(self) -> (&'static str, &'static str) {
        match self {
            Self::Reach => ("charm.reach", "Long Note: your sword reaches further"),
            Self::Whirl => ("charm.whirl", "Rondo: your sword cuts all round you"),
            Self::Echo => ("charm.echo", "Echo: a bolt that you cut wounds its shooter"),
            Self::Feather => ("charm.feather", "Quickstep: you can dodge again much sooner"),
            Self::Razor => ("charm.razor", "Glissando: dodge through a monster to wound it"),
            Self::Thorn => ("charm.thorn", "Discord: when you are hurt, so are all near you"),
            Self::Leech => ("charm.leech", "Refrain: every fifth monster beaten heals you"),
            Self::Ember => ("charm.ember", "Encore: you survive one fatal blow in each room"),
            Self::Pride => ("charm.pride", "Forte: double damage while your hearts are full"),
            Self::Knack => ("charm.knack", "Virtuoso: your tool wounds more and dazes longer"),
        }
    }
}
