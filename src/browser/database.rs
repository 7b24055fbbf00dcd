//! Joins the vault to the browser's database, and tells the player when that cannot keep something.

use std::time::Duration;

use bevy::prelude::*;
use wasm_bindgen::prelude::*;

use super::SharedVault;
use super::page::{announce, guard_closing};
use crate::editor::Editor;
use crate::store::vault::{News, Record, Vault};

const COMPANY: &str =
    "Upbeat is open in another tab too. The tabs share their progress, and neither undoes the other's.";
const WHAT_TO_DO: &str = "What you do is held while this tab is open. To be safe, choose Save slots, To or from a file, \
    and Make a backup.";

#[wasm_bindgen(raw_module = "./database.js")]
extern "C" {
    #[wasm_bindgen(js_name = tabName)]
    fn tab_name() -> String;
    #[wasm_bindgen(js_name = writeRecord)]
    fn write_record(path: &str, expected: Option<f64>, revision: Option<f64>, text: &str, holder: Option<String>);
    #[wasm_bindgen(js_name = fetchRecords)]
    fn fetch_records(paths: Vec<String>);
    #[wasm_bindgen(js_name = nextNews)]
    fn next_news() -> Option<Message>;

    /// Which fields it has depends on its kind.
    type Message;
    #[wasm_bindgen(method, getter)]
    fn kind(this: &Message) -> String;
    #[wasm_bindgen(method, getter)]
    fn path(this: &Message) -> String;
    #[wasm_bindgen(method, getter)]
    fn text(this: &Message) -> String;
    #[wasm_bindgen(method, getter)]
    fn revision(this: &Message) -> Option<f64>;
    #[wasm_bindgen(method, getter)]
    fn holder(this: &Message) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn tabs(this: &Message) -> Vec<String>;
}

/// A vault with all that the page has read before the game's start.
pub fn open() -> Vault {
    let vault = Vault::new(tab_name());
    hear(&vault, Duration::ZERO);
    vault
}

pub fn plugin(app: &mut App) {
    // A frame's saves are made in `Last`, and must leave in that frame: a tab that is hidden may get no other.
    app.add_systems(First, |vault: Res<SharedVault>, time: Res<Time<Real>>| hear(&vault, time.elapsed()))
        .add_systems(Last, (send, report).chain().after(crate::store::Saving));
}

fn hear(vault: &Vault, now: Duration) {
    while let Some(message) = next_news() {
        let record = || {
            let revision = message.revision()? as u64;
            Some(Record { text: message.text(), revision, holder: message.holder() })
        };
        let news = match message.kind().as_str() {
            "found" => News::Found(message.path().into(), record()),
            "kept" => News::Kept(message.path().into()),
            "overtaken" => News::Overtaken(message.path().into(), record()),
            "unreadable" => News::Unreadable(message.path().into(), message.text()),
            "tabs" => News::Tabs(message.tabs()),
            _ => News::Refused(message.path().into(), message.text()),
        };
        vault.hear(news, now);
    }
}

fn send(vault: Res<SharedVault>, time: Res<Time<Real>>) {
    let wanted = vault.fetches();
    if !wanted.is_empty() {
        fetch_records(wanted.iter().map(|path| path.to_string_lossy().into_owned()).collect());
    }
    for write in vault.writes(time.elapsed()) {
        let (path, expected) = (write.path.to_string_lossy(), write.expected.map(|revision| revision as f64));
        match write.record {
            Some(record) => write_record(&path, expected, Some(record.revision as f64), &record.text, record.holder),
            None => write_record(&path, expected, None, "", None),
        }
    }
}

fn report(vault: Res<SharedVault>, editor: Res<Editor>, mut told: Local<(Option<String>, bool)>) {
    let (trouble, has_company) = (vault.trouble(), vault.has_company());
    guard_closing(!vault.is_all_kept() || editor.is_unsaved());
    if trouble != told.0 {
        let words = trouble.as_ref().map(|cause| format!("{cause} {WHAT_TO_DO}"));
        announce("storage", words.as_deref());
        announce("saved", trouble.is_none().then_some("Everything is saved again."));
    }
    if has_company != told.1 {
        announce("tabs", has_company.then_some(COMPANY));
    }
    *told = (trouble, has_company);
}
