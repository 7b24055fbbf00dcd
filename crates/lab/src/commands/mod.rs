//! One file for each command.

pub mod check;
pub mod convert;
pub mod ease;
pub mod generate;
pub mod playtest;
pub mod render;
