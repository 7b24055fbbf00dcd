//! One note of a piece.

use super::Timbre;
use super::harmony::Pitch;

#[derive(Clone, Copy)]
pub struct Note {
    /// In beats.
    pub start: f64,
    pub end: f64,
    pub pitch: Pitch,
    pub loudness: f32,
    pub layer: usize,
    pub timbre: Timbre,
}
