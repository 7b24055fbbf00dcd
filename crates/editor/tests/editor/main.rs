//! The editor with no window.

mod common;
mod dungeons;
mod platformer;
mod shaping;
mod sweep;
