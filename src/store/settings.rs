//! What the player has chosen.

use bevy::prelude::*;
use serde::{Deserialize, Serialize};
use upbeat_levels::file::Stored;

use crate::adaptation::Policy;
use crate::input::Bindings;

#[derive(Resource, Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub easing: Policy,
    pub bindings: Bindings,
}

impl Stored for Settings {
    const FORMAT: &'static str = "upbeat-settings";
    const VERSION: u32 = 1;
}
