//! The editor of a platformer level.

mod actions;
mod canvas;
mod chunks;
mod critic;
mod fixes;
mod generator;
mod graphs;
mod inspector;
mod palette;
mod pictures;
mod tools;

use bevy_egui::egui::{CentralPanel, Frame, Panel, Ui};
use upbeat_editor::{Draft, History, Properties};
use upbeat_levels::{Content, Document, Locks, Mode};
use upbeat_platformer::{Device, Level, Method, ProvenLevel};

use super::alternatives::Alternatives;
use super::critic::Headline;
use super::mode_editor::{Action, ModeEditor};
use super::pictures::Pictures;
use super::workspace::Workspace;
use crate::editor::workspace::Section;

pub struct PlatformerEditor {
    history: History,
    hand: tools::ToolState,
    critic: critic::Critic,
    method: Method,
    alternatives: Alternatives<ProvenLevel, Draft>,
    /// The columns that were last made anew.
    regenerated: std::ops::Range<i32>,
}

impl PlatformerEditor {
    pub fn new(level: &Level, locks: &Locks, properties: Properties, workspace: &mut Workspace) -> Self {
        workspace.view.look_at(level.start.x, level.start.y);
        Self {
            history: History::with_properties(Draft::from(level.clone()).with_locked(locks.cells.clone()), properties),
            hand: tools::ToolState::default(),
            critic: critic::Critic::default(),
            method: Method::Expedition,
            alternatives: Alternatives::default(),
            regenerated: 0..0,
        }
    }

    fn level(&self) -> &Level {
        self.history.draft().level()
    }

    /// The device that is selected.
    fn device(&self) -> Option<Device> {
        self.level().device(self.hand.device?)
    }
}

impl ModeEditor for PlatformerEditor {
    fn mode(&self) -> Mode {
        Mode::Platformer
    }

    fn document(&self) -> Document {
        self.level().clone().into()
    }

    fn locks(&self) -> Locks {
        Locks::of_cells(self.history.draft().locked().clone())
    }

    fn has_level(&self, content: &Content) -> bool {
        matches!(content, Content::Platformer { level, .. } if level == self.level())
    }

    fn has_locks(&self, locks: &Locks) -> bool {
        locks.cells == *self.history.draft().locked()
    }

    fn properties(&self) -> &Properties {
        self.history.properties()
    }

    fn set_properties(&mut self, label: &str, properties: Properties) {
        self.history.set_properties(label, properties);
    }

    fn revision(&self) -> u64 {
        self.history.revision()
    }

    fn travel(&mut self, back: bool) -> Option<&str> {
        if back { self.history.undo() } else { self.history.redo() }
    }

    fn size(&self) -> Option<(i32, i32)> {
        Some((self.level().width(), self.level().height()))
    }

    fn look_at(&mut self, x: i32, y: i32, workspace: &mut Workspace) {
        workspace.view.look_at(x, y);
    }

    fn act(&mut self, action: Action, workspace: &mut Workspace) {
        let outcome = self.carry_out(action, workspace);
        workspace.report(outcome);
    }

    fn work(&mut self, workspace: &mut Workspace) {
        self.collect_alternatives(workspace);
        self.hand.keep_within(self.history.draft().level());
        self.critic.follow(&self.history, workspace.aim.target());
        workspace.deaths.follow(self.revision(), self.critic.review().is_some(), || self.document());
    }

    fn headline(&self) -> Headline {
        self.critic.headline()
    }

    fn whereabouts(&self) -> String {
        let (at, level) = (self.hand.cursor, self.level());
        format!("Column {} of {}, row {} of {}", at.x + 1, level.width(), at.y + 1, level.height())
    }

    fn show_section(&mut self, section: Section, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        match section {
            Section::Inspector => self.inspector(ui, workspace),
            Section::Palette => self.palette(ui, workspace, pictures),
            Section::Chunks => self.chunk_panel(ui, workspace, pictures),
            Section::Generator => self.generator_panel(ui, workspace, pictures),
            Section::Critic => self.critic_panel(ui, workspace),
        }
    }

    fn show_beat(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let dials = self.device().map_or(Vec::new(), |device| device.dials());
        if let Some(number) = super::beat_strip::show(ui, workspace, self.level().tempo, &dials) {
            // A handle passes over values that the device refuses, on its way to one that it takes.
            _ = self.adjust(|device| device.tuned(&[number]));
        }
    }

    fn show_level(&mut self, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        if workspace.layers.panels || workspace.shows_graphs() {
            Panel::bottom("graphs").resizable(false).frame(Frame::NONE.fill(ui.visuals().panel_fill)).show(ui, |ui| {
                if workspace.shows_graphs() {
                    self.graphs(ui, workspace);
                }
                self.overview(ui, workspace);
            });
        }
        CentralPanel::no_frame().show(ui, |ui| self.canvas(ui, workspace, pictures));
    }

    fn advice(&self) -> Vec<&str> {
        self.critic.advice().iter().map(|advice| advice.words.as_str()).collect()
    }
}
