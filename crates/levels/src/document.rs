//! A saved level: whole, and openable without the generator that made it.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Curve, Difficulty, Genome};
use upbeat_files::file::{self, Stored};
use upbeat_platformer::Cell;
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::{Locks, Mode};

/// The version of the level format that adds locks.
const VERSION_WITH_LOCKS: u32 = 4;
/// The one that adds a platformer level's rules, its tiles and devices that are not classic, and its further rows.
const VERSION_WITH_MOVES: u32 = 5;
const ROWS_BEFORE_MOVES: i32 = 64;
/// The one that adds expeditions: their requests and itineraries, scenery, keys, second exits, rafts and pursuers.
const VERSION_WITH_EXPEDITIONS: u32 = 6;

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
    /// What an expedition turned out to be.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub itinerary: Option<platformer::Itinerary>,
}

fn first_generator() -> u64 {
    1
}

impl Stored for Document {
    const FORMAT: &'static str = "upbeat-level";
    const VERSION: u32 = VERSION_WITH_EXPEDITIONS;

    fn version(&self) -> u32 {
        self.content.version()
    }
}

impl Content {
    /// The version of a ghost or a log that holds it.
    pub fn version_of_a_run(&self, has_new_buttons: bool) -> u32 {
        match self.version() {
            VERSION_WITH_EXPEDITIONS.. => 3,
            version if version == VERSION_WITH_MOVES || has_new_buttons => 2,
            _ => 1,
        }
    }

    /// Whether it holds anything that came with the moves.
    fn needs_moves(&self) -> bool {
        let Content::Platformer { level, origin, proof } = self else { return false };
        let needs_them = |level: &platformer::Level| {
            !level.is_classic()
                || level.height() > ROWS_BEFORE_MOVES
                || level.devices().iter().any(|device| !device.kind().is_classic())
        };
        let mut drawings = origin.iter().flat_map(|origin| &origin.request.drawings);
        needs_them(level)
            || drawings.any(|drawing| needs_them(&drawing.level))
            || origin.iter().flat_map(|origin| &origin.request.library).any(|library| !library.is_classic())
            || proof.iter().flat_map(platformer::Proof::inputs).any(|input| !input.is_classic())
    }

    /// The same for what came with expeditions.
    fn needs_expeditions(&self) -> bool {
        let Content::Platformer { level, origin, .. } = self else { return false };
        let is_new = |request: &platformer::Request| {
            request.method == platformer::Method::Expedition
                || request.drawings.iter().any(|it| it.level.has_parts_of_expeditions())
                || request.library.as_ref().is_some_and(platformer::Library::has_parts_of_expeditions)
        };
        level.has_parts_of_expeditions() || origin.as_ref().is_some_and(|origin| is_new(&origin.request))
    }

    /// Version 2 adds devices, a tempo, more checkpoints, the adventure method, and a room's calm. Version 3 adds
    /// the quest method, lessons, storeys, and every dungeon device but the roller. Version 4 adds chunks with devices.
    pub(crate) fn version(&self) -> u32 {
        if self.needs_expeditions() {
            return VERSION_WITH_EXPEDITIONS;
        } else if self.needs_moves() {
            return VERSION_WITH_MOVES;
        }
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

impl Document {
    /// What it turned out to be, if it is an expedition.
    pub fn itinerary(&self) -> Option<&platformer::Itinerary> {
        if let Content::Platformer { origin: Some(origin), .. } = &self.content {
            origin.itinerary.as_ref()
        } else {
            None
        }
    }

    /// Takes a move from the hero of a platformer level, if it has that one. The proof may have used it, and goes too.
    pub fn take_away(&mut self, one: platformer::Move) {
        if let Content::Platformer { level, proof, .. } = &mut self.content
            && level.rules.moves.has(one)
        {
            (level.rules.moves, *proof) = (level.rules.moves.without(one), None);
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
    /// Reads a level in Upbeat's own format, with its designer's locks.
    pub fn from_ron(text: &str) -> Result<(Self, Locks), String> {
        let saved: Saved = file::from_ron(text)?;
        let locks = saved.locks()?;
        Ok((saved.into(), locks))
    }

    /// Which game it is a level of.
    pub fn mode(&self) -> Mode {
        match self.content {
            Content::Platformer { .. } => Mode::Platformer,
            Content::Dungeon { .. } => Mode::Dungeon,
        }
    }
}

/// All that a level's file holds.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Document")]
pub(crate) struct Saved {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    title: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    eased_to: Option<Difficulty>,
    content: Content,
    /// Rectangles, each by its top left cell and its bottom right.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    locked: Vec<(Cell, Cell)>,
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pinned: BTreeSet<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    aim: Option<(Difficulty, Curve)>,
}

impl Saved {
    pub(crate) fn new(Document { title, eased_to, content }: Document, locks: &Locks) -> Self {
        Self {
            title,
            eased_to,
            content,
            locked: locks.rectangles(),
            pinned: locks.rooms.clone(),
            aim: locks.aim.clone(),
        }
    }

    /// Refuses locks on what the level does not have.
    fn locks(&self) -> Result<Locks, String> {
        let (width, height, rooms) = match &self.content {
            Content::Platformer { level, .. } => (level.width(), level.height(), 0),
            Content::Dungeon { level, .. } => (0, 0, level.rooms().len()),
        };
        if let Some(room) = self.pinned.range(rooms..).next() {
            return Err(format!("room {room} is pinned, and the level has no such room"));
        }
        let mut cells = BTreeSet::new();
        for &(first, last) in &self.locked {
            let is_inside =
                (0..=last.x).contains(&first.x) && (0..=last.y).contains(&first.y) && last.x < width && last.y < height;
            let mut own = (first.x..=last.x).flat_map(|x| (first.y..=last.y).map(move |y| Cell::new(x, y)));
            if !is_inside || !own.all(|cell| cells.insert(cell)) {
                let Cell { x, y } = first;
                return Err(format!("the locked area at x {x}, y {y} must lie inside the level, and overlap no other"));
            }
        }
        Ok(Locks { cells, rooms: self.pinned.clone(), aim: self.aim.clone() })
    }
}

impl From<Saved> for Document {
    fn from(Saved { title, eased_to, content, .. }: Saved) -> Self {
        Self { title, eased_to, content }
    }
}

impl Stored for Saved {
    const FORMAT: &'static str = Document::FORMAT;
    const VERSION: u32 = Document::VERSION;

    fn version(&self) -> u32 {
        let is_plain = self.locked.is_empty() && self.pinned.is_empty() && self.aim.is_none();
        self.content.version().max(if is_plain { 1 } else { VERSION_WITH_LOCKS })
    }
}
