//! A dialog's text field. It takes the focus with all of its text selected, so that typing replaces what it offers.

use bevy_egui::egui::text::{CCursor, CCursorRange};
use bevy_egui::egui::{InputState, TextEdit, Ui};

/// A click may be giving the focus to this field, with a cursor of its own, or to another.
fn is_mouse_in_use(input: &InputState) -> bool {
    input.pointer.any_down() || input.pointer.any_released()
}

/// `longest` is in characters.
pub fn show(ui: &mut Ui, text: &mut String, hint: &str, longest: usize) {
    let is_free = ui.memory(|memory| memory.focused().is_none()) && !ui.input(is_mouse_in_use);
    let field = ui.add(TextEdit::singleline(text).hint_text(hint).char_limit(longest).desired_width(f32::INFINITY));
    // This comes after the field, which drops its selection in a frame in which it lacks the focus.
    if is_free {
        field.request_focus();
        let mut state = TextEdit::load_state(ui.ctx(), field.id).unwrap_or_default();
        state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
        state.store(ui.ctx(), field.id);
    }
}
