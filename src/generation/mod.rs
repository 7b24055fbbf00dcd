//! Makes levels ready in the background: the one that is wanted now, or the one that will be next.

mod shipped;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;
use upbeat_evolve::{Difficulty, Learned, Progress};
use upbeat_levels::{Document, FileError, Format, Ghost, Made, Mode, Opened, Order, Proven, Verdict, file};

pub use shipped::SHIPPED;

use crate::background::Job;
use crate::store::Store;

/// Where a level comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    Order(Order),
    /// A file that the user has named.
    File(PathBuf),
    /// One of the levels in the store.
    Kept(PathBuf),
    /// The text of one of the levels that ship with the game.
    Shipped(&'static str),
}

/// A level that can be played. A generated one always has its proof; only a file may lack one.
#[derive(Clone)]
pub enum Ready {
    Generated(Made),
    Opened {
        document: Document,
        proven: Option<Proven>,
        notes: Vec<String>,
    },
    /// The level of a saved run, which has been replayed to a win.
    Run {
        ghost: Arc<Ghost>,
        proven: Option<Proven>,
    },
}

/// The level in the making, or made and waiting.
#[derive(Resource)]
pub struct LevelMaker {
    store: Store,
    in_hand: Option<(Source, Job<Ready>)>,
    /// The pacing that the player has asked new levels to take on.
    pub learned: Option<Learned>,
}

pub fn plugin(app: &mut App) {
    let store = app.world().resource::<Store>().clone();
    app.insert_resource(LevelMaker { store, in_hand: None, learned: None });
}

/// A seed for a player who has not chosen one, short enough to read out.
pub fn fresh_seed() -> u64 {
    use rand::TryRng;
    rand::rngs::SysRng.try_next_u64().unwrap_or(1) % 1_000_000
}

impl LevelMaker {
    /// A new order; with no seed given, from a fresh one.
    pub fn order(&self, mode: Mode, seed: Option<u64>, m: Difficulty) -> Order {
        Order::new(mode, seed.unwrap_or_else(fresh_seed), m).paced_by(self.learned.as_ref())
    }

    /// Starts on a level unless it is in hand already. Any other is cancelled.
    pub fn prepare(&mut self, source: &Source) -> &mut Job<Ready> {
        self.in_hand.take_if(|(in_hand, _)| in_hand != source);
        let start = || {
            let (wanted, store) = (source.clone(), self.store.clone());
            (source.clone(), Job::start(move |progress| make(wanted, &store, progress)))
        };
        &mut self.in_hand.get_or_insert_with(start).1
    }

    /// The level, once it is ready.
    pub fn take(&mut self, source: &Source) -> Option<Result<Ready, String>> {
        self.prepare(source).take().inspect(|_| self.cancel())
    }

    pub fn cancel(&mut self) {
        self.in_hand = None;
    }
}

fn make(source: Source, store: &Store, progress: &Progress) -> Result<Ready, String> {
    match source {
        Source::Order(order) => order.make(progress).map(Ready::Generated).map_err(|error| error.to_string()),
        Source::Shipped(text) => Ready::open(Document::parse(text, None)?.document, Vec::new(), progress),
        Source::File(path) => Ready::from_file(file::read_text(&path), &path, progress),
        Source::Kept(path) => Ready::from_file(store.storage.read(&path), &path, progress),
    }
}

impl Ready {
    pub fn document(&self) -> &Document {
        match self {
            Self::Generated(Made { document, .. }) | Self::Opened { document, .. } => document,
            Self::Run { ghost, .. } => ghost.level(),
        }
    }

    pub fn proven(&self) -> Option<&Proven> {
        match self {
            Self::Generated(made) => Some(&made.proven),
            Self::Opened { proven, .. } | Self::Run { proven, .. } => proven.as_ref(),
        }
    }

    pub fn ghost(&self) -> Option<&Ghost> {
        if let Self::Run { ghost, .. } = self { Some(ghost) } else { None }
    }

    /// A level with no name takes its file's.
    fn from_file(text: Result<String, FileError>, path: &Path, progress: &Progress) -> Result<Self, String> {
        let (text, fault) = (text.map_err(|error| error.to_string())?, |cause| FileError::new(path, cause).to_string());
        if Ghost::is_in(&text) {
            let ghost = Ghost::parse(&text).map_err(fault)?;
            return Ok(Self::Run { proven: ghost.level().replayed(), ghost: Arc::new(ghost) });
        }
        let Opened { mut document, notes } = Document::parse(&text, Format::of(path)).map_err(fault)?;
        if document.name().is_none() {
            document.title = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
        }
        Self::open(document, notes, progress)
    }

    fn open(document: Document, mut notes: Vec<String>, progress: &Progress) -> Result<Self, String> {
        let verdict = document.check(progress).map_err(|error| error.to_string())?;
        if let Some(fault) = verdict.fault() {
            let claim = match verdict {
                Verdict::Unwinnable(_) => "This level cannot be won",
                Verdict::Unknown(_) => "This level may not be winnable",
                _ => "Take care",
            };
            notes.insert(0, format!("{claim}: {fault}."));
        }
        let proven = verdict.proven().cloned();
        Ok(Self::Opened { document, proven, notes })
    }
}
