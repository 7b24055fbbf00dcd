//! Turns the list of moves into one type that can be any of them.

macro_rules! moves {
    ($($(#[$about:meta])* $name:ident: $own:expr,)*) => {
        /// One of the hero's moves. The names of the variants are those in files.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
        pub enum Move {
            $($(#[$about])* $name,)*
        }

        impl Move {
            /// Every move.
            pub const ALL: &[Self] = &[$(Self::$name,)*];

            fn technique(self) -> &'static dyn technique::Technique {
                match self {
                    $(Self::$name => &$own,)*
                }
            }
        }
    };
}

pub(super) use moves;
