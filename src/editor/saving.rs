//! Saving and downloading. Work counts as saved only once a file holds all of it, and the storage has kept that file.

use std::path::{Path, PathBuf};

use upbeat_files::{FileError, file};
use upbeat_levels::{Document, Format, Locks};

use super::Editor;
use super::dialog::Dialog;
use super::files::{File, FileLink};
use super::formats::Written;
use super::leaving::{Leaving, SaveRequest};
use super::words::name_of;
use crate::page::address_of;
use crate::store::{Durability, stem_for};

/// The level's own file has been written, and the storage has yet to keep it.
pub struct PendingSave {
    saved: (Document, Locks),
    then: Option<Leaving>,
    has_told_of_refusal: bool,
}

impl Editor {
    /// Saves, asking for a name if there is none, and then leaves if that is what the save was for.
    pub(super) fn save_then(&mut self, leaving: Option<Leaving>) {
        match self.writable_file() {
            Some(path) => self.save(SaveRequest::new(path.to_owned(), leaving)),
            None => self.browse(leaving, true),
        }
    }

    /// The level's own file, unless it was picked in a browser, or has an ending that names no format.
    fn writable_file(&self) -> Option<&Path> {
        let path = self.file.link.path.as_deref();
        path.filter(|path| Format::of(path).is_some() && (self.page.is_none() || path.starts_with(&self.folder)))
    }

    /// The name of the level's own file, or else a free one after its name or its title.
    pub(super) fn likely_name(&self) -> String {
        let free = || self.store.place_for(&self.folder, &self.stem(), Format::Ron.ending(), |_| false).0;
        let path = self.writable_file().map_or_else(free, Path::to_owned);
        path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    fn stem(&self) -> String {
        let own = self.file.link.path.as_deref().and_then(Path::file_stem);
        own.map_or_else(|| stem_for(self.title()), |stem| stem.to_string_lossy().into_owned())
    }

    /// Asks whatever the request has no answer to yet, or else writes the file.
    pub(super) fn save(&mut self, request: SaveRequest) {
        if let Err(error) = self.try_to_save(request) {
            self.fail(format!("The level was not saved. {error}"));
        }
    }

    /// Saves beside the file that could not hold it all, under a name that is free.
    pub(super) fn save_as_ron(&mut self, request: SaveRequest) {
        let path = self.free_name_like(&request.path.with_extension(Format::Ron.ending()));
        self.save(SaveRequest::new(path, request.then));
    }

    pub(super) fn ask_for_another_name(&mut self, request: SaveRequest) {
        let free = self.free_name_like(&request.path);
        let whole = self.store.files.absolute(&free).unwrap_or(free);
        let name = whole.file_name().unwrap_or_default().to_string_lossy().into_owned();
        self.browse_in(whole.parent().unwrap_or(Path::new(".")), Some(name), request.then);
    }

    /// This path, or else the first that is free with a number after its name.
    fn free_name_like(&self, path: &Path) -> PathBuf {
        let (stem, ending) = (path.file_stem().unwrap_or_default().to_string_lossy(), file::ending(path));
        let numbered = (2..).map(|number: u64| path.with_file_name(format!("{stem} ({number}).{ending}")));
        let mut names = std::iter::once(path.to_owned()).chain(numbered);
        names.find(|name| !self.store.files.exists(name)).expect("a folder does not hold every number")
    }

    fn try_to_save(&mut self, request: SaveRequest) -> Result<(), FileError> {
        let (document, locks, path) = (self.document(), self.locks(), request.path.clone());
        let Written { text, lost } = Written::new(&document, &locks, &path)?;
        let is_own = self.is_own_file(&path);
        match &lost {
            Some(lost) if !request.may_lose => {
                self.dialog = Some(Dialog::Lossy(request, lost.clone()));
                return Ok(());
            }
            // A copy for other tools is of no use in a browser's storage.
            Some(_) if self.page.is_some() && !is_own => {
                self.download_as(&path)?;
                request.then.into_iter().for_each(|leaving| self.ask_to_leave(leaving));
                return Ok(());
            }
            _ => {}
        }
        if self.store.files.exists(&path) {
            let old = self.store.files.read(&path).ok();
            let is_as_left = is_own && old.as_ref().is_some_and(|old| self.file.link.matches(old));
            if !is_as_left && !request.may_replace {
                let question = if is_own { Dialog::Changed } else { Dialog::Replace };
                self.dialog = Some(question(request, old.is_some()));
                return Ok(());
            }
            if let Some(old) = old.filter(|old| *old != text && (!is_as_left || lost.is_some())) {
                let stem = stem_for(&path.file_stem().unwrap_or_default().to_string_lossy());
                self.store.copy_to_removed(&old, Path::new(&format!("{stem} replaced.{}", file::ending(&path))))?;
            }
        }
        self.store.files.write(&path, &text)?;
        self.remember(&path);
        if is_own || lost.is_none() {
            (self.file, self.pending_save) = (File { link: FileLink::new(&path, &text), saved: None }, None);
        }
        if let Some(lost) = lost {
            self.workspace.warn(format!("{} cannot hold {lost}, so it is only a copy; .ron can.", name_of(&path)));
            request.then.into_iter().for_each(|leaving| self.ask_to_leave(leaving));
        } else {
            self.workspace.say("Saving…");
            self.pending_save =
                Some(PendingSave { saved: (document, locks), then: request.then, has_told_of_refusal: false });
            self.follow_pending_save();
        }
        Ok(())
    }

    /// Ends a save once the storage has answered. A disk has done so by the time that the write returns.
    pub(super) fn follow_pending_save(&mut self) {
        let (Some(mut pending), Some(path)) = (self.pending_save.take(), self.file.link.path.clone()) else { return };
        match self.store.files.durability(&path) {
            Durability::Stored => return self.finish_save(pending, &path),
            Durability::Refused(cause) if !pending.has_told_of_refusal => {
                // The write is tried again, but by then the designer no longer expects to leave.
                (pending.then, pending.has_told_of_refusal) = (None, true);
                self.workspace.say_quietly(format!("The level was not saved. {cause}"));
                self.dialog = Some(Dialog::NotStored(cause));
            }
            Durability::Refused(_) | Durability::Pending => {}
        }
        self.pending_save = Some(pending);
    }

    fn finish_save(&mut self, pending: PendingSave, path: &Path) {
        // Of two tabs that write one name at once, the later finds the other's text there.
        if self.page.is_some() && !self.store.files.read(path).is_ok_and(|text| self.file.link.matches(&text)) {
            return self.fail(format!("The level was not saved. Another tab has just changed {}.", name_of(path)));
        }
        self.file.saved = Some(pending.saved);
        self.autosave_now();
        let place = if self.page.is_some() { " in this browser; File > Download gives it as a file" } else { "" };
        self.workspace.say(format!("Saved {}{place}.", self.name()));
        self.dialog.take_if(|dialog| matches!(dialog, Dialog::NotStored(_)));
        // The designer may have asked to leave while the save was on its way.
        let asked_since = match self.dialog.take_if(|dialog| matches!(dialog, Dialog::Unsaved(_))) {
            Some(Dialog::Unsaved(leaving)) => Some(leaving),
            _ => None,
        };
        if let Some(leaving) = asked_since.or(pending.then) {
            self.ask_to_leave(leaving);
        }
    }

    /// The browser does not say what becomes of a download, so one never counts as a save.
    pub(super) fn download(&mut self, format: Format) {
        let name = format!("{}.{}", self.stem(), format.ending());
        if let Err(error) = self.download_as(Path::new(&name)) {
            self.fail(format!("The level was not downloaded. {error}"));
        }
    }

    pub(super) fn copy_link(&mut self) {
        // An edited level has lost the origin that it was named by.
        let name_before = self.file.saved.as_ref().and_then(|(saved, _)| saved.name());
        let mut document = self.document();
        document.title = document.title.or(name_before.filter(|_| self.unchanged().is_none()));
        match document.or_named_after(self.file.link.path.as_deref().unwrap_or(Path::new(""))).link() {
            Ok(link) => {
                self.to_copy = Some(address_of(&link, self.page.as_ref()));
                self.workspace.say("Copied a link. It holds the whole level.");
            }
            Err(cause) => self.fail(format!("No link was made: {cause}.")),
        }
    }

    fn download_as(&mut self, path: &Path) -> Result<(), FileError> {
        let Written { text, lost } = Written::new(&self.document(), &self.locks(), path)?;
        if let Some(page) = &self.page {
            let sent = page.download(&path.file_name().unwrap_or_default().to_string_lossy(), &text);
            let lost = lost.map_or(String::new(), |lost| format!(" That format cannot hold {lost}; .ron can."));
            self.workspace.say(sent + &lost);
        }
        Ok(())
    }
}
