//! From the command line to a running app.

use std::path::{Path, PathBuf};

use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::window::WindowResizeConstraints;
use clap::ArgGroup;
use clap::builder::PossibleValuesParser;
use upbeat_evolve::Difficulty;
use upbeat_levels::{Document, FileError, Ghost, Mode, Order};

use crate::background::task_pools;
use crate::generation::{LevelMaker, Source};
use crate::session::{Purpose, request};
use crate::store::{Disk, Profile, Storage, Store};
use crate::terminal::complain;
use crate::theme::{Notices, SMALLEST_VIEW};

const EXAMPLES: &str = "\
Examples:
  upbeat                                  the menu
  upbeat --mode platformer --seed 7 --m 6
  upbeat --method adventure
  upbeat --code 11SW0-00787
  upbeat level.ron
  upbeat level.txt --autoplay
  upbeat edit level.ron";

#[derive(clap::Parser, Clone, Debug, Default)]
#[command(name = "upbeat", version, about, args_override_self = true, after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(group(ArgGroup::new("made").args(["mode", "method", "seed", "m", "rooms"]).multiple(true)))]
pub struct Options {
    #[command(subcommand)]
    command: Option<Command>,
    /// A level to play, or a saved run to watch or race
    #[arg(conflicts_with = "made")]
    file: Option<PathBuf>,
    /// Go straight into a level of this mode: platformer or dungeon
    #[arg(long)]
    mode: Option<Mode>,
    /// Go straight into a level made by this method
    #[arg(long, ignore_case = true, value_parser = PossibleValuesParser::new(Mode::ALL.into_iter().flat_map(Mode::methods)))]
    method: Option<String>,
    /// Go straight into the level with this seed
    #[arg(long)]
    seed: Option<u64>,
    /// Go straight into a level of this difficulty, from 1 to 12
    #[arg(long)]
    m: Option<Difficulty>,
    /// With --method quest: about how many rooms, from 10 to 60
    #[arg(long, value_parser = clap::value_parser!(u8).range(10..=60))]
    rooms: Option<u8>,
    /// Go straight into a shared level
    #[arg(long, conflicts_with_all = ["made", "file"])]
    code: Option<Order>,
    /// Play the level's proof or the saved run, then exit: 0 if it won
    #[arg(long)]
    autoplay: bool,
    /// Keep settings, profile and levels here, not in the usual folders
    #[arg(long, value_name = "DIR", global = true)]
    data_dir: Option<PathBuf>,
    /// Pace platformer levels by a model from `upbeat-lab learn` [default: model.ron in the data folder, if it is there]
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    /// The size of the window, in pixels
    #[arg(long, value_name = "WIDTHxHEIGHT", default_value = "1280x720", value_parser = window_size, global = true)]
    window: UVec2,
    /// Print what is on screen whenever it changes, for tests
    #[arg(long, hide = true, global = true)]
    trace: bool,
}

#[derive(clap::Subcommand, Clone, Debug)]
enum Command {
    /// Open the level editor
    Edit {
        /// A platformer level, as .ron or .txt
        file: Option<PathBuf>,
    },
}

impl Options {
    /// The mode to go straight into, and the place of the method among that mode's. A method alone implies its mode.
    fn generator(&self) -> Result<(Mode, usize), String> {
        if self.rooms.is_some() && !self.method.as_ref().is_some_and(|method| method.eq_ignore_ascii_case("quest")) {
            return Err("--rooms is for --method quest".to_owned());
        }
        let Some(method) = &self.method else { return Ok((self.mode.unwrap_or(Mode::Platformer), 0)) };
        let place_in =
            |mode: Mode| Some((mode, mode.methods().iter().position(|name| name.eq_ignore_ascii_case(method))?));
        let mut modes = Mode::ALL.into_iter().filter(|&mode| self.mode.is_none_or(|chosen| chosen == mode));
        modes.find_map(place_in).ok_or_else(|| {
            let mode = self.mode.unwrap_or(Mode::Platformer);
            format!("the {mode} has no method {method}; its methods are {}", mode.methods().join(", "))
        })
    }
}

fn window_size(text: &str) -> Result<UVec2, String> {
    let size =
        text.split_once('x').and_then(|(across, down)| Some(UVec2::new(across.parse().ok()?, down.parse().ok()?)));
    let fits = |size: &UVec2| size.cmpge(SMALLEST_VIEW.as_uvec2()).all() && size.max_element() <= 8192;
    size.filter(fits).ok_or_else(|| format!("write a size from {}x{} to 8192x8192", SMALLEST_VIEW.x, SMALLEST_VIEW.y))
}

/// Whether a file holds a level, or a saved run.
fn check_file(path: &Path) -> Result<(), FileError> {
    match upbeat_levels::file::read_text(path)? {
        text if Ghost::is_in(&text) => Ghost::parse(&text).map(drop).map_err(|cause| FileError::new(path, cause)),
        _ => Document::open(path).map(drop),
    }
}

pub fn run(options: Options) -> AppExit {
    if let Err(error) = options.generator() {
        complain(error);
        return AppExit::from_code(2);
    }
    // With nobody at the keys, a bad file should not cost a window, or wait for one to be closed.
    if let Some(Err(error)) = options.file.as_deref().filter(|_| options.autoplay).map(check_file) {
        complain(error);
        return AppExit::from_code(2);
    }
    let smallest = SMALLEST_VIEW.as_vec2();
    let window = Window {
        title: "Upbeat".to_owned(),
        name: Some("upbeat".to_owned()),
        resolution: options.window.into(),
        resize_constraints: WindowResizeConstraints { min_width: smallest.x, min_height: smallest.y, ..default() },
        ..default()
    };
    let plugins = DefaultPlugins
        .set(WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() })
        .set(ImagePlugin::default_nearest())
        .set(LogPlugin { level: Level::ERROR, ..default() })
        .set(task_pools())
        .disable::<bevy::audio::AudioPlugin>();
    let mut app = App::new();
    explaining_failure(|| _ = app.add_plugins(plugins));
    let command = options.command.clone();
    set_up(&mut app, options, Disk);
    app.add_plugins((crate::display::plugin, crate::editor::plugin, crate::sound::speaker::plugin));
    if let Some(Command::Edit { file }) = command {
        crate::editor::open(app.world_mut(), file);
    }
    app.run()
}

/// Bevy panics when it cannot open a window or find a graphics driver. That becomes one sentence.
fn explaining_failure(start_engine: impl FnOnce()) {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(|panic| {
        let is_window = panic.location().is_some_and(|place| place.file().contains("winit"));
        let lack = if is_window { "no display to open a window on" } else { "no usable graphics driver" };
        complain(format!("Upbeat found {lack}; `upbeat-lab` makes, checks and draws levels without one."));
        std::process::exit(2);
    }));
    start_engine();
    std::panic::set_hook(usual);
}

/// Adds the game to an app, and has it begin as the options say.
pub fn set_up(app: &mut App, options: Options, storage: impl Storage + 'static) {
    let store = Store::new(storage, options.data_dir.clone());
    app.insert_resource(store.clone()).add_plugins(crate::game);
    if options.trace {
        app.add_plugins(crate::trace::plugin);
    }
    let model = match &options.model {
        Some(path) => upbeat_levels::file::load(path).map(Some),
        None => store.load(&store.model()),
    };
    match model {
        Ok(learned) => app.world_mut().resource_mut::<LevelMaker>().learned = learned,
        Err(error) => app.world_mut().resource_mut::<Notices>().warn(error),
    }
    let generator = options.generator();
    let Options { file, code, mode, method, seed, m, rooms, autoplay, .. } = options;
    let source = match file.map(Source::File).or(code.map(Source::Order)) {
        Some(source) => source,
        None if autoplay || mode.is_some() || method.is_some() || seed.is_some() || m.is_some() => {
            let Ok((mode, method)) = generator else { return };
            let mut profile = app.world_mut().resource_mut::<Profile>();
            if let Some(m) = m.filter(|_| !autoplay) {
                profile.choose(mode, m);
            }
            let m = m.unwrap_or(profile.m(mode));
            let mut order = app.world().resource::<LevelMaker>().order(mode, seed, m).by_method(method);
            if let Order::Dungeon(request) = &mut order {
                request.rooms = rooms;
            }
            Source::Order(order)
        }
        None => return,
    };
    request(app.world_mut(), source, if autoplay { Purpose::Autoplay } else { Purpose::Free });
}
