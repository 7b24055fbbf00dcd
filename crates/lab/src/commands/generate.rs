//! `generate`: evolve levels on every core, and write them in order of seed.

use std::path::PathBuf;

use clap::ValueEnum;
use rayon::prelude::*;
use serde_json::json;
use upbeat_dungeon::{self as dungeon, Objective};
use upbeat_evolve::{Curve, Difficulty, GenerateError, Progress, Requirement};
use upbeat_files::file;
use upbeat_import::{add_pins, open_library, room_pins};
use upbeat_levels::{Format, Made, Mode, ModelFile, Order, Proven};
use upbeat_platformer::{self as platformer, Countable, DeviceKind, Moves, RouteShape};

use super::convert::save;
use crate::inputs::name;
use crate::progress::progress_bar;
use crate::report::{Failure, Report, timed};

const USUAL_M: f64 = 6.0;
const KEEP_DEVICES: &str = "text holds no devices, so use --format ron, or a method with none, such as rhythm";
/// Levels made between two printings. Large enough that no core waits long for the slowest.
const BATCH_PER_THREAD: u64 = 32;

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
pub struct Arguments {
    /// platformer or dungeon
    mode: Mode,
    /// The first seed
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The difficulty, from 1 to 12 [default: 6, or the model's]
    #[arg(long)]
    m: Option<Difficulty>,
    /// How many levels, from consecutive seeds
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..=1_000_000))]
    count: u64,
    /// The folder to write SEED.ron or SEED.txt in
    #[arg(long, default_value = ".")]
    out: PathBuf,
    /// Platformer: rhythm, chunks, flow, periodic, adventure or expedition. Dungeon: mission, rooms, sketch or quest
    #[arg(long)]
    method: Option<String>,
    /// The kind of file
    #[arg(long, value_enum, default_value_t = FileKind::Ron)]
    format: FileKind,
    /// How many cores to use [default: all]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
    /// How M changes along the level: flat, rising, peak, or values such as 2,8,4
    #[arg(long, default_value = "flat")]
    curve: Curve,
    /// Platformer: meadow, treetops, cave, pipeworks, bridges or fortress. Dungeon: crypt, grotto or foundry [default: by seed]
    #[arg(long)]
    theme: Option<String>,
    /// Columns, from 50 to 10000. For expedition, up to 3000, it sets the length of the route [default: 250]
    #[arg(long, help_heading = "Platformer", value_parser = clap::value_parser!(i32).range(50..=10_000))]
    width: Option<i32>,
    /// For expedition: cross-country, tower, descent, cavern, flooded, chase, ride, there-and-back or music [default: by seed]
    #[arg(long, help_heading = "Platformer", value_name = "NAME")]
    shape: Option<RouteShape>,
    /// For expedition: the hero's moves, among pound, glide, kick, dash and ring; or all, or none [default: by seed]
    #[arg(long, help_heading = "Platformer", value_name = "LIST")]
    moves: Option<Moves>,
    /// A count to meet, such as hole=0, 'pipe>=3' or, for adventure and expedition, 'lift>=2'; repeat it, or use commas
    #[arg(long, help_heading = "Platformer", value_delimiter = ',')]
    require: Vec<Requirement<Counted>>,
    /// A file of elements or rooms, or a drawn piece of level, that each level must hold untouched
    #[arg(long, value_name = "FILE")]
    pin: Option<PathBuf>,
    /// For chunks: a folder of chunk files, in place of the built-in library
    #[arg(long, help_heading = "Platformer", value_name = "DIR")]
    library: Option<PathBuf>,
    /// A model from `learn`, whose pacing the levels take on
    #[arg(long, help_heading = "Platformer", value_name = "FILE")]
    model: Option<PathBuf>,
    /// The column, from 0, where a pinned drawing begins [default: centred]
    #[arg(long, help_heading = "Platformer", value_name = "COLUMN", requires = "pin")]
    pin_at: Option<i32>,
    /// Evolve missions by the paper's objectives, as in path,exploration=2,variation,dispersal,balance; or all
    #[arg(long, help_heading = "Dungeon", allow_hyphen_values = true)]
    objectives: Option<String>,
    /// For quest: about how many rooms, from 10 to 60 [default: by seed]
    #[arg(long, help_heading = "Dungeon", value_parser = clap::value_parser!(u8).range(10..=60))]
    rooms: Option<u8>,
}

#[derive(Clone, Copy, ValueEnum)]
enum FileKind {
    Ron,
    #[value(alias = "txt")]
    Text,
}

/// What `--require` can name.
#[derive(Clone, Copy)]
enum Counted {
    Thing(Countable),
    Device(DeviceKind),
}

impl std::str::FromStr for Counted {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let devices: Vec<_> = DeviceKind::all().map(|kind| kind.to_string()).collect();
        let counted = text.parse().map(Self::Device).or_else(|_| text.parse().map(Self::Thing));
        counted.map_err(|unknown| format!("{unknown}, {}", devices.join(", ")))
    }
}

pub fn run(arguments: Arguments, report: &Report) -> Result<(), Failure> {
    let order = match arguments.mode {
        Mode::Platformer => Order::Platformer(platformer_request(&arguments)?),
        Mode::Dungeon => Order::Dungeon(dungeon_request(&arguments)?),
    };
    let (first, count, m) = (arguments.seed, arguments.count, order.m());
    let last =
        first.checked_add(count - 1).ok_or_else(|| Failure::BadInput("--seed plus --count is too large".to_owned()))?;
    let format = match arguments.format {
        FileKind::Ron => Format::Ron,
        FileKind::Text => Format::Text,
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, usize::from)).build();
    let pool = pool.map_err(|error| Failure::BadInput(format!("--threads: {error}")))?;
    let (bar, batch) = (progress_bar(count), BATCH_PER_THREAD * pool.current_num_threads() as u64);
    let make = |seed: u64| {
        let (made, millis) = timed(|| order.clone().with(seed, m).make(&Progress::default()));
        let path = arguments.out.join(format!("{seed}.{}", format.ending()));
        bar.inc(1);
        let made = made.map_err(|error| match error {
            GenerateError::Unmet(_) => Failure::No(format!("seed {seed}: {error}")),
            other => other.into(),
        })?;
        if format == Format::Text && !is_proven_as_text(&made)? {
            return Err(Failure::No(format!(
                "seed {seed}: no win was found without the level's devices; {KEEP_DEVICES}"
            )));
        }
        save(&made.document, &path, report)?;
        if format == Format::Text && !made.document.device_counts().is_empty() {
            report.note(&path, "text drops the level's devices; it was proven again without them");
        }
        Ok((seed, path, millis))
    };
    for start in (first..=last).step_by(batch as usize) {
        let seeds: Vec<_> = (start..=start.saturating_add(batch - 1).min(last)).collect();
        let results: Vec<_> = pool.install(|| seeds.into_par_iter().with_max_len(1).map(make).collect());
        bar.suspend(|| {
            for result in results {
                match result {
                    Ok((seed, path, millis)) => report.result(
                        json!({ "file": path.to_string_lossy(), "seed": seed, "millis": millis }),
                        format!("{}: proven ({millis:.0} ms)", name(&path)),
                    ),
                    Err(failure) => report.fail(failure),
                }
            }
        });
    }
    bar.finish_and_clear();
    Ok(())
}

/// Whether what is left of a level in text, read back, has a win: the same one, or any other.
fn is_proven_as_text(made: &Made) -> Result<bool, Failure> {
    let Proven::Platformer(proven) = &made.proven else { return Ok(false) };
    let Ok(read) = platformer::Level::from_text(&proven.level().to_text()) else { return Ok(false) };
    let stage = platformer::Stage::new(read.level);
    Ok(platformer::ProvenLevel::new(stage.clone(), proven.proof().clone()).is_some()
        || matches!(platformer::check(stage, &Progress::default())?, platformer::Verdict::Winnable(_)))
}

/// Reads a flag whose allowed values depend on the mode.
fn named<T: std::str::FromStr<Err: std::fmt::Display>>(
    flag: &str,
    value: &Option<String>,
) -> Result<Option<T>, Failure> {
    value.as_deref().map(str::parse).transpose().map_err(|error| Failure::BadInput(format!("{flag}: {error}")))
}

fn platformer_request(arguments: &Arguments) -> Result<platformer::Request, Failure> {
    refuse_unless(arguments.objectives.is_none(), "--objectives is for dungeons")?;
    refuse_unless(arguments.rooms.is_none(), "--rooms is for dungeons")?;
    let learned = arguments.model.as_deref().map(file::load::<ModelFile>).transpose()?.map(|model| model.0);
    let m = arguments.m.unwrap_or(Difficulty::nearest(learned.map_or(USUAL_M, |learned| learned.target)));
    let mut request = platformer::Request::new(arguments.seed, m);
    request.model = learned.map_or(request.model, |learned| learned.model());
    let implied = (arguments.shape.is_some() || arguments.moves.is_some()).then_some(platformer::Method::Expedition);
    request.method = named("--method", &arguments.method)?.or(implied).unwrap_or_default();
    request.theme = named("--theme", &arguments.theme)?;
    request.width = arguments.width.unwrap_or(request.width);
    (request.shape, request.moves) = (arguments.shape, arguments.moves);
    request.curve = arguments.curve.clone();
    request.library = arguments.library.as_deref().map(open_library).transpose()?;
    for &Requirement { kind, bound } in &arguments.require {
        match kind {
            Counted::Thing(kind) => request.requirements.push(Requirement { kind, bound }),
            Counted::Device(kind) => request.devices.push(Requirement { kind, bound }),
        }
    }
    if let Some(need) = request.devices.iter().find(|need| need.bound.least() > 0) {
        refuse_unless(matches!(arguments.format, FileKind::Ron), &format!("--require {need}: {KEEP_DEVICES}"))?;
    }
    if let Some(path) = &arguments.pin {
        add_pins(&mut request, path, arguments.pin_at)?;
    }
    request.validate()?;
    Ok(request)
}

fn dungeon_request(arguments: &Arguments) -> Result<dungeon::Request, Failure> {
    refuse_unless(arguments.model.is_none(), "--model is for the platformer")?;
    refuse_unless(arguments.library.is_none(), "--library is for the platformer")?;
    refuse_unless(arguments.shape.is_none(), "--shape is for the platformer")?;
    refuse_unless(arguments.moves.is_none(), "--moves is for the platformer")?;
    refuse_unless(arguments.width.is_none(), "--width is for the platformer")?;
    refuse_unless(arguments.require.is_empty(), "--require is for the platformer")?;
    refuse_unless(arguments.pin_at.is_none(), "--pin-at is for the platformer")?;
    refuse_unless(matches!(arguments.format, FileKind::Ron), "--format text holds only platformer levels")?;
    let mut request = dungeon::Request::new(arguments.seed, arguments.m.unwrap_or(Difficulty::nearest(USUAL_M)));
    request.method = named("--method", &arguments.method)?.unwrap_or_default();
    request.theme = named("--theme", &arguments.theme)?;
    request.curve = arguments.curve.clone();
    request.objectives = match arguments.objectives.as_deref() {
        None => Vec::new(),
        Some("all") => Objective::NAMES.iter().map(|named| (named.0, 1.0)).collect(),
        Some(list) => upbeat_evolve::weighted(list, Objective::NAMES.into_iter())
            .map_err(|error| Failure::BadInput(format!("--objectives: {error}")))?,
    };
    request.rooms = arguments.rooms;
    request.pins = arguments.pin.as_deref().map(room_pins).transpose()?.unwrap_or_default();
    request.validate()?;
    Ok(request)
}

fn refuse_unless(fine: bool, message: &str) -> Result<(), Failure> {
    if fine { Ok(()) } else { Err(Failure::BadInput(message.to_owned())) }
}
