//! The kinds of level file.

use std::path::Path;

use upbeat_files::file::{self, FileError};

/// The kinds of level file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Upbeat's own, which holds everything.
    Ron,
    /// The community's rows of tiles.
    Text,
    /// A Graphviz graph of a mission.
    Dot,
}

impl Format {
    /// The format that a file's ending names.
    pub fn of(path: &Path) -> Option<Self> {
        let ending = file::ending(path);
        let own = [Self::Ron, Self::Text, Self::Dot].into_iter().find(|format| format.ending() == ending);
        own.or((ending == "gv").then_some(Self::Dot))
    }

    /// Like [`Format::of`], but an unknown ending is an error.
    pub fn for_saving(path: &Path) -> Result<Self, FileError> {
        Self::of(path).ok_or_else(|| FileError::new(path, "the name must end in .ron, .txt or .dot"))
    }

    /// The ending of its files.
    pub fn ending(self) -> &'static str {
        match self {
            Self::Ron => "ron",
            Self::Text => "txt",
            Self::Dot => "dot",
        }
    }
}
