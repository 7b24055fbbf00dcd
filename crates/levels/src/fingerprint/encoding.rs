//! The text of a level that its fingerprint is a digest of.
//!
//! Players' best times and ghosts are filed under fingerprints, so this must never change for a level that can be
//! stored today. It looks like RON with no layout, but it is written here so that no library's update can alter it.

use std::fmt::{self, Write};

use serde::Serialize;
use serde::ser::{self, Impossible};

#[derive(Default)]
pub(super) struct Encoder {
    pub text: String,
}

/// The items of a list, a tuple or a struct.
pub(super) struct Items<'a> {
    encoder: &'a mut Encoder,
    is_first: bool,
    closing: char,
}

impl Encoder {
    fn open(&mut self, name: &str, [opening, closing]: [char; 2]) -> Result<Items<'_>, fmt::Error> {
        self.name(name)?;
        self.text.push(opening);
        Ok(Items { encoder: self, is_first: true, closing })
    }

    /// A variant that is spelt like an absent value is marked.
    fn name(&mut self, name: &str) -> fmt::Result {
        write!(self.text, "{}{name}", if name == "None" { "r#" } else { "" })
    }

    fn wrapped(&mut self, name: &str, value: &(impl Serialize + ?Sized)) -> fmt::Result {
        let mut items = self.open(name, ROUND)?;
        items.item(None, value)?;
        items.close()
    }
}

const ROUND: [char; 2] = ['(', ')'];
const SQUARE: [char; 2] = ['[', ']'];

impl Items<'_> {
    fn item(&mut self, field: Option<&str>, value: &(impl Serialize + ?Sized)) -> fmt::Result {
        let text = &mut self.encoder.text;
        text.extend((!std::mem::take(&mut self.is_first)).then_some(','));
        text.extend(field.into_iter().flat_map(|field| [field, ":"]));
        value.serialize(&mut *self.encoder)
    }

    fn close(self) -> fmt::Result {
        self.encoder.text.write_char(self.closing)
    }
}

macro_rules! as_displayed {
    ($($method:ident: $type:ty),*) => {$(
        fn $method(self, value: $type) -> fmt::Result {
            write!(self.text, "{value}")
        }
    )*};
}

/// No level holds these. One that comes to must be given a spelling here, and a pinned test.
macro_rules! not_in_a_level {
    ($($method:ident: $type:ty),*) => {$(
        fn $method(self, _: $type) -> fmt::Result {
            Err(fmt::Error)
        }
    )*};
}

impl<'a> ser::Serializer for &'a mut Encoder {
    type Ok = ();
    type Error = fmt::Error;
    type SerializeSeq = Items<'a>;
    type SerializeTuple = Items<'a>;
    type SerializeTupleStruct = Items<'a>;
    type SerializeTupleVariant = Items<'a>;
    type SerializeMap = Impossible<(), fmt::Error>;
    type SerializeStruct = Items<'a>;
    type SerializeStructVariant = Items<'a>;

    as_displayed!(serialize_bool: bool, serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64);
    as_displayed!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64);
    not_in_a_level!(serialize_f32: f32, serialize_f64: f64, serialize_char: char, serialize_bytes: &[u8]);

    /// The only strings are rows of tiles, and no tile's symbol needs an escape.
    fn serialize_str(self, row: &str) -> fmt::Result {
        write!(self.text, "\"{row}\"")
    }

    fn serialize_none(self) -> fmt::Result {
        self.text.write_str("None")
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> fmt::Result {
        self.wrapped("Some", value)
    }

    fn serialize_unit(self) -> fmt::Result {
        self.text.write_str("()")
    }

    fn serialize_unit_struct(self, _: &str) -> fmt::Result {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> fmt::Result {
        self.name(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> fmt::Result {
        self.wrapped("", value)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> fmt::Result {
        self.wrapped(variant, value)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Items<'a>, fmt::Error> {
        self.open("", SQUARE)
    }

    fn serialize_tuple(self, _: usize) -> Result<Items<'a>, fmt::Error> {
        self.open("", ROUND)
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<Items<'a>, fmt::Error> {
        self.open("", ROUND)
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Result<Items<'a>, fmt::Error> {
        self.open(variant, ROUND)
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Self::SerializeMap, fmt::Error> {
        Err(fmt::Error)
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<Items<'a>, fmt::Error> {
        self.open("", ROUND)
    }

    fn serialize_struct_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Result<Items<'a>, fmt::Error> {
        self.open(variant, ROUND)
    }
}

macro_rules! items_for {
    ($($kind:ident::$method:ident($($field:ident)?)),*) => {$(
        impl ser::$kind for Items<'_> {
            type Ok = ();
            type Error = fmt::Error;

            fn $method<T: Serialize + ?Sized>(&mut self, $($field: &'static str,)? value: &T) -> fmt::Result {
                self.item([$($field)?].first().copied(), value)
            }

            fn end(self) -> fmt::Result {
                self.close()
            }
        }
    )*};
}

items_for!(
    SerializeSeq::serialize_element(),
    SerializeTuple::serialize_element(),
    SerializeTupleStruct::serialize_field(),
    SerializeTupleVariant::serialize_field(),
    SerializeStruct::serialize_field(field),
    SerializeStructVariant::serialize_field(field)
);
