//! One file for each command.

pub mod check;
pub mod convert;
pub mod generate;
pub mod render;
