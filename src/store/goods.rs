//! What the pedlar sells. Each is bought once, and lasts the whole journey.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Good {
    Stardust,
    Heart,
    Drum,
    Locket,
    SecondHeart,
    Trumpet,
}

/// How a good is shown and sold.
pub struct Label {
    pub name: &'static str,
    pub effect: &'static str,
    pub sprite: &'static str,
    /// In coins.
    pub price: u32,
    /// What must be bought before it.
    pub needs: Option<Good>,
}

impl Good {
    /// Cheapest first.
    pub const ALL: [Self; 6] =
        [Self::Stardust, Self::Heart, Self::Drum, Self::Locket, Self::SecondHeart, Self::Trumpet];

    pub fn label(self) -> Label {
        let (name, effect, sprite, price, needs) = match self {
            Self::Stardust => ("Stardust", "A trail of stars follows you", "good.sparkle", 50, None),
            Self::Heart => ("Stout heart", "One more heart in every dungeon", "good.heart", 120, None),
            Self::Drum => ("Big drum", "You begin every level big", "good.drum", 250, None),
            Self::Locket => ("Locket", "Wear a charm from your collection into dungeons", "good.locket", 350, None),
            Self::SecondHeart => ("Lion heart", "Another heart in every dungeon", "good.heart", 450, Some(Self::Heart)),
            Self::Trumpet => ("Hot trumpet", "You begin every level with fire", "good.trumpet", 600, Some(Self::Drum)),
        };
        Label { name, effect, sprite, price, needs }
    }
}
