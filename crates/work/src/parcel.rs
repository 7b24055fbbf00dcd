//! A part of a message that is not read until it is needed.

use std::sync::OnceLock;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_bytes::ByteBuf;

/// A value that stays packed after a journey by message. So the frame does not pay for what the game only hands back
/// to a worker, or looks at later.
#[derive(Clone, Debug)]
pub struct Parcel<T>(Contents<T>);

#[derive(Clone, Debug)]
enum Contents<T> {
    Open(T),
    Packed(ByteBuf, OnceLock<Result<T, String>>),
}

impl<T> From<T> for Parcel<T> {
    fn from(value: T) -> Self {
        Self(Contents::Open(value))
    }
}

impl<T: DeserializeOwned> Parcel<T> {
    /// The value, which is unpacked at the first call.
    pub fn open(&self) -> Result<&T, String> {
        match &self.0 {
            Contents::Open(value) => Ok(value),
            Contents::Packed(bytes, value) => value.get_or_init(|| unpack(bytes)).as_ref().map_err(String::clone),
        }
    }
}

impl<T: Serialize> Serialize for Parcel<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Contents::Open(value) => serializer.serialize_bytes(&pack(value)),
            Contents::Packed(bytes, _) => serializer.serialize_bytes(bytes),
        }
    }
}

impl<'de, T> Deserialize<'de> for Parcel<T> {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        ByteBuf::deserialize(source).map(|bytes| Self(Contents::Packed(bytes, OnceLock::new())))
    }
}

/// Fields go by name, since the stored formats leave some out.
pub(crate) fn pack(value: &impl Serialize) -> Vec<u8> {
    rmp_serde::to_vec_named(value).expect("messages hold only what MessagePack can write")
}

pub(crate) fn unpack<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, String> {
    rmp_serde::from_slice(bytes).map_err(|error| format!("A message from the background cannot be used: {error}."))
}
