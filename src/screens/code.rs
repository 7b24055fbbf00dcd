//! Entering a level's code: typed, pasted, or picked letter by letter on a gamepad.

use bevy::clipboard::Clipboard;
use bevy::prelude::*;
use upbeat_levels::Order;
use upbeat_pixels::font;
use upbeat_pixels::palette::*;

use super::show;
use crate::generation::Source;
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

fn menu(
    mut ui: Ui,
    mut entry: Local<Entry>,
    mut clipboard: Option<ResMut<Clipboard>>,
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (top, middle) = (ui.centred(190), ui.painter.size.x / 2);
    let mut typed = ui.controls.typed.clone();
    ui.dim(0.85);
    ui.line("Type or paste a level's code", top, CLOUD);
    ui.painter.on(Layer::Panel).panel(middle - 170, top + 14, 340, 28);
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
    if ui.button("Paste") || ui.controls.pastes {
        match clipboard.as_mut().and_then(|clipboard| clipboard.fetch_text().poll_result()?.ok()) {
            Some(pasted) => (entry.text, typed) = (String::new(), pasted.trim().to_owned()),
            None => entry.problem = "There is no text on the clipboard.".to_owned(),
        }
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
