//! What the player has chosen.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use upbeat_files::file::Stored;

use super::merge::{Merge, Versions};
use crate::bindings::{Action, Bindings};

#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub easing: Policy,
    /// Volumes, from 0 to 10.
    pub music: u8,
    pub effects: u8,
    pub full_screen: bool,
    pub shake: bool,
    pub flashes: bool,
    /// The run button then walks.
    pub always_run: bool,
    /// Tenths of full speed, from 5 to 10.
    pub speed: u8,
    /// Whether each level played is logged in the data folder.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub play_log: bool,
    #[serde(skip_serializing_if = "ButtonSize::is_default")]
    pub button_size: ButtonSize,
    /// The milliseconds by which the player hears sound late.
    #[serde(skip_serializing_if = "is_zero")]
    pub sound_lag: i16,
    /// Whether a press may be further from the beat.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub wide_beat: bool,
    /// Whether the beat is shown over the hero.
    #[serde(skip_serializing_if = "Clone::clone")]
    pub beat_marks: bool,
    pub bindings: Bindings,
    /// The player's own, after the defaults have been restored.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bindings_aside: Option<Bindings>,
}

fn is_zero(number: &i16) -> bool {
    *number == 0
}

/// The size of a touch screen's buttons.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum ButtonSize {
    Small,
    #[default]
    Medium,
    Large,
}

impl ButtonSize {
    fn is_default(&self) -> bool {
        *self == Self::default()
    }
}

/// Whether levels ease.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Policy {
    #[default]
    Auto,
    Ask,
    Off,
}

impl Stored for Settings {
    const FORMAT: &'static str = "upbeat-settings";
    const VERSION: u32 = 6;

    /// Version 2 adds the play log, and version 3 the actions `Tool` and `Map` and the keyboard's layout. Version 4
    /// adds the buttons' size, and the bindings that are set aside. Version 5 adds the actions `Checkpoint`, `StartOver`,
    /// `Ghost` and `Help`. Version 6 adds the sound's lag, and the choices about the beat.
    fn version(&self) -> u32 {
        let names_new_action = [Action::Tool, Action::Map].into_iter().any(|action| self.bindings.has_changed(action));
        let mut all_bindings = [&self.bindings].into_iter().chain(&self.bindings_aside);
        let actions_of_5 = [Action::Checkpoint, Action::StartOver, Action::Ghost, Action::Help];
        if self.sound_lag != 0 || self.wide_beat || !self.beat_marks {
            6
        } else if all_bindings.any(|bindings| actions_of_5.into_iter().any(|action| bindings.has_changed(action))) {
            5
        } else if !self.button_size.is_default() || self.bindings_aside.is_some() {
            4
        } else if names_new_action || !self.bindings.layout.is_us() {
            3
        } else if self.play_log {
            2
        } else {
            1
        }
    }
}

impl Merge for Settings {
    fn merged(base: &Self, ours: &Self, theirs: &Self) -> Self {
        let all = Versions { base, ours, theirs };
        Self {
            easing: all.pick(|it| &it.easing),
            music: all.pick(|it| &it.music),
            effects: all.pick(|it| &it.effects),
            full_screen: all.pick(|it| &it.full_screen),
            shake: all.pick(|it| &it.shake),
            flashes: all.pick(|it| &it.flashes),
            always_run: all.pick(|it| &it.always_run),
            speed: all.pick(|it| &it.speed),
            play_log: all.pick(|it| &it.play_log),
            button_size: all.pick(|it| &it.button_size),
            sound_lag: all.pick(|it| &it.sound_lag),
            wide_beat: all.pick(|it| &it.wide_beat),
            beat_marks: all.pick(|it| &it.beat_marks),
            bindings: all.pick(|it| &it.bindings),
            bindings_aside: all.pick(|it| &it.bindings_aside),
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        let (easing, bindings) = default();
        Self {
            easing,
            music: 8,
            effects: 8,
            full_screen: false,
            shake: true,
            flashes: true,
            always_run: false,
            speed: 10,
            play_log: false,
            button_size: ButtonSize::default(),
            sound_lag: 0,
            wide_beat: false,
            beat_marks: true,
            bindings,
            bindings_aside: None,
        }
    }
}
