//! What differs between the two modes. A mode's editor holds a draft with its history, and all the tools that work on it.

use bevy_egui::egui::Ui;
use upbeat_editor::{Margins, Properties};
use upbeat_levels::{Content, Document, Locks, Mode};

use super::critic::Headline;
use super::pictures::Pictures;
use super::workspace::{Section, Workspace};

/// A command that each mode carries out in its own way, or that only one has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Cut,
    Copy,
    Paste,
    Delete,
    SelectAll,
    SelectNothing,
    FlipAcross,
    FlipDown,
    InsertColumns,
    DeleteColumns,
    Grow(Margins),
    Lock(bool),
    RegenerateSelection,
    RegenerateAll,
    MakeChunk,
    PlayFromTheStart,
    PlayFromHere,
}

pub trait ModeEditor: Send + Sync {
    fn mode(&self) -> Mode;

    /// The draft's level, with no title, origin or proof.
    fn document(&self) -> Document;

    fn locks(&self) -> Locks;

    fn has_level(&self, content: &Content) -> bool;

    fn has_locks(&self, locks: &Locks) -> bool;

    fn properties(&self) -> &Properties;

    /// One step of the history, unless they are the same.
    fn set_properties(&mut self, label: &str, properties: Properties);

    /// Goes up with every change of the draft.
    fn revision(&self) -> u64;

    /// Undoes a step or redoes one, and returns its label.
    fn travel(&mut self, back: bool) -> Option<&str>;

    /// Its columns and rows, if it can be resized.
    fn size(&self) -> Option<(i32, i32)> {
        None
    }

    /// Brings a place of the level into view, in cells.
    fn look_at(&mut self, x: i32, y: i32, workspace: &mut Workspace);

    fn act(&mut self, action: Action, workspace: &mut Workspace);

    /// Starts and collects its work in the background. It is called once in every frame, before anything is drawn.
    fn work(&mut self, workspace: &mut Workspace);

    fn headline(&self) -> Headline;

    /// Where the mouse is, in words.
    fn whereabouts(&self) -> String;

    fn show_section(&mut self, section: Section, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures);

    /// The beat, beside the tools.
    fn show_beat(&mut self, ui: &mut Ui, workspace: &mut Workspace);

    /// The level and its graphs, in all the space that is left.
    fn show_level(&mut self, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures);

    /// The critic's advice.
    fn advice(&self) -> Vec<&str>;
}
