//! Turns the list of devices into one type that can be any of them.

macro_rules! devices {
    ($($name:ident: $own:ty,)*) => {
        /// A device of any kind, but for its place. The names of the variants are those in files.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        #[serde(rename = "DeviceKind")]
        pub(crate) enum Mechanism {
            $($name($own),)*
        }

        $(impl From<$own> for Mechanism {
            fn from(own: $own) -> Self {
                Self::$name(own)
            }
        })*

        impl Mechanism {
            /// A plain one of each kind.
            const EXAMPLES: &[Self] = &[$(Self::$name(<$own>::EXAMPLE),)*];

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

            pub(crate) fn repertoire(&self) -> &dyn repertoire::Repertoire {
                match self {
                    $(Self::$name(own) => own,)*
                }
            }
        }
    };
}

pub(super) use devices;
