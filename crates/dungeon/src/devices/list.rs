//! Turns the list of devices into one type that can be any of them.

macro_rules! devices {
    ($($name:ident,)*) => {
        /// A device of any kind, but for its place. The names of the variants are those in files.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[serde(rename = "DeviceKind")]
        pub(crate) enum Mechanism {
            $($name(kinds::$name),)*
        }

        $(impl From<kinds::$name> for Mechanism {
            fn from(own: kinds::$name) -> Self {
                Self::$name(own)
            }
        })*

        impl Mechanism {
            /// A plain one of each kind.
            const EXAMPLES: &[Self] = &[$(Self::$name(kinds::$name::EXAMPLE),)*];

            fn behaviour(&self) -> &dyn behaviour::Behaviour {
                match self {
                    $(Self::$name(own) => own,)*
                }
            }

            fn behaviour_mut(&mut self) -> &mut dyn behaviour::Behaviour {
                match self {
                    $(Self::$name(own) => own,)*
                }
            }
        }
    };
}

pub(super) use devices;
