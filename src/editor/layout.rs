//! Where each panel is, and the order of a frame's work.

use bevy_egui::egui::{
    Align2, Area, CentralPanel, Context, Frame, Label, LayerId, MenuBar, Panel, RichText, ScrollArea, Sense, Ui,
    UiBuilder, Vec2, vec2,
};
use upbeat_files::file::printable;
use upbeat_levels::Mode;
use upbeat_pixels::palette::{GOLD, MIST, WHITE};
use upbeat_platformer::Form;

use super::commands::{MENUS, button, is_for_a_field};
use super::leaving::Leaving;
use super::pictures::Pictures;
use super::style::{heading, shade};
use super::workspace::{Section, Tool};
use super::{Editor, Handover, palette};

/// A window smaller than this has one side panel, and no graphs unless they are asked for.
const ROOMY: Vec2 = vec2(1100.0, 600.0);
/// The widths of the left panel, of the right, and of the only one.
const LEFT: f32 = 190.0;
const RIGHT: f32 = 260.0;
const ONLY: f32 = 222.0;
/// Room for a little advice, so that the generator's buttons do not move whenever it comes or goes.
const ABOVE_THE_GENERATOR: f32 = 180.0;

impl Editor {
    pub(super) fn show(&mut self, context: &Context, pictures: &mut Pictures) {
        // A dialog takes all of this frame's keys and a text field takes its own, even if it then closes.
        let (has_dialog, is_typing) = (self.dialog.is_some(), context.text_edit_focused());
        self.pressed.retain(|&pressed| !(has_dialog || is_typing && is_for_a_field(pressed)));
        self.workspace.marks.clear();
        self.workspace.is_cramped = (context.viewport_rect().size() - ROOMY).min_elem() < 0.0;
        self.show_dialog(context);
        for pressed in std::mem::take(&mut self.pressed) {
            self.obey(pressed);
        }
        self.mode_editor.work(&mut self.workspace);
        self.show_panels(context, pictures);
        self.show_toast(context);
        self.obey_the_mouse();
        if !has_dialog && self.dialog.is_some() {
            // What is typed next is for the dialog.
            context.memory_mut(|memory| memory.stop_text_input());
        }
        // A drag of the slider or of the curve is one step.
        if !context.input(|input| input.pointer.any_down()) {
            self.record_aim();
        }
        self.follow_pending_save();
        self.workspace.drop_stale_status(self.mode_editor.revision());
        self.handover =
            self.handover.take().or(self.workspace.trial.take().map(|trial| Handover::Try(Box::new(trial))));
        self.autosave_if_due();
        self.fallbacks.follow(context);
    }

    fn show_panels(&mut self, context: &Context, pictures: &mut Pictures) {
        let whole = UiBuilder::new().layer_id(LayerId::background()).max_rect(context.viewport_rect());
        let ui = &mut Ui::new(context.clone(), "editor".into(), whole);
        Panel::top("menus").show(ui, |ui| MenuBar::new().ui(ui, |ui| self.menus(ui)));
        Panel::bottom("status").show(ui, |ui| ui.horizontal(|ui| self.status_line(ui)));
        let mut tabs = vec![Section::Palette];
        tabs.extend((self.mode_editor.mode() == Mode::Platformer).then_some(Section::Chunks));
        if self.workspace.layers.panels && self.workspace.is_cramped {
            tabs.extend([Section::Generator, Section::Critic]);
            Panel::left("only").resizable(false).exact_size(ONLY).show(ui, |ui| self.tabs(ui, &tabs, pictures));
        } else if self.workspace.layers.panels {
            Panel::left("left").resizable(false).exact_size(LEFT).show(ui, |ui| self.tabs(ui, &tabs, pictures));
            Panel::right("right").resizable(false).exact_size(RIGHT).show(ui, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                    ui.vertical(|ui| {
                        ui.set_min_height(ABOVE_THE_GENERATOR);
                        self.mode_editor.show_section(Section::Inspector, ui, &mut self.workspace, pictures);
                        heading(ui, "Critic");
                        self.mode_editor.show_section(Section::Critic, ui, &mut self.workspace, pictures);
                    });
                    heading(ui, "Generator");
                    self.mode_editor.show_section(Section::Generator, ui, &mut self.workspace, pictures);
                })
            });
        }
        Panel::top("tools").show(ui, |ui| ui.horizontal(|ui| self.tools(ui)));
        CentralPanel::no_frame().show(ui, |ui| self.mode_editor.show_level(ui, &mut self.workspace, pictures));
    }

    fn tabs(&mut self, ui: &mut Ui, tabs: &[Section], pictures: &mut Pictures) {
        let (workspace, advice) = (&mut self.workspace, self.mode_editor.advice().len());
        workspace.tab = if tabs.contains(&workspace.tab) { workspace.tab } else { Section::Palette };
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 1.0;
            for &tab in tabs {
                let name = if tab == Section::Generator { "Evolve".to_owned() } else { format!("{tab:?}") };
                let label = match tab {
                    Section::Critic if advice > 0 => RichText::new(format!("{name} {advice}")).color(shade(GOLD)),
                    _ => RichText::new(&name),
                };
                if workspace.mark(&name, &ui.selectable_label(workspace.tab == tab, label)) {
                    workspace.tab = tab;
                }
            }
        });
        if matches!(workspace.tab, Section::Palette | Section::Chunks) {
            palette::search_field(ui, workspace);
        }
        if workspace.is_cramped && workspace.tab == Section::Palette {
            // At the foot, so that the palette stays where it is when something is selected.
            Panel::bottom("inspector").resizable(false).frame(Frame::NONE).show(ui, |ui| {
                self.mode_editor.show_section(Section::Inspector, ui, workspace, pictures);
            });
        }
        let scroll = ScrollArea::vertical().id_salt(workspace.tab as u8).auto_shrink(false);
        scroll.show(ui, |ui| self.mode_editor.show_section(workspace.tab, ui, workspace, pictures));
    }

    fn menus(&mut self, ui: &mut Ui) {
        for menu in MENUS {
            let opener = ui.menu_button(menu, |ui| ScrollArea::vertical().show(ui, |ui| self.menu(ui, menu)));
            self.workspace.mark(menu, &opener.response);
        }
        ui.separator();
        ui.label("Play");
        button(ui, &mut self.workspace, "From the start", false);
        if self.mode_editor.mode() == Mode::Platformer {
            for (form, name) in [(Form::Small, "small"), (Form::Big, "big"), (Form::Fire, "fire")] {
                ui.selectable_value(&mut self.workspace.form, form, name).on_hover_text("The hero's form in a trial");
            }
        } else {
            button(ui, &mut self.workspace, "From this room", false);
        }
        ui.separator();
        let name = format!("{}{}", self.name(), if self.is_unsaved() { " (unsaved)" } else { "" });
        ui.add(Label::new(RichText::new(name).color(shade(GOLD))).truncate());
    }

    fn menu(&mut self, ui: &mut Ui, menu: &str) {
        self.commands()
            .filter(|command| command.menu == menu)
            .for_each(|command| command.menu_item(ui, &mut self.workspace));
        for path in self.recent.clone().into_iter().filter(|_| menu == "File") {
            let name =
                RichText::new(printable(&path.file_name().unwrap_or_default().to_string_lossy())).color(shade(MIST));
            if ui.button(name).on_hover_text(printable(&path.to_string_lossy())).clicked() {
                self.ask_to_leave(Leaving::Open(path));
            }
        }
    }

    fn tools(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.x = 3.0;
        for tool in Tool::ALL {
            let is_held = self.workspace.tool == tool;
            button(ui, &mut self.workspace, &format!("{tool:?}"), is_held);
        }
        ui.separator();
        self.mode_editor.show_beat(ui, &mut self.workspace);
    }

    fn status_line(&mut self, ui: &mut Ui) {
        let verdict = ui.add(Label::new(self.mode_editor.headline().text()).selectable(false).sense(Sense::CLICK));
        if verdict.on_hover_text("The critic's verdict. Click for its advice").clicked() {
            self.workspace.layers.panels = true;
            self.workspace.tab = if self.workspace.is_cramped { Section::Critic } else { self.workspace.tab };
        }
        ui.separator();
        ui.colored_label(shade(MIST), self.mode_editor.whereabouts());
        ui.separator();
        ui.add(Label::new(&self.workspace.status).truncate());
    }

    fn show_toast(&self, context: &Context) {
        let (Some(words), view) = (self.workspace.toast(), self.workspace.view.rect) else { return };
        let area = Area::new("toast".into()).interactable(false).pivot(Align2::CENTER_BOTTOM);
        area.fixed_pos(view.center_bottom() - vec2(0.0, 8.0)).show(context, |ui| {
            ui.set_max_width((view.width() - 40.0).max(100.0));
            Frame::popup(ui.style())
                .show(ui, |ui| ui.add(Label::new(RichText::new(words).color(shade(WHITE))).wrap().selectable(false)));
        });
    }
}
