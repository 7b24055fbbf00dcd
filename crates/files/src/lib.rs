//! Files and packed texts, whatever they hold: size limits, versions and atomic saves.

pub mod file;
pub mod packing;

pub use file::FileError;
