//! The levels that can be chosen. Only those in or near the view are read and held.

use std::ops::Range;
use std::path::{Path, PathBuf};

use bevy::prelude::*;
use upbeat_evolve::Difficulty;
use upbeat_files::file::printable;
use upbeat_import::Reading;
use upbeat_levels::{Document, Fingerprint};

use crate::background::Job;
use crate::generation::{SHIPPED, Source, subject_of};
use crate::store::Store;

/// Levels are held this many rows beyond the view, and read so many at a time. A browser reads within the frame.
const AHEAD: usize = 16;
const BATCH: usize = if cfg!(target_family = "wasm") { 1 } else { 4 };
/// Stands for a name that has not been read yet.
const UNREAD: &str = "…";

#[derive(Resource)]
pub struct Shelf {
    /// The kept levels, newest first, and then the shipped. Empty until the folder has been listed.
    pub entries: Vec<Entry>,
    store: Store,
    listing: Option<Job<Vec<PathBuf>>>,
    /// The entries that are being read.
    reading: Option<(Vec<usize>, Job<Vec<Contents>>)>,
}

pub struct Entry {
    pub source: Source,
    pub name: String,
    pub contents: Option<Contents>,
}

/// A level, or why it cannot be read.
pub type Contents = Result<Level, String>;

pub struct Level {
    pub document: Document,
    pub fingerprint: Fingerprint,
    /// Its own, or else what the coach takes for it.
    pub m: Difficulty,
}

impl Shelf {
    pub fn new(store: &Store) -> Self {
        let lister = store.clone();
        let listing = Some(Job::start(move |_| Ok(lister.kept_levels())));
        Self { entries: Vec::new(), store: store.clone(), listing, reading: None }
    }

    /// Takes in what has been read, and starts on more: the `chosen` level, then those `listed`, then their neighbours.
    pub fn read(&mut self, listed: Range<usize>, chosen: usize) {
        self.take_in();
        let near = listed.start.saturating_sub(AHEAD)..(listed.end + AHEAD).min(self.entries.len());
        for (index, entry) in self.entries.iter_mut().enumerate() {
            entry.contents.take_if(|contents| contents.is_ok() && !near.contains(&index) && index != chosen);
        }
        let mut wanted: Vec<_> = near.filter(|&index| index != chosen).chain([chosen]).collect();
        wanted.retain(|&index| self.entries.get(index).is_some_and(|entry| entry.contents.is_none()));
        wanted.sort_by_key(|&index| (index != chosen, !listed.contains(&index)));
        wanted.truncate(BATCH);
        if self.reading.is_none() && !wanted.is_empty() {
            let sources: Vec<_> = wanted.iter().map(|&index| self.entries[index].source.clone()).collect();
            let store = self.store.clone();
            let job = Job::start(move |_| Ok(sources.iter().map(|source| open(source, &store)).collect()));
            self.reading = Some((wanted, job));
        }
    }

    fn take_in(&mut self) {
        if let Some(paths) = self.listing.as_mut().and_then(Job::take) {
            let kept = paths.into_iter().flatten().map(|path| (UNREAD, Source::Kept(path)));
            let all = kept.chain(SHIPPED.map(|(name, text)| (name, Source::Shipped(text))));
            self.entries = all.map(|(name, source)| Entry { source, name: name.to_owned(), contents: None }).collect();
            self.listing = None;
        }
        if let Some((indices, job)) = &mut self.reading
            && let Some(batch) = job.take()
        {
            let batch = batch.unwrap_or_else(|fault| indices.iter().map(|_| Err(fault.clone())).collect());
            indices.iter().zip(batch).for_each(|(&index, contents)| self.entries[index].fill(contents));
            self.reading = None;
        }
    }
}

impl Entry {
    pub fn is_damaged(&self) -> bool {
        matches!(self.contents, Some(Err(_)))
    }

    /// A word for the list.
    pub fn remark(&self) -> &'static str {
        match self.source {
            _ if self.is_damaged() => "damaged",
            Source::Kept(_) => "kept",
            _ => self.subject().unwrap_or_default(),
        }
    }

    /// What it teaches, if it ships for that.
    pub fn subject(&self) -> Option<&'static str> {
        subject_of(&self.name).filter(|_| matches!(self.source, Source::Shipped(_)))
    }

    fn fill(&mut self, contents: Contents) {
        if let Source::Kept(path) = &self.source {
            self.name = kept_name(path, contents.as_ref().ok().and_then(|level| level.document.name()));
        }
        self.contents = Some(contents);
    }
}

/// The level's own name, unless it has none, or its file has a number to tell it from a namesake.
fn kept_name(path: &Path, own: Option<String>) -> String {
    let of_file = printable(&path.file_stem().unwrap_or_default().to_string_lossy());
    own.filter(|own| !of_file.starts_with(&format!("{own} ("))).unwrap_or(of_file)
}

fn open(source: &Source, store: &Store) -> Contents {
    let document = match source {
        Source::Shipped(text) => Reading::first(text, None)?.document,
        Source::Kept(path) => store.open_level(path).map_err(|error| printable(&error.cause))?.document,
        _ => unreachable!("only kept and shipped levels are listed"),
    };
    Ok(Level { fingerprint: document.fingerprint(), m: document.m_or_hardest_group(), document })
}
