//! What a designer holds the editor's generator to. It is saved in a level's file, but is no part of the level.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Curve, Difficulty};
use upbeat_platformer::Cell;

use crate::file::Stored;
use crate::{Content, Document};

/// The version of the level format that adds locks.
pub(crate) const VERSION_WITH_LOCKS: u32 = 4;

/// A platformer level's locked cells, or a dungeon's pinned rooms; and the difficulty to keep to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Locks {
    /// In a platformer level.
    pub cells: BTreeSet<Cell>,
    /// In a dungeon.
    pub rooms: BTreeSet<usize>,
    /// M, and how it changes along the level, if the designer has chosen them.
    pub aim: Option<(Difficulty, Curve)>,
}

/// All that a level's file holds.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Document")]
pub(crate) struct Saved {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    title: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    eased_to: Option<Difficulty>,
    content: Content,
    /// Rectangles, each by its top left cell and its bottom right.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    locked: Vec<(Cell, Cell)>,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pinned: BTreeSet<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    aim: Option<(Difficulty, Curve)>,
}

impl Locks {
    /// These cells of a platformer level.
    pub fn of_cells(cells: BTreeSet<Cell>) -> Self {
        Self { cells, ..Self::default() }
    }

    /// These rooms of a dungeon.
    pub fn of_rooms(rooms: BTreeSet<usize>) -> Self {
        Self { rooms, ..Self::default() }
    }

    /// Whether the generator may change everything.
    pub fn is_empty(&self) -> bool {
        self.cells.is_empty() && self.rooms.is_empty()
    }

    /// Each run down a column, joined with the same run in the columns beside it.
    fn rectangles(&self) -> Vec<(Cell, Cell)> {
        let (cells, mut rectangles) = (Vec::from_iter(self.cells.iter().copied()), Vec::<(Cell, Cell)>::new());
        // For each row, the last rectangle whose top is in it.
        let mut latest = std::collections::BTreeMap::<i32, usize>::new();
        for run in cells.chunk_by(|above, below| *below == Cell::new(above.x, above.y + 1)) {
            let (top, bottom) = (run[0], run[run.len() - 1]);
            match latest.get(&top.y).filter(|&&index| rectangles[index].1 == Cell::new(bottom.x - 1, bottom.y)) {
                Some(&index) => rectangles[index].1 = bottom,
                None => {
                    latest.insert(top.y, rectangles.len());
                    rectangles.push((top, bottom));
                }
            }
        }
        rectangles
    }
}

impl Saved {
    pub(crate) fn new(Document { title, eased_to, content }: Document, locks: &Locks) -> Self {
        Self {
            title,
            eased_to,
            content,
            locked: locks.rectangles(),
            pinned: locks.rooms.clone(),
            aim: locks.aim.clone(),
        }
    }

    /// Refuses locks on what the level does not have.
    pub(crate) fn locks(&self) -> Result<Locks, String> {
        let (width, height, rooms) = match &self.content {
            Content::Platformer { level, .. } => (level.width(), level.height(), 0),
            Content::Dungeon { level, .. } => (0, 0, level.rooms().len()),
        };
        if let Some(room) = self.pinned.range(rooms..).next() {
            return Err(format!("room {room} is pinned, and the level has no such room"));
        }
        let mut cells = BTreeSet::new();
        for &(first, last) in &self.locked {
            let is_inside =
                (0..=last.x).contains(&first.x) && (0..=last.y).contains(&first.y) && last.x < width && last.y < height;
            let mut own = (first.x..=last.x).flat_map(|x| (first.y..=last.y).map(move |y| Cell::new(x, y)));
            if !is_inside || !own.all(|cell| cells.insert(cell)) {
                let Cell { x, y } = first;
                return Err(format!("the locked area at x {x}, y {y} must lie inside the level, and overlap no other"));
            }
        }
        Ok(Locks { cells, rooms: self.pinned.clone(), aim: self.aim.clone() })
    }
}

impl From<Saved> for Document {
    fn from(Saved { title, eased_to, content, .. }: Saved) -> Self {
        Self { title, eased_to, content }
    }
}

impl Stored for Saved {
    const FORMAT: &'static str = Document::FORMAT;
    const VERSION: u32 = Document::VERSION;

    fn version(&self) -> u32 {
        let is_plain = self.locked.is_empty() && self.pinned.is_empty() && self.aim.is_none();
        if is_plain { self.content.version() } else { VERSION_WITH_LOCKS }
    }
}

#[cfg(test)]
mod tests {
    use upbeat_platformer::Level;

    use super::*;
    use crate::{Format, Reading, file};

    fn written(cells: &[(i32, i32)]) -> (String, Locks) {
        let locks = Locks::of_cells(cells.iter().map(|&(x, y)| Cell::new(x, y)).collect());
        (Document::from(Level::empty(8, 6)).written_with(&locks, Format::Ron).unwrap().0, locks)
    }

    #[test]
    fn locks_come_back_and_leave_the_level_as_it_was() {
        let (text, locks) = written(&[(1, 1), (1, 2), (2, 1), (2, 2), (2, 4), (3, 1), (5, 1)]);
        assert_eq!(locks.rectangles().len(), 4);
        let (reading, plain) = (Reading::first(&text, None).unwrap(), Document::from(Level::empty(8, 6)));
        assert_eq!((reading.locks, &reading.document), (locks.clone(), &plain));
        assert_eq!(file::from_ron::<Document>(&text), Ok(plain.clone()));
        assert!(text.contains("version: 4"));
        assert_eq!(written(&[]).0, file::to_ron(&plain));
        assert_eq!(plain.written_with(&locks, Format::Text).unwrap().1, ["the locks"]);
    }

    #[test]
    fn a_lock_outside_the_level_is_refused() {
        let refusal = Reading::first(&written(&[(9, 1)]).0, None).unwrap_err();
        assert_eq!(refusal, "the locked area at x 9, y 1 must lie inside the level, and overlap no other");
    }
}
