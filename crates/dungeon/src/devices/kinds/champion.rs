//! What the bosses have in common: a might that is their challenge, and a shell that opens while they rest, or when one
//! tool dazes them.

use super::prelude::*;

/// A boss has so much health more than the Maestro, since a daze lets many blows land.
const STOUTNESS: i32 = 8;

/// A boss's traits, with an attack that lasts so many ticks at most.
pub(super) fn stout(might: u8, ticks: u16) -> Traits {
    let plain = boss_traits(might);
    Traits { health: plain.health + STOUTNESS, attack: (ticks, plain.attack.1), ..plain }
}

/// Takes one from a might, if there is more.
pub(super) fn weakened(might: &mut i32) -> Option<GentlerStep> {
    (*might > 1).then(|| {
        *might -= 1;
        GentlerStep { words: "The boss is weaker now.", is_removed: false }
    })
}

/// Declares a boss's device from its facts and its breed.
macro_rules! champion {
    ($name:ident, $facts:ident, $breed:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(crate) struct $name {
            pub might: i32,
            /// The tool that dazes it. With none, it is a lesser boss, whom any tool dazes.
            #[serde(default)]
            pub weakness: Option<Tool>,
        }

        impl $name {
            pub(crate) const EXAMPLE: Self = Self { might: 4, weakness: None };
        }

        impl Behaviour for $name {
            fn facts(&self) -> &'static Facts {
                &$facts
            }

            fn parameters(&mut self) -> Vec<Parameter<'_>> {
                vec![Parameter::new("might", &mut self.might, 1..=12)]
            }

            fn variants(&self) -> Vec<(&'static str, Mechanism)> {
                let great = Tool::ALL.iter().map(|&tool| (tool.name(), Self { weakness: Some(tool), ..*self }.into()));
                [("lesser", Self { weakness: None, ..*self }.into())].into_iter().chain(great).collect()
            }

            fn cells(&self) -> Vec<(Cell, RequiredTile)> {
                vec![(HERE, RequiredTile::Floor)]
            }

            fn route_effect(&self) -> RouteEffect {
                RouteEffect::None
            }

            fn spawn(&self) -> Option<Spawn> {
                Some(Spawn { breed: &$breed, rank: self.might as u8, weakness: self.weakness })
            }

            fn challenge(&self) -> f64 {
                self.might.into()
            }

            fn ease(&mut self) -> Option<GentlerStep> {
                super::champion::weakened(&mut self.might)
            }
        }
    };
}

pub(super) use champion;
