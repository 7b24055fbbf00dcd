//! A dungeon being edited, and the solver's word on it. The edits themselves are the dungeon's own [`Edit`]s.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use upbeat_dungeon::{Dungeon, Edit, Request, Survey, Verdict, check};
use upbeat_evolve::{Cancelled, Progress};

use crate::Editable;

/// A dungeon, and the rooms that the generator must leave alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DungeonDraft {
    dungeon: Dungeon,
    pinned: BTreeSet<usize>,
}

/// A verdict, without its evidence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Standing {
    /// It can be won, whatever a player does.
    Winnable,
    /// It can be won, but a player can get stuck.
    DeadEnd,
    /// It certainly cannot.
    Unwinnable,
    /// No win was found.
    Unknown,
}

/// What the solver makes of a dungeon.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DungeonReview {
    /// Whether it can be won.
    pub standing: Standing,
    /// Why it is not simply winnable.
    pub reason: String,
    /// How long the win takes, in ticks.
    pub ticks: usize,
    /// The rooms of the route, as far as it goes.
    pub route: Vec<usize>,
}

impl DungeonDraft {
    /// Pins on rooms that it does not have are dropped.
    pub fn new(dungeon: Dungeon, mut pinned: BTreeSet<usize>) -> Self {
        pinned.retain(|&room| room < dungeon.rooms().len());
        Self { dungeon, pinned }
    }

    /// The dungeon.
    pub fn dungeon(&self) -> &Dungeon {
        &self.dungeon
    }

    /// The rooms that the generator must leave alone.
    pub fn pinned(&self) -> &BTreeSet<usize> {
        &self.pinned
    }

    /// Pins a room, or lets it go.
    pub fn pin(&mut self, room: usize, is_pinned: bool) {
        self.pinned.retain(|&other| other != room);
        self.pinned.extend(Some(room).filter(|&room| is_pinned && room < self.dungeon.rooms().len()));
    }

    /// Whether another version of the dungeon, with the same rooms, has something else in one that is pinned.
    pub fn is_altered_under_a_pin(&self, other: &Dungeon) -> bool {
        self.pinned.iter().any(|&room| self.dungeon.rooms().get(room) != other.rooms().get(room))
    }

    /// Makes an edit, or says why not and changes nothing. Pins stay with their rooms, and a pinned room is not redrawn.
    pub fn apply(&mut self, edit: &Edit, request: &Request) -> Result<(), String> {
        if let Edit::Retype(room, _) = *edit
            && self.pinned.contains(&room)
        {
            return Err(format!("room {room} is pinned; unpin it to draw it afresh"));
        }
        self.dungeon = self.dungeon.edited(edit, request)?;
        if let Edit::RemoveRoom(gone) = *edit {
            let others = self.pinned.iter().filter(|&&room| room != gone);
            self.pinned = others.map(|&room| room - usize::from(room > gone)).collect();
        }
        Ok(())
    }
}

/// A dungeon is small, so a step holds all of the other one.
impl Editable for DungeonDraft {
    type Change = Self;

    fn change(old: &Self, _: &Self) -> Self {
        old.clone()
    }

    fn swap(change: &mut Self, draft: &mut Self) {
        std::mem::swap(change, draft);
    }
}

impl DungeonReview {
    /// Searches for a win, and for a dead end.
    pub fn new(dungeon: &Dungeon, progress: &Progress) -> Result<Self, Cancelled> {
        let (standing, proven, reason) = match check(dungeon, None, progress)? {
            Verdict::Winnable(proven) => (Standing::Winnable, Some(proven), String::new()),
            Verdict::DeadEnd(proven, reason) => (Standing::DeadEnd, Some(proven), reason),
            Verdict::Unwinnable(reason) => (Standing::Unwinnable, None, reason),
            Verdict::Unknown(reason) => (Standing::Unknown, None, reason),
        };
        let ticks = proven.map_or(0, |proven| proven.proof().inputs().count());
        Ok(Self { standing, reason, ticks, route: Survey::new(dungeon).route().to_vec() })
    }
}
