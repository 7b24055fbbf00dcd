//! The level editor's window. The drafts, their history and the critics' judgement are in `upbeat-editor`.
//!
//! `platformer/` and `dungeon/` are each a `ModeEditor`. All the other files serve both, and see a level only through that
//! trait. A device's place in the palette, its sliders and its handles all come from the device's own file.

mod aim;
mod alternatives;
mod answers;
mod asking;
mod autosave;
mod beat;
mod beat_strip;
mod choosing_files;
mod clipboard;
mod commands;
mod critic;
mod deaths;
mod dialog;
mod dials;
mod dungeon;
mod field;
mod file_browser;
mod files;
mod finding;
mod fonts;
mod formats;
mod kept;
mod keys;
mod layout;
mod leaving;
mod list;
mod mode_editor;
mod palette;
mod pictures;
mod platformer;
mod recovery;
mod saving;
mod shelf;
mod style;
mod system_dialog;
#[cfg(test)]
mod tests;
mod view;
mod words;
mod workspace;

use std::path::PathBuf;

use bevy::prelude::*;
use bevy::window::WindowCloseRequested;
use bevy_egui::{EguiContexts, EguiGlobalSettings, EguiPlugin, EguiPrimaryContextPass};
use upbeat_levels::{Document, Locks, Mode};

use self::clipboard::TextClipboard;
use self::leaving::Leaving;
use self::mode_editor::ModeEditor;
use self::workspace::{Trial, Workspace};
use crate::bindings::Device;
use crate::generation::{Ready, Source};
use crate::input::Controls;
use crate::page::Page;
use crate::session::{self, HeroStatus, Purpose, Session};
use crate::states::Screen;
use crate::store::{Profile, Store};

/// The whole editor. It outlasts a trial of the level.
#[derive(Resource)]
pub struct Editor {
    mode_editor: Box<dyn ModeEditor>,
    workspace: Workspace,
    file: files::File,
    autosave: autosave::Autosave,
    /// A save that the storage has yet to keep.
    pending_save: Option<saving::PendingSave>,
    /// The copies that have been offered for recovery unasked.
    offered: Vec<PathBuf>,
    dialog: Option<dialog::Dialog>,
    repeat_guard: answers::RepeatGuard,
    fallbacks: fonts::Fallbacks,
    /// This frame's key presses.
    pressed: Vec<bevy_egui::egui::KeyboardShortcut>,
    recent: Vec<PathBuf>,
    /// Where files are looked for when the level has none.
    folder: PathBuf,
    store: Store,
    /// In a browser, levels are saved in its storage, and files come and go through this.
    page: Option<Page>,
    /// Whether files are on a disk that the system's dialogs can show.
    has_system_dialogs: bool,
    /// What goes to the clipboard after this frame.
    to_copy: Option<String>,
    /// What the rest of the game must do after this frame.
    handover: Option<Handover>,
}

enum Handover {
    Try(Box<Trial>),
    Title,
    Quit,
}

pub fn plugin(app: &mut App) {
    let world = app.world();
    let mut editor =
        Editor::new(world.resource(), world.get_resource().cloned(), world.resource::<Profile>().recent.clone());
    editor.has_system_dialogs = editor.page.is_none();
    app.add_plugins((EguiPlugin::default(), keys::plugin)).insert_resource(editor);
    app.world_mut().resource_mut::<EguiGlobalSettings>().auto_create_primary_context = false;
    app.add_systems(OnEnter(Screen::Editor), (session::end, offer_recovery))
        .add_systems(EguiPrimaryContextPass, show.run_if(in_state(Screen::Editor)))
        .add_systems(
            Update,
            (keys::gather, guard_closing, share_recent, hand_over).chain().in_set(crate::states::Frame::Work),
        );
}

/// Goes to the editor, with a file or with a new level.
pub fn open(world: &mut World, file: Option<PathBuf>) {
    if let (Some(mut editor), Some(path)) = (world.get_resource_mut::<Editor>(), file) {
        editor.ask_to_leave(Leaving::Open(path));
    }
    world.resource_mut::<NextState<Screen>>().set(Screen::Editor);
}

/// Goes to the editor with the level being played, looking at the hero's place.
pub fn open_session(world: &mut World) {
    let session = world.resource::<Session>();
    let (document, hero) = (session.document.clone(), world.resource::<HeroStatus>().at / pictures::TILE as i32);
    if let Source::File(path) | Source::Kept(path) = session.source.clone()
        && world
            .resource::<Store>()
            .open_named_level(&path)
            .is_ok_and(|stored| stored.is_whole_file && stored.document.content == document.content)
    {
        open(world, Some(path));
    } else {
        world.resource_mut::<Editor>().load(document, Locks::default(), default());
        open(world, None);
    }
    let editor = world.resource_mut::<Editor>().into_inner();
    editor.mode_editor.look_at(hero.x, hero.y, &mut editor.workspace);
}

impl Editor {
    fn new(store: &Store, page: Option<Page>, recent: Vec<PathBuf>) -> Self {
        let (document, mut workspace) = (files::blank(Mode::Platformer), Workspace::new(store.clone()));
        Self {
            mode_editor: files::mode_editor_for(&document, &Locks::default(), &mut workspace),
            workspace,
            file: files::File { saved: Some((document, Locks::default())), ..default() },
            autosave: autosave::Autosave::new(store.clone()),
            pending_save: None,
            offered: Vec::new(),
            dialog: None,
            repeat_guard: default(),
            fallbacks: default(),
            pressed: Vec::new(),
            recent,
            folder: store.levels_folder(),
            store: store.clone(),
            page,
            to_copy: None,
            has_system_dialogs: false,
            handover: None,
        }
    }

    /// What is on screen, as fields of `--trace`.
    pub fn trace(&self) -> Vec<String> {
        let Self { workspace, mode_editor, .. } = self;
        let mut fields =
            vec![format!("unsaved={}", self.is_unsaved()), format!("title={}", self.title()), workspace.beat.trace()];
        let texts =
            [workspace.status.clone(), mode_editor.headline().words].into_iter().chain(workspace.deaths.summary());
        fields.extend(
            texts.chain(mode_editor.advice().into_iter().map(str::to_owned)).map(|text| format!("text={text}")),
        );
        if let Some(dialog) = &self.dialog {
            fields.push(format!("dialog={}", dialog.title()));
            let texts = self.question(dialog).into_iter().chain(dialog.rows());
            fields.extend(texts.map(|text| format!("text={text}")));
        }
        fields.extend(self.fallbacks.names.iter().map(|name| format!("font={name}")));
        fields.extend(workspace.marks.iter().map(|(name, at)| format!("{name}_x={}\t{name}_y={}", at.x, at.y)));
        [fields, workspace.view.trace()].concat()
    }
}

fn offer_recovery(mut editor: ResMut<Editor>) {
    editor.offer_recovery();
}

fn show(
    mut contexts: EguiContexts,
    mut editor: ResMut<Editor>,
    mut clipboard: TextClipboard,
    mut pictures: Local<Option<pictures::Pictures>>,
) {
    let Ok(context) = contexts.ctx_mut() else { return };
    let pictures = pictures.get_or_insert_with(|| {
        style::apply(context);
        pictures::Pictures::new(context)
    });
    clipboard.feed(context, &editor.pressed);
    editor.show(context, pictures);
    editor.to_copy.take().into_iter().for_each(|text| context.copy_text(text));
    clipboard.collect(context);
}

fn guard_closing(
    mut requests: MessageReader<WindowCloseRequested>,
    mut editor: ResMut<Editor>,
    mut screen: ResMut<NextState<Screen>>,
) {
    if requests.read().count() > 0 {
        editor.ask_to_leave(Leaving::Quit);
        if editor.handover.is_none() {
            screen.set(Screen::Editor);
        }
    }
}

/// The editor's list goes to the profile when it changes, and otherwise follows it: another game may be editing too.
fn share_recent(mut editor: ResMut<Editor>, mut profile: ResMut<Profile>, mut shared: Local<Vec<PathBuf>>) {
    if editor.recent != *shared {
        profile.recent.clone_from(&editor.recent);
    }
    if profile.recent != *shared {
        shared.clone_from(&profile.recent);
        editor.recent.clone_from(&profile.recent);
    }
}

fn hand_over(
    mut editor: ResMut<Editor>,
    controls: Res<Controls>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    match editor.handover.take() {
        Some(Handover::Try(trial)) => {
            let Trial { document, start } = *trial;
            let way_back = if controls.device == Device::Touch { "Pause" } else { "Esc" };
            let document = Document { title: Some(format!("Trial  ·  {way_back} returns")), ..document };
            let (ready, purpose) =
                (Ready::Opened { document, proven: None, notes: Vec::new() }, Purpose::Trial(editor.workspace.form));
            commands.queue(move |world: &mut World| {
                start.into_iter().for_each(|state| world.insert_resource(crate::dungeon::Resumed(state)));
                session::begin(world, ready, Source::File(default()), purpose);
            });
            screen.set(Screen::Playing);
        }
        Some(Handover::Title) => screen.set(Screen::Title),
        Some(Handover::Quit) => _ = commands.write_message(AppExit::Success),
        None => {}
    }
}
