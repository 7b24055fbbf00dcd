//! The one table of commands, from which come the menus, the shortcuts and the help page.

use bevy_egui::egui::{Button, Context, Grid, Key, KeyboardShortcut, Modifiers, Response, Ui};
use upbeat_editor::{Area, Brush};
use upbeat_platformer::{Cell, Tile};

use super::dialogs::Dialog;
use super::files::Departure;
use super::tools::Tool;
use super::{Editor, Errand};

pub struct Command {
    pub menu: &'static str,
    pub name: &'static str,
    keys: &'static [KeyboardShortcut],
    help: &'static str,
    run: fn(&mut Editor),
}

pub const MENUS: [&str; 7] = ["File", "Edit", "Tools", "Generate", "View", "Play", "Help"];

macro_rules! table {
    ($($menu:literal $name:literal [$($modifiers:ident $key:ident),*] $help:literal $run:expr;)*) => {
        &[$(Command { menu: $menu, name: $name, keys: &[$(KeyboardShortcut::new($modifiers, Key::$key)),*], help: $help, run: $run }),*]
    };
}

const KEY: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const BOTH: Modifiers = CTRL.plus(SHIFT);
/// A browser keeps Ctrl with N, T and W for its own tabs.
const SPARE: Modifiers = if cfg!(target_family = "wasm") { Modifiers::ALT } else { CTRL };

/// The one command that a desktop has no use for.
const DOWNLOAD: &str = "Download";

const COMMANDS: &[Command] = table! {
    "File" "New" [SPARE N] "Begin with level ground" |e| e.depart(Departure::New);
    "File" "Open" [CTRL O] "Open a .ron or .txt level, or drop one on the window" |e| e.browse(None, false);
    "File" "Save" [CTRL S] "Save the level" |e| e.save_then(None);
    "File" "Save as" [BOTH S] "Save under a name that ends in .ron or .txt" |e| e.browse(None, true);
    "File" "Download" [CTRL D] "Get the level as a file" |e| e.download();
    "File" "Leave" [SPARE W] "Go back to the title" |e| e.depart(Departure::Title);
    "Edit" "Undo" [CTRL Z] "Take back a stroke, a fix or a generator's turn" |e| e.travel(true);
    "Edit" "Redo" [CTRL Y, BOTH Z] "Do it again" |e| e.travel(false);
    "Edit" "Cut" [CTRL X] "Copy the selection, and delete it" |e| e.with_selection(|e, area| { e.copy(area); e.delete(area) });
    "Edit" "Copy" [CTRL C] "Copy the selection" |e| e.with_selection(Editor::copy);
    "Edit" "Paste" [CTRL V] "Carry the copy, until a click puts it down" |e| e.hand.carried = e.hand.clipboard.clone();
    "Edit" "Delete" [KEY Delete, KEY Backspace] "Empty the selection" |e| e.with_selection(Editor::delete);
    "Edit" "Select all" [CTRL A] "Select the whole level" |e| e.hand.selection = Some(Area::whole(e.level()));
    "Edit" "Select nothing" [KEY Escape] "Drop the selection, and what is carried" |e| (e.hand.selection, e.hand.carried) = (None, None);
    "Edit" "Title and size" [SPARE T] "Name the level, or resize it" |e| e.dialog = Some(Dialog::Size(e.level().width(), e.level().height()));
    "Tools" "Brush" [KEY B] "Drag to paint; the right button erases" |e| e.choose(Tool::Brush);
    "Tools" "Rectangle" [KEY R] "Drag to paint a rectangle" |e| e.choose(Tool::Rectangle);
    "Tools" "Fill" [KEY F] "Paint like tiles that touch, within the selection" |e| e.choose(Tool::Fill);
    "Tools" "Eraser" [KEY E] "Drag to erase" |e| e.choose(Tool::Eraser);
    "Tools" "Picker" [KEY I] "Take up what is in a cell" |e| e.choose(Tool::Picker);
    "Tools" "Select" [KEY S] "Drag to select; drag the selection to move it" |e| e.choose(Tool::Select);
    "Generate" "Regenerate selection" [CTRL R] "Make the selection anew, in three ways" |e| e.with_selection(Editor::regenerate);
    "Generate" "Fill in the unlocked" [BOTH R] "Make anew all that is not locked" |e| e.regenerate(Area::whole(e.level()));
    "Generate" "Lock" [KEY L] "Keep the generator out of the selection" |e| e.lock(true);
    "Generate" "Unlock" [SHIFT L] "Let the generator into the selection" |e| e.lock(false);
    "Generate" "Make a chunk" [CTRL K] "Add the selection to the library of chunks" |e| e.with_selection(Editor::make_chunk);
    "View" "Zoom in" [KEY Equals, KEY Plus, SHIFT Plus] "Or Ctrl and the wheel" |e| e.view.zoom(1, None);
    "View" "Zoom out" [KEY Minus] "Or Ctrl and the wheel" |e| e.view.zoom(-1, None);
    "View" "Left" [KEY ArrowLeft] "Or the wheel, or drag with Space or the middle button" |e| e.view.pan(-0.2, 0.0);
    "View" "Right" [KEY ArrowRight] "Or click the overview" |e| e.view.pan(0.2, 0.0);
    "View" "Up" [KEY ArrowUp] "When not every row is in view" |e| e.view.pan(0.0, -0.2);
    "View" "Down" [KEY ArrowDown] "When not every row is in view" |e| e.view.pan(0.0, 0.2);
    "View" "Tile behaviour" [KEY O] "Colour each tile by what it does" |e| e.view.shows_behaviour ^= true;
    "View" "Route" [KEY T] "Show the solver's way through" |e| e.view.shows_route ^= true;
    "Play" "From the start" [KEY F5, KEY P] "Try the level; Escape comes back" |e| e.try_from(e.level().start);
    "Play" "From the cursor" [KEY F6, SHIFT P] "Try it from where the mouse last was" |e| e.try_from(e.hand.cursor);
    "Help" "Commands" [KEY F1] "This page" |e| e.dialog = Some(Dialog::Help);
};

impl Command {
    fn shortcut(&self, context: &Context) -> String {
        context.format_shortcut(&self.keys[0])
    }
}

pub fn help(ui: &mut Ui, commands: impl Iterator<Item = &'static Command>) {
    Grid::new("help").striped(true).show(ui, |ui| {
        for command in commands {
            for words in [command.menu, command.name, &command.shortcut(ui.ctx()), command.help] {
                ui.label(words);
            }
            ui.end_row();
        }
    });
}

impl Editor {
    pub(super) fn commands(&self) -> impl Iterator<Item = &'static Command> + use<> {
        let has_page = self.page.is_some();
        COMMANDS.iter().filter(move |command| has_page || command.name != DOWNLOAD)
    }

    pub(super) fn obey(&mut self, pressed: KeyboardShortcut) {
        let is_pressed = |keys: &KeyboardShortcut| {
            keys.logical_key == pressed.logical_key && pressed.modifiers.matches_exact(keys.modifiers)
        };
        self.commands().filter(|command| command.keys.iter().any(is_pressed)).for_each(|command| (command.run)(self));
    }

    pub(super) fn menu_item(&mut self, ui: &mut Ui, command: &Command) {
        let response = ui.add(Button::new(command.name).shortcut_text(command.shortcut(ui.ctx())));
        self.answer(response, command);
    }

    /// A button in a panel, for the command of this name.
    pub(super) fn button(&mut self, ui: &mut Ui, name: &str, is_on: bool) {
        for command in COMMANDS.iter().filter(|command| command.name == name) {
            self.answer(ui.add(Button::new(name).selected(is_on)), command);
        }
    }

    fn answer(&mut self, response: Response, command: &Command) {
        let tip = format!("{} ({})", command.help, command.shortcut(&response.ctx));
        if response.on_hover_text(tip).clicked() {
            (command.run)(self);
        }
    }

    fn choose(&mut self, tool: Tool) {
        (self.hand.tool, self.hand.carried) = (tool, None);
    }

    fn travel(&mut self, back: bool) {
        let (verb, label) = if back { ("Undo", self.history.undo()) } else { ("Redo", self.history.redo()) };
        self.status = format!("{verb}: {}", label.unwrap_or("there is no more"));
    }

    fn with_selection(&mut self, act: impl FnOnce(&mut Self, Area)) {
        match self.hand.selection {
            Some(area) => act(self, area),
            None => self.status = "Select something first, with the Select tool.".to_owned(),
        }
    }

    fn copy(&mut self, area: Area) {
        self.hand.clipboard = Some(self.history.draft().copy(area));
    }

    fn delete(&mut self, area: Area) {
        self.history.edit("Delete", |draft| draft.paint(area, Brush::Tile(Tile::Air)));
    }

    fn lock(&mut self, locked: bool) {
        self.with_selection(|editor, area| {
            editor.history.edit(if locked { "Lock" } else { "Unlock" }, |draft| draft.lock(area, locked))
        });
    }

    /// From the first open cell at or above `at`.
    fn try_from(&mut self, at: Cell) {
        let mut level = self.level().clone();
        match (0..=at.y).rev().find(|&y| level.contains(at.x, y) && !level.tile(at.x, y).is_solid()) {
            Some(y) => {
                level.start = Cell { y, ..at };
                let ahead: Vec<_> = level.checkpoints().filter(|it| (it.x < at.x) != (at.x < level.goal.x)).collect();
                level.set_checkpoints(ahead);
                self.errand = Some(Errand::Try(level));
            }
            None => self.status = "There is no room for the hero there.".to_owned(),
        }
    }
}
