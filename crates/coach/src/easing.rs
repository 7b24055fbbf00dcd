//! Easing a level of either mode.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Cancelled, Difficulty, EasingRequest, Progress, Relievable};
use upbeat_levels::{Content, Document, Made, Proven};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::Setback;

/// A level, and how it has been eased so far.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Easing {
    original: Document,
    latest: Content,
    /// The M that it has been eased to, or else its own.
    m: Difficulty,
    mode: OfMode,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
enum OfMode {
    Platformer(Box<platformer::Easing>),
    Dungeon(Box<dungeon::Easing>),
}

/// An easier version of a level.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Eased {
    /// The level, proven.
    pub made: Made,
    /// For each column or room, whether it differs from the original.
    pub changed: Vec<bool>,
    /// Whether it differs from the version before it; at last there is nothing left to ease.
    pub is_new: bool,
    /// What was done where the player failed, in a player's words: a sentence each, for the latest failure first.
    pub account: Vec<String>,
    /// If something was taken away: what that is, as in "send the boss away". A player gets this version only by choice.
    pub offer: Option<String>,
}

impl Easing {
    /// Finds what could be eased. A proof, if there is one, makes easing a dungeon quicker.
    pub fn new(document: &Document, proven: Option<&Proven>) -> Self {
        let (model, target) = document.standard(None);
        let mode = match (&document.content, proven) {
            (Content::Platformer { level, .. }, _) => {
                OfMode::Platformer(Box::new(platformer::Easing::new(level, &model, &target)))
            }
            (Content::Dungeon { level, .. }, Some(Proven::Dungeon(proven))) => {
                OfMode::Dungeon(Box::new(dungeon::Easing::new(level, Some(proven.clone()), &target)))
            }
            (Content::Dungeon { level, .. }, _) => {
                OfMode::Dungeon(Box::new(dungeon::Easing::new(level, None, &target)))
            }
        };
        Self { original: document.clone(), latest: document.content.clone(), m: document.m_or_hardest_group(), mode }
    }

    /// The rhythm group that a place or a room belongs to.
    pub fn group_of(&self, place: usize) -> Option<usize> {
        match &self.mode {
            OfMode::Platformer(easing) => easing.group_of(place),
            OfMode::Dungeon(easing) => easing.group_of(place),
        }
    }

    /// Eases the level further: first whatever caused the request's failures, and then the rest. None if no easier
    /// version can be won.
    pub fn ease(&mut self, request: &EasingRequest<Setback>, progress: &Progress) -> Result<Option<Eased>, Cancelled> {
        let (eased, mut account, offer) = match &mut self.mode {
            OfMode::Platformer(easing) => {
                let request = request.map(|&setback| match setback {
                    Setback::Platformer(setback) => setback,
                    other => platformer::Setback::Somehow(other.place(None)),
                });
                let eased = easing.ease(&request, progress)?.map(|proven| {
                    let (old, new) = (easing.original(), proven.level());
                    ((0..old.width()).map(|x| old.differs_at(new, x)).collect(), Proven::Platformer(proven))
                });
                (eased, easing.account(), easing.offer())
            }
            OfMode::Dungeon(easing) => {
                let request = request.map(|&setback| match setback {
                    Setback::Dungeon(setback) => setback,
                    other => dungeon::Setback::somehow(other.place(None)),
                });
                let eased = easing.ease(&request, progress)?.map(|proven| {
                    let rooms = easing.original().rooms().iter().zip(proven.dungeon().rooms());
                    (rooms.map(|(old, new)| old != new).collect(), Proven::Dungeon(proven))
                });
                (eased, easing.account(), easing.offer())
            }
        };
        let mut said = BTreeSet::new();
        account.retain(|&sentence| said.insert(sentence));
        Ok(eased.map(|(changed, proven)| {
            self.m = request.m.map_or(self.m, |m| m.min(self.original.m().unwrap_or(m)));
            let document = Document { eased_to: Some(self.m), ..self.original.clone().holding(&proven) };
            let is_new = match (&std::mem::replace(&mut self.latest, document.content.clone()), &document.content) {
                (Content::Platformer { level: old, .. }, Content::Platformer { level: new, .. }) => old != new,
                (Content::Dungeon { level: old, .. }, Content::Dungeon { level: new, .. }) => old != new,
                _ => true,
            };
            let account = account.into_iter().map(String::from).collect();
            Eased { made: Made { document, proven }, changed, is_new, account, offer: offer.map(String::from) }
        }))
    }
}

impl Eased {
    /// The share of columns or rooms that are exactly as they were.
    pub fn kept(&self) -> f64 {
        self.changed.iter().filter(|&&changed| !changed).count() as f64 / self.changed.len() as f64
    }
}

/// A platformer level that was not shown to be winnable, with the few changes that make it so; and then eased
/// towards any M, while nine columns in ten stay as they were. None for a dungeon, and if nothing was found to do.
pub fn mend(document: &Document, m: Option<Difficulty>, progress: &Progress) -> Result<Option<Eased>, Cancelled> {
    let Some(level) = document.platformer() else { return Ok(None) };
    let Some(platformer::Mended { mut proven, account, .. }) = platformer::mend(level, progress)? else {
        return Ok(None);
    };
    if let Some(m) = m {
        let (model, target) = document.standard(None);
        let mut easing = platformer::Easing::new(proven.level(), &model, &target);
        proven = easing.ease_mended(level, m, progress)?.unwrap_or(proven);
    }
    let changed = (0..level.width()).map(|x| level.differs_at(proven.level(), x)).collect();
    let proven = Proven::Platformer(proven);
    Ok(Some(Eased {
        made: Made { document: document.clone().holding(&proven), proven },
        changed,
        is_new: true,
        account,
        offer: None,
    }))
}
