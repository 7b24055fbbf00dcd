//! Where each panel is, and the order of a frame's work.

use bevy_egui::egui::{CentralPanel, Context, Frame, LayerId, MenuBar, Panel, RichText, ScrollArea, Ui, UiBuilder};
use upbeat_levels::file::printable;
use upbeat_pixels::palette::{GOLD, MIST};
use upbeat_platformer::Form;

use super::Editor;
use super::commands::MENUS;
use super::files::Departure;
use super::pictures::Pictures;
use super::style::shade;

impl Editor {
    pub(super) fn show(&mut self, context: &Context, pictures: &mut Pictures) {
        // A dialog or a text field takes this frame's keys, even if it then closes.
        let is_busy = self.dialog.is_some() || context.text_edit_focused();
        self.show_dialog(context);
        for pressed in std::mem::take(&mut self.pressed).into_iter().filter(|_| !is_busy) {
            self.obey(pressed);
        }
        self.collect_alternatives();
        self.critic.follow(&self.history, self.generator.target());
        self.autosave_if_due();
        let whole = UiBuilder::new().layer_id(LayerId::background()).max_rect(context.viewport_rect());
        let ui = &mut Ui::new(context.clone(), "editor".into(), whole);
        let share = (ui.available_width() / 1100.0).min(1.0);
        Panel::top("menus").show(ui, |ui| MenuBar::new().ui(ui, |ui| self.menus(ui)));
        Panel::bottom("status").show(ui, |ui| ui.horizontal_wrapped(|ui| self.status_line(ui)));
        Panel::left("palette").resizable(false).exact_size(190.0 * share).show(ui, |ui| {
            ScrollArea::vertical().show(ui, |ui| {
                self.palette(ui, pictures);
                self.chunk_panel(ui, pictures);
            })
        });
        Panel::right("company").resizable(false).exact_size(250.0 * share).show(ui, |ui| {
            ScrollArea::vertical().show(ui, |ui| {
                self.generator_panel(ui);
                self.critic_panel(ui);
            })
        });
        Panel::bottom("graphs").resizable(false).frame(Frame::NONE.fill(ui.visuals().panel_fill)).show(ui, |ui| {
            self.graphs(ui);
            self.overview(ui);
        });
        CentralPanel::no_frame().show(ui, |ui| self.canvas(ui, pictures));
    }

    fn menus(&mut self, ui: &mut Ui) {
        for menu in MENUS {
            ui.menu_button(menu, |ui| {
                self.commands().filter(|command| command.menu == menu).for_each(|command| self.menu_item(ui, command));
                for path in self.recent.clone().into_iter().filter(|_| menu == "File") {
                    let name = RichText::new(printable(&path.file_name().unwrap_or_default().to_string_lossy()))
                        .color(shade(MIST));
                    if ui.button(name).on_hover_text(printable(&path.to_string_lossy())).clicked() {
                        self.depart(Departure::Open(path));
                    }
                }
            });
        }
        ui.separator();
        ui.label("Play as");
        for (form, name) in [(Form::Small, "small"), (Form::Big, "big"), (Form::Fire, "fire")] {
            ui.selectable_value(&mut self.form, form, name);
        }
        self.button(ui, "From the start", false);
        ui.separator();
        ui.colored_label(
            shade(GOLD),
            format!("{}{}", self.file.name(), if self.is_unsaved() { " (unsaved)" } else { "" }),
        );
    }

    fn status_line(&self, ui: &mut Ui) {
        let (at, level) = (self.hand.cursor, self.level());
        ui.colored_label(
            shade(MIST),
            format!("Column {} of {}, row {} of {}", at.x + 1, level.width(), at.y + 1, level.height()),
        );
        ui.separator();
        ui.label(&self.status);
    }
}
