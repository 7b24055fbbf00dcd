//! One file for each command.

pub mod analyze;
pub mod campaign;
pub mod check;
pub mod convert;
pub mod ease;
pub mod generate;
pub mod learn;
pub mod link;
pub mod logs;
pub mod playtest;
pub mod render;
pub mod sketch;
