//! What the monsters among the devices have in common: they are plain or elite, and easing makes them plain, and then
//! takes them away.

/// The sprites that a fighter of this name needs, and any more.
macro_rules! poses {
    ($($name:literal),*) => {
        &[$(concat!($name, ".move"), concat!($name, ".windup"), concat!($name, ".attack"), concat!($name, ".dazed"),)*]
    };
}

/// Declares a monster's device from its facts, its breed, and the challenge of a plain one.
macro_rules! foe {
    ($name:ident, $facts:ident, $breed:ident, $challenge:expr) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(crate) struct $name {
            #[serde(default)]
            pub elite: bool,
        }

        impl $name {
            pub(crate) const EXAMPLE: Self = Self { elite: true };
        }

        impl Behaviour for $name {
            fn facts(&self) -> &'static Facts {
                &$facts
            }

            fn variants(&self) -> Vec<(&'static str, Mechanism)> {
                vec![("plain", Self { elite: false }.into()), ("elite", Self { elite: true }.into())]
            }

            fn cells(&self) -> Vec<(Cell, RequiredTile)> {
                vec![(HERE, RequiredTile::Floor)]
            }

            fn route_effect(&self) -> RouteEffect {
                RouteEffect::None
            }

            fn spawn(&self) -> Option<Spawn> {
                Some(Spawn { breed: &$breed, rank: self.elite.into(), weakness: None })
            }

            fn challenge(&self) -> f64 {
                $challenge + if self.elite { crate::challenge::ELITE } else { 0.0 }
            }

            fn ease(&mut self) -> Option<GentlerStep> {
                Some(match std::mem::take(&mut self.elite) {
                    true => GentlerStep { words: "That monster is slower now.", is_removed: false },
                    false => GentlerStep { words: "That monster is gone now.", is_removed: true },
                })
            }
        }
    };
}

pub(super) use foe;
pub(super) use poses;
