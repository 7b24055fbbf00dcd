//! Turns the list of devices into one type that can be any of them.

macro_rules! devices {
    ($($name:ident: $own:ty,)*) => {
        /// A device of any kind, but for its place. The names of the variants are those in files.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
        #[serde(rename = "DeviceKind")]
        pub(crate) enum Mechanism {
            $($name($own),)*
        }

        impl Mechanism {
            /// A plain one of each kind.
            const EXAMPLES: &[Self] = &[$(Self::$name(<$own as figure::Figures>::EXAMPLE),)*];

            pub(crate) fn behaviour(&self) -> &dyn behaviour::Behaviour {
                match self {
                    $(Self::$name(own) => own,)*
                }
            }

            pub(crate) fn behaviour_mut(&mut self) -> &mut dyn behaviour::Behaviour {
                match self {
                    $(Self::$name(own) => own,)*
                }
            }

            /// A figure of this one's kind that shows it where it cannot hurt.
            pub(crate) fn rehearsal(&self) -> Figure<Self> {
                match self {
                    $(Self::$name(_) => <$own as figure::Figures>::rehearsal().map(Self::$name),)*
                }
            }

            /// A figure of this one's kind that crosses a void.
            pub(crate) fn crossing(&self, wish: Wish, dice: &mut upbeat_evolve::Dice) -> Figure<Self> {
                match self {
                    $(Self::$name(_) => <$own as figure::Figures>::crossing(wish, dice).map(Self::$name),)*
                }
            }
        }
    };
}

pub(super) use devices;
