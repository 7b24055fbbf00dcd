//! The questions that the editor can ask, each with its title and its answers.

use std::path::PathBuf;

use upbeat_editor::Margins;

use super::answers::Answer;
use super::file_browser::Browser;
use super::leaving::{Leaving, SaveRequest};
use super::list::List;
use super::system_dialog::SystemDialog;

pub enum Dialog {
    Help,
    Fault(String),
    /// A new title, and for a platformer level what to add on each side.
    Title(String, Option<Margins>),
    Unsaved(Leaving),
    /// The unsaved work could not be put among the removed levels, for this cause.
    NoCopy(Leaving, String),
    /// The copies that editors left when they stopped.
    Recover(List),
    Browse(Browser),
    /// The system's dialog is open. The editor's own stands by.
    Waiting(SystemDialog, Browser),
    /// The file's format cannot hold this.
    Lossy(SaveRequest, String),
    /// The file is another level's. With it comes whether it can be read, and so copied.
    Replace(SaveRequest, bool),
    /// The same for the level's own file, when something else has written to it.
    Changed(SaveRequest, bool),
    /// A browser has refused a save, for this cause.
    NotStored(String),
    /// A kept level, and its new name.
    Rename(PathBuf, String),
    Remove(PathBuf),
    Removed(List),
    Erase(PathBuf),
}

impl Dialog {
    pub fn title(&self) -> &'static str {
        match self {
            Self::Help => "Commands",
            Self::Fault(_) => "That did not work",
            Self::Title(_, Some(_)) => "Title and size",
            Self::Title(_, None) => "Title",
            Self::Unsaved(_) => "Unsaved work",
            Self::NoCopy(..) => "No copy could be kept",
            Self::Recover(_) => "Recover your work?",
            Self::Browse(Browser { saves: true, .. }) => "Save as",
            Self::Browse(_) => "Open",
            Self::Waiting(..) => "Choose a file",
            Self::Lossy(..) => "That format cannot hold it all",
            Self::Replace(..) => "Replace the file?",
            Self::Changed(..) => "The file has changed",
            Self::NotStored(_) => "Not saved",
            Self::Rename(..) => "Rename",
            Self::Remove(_) => "Remove the level?",
            Self::Removed(_) => "Removed levels",
            Self::Erase(_) => "Erase it for good?",
        }
    }

    /// What it lists.
    pub fn rows(&self) -> Vec<String> {
        match self {
            Self::Recover(list) | Self::Removed(list) => list.labels(),
            Self::Browse(browser) => browser.rows(),
            _ => Vec::new(),
        }
    }

    pub fn answers(&self) -> &'static [Answer] {
        use Answer::*;
        match self {
            Self::Help | Self::Fault(_) => &[Close],
            Self::Recover(list) | Self::Removed(list) if list.chosen().is_none() => &[Close],
            Self::Title(..) | Self::Rename(..) => &[Apply, Cancel],
            Self::Unsaved(_) => &[Save, Discard, Cancel],
            Self::NoCopy(..) => &[Cancel, DiscardForGood],
            Self::Recover(_) => &[Recover, Discard, Later],
            Self::Browse(Browser { saves: true, .. }) => &[Save, Cancel],
            Self::Browse(Browser { is_confined: true, .. }) => &[Open, Pick, Cancel],
            Self::Browse(_) => &[Open, Cancel],
            Self::Waiting(..) => &[UseOwnList, Cancel],
            Self::Lossy(..) => &[SaveAsRon, WriteAnyway, Cancel],
            Self::Replace(..) | Self::Changed(..) => &[UseAnotherName, Replace, Cancel],
            Self::NotStored(_) => &[Close, Download],
            Self::Remove(_) => &[Cancel, Remove],
            Self::Removed(_) => &[BringBack, AskToErase, Close],
            Self::Erase(_) => &[Cancel, Erase],
        }
    }
}
