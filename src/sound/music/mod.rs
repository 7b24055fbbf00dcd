//! The music. Each piece is a text in `assets/sound/music`, read as a `Sheet`. A seed arranges that into a `Score` of
//! notes, and the `Band` synthesises each note as its beat comes. So a tune starts at once, and takes any tempo.

mod band;
#[cfg(test)]
mod checks;
mod drums;
mod hall;
mod harmony;
mod instruments;
mod note;
mod ornaments;
mod score;
mod sheet;
mod voice;

pub use band::{Band, Direction};
pub use drums::Drum;
use instruments::Instrument;
pub use score::Score;

/// The first always plays, the second joins when a rhythm group begins, and the third as its challenge builds.
pub const LAYERS: usize = 3;
/// One more joins them in a full groove.
pub const LAYERS_IN_A_GROOVE: usize = LAYERS + 1;

macro_rules! pieces {
    ($($piece:ident $file:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Piece { $($piece,)* }

        impl Piece {
            #[cfg(test)]
            pub const ALL: &[Self] = &[$(Self::$piece,)*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$piece => $file,)* }
            }

            fn text(self) -> &'static str {
                match self { $(Self::$piece => include_str!(concat!("../../../assets/sound/music/", $file, ".txt")),)* }
            }
        }
    };
}

pieces! {
    Meadow "meadow",
    Treetops "treetops",
    Cave "cave",
    Pipeworks "pipeworks",
    Bridges "bridges",
    Fortress "fortress",
    Crypt "crypt",
    Grotto "grotto",
    Foundry "foundry",
    Boss "boss",
    Map "map",
    Ending "ending",
    Menu "menu",
}

/// A piece as one seed has it played; with none, as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tune {
    pub piece: Piece,
    pub seed: Option<u64>,
}

/// What a note is played on.
#[derive(Clone, Copy)]
pub enum Timbre {
    Pitched(&'static Instrument),
    Struck(&'static Drum),
}

impl Timbre {
    fn named(name: &str) -> Self {
        Drum::named(name).map_or_else(|| Self::Pitched(Instrument::named(name)), Self::Struck)
    }
}

impl From<upbeat_platformer::Theme> for Piece {
    fn from(theme: upbeat_platformer::Theme) -> Self {
        use upbeat_platformer::Theme;
        match theme {
            Theme::Meadow => Self::Meadow,
            Theme::Treetops => Self::Treetops,
            Theme::Cave => Self::Cave,
            Theme::Pipeworks => Self::Pipeworks,
            Theme::Bridges => Self::Bridges,
            Theme::Fortress => Self::Fortress,
        }
    }
}

impl From<upbeat_dungeon::Theme> for Piece {
    fn from(theme: upbeat_dungeon::Theme) -> Self {
        use upbeat_dungeon::Theme;
        match theme {
            Theme::Crypt => Self::Crypt,
            Theme::Grotto => Self::Grotto,
            Theme::Foundry => Self::Foundry,
        }
    }
}
