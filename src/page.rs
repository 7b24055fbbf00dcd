//! What the game can ask of the web page that it runs in. On a desktop there is no such resource.

use std::sync::Arc;

use bevy::prelude::*;

#[derive(Resource, Clone, Deref)]
pub struct Page(pub Arc<dyn Host>);

/// `browser/page.rs` is the real one.
pub trait Host: Send + Sync {
    /// The page's own address, with this after its `?`.
    fn link(&self, query: &str) -> String;

    /// Puts text on the clipboard. Says whether there is one.
    fn copy(&self, text: &str) -> bool;

    /// The clipboard's text arrives later, in `Controls::pasted`.
    fn ask_for_paste(&self);

    /// Has the browser ask for text, which brings up a phone's keyboard. It arrives as a paste does.
    fn ask_for_typing(&self);

    /// The file that the player picks arrives later, as if it had been dropped on the window.
    fn pick_file(&self);

    /// Has the browser save a file.
    fn save_file(&self, name: &str, text: &str);
}

impl Page {
    /// Has the browser save a file. Returns the words that tell the player.
    pub fn download(&self, name: &str, text: &str) -> String {
        self.save_file(name, text);
        format!("Sent to your downloads as {name}.")
    }
}
