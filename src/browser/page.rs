//! The page round the game: its address, its messages, the clipboard, files, and the full screen.

use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use wasm_bindgen::prelude::*;

use super::SharedVault;
use crate::background::attend_to_workers;
use crate::input::Controls;
use crate::notices::Notices;
use crate::page::{Host, LeftFullScreen};
use crate::states::Screen;
use crate::store::{Backup, Settings};
use crate::theme::TIGHTEST_VIEW;

#[wasm_bindgen(raw_module = "./database.js")]
extern "C" {
    #[wasm_bindgen(js_name = isPersistent)]
    fn is_persistent() -> bool;
}

#[wasm_bindgen(raw_module = "./page.js")]
extern "C" {
    #[wasm_bindgen(js_name = reportPanic)]
    pub fn report_panic(words: &str);
    /// Shows a message in place of the last on its topic; with none, takes that away.
    pub fn announce(topic: &str, words: Option<&str>);
    #[wasm_bindgen(js_name = guardClosing)]
    pub fn guard_closing(would_lose_work: bool);
    #[wasm_bindgen(js_name = showScreen)]
    fn show_screen(name: &str);

    #[wasm_bindgen(js_name = linkValue)]
    pub fn link_value(name: &str) -> Option<String>;
    #[wasm_bindgen(js_name = linkTo)]
    fn link_to(ending: &str) -> String;
    #[wasm_bindgen(js_name = forgetLink)]
    fn forget_link();

    #[wasm_bindgen(js_name = wantFullScreen)]
    fn want_full_screen(is_wanted: bool);
    #[wasm_bindgen(js_name = hasLeftFullScreen)]
    fn has_left_full_screen() -> bool;
}

#[wasm_bindgen(raw_module = "./transfers.js")]
extern "C" {
    #[wasm_bindgen(js_name = copyText)]
    fn copy_text(text: &str);
    #[wasm_bindgen(js_name = takeCopyOutcome)]
    fn take_copy_outcome() -> Option<bool>;
    #[wasm_bindgen(js_name = askForPaste)]
    fn ask_for_paste();
    #[wasm_bindgen(js_name = takePasted)]
    fn take_pasted() -> Option<String>;

    #[wasm_bindgen(js_name = saveFile)]
    fn save_file(name: &str, text: &str);
    #[wasm_bindgen(js_name = pickFile)]
    fn pick_file();
    /// No more than so many bytes of a file are read.
    #[wasm_bindgen(js_name = acceptFiles)]
    fn accept_files(most_bytes: f64);
    #[wasm_bindgen(js_name = nextFile)]
    fn next_file() -> Option<File>;

    type File;
    #[wasm_bindgen(method, getter)]
    fn name(this: &File) -> String;
    #[wasm_bindgen(method, getter)]
    fn bytes(this: &File) -> Vec<u8>;
}

#[wasm_bindgen(raw_module = "./view.js")]
extern "C" {
    fn enlarge(tightest_width: i32, tightest_height: i32);
    #[wasm_bindgen(js_name = stopEnlarging)]
    fn stop_enlarging();
}

pub struct Browser;

impl Host for Browser {
    fn link(&self, ending: &str) -> String {
        link_to(ending)
    }

    fn copy(&self, text: &str) {
        copy_text(text);
    }

    fn take_copy_outcome(&self) -> Option<bool> {
        take_copy_outcome()
    }

    fn ask_for_paste(&self) {
        ask_for_paste();
    }

    fn pick_file(&self) {
        pick_file();
    }

    fn save_file(&self, name: &str, text: &str) {
        save_file(name, text);
    }

    fn is_storage_persistent(&self) -> bool {
        is_persistent()
    }
}

pub fn plugin(app: &mut App) {
    enlarge(TIGHTEST_VIEW.x, TIGHTEST_VIEW.y);
    // One more shows that a file is over the largest limit.
    accept_files((Backup::MOST_BYTES + 1) as f64);
    app.add_systems(PreUpdate, take_transfers)
        // In `Last`, Bevy closes the window on seeing an exit.
        .add_systems(PostUpdate, never_exit)
        .add_systems(Last, (pass_messages, follow_screen.run_if(state_changed::<Screen>), fill_screen));
}

fn pass_messages(time: Res<Time<Real>>) {
    if let Some(trouble) = attend_to_workers(time.elapsed()) {
        announce("worker", Some(&trouble));
    }
}

fn take_transfers(
    vault: Res<SharedVault>,
    window: Single<Entity, With<PrimaryWindow>>,
    mut controls: ResMut<Controls>,
    mut drops: MessageWriter<FileDragAndDrop>,
) {
    controls.pasted = take_pasted();
    if let Some(file) = next_file() {
        drops.write(FileDragAndDrop::DroppedFile {
            window: *window,
            path_buf: vault.receive(&file.name(), &file.bytes()),
        });
    }
}

/// The address names a level for as long as that is played, so that a reload after it does not go back there.
fn follow_screen(screen: Res<State<Screen>>, mut levels_begun: Local<u32>) {
    show_screen(&format!("{:?}", screen.get()));
    if *screen.get() == Screen::Editor {
        stop_enlarging()
    } else {
        enlarge(TIGHTEST_VIEW.x, TIGHTEST_VIEW.y)
    }
    *levels_begun += u32::from(*screen.get() == Screen::Loading);
    if matches!(screen.get(), Screen::Title | Screen::Daily) || *levels_begun > 1 {
        forget_link();
    }
}

/// The whole page fills the screen, since the touch buttons are not in the canvas.
fn fill_screen(mut settings: ResMut<Settings>, mut leavings: MessageWriter<LeftFullScreen>) {
    if has_left_full_screen() {
        settings.full_screen = false;
        leavings.write(LeftFullScreen);
    }
    want_full_screen(settings.full_screen);
}

/// A page has nowhere to exit to, so a proof that has been played ends at the title.
fn never_exit(
    mut exits: ResMut<Messages<AppExit>>,
    mut notices: ResMut<Notices>,
    mut screen: ResMut<NextState<Screen>>,
) {
    if let Some(exit) = exits.drain().last() {
        notices.replace(if exit.is_success() { "The proof won." } else { "The proof did not win." });
        screen.set(Screen::Title);
    }
}
