//! What easing did at a spot, and how a player is told.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Help {
    GapNarrowed,
    GapClosed,
    GapsAhead,
    WingsGone,
    SpikesGone,
    EnemyGone,
    PlantGone,
    CannonSilenced,
    PowerUp,
    Foothold,
    WayOpened,
    MadeSafe,
    /// In the device's own words.
    Device(&'static str),
}

impl Help {
    pub(super) fn words(self) -> &'static str {
        match self {
            Self::GapNarrowed => "That gap is narrower now.",
            Self::GapClosed => "That gap is closed now.",
            Self::GapsAhead => "The next gaps are easier too.",
            Self::WingsGone => "That enemy has lost its wings.",
            Self::SpikesGone => "That enemy has lost its spikes.",
            Self::EnemyGone => "That enemy is gone now.",
            Self::PlantGone => "That plant has left its pipe.",
            Self::CannonSilenced => "That cannon is silent now.",
            Self::PowerUp => "A new block on the way holds a power-up.",
            Self::Foothold => "There is a foothold there now.",
            Self::WayOpened => "There is a way through now.",
            Self::MadeSafe => "That spot is safe now.",
            Self::Device(words) => words,
        }
    }

    pub(super) fn is_against_a_creature(self) -> bool {
        matches!(self, Self::WingsGone | Self::SpikesGone | Self::EnemyGone | Self::PlantGone | Self::CannonSilenced)
    }
}
