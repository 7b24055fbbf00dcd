//! A small module that a browser loads first. The others are stored in Brotli, which is a third smaller than gzip, and
//! which most browsers unpack only if the host sends a header for it. It is empty on any other target.

#![cfg(target_family = "wasm")]

use std::io::Write;

use brotli_decompressor::DecompressorWriter;
use wasm_bindgen::prelude::*;

const BUFFER_BYTES: usize = 1 << 16;

/// Unpacks one file, piece by piece.
#[wasm_bindgen]
pub struct Unpacker(DecompressorWriter<Vec<u8>>);

#[wasm_bindgen]
impl Unpacker {
    /// One that is at the start of a file.
    pub fn begin() -> Self {
        Self(DecompressorWriter::new(Vec::new(), BUFFER_BYTES))
    }

    /// Takes the next piece, and gives what has been unpacked since the last.
    pub fn push(&mut self, piece: &[u8]) -> Result<Vec<u8>, JsError> {
        self.0.write_all(piece).map_err(|_| JsError::new("the download is damaged"))?;
        Ok(std::mem::take(self.0.get_mut()))
    }

    /// Gives the rest.
    pub fn finish(self) -> Result<Vec<u8>, JsError> {
        self.0.into_inner().map_err(|_| JsError::new("the download was cut short"))
    }
}
