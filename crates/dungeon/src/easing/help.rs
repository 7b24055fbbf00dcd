//! What easing did in a room, and how a player is told.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RoomHelp {
    FightSlowed {
        is_again: bool,
        is_alone: bool,
    },
    FightThinned,
    FightOver,
    BossSlowed,
    BossSlowedAgain,
    BossMerciful,
    BossLeft,
    TrapsSlowed,
    TrapsGone,
    /// In the device's own words.
    Device {
        words: &'static str,
        is_removed: bool,
    },
    Potion,
    RestSoftened,
}

impl RoomHelp {
    pub(super) fn words(self) -> &'static str {
        match self {
            Self::FightSlowed { is_again: false, is_alone: true } => {
                "That monster is slower now, and warns for longer."
            }
            Self::FightSlowed { is_again: false, .. } => "Those monsters are slower now, and warn for longer.",
            Self::FightSlowed { is_alone: true, .. } => "That monster is slower still.",
            Self::FightSlowed { .. } => "Those monsters are slower still.",
            Self::FightThinned => "Only one monster is left in that fight.",
            Self::FightOver => "That fight's last monster has left.",
            Self::BossSlowed => "The boss is slower now, with longer warnings and openings.",
            Self::BossSlowedAgain => "The boss is slower still.",
            Self::BossMerciful => "The boss cannot take your last heart now.",
            Self::BossLeft => "The boss has left the stage.",
            Self::TrapsSlowed => "Those spikes stay down for longer now.",
            Self::TrapsGone => "Those spikes are gone now.",
            Self::Device { words, .. } => words,
            Self::Potion => "A potion waits in that room.",
            Self::RestSoftened => "Some other rooms are a little gentler too.",
        }
    }

    /// If it takes something away: what the player is offered first, as in "H: ...".
    pub(super) fn offer(self) -> Option<&'static str> {
        match self {
            Self::FightThinned => Some("leave just one monster there"),
            Self::FightOver => Some("send that monster away"),
            Self::BossLeft => Some("send the boss away"),
            Self::TrapsGone => Some("take those spikes away"),
            Self::Device { is_removed: true, .. } => Some("take that trap away"),
            _ => None,
        }
    }
}
