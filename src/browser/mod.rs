//! The start in a browser, and the game's end of the scripts in `web/`.
//!
//! The scripts only carry out commands and report back. Two Rust types make the decisions: the `WorkerPool` hands work to the
//! Web Workers, and the `Vault` holds the browser's storage in memory. Neither calls the browser, so both are tested
//! natively.
//!
//! In `web/`, `page/start.js` loads the game. The rest of `page/` is called from here, from `background/workers.rs` and
//! from `sound/web_audio.rs`. `worker.js` is a Web Worker's script, and `offline.js` is the service worker. `tools/`
//! puts the site together and serves it, and `tests/` plays it in Chromium.

mod database;
mod page;
mod touch;

use std::sync::Arc;

use bevy::prelude::*;

use crate::launch::{Options, engine, set_up_in_full};
use crate::page::Page;
use crate::store::Store;
use crate::theme::TIGHTEST_VIEW;

#[derive(Resource, Deref)]
struct SharedVault(crate::store::vault::Vault);

pub fn run() -> AppExit {
    std::panic::set_hook(Box::new(|panic| page::report_panic(&panic.to_string())));
    let (options, bad_link) = Options::from_link(page::link_value);
    page::announce("link", bad_link.as_deref());
    let window = Window {
        title: "Upbeat".to_owned(),
        resolution: TIGHTEST_VIEW.as_uvec2().into(),
        canvas: Some("#game".to_owned()),
        // The page chooses which of the browser's own keys to leave alone.
        prevent_default_event_handling: false,
        ..default()
    };
    let (mut app, vault) = (App::new(), database::open());
    app.add_plugins(engine(window).disable::<bevy::app::PanicHandlerPlugin>());
    app.insert_resource(Page(Arc::new(page::Browser)));
    set_up_in_full(&mut app, options, Store::in_a_browser(&vault));
    app.insert_resource(SharedVault(vault)).add_plugins((database::plugin, page::plugin, touch::plugin)).run()
}
