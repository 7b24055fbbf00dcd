//! The start and the goal of a text level that marks none, and how a verdict may hang on them.

use rustc_hash::FxHashSet;

use crate::movement::walking_reach;
use crate::{Cell, Level, Tile};

/// The start is moved past an opening pit of up to so many columns, which a hero who drops in from the top left
/// corner gets over with ease. Before a wider one it stays in that corner, as in the community's engine.
const HARMLESS_PIT: i32 = walking_reach(0);

/// The height of the community's levels.
const USUAL_ROWS: i32 = 16;

/// Which landmarks had to be guessed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guesses {
    /// There was no `M`.
    pub start: bool,
    /// There was no `F`.
    pub goal: bool,
}

impl Guesses {
    /// None if there is no start, and nowhere to stand.
    pub(super) fn place_landmarks(level: &mut Level, start: Option<Cell>, goal: Option<Cell>) -> Option<Self> {
        level.start = start.or_else(|| guessed_start(level))?;
        let last = level.width() - 1;
        level.goal = goal.or(vacant_place(level, last)).unwrap_or(Cell::new(last, 0));
        Some(Self { start: start.is_none(), goal: goal.is_none() })
    }

    /// What a reader would not expect of the guesses.
    pub(super) fn notes(self, level: &Level) -> impl Iterator<Item = String> {
        let place = format!("column {}, row {}", level.start.x + 1, level.start.y + 1);
        let start = self
            .odd_start(level)
            .map(|oddity| format!("no start is marked, and {oddity}, so the hero starts in {place}"));
        let is_upright = self.goal && level.height() > level.width().max(USUAL_ROWS);
        let goal =
            "no goal is marked, so it is the last column; but being upright, this may be a level of another game";
        start.into_iter().chain(is_upright.then(|| goal.to_owned()))
    }

    fn odd_start(self, level: &Level) -> Option<String> {
        without_footing(level, 0..level.width()).filter(|_| self.start).map(|(_, words)| format!("the first {words}"))
    }

    /// How the guesses bear on a level in which no win was found, and whose search got to some column.
    pub fn doubts(self, level: &Level, stuck: i32) -> Vec<String> {
        let start = self.start.then(|| {
            let place = format!("the start was guessed, at column {}, row {}", level.start.x + 1, level.start.y + 1);
            let floorless = self.odd_start(level).map(|oddity| format!(", and {oddity}"));
            let walled = is_walled_in(level).then(|| ", and is walled in".to_owned());
            place + &walled.or(floorless).unwrap_or_default()
        });
        let goal = self.goal.then(|| {
            let is_near = |(columns, _): &(i32, _)| stuck >= level.width() - 1 - columns - HARMLESS_PIT;
            let oddity = without_footing(level, (0..level.width()).rev()).filter(is_near);
            let oddity = oddity.map(|(_, words)| format!(", and the last {words}")).unwrap_or_default();
            format!("the goal was guessed, as the last column{oddity}")
        });
        start.into_iter().chain(goal).collect()
    }
}

/// How many of some columns in turn have no place to stand, if any, and that in words.
fn without_footing(level: &Level, columns: impl Iterator<Item = i32>) -> Option<(i32, String)> {
    let columns: Vec<_> = columns.take_while(|&x| level.standing_place(x).is_none()).collect();
    let are_walls = columns.iter().all(|&x| level.column(x).iter().all(|tile| tile.is_solid()));
    let words = match (columns.len(), are_walls) {
        (0, _) => return None,
        (1, true) => "column is a wall".to_owned(),
        (1, false) => "column has no floor".to_owned(),
        (count, true) => format!("{count} columns are a wall"),
        (count, false) => format!("{count} columns have no floor"),
    };
    Some((columns.len() as i32, words))
}

fn guessed_start(level: &Level) -> Option<Cell> {
    let floor = (0..level.width()).find_map(|x| level.standing_place(x))?;
    // A wall along the left edge is a frame, and no part of the way.
    let edge = (0..floor.x).take_while(|&x| level.column(x).iter().all(|tile| tile.is_solid())).count() as i32;
    let corner = (0..level.height()).map(|y| Cell::new(edge, y)).find(|&at| is_vacant(level, at));
    let drop = corner.filter(|_| floor.x - edge > HARMLESS_PIT);
    drop.or(vacant_place(level, floor.x)).or(Some(floor))
}

fn is_vacant(level: &Level, at: Cell) -> bool {
    level.tile(at.x, at.y) == Tile::Air && level.enemy(at).is_none()
}

/// A cell of the column that a landmark can take in text without hiding anything, as low as can be.
fn vacant_place(level: &Level, x: i32) -> Option<Cell> {
    let lowest = level.standing_place(x).map_or(level.height() - 1, |at| at.y);
    (0..=lowest).rev().map(|y| Cell::new(x, y)).find(|&at| is_vacant(level, at))
}

/// Whether solid tiles close the start in, within a screen of it.
fn is_walled_in(level: &Level) -> bool {
    const SCREEN: i32 = 16;
    let (mut seen, mut open) = (FxHashSet::default(), vec![level.start]);
    while let Some(at) = open.pop() {
        if at.x == level.goal.x || at.x > level.start.x + SCREEN {
            return false;
        }
        let beside = [(1, 0), (-1, 0), (0, 1), (0, -1)].map(|(x, y)| at.shifted(Cell::new(x, y)));
        let is_open = |at: &Cell| level.contains(at.x, at.y.max(0)) && at.y >= -1 && !level.tile(at.x, at.y).is_solid();
        open.extend(beside.into_iter().filter(|at| is_open(at) && seen.insert(*at)));
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Legend, Transcript};

    fn read(rows: &str) -> Transcript {
        Level::transcribe(&rows.replace(' ', "\n"), &Legend::default(), 1).unwrap()
    }

    #[test]
    fn a_start_is_moved_only_past_a_pit_that_dropping_in_would_clear() {
        let after = |pit: usize| read(&format!("{0}--- {0}--- {0}XXX", "-".repeat(pit))).read;
        assert_eq!([0, 5, 6].map(|pit| after(pit).level.start), [Cell::new(0, 1), Cell::new(5, 1), Cell::new(0, 0)]);
        assert_eq!(after(0).level.goal, Cell::new(2, 1));
        assert_eq!(after(0).notes, [""; 0]);
        assert_eq!(
            after(5).notes,
            ["no start is marked, and the first 5 columns have no floor, so the hero starts in column 6, row 2"]
        );
    }

    #[test]
    fn a_frame_is_no_pit() {
        let framed = read("XXXXXXX--- XXXXXXX--- XXXXXXXXXX").read;
        assert!(framed.level.start == Cell::new(7, 1) && framed.notes[0].contains("7 columns are a wall"));
    }

    #[test]
    fn doubts_name_what_was_guessed_and_what_is_odd_about_it() {
        let doubts = |rows, stuck| {
            let transcript = read(rows);
            transcript.guesses.doubts(&transcript.read.level, stuck)
        };
        assert_eq!(doubts("XXX- --XF XXXX", 1), ["the start was guessed, at column 1, row 2, and is walled in"]);
        assert_eq!(
            doubts("M--- XX--", 1),
            ["the goal was guessed, as the last column, and the last 2 columns have no floor"]
        );
        assert_eq!(doubts("M--F XX--", 1), [""; 0]);
    }
}
