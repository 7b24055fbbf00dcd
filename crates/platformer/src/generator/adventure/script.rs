//! One level in the population: its scenes in order, and its notes.

use std::rc::Rc;

use super::group::Group;
use crate::devices::Segment;

#[derive(Clone, Debug)]
pub(super) struct Script {
    pub scenes: Vec<Scene>,
    /// Where the notes for curiosity and in a secret are. The one for skill is on a group's high road.
    pub nooks: Vec<Nook>,
    /// For each kind on offer, which of its rehearsals is shown.
    pub rehearsals: Vec<usize>,
    /// The rows of ground at the start.
    pub floor: i32,
    /// For the furniture of its rests.
    pub seed: u64,
    /// The scene that most needs to change.
    pub weakest: usize,
}

/// A rest, and then a group.
#[derive(Clone, Debug)]
pub(super) struct Scene {
    /// The rows by which the ground rises in its rest, as far as the level has room.
    pub climb: i32,
    pub group: Rc<Group>,
}

#[derive(Clone, Debug)]
pub(super) struct Nook {
    /// It is in this scene's rest.
    pub scene: usize,
    pub is_secret: bool,
    pub segment: Rc<Segment>,
}
