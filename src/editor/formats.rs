//! A level as the text of a file, and what of it that file's format cannot hold.

use std::path::Path;

use upbeat_editor::{Draft, Margins};
use upbeat_files::FileError;
use upbeat_import::Reading;
use upbeat_levels::{Document, Format, Locks};
use upbeat_platformer::Level;

pub struct Written {
    pub text: String,
    /// The work that the text lacks, in words. It is none only if opening the text gives all of the work back.
    pub lost: Option<String>,
}

impl Written {
    /// In the format that the path's ending names.
    pub fn new(document: &Document, locks: &Locks, path: &Path) -> Result<Self, FileError> {
        let format = Format::for_saving(path)?;
        let (text, mut lost) = document.written_with(locks, format).map_err(|cause| FileError::new(path, cause))?;
        if format == Format::Ron {
            // At most it leaves out a very long proof, which the solver finds again.
            return Ok(Self { text, lost: None });
        }
        if lost.is_empty() && !document.platformer().is_some_and(|level| is_read_back(level, &text)) {
            lost.push("every tile and enemy as it is drawn".to_owned());
        }
        lost.extend(locks.aim.as_ref().map(|_| "the M that you chose".to_owned()));
        Ok(Self { text, lost: (!lost.is_empty()).then(|| lost.join(", ")) })
    }
}

/// Whether rows of tiles open as this level, but for the rows of sky that the format adds to a low one.
fn is_read_back(level: &Level, text: &str) -> bool {
    let Ok(reading) = Reading::first(text, Some(Format::Text)) else { return false };
    reading.document.platformer().is_some_and(|read| {
        let (mut raised, top) = (Draft::from(level.clone()), read.height() - level.height());
        (top == 0 || raised.grow(Margins { top, ..Margins::default() }).is_ok()) && raised.level() == read
    })
}
