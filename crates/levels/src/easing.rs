//! Easing a level of either mode.

use upbeat_evolve::{Cancelled, Plea, Progress, Relievable};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::{Content, Document, Made, Proven};

/// A level, and how it has been eased so far.
#[derive(Clone, Debug)]
pub struct Easing {
    original: Document,
    latest: Content,
    mode: OfMode,
}

#[derive(Clone, Debug)]
enum OfMode {
    Platformer(Box<platformer::Easing>),
    Dungeon(Box<dungeon::Easing>),
}

/// An easier version of a level.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Eased {
    /// The level, proven.
    pub made: Made,
    /// For each column or room, whether it differs from the original.
    pub changed: Vec<bool>,
    /// Whether it differs from the version before it; at last there is nothing left to ease.
    pub is_new: bool,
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
        Self { original: document.clone(), latest: document.content.clone(), mode }
    }

    /// The rhythm group that a column or a room belongs to.
    pub fn group_of(&self, place: usize) -> Option<usize> {
        match &self.mode {
            OfMode::Platformer(easing) => easing.group_of(place),
            OfMode::Dungeon(easing) => easing.group_of(place),
        }
    }

    /// Eases the level further. None if no easier version can be won.
    pub fn ease(&mut self, plea: &Plea, progress: &Progress) -> Result<Option<Eased>, Cancelled> {
        let eased = match &mut self.mode {
            OfMode::Platformer(easing) => easing.ease(plea, progress)?.map(|proven| {
                let (old, new) = (easing.original(), proven.level());
                let differs =
                    |x: i32| old.column(x) != new.column(x) || old.enemies_in(x..x + 1) != new.enemies_in(x..x + 1);
                ((0..old.width()).map(differs).collect(), Proven::Platformer(proven))
            }),
            OfMode::Dungeon(easing) => easing.ease(plea, progress)?.map(|proven| {
                let rooms = easing.original().rooms().iter().zip(proven.dungeon().rooms());
                (rooms.map(|(old, new)| old != new).collect(), Proven::Dungeon(proven))
            }),
        };
        Ok(eased.map(|(changed, proven)| {
            let document = Document {
                eased_to: Some(plea.m.min(self.original.m().unwrap_or(plea.m))),
                ..self.original.clone().holding(&proven)
            };
            let is_new = match (&std::mem::replace(&mut self.latest, document.content.clone()), &document.content) {
                (Content::Platformer { level: old, .. }, Content::Platformer { level: new, .. }) => old != new,
                (Content::Dungeon { level: old, .. }, Content::Dungeon { level: new, .. }) => old != new,
                _ => true,
            };
            Eased { made: Made { document, proven }, changed, is_new }
        }))
    }
}

impl Eased {
    /// The share of columns or rooms that are exactly as they were.
    pub fn kept(&self) -> f64 {
        self.changed.iter().filter(|&&changed| !changed).count() as f64 / self.changed.len() as f64
    }
}
