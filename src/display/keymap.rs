//! Asks the X server what is on each key, so that keys are named rightly before any is pressed. The window library
//! does not tell.

use bevy::prelude::*;
use bevy::window::WindowFocused;
use x11rb::protocol::xkb::{ConnectionExt, ID, KeySymMap, MapPart};
use xkeysym::Keysym;

use crate::background::{Queue, Task};
use crate::bindings::Layout;
use crate::states::Frame;
use crate::store::Settings;

/// Runs of neighbouring keys, each with the server's number for its first.
const RUNS: [(u8, &[KeyCode]); 5] = {
    use KeyCode::*;
    [
        (20, &[Minus, Equal]),
        (24, &[KeyQ, KeyW, KeyE, KeyR, KeyT, KeyY, KeyU, KeyI, KeyO, KeyP, BracketLeft, BracketRight]),
        (38, &[KeyA, KeyS, KeyD, KeyF, KeyG, KeyH, KeyJ, KeyK, KeyL, Semicolon, Quote, Backquote]),
        (51, &[Backslash, KeyZ, KeyX, KeyC, KeyV, KeyB, KeyN, KeyM, Comma, Period, Slash]),
        (94, &[IntlBackslash]),
    ]
};
/// The server holds up to this many layouts for the player to switch between, and calls them groups.
const GROUPS: u8 = 4;
/// The bits of a key's `group_info` that count its groups.
const GROUP_COUNT: u8 = 0x0f;
/// A group with fewer of the letters a to z is for another script.
const FEWEST_LATIN_LETTERS: usize = 13;

#[derive(Resource, Default)]
struct Question(Option<Task<Option<Layout>>>);

pub fn plugin(app: &mut App) {
    app.init_resource::<Question>().add_systems(Update, ask.in_set(Frame::Work));
}

/// At the start, and whenever the player comes back from another window.
fn ask(mut question: ResMut<Question>, mut changes: MessageReader<WindowFocused>, mut settings: ResMut<Settings>) {
    if changes.read().any(|change| change.focused) || question.is_added() {
        // Under Wayland the X server may lag behind a switch of layouts, so what the keys have shown counts for more.
        let is_wayland = std::env::var_os("WAYLAND_DISPLAY").is_some_and(|name| !name.is_empty());
        if !is_wayland || (question.is_added() && settings.bindings.layout.is_us()) {
            question.0 = Some(Task::start(Queue::Storage, layout_of_the_server));
        }
    }
    if let Some(layout) = question.0.as_mut().and_then(Task::take).flatten() {
        settings.reborrow().map_unchanged(|settings| &mut settings.bindings.layout).set_if_neq(layout);
    }
}

/// The layout in use or, if that is for another script, the first Latin one that the player can switch to.
fn layout_of_the_server() -> Option<Layout> {
    let (server, _) = x11rb::connect(None).ok()?;
    server.xkb_use_extension(1, 0).ok()?.reply().ok().filter(|reply| reply.supported)?;
    let (keyboard, whole, partial) = (ID::USE_CORE_KBD.into(), MapPart::KEY_SYMS, MapPart::default());
    let in_use = u8::from(server.xkb_get_state(keyboard).ok()?.reply().ok()?.group);
    // The zeros are ranges, of the parts that are asked for only in part.
    let request = server.xkb_get_map(keyboard, whole, partial, 0, 0, 0, 0, 0, 0, 0, 0, default(), 0, 0, 0, 0, 0, 0);
    let reply = request.ok()?.reply().ok()?;
    let symbols = reply.map.syms_rtrn?;
    let keys_of = |group: u8| -> Vec<(KeyCode, char)> {
        let typed = |(number, &key): (u8, &KeyCode)| {
            let symbols = symbols.get(usize::from(number.checked_sub(reply.first_key_sym)?))?;
            Some((key, plain_character(symbols, group)?))
        };
        RUNS.into_iter().flat_map(|(first, keys)| (first..).zip(keys)).filter_map(typed).collect()
    };
    let is_latin = |keys: &Vec<(KeyCode, char)>| {
        keys.iter().filter(|(_, character)| character.is_ascii_lowercase()).count() >= FEWEST_LATIN_LETTERS
    };
    Some([in_use].into_iter().chain(0..GROUPS).map(keys_of).find(is_latin).into_iter().flatten().collect())
}

/// What a key types with no modifier. A dead key gives its accent.
fn plain_character(key: &KeySymMap, group: u8) -> Option<char> {
    let group = group.checked_rem(key.group_info & GROUP_COUNT)?;
    match Keysym::new(*key.syms.get(usize::from(group) * usize::from(key.width))?) {
        Keysym::dead_grave => Some('`'),
        Keysym::dead_acute => Some('´'),
        Keysym::dead_circumflex => Some('^'),
        Keysym::dead_tilde => Some('~'),
        Keysym::dead_diaeresis => Some('¨'),
        Keysym::dead_cedilla => Some('¸'),
        symbol => symbol.key_char().filter(|character| !character.is_control()),
    }
}
