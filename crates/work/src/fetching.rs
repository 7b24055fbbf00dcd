//! Making a level ready to play: by evolving it, or by reading and checking it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use upbeat_evolve::Progress;
use upbeat_files::FileError;
use upbeat_import::Reading;
use upbeat_levels::{Document, Fingerprint, Format, GenerationBest, Made, Order, Pacing, Proven, Verdict};
use upbeat_platformer::Effort;
use upbeat_runs::Ghost;

use crate::{Parcel, Work};

const NO_STORED_COPY: &str =
    "The stored copy of this level is missing or damaged. Open its link or its file again, and your run goes on.";

/// Makes a level ready.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Fetch {
    /// By evolving it.
    Order(Order),
    /// From the game's own copy of a level; or, if that copy is damaged, by evolving it again.
    Stored {
        /// The copy, which is empty if it is missing.
        text: String,
        /// What it should be.
        level: Fingerprint,
        /// What made it.
        order: Option<Order>,
    },
    /// From the text of a level, or a link.
    Text(String),
    /// From a file's path and its text, which is of a level or of a saved run.
    File(PathBuf, String),
}

/// A level that can be played. A generated one always has its proof; only a file may lack one.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Ready {
    /// One that has just been evolved.
    Generated(Made),
    /// One that has been read, with what the player should know of it.
    Opened { document: Document, proven: Option<Proven>, notes: Vec<String> },
    /// The level of a saved run, which has been replayed to a win.
    Run {
        #[serde(serialize_with = "write_ghost", deserialize_with = "replay_ghost")]
        ghost: Arc<Ghost>,
        proven: Option<Proven>,
    },
}

fn write_ghost<S: Serializer>(ghost: &Ghost, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&ghost.written())
}

fn replay_ghost<'de, D: Deserializer<'de>>(source: D) -> Result<Arc<Ghost>, D::Error> {
    Ghost::parse(&String::deserialize(source)?).map(Arc::new).map_err(D::Error::custom)
}

impl Work for Fetch {
    const NAME: &'static str = "fetch";
    type Outcome = Ready;

    fn run(self, progress: &Progress) -> Result<Ready, String> {
        match self {
            Self::Order(order) => order.make(progress).map(Ready::Generated).map_err(|error| error.to_string()),
            Self::Stored { text, level, order } => {
                let reading = Reading::first(&text, Some(Format::Ron)).ok();
                match (reading.filter(|reading| reading.document.fingerprint() == level), order) {
                    (Some(Reading { document, .. }), _) => {
                        let verdict = document.check(progress).map_err(|error| error.to_string())?;
                        Ok(Ready::Opened { proven: verdict.proven().cloned(), document, notes: Vec::new() })
                    }
                    (None, Some(order)) => Self::Order(order).run(progress),
                    (None, None) => Err(NO_STORED_COPY.to_owned()),
                }
            }
            Self::Text(text) => {
                let mut reading = Reading::first(&text, None)?;
                reading
                    .notes
                    .extend(reading.document.eased_to.map(|_| "This is an eased version of the level.".to_owned()));
                Ready::open(reading, progress)
            }
            Self::File(path, text) => Ready::from_file(&text, &path, progress),
        }
    }
}

impl Ready {
    /// The level, as it is saved.
    pub fn document(&self) -> &Document {
        match self {
            Self::Generated(Made { document, .. }) | Self::Opened { document, .. } => document,
            Self::Run { ghost, .. } => ghost.level(),
        }
    }

    /// The level with its proof, if it has one.
    pub fn proven(&self) -> Option<&Proven> {
        match self {
            Self::Generated(made) => Some(&made.proven),
            Self::Opened { proven, .. } | Self::Run { proven, .. } => proven.as_ref(),
        }
    }

    /// The saved run that it came with.
    pub fn ghost(&self) -> Option<&Ghost> {
        if let Self::Run { ghost, .. } = self { Some(ghost) } else { None }
    }

    /// A level with no name takes its file's.
    fn from_file(text: &str, path: &Path, progress: &Progress) -> Result<Self, String> {
        let fault = |cause| FileError::new(path, cause).to_string();
        if Ghost::is_in(text) {
            let ghost = Ghost::parse(text).map_err(fault)?;
            return Ok(Self::Run { proven: ghost.level().replayed(), ghost: Arc::new(ghost) });
        }
        let mut reading = Reading::first(text, Format::of(path)).map_err(fault)?;
        reading.document = reading.document.or_named_after(path);
        Self::open(reading, progress)
    }

    fn open(reading: Reading, progress: &Progress) -> Result<Self, String> {
        let verdict = reading.check_with_checkpoints(Effort::Quick, progress).map_err(|error| error.to_string())?;
        let Reading { document, mut notes, .. } = reading;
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

/// Evolves a level, and keeps the best of each generation.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Watch(pub Order);

/// A recorded run of evolution.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Evolution {
    /// The finished level.
    pub made: Made,
    /// Its rhythm groups.
    pub pacing: Pacing,
    /// The best of each generation.
    pub bests: Vec<Parcel<GenerationBest>>,
    /// The fitness of each of those.
    pub fitnesses: Vec<Option<f64>>,
}

impl Work for Watch {
    const NAME: &'static str = "watch";
    type Outcome = Evolution;

    fn run(self, progress: &Progress) -> Result<Evolution, String> {
        let (made, bests) = self.0.make_watched(progress).map_err(|error| error.to_string())?;
        Ok(Evolution {
            pacing: made.document.pacing(None),
            made,
            fitnesses: bests.iter().map(|generation_best| generation_best.fitness).collect(),
            bests: bests.into_iter().map(Parcel::from).collect(),
        })
    }
}
