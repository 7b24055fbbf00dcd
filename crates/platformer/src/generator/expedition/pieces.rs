//! The set pieces: small levels in the folder `pieces`, compiled in. Its README says how to draw one.

use std::sync::OnceLock;

use include_dir::{Dir, include_dir};
use serde::{Deserialize, Serialize};
use upbeat_files::file::{self, Stored};

use super::topic::{Topic, Topics};
use crate::{Level, Move, Theme};

static FOLDER: Dir = include_dir!("$CARGO_MANIFEST_DIR/pieces");

/// What a piece is for. Each has a folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PieceRole {
    Opening,
    /// It cannot be passed without its move, and nothing in it kills.
    Lesson,
    Scene,
    Climb,
    Drop,
    /// It has two ways through.
    Fork,
    /// Both of its doors are under water.
    Water,
    /// It has a key, and a lock or latent ledges.
    Vault,
    /// A wide water between dry doors.
    Lake,
    /// A climb, and a drop, of several screens.
    Spire,
    Chasm,
    /// A voyage on a raft.
    Raft,
    /// A dead end that keeps a key, at its goal. It can be crossed both ways.
    Shrine,
    Secret,
    Ending,
    /// An ending that a runner wins with no jump.
    Finale,
}

impl PieceRole {
    /// Whether a level may be built round it.
    pub fn is_a_centrepiece(self) -> bool {
        matches!(self, Self::Vault | Self::Lake | Self::Spire | Self::Chasm | Self::Raft)
    }
}

const FOLDERS: [(PieceRole, &str); 17] = [
    (PieceRole::Opening, "openings"),
    (PieceRole::Lesson, "lessons"),
    (PieceRole::Scene, "scenes"),
    (PieceRole::Scene, "trials"),
    (PieceRole::Climb, "climbs"),
    (PieceRole::Drop, "drops"),
    (PieceRole::Fork, "forks"),
    (PieceRole::Water, "water"),
    (PieceRole::Vault, "vaults"),
    (PieceRole::Lake, "lakes"),
    (PieceRole::Spire, "spires"),
    (PieceRole::Chasm, "chasms"),
    (PieceRole::Raft, "rafts"),
    (PieceRole::Shrine, "shrines"),
    (PieceRole::Secret, "secrets"),
    (PieceRole::Ending, "endings"),
    (PieceRole::Finale, "finales"),
];

pub(super) struct Piece {
    /// Its path in the folder, with no ending.
    pub name: &'static str,
    pub title: String,
    pub role: PieceRole,
    /// A secret's kind, which is its folder's name. Any other piece is a kind of its own.
    pub kind: &'static str,
    /// Its kind's number among those of its folder that need the same move, or none; and its own among those of its kind.
    pub turn: u64,
    pub variant: usize,
    pub level: Level,
    /// With its move.
    pub topics: Topics,
}

/// What a piece needs of a level's file. The editor may have written more.
#[derive(Serialize, Deserialize)]
struct PieceFile {
    #[serde(default)]
    title: Option<String>,
    content: Content,
}

#[derive(Serialize, Deserialize)]
enum Content {
    Platformer { level: Level },
}

impl Stored for PieceFile {
    const FORMAT: &'static str = "upbeat-level";
    const VERSION: u32 = u32::MAX;
}

impl Piece {
    /// Every piece, in order of role and name.
    pub fn all() -> &'static [Self] {
        static PIECES: OnceLock<Vec<Piece>> = OnceLock::new();
        PIECES.get_or_init(|| FOLDERS.iter().flat_map(|&(role, folder)| read_folder(role, folder)).collect())
    }

    pub fn own_move(&self) -> Option<Move> {
        self.level.rules.moves.iter().next()
    }

    /// Whether it is a scene for hard levels only.
    pub fn is_a_trial(&self) -> bool {
        self.name.starts_with("trials/")
    }

    /// Whether it would look wrong under rock. Its theme says so.
    pub fn needs_the_sky(&self) -> bool {
        self.level.theme == Theme::Treetops
    }

    /// Whether it has a device that faces only one way.
    pub fn is_one_sided(&self) -> bool {
        ["lobber", "switch"].into_iter().any(|name| self.topics.has(Topic::named(name)))
    }
}

fn read_folder(role: PieceRole, folder: &'static str) -> Vec<Piece> {
    let folders = FOLDER.get_dir(folder).into_iter().flat_map(|folder| folder.dirs().chain([folder]));
    let mut files: Vec<_> = folders
        .flat_map(Dir::files)
        .filter_map(|file| Some((file.path().to_str()?.strip_suffix(".ron")?, file.contents_utf8()?)))
        .collect();
    files.sort_unstable();
    let mut kinds = Vec::new();
    let piece = |(name, text): (&'static str, &str)| {
        let read = file::from_ron::<PieceFile>(text).unwrap_or_else(|fault| panic!("the set piece {name}: {fault}"));
        let (Content::Platformer { level }, kind) = (read.content, name.split('/').nth(1).unwrap_or(name));
        let variant = kinds.iter().filter(|&&other| other == (level.rules.moves, kind)).count();
        kinds.push((level.rules.moves, kind));
        let turn = kinds.chunk_by(PartialEq::eq).filter(|same| same[0].0 == level.rules.moves).count() as u64;
        let topics = Topics::within(&level).with(level.rules.moves.iter().map(Topic::of_move).collect());
        Piece { name, title: read.title.unwrap_or_default(), role, kind, turn, variant, level, topics }
    };
    files.into_iter().map(piece).collect()
}

/// The set pieces that expeditions are made of, each with its name.
pub fn set_pieces() -> impl Iterator<Item = (&'static str, &'static Level)> {
    Piece::all().iter().map(|piece| (piece.name, &piece.level))
}
