//! Copying and pasting in text fields. It goes through the game's own clipboard, which works in a browser too.
//! So the clipboard of `bevy_egui` stays off.

use bevy::clipboard::Clipboard;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{Context, Event, Key, KeyboardShortcut, OutputCommand};

use crate::input::Controls;
use crate::page::Page;

#[derive(SystemParam)]
pub struct TextClipboard<'w> {
    system: Option<ResMut<'w, Clipboard>>,
    page: Option<Res<'w, Page>>,
    controls: Res<'w, Controls>,
}

impl TextClipboard<'_> {
    /// Tells the field that has the focus of this frame's cuts, copies and pastes. A page sends its pastes unasked.
    pub fn feed(&mut self, context: &Context, pressed: &[KeyboardShortcut]) {
        if !context.text_edit_focused() {
            return;
        }
        let mut events = Vec::from_iter(self.controls.pasted.clone().map(Event::Paste));
        for KeyboardShortcut { modifiers, logical_key } in pressed {
            events.extend(match (logical_key, modifiers.command, modifiers.shift) {
                (Key::C | Key::Insert, true, _) => Some(Event::Copy),
                (Key::X, true, _) => Some(Event::Cut),
                (Key::V, true, _) | (Key::Insert, _, true) if self.page.is_none() => {
                    self.system.as_mut().and_then(|system| system.fetch_text().poll_result()?.ok()).map(Event::Paste)
                }
                _ => None,
            });
        }
        context.input_mut(|input| input.events.extend(events));
    }

    /// Takes what a field has copied in this frame.
    pub fn collect(&mut self, context: &Context) {
        let commands = context.output(|output| output.commands.clone());
        for command in commands {
            match (command, &self.page, &mut self.system) {
                (OutputCommand::CopyText(text), Some(page), _) => page.copy(&text),
                (OutputCommand::CopyText(text), None, Some(system)) => _ = system.set_text(text),
                _ => {}
            }
        }
    }
}
