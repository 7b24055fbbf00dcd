//! Links that carry their level, in the part after `#`, which a browser sends to no server.

use std::fmt;

use upbeat_files::file;
use upbeat_files::packing::{self, UnpackError};

use crate::{Content, Document};

/// In a link this comes before the version's digit and the packed level.
const MARK: &str = "#level=";
/// How the redirectors of mail and chat programs, and mail's own encoding, spell parts of that; and the plain spelling.
const ESCAPES: [(&str, &str); 3] = [("%23level", "#level"), ("#level%3D", MARK), ("#level=3D1", "#level=1")];
const VERSION: char = '1';
/// What stands before the mark where no site's address is known.
const NO_SITE: &str = "upbeat:";
/// Chat programs and some mail programs cut off a longer address. This leaves room for a site's.
const SAFE_LENGTH: usize = 1_900;
/// No code, and hardly a file's name, has as many letters in a row as the shortest link.
const SHORTEST: usize = 100;

/// A level as a link holds it. Nothing is known of that level until it is opened.
///
/// A mail program may have broken the link into lines, so this holds every word that followed the mark.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Link(String);

/// Why a link cannot be opened.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    /// It is not all there, or not as it was made.
    #[error("this link {0}; ask for it again, or for the level's file")]
    Unpack(#[from] UnpackError),
    /// It begins with another version's digit.
    #[error("this link is of a kind that this Upbeat does not know; update Upbeat")]
    Version,
    /// It has no mark.
    #[error("this looks like a link whose start is cut off; ask for it again, or for the level's file")]
    NoStart,
}

impl Link {
    /// The links in some text, which may have sentences round them. One that is given again, or given cut off and then
    /// whole, counts once.
    pub fn all_in(text: &str) -> Vec<Self> {
        let plain = ESCAPES.iter().fold(text.to_owned(), |text, (escaped, plain)| text.replace(escaped, plain));
        let mut links: Vec<_> = plain.split(MARK).skip(1).map(Self::with_value).collect();
        links.reverse();
        links.dedup_by(|earlier, later| {
            later.0.starts_with(earlier.first_word())
                && (earlier.unpacked().is_err() || earlier.unpacked() == later.unpacked())
        });
        links.reverse();
        links
    }

    /// The first of those.
    pub fn found_in(text: &str) -> Option<Self> {
        Self::all_in(text).into_iter().next()
    }

    /// Whether a text seems to be the rest of a link, without its mark.
    pub fn has_lost_its_start(text: &str) -> bool {
        text.len() >= SHORTEST && text.chars().all(packing::is_in_alphabet)
    }

    /// The link whose text after `level=` begins so.
    pub fn with_value(value: &str) -> Self {
        let words = value.split(|symbol| !packing::is_in_alphabet(symbol)).filter(|word| !word.is_empty());
        Self(Vec::from_iter(words).join(" "))
    }

    /// Whether some chat programs would cut it off.
    pub fn is_long(&self) -> bool {
        self.0.len() > SAFE_LENGTH
    }

    fn first_word(&self) -> &str {
        self.0.split(' ').next().unwrap_or_default()
    }

    /// What follows a site's address.
    pub fn fragment(&self) -> String {
        format!("{MARK}{}", self.0)
    }

    /// The text of the level's file.
    pub fn unpacked(&self) -> Result<String, LinkError> {
        let unpack = |value: &str| match value.strip_prefix(VERSION) {
            Some(packed) => Ok(packing::unpack(packed)?),
            None if value.starts_with(|symbol: char| symbol.is_ascii_digit()) => Err(LinkError::Version),
            None if value.is_empty() => Err(UnpackError::CutOff.into()),
            None => Err(UnpackError::Damaged.into()),
        };
        match unpack(&self.0.replace(' ', "")) {
            // The words after a link that is cut off would pass for damage to it.
            Err(LinkError::Unpack(UnpackError::Damaged)) => unpack(self.first_word()),
            result => result,
        }
    }

    fn of(document: &Document) -> Result<Self, String> {
        let text = file::to_compact_ron(document);
        if text.len() as u64 > file::MAX_BYTES {
            return Err(format!("the level is larger than the limit of {} MiB", file::MAX_BYTES >> 20));
        }
        Ok(Self(format!("{VERSION}{}", packing::pack(&text))))
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{NO_SITE}{}", self.fragment())
    }
}

impl Document {
    /// A link to this level as it is now. The genome is left out, and so is the proof of a generated level
    /// where that keeps the link short: the solver that found the proof finds one again.
    pub fn link(&self) -> Result<Link, String> {
        let mut carried = self.clone();
        match &mut carried.content {
            Content::Platformer { origin, proof, .. } => {
                origin.iter_mut().for_each(|origin| origin.genome = Default::default());
                proof.take_if(|proof| !proof.can_be_stored());
            }
            Content::Dungeon { origin, proof, .. } => {
                origin.iter_mut().for_each(|origin| origin.genome = Default::default());
                proof.take_if(|proof| !proof.can_be_stored());
            }
        }
        let whole = Link::of(&carried)?;
        if !whole.is_long() || self.order().is_none() {
            return Ok(whole);
        }
        match &mut carried.content {
            Content::Platformer { proof, .. } => *proof = None,
            Content::Dungeon { proof, .. } => *proof = None,
        }
        let short = Link::of(&carried)?;
        Ok(if !short.is_long() || self.dungeon().is_some() { short } else { whole })
    }
}
