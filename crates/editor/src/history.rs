//! Undo and redo. Each step has a label, and stores only what it changed.

use upbeat_evolve::Tempo;
use upbeat_platformer::{Cell, Device, Foe, Level, Theme, Tile};

use crate::Draft;

/// A draft, with every step that led to it and every step undone since.
#[derive(Clone, Debug)]
pub struct History {
    draft: Draft,
    /// The draft as the last step left it. It differs from `draft` only during a stroke.
    settled: Draft,
    done: Vec<Step>,
    undone: Vec<Step>,
    revision: u64,
}

/// A step holds the other side of each thing that it changed, so applying it swaps the two.
#[derive(Clone, Debug)]
struct Step {
    label: String,
    change: Change,
}

#[derive(Clone, Debug)]
enum Change {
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
/// The start, the checkpoints, the goal, the theme and the tempo.
type Marks = (Cell, Vec<Cell>, Cell, Theme, Tempo);

fn content(level: &Level, at: Cell) -> Content {
    (level.tile(at.x, at.y), level.enemy(at), level.device(at))
}

fn marks(level: &Level) -> Marks {
    (level.start, level.checkpoints().collect(), level.goal, level.theme, level.tempo)
}

impl Change {
    /// What takes `new` back to `old`.
    fn between(old: &Draft, new: &Draft) -> Self {
        let (before, after) = (&old.level, &new.level);
        if (before.width(), before.height()) != (after.width(), after.height()) {
            return Self::Whole(Box::new(old.clone()));
        }
        let columns = (0..before.width()).filter(|&x| before.differs_at(after, x));
        let cells = columns
            .flat_map(|x| (0..before.height()).map(move |y| Cell::new(x, y)))
            .filter(|&at| content(before, at) != content(after, at));
        Self::Cells {
            cells: cells.map(|at| (at, content(before, at))).collect(),
            locks: old.locked.symmetric_difference(&new.locked).copied().collect(),
            marks: marks(before),
        }
    }

    fn swap(&mut self, draft: &mut Draft) {
        match self {
            Self::Whole(other) => std::mem::swap(&mut **other, draft),
            Self::Cells { cells, locks, marks: other } => {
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
                (level.start, checkpoints, level.goal, level.theme, level.tempo) =
                    std::mem::replace(other, marks(level));
                level.set_checkpoints(checkpoints);
                locks.iter().for_each(|at| _ = draft.locked.remove(at) || draft.locked.insert(*at));
            }
        }
    }
}

impl History {
    /// A draft with nothing to undo.
    pub fn new(draft: Draft) -> Self {
        Self { settled: draft.clone(), draft, done: Vec::new(), undone: Vec::new(), revision: 0 }
    }

    /// The draft as it is now.
    pub fn draft(&self) -> &Draft {
        &self.draft
    }

    /// Goes up with every change, to tell when work on an older draft is stale.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// One whole step.
    pub fn edit(&mut self, label: &str, change: impl FnOnce(&mut Draft)) {
        self.settle("Stroke");
        change(self.stroke());
        self.settle(label);
    }

    /// The draft, to change as part of a step that [`History::settle`] will end.
    pub fn stroke(&mut self) -> &mut Draft {
        self.revision += 1;
        &mut self.draft
    }

    /// Ends a step. One that changed nothing is not kept.
    pub fn settle(&mut self, label: &str) {
        if self.draft != self.settled {
            self.done.push(Step { label: label.to_owned(), change: Change::between(&self.settled, &self.draft) });
            self.undone.clear();
            self.settled.clone_from(&self.draft);
        }
    }

    /// Takes back the last step, and returns its label.
    pub fn undo(&mut self) -> Option<&str> {
        self.travel(true)
    }

    /// Makes the last step undone again, and returns its label.
    pub fn redo(&mut self) -> Option<&str> {
        self.travel(false)
    }

    fn travel(&mut self, back: bool) -> Option<&str> {
        self.settle("Stroke");
        let (from, to) = if back { (&mut self.done, &mut self.undone) } else { (&mut self.undone, &mut self.done) };
        let mut step = from.pop()?;
        step.change.swap(&mut self.draft);
        self.settled.clone_from(&self.draft);
        self.revision += 1;
        Some(&to.push_mut(step).label)
    }
}
