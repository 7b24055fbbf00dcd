//! Writing a level in each format, and telling what that format cannot hold.

use std::path::Path;

use upbeat_files::file::{self, FileError};

use crate::document::Saved;
use crate::{Content, Document, Format, Locks};

impl Document {
    /// Writes the file in the format that its ending names. Returns what that format could not hold.
    pub fn save(&self, path: &Path) -> Result<Vec<String>, FileError> {
        let format = Format::for_saving(path)?;
        let (text, lost) = self.written(format).map_err(|cause| FileError::new(path, cause))?;
        file::write(path, text.as_bytes()).map(|()| lost)
    }

    /// The file's text in a format, and what that format could not hold.
    pub fn written(&self, format: Format) -> Result<(String, Vec<String>), String> {
        self.written_with(&Locks::default(), format)
    }

    /// The same, with a designer's locks.
    pub fn written_with(&self, locks: &Locks, format: Format) -> Result<(String, Vec<String>), String> {
        let (text, mut lost) = self.text(locks, format)?;
        let word = if locks.rooms.is_empty() { "the locks" } else { "the pins" };
        lost.extend((format != Format::Ron && !locks.is_empty()).then(|| word.to_owned()));
        Ok((text, lost))
    }

    fn text(&self, locks: &Locks, format: Format) -> Result<(String, Vec<String>), String> {
        match (format, &self.content) {
            (Format::Dot, Content::Dungeon { level, .. }) => Ok((
                level.to_dot(self.title.as_deref()),
                ["the rooms, which are laid out afresh from the mission"]
                    .into_iter()
                    .chain(
                        level.tool().map(|_| "what its puzzles need, and which doors are hidden or open from one side"),
                    )
                    .map(str::to_owned)
                    .collect(),
            )),
            (Format::Dot, _) => Err("DOT holds only a dungeon's mission; use .ron or .txt".to_owned()),
            (Format::Ron, _) => self.as_ron(locks),
            (Format::Text, Content::Dungeon { .. }) => {
                Err("the text format holds only platformer levels; use .ron or .dot".to_owned())
            }
            (Format::Text, Content::Platformer { level, origin, proof }) => {
                let extras = [
                    (self.title.is_some(), "the title"),
                    (origin.is_some(), "the request and genome"),
                    (proof.is_some(), "the proof"),
                ];
                let lost = extras.into_iter().filter(|extra| extra.0).map(|extra| extra.1.to_owned());
                Ok((level.to_text(), level.lost_in_text().into_iter().chain(lost).collect()))
            }
        }
    }

    /// Never writes what could not be read back.
    fn as_ron(&self, locks: &Locks) -> Result<(String, Vec<String>), String> {
        let mut stored = self.clone();
        let is_dropped = match &mut stored.content {
            Content::Platformer { proof, .. } => proof.take_if(|proof| !proof.can_be_stored()).is_some(),
            Content::Dungeon { proof, .. } => proof.take_if(|proof| !proof.can_be_stored()).is_some(),
        };
        let text = file::to_ron(&Saved::new(stored, locks));
        if text.len() as u64 > file::MAX_BYTES {
            return Err(format!("the level would be larger than the limit of {} MiB", file::MAX_BYTES >> 20));
        }
        Ok((text, Vec::from_iter(is_dropped.then(|| "so long a proof".to_owned()))))
    }
}

#[cfg(test)]
mod tests {
    use upbeat_platformer::{self as platformer, Cell, Level};

    use super::*;

    #[test]
    fn a_proof_too_long_to_read_back_is_left_out() {
        let (level, mut proof) = (platformer::Level::empty(2, 2), platformer::Proof::default());
        proof.hold(platformer::Input::default(), 400_000);
        let plain = Document::from(level.clone());
        let proven =
            Document { content: Content::Platformer { level, origin: None, proof: Some(proof) }, ..plain.clone() };
        let (text, lost) = proven.written(Format::Ron).unwrap();
        assert_eq!((Document::from_ron(&text).unwrap().0, lost.len()), (plain, 1));
    }

    fn written(cells: &[(i32, i32)]) -> (String, Locks) {
        let locks = Locks::of_cells(cells.iter().map(|&(x, y)| Cell::new(x, y)).collect());
        (Document::from(Level::empty(8, 6)).written_with(&locks, Format::Ron).unwrap().0, locks)
    }

    #[test]
    fn locks_come_back_and_leave_the_level_as_it_was() {
        let (text, locks) = written(&[(1, 1), (1, 2), (2, 1), (2, 2), (2, 4), (3, 1), (5, 1)]);
        assert_eq!(locks.rectangles().len(), 4);
        let plain = Document::from(Level::empty(8, 6));
        assert_eq!(Document::from_ron(&text), Ok((plain.clone(), locks.clone())));
        assert_eq!(file::from_ron::<Document>(&text), Ok(plain.clone()));
        assert!(text.contains("version: 4"));
        assert_eq!(written(&[]).0, file::to_ron(&plain));
        assert_eq!(plain.written_with(&locks, Format::Text).unwrap().1, ["the locks"]);
    }

    #[test]
    fn a_lock_outside_the_level_is_refused() {
        let refusal = Document::from_ron(&written(&[(9, 1)]).0).unwrap_err();
        assert_eq!(refusal, "the locked area at x 9, y 1 must lie inside the level, and overlap no other");
    }
}
