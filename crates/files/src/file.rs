//! The one place where files are read and written: encodings, size limits, versions, and atomic saves.

mod draft;
mod header;

use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use ron::error::{Position, SpannedError};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub use self::draft::sweep;
use self::header::Header;

/// The largest file that is read, in bytes.
pub const MAX_BYTES: u64 = 8 << 20;

/// A file that could not be used, and why.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}: {}", printable(&path.to_string_lossy()), printable(cause))]
pub struct FileError {
    /// The file.
    pub path: PathBuf,
    /// What is wrong, and where in it.
    pub cause: String,
}

/// Something kept as RON, beside the name and version of its format.
pub trait Stored: Serialize + DeserializeOwned {
    /// Tells one kind of file from another.
    const FORMAT: &'static str;
    /// The newest version.
    const VERSION: u32;

    /// The version that this is written as. Where an older one holds it whole, an older Upbeat can open it too.
    fn version(&self) -> u32 {
        Self::VERSION
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Envelope<T> {
    format: String,
    version: u32,
    data: T,
}

/// Why some RON could not be read.
pub struct RonError {
    /// What is wrong, and where.
    pub cause: String,
    /// Whether the parser ran out of text.
    pub is_cut_off: bool,
}

impl FileError {
    /// A fault in the file at `path`.
    pub fn new(path: &Path, cause: impl ToString) -> Self {
        Self { path: path.to_owned(), cause: cause.to_string() }
    }
}

/// Text that cannot command a terminal, and is not endless: control characters are spelled out.
pub fn printable(text: &str) -> String {
    const LONGEST: usize = 600;
    // Marks that turn the direction of writing would let a name disguise the rest of its line.
    let commands = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let spell = |c: char| if commands(c) { c.escape_default().collect() } else { c.to_string() };
    let mut shown: String = text.chars().take(LONGEST).map(spell).collect();
    shown.extend(text.chars().nth(LONGEST).map(|_| '…'));
    shown
}

/// A file's ending, in lower case.
pub fn ending(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// Reads a text file in UTF-8, or in UTF-16 with a byte-order mark.
pub fn read_text(path: &Path) -> Result<String, FileError> {
    read_text_within(path, MAX_BYTES)
}

/// The same, for a kind of file that has a limit of its own.
pub fn read_text_within(path: &Path, most_bytes: u64) -> Result<String, FileError> {
    let fault = |cause: &dyn ToString| FileError::new(path, cause.to_string());
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(most_bytes + 1).read_to_end(&mut bytes))
        .map_err(|error| fault(&error))?;
    decode_within(&bytes, most_bytes).map_err(|cause| fault(&cause))
}

/// The text of a file's bytes, as [`read_text_within`] would give it.
pub fn decode_within(bytes: &[u8], most_bytes: u64) -> Result<String, String> {
    if bytes.len() as u64 > most_bytes {
        return Err(format!("the file is larger than the limit of {} MiB", most_bytes >> 20));
    }
    let (text, encoding, damaged) = encoding_rs::UTF_8.decode(bytes);
    // Old DOS tools end a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}');
    if text.chars().any(|c| c.is_control() && !c.is_whitespace()) {
        Err("this is a binary file, or text that must be saved as UTF-8".to_owned())
    } else if let Some(at) = text.find('\u{fffd}').filter(|_| damaged) {
        Err(format!(
            "line {} is not valid {}; save the file as UTF-8",
            text[..at].matches('\n').count() + 1,
            encoding.name()
        ))
    } else if text.trim().is_empty() {
        Err("the file is empty".to_owned())
    } else {
        Ok(text.to_owned())
    }
}

/// Replaces a file all at once: after a crash or a full disk it holds either the old bytes or the new. What killed saves
/// have left in its folder is removed.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let attempt = || {
        // Following a link keeps it a link; a device such as /dev/stdout cannot be replaced at all.
        let target = dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let existing = target.metadata().ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return std::fs::write(target, bytes);
        } else if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
            // Renaming over it would succeed, against its owner's wish.
            return Err(std::io::Error::other("the file is read-only"));
        }
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        let mut draft = draft::begin(folder)?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.as_file_mut().write_all(bytes)?;
        draft.as_file().sync_all()?;
        draft.persist(target).map(drop).map_err(|error| error.error)
    };
    attempt().map_err(|error| FileError::new(path, format!("could not be saved: {error}")))
}

/// Whether text is RON, as opposed to rows of tiles.
pub fn is_ron(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"));
    lines.next().is_some_and(|line| line.starts_with('(') || line.starts_with("#![")) && text.contains("format")
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME).with_recursion_limit(48)
}

/// The name of the format that some RON claims to be in, even if it is damaged or cut off after that.
pub fn format_of(text: &str) -> Option<String> {
    Header::of(text).format
}

/// Whether some RON is of this format, but of a version that only a later Upbeat reads.
pub fn is_newer_text<T: Stored>(text: &str) -> bool {
    let Header { format, version } = Header::of(text);
    format.as_deref() == Some(T::FORMAT) && version.is_some_and(|version| version > T::VERSION)
}

/// Reads RON of one format, in any version up to the newest.
pub fn from_ron<T: Stored>(text: &str) -> Result<T, String> {
    parse_ron(text).map_err(|error| error.cause)
}

/// The same, with an error that says whether the text is cut off.
pub fn parse_ron<T: Stored>(text: &str) -> Result<T, RonError> {
    let admit = |format: &str, version: u32| {
        let cause = match version {
            _ if format != T::FORMAT => format!("this is a {format:?} file, where a {:?} file is needed", T::FORMAT),
            0 => "there is no format version 0".to_owned(),
            _ if version > T::VERSION => format!(
                "the file has format version {version}, and this Upbeat reads up to {}; update Upbeat",
                T::VERSION
            ),
            _ => return Ok(()),
        };
        Err(RonError { cause, is_cut_off: false })
    };
    // Another kind or version of file is the cause to name, rather than the first field that differs.
    if let Header { format: Some(format), version: Some(version) } = Header::of(text) {
        admit(&format, version)?;
    }
    let explain = |error: SpannedError, unread: &str| {
        let is_cut_off = ran_out_of_text(&error.code, unread);
        let hint = if is_cut_off || !is_ron(text) { "; the file seems to be cut off, or not RON" } else { "" };
        let Position { line, col } = error.span.start;
        RonError { cause: format!("line {line}, column {col}: {}{hint}", error.code), is_cut_off }
    };
    let mut parser =
        ron::Deserializer::from_str_with_options(text, &options()).map_err(|error| explain(error, text))?;
    let envelope = Envelope::<T>::deserialize(&mut parser)
        .and_then(|envelope| parser.end().map(|()| envelope))
        .map_err(|code| explain(parser.span_error(code), parser.remainder()))?;
    admit(&envelope.format, envelope.version).map(|()| envelope.data)
}

fn ran_out_of_text(error: &ron::Error, unread: &str) -> bool {
    match error {
        ron::Error::Eof | ron::Error::ExpectedStringEnd | ron::Error::UnclosedBlockComment => true,
        ron::Error::TrailingCharacters => false,
        // Elsewhere the parser names what it expected, and stops at the end or before half a token, such as `tru` or `-`.
        _ => unread.trim().chars().all(|c| c.is_alphanumeric() || "+-._#".contains(c)),
    }
}

/// Writes RON, marked with its format and version.
pub fn to_ron<T: Stored>(data: &T) -> String {
    let envelope = Envelope { format: T::FORMAT.to_owned(), version: data.version(), data };
    let layout = ron::ser::PrettyConfig::new().depth_limit(5).indentor("  ").new_line("\n");
    options().to_string_pretty(&envelope, layout).expect("stored types hold only what RON can write") + "\n"
}

/// The same with no layout, for a link.
pub fn to_compact_ron<T: Stored>(data: &T) -> String {
    let envelope = Envelope { format: T::FORMAT.to_owned(), version: data.version(), data };
    options().to_string(&envelope).expect("stored types hold only what RON can write")
}

/// Reads a RON file.
pub fn load<T: Stored>(path: &Path) -> Result<T, FileError> {
    from_ron(&read_text(path)?).map_err(|cause| FileError::new(path, cause))
}

/// Writes a RON file, atomically.
pub fn save<T: Stored>(path: &Path, data: &T) -> Result<(), FileError> {
    write(path, to_ron(data).as_bytes())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode(bytes: &[u8]) -> Result<String, String> {
        decode_within(bytes, MAX_BYTES)
    }

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Note(u8);

    impl Stored for Note {
        const FORMAT: &'static str = "note";
        const VERSION: u32 = 1;
    }

    #[test]
    fn utf_8_and_marked_utf_16_are_read_and_other_text_must_be_saved_as_utf_8() {
        let (plain, marked) = ("-é\nXX", "\u{feff}-é\nXX");
        assert_eq!([decode(plain.as_bytes()).unwrap(), decode(marked.as_bytes()).unwrap()], [plain; 2]);
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let utf16 = |text: &str| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
            assert_eq!(decode(&utf16(marked)).unwrap(), plain);
            assert!(decode(&utf16(plain)).unwrap_err().contains("saved as UTF-8"));
        }
        assert_eq!(decode(b"--\n-\xe9-").unwrap_err(), "line 2 is not valid UTF-8; save the file as UTF-8");
        assert_eq!(
            decode(b"\x89PNG\0\0\x01").unwrap_err(),
            "this is a binary file, or text that must be saved as UTF-8"
        );
    }

    #[test]
    fn the_kind_and_the_version_are_named_before_any_field() {
        assert_eq!(from_ron(&to_ron(&Note(3))), Ok(Note(3)));
        let refusal = |text| from_ron::<Note>(text).unwrap_err();
        assert!(refusal(r#"(format: "note", version: 2, data: [])"#).contains("format version 2"));
        assert!(refusal(r#"(format: "tune", version: 1, data: [])"#).contains(r#"a "tune" file"#));
        let long = format!(r#"(format: "note", version: 2, data: [{}])"#, "1,".repeat(50_000));
        assert!(refusal(&long).contains("format version 2"));
        assert!(refusal(r#"(format: "note", vers"#).contains("cut off"));
    }

    #[test]
    fn a_header_is_read_in_any_order_and_whatever_follows_it() {
        for text in [
            r#"(format: "data", version: 1, data: [1, "#,
            r#"/* data */ (version: 1, format: "data""#,
            r#"(data: (format: "inner"), format: "data", version: 1)"#,
            &format!(r#"(format: "data", version: 1, data: "{}")"#, "é".repeat(1 << 20)),
        ] {
            assert_eq!(format_of(text).as_deref(), Some("data"));
        }
        assert_eq!(format_of("// format: \"note\"\n----"), None);
    }

    #[test]
    fn a_file_is_cut_off_wherever_it_ends_early_and_a_faulty_one_is_not() {
        #[derive(Serialize, Deserialize)]
        struct Song(String, bool, Option<Note>, Option<Note>, Vec<f32>);

        impl Stored for Song {
            const FORMAT: &'static str = "song";
            const VERSION: u32 = 1;
        }

        let is_cut_off = |text: &str| parse_ron::<Song>(text).err().unwrap().is_cut_off;
        let whole = to_ron(&Song("a \"b\" :) ((".to_owned(), true, None, Some(Note(12)), vec![-1.5]));
        for end in 0..whole.trim_end().len() {
            assert!(is_cut_off(&whole[..end]), "{}", &whole[..end]);
        }
        for faulty in [whole.replace("true", "tru"), whole.replace("version: 1,", ""), whole + "more"] {
            assert!(!is_cut_off(&faulty), "{faulty}");
        }
    }

    #[test]
    fn a_read_only_file_is_not_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("note.ron");
        save(&path, &Note(1)).unwrap();
        let mut permissions = path.metadata().unwrap().permissions();
        permissions.set_readonly(true);
        std::fs::set_permissions(&path, permissions).unwrap();
        assert_eq!(save(&path, &Note(2)).unwrap_err().cause, "could not be saved: the file is read-only");
        assert_eq!(load(&path), Ok(Note(1)));
    }

    #[test]
    fn a_name_cannot_command_the_terminal() {
        assert_eq!(FileError::new(Path::new("a\x1b[2Jb"), "bad").to_string(), "a\\u{1b}[2Jb: bad");
        assert_eq!(printable("é\u{202e}txt"), "é\\u{202e}txt");
    }
}
