//! What makes a level a place. It is only for the eye: no rule, solver or measure looks at it.

use serde::{Deserialize, Serialize};

use crate::Cell;

/// The most cells that a level's scenery can name.
pub(super) const MOST_SCENERY: usize = 5_000;

/// A level's light and weather, its indoor places, and what is to be seen in it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scenery {
    /// The time of day.
    pub light: Light,
    /// What falls or drifts out of doors.
    pub weather: Weather,
    /// Night falls as the hero comes by this cell.
    pub nightfall: Option<Cell>,
    /// Rectangles that have a back wall in place of the sky, each by its top left cell and its bottom right.
    pub indoors: Vec<(Cell, Cell)>,
    /// Each stands in its cell, behind all that is in play.
    pub sights: Vec<(Cell, Sight)>,
}

/// A time of day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub enum Light {
    #[default]
    Day,
    Dawn,
    Dusk,
    Night,
}

/// What is in the air.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub enum Weather {
    #[default]
    Clear,
    Rain,
    Snow,
    Mist,
    Leaves,
    Embers,
    Fireflies,
    Meteors,
}

/// A thing to be seen: a landmark, a signpost, a post that marks a beat, or a guest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub enum Sight {
    Windmill,
    Oak,
    Stones,
    Lighthouse,
    Wreck,
    Treehouse,
    Toadstool,
    Crystal,
    Ribs,
    Boiler,
    Clock,
    Statue,
    Organ,
    Harp,
    SignLeft,
    SignRight,
    SignUp,
    SignDown,
    BeatPost,
    Guest,
}

impl Light {
    /// Every one.
    pub const ALL: [Self; 4] = [Self::Day, Self::Dawn, Self::Dusk, Self::Night];
}

impl Weather {
    /// Every one.
    pub const ALL: [Self; 8] =
        [Self::Clear, Self::Rain, Self::Snow, Self::Mist, Self::Leaves, Self::Embers, Self::Fireflies, Self::Meteors];
}

impl Sight {
    /// Its name in the art and in diagrams.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Whether it is one of the large ones.
    pub fn is_a_landmark(self) -> bool {
        !matches!(self, Self::SignLeft | Self::SignRight | Self::SignUp | Self::SignDown | Self::BeatPost | Self::Guest)
    }

    /// The same with left and right swapped.
    #[must_use]
    pub fn mirrored(self) -> Self {
        match self {
            Self::SignLeft => Self::SignRight,
            Self::SignRight => Self::SignLeft,
            other => other,
        }
    }
}

impl Scenery {
    /// Whether it is that of a level which names none.
    pub fn is_plain(&self) -> bool {
        *self == Self::default()
    }

    /// Whether a cell has a back wall.
    pub fn is_indoors(&self, at: Cell) -> bool {
        self.indoors
            .iter()
            .any(|(first, last)| (first.x..=last.x).contains(&at.x) && (first.y..=last.y).contains(&at.y))
    }

    /// Every cell that it names.
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        let corners = self.indoors.iter().flat_map(|&(first, last)| [first, last]);
        corners.chain(self.sights.iter().map(|sight| sight.0)).chain(self.nightfall)
    }

    /// The same with each of its cells moved.
    #[must_use]
    pub fn moved(&self, place: impl Fn(Cell) -> Cell) -> Self {
        let rectangle = |&(first, last): &(Cell, Cell)| {
            let (one, other) = (place(first), place(last));
            (Cell::new(one.x.min(other.x), one.y.min(other.y)), Cell::new(one.x.max(other.x), one.y.max(other.y)))
        };
        Self {
            nightfall: self.nightfall.map(&place),
            indoors: self.indoors.iter().map(rectangle).collect(),
            sights: self.sights.iter().map(|&(at, sight)| (place(at), sight)).collect(),
            ..*self
        }
    }
}
