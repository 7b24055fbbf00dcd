//! The editor with no window.

mod common;
mod dungeon_edits;
mod dungeons;
mod level_edits;
mod pipes;
mod platformer;
mod shaping;
mod sweep;
