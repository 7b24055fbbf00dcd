//! The file of a model of fun that has been fitted to example levels.

use serde::{Deserialize, Serialize};
use upbeat_evolve::Learned;
use upbeat_files::file::Stored;

/// A fitted model, as it is stored.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct ModelFile(pub Learned);

impl Stored for ModelFile {
    const FORMAT: &'static str = "upbeat-model";
    const VERSION: u32 = 1;
}
