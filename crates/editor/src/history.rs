//! Undo and redo, for a draft of either mode. Each step has a label.

use std::fmt::Debug;

use upbeat_evolve::{Curve, Difficulty};

use crate::Draft;

/// A draft that a [`History`] can keep.
pub trait Editable: Clone + PartialEq + Debug {
    /// The other side of each thing that a step changed.
    type Change: Clone + Debug;

    /// What takes `new` back to `old`.
    fn change(old: &Self, new: &Self) -> Self::Change;

    /// Applies a change, which becomes its own opposite.
    fn swap(change: &mut Self::Change, draft: &mut Self);
}

/// What is saved with a level, and undone with its edits, but is no part of the draft.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Properties {
    /// Empty if it has none.
    pub title: String,
    /// M, and how it changes along the level.
    pub aim: Option<(Difficulty, Curve)>,
}

/// A draft, with every step that led to it and every step undone since.
#[derive(Clone, Debug)]
pub struct History<D: Editable = Draft> {
    draft: D,
    /// The draft as the last step left it. It differs from `draft` only during a stroke.
    settled: D,
    properties: Properties,
    done: Vec<Step<D::Change>>,
    undone: Vec<Step<D::Change>>,
    revision: u64,
}

#[derive(Clone, Debug)]
struct Step<C> {
    label: String,
    change: Edit<C>,
}

#[derive(Clone, Debug)]
enum Edit<C> {
    Draft(C),
    Properties(Properties),
}

impl<D: Editable> History<D> {
    /// A draft with nothing to undo.
    pub fn new(draft: D) -> Self {
        Self::with_properties(draft, Properties::default())
    }

    /// The same, with a title and an aim.
    pub fn with_properties(draft: D, properties: Properties) -> Self {
        Self { settled: draft.clone(), draft, properties, done: Vec::new(), undone: Vec::new(), revision: 0 }
    }

    /// The title and the aim as they are now.
    pub fn properties(&self) -> &Properties {
        &self.properties
    }

    /// One whole step, unless they are the same. The revision stays, since work on the draft is still good.
    pub fn set_properties(&mut self, label: &str, properties: Properties) {
        if properties != self.properties {
            self.settle("Stroke");
            let old = std::mem::replace(&mut self.properties, properties);
            self.record(label, Edit::Properties(old));
        }
    }

    /// The label of the step that [`History::undo`] would take back.
    pub fn last_label(&self) -> Option<&str> {
        self.done.last().map(|step| step.label.as_str())
    }

    /// The draft as it is now.
    pub fn draft(&self) -> &D {
        &self.draft
    }

    /// Goes up with every change of the draft, to tell when work on an older draft is stale.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// One whole step.
    pub fn edit(&mut self, label: &str, change: impl FnOnce(&mut D)) {
        self.settle("Stroke");
        change(self.stroke());
        self.settle(label);
    }

    /// One whole step, unless the change is refused. A change that fails must leave the draft as it was.
    pub fn attempt<E>(&mut self, label: &str, change: impl FnOnce(&mut D) -> Result<(), E>) -> Result<(), E> {
        self.settle("Stroke");
        self.attempt_in_stroke(change)?;
        self.settle(label);
        Ok(())
    }

    /// The same, as a part of a step that [`History::settle`] will end.
    pub fn attempt_in_stroke<E>(&mut self, change: impl FnOnce(&mut D) -> Result<(), E>) -> Result<(), E> {
        change(&mut self.draft).map(|()| self.revision += 1)
    }

    /// The draft, to change as part of a step that [`History::settle`] will end.
    pub fn stroke(&mut self) -> &mut D {
        self.revision += 1;
        &mut self.draft
    }

    /// Ends a step. One that changed nothing is not kept.
    pub fn settle(&mut self, label: &str) {
        if self.draft != self.settled {
            self.record(label, Edit::Draft(D::change(&self.settled, &self.draft)));
            self.settled.clone_from(&self.draft);
        }
    }

    fn record(&mut self, label: &str, change: Edit<D::Change>) {
        self.done.push(Step { label: label.to_owned(), change });
        self.undone.clear();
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
        match &mut step.change {
            Edit::Draft(change) => {
                D::swap(change, &mut self.draft);
                self.settled.clone_from(&self.draft);
                self.revision += 1;
            }
            Edit::Properties(other) => std::mem::swap(other, &mut self.properties),
        }
        Some(&to.push_mut(step).label)
    }
}
