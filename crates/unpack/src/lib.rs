//! A small module that a browser loads first. The others are stored in xz, which is much smaller than gzip, and which no
//! browser unpacks by itself. It is empty on any other target.

#![cfg(target_family = "wasm")]

use wasm_bindgen::prelude::*;
use xz4rust::XzDecoder;

const BUFFER_BYTES: usize = 1 << 16;

/// Unpacks one file, piece by piece.
#[wasm_bindgen]
pub struct Unpacker {
    decoder: Box<XzDecoder<'static>>,
    has_ended: bool,
}

#[wasm_bindgen]
impl Unpacker {
    /// One that is at the start of a file.
    pub fn begin() -> Self {
        Self { decoder: Box::default(), has_ended: false }
    }

    /// Takes the next piece, and gives what has been unpacked since the last.
    pub fn push(&mut self, mut piece: &[u8]) -> Result<Vec<u8>, JsError> {
        let (mut unpacked, mut buffer) = (Vec::new(), vec![0; BUFFER_BYTES]);
        while !piece.is_empty() {
            let step = self.decoder.decode(piece, &mut buffer).map_err(|_| JsError::new("the download is damaged"))?;
            unpacked.extend_from_slice(&buffer[..step.output_produced()]);
            (piece, self.has_ended) = (&piece[step.input_consumed()..], step.is_end_of_stream());
        }
        Ok(unpacked)
    }

    /// Checks that the whole file has come.
    pub fn finish(self) -> Result<(), JsError> {
        self.has_ended.then_some(()).ok_or_else(|| JsError::new("the download was cut short"))
    }
}
