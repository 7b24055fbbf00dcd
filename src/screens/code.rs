//! Entering a level's code: typed, pasted, or picked letter by letter on a gamepad.

use bevy::clipboard::Clipboard;
use bevy::prelude::*;
use upbeat_levels::Order;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use super::show;
use crate::generation::Source;
use crate::input::Device;
use crate::page::Page;
use crate::session::{Purpose, request};
use crate::states::Screen;
use crate::theme::{Layer, Ui};

const LETTERS: &str = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const LONGEST: usize = 26;

#[derive(Default)]
struct Entry {
    text: String,
    letter: usize,
    problem: String,
}

pub fn plugin(app: &mut App) {
    show(app, Screen::Code, menu);
}

/// The code in a link; any other text is taken for a code.
fn code_in(pasted: &str) -> &str {
    pasted.trim().split(['?', '&', '#']).find_map(|part| part.strip_prefix("code=")).unwrap_or(pasted.trim())
}

fn menu(
    mut ui: Ui,
    mut entry: Local<Entry>,
    (mut clipboard, page): (Option<ResMut<Clipboard>>, Option<Res<Page>>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (top, middle) = (ui.centred(190), ui.painter.size.x / 2);
    let mut typed = ui.controls.typed.clone();
    ui.dim(0.85);
    ui.line("Type or paste a level's code, or paste its link", top, CLOUD);
    let field = IRect::new(middle - 170, top + 14, middle + 170, top + 42);
    ui.painter.on(Layer::Panel).panel(field.min.x, field.min.y, field.width(), field.height());
    let is_tapped = ui.controls.device == Device::Touch && ui.controls.clicked;
    if let Some(page) = page.as_ref().filter(|_| is_tapped && ui.controls.pointer.is_some_and(|at| field.contains(at)))
    {
        page.ask_for_typing();
    }
    let caret = if ui.time.elapsed_secs().fract() < 0.5 { "_" } else { " " };
    ui.painter.on(Layer::Menu).heading(&format!("{}{caret}", entry.text), top + 21, GOLD);
    for (line, y) in font::wrap(&entry.problem, 380).iter().zip([top + 48, top + 59]) {
        ui.line(line, y, BLUSH);
    }
    ui.focus.typing = !typed.is_empty() || ui.controls.pastes;
    ui.begin(top + 74, 190);
    if ui.button("Play") {
        match entry.text.parse::<Order>() {
            Ok(order) => commands.queue(|world: &mut World| request(world, Source::Order(order), Purpose::Free)),
            Err(error) => entry.problem = format!("Sorry: {error}."),
        }
    }
    let is_asked = ui.button("Paste");
    // A page is given the text later, and by itself after Ctrl+V.
    let pasted = match page {
        Some(page) => {
            if is_asked {
                page.ask_for_paste();
            }
            ui.controls.pasted.clone()
        }
        None => (is_asked || ui.controls.pastes).then(|| {
            clipboard.as_mut().and_then(|clipboard| clipboard.fetch_text().poll_result()?.ok()).unwrap_or_default()
        }),
    };
    match pasted.as_deref().map(code_in) {
        Some("") => entry.problem = "There is no text on the clipboard.".to_owned(),
        Some(code) => (entry.text, typed) = (String::new(), code.to_owned()),
        None => {}
    }
    let row = ui.choice("Add a letter", &LETTERS[entry.letter..][..1]);
    entry.letter = (entry.letter as i32 + row.step).rem_euclid(LETTERS.len() as i32) as usize;
    typed += if row.pressed { &LETTERS[entry.letter..][..1] } else { "" };
    typed.extend(ui.button("Erase a letter").then_some('\u{8}'));
    for character in typed.chars() {
        entry.problem.clear();
        match character {
            '\u{8}' => _ = entry.text.pop(),
            _ if entry.text.len() < LONGEST && (character.is_ascii_alphanumeric() || " -".contains(character)) => {
                entry.text.push(character.to_ascii_uppercase())
            }
            _ => {}
        }
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Levels);
    }
}
