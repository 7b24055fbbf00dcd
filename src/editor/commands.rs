//! The one table of commands, from which come the menus, the shortcuts, the buttons and the help page.

use bevy_egui::egui::{Button, Context, Grid, Key, KeyboardShortcut, Modifiers, Ui};
use upbeat_levels::{Format, Mode};

use super::Editor;
use super::dialog::Dialog;
use super::leaving::Leaving;
use super::mode_editor::Action;
use super::workspace::{Section, Tool, Workspace};

pub struct Command {
    pub menu: &'static str,
    name: &'static str,
    scope: Scope,
    pub keys: &'static [KeyboardShortcut],
    help: &'static str,
    run: fn(&mut Editor),
}

/// Where a command is offered.
#[derive(Clone, Copy)]
enum Scope {
    Any,
    Platformer,
    Dungeon,
    /// In a web browser, for either mode or for one.
    Browser,
    BrowserPlatformer,
    BrowserDungeon,
}

pub const MENUS: [&str; 7] = ["File", "Edit", "Tools", "Generate", "View", "Play", "Help"];

macro_rules! table {
    ($($menu:literal $name:literal $scope:ident [$($modifiers:ident $key:ident),*] $help:literal $run:expr;)*) => {
        &[$(Command {
            menu: $menu,
            name: $name,
            scope: Scope::$scope,
            keys: &[$(KeyboardShortcut::new($modifiers, Key::$key)),*],
            help: $help,
            run: $run,
        }),*]
    };
}

const KEY: Modifiers = Modifiers::NONE;
const SHIFT: Modifiers = Modifiers::SHIFT;
const CTRL: Modifiers = Modifiers::COMMAND;
const BOTH: Modifiers = CTRL.plus(SHIFT);
/// A browser keeps Ctrl with N, T and W for its own tabs.
const SPARE: Modifiers = if cfg!(target_family = "wasm") { Modifiers::ALT } else { CTRL };
const SPARE_SHIFT: Modifiers = SPARE.plus(SHIFT);

const COMMANDS: &[Command] = table! {
    "File" "New platformer level" Any [SPARE N] "Begin with level ground" |e| e.ask_to_leave(Leaving::New(Mode::Platformer));
    "File" "New dungeon" Any [SPARE_SHIFT N] "Begin with a start and an exit" |e| e.ask_to_leave(Leaving::New(Mode::Dungeon));
    "File" "Open" Any [CTRL O] "Open a level, a dungeon or a graph of one" |e| e.browse(None, false);
    "File" "Save" Any [CTRL S] "Save the level, with its locks or pins" |e| e.save_then(None);
    "File" "Save as" Any [BOTH S] "Save under another name; .ron holds everything" |e| e.browse(None, true);
    "File" "Download" Browser [CTRL D] "Get the level as a .ron file, which holds everything" |e| e.download(Format::Ron);
    "File" "Download as text" BrowserPlatformer [BOTH D] "Get its tiles as a .txt file, for other tools" |e| e.download(Format::Text);
    "File" "Download the graph" BrowserDungeon [BOTH D] "Get its mission as a .dot file, for other tools" |e| e.download(Format::Dot);
    "File" "Copy a link" Any [BOTH L] "Copy a link that holds the level, for anyone to play" |e| e.copy_link();
    "File" "Recover work" Any [BOTH O] "Open the unsaved work of an editor that stopped" |e| e.list_orphans();
    "File" "Removed levels" Any [SPARE_SHIFT T] "Bring back what was removed, replaced or discarded" |e| e.list_removed();
    "File" "Leave" Any [SPARE W] "Go back to the title" |e| e.ask_to_leave(Leaving::Title);
    "Edit" "Undo" Any [CTRL Z] "Take back the last change" |e| e.travel(true);
    "Edit" "Redo" Any [CTRL Y, BOTH Z] "Do it again" |e| e.travel(false);
    "Edit" "Cut" Any [CTRL X] "Copy what is selected, and delete it" |e| e.act(Action::Cut);
    "Edit" "Copy" Any [CTRL C] "Copy what is selected" |e| e.act(Action::Copy);
    "Edit" "Paste" Any [CTRL V] "Carry the copy, until a click puts it down" |e| e.act(Action::Paste);
    "Edit" "Delete" Any [KEY Delete, KEY Backspace] "Take away what is selected" |e| e.act(Action::Delete);
    "Edit" "Select all" Platformer [CTRL A] "Select the whole level" |e| e.act(Action::SelectAll);
    "Edit" "Select nothing" Any [KEY Escape] "Drop the selection, and what is carried" |e| e.act(Action::SelectNothing);
    "Edit" "Flip left to right" Platformer [KEY X] "Mirror the selection" |e| e.act(Action::FlipAcross);
    "Edit" "Flip top to bottom" Platformer [KEY Y] "Turn the selection upside down" |e| e.act(Action::FlipDown);
    "Edit" "Insert columns" Platformer [SHIFT I, KEY Insert] "As many as are selected, or one at the mouse" |e| e.act(Action::InsertColumns);
    "Edit" "Delete columns" Platformer [SHIFT Delete, SHIFT Backspace] "Those that are selected, or the one at the mouse" |e| e.act(Action::DeleteColumns);
    "Edit" "Title and size" Platformer [SPARE T] "Name the level, or resize it from any side" |e| e.ask_for_title();
    "Edit" "Title" Dungeon [SPARE T] "Name the dungeon" |e| e.ask_for_title();
    "Tools" "Brush" Any [KEY B] "Drag to paint; the right button erases" |e| e.choose(Tool::Brush);
    "Tools" "Rectangle" Any [KEY R] "Drag to paint a rectangle" |e| e.choose(Tool::Rectangle);
    "Tools" "Fill" Any [KEY F] "Paint like tiles that touch" |e| e.choose(Tool::Fill);
    "Tools" "Eraser" Any [KEY E] "Drag to erase" |e| e.choose(Tool::Eraser);
    "Tools" "Picker" Any [KEY I] "Take up what is in a cell" |e| e.choose(Tool::Picker);
    "Tools" "Select" Any [KEY S] "Click or drag to select; drag what is selected to move it" |e| e.choose(Tool::Select);
    "Tools" "Search" Any [CTRL F] "Find something in the palette by its name" |e| e.search();
    "Generate" "Regenerate selection" Platformer [CTRL R] "Make the selection anew, in three ways" |e| e.act(Action::RegenerateSelection);
    "Generate" "Fill in the unlocked" Platformer [BOTH R] "Make anew all that is not locked" |e| e.act(Action::RegenerateAll);
    "Generate" "Lock" Platformer [KEY L] "Keep the generator out of the selection" |e| e.act(Action::Lock(true));
    "Generate" "Unlock" Platformer [SHIFT L] "Let the generator into the selection" |e| e.act(Action::Lock(false));
    "Generate" "Make a chunk" Platformer [CTRL K] "Add the selection to the library of chunks" |e| e.act(Action::MakeChunk);
    "Generate" "Evolve the rest" Dungeon [BOTH R] "Make anew all that is not pinned, in three ways" |e| e.act(Action::RegenerateAll);
    "Generate" "Redraw the room" Dungeon [CTRL R] "Fit the selected room out afresh, as the same type" |e| e.act(Action::RegenerateSelection);
    "Generate" "Pin" Dungeon [KEY L] "Keep the generator out of the selected room and its doors" |e| e.act(Action::Lock(true));
    "Generate" "Unpin" Dungeon [SHIFT L] "Let the generator into the selected room" |e| e.act(Action::Lock(false));
    "View" "Zoom in" Any [KEY Equals, KEY Plus, SHIFT Plus] "Or Ctrl and the wheel" |e| e.workspace.view.zoom(1, None);
    "View" "Zoom out" Any [KEY Minus] "Or Ctrl and the wheel" |e| e.workspace.view.zoom(-1, None);
    "View" "Zoom to fit" Any [KEY Num0] "Show every row, or a whole room" |e| e.workspace.view.fit();
    "View" "Left" Any [KEY ArrowLeft] "Or drag with Space or the middle button" |e| e.workspace.view.pan(-0.2, 0.0);
    "View" "Right" Any [KEY ArrowRight] "Or the wheel, with or without Shift" |e| e.workspace.view.pan(0.2, 0.0);
    "View" "Up" Any [KEY ArrowUp] "When not every row is in view" |e| e.workspace.view.pan(0.0, -0.2);
    "View" "Down" Any [KEY ArrowDown] "When not every row is in view" |e| e.workspace.view.pan(0.0, 0.2);
    "View" "Panels" Any [KEY H] "Hide or show the side panels" |e| e.workspace.layers.panels ^= true;
    "View" "Graphs" Any [SHIFT H] "Hide or show the graphs of challenge" |e| e.workspace.layers.graphs = Some(!e.workspace.shows_graphs());
    "View" "Mission graph" Dungeon [KEY M] "Hide or show the graph of rooms" |e| e.workspace.layers.mission ^= true;
    "View" "Grid" Any [KEY G] "Draw lines between the cells" |e| e.workspace.layers.grid ^= true;
    "View" "Tile behaviour" Platformer [KEY O] "Colour each tile by what it does" |e| e.workspace.layers.behaviour ^= true;
    "View" "Route" Any [KEY T] "Show the solver's way through" |e| e.workspace.layers.route ^= true;
    "View" "Deaths" Any [KEY D] "Show where simulated players die" |e| e.workspace.deaths.is_on ^= true;
    "Play" "From the start" Any [KEY F5, KEY P] "Try the level; Escape comes back" |e| e.act(Action::PlayFromTheStart);
    "Play" "From the cursor" Platformer [KEY F6, SHIFT P] "Try it from the safe place nearest to the mouse" |e| e.act(Action::PlayFromHere);
    "Play" "From this room" Dungeon [KEY F6, SHIFT P] "Try it from the selected room, with what a player would hold" |e| e.act(Action::PlayFromHere);
    "Play" "Stop or start the beat" Any [KEY K] "Devices move while you edit" |e| e.workspace.beat.is_running ^= true;
    "Play" "Last beat" Any [KEY Comma] "Step the devices back" |e| e.workspace.beat.step(-1.0);
    "Play" "Next beat" Any [KEY Period] "Step the devices on" |e| e.workspace.beat.step(1.0);
    "Help" "Commands" Any [KEY F1] "This page" |e| e.dialog = Some(Dialog::Help);
};

/// With Ctrl, a text field uses these to select, copy, paste, undo, and delete a word.
const FIELD_KEYS: [Key; 7] = [Key::A, Key::C, Key::X, Key::V, Key::Z, Key::Y, Key::W];
const FUNCTION_KEYS: [Key; 3] = [Key::F1, Key::F5, Key::F6];

/// Whether a press belongs to the text field that has the focus, rather than to a command.
pub fn is_for_a_field(pressed: KeyboardShortcut) -> bool {
    match pressed.modifiers {
        Modifiers { command: true, .. } => FIELD_KEYS.contains(&pressed.logical_key),
        Modifiers { alt: true, .. } => false,
        _ => !FUNCTION_KEYS.contains(&pressed.logical_key),
    }
}

impl Scope {
    fn includes(self, mode: Mode, has_page: bool) -> bool {
        match self {
            Self::Any => true,
            Self::Platformer => mode == Mode::Platformer,
            Self::Dungeon => mode == Mode::Dungeon,
            Self::Browser => has_page,
            Self::BrowserPlatformer => has_page && mode == Mode::Platformer,
            Self::BrowserDungeon => has_page && mode == Mode::Dungeon,
        }
    }
}

impl Command {
    fn shortcut(&self, context: &Context) -> String {
        context.format_shortcut(&self.keys[0])
    }

    fn tip(&self, context: &Context) -> String {
        format!("{} ({})", self.help, self.shortcut(context))
    }

    pub fn menu_item(&self, ui: &mut Ui, workspace: &mut Workspace) {
        let response = ui.add(Button::new(self.name).shortcut_text(self.shortcut(ui.ctx())));
        if workspace.mark(self.name, &response.on_hover_text(self.help)) {
            workspace.clicked = Some(self.name);
        }
    }
}

/// A button in a panel, for the command of this name.
pub fn button(ui: &mut Ui, workspace: &mut Workspace, name: &str, is_on: bool) {
    let command = COMMANDS.iter().find(|command| command.name == name).expect("buttons are named from the table");
    let response = ui.add(Button::new(name).selected(is_on)).on_hover_text(command.tip(ui.ctx()));
    if workspace.mark(name, &response) {
        workspace.clicked = Some(command.name);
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
    /// Those that are offered just now.
    pub(super) fn commands(&self) -> impl Iterator<Item = &'static Command> + use<> {
        let (has_page, mode) = (self.page.is_some(), self.mode_editor.mode());
        COMMANDS.iter().filter(move |command| command.scope.includes(mode, has_page))
    }

    pub(super) fn obey(&mut self, pressed: KeyboardShortcut) {
        let is_pressed = |keys: &KeyboardShortcut| {
            keys.logical_key == pressed.logical_key && pressed.modifiers.matches_exact(keys.modifiers)
        };
        self.commands().filter(|command| command.keys.iter().any(is_pressed)).for_each(|command| (command.run)(self));
    }

    /// Runs the command whose button was clicked, if one was.
    pub(super) fn obey_the_mouse(&mut self) {
        let name = self.workspace.clicked.take();
        self.commands().filter(|command| Some(command.name) == name).for_each(|command| (command.run)(self));
    }

    pub(super) fn act(&mut self, action: Action) {
        self.mode_editor.act(action, &mut self.workspace);
    }

    fn choose(&mut self, tool: Tool) {
        self.workspace.tool = tool;
    }

    fn search(&mut self) {
        let workspace = &mut self.workspace;
        (workspace.layers.panels, workspace.wants_search) = (true, true);
        workspace.search.clear();
        workspace.tab = if workspace.tab == Section::Chunks { workspace.tab } else { Section::Palette };
    }

    fn travel(&mut self, back: bool) {
        self.record_aim();
        let label = self.mode_editor.travel(back).unwrap_or("there is no more");
        self.workspace.say(format!("{}: {label}", if back { "Undo" } else { "Redo" }));
        self.restore_aim();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_commands_of_a_mode_share_a_key_or_a_name() {
        for mode in Mode::ALL {
            let own: Vec<_> = COMMANDS.iter().filter(|command| command.scope.includes(mode, true)).collect();
            for (index, one) in own.iter().enumerate() {
                let clashes =
                    |other: &&&Command| other.name == one.name || other.keys.iter().any(|key| one.keys.contains(key));
                assert_eq!(own[..index].iter().find(clashes).map(|other| other.name), None, "{}", one.name);
            }
        }
    }
}
