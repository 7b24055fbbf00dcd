//! Reads the format and version of a RON file, without its data.

use std::fmt;

use serde::de::{IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

/// How far into a file its header is looked for. The data may come first, and skipping it is slow.
const MOST_BYTES: usize = 1 << 16;

/// The fields that were read before the text ended or went wrong.
#[derive(Default)]
pub(super) struct Header {
    pub format: Option<String>,
    pub version: Option<u32>,
}

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Field {
    Format,
    Version,
    #[serde(other)]
    Other,
}

impl Header {
    pub fn of(text: &str) -> Self {
        let (mut header, start) = (Self::default(), &text[..text.floor_char_boundary(MOST_BYTES)]);
        if let Ok(mut parser) = ron::Deserializer::from_str_with_options(start, &super::options()) {
            // The parser reports an error even for a sound file, since the visitor stops before the data.
            _ = parser.deserialize_struct("Envelope", &["format", "version"], &mut header);
        }
        header
    }
}

impl<'de> Visitor<'de> for &mut Header {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a format and a version")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<(), A::Error> {
        while self.format.is_none() || self.version.is_none() {
            match fields.next_key()? {
                Some(Field::Format) => self.format = Some(fields.next_value()?),
                Some(Field::Version) => self.version = Some(fields.next_value()?),
                Some(Field::Other) => _ = fields.next_value::<IgnoredAny>()?,
                None => break,
            }
        }
        Ok(())
    }
}
