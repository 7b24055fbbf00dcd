//! The system's own dialog for choosing a file. Linux has one only with a desktop portal, or with zenity.

use std::path::{Path, PathBuf};
use std::pin::Pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use bevy::platform::cell::SyncCell;
use bevy::platform::time::Instant;

/// A dialog that closes with nothing sooner than this was never shown.
const TOO_SOON: Duration = Duration::from_millis(700);

type Choosing = Pin<Box<dyn Future<Output = Option<PathBuf>> + Send>>;

pub struct SystemDialog {
    choosing: SyncCell<Choosing>,
    since: Instant,
}

pub enum Outcome {
    Chosen(PathBuf),
    Cancelled,
    /// There was no dialog after all.
    Failed,
}

impl SystemDialog {
    /// With a name, it is for saving. None where there is no such dialog.
    pub fn open(folder: &Path, name: Option<&str>) -> Option<Self> {
        Some(Self { choosing: SyncCell::new(choose(folder, name)?), since: Instant::now() })
    }

    pub fn outcome(&mut self) -> Option<Outcome> {
        match self.choosing.get().as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Pending => None,
            Poll::Ready(Some(path)) => Some(Outcome::Chosen(path)),
            Poll::Ready(None) if self.since.elapsed() < TOO_SOON => Some(Outcome::Failed),
            Poll::Ready(None) => Some(Outcome::Cancelled),
        }
    }
}

#[cfg(not(target_family = "wasm"))]
fn choose(folder: &Path, name: Option<&str>) -> Option<Choosing> {
    use std::env::{split_paths, var_os};

    let has_zenity = || var_os("PATH").is_some_and(|all| split_paths(&all).any(|it| it.join("zenity").is_file()));
    if !(cfg!(any(windows, target_os = "macos")) || var_os("DBUS_SESSION_BUS_ADDRESS").is_some() || has_zenity()) {
        return None;
    }
    // A dialog cannot begin in a folder that is not there.
    _ = std::fs::create_dir_all(folder);
    let dialog = rfd::AsyncFileDialog::new().set_directory(folder);
    let path = |file: Option<rfd::FileHandle>| file.map(PathBuf::from);
    Some(match name {
        Some(name) => {
            let file = dialog.set_title("Save the level").set_file_name(name).save_file();
            Box::pin(async move { path(file.await) })
        }
        None => {
            let endings = ["ron", "txt", "dot", "gv", "json", "jsonl", "lvl", "smblvs"];
            let file = dialog.set_title("Open a level").add_filter("Levels", &endings).pick_file();
            Box::pin(async move { path(file.await) })
        }
    })
}

/// A page has its own way to pick a file.
#[cfg(target_family = "wasm")]
fn choose(_: &Path, _: Option<&str>) -> Option<Choosing> {
    None
}
