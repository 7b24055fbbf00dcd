//! What the level in play tells the rest of the game, and hears from it. It calls nobody: they observe these.

use bevy::prelude::*;

/// A new `Session` is in the world.
#[derive(Event)]
pub struct Begun;

/// A run is about to begin, and may yet be given a kit, or the progress of an earlier visit.
#[derive(Event, Clone, Copy, PartialEq, Eq)]
pub enum SettingOut {
    Arriving,
    StartingOver,
}

/// Asks the mode that the session's level belongs to to put it in the world, from its start.
#[derive(Event)]
pub struct Spawn;

/// The session holds another version of its level, and the mode is to carry on in that.
#[derive(Event)]
pub struct Swapped(pub Swap);

/// The player gives up this life, to go back to the checkpoint or the last safe room.
#[derive(Event)]
pub struct GoingBack;

/// There is no session any more.
#[derive(Event)]
pub struct Ended;

/// What a mode tells the rest of the game. A place is a distance along the route, or a room.
#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    /// One tick: where, and whether any button was down.
    Played { place: usize, trying: bool },
    /// `is_by_choice` says that the player gave the life up, which no recording of the buttons can replay.
    Died { is_by_choice: bool },
    /// The hero is back after a death.
    Respawned,
    /// The level is won. That counts at once, whatever the player does during the cheering.
    Won,
    /// The cheering is over.
    Cheered,
    /// A proof ran out without a win.
    Stalled,
}

/// When another version of the level takes its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Swap {
    /// The hero goes back to the checkpoint or the last safe room.
    Respawning,
    /// The hero stays where it is, and play goes on.
    InPlace,
}
