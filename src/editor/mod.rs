//! The level editor's window. The draft, its history and the critic's judgement are in `upbeat-editor`.

mod autosave;
mod canvas;
mod chunks;
mod commands;
mod critic;
mod dialogs;
mod files;
mod generator;
mod graphs;
mod keys;
mod layout;
mod palette;
mod pictures;
mod style;
mod tools;

use std::path::PathBuf;

use bevy::prelude::*;
use bevy::window::WindowCloseRequested;
use bevy_egui::{EguiContexts, EguiGlobalSettings, EguiPlugin, EguiPrimaryContextPass};
use upbeat_editor::{Draft, History};
use upbeat_levels::Document;
use upbeat_platformer::{Form, Level};

use self::files::Departure;
use crate::generation::{Ready, Source};
use crate::input::{Controls, Device};
use crate::page::Page;
use crate::session::{self, Purpose, Session};
use crate::states::Screen;
use crate::store::{Profile, Store};

/// Everything on the designer's desk. It outlasts a trial of the level.
#[derive(Resource)]
pub struct Editor {
    history: History,
    file: files::File,
    autosave: autosave::Autosave,
    view: canvas::View,
    hand: tools::Hand,
    critic: critic::Critic,
    generator: generator::Generator,
    shelf: chunks::Shelf,
    dialog: Option<dialogs::Dialog>,
    /// This frame's key presses.
    pressed: Vec<bevy_egui::egui::KeyboardShortcut>,
    recent: Vec<PathBuf>,
    /// Where files are looked for when the level has none.
    folder: PathBuf,
    store: Store,
    /// In a browser, levels are saved in its storage, and files come and go through this.
    page: Option<Page>,
    /// The hero's form in a trial.
    form: Form,
    /// The last thing that the editor had to say.
    status: String,
    /// What the rest of the game must do after this frame.
    errand: Option<Errand>,
}

enum Errand {
    Try(Level),
    Title,
    Quit,
}

pub fn plugin(app: &mut App) {
    let world = app.world();
    let editor =
        Editor::new(world.resource(), world.get_resource().cloned(), world.resource::<Profile>().recent.clone());
    app.add_plugins(EguiPlugin::default()).insert_resource(editor);
    app.world_mut().resource_mut::<EguiGlobalSettings>().auto_create_primary_context = false;
    app.add_systems(OnEnter(Screen::Editor), (session::end, offer_recovery))
        .add_systems(EguiPrimaryContextPass, show.run_if(in_state(Screen::Editor)))
        .add_systems(
            Update,
            (keys::gather, guard_closing, share_recent, run_errand).chain().in_set(crate::states::Frame::Work),
        );
}

/// Goes to the editor, with a file or with a new level.
pub fn open(world: &mut World, file: Option<PathBuf>) {
    if let (Some(mut editor), Some(path)) = (world.get_resource_mut::<Editor>(), file) {
        editor.depart(Departure::Open(path));
    }
    world.resource_mut::<NextState<Screen>>().set(Screen::Editor);
}

/// Goes to the editor with the level being played, looking at the hero's place.
pub fn open_session(world: &mut World) {
    let session = world.resource::<Session>();
    let (document, column) = (session.document.clone(), session.hero.x / 16);
    if let Source::File(path) | Source::Kept(path) = session.source.clone()
        && world
            .resource::<Store>()
            .open_named_level(&path)
            .is_ok_and(|stored| stored.is_whole_file && stored.document.content == document.content)
    {
        open(world, Some(path));
    } else {
        world.resource_mut::<Editor>().load(document, None);
        open(world, None);
    }
    world.resource_mut::<Editor>().view.look_at(column);
}

impl Editor {
    fn new(store: &Store, page: Option<Page>, recent: Vec<PathBuf>) -> Self {
        let (draft, (view, hand, critic, generator, dialog, form, errand)) =
            (Draft::blank(files::NEW_WIDTH), default());
        let (shelf, status) = chunks::Shelf::open(store.clone());
        Self {
            file: files::File::new(draft.level().clone().into(), None),
            history: History::new(draft),
            autosave: autosave::Autosave::new(store.clone()),
            folder: store.levels_folder(),
            store: store.clone(),
            page,
            pressed: Vec::new(),
            view,
            hand,
            critic,
            generator,
            shelf,
            dialog,
            recent,
            form,
            status,
            errand,
        }
    }

    fn level(&self) -> &Level {
        self.history.draft().level()
    }

    /// What is on screen, as fields of `--trace`.
    pub fn trace(&self) -> Vec<String> {
        let mut fields = vec![format!("unsaved={}", self.is_unsaved()), format!("text={}", self.status)];
        fields.extend(self.dialog.as_ref().map(|dialog| format!("dialog={}", dialog.title())));
        [fields, self.view.trace(), self.critic.trace()].concat()
    }
}

fn offer_recovery(mut editor: ResMut<Editor>) {
    if editor.dialog.is_none() && !editor.is_unsaved() {
        editor.dialog = editor.autosave.orphan().map(dialogs::Dialog::Recover);
    }
}

fn show(mut contexts: EguiContexts, mut editor: ResMut<Editor>, mut pictures: Local<Option<pictures::Pictures>>) {
    let Ok(context) = contexts.ctx_mut() else { return };
    let pictures = pictures.get_or_insert_with(|| {
        style::apply(context);
        pictures::Pictures::new(context)
    });
    editor.show(context, pictures);
}

fn guard_closing(
    mut requests: MessageReader<WindowCloseRequested>,
    mut editor: ResMut<Editor>,
    mut screen: ResMut<NextState<Screen>>,
) {
    if requests.read().count() > 0 {
        editor.depart(Departure::Quit);
        if editor.errand.is_none() {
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

fn run_errand(
    mut editor: ResMut<Editor>,
    controls: Res<Controls>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    match editor.errand.take() {
        Some(Errand::Try(level)) => {
            let way_back = if controls.device == Device::Touch { "Pause" } else { "Esc" };
            let document = Document { title: Some(format!("Trial  ·  {way_back} returns")), ..level.into() };
            let (ready, purpose) =
                (Ready::Opened { document, proven: None, notes: Vec::new() }, Purpose::Trial(editor.form));
            commands.queue(move |world: &mut World| session::begin(world, ready, Source::File(default()), purpose));
            screen.set(Screen::Playing);
        }
        Some(Errand::Title) => screen.set(Screen::Title),
        Some(Errand::Quit) => _ = commands.write_message(AppExit::Success),
        None => {}
    }
}
