//! Asking for a file to open or a name to save under, in the system's dialog if there is one, and using the answer.

use std::path::{Path, PathBuf};

use upbeat_levels::Format;

use super::Editor;
use super::dialog::Dialog;
use super::file_browser::Browser;
use super::leaving::{Leaving, SaveRequest};
use super::system_dialog::SystemDialog;

impl Editor {
    /// Asks for a file to open, or for a name to save under.
    pub(super) fn browse(&mut self, then: Option<Leaving>, saves: bool) {
        let own = self.file.link.path.as_deref().filter(|_| self.page.is_none());
        let beside = own.and_then(|path| Some(self.store.files.absolute(path)?.parent()?.to_owned()));
        let name = saves.then(|| self.likely_name());
        self.browse_in(&beside.unwrap_or(self.folder.clone()), name, then);
    }

    /// The same in a folder. With a name to begin from, it is for saving.
    pub(super) fn browse_in(&mut self, folder: &Path, name: Option<String>, then: Option<Leaving>) {
        let browser = self.browser(folder, name.clone(), then);
        self.dialog = Some(
            match self.has_system_dialogs.then(|| SystemDialog::open(&browser.folder, name.as_deref())).flatten() {
                Some(system) => Dialog::Waiting(system, browser),
                None => Dialog::Browse(browser),
            },
        );
    }

    /// Shows the kept levels in the editor's own list, with one of them chosen.
    pub(super) fn list_kept(&mut self, chosen: Option<&Path>) {
        let name = chosen.and_then(Path::file_name).unwrap_or_default().to_string_lossy().into_owned();
        let mut browser = self.browser(&self.folder, None, None);
        browser.name = name;
        self.dialog = Some(Dialog::Browse(browser));
    }

    /// Goes into the folder that is named, or else uses the file.
    pub(super) fn choose_file(&mut self, mut browser: Browser) {
        if browser.is_confined {
            browser.name = browser.name.replace('/', "_");
        }
        let path = browser.folder.join(browser.name.trim());
        if browser.name.trim().is_empty() || path.is_dir() {
            browser.enter(&path);
            browser.name.clear();
            return self.dialog = Some(Dialog::Browse(browser));
        }
        self.use_file(path, browser, false);
    }

    /// The system's dialog `has_asked` before it names a file that exists.
    pub(super) fn use_file(&mut self, mut path: PathBuf, browser: Browser, mut has_asked: bool) {
        if Format::of(&path).is_none() && (browser.saves || !self.store.files.exists(&path)) {
            path.as_mut_os_string().push(".ron");
            has_asked = false;
        }
        if browser.saves {
            // Whoever names a new file of another format wants a copy for other tools, unless it is to be the only one.
            let may_lose = browser.then.is_none() && !self.is_own_file(&path);
            self.save(SaveRequest { path, then: browser.then, may_lose, may_replace: has_asked });
        } else {
            self.ask_to_leave(Leaving::Open(path));
        }
    }
}
