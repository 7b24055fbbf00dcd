//! The start and the goal of a text level that marks none, and how a verdict may hang on them.

use super::play_space::{Beginning, Outside, beginning, is_in_scenery, is_on_a_roof, space_round};
use crate::movement::walking_reach;
use crate::{Cell, Level, Tile};

/// The start is moved past an opening pit of up to so many columns, which a hero who drops in from the top left
/// corner gets over with ease. Before a wider one it stays in that corner, as in the community's engine.
const HARMLESS_PIT: i32 = walking_reach(0);

/// A wall of more columns than this is a part of the level.
const THICKEST_FRAME: i32 = 8;

/// The height of the community's levels.
const USUAL_ROWS: i32 = 16;

/// Which landmarks had to be guessed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Guesses {
    /// There was no `M`.
    pub start: bool,
    /// There was no `F`.
    pub goal: bool,
    /// Another start that is nearly as likely as the one guessed.
    pub rival_start: Option<Cell>,
    /// Why the start is not at the first place to stand.
    moved_from: Option<Outside>,
}

impl Level {
    /// Whether it is taller than it is wide, and than a screen.
    pub(super) fn is_upright(&self) -> bool {
        self.height() > self.width().max(USUAL_ROWS)
    }
}

impl Guesses {
    /// None if there is no start, and nowhere to stand.
    pub(super) fn place_landmarks(level: &mut Level, start: Option<Cell>, goal: Option<Cell>) -> Option<Self> {
        let first = start.or_else(|| first_place(level))?;
        let floor = level.landing_place(first).filter(|_| start.is_none());
        let Beginning { better, rival } = floor.map_or(Beginning::default(), |at| beginning(level, at));
        level.start = better.map_or(first, |(_, at)| vacant_above(level, at).unwrap_or(at));
        let guesses = Self {
            start: start.is_none(),
            goal: goal.is_none(),
            rival_start: rival,
            moved_from: better.map(|(why, _)| why),
        };
        level.goal = goal.unwrap_or_else(|| guessed_goal(level));
        Some(guesses)
    }

    /// What a reader would not expect of the guesses.
    pub(super) fn notes(self, level: &Level) -> impl Iterator<Item = String> {
        let place = format!("column {}, row {}", level.start.x + 1, level.start.y + 1);
        let start = self
            .odd_start(level)
            .map(|oddity| format!("no start is marked, and {oddity}, so the hero starts in {place}"));
        let is_upright = self.goal && level.is_upright();
        let goal =
            "no goal is marked, so it is the last column; but being upright, this may be a level of another game";
        let is_inside = self.goal && level.goal.x < level.width() - 1;
        let inside =
            format!("no goal is marked, and the level ends in a wall, so the goal is column {}", level.goal.x + 1);
        let is_shut_away = !self.goal && (level.goal.x == level.start.x || is_in_scenery(level, level.goal));
        let shut_away =
            "the goal is won on reaching its column at any height, so the hero need not get to the cell that is marked";
        start
            .into_iter()
            .chain(is_shut_away.then(|| shut_away.to_owned()))
            .chain(is_inside.then_some(inside))
            .chain((is_upright && !is_inside).then(|| goal.to_owned()))
    }

    fn odd_start(self, level: &Level) -> Option<String> {
        match self.moved_from {
            Some(Outside::OnTheRoof) => Some("the first floor is the top of the roof".to_owned()),
            Some(Outside::InACellar) => Some("the first floor is that of a cellar".to_owned()),
            Some(Outside::InScenery) => Some("the first floor is walled into scenery".to_owned()),
            None if self.start => {
                without_footing(level, 0..level.width()).map(|(_, words)| format!("the first {words}"))
            }
            None => None,
        }
    }

    /// How the guesses bear on a level in which no win was found, and whose search got to some column.
    pub fn doubts(self, level: &Level, stuck: i32) -> Vec<String> {
        let start = self.start.then(|| {
            let place = format!("the start was guessed, at column {}, row {}", level.start.x + 1, level.start.y + 1);
            let floorless =
                self.odd_start(level).filter(|_| self.moved_from.is_none()).map(|oddity| format!(", and {oddity}"));
            let walled = is_walled_in(level).then(|| ", and is walled in".to_owned());
            place + &walled.or(floorless).unwrap_or_default()
        });
        let goal = self.goal.then(|| {
            if level.goal.x < level.width() - 1 {
                return format!("the goal was guessed, as column {}", level.goal.x + 1);
            }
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

fn first_place(level: &Level) -> Option<Cell> {
    let floor = (0..level.width()).find_map(|x| level.standing_place(x))?;
    // A wall along the left edge is a frame, and no part of the way.
    let edge = (0..floor.x).take_while(|&x| level.column(x).iter().all(|tile| tile.is_solid())).count() as i32;
    let corner = (0..level.height()).map(|y| Cell::new(edge, y)).find(|&at| is_vacant(level, at));
    let drop = corner.filter(|_| floor.x - edge > HARMLESS_PIT);
    drop.or(vacant_place(level, floor.x)).or(Some(floor))
}

/// The last column; but in a level that is walled at both ends, the last one inside.
fn guessed_goal(level: &Level) -> Cell {
    let is_a_wall = |&x: &i32| match level.standing_place(x) {
        None => level.column(x).iter().all(|tile| tile.is_solid()),
        Some(top) => top.y < level.start.y && is_on_a_roof(level, Cell::new(level.start.x, top.y)),
    };
    let walls = (level.start.x + 2..level.width()).rev().take_while(is_a_wall).count() as i32;
    let last = level.width() - 1 - if is_a_wall(&0) && walls <= THICKEST_FRAME { walls } else { 0 };
    vacant_place(level, last).unwrap_or(Cell::new(last, 0))
}

fn is_vacant(level: &Level, at: Cell) -> bool {
    level.tile(at.x, at.y) == Tile::Air && level.enemy(at).is_none()
}

/// A cell of the column that a landmark can take in text without hiding anything, as low as can be.
fn vacant_place(level: &Level, x: i32) -> Option<Cell> {
    vacant_above(level, level.standing_place(x).unwrap_or(Cell::new(x, level.height() - 1)))
}

/// It goes through no wall that is over a place to stand, since that may be the roof.
fn vacant_above(level: &Level, lowest: Cell) -> Option<Cell> {
    let upwards = (0..=lowest.y).rev().map(|y| Cell::new(lowest.x, y));
    let is_solid = |at: &Cell| level.tile(at.x, at.y).is_solid();
    upwards.skip_while(is_solid).take_while(|at| !is_solid(at)).find(|&at| is_vacant(level, at))
}

/// Whether solid tiles close the start in, within a screen of it.
fn is_walled_in(level: &Level) -> bool {
    const SCREEN: i32 = 16;
    space_round(level, level.start, -1, SCREEN + 1).is_some_and(|cells| cells.iter().all(|at| at.x != level.goal.x))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Conventions, Transcript};

    fn read(rows: &str) -> Transcript {
        Level::transcribe(&rows.replace(' ', "\n"), &Conventions::default(), 1).unwrap()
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

    /// Each row is its first symbols, and then its last symbol repeated.
    fn wide(rows: &str) -> Transcript {
        let widened = |row: &str| row.to_owned() + &row[row.len() - 1..].repeat(30 - row.len());
        read(&rows.split(' ').map(widened).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn a_start_is_under_the_roof_and_out_of_scenery() {
        for (rows, start, why) in [
            ("- S--S S- S- S- X", (1, 4), "roof"),
            ("- X XXX- XXX- XXX- X", (3, 4), "roof"),
            ("- X - - - ---X", (3, 4), "roof"),
            ("- - SSS- -SS- -SS- X", (3, 4), "scenery"),
            ("- -#- -#- -#- -#- -#- X", (2, 5), "scenery"),
            ("- - - X ----X X", (0, 2), "scenery"),
            ("- - - X ------------X ------------X ------------X X", (0, 2), "scenery"),
            ("-----o- X XX- XX- XX- XX- XX- X", (2, 6), "roof"),
            ("- - - ---g- X - - - X", (0, 3), "cellar"),
        ] {
            let read = wide(rows).read;
            assert_eq!(read.level.start, Cell::new(start.0, start.1), "{rows}");
            assert!(read.notes[0].contains(why), "{rows}: {:?}", read.notes);
        }
    }

    #[test]
    fn a_start_stays_on_a_hill_before_a_pipe_and_on_a_road_over_a_bare_cellar() {
        for rows in ["- - XX- XX- XX- X", "- ---o-g- X X- X- X", "--tt- --tt- X"] {
            let read = wide(rows).read;
            assert_eq!((read.level.start, read.notes), (Cell::new(0, 1), vec![]), "{rows}");
        }
    }

    #[test]
    fn a_goal_is_inside_a_frame_but_not_short_of_a_lone_wall() {
        for (rows, goal) in
            [("XXXXXX X----X X----X XXXXXX", 4), ("------ XXXXXX X----X X----X XXXXXX", 4), ("-----X -----X XXXXXX", 5)]
        {
            assert_eq!(read(rows).read.level.goal.x, goal, "{rows}");
        }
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
