//! Tells the player that something is saved, once it is.

use std::path::PathBuf;

use super::{Durability, Store};
use crate::background::Job;
use crate::notices::Notices;

/// What some work has written, and the words for when all of that is stored.
pub struct SaveReceipt {
    pub paths: Vec<PathBuf>,
    pub words: String,
}

impl SaveReceipt {
    pub fn of(path: PathBuf, words: impl ToString) -> Self {
        Self { paths: vec![path], words: words.to_string() }
    }

    pub fn saved_as(path: PathBuf) -> Self {
        Self { words: format!("Saved as {}", path.display()), paths: vec![path] }
    }
}

impl Store {
    /// Saves in the background, and then says so, or else says why not.
    pub fn save_and_tell(
        &self,
        notices: &mut Notices,
        save: impl FnOnce(&Self) -> Result<SaveReceipt, String> + Send + 'static,
    ) {
        let (saver, storage) = (self.clone(), self.storage.clone());
        let mut job = Job::start(move |_| save(&saver));
        notices.await_with(move || {
            let receipt = match job.peek()? {
                Ok(receipt) => receipt,
                Err(fault) => return Some(fault.clone()),
            };
            match receipt.paths.iter().map(|path| storage.durability(path)).find(|it| *it != Durability::Stored) {
                None => Some(receipt.words.clone()),
                Some(Durability::Refused(cause)) => Some(format!("That lasts only while this tab is open. {cause}")),
                Some(_) => None,
            }
        });
    }
}
