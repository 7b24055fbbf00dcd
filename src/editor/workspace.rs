//! What both modes' editors use, and what outlasts the level that is open.

use std::time::Duration;

use bevy::platform::time::Instant;
use bevy_egui::egui::{Pos2, Response};
use upbeat_editor::Clip;
use upbeat_levels::Document;
use upbeat_platformer::Form;

use super::aim::Aim;
use super::beat::Beat;
use super::deaths::Deaths;
use super::shelf::ChunkShelf;
use super::view::View;
use super::words::sentence;
use crate::store::Store;

/// For how long a refusal, or anything too long for the status line, stands over the level.
const TOAST: Duration = Duration::from_secs(6);
const LONGEST_STATUS: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tool {
    Brush,
    Rectangle,
    Fill,
    Eraser,
    Picker,
    Select,
}

/// A part of the side panels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// The numbers of whatever is selected.
    Inspector,
    Palette,
    Chunks,
    Generator,
    Critic,
}

/// What is shown.
pub struct Layers {
    pub panels: bool,
    /// Until the designer says, they show in a window that is tall enough.
    pub graphs: Option<bool>,
    pub mission: bool,
    pub grid: bool,
    pub route: bool,
    pub behaviour: bool,
}

/// A level to be played, and in a dungeon the state to begin in.
pub struct Trial {
    pub document: Document,
    pub start: Option<upbeat_dungeon::State>,
}

pub struct Workspace {
    pub view: View,
    pub layers: Layers,
    /// Whether the window is too small for two side panels, or for graphs unasked.
    pub is_cramped: bool,
    /// The section that shows, of those that share a panel.
    pub tab: Section,
    pub tool: Tool,
    pub search: String,
    pub wants_search: bool,
    /// Whether Enter has been pressed in the search field in this frame.
    pub takes_the_first: bool,
    pub aim: Aim,
    pub beat: Beat,
    pub deaths: Deaths,
    pub shelf: ChunkShelf,
    pub clipboard: Option<Clip>,
    /// The hero's form in a trial.
    pub form: Form,
    pub trial: Option<Trial>,
    /// The command whose button has been clicked in this frame.
    pub clicked: Option<&'static str>,
    /// The last thing that the editor had to say.
    pub status: String,
    /// The revision of the level that the status was said of.
    status_revision: Option<u64>,
    toast_since: Option<Instant>,
    /// Where things are in this frame, by name, for `--trace`.
    pub marks: Vec<(String, Pos2)>,
}

impl Tool {
    pub const ALL: [Self; 6] = [Self::Brush, Self::Rectangle, Self::Fill, Self::Eraser, Self::Picker, Self::Select];

    /// Whether it puts down what was chosen in the palette.
    pub fn paints(self) -> bool {
        matches!(self, Self::Brush | Self::Rectangle | Self::Fill)
    }
}

impl Workspace {
    pub fn new(store: Store) -> Self {
        let (shelf, fault) = ChunkShelf::open(store);
        Self {
            view: View::default(),
            layers: Layers { panels: true, graphs: None, mission: true, grid: false, route: true, behaviour: false },
            is_cramped: false,
            tab: Section::Palette,
            tool: Tool::Brush,
            search: String::new(),
            wants_search: false,
            takes_the_first: false,
            aim: Aim::default(),
            beat: Beat::default(),
            deaths: Deaths::default(),
            shelf,
            clipboard: None,
            form: Form::default(),
            trial: None,
            clicked: None,
            status: fault.unwrap_or("Help lists every command.".to_owned()),
            status_revision: None,
            toast_since: None,
            marks: Vec::new(),
        }
    }

    pub fn shows_graphs(&self) -> bool {
        self.layers.graphs.unwrap_or(!self.is_cramped)
    }

    pub fn say(&mut self, words: impl Into<String>) {
        self.status = words.into();
        self.toast_since = (self.status.len() > LONGEST_STATUS).then(Instant::now);
        self.status_revision = None;
    }

    /// Says it in the status line alone.
    pub fn say_quietly(&mut self, words: impl Into<String>) {
        self.say(words);
        self.toast_since = None;
    }

    /// Says something that must not be missed.
    pub fn warn(&mut self, words: impl Into<String>) {
        self.say(words);
        self.toast_since = Some(Instant::now());
    }

    /// Says that an edit has also removed something.
    pub fn tell_of_the_loss(&mut self, name: &str) {
        self.warn(format!("That took away the {name}. Undo brings it back."));
    }

    /// To be called at the end of a frame. What was said goes at a later edit, once it has had its time on the level.
    pub fn drop_stale_status(&mut self, revision: u64) {
        if *self.status_revision.get_or_insert(revision) != revision && self.toast().is_none() {
            self.status.clear();
        }
    }

    /// Says why something was not done.
    pub fn refuse(&mut self, reason: &str) {
        self.warn(sentence(reason));
    }

    /// The same, if it was not.
    pub fn report(&mut self, outcome: Result<(), String>) {
        outcome.unwrap_or_else(|reason| self.refuse(&reason));
    }

    pub fn toast(&self) -> Option<&str> {
        self.toast_since.filter(|since| since.elapsed() < TOAST).map(|_| self.status.as_str())
    }

    /// Notes where a widget is, and says whether it was clicked.
    pub fn mark(&mut self, name: &str, response: &Response) -> bool {
        self.marks.push((name.to_owned(), response.rect.center()));
        response.clicked()
    }

    /// Whether any of some words hold what is searched for.
    pub fn finds(&self, words: &[&str]) -> bool {
        let wanted = self.search.trim().to_lowercase();
        words.iter().any(|words| words.to_lowercase().contains(&wanted))
    }
}
