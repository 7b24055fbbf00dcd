//! Leaving the open level, and the save that may come first.

use std::path::PathBuf;

use upbeat_levels::Mode;

/// Something that would lose unsaved work.
#[derive(Clone)]
pub enum Leaving {
    New(Mode),
    Open(PathBuf),
    /// To the copy that an editor left when it stopped.
    Recover(PathBuf),
    Title,
    Quit,
}

/// A save, with the answers that the designer has given so far.
pub struct SaveRequest {
    pub path: PathBuf,
    /// What the save is for, if it is for leaving.
    pub then: Option<Leaving>,
    /// Whether to write it in a format that cannot hold it all.
    pub may_lose: bool,
    /// Whether to write over something other than what this editor last read or wrote there.
    pub may_replace: bool,
}

impl SaveRequest {
    pub fn new(path: PathBuf, then: Option<Leaving>) -> Self {
        Self { path, then, may_lose: false, may_replace: false }
    }
}
