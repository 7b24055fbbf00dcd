//! A saved level: whole, and openable without the generator that made it.

use std::path::Path;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Difficulty, Genome};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::file::{self, FileError, Stored};
use crate::locks::{Saved, VERSION_WITH_LOCKS};
use crate::{Locks, Mode, Reading};

/// A level file's contents.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "Saved")]
pub struct Document {
    /// A name for people.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub title: Option<String>,
    /// The M that it has been eased to. Its origin, if it has one, is that of the level before easing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub eased_to: Option<Difficulty>,
    /// The level.
    pub content: Content,
}

/// A level of either mode. A stored proof is only a hint: it is replayed before it is believed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Content {
    /// A platformer level.
    Platformer {
        level: platformer::Level,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        origin: Option<Origin<platformer::Request, Genome<platformer::Element>>>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        proof: Option<platformer::Proof>,
    },
    /// A dungeon.
    Dungeon {
        level: dungeon::Dungeon,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        origin: Option<Origin<dungeon::Request, Genome<dungeon::Part>>>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        proof: Option<dungeon::Proof>,
    },
}

/// Where a generated level came from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Origin<R, G> {
    /// What was asked for.
    pub request: R,
    /// What evolved.
    pub genome: G,
    /// The version of the generator that made it.
    #[serde(default = "first_generator")]
    pub generator: u64,
}

fn first_generator() -> u64 {
    1
}

/// A document, with each thing that had to be assumed or simplified to read it.
#[derive(Clone, Debug)]
pub struct Opened {
    /// The level.
    pub document: Document,
    /// For the user to read.
    pub notes: Vec<String>,
}

/// The kinds of level file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Upbeat's own, which holds everything.
    Ron,
    /// The community's rows of tiles.
    Text,
    /// A Graphviz graph of a mission.
    Dot,
}

impl Stored for Document {
    const FORMAT: &'static str = "upbeat-level";
    const VERSION: u32 = VERSION_WITH_LOCKS;

    fn version(&self) -> u32 {
        self.content.version()
    }
}

impl Content {
    /// Version 2 adds devices, a tempo, more checkpoints, the adventure method, and a room's calm. Version 3 adds
    /// the quest method, lessons, storeys, and every dungeon device but the roller. Version 4 adds chunks with devices.
    pub(crate) fn version(&self) -> u32 {
        if let Content::Platformer { origin: Some(origin), .. } = self
            && origin.request.library.as_ref().is_some_and(platformer::Library::has_devices)
        {
            return 4;
        }
        if let Content::Dungeon { level, origin, .. } = self {
            let is_quest = origin.as_ref().is_some_and(|origin| origin.request.method == dungeon::Method::Quest);
            let has_more = level.device_counts().keys().any(|&kind| kind != "roller");
            if is_quest || has_more || level.rooms().iter().any(|room| room.storey > 0) {
                return 3;
            }
        }
        if let Content::Platformer { origin: Some(origin), .. } = self
            && origin.request.lesson.is_some()
        {
            return 3;
        }
        let has_more = |level: &platformer::Level| {
            !level.devices().is_empty() || !level.tempo.is_default() || !level.stored_checkpoints().1.is_empty()
        };
        let is_new = |request: &platformer::Request| {
            request.method == platformer::Method::Adventure || request.drawings.iter().any(|it| has_more(&it.level))
        };
        let needs_2 = match self {
            Content::Dungeon { level, .. } => level.has_a_beat() || level.rooms().iter().any(|room| room.calm > 0),
            Content::Platformer { level, origin, .. } => {
                has_more(level) || origin.as_ref().is_some_and(|origin| is_new(&origin.request))
            }
        };
        if needs_2 { 2 } else { 1 }
    }
}

impl Format {
    /// The format that a file's ending names.
    pub fn of(path: &Path) -> Option<Self> {
        let ending = file::ending(path);
        let own = [Self::Ron, Self::Text, Self::Dot].into_iter().find(|format| format.ending() == ending);
        own.or((ending == "gv").then_some(Self::Dot))
    }

    /// Like [`Format::of`], but an unknown ending is an error.
    pub fn for_saving(path: &Path) -> Result<Self, FileError> {
        Self::of(path).ok_or_else(|| FileError::new(path, "the name must end in .ron, .txt or .dot"))
    }

    /// The ending of its files.
    pub fn ending(self) -> &'static str {
        match self {
            Self::Ron => "ron",
            Self::Text => "txt",
            Self::Dot => "dot",
        }
    }
}

impl From<platformer::Level> for Document {
    fn from(level: platformer::Level) -> Self {
        Self { title: None, eased_to: None, content: Content::Platformer { level, origin: None, proof: None } }
    }
}

impl From<dungeon::Dungeon> for Document {
    fn from(level: dungeon::Dungeon) -> Self {
        Self { title: None, eased_to: None, content: Content::Dungeon { level, origin: None, proof: None } }
    }
}

impl Document {
    /// Reads a level file of any format. Of several levels it reads the first; [`LevelFile`](crate::LevelFile) reads all.
    pub fn open(path: &Path) -> Result<Opened, FileError> {
        Self::parse(&file::read_text(path)?, Format::of(path)).map_err(|cause| FileError::new(path, cause))
    }

    /// Reads a level from text. With no format given, it goes by the look of the text.
    pub fn parse(text: &str, format: Option<Format>) -> Result<Opened, String> {
        Reading::first(text, format).map(|Reading { document, notes, .. }| Opened { document, notes })
    }

    /// Writes the file in the format that its ending names. Returns what that format could not hold.
    pub fn save(&self, path: &Path) -> Result<Vec<String>, FileError> {
        let format = Format::for_saving(path)?;
        let (text, lost) = self.written(format).map_err(|cause| FileError::new(path, cause))?;
        file::write(path, text.as_bytes()).map(|()| lost)
    }

    /// The file's text in a format, and what that format could not hold.
    pub fn written(&self, format: Format) -> Result<(String, Vec<String>), String> {
        self.written_with(&Locks::default(), format)
    }

    /// The same, with a designer's locks.
    pub fn written_with(&self, locks: &Locks, format: Format) -> Result<(String, Vec<String>), String> {
        let (text, mut lost) = self.text(locks, format)?;
        let word = if locks.rooms.is_empty() { "the locks" } else { "the pins" };
        lost.extend((format != Format::Ron && !locks.is_empty()).then(|| word.to_owned()));
        Ok((text, lost))
    }

    fn text(&self, locks: &Locks, format: Format) -> Result<(String, Vec<String>), String> {
        match (format, &self.content) {
            (Format::Dot, Content::Dungeon { level, .. }) => Ok((
                level.to_dot(self.title.as_deref()),
                ["the rooms, which are laid out afresh from the mission"]
                    .into_iter()
                    .chain(
                        level.tool().map(|_| "what its puzzles need, and which doors are hidden or open from one side"),
                    )
                    .map(str::to_owned)
                    .collect(),
            )),
            (Format::Dot, _) => Err("DOT holds only a dungeon's mission; use .ron or .txt".to_owned()),
            (Format::Ron, _) => self.as_ron(locks),
            (Format::Text, Content::Dungeon { .. }) => {
                Err("the text format holds only platformer levels; use .ron or .dot".to_owned())
            }
            (Format::Text, Content::Platformer { level, origin, proof }) => {
                let extras = [
                    (self.title.is_some(), "the title"),
                    (origin.is_some(), "the request and genome"),
                    (proof.is_some(), "the proof"),
                ];
                let lost = extras.into_iter().filter(|extra| extra.0).map(|extra| extra.1.to_owned());
                Ok((level.to_text(), level.lost_in_text().into_iter().chain(lost).collect()))
            }
        }
    }

    /// Never writes what could not be read back.
    fn as_ron(&self, locks: &Locks) -> Result<(String, Vec<String>), String> {
        let mut stored = self.clone();
        let is_dropped = match &mut stored.content {
            Content::Platformer { proof, .. } => proof.take_if(|proof| !proof.can_be_stored()).is_some(),
            Content::Dungeon { proof, .. } => proof.take_if(|proof| !proof.can_be_stored()).is_some(),
        };
        let text = file::to_ron(&Saved::new(stored, locks));
        if text.len() as u64 > file::MAX_BYTES {
            return Err(format!("the level would be larger than the limit of {} MiB", file::MAX_BYTES >> 20));
        }
        Ok((text, Vec::from_iter(is_dropped.then(|| "so long a proof".to_owned()))))
    }

    /// Which game it is a level of.
    pub fn mode(&self) -> Mode {
        match self.content {
            Content::Platformer { .. } => Mode::Platformer,
            Content::Dungeon { .. } => Mode::Dungeon,
        }
    }

    /// The M that it was made for, or eased to.
    pub fn m(&self) -> Option<Difficulty> {
        self.eased_to.or_else(|| self.order().map(|order| order.m()))
    }

    /// The order that made it, if it was generated.
    pub fn order(&self) -> Option<crate::Order> {
        match &self.content {
            Content::Dungeon { origin, .. } => {
                origin.as_ref().map(|origin| crate::Order::Dungeon(origin.request.clone()))
            }
            Content::Platformer { origin, .. } => {
                origin.as_ref().map(|origin| crate::Order::Platformer(origin.request.clone()))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_proof_too_long_to_read_back_is_left_out() {
        let (level, mut proof) = (platformer::Level::empty(2, 2), platformer::Proof::default());
        proof.hold(platformer::Input::default(), 400_000);
        let plain = Document::from(level.clone());
        let proven =
            Document { content: Content::Platformer { level, origin: None, proof: Some(proof) }, ..plain.clone() };
        let (text, lost) = proven.written(Format::Ron).unwrap();
        assert_eq!((Document::parse(&text, None).unwrap().document, lost.len()), (plain, 1));
    }
}
