//! The whole editor with no window: egui is given its input by hand.

mod browser;
mod history;
mod keys;
mod locks;
mod random;
mod recovery;
mod saving;
mod tools;

use std::path::{Path, PathBuf};
use std::time::Duration;

use bevy::platform::time::Instant;
use bevy::prelude::App;
use bevy_egui::egui::{
    Context, Event, Key, KeyboardShortcut, Modifiers, PointerButton, Pos2, RawInput, Rect, Vec2, vec2,
};
use upbeat_import::Reading;
use upbeat_levels::Mode;
use upbeat_platformer::Level;

use super::pictures::Pictures;
use super::{Editor, Handover, style};
use crate::editor::dialog::Dialog;
use crate::editor::leaving::Leaving;
use crate::page::Page;
use crate::store::{Memory, Store};

const WINDOW: Vec2 = vec2(1280.0, 720.0);
const SECONDS_A_FRAME: f64 = 1.0 / 60.0;
/// How long background work may take before a test gives up on it.
const PATIENCE: Duration = Duration::from_secs(120);

struct EditorTest {
    editor: Editor,
    context: Context,
    pictures: Pictures,
    window: Rect,
    /// The time that egui is told.
    seconds: f64,
}

impl EditorTest {
    fn new(mode: Mode, width: f32, height: f32) -> Self {
        let mut test = Self::begin(&store(), None, vec2(width, height));
        test.editor.go(Leaving::New(mode));
        test.frames(3);
        test
    }

    /// A new run of the game, which goes to the editor.
    fn with(store: &Store, page: Option<Page>) -> Self {
        let mut test = Self::begin(store, page, WINDOW);
        test.editor.offer_recovery();
        test.frames(3);
        test
    }

    fn begin(store: &Store, page: Option<Page>, size: Vec2) -> Self {
        App::new().add_plugins(crate::background::task_pools());
        let (context, window) = (Context::default(), Rect::from_min_size(Pos2::ZERO, size));
        style::apply(&context);
        let editor = Editor::new(store, page, Vec::new());
        Self { editor, pictures: Pictures::new(&context), context, window, seconds: 0.0 }
    }

    fn frame(&mut self, events: Vec<Event>) -> &mut Self {
        self.seconds += SECONDS_A_FRAME;
        let (screen_rect, time) = (Some(self.window), Some(self.seconds));
        self.context.begin_pass(RawInput { screen_rect, time, events, ..RawInput::default() });
        self.editor.show(&self.context, &mut self.pictures);
        self.context.end_pass().textures_delta.clear();
        self
    }

    fn frames(&mut self, count: usize) -> &mut Self {
        (0..count).for_each(|_| _ = self.frame(Vec::new()));
        self
    }

    fn shows(&self, words: &str) -> bool {
        self.editor.trace().iter().any(|field| field.contains(words))
    }

    fn until(&mut self, words: &str) -> &mut Self {
        let start = Instant::now();
        while !self.frames(1).shows(words) {
            assert!(start.elapsed() < PATIENCE, "never {words:?}: {:?}", self.editor.trace());
        }
        self.frames(2)
    }

    fn tap(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.editor.pressed.push(KeyboardShortcut::new(modifiers, key));
        let event = |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
        self.frame(vec![event(true), event(false)]).frames(1)
    }

    fn drag_with(&mut self, button: PointerButton, from: Pos2, to: Pos2) -> &mut Self {
        let event = |pos, pressed| Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE };
        for event in [Event::PointerMoved(from), event(from, true), Event::PointerMoved(to), event(to, false)] {
            self.frame(vec![event]);
        }
        self.frames(2)
    }

    fn drag(&mut self, from: Pos2, to: Pos2) -> &mut Self {
        self.drag_with(PointerButton::Primary, from, to)
    }

    fn place(&self, name: &str) -> Pos2 {
        self.editor.workspace.marks.iter().find(|mark| mark.0 == name).unwrap_or_else(|| panic!("there is no {name}")).1
    }

    fn click(&mut self, name: &str) -> &mut Self {
        self.drag(self.place(name), self.place(name))
    }

    fn cell(&self, x: i32, y: i32) -> Pos2 {
        self.editor.workspace.view.placing().at(x as f32 + 0.5, y as f32 + 0.5)
    }

    fn take(&mut self, name: &str) -> &mut Self {
        self.editor.workspace.search = name.to_owned();
        self.frames(20).click(name)
    }

    /// Time passes, as when a question is read.
    fn pause(&mut self) -> &mut Self {
        self.seconds += 1.0;
        self.frames(1)
    }

    fn answer(&mut self, name: &str) -> &mut Self {
        self.frames(2).pause().click(name)
    }

    fn command(&mut self, key: Key) -> &mut Self {
        self.tap(Modifiers::COMMAND, key).frames(2)
    }

    fn menu(&mut self, menu: &str, name: &str) -> &mut Self {
        self.click(menu).click(name).frames(2)
    }

    fn enter(&mut self) -> &mut Self {
        self.tap(Modifiers::NONE, Key::Enter).frames(2)
    }

    /// Each letter is a press of its key too, as on a keyboard.
    fn write(&mut self, words: &str) -> &mut Self {
        for letter in words.chars().map(String::from) {
            self.editor.pressed.extend(Key::from_name(&letter).map(|key| KeyboardShortcut::new(Modifiers::NONE, key)));
            self.frame(vec![Event::Text(letter)]);
        }
        self
    }

    fn save_as(&mut self, name: &str) -> &mut Self {
        self.tap(Modifiers::COMMAND | Modifiers::SHIFT, Key::S).frames(2).write(name).enter()
    }

    fn click_cell(&mut self, x: i32, y: i32) -> &mut Self {
        self.drag(self.cell(x, y), self.cell(x, y))
    }

    fn drag_cells(&mut self, from: (i32, i32), to: (i32, i32)) -> &mut Self {
        self.drag(self.cell(from.0, from.1), self.cell(to.0, to.1))
    }

    /// As when a file is dropped on the window.
    fn drop_file(&mut self, path: &Path) -> &mut Self {
        self.editor.ask_to_leave(Leaving::Open(path.to_owned()));
        self.frames(3)
    }

    /// As when the window's close button is clicked.
    fn close(&mut self) -> &mut Self {
        self.editor.ask_to_leave(Leaving::Quit);
        self.frames(3)
    }

    fn has_quit(&self) -> bool {
        matches!(self.editor.handover, Some(Handover::Quit))
    }

    fn dialog(&self) -> Option<&'static str> {
        self.editor.dialog.as_ref().map(Dialog::title)
    }

    fn level(&self) -> Level {
        self.editor.document().platformer().unwrap().clone()
    }

    /// The path of a kept level.
    fn kept(&self, name: &str) -> PathBuf {
        self.editor.store.levels_folder().join(name)
    }

    fn stored(&self, name: &str) -> Reading {
        self.editor.store.open_level(&self.kept(name)).unwrap()
    }
}

/// An empty one. The files that a test names stay off the disk too.
fn store() -> Store {
    let mut store = Store::on_this_machine(Memory::default(), Some("data".into()));
    store.files = store.storage.clone();
    store
}
