//! What easing did at a spot, and how a player is told.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Help {
    GapNarrowed,
    GapClosed,
    /// A gap was to close, and only a part of its pit did.
    GapPartlyClosed,
    GapsAhead,
    WingsGone,
    SpikesGone,
    EnemyGone,
    PlantGone,
    CannonSilenced,
    PowerUp,
    Checkpoint,
    Foothold,
    WayOpened,
    OpeningShown,
    CurrentCalmed,
    FewerSpikes,
    SpikesBlunted,
    MadeSafe,
    Mended,
    RestSoftened,
    /// In the device's own words.
    Device {
        words: &'static str,
        offer: Option<&'static str>,
    },
}

impl Help {
    pub(super) fn words(self) -> &'static str {
        match self {
            Self::GapNarrowed => "That gap is narrower now.",
            Self::GapClosed => "That gap is closed now.",
            Self::GapPartlyClosed => "There is more ground at that gap now.",
            Self::GapsAhead => "The next gaps are narrower too.",
            Self::WingsGone => "That enemy has lost its wings.",
            Self::SpikesGone => "That enemy has lost its spikes.",
            Self::EnemyGone => "That enemy is gone now.",
            Self::PlantGone => "That plant has left its pipe.",
            Self::CannonSilenced => "That cannon is silent now.",
            Self::PowerUp => "A new block on the way holds a power-up.",
            Self::Checkpoint => "There is a checkpoint nearer to that spot.",
            Self::Foothold => "There is a foothold there now.",
            Self::WayOpened => "There is a way through now.",
            Self::OpeningShown => "That wall shows its opening now.",
            Self::CurrentCalmed => "That current has calmed.",
            Self::FewerSpikes => "There are fewer spikes there now.",
            Self::SpikesBlunted => "Those spikes are gone now.",
            Self::MadeSafe => "That spot is safe now.",
            Self::Mended => "The level could not be won, and has been mended.",
            Self::RestSoftened => "Some other places are a little gentler too.",
            Self::Device { words, .. } => words,
        }
    }

    /// If it takes something away: what the player is offered first, as in "H: ...".
    pub(super) fn offer(self) -> Option<&'static str> {
        match self {
            Self::GapClosed => Some("close that gap"),
            Self::GapPartlyClosed => Some("add ground at that gap"),
            Self::EnemyGone => Some("send that enemy away"),
            Self::PlantGone => Some("send that plant away"),
            Self::CannonSilenced => Some("silence that cannon"),
            Self::WayOpened => Some("open a way through"),
            Self::SpikesBlunted => Some("take those spikes away"),
            Self::MadeSafe => Some("clear that spot of all danger"),
            Self::Device { offer, .. } => offer,
            _ => None,
        }
    }
}
