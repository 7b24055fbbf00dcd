//! A step of a platformer draft's history, which stores only the cells that it changed.

use upbeat_evolve::Tempo;
use upbeat_platformer::{Cell, Device, Foe, Level, Rules, Scenery, Theme, Tile};

use crate::{Draft, Editable};

#[derive(Clone, Debug)]
pub enum Change {
    Cells {
        cells: Vec<(Cell, Content)>,
        locks: Vec<Cell>,
        marks: Marks,
    },
    /// A change of size moves everything.
    Whole(Box<Draft>),
}

/// All that a level has in one cell.
type Content = (Tile, Option<Foe>, Option<Device>);
/// The start, the checkpoints, the goal, the theme, the tempo, the rules and the scenery.
type Marks = (Cell, Vec<Cell>, Cell, Theme, Tempo, Rules, Scenery);

fn content(level: &Level, at: Cell) -> Content {
    (level.tile(at.x, at.y), level.enemy(at), level.device(at))
}

fn marks(level: &Level) -> Marks {
    (
        level.start,
        level.checkpoints().collect(),
        level.goal,
        level.theme,
        level.tempo,
        level.rules,
        level.scenery.clone(),
    )
}

impl Editable for Draft {
    type Change = Change;

    fn change(old: &Self, new: &Self) -> Change {
        let (before, after) = (&old.level, &new.level);
        if (before.width(), before.height()) != (after.width(), after.height()) {
            return Change::Whole(Box::new(old.clone()));
        }
        let columns = (0..before.width()).filter(|&x| before.differs_at(after, x));
        let cells = columns
            .flat_map(|x| (0..before.height()).map(move |y| Cell::new(x, y)))
            .filter(|&at| content(before, at) != content(after, at));
        Change::Cells {
            cells: cells.map(|at| (at, content(before, at))).collect(),
            locks: old.locked.symmetric_difference(&new.locked).copied().collect(),
            marks: marks(before),
        }
    }

    fn swap(change: &mut Change, draft: &mut Self) {
        match change {
            Change::Whole(other) => std::mem::swap(&mut **other, draft),
            Change::Cells { cells, locks, marks: other } => {
                let level = &mut draft.level;
                for (at, stored) in cells {
                    let (tile, foe, device) = std::mem::replace(stored, content(level, *at));
                    level.set(at.x, at.y, tile);
                    level.set_enemy(*at, foe);
                    level.remove_device(*at);
                    if let Some(device) = device {
                        level.add_device(device);
                    }
                }
                let checkpoints;
                (level.start, checkpoints, level.goal, level.theme, level.tempo, level.rules, level.scenery) =
                    std::mem::replace(other, marks(level));
                level.set_checkpoints(checkpoints);
                locks.iter().for_each(|at| _ = draft.locked.remove(at) || draft.locked.insert(*at));
            }
        }
    }
}
