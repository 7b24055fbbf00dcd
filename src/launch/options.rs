//! The command line.

use std::path::PathBuf;

use bevy::prelude::*;
use clap::ArgGroup;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use upbeat_evolve::Difficulty;
use upbeat_levels::{Link, Method, Mode, Order};

use crate::theme::SMALLEST_VIEW;

const EXAMPLES: &str = "\
Examples:
  upbeat                                  the menu
  upbeat --mode platformer --seed 7 --m 6
  upbeat --method rhythm
  upbeat --code 11SW0-00787
  upbeat --daily
  upbeat level.ron
  upbeat level.txt --autoplay
  upbeat edit level.ron";

#[derive(clap::Parser, Clone, Debug, Default)]
#[command(name = "upbeat", version, about, args_override_self = true, after_help = EXAMPLES, allow_negative_numbers = true)]
#[command(group(ArgGroup::new("made").args(["mode", "method", "seed", "m", "rooms"]).multiple(true)))]
pub struct Options {
    #[command(subcommand)]
    pub(super) command: Option<Command>,
    /// A level or a link to play, a saved run to watch or race, a journey to put in a save slot, or a backup to bring in
    #[arg(conflicts_with = "made")]
    pub(super) file: Option<PathBuf>,
    /// Go straight into a level of this mode: platformer or dungeon
    #[arg(long)]
    pub(super) mode: Option<Mode>,
    /// Go straight into a level made by this method [default: adventure, or quest]
    #[arg(long, ignore_case = true, value_parser = PossibleValuesParser::new(Method::all().map(Method::name)).try_map(|name| name.parse::<Method>()))]
    pub(super) method: Option<Method>,
    /// Go straight into the level with this seed
    #[arg(long)]
    pub(super) seed: Option<u64>,
    /// Go straight into a level of this difficulty, from 1 to 12
    #[arg(long)]
    pub(super) m: Option<Difficulty>,
    /// For a quest: about how many rooms, from 10 to 60
    #[arg(long, value_parser = clap::value_parser!(u8).range(10..=60))]
    pub(super) rooms: Option<u8>,
    /// Go straight into a shared level
    #[arg(long, conflicts_with_all = ["made", "file"])]
    pub(super) code: Option<Order>,
    /// The level that a page's address carries.
    #[arg(skip)]
    pub(super) link: Option<Link>,
    /// Go straight into today's level, or today's dungeon
    #[arg(long, value_name = "MODE", num_args = 0..=1, default_missing_value = "platformer", conflicts_with_all = ["made", "file", "code"])]
    pub(super) daily: Option<Mode>,
    /// Play the level's proof or the saved run, then exit: 0 if it won
    #[arg(long)]
    pub(super) autoplay: bool,
    /// Keep settings, profile and levels here, not in the usual folders
    #[arg(long, value_name = "DIR", global = true)]
    pub data_dir: Option<PathBuf>,
    /// Pace platformer levels by a model from `upbeat-lab learn` [default: model.ron in the data folder, if it is there]
    #[arg(long, value_name = "FILE")]
    pub(super) model: Option<PathBuf>,
    /// The size of the window, in pixels
    #[arg(long, value_name = "WIDTHxHEIGHT", default_value = "1280x720", value_parser = window_size, global = true)]
    pub(super) window: UVec2,
    /// Print what is on screen whenever it changes, for tests
    #[arg(long, hide = true, global = true)]
    pub(super) trace: bool,
}

#[derive(clap::Subcommand, Clone, Debug)]
pub(super) enum Command {
    /// Open the level editor
    Edit {
        /// A level's file, or its link
        file: Option<PathBuf>,
    },
}

impl Options {
    /// The method to go straight into. A method alone implies its mode.
    pub(super) fn generator(&self) -> Result<Method, String> {
        let method = self.method.unwrap_or(self.mode.unwrap_or(Mode::Platformer).featured_method());
        if let Some(mode) = self.mode.filter(|&mode| mode != method.mode()) {
            let methods: Vec<_> = mode.methods().into_iter().map(Method::name).collect();
            Err(format!("the {mode} has no method {method}; its methods are {}", methods.join(", ")))
        } else if self.rooms.is_some() && method != Method::Dungeon(upbeat_dungeon::Method::Quest) {
            Err("--rooms is for --method quest".to_owned())
        } else {
            Ok(method)
        }
    }

    /// The link to play, which the command line has in the place of a file.
    pub(super) fn link(&self) -> Option<Link> {
        self.link.clone().or_else(|| Link::found_in(self.file.as_ref()?.to_str()?))
    }
}

fn window_size(text: &str) -> Result<UVec2, String> {
    let size =
        text.split_once('x').and_then(|(across, down)| Some(UVec2::new(across.parse().ok()?, down.parse().ok()?)));
    let fits = |size: &UVec2| size.cmpge(SMALLEST_VIEW.as_uvec2()).all() && size.max_element() <= 8192;
    size.filter(fits).ok_or_else(|| format!("write a size from {}x{} to 8192x8192", SMALLEST_VIEW.x, SMALLEST_VIEW.y))
}
