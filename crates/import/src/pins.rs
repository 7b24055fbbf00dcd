//! Files that say what a generated level is made from or must hold: chunks, pinned elements, or a drawn piece.

use std::path::Path;

use serde::{Deserialize, Serialize};
use upbeat_files::file::{self, FileError, Stored};
use upbeat_levels::{Content, Document, Format};
use upbeat_platformer::{Drawing, Element, Library, Request};

use crate::Reading;

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct Pins(Vec<Element>);

impl Stored for Pins {
    const FORMAT: &'static str = "upbeat-pins";
    const VERSION: u32 = 1;
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct RoomPins(Vec<upbeat_dungeon::Part>);

impl Stored for RoomPins {
    const FORMAT: &'static str = "upbeat-room-pins";
    const VERSION: u32 = 1;
}

/// Reads a library of chunks: one file, or every `.txt` file of a folder in order of name.
pub fn open_library(path: &Path) -> Result<Library, FileError> {
    let in_folder = |entries: std::fs::ReadDir| {
        entries.flatten().map(|entry| entry.path()).filter(|path| file::ending(path) == "txt").collect()
    };
    let mut files: Vec<_> = std::fs::read_dir(path).map_or_else(|_| vec![path.to_owned()], in_folder);
    files.sort();
    let mut chunks = Vec::new();
    for file in &files {
        chunks.extend(Library::parse(&file::read_text(file)?).map_err(|cause| FileError::new(file, cause))?.chunks);
    }
    if files.is_empty() {
        Err(FileError::new(path, "the folder has no .txt file of chunks"))
    } else {
        Ok(Library { chunks })
    }
}

/// Reads the rooms, doors and enemies that a dungeon must hold.
pub fn room_pins(path: &Path) -> Result<Vec<upbeat_dungeon::Part>, FileError> {
    file::load::<RoomPins>(path).map(|pins| pins.0)
}

/// Pins what a file holds. A drawing begins at column `at`, or else stands in the middle.
pub fn add_pins(request: &mut Request, path: &Path, at: Option<i32>) -> Result<(), FileError> {
    let text = file::read_text(path)?;
    let fault = |cause| FileError::new(path, cause);
    if file::is_ron(&text) && file::format_of(&text).is_none_or(|format| format != Document::FORMAT) {
        request.pins.extend(file::from_ron::<Pins>(&text).map_err(fault)?.0);
    } else {
        let Content::Platformer { level, .. } =
            Reading::first(&text, Format::of(path)).map_err(fault)?.document.content
        else {
            return Err(fault("a dungeon cannot be pinned in a platformer level".to_owned()));
        };
        request.drawings.push(Drawing { x: at.unwrap_or((request.width - level.width()) / 2), level });
    }
    Ok(())
}
