//! Makes levels ready in the background: the one that is wanted now, or the one that will be next.

mod shipped;

use std::path::PathBuf;

use bevy::prelude::*;
pub use shipped::{SHIPPED, subject_of};
use upbeat_evolve::{Difficulty, Learned};
use upbeat_files::FileError;
use upbeat_levels::{Fingerprint, Link, Mode, Order};
use upbeat_work::Fetch;
pub use upbeat_work::Ready;

use crate::background::Job;
use crate::seeds::fresh_seed;
use crate::store::Store;

/// Where a level comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    Order(Order),
    /// A level that the player has entered before, and so is stored whole. The order makes it where a profile from
    /// before that was so has only the order, or where the stored copy is lost.
    Entered(Fingerprint, Option<Order>),
    Link(Link),
    /// A file that the user has named.
    File(PathBuf),
    /// One of the levels in the store.
    Kept(PathBuf),
    /// The text of one of the levels that ship with the game.
    Shipped(&'static str),
}

impl Source {
    /// What the level was asked for as, if it is a generated one.
    pub fn order(&self) -> Option<&Order> {
        match self {
            Self::Order(order) | Self::Entered(_, Some(order)) => Some(order),
            _ => None,
        }
    }

    /// The level that is stored, if one is named, and otherwise the order's.
    pub fn entered_or(level: Option<Fingerprint>, order: Order) -> Self {
        match level {
            Some(level) => Self::Entered(level, Some(order)),
            None => Self::Order(order),
        }
    }
}

/// The level in the making, or made and waiting.
#[derive(Resource)]
pub struct LevelMaker {
    store: Store,
    in_hand: Option<(Source, Job<Ready>)>,
    /// The pacing that the player has asked new levels to take on.
    pub learned: Option<Learned>,
}

pub fn plugin(app: &mut App) {
    let store = app.world().resource::<Store>().clone();
    app.insert_resource(LevelMaker { store, in_hand: None, learned: None });
}

impl LevelMaker {
    /// A new order; with no seed given, from a fresh one.
    pub fn order(&self, mode: Mode, seed: Option<u64>, m: Difficulty) -> Order {
        Order::new(mode, seed.unwrap_or_else(fresh_seed), m).paced_by(self.learned.as_ref())
    }

    /// Starts on a level unless it is in hand already. Any other is cancelled. None while the storage fetches it.
    pub fn prepare(&mut self, source: &Source) -> Option<&mut Job<Ready>> {
        self.in_hand.take_if(|(in_hand, _)| in_hand != source);
        if let (Source::Entered(level, _), None) = (source, &self.in_hand)
            && !self.store.storage.is_at_hand(&self.store.entered_level(*level))
        {
            return None;
        }
        let start = || {
            let (wanted, store) = (source.clone(), self.store.clone());
            (source.clone(), Job::compute_after(move || gather(wanted, &store).map_err(|error| error.to_string())))
        };
        Some(&mut self.in_hand.get_or_insert_with(start).1)
    }

    /// The level, once it is ready.
    pub fn take(&mut self, source: &Source) -> Option<Result<Ready, String>> {
        self.prepare(source)?.take().inspect(|_| self.cancel())
    }

    pub fn cancel(&mut self) {
        self.in_hand = None;
    }
}

fn gather(source: Source, store: &Store) -> Result<Fetch, FileError> {
    Ok(match source {
        Source::Order(order) => Fetch::Order(order),
        Source::Entered(level, order) => {
            Fetch::Stored { text: store.storage.read(&store.entered_level(level)).unwrap_or_default(), level, order }
        }
        Source::Link(link) => Fetch::Text(link.to_string()),
        Source::Shipped(text) => Fetch::Text(text.to_owned()),
        Source::File(path) => Fetch::File(path.clone(), store.files.read(&path)?),
        Source::Kept(path) => Fetch::File(path.clone(), store.storage.read(&path)?),
    })
}
