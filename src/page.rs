//! What the game can ask of the web page that it runs in. On a desktop there is no such resource.
//!
//! A screen learns that it is in a browser from this resource, and not by `cfg`, so that the headless tests reach the
//! browser's menu rows too.

use std::sync::Arc;

use bevy::prelude::*;
use upbeat_levels::Link;

#[derive(Resource, Clone, Deref)]
pub struct Page(pub Arc<dyn Host>);

/// `browser/page.rs` is the real one.
pub trait Host: Send + Sync {
    /// The page's own address, with this after it, from its `?` or `#` on.
    fn link(&self, ending: &str) -> String;

    /// Asks the browser to put text on the clipboard.
    fn copy(&self, text: &str);

    /// Whether it made the last copy that was asked for: once, when it has answered.
    fn take_copy_outcome(&self) -> Option<bool>;

    /// The clipboard's text arrives later, in `Controls::pasted`.
    fn ask_for_paste(&self);

    /// The file that the player picks arrives later, as if it had been dropped on the window.
    fn pick_file(&self);

    /// Has the browser save a file.
    fn save_file(&self, name: &str, text: &str);

    /// Whether the browser has promised not to clear the site's storage of its own accord.
    fn is_storage_persistent(&self) -> bool;
}

/// The player has left the full screen by the browser's own means. The browser keeps the Escape that does that.
#[derive(Message)]
pub struct LeftFullScreen;

/// A link as it is shared: from a browser, with the page's own address.
pub fn address_of(link: &Link, page: Option<&Page>) -> String {
    page.map_or_else(|| link.to_string(), |page| page.link(&link.fragment()))
}

impl Page {
    /// Has the browser save a file. Returns the words that tell the player.
    pub fn download(&self, name: &str, text: &str) -> String {
        self.save_file(name, text);
        format!("Sent to your downloads as {name}.")
    }
}
