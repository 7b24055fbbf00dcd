//! The papers' experiments on dungeons, for the lab to rerun.

pub use super::missions::evolve_missions;
pub use super::rooms::{connected_by_chance, generations_to_connect};
