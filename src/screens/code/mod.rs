//! Entering a level's code or its link: typed, pasted, or picked letter by letter on a gamepad.

mod field;
mod reading;

use bevy::clipboard::Clipboard;
use bevy::prelude::*;
use upbeat_pixels::palette::*;

use self::field::Field;
use self::reading::Named;
use super::show;
use crate::bindings::Action;
use crate::generation::Source;
use crate::input::BACKSPACE;
use crate::page::Page;
use crate::progress::Calendar;
use crate::session::{Purpose, daily_level, request};
use crate::states::Screen;
use crate::store::Profile;
use crate::theme::{RowKind, Ui};

const LETTERS: &str = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const FIELD: IVec2 = IVec2::new(340, 28);

#[derive(Default)]
struct Entry {
    field: Field,
    letter: usize,
    problem: String,
    /// What a pasted link holds, since its text tells a reader nothing.
    description: String,
}

pub fn plugin(app: &mut App) {
    show(app, Screen::Code, menu);
}

fn menu(
    mut ui: Ui,
    mut entry: Local<Entry>,
    (mut clipboard, page): (Option<ResMut<Clipboard>>, Option<Res<Page>>),
    (calendar, profile): (Res<Calendar>, Res<Profile>),
    mut screen: ResMut<NextState<Screen>>,
    mut commands: Commands,
) {
    let (top, before) = (ui.centred(190), entry.field.text().to_owned());
    ui.dim(0.94);
    ui.focus.typing = !ui.controls.typed.is_empty() || ui.controls.pastes;
    ui.begin(top + 74, 190);
    if ui.is_touched() {
        ui.heading("Enter a code", top, WHITE);
        if let Some(text) = ui.field(RowKind::Text, "Code or link", entry.field.text()) {
            entry.field.replace(&text);
        }
        ui.note(if entry.problem.is_empty() { &entry.description } else { &entry.problem });
    } else {
        ui.line("Type or paste a level's code, or paste its link", top, CLOUD);
        let corner = IVec2::new((ui.painter.size.x - FIELD.x) / 2, top + 14);
        entry.field.show(&mut ui, IRect::from_corners(corner, corner + FIELD));
        let (words, colour) =
            if entry.problem.is_empty() { (&entry.description, MINT) } else { (&entry.problem, BLUSH) };
        ui.paragraph(words, top + 48, 2, colour);
    }
    let plays = ui.button("Play");
    ui.hint(if entry.problem.is_empty() || ui.is_touched() {
        ""
    } else {
        "Left and right, or a click, go to a letter"
    });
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
    if !ui.is_touched() {
        edit(&mut ui, &mut entry);
    }
    if let Some(text) = pasted.as_deref().filter(|text| !text.trim().is_empty()) {
        entry.field.replace(&reading::after_pasting(&before, text));
    }
    if entry.field.text() != before {
        entry.problem.clear();
        entry.description = reading::description_of_a_link(entry.field.text()).unwrap_or_default();
    } else if pasted.is_some_and(|text| text.trim().is_empty()) {
        entry.problem = "There is no text on the clipboard.".to_owned();
    }
    let today = calendar.today();
    let mut play = |source, purpose| commands.queue(move |world: &mut World| request(world, source, purpose));
    match plays.then(|| reading::read(entry.field.text())) {
        Some(Ok(Named::Code(order))) => play(Source::Order(order), Purpose::Free),
        Some(Ok(Named::Level(link))) => play(Source::Link(link), Purpose::Free),
        Some(Ok(Named::Daily(mode))) => play(daily_level(&profile, today, mode), Purpose::Daily(today)),
        Some(Err(cause)) => entry.problem = format!("Sorry: {cause}."),
        None => {}
    }
    if ui.button("Back") | ui.end() {
        screen.set(Screen::Levels);
    }
}

/// What is typed, and the rows that stand in for a keyboard.
fn edit(ui: &mut Ui, entry: &mut Entry) {
    let mut typed = ui.controls.typed.clone();
    let row = ui.choice("Add a letter", &LETTERS[entry.letter..][..1]);
    entry.letter = (entry.letter as i32 + row.step).rem_euclid(LETTERS.len() as i32) as usize;
    typed += if row.pressed { &LETTERS[entry.letter..][..1] } else { "" };
    typed.extend(ui.button("Erase a letter").then_some(BACKSPACE));
    if !row.focused && !ui.focus.typing {
        let [left, right] =
            [Action::MenuLeft, Action::MenuRight].map(|action| isize::from(ui.controls.repeated(action)));
        entry.field.move_caret(right - left);
    }
    typed.chars().for_each(|character| entry.field.take(character));
}
