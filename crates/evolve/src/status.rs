//! How a life stands, in either mode.

use serde::{Deserialize, Serialize};

/// Whether play goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    /// It does.
    Playing,
    /// The hero has died.
    Dead,
    /// The goal is reached.
    Won,
}
