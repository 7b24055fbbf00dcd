//! Text made short enough for a link: deflated with zlib, in the base 64 that addresses allow.

use base64::Engine;
use base64::alphabet::URL_SAFE;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use miniz_oxide::deflate::{CompressionLevel, compress_to_vec_zlib};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::file::MAX_BYTES;

const BASE_64: GeneralPurpose = GeneralPurpose::new(&URL_SAFE, NO_PAD);
/// Base 64 spells three bytes with so many letters.
const GROUP: usize = 4;

/// Why packed text cannot be unpacked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UnpackError {
    /// Its end is missing.
    #[error("is cut off")]
    CutOff,
    /// Some of it has changed.
    #[error("is damaged")]
    Damaged,
    /// It holds more than a file may.
    #[error("unpacks to more than the limit of {} MiB", MAX_BYTES >> 20)]
    TooLarge,
}

/// Whether packed text may hold a character.
pub fn is_in_alphabet(symbol: char) -> bool {
    symbol.is_ascii_alphanumeric() || symbol == '-' || symbol == '_'
}

/// Packs text.
pub fn pack(text: &str) -> String {
    let mut bytes = compress_to_vec_zlib(text.as_bytes(), CompressionLevel::BestCompression as u8);
    // With whole groups only, a part of a group can only mean a cut.
    bytes.resize(bytes.len().next_multiple_of(GROUP - 1), 0);
    BASE_64.encode(bytes)
}

/// Gives back what was packed. Whatever follows its end, such as a dash from the sentence round it, is ignored.
pub fn unpack(packed: &str) -> Result<String, UnpackError> {
    let whole_groups = &packed.as_bytes()[..packed.len() - packed.len() % GROUP];
    let bytes = BASE_64.decode(whole_groups).map_err(|_| UnpackError::Damaged)?;
    let text = decompress_to_vec_zlib_with_limit(&bytes, MAX_BYTES as usize).map_err(|error| match error.status {
        TINFLStatus::FailedCannotMakeProgress | TINFLStatus::NeedsMoreInput => UnpackError::CutOff,
        TINFLStatus::HasMoreOutput => UnpackError::TooLarge,
        _ => UnpackError::Damaged,
    })?;
    String::from_utf8(text).map_err(|_| UnpackError::Damaged)
}
