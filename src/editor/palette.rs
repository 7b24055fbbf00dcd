//! A palette in named groups, with a search. Each mode fills it.

use bevy_egui::egui::{self, CollapsingHeader, Key, Rect, Sense, TextEdit, Ui, Vec2};
use upbeat_pixels::palette::*;

use super::style::shade;
use super::workspace::Workspace;

const SWATCH: f32 = 38.0;

pub struct Entry<T> {
    pub group: &'static str,
    pub name: String,
    /// What it does, if its name does not say.
    pub help: &'static str,
    pub paint: T,
}

impl<T> Entry<T> {
    pub fn new(group: &'static str, name: impl Into<String>, help: &'static str, paint: T) -> Self {
        Self { group, name: name.into(), help, paint }
    }
}

pub fn search_field(ui: &mut Ui, workspace: &mut Workspace) {
    ui.horizontal(|ui| {
        if !workspace.search.is_empty() && ui.small_button("Clear").clicked() {
            workspace.search.clear();
        }
        let field = TextEdit::singleline(&mut workspace.search).id_salt("search").id("search".into());
        let response = ui.add(field.hint_text("Search").char_limit(40).desired_width(f32::INFINITY));
        workspace.mark("search", &response);
        workspace.takes_the_first = response.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if std::mem::take(&mut workspace.wants_search) {
            response.request_focus();
        }
    });
}

/// The groups go in the order of their first entries. Returns what was clicked, or chosen by Enter.
pub fn show<T: Copy + PartialEq>(
    ui: &mut Ui,
    workspace: &mut Workspace,
    entries: &[Entry<T>],
    held: Option<T>,
    mut draw: impl FnMut(&egui::Painter, Rect, T),
) -> Option<T> {
    let found: Vec<_> =
        entries.iter().filter(|entry| workspace.finds(&[&entry.name, entry.group, entry.help])).collect();
    let best = found.iter().find(|entry| workspace.finds(&[&entry.name])).or(found.first());
    let mut chosen = best.filter(|_| std::mem::take(&mut workspace.takes_the_first)).map(|entry| entry.paint);
    let mut groups = Vec::new();
    for entry in &found {
        groups.extend(Some(entry.group).filter(|group| !groups.contains(group)));
    }
    let in_hand = entries.iter().find(|entry| Some(entry.paint) == held).map(|entry| entry.name.as_str());
    let in_hand = in_hand.unwrap_or(if held.is_some() { "a copy" } else { "a stamp" });
    ui.add(egui::Label::new(format!("In hand: {in_hand}")).truncate());
    if found.is_empty() {
        ui.weak("Nothing here has that in its name.");
    }
    for group in groups {
        let header =
            CollapsingHeader::new(group).default_open(true).open((!workspace.search.is_empty()).then_some(true));
        header.show_unindented(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = Vec2::splat(2.0);
                for entry in found.iter().filter(|entry| entry.group == group) {
                    let (rect, response) = ui.allocate_exact_size(Vec2::splat(SWATCH), Sense::CLICK);
                    let plain = if response.hovered() { SLATE } else { DUSK };
                    if ui.is_rect_visible(rect) {
                        ui.painter().rect_filled(
                            rect,
                            2.0,
                            shade(if Some(entry.paint) == held { MINT } else { plain }),
                        );
                        draw(ui.painter(), rect.shrink(3.0), entry.paint);
                    }
                    let tip = if entry.help.is_empty() {
                        entry.name.clone()
                    } else {
                        format!("{}: {}", entry.name, entry.help)
                    };
                    if workspace.mark(&entry.name, &response.on_hover_text(tip)) {
                        chosen = Some(entry.paint);
                    }
                }
            })
        });
    }
    chosen
}
