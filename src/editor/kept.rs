//! Renaming, removing and downloading kept levels from the Open dialog, and bringing removed ones back.

use std::path::Path;

use upbeat_files::{FileError, file};
use upbeat_import::Reading;
use upbeat_levels::Format;

use super::Editor;
use super::answers::Answer;
use super::dialog::Dialog;
use super::files::{File, FileLink};
use super::leaving::Leaving;
use super::list::List;
use super::words::name_of;

impl Editor {
    pub(super) fn list_removed(&mut self) {
        self.dialog = Some(Dialog::Removed(List::new(self.store.removed_levels(), name_of)));
    }

    /// Acts on an answer in any of the dialogs about kept and removed levels.
    pub(super) fn conclude_about_kept(&mut self, dialog: Dialog, answer: Answer) {
        if let Err(error) = self.try_answer(dialog, answer) {
            self.fail(error.to_string());
        }
    }

    fn try_answer(&mut self, dialog: Dialog, answer: Answer) -> Result<(), FileError> {
        match (dialog, answer) {
            (Dialog::Browse(_), Answer::ListRemoved) | (Dialog::Erase(_), Answer::Cancel) => self.list_removed(),
            (Dialog::Browse(browser), _) if let Some(path) = browser.kept_level() => match answer {
                Answer::Rename => {
                    let stem = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
                    self.dialog = Some(Dialog::Rename(path, stem));
                }
                Answer::AskToRemove => self.dialog = Some(Dialog::Remove(path)),
                Answer::Download => self.download_kept(&path)?,
                _ => {}
            },
            (Dialog::Rename(path, name), Answer::Apply) => self.rename(&path, &name)?,
            (Dialog::Remove(path), Answer::Remove) => self.remove(&path)?,
            (Dialog::Rename(path, _) | Dialog::Remove(path), Answer::Cancel) => self.list_kept(Some(&path)),
            (Dialog::Removed(ref list), _) if let Some(path) = list.chosen() => match answer {
                Answer::BringBack => self.bring_back(path)?,
                Answer::AskToErase => self.dialog = Some(Dialog::Erase(path.to_owned())),
                _ => {}
            },
            (Dialog::Erase(path), Answer::Erase) => {
                self.store.storage.remove(&path);
                self.list_removed();
            }
            _ => {}
        }
        Ok(())
    }

    fn bring_back(&mut self, path: &Path) -> Result<(), FileError> {
        let kept = self.store.restore_kept(path)?;
        if let Err(FileError { cause, .. }) = self.store.open_level(&kept) {
            return Err(FileError::new(
                &kept,
                format!("it is back among your kept levels, but cannot be opened: {cause}"),
            ));
        }
        self.ask_to_leave(Leaving::Open(kept));
        Ok(())
    }

    fn download_kept(&mut self, path: &Path) -> Result<(), FileError> {
        let text = self.store.storage.read(path)?;
        if let Some(page) = &self.page {
            self.workspace.say(page.download(&path.file_name().unwrap_or_default().to_string_lossy(), &text));
        }
        Ok(())
    }

    fn rename(&mut self, path: &Path, name: &str) -> Result<(), FileError> {
        let (is_own, old_text) = (self.is_own_file(path), self.store.storage.read(path)?);
        let ending = format!(".{}", file::ending(path));
        let renamed = self.store.rename_kept(path, name.strip_suffix(&ending).unwrap_or(name))?;
        if is_own {
            self.follow_renaming(&renamed, &old_text)?;
        }
        self.forget(path);
        self.remember(&renamed);
        self.workspace.say_quietly(format!("It is now {}.", name_of(&renamed)));
        self.list_kept(Some(&renamed));
        Ok(())
    }

    /// The level that is open takes its file's new name and title, and stays as saved or unsaved as it was.
    fn follow_renaming(&mut self, renamed: &Path, old_text: &str) -> Result<(), FileError> {
        self.file.link.path = Some(renamed.to_owned());
        let text = self.store.storage.read(renamed)?;
        if self.file.link.matches(old_text) && text != old_text {
            let reading = Reading::first(&text, Format::of(renamed)).map_err(|cause| FileError::new(renamed, cause))?;
            self.set_title(reading.document.title.clone().unwrap_or_default());
            self.file.link = FileLink::new(renamed, &text);
            if let Some((saved, _)) = &mut self.file.saved {
                saved.title = reading.document.title;
            }
        }
        Ok(())
    }

    fn remove(&mut self, path: &Path) -> Result<(), FileError> {
        let is_own = self.is_own_file(path);
        self.store.remove_kept(path)?;
        if is_own {
            (self.file, self.pending_save) = (File::default(), None);
        }
        self.forget(path);
        self.workspace.say_quietly(format!("Removed {}.", name_of(path)));
        self.list_kept(None);
        Ok(())
    }

    /// Takes a path off the recent files.
    fn forget(&mut self, path: &Path) {
        let whole = self.store.files.absolute(path);
        self.recent.retain(|other| Some(other) != whole.as_ref());
    }
}
