//! The editor of a dungeon: its mission graph and its map, side by side.

mod actions;
mod critic;
mod diagram;
mod generator;
mod graph;
mod inspector;
mod map;
mod palette;
mod pictures;
mod tools;

use std::collections::BTreeSet;

use bevy_egui::egui::{CentralPanel, CursorIcon, Frame, Panel, Rect, Sense, Ui, Vec2, pos2, vec2};
use upbeat_dungeon::{Cell, Device, Dungeon, Edit, Item, ProvenDungeon, Request, Room};
use upbeat_editor::{DungeonDraft, History, Properties};
use upbeat_levels::{Content, Document, Locks, Mode};

use super::alternatives::Alternatives;
use super::critic::Headline;
use super::mode_editor::{Action, ModeEditor};
use super::pictures::Pictures;
use super::workspace::Workspace;
use crate::editor::workspace::Section;
use crate::seeds::fresh_seed;

/// The mission graph's share of the width, until the designer drags its edge.
const GRAPH_SHARE: f32 = 0.42;
const LEAST_SHARE: f32 = 0.2;
/// The width of that edge, in points.
const EDGE: f32 = 4.0;

pub struct DungeonEditor {
    history: History<DungeonDraft>,
    /// The selected room, and what is selected in or at it.
    room: usize,
    focus: Option<Focus>,
    hand: tools::ToolState,
    graph: graph::Graph,
    graph_share: f32,
    critic: critic::Critic,
    /// The rooms that evolution aims for, if not the usual number.
    rooms_wanted: Option<u8>,
    alternatives: Alternatives<(ProvenDungeon, BTreeSet<usize>), DungeonDraft>,
    /// Where room 0 was on the plan a frame ago. The whole plan shifts when a room is added above it or on its left.
    home: Cell,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Focus {
    /// The room as a whole, as when it is clicked in the graph.
    Room,
    Tile(Cell),
    Door(usize),
    /// By its own cell.
    Item(Cell),
}

fn vector(cell: Cell) -> Vec2 {
    vec2(cell.x as f32, cell.y as f32)
}

/// The middle of a room, in cells of the plan.
fn middle(room: &Room) -> Vec2 {
    vector(room.origin) + vector(room.size()) / 2.0
}

impl DungeonEditor {
    pub fn new(dungeon: &Dungeon, locks: &Locks, properties: Properties, workspace: &mut Workspace) -> Self {
        workspace.view.middle = middle(&dungeon.rooms()[0]);
        Self {
            history: History::with_properties(DungeonDraft::new(dungeon.clone(), locks.rooms.clone()), properties),
            room: 0,
            focus: None,
            hand: tools::ToolState::default(),
            graph: graph::Graph::default(),
            graph_share: GRAPH_SHARE,
            critic: critic::Critic::default(),
            rooms_wanted: None,
            alternatives: Alternatives::default(),
            home: dungeon.rooms()[0].origin,
        }
    }

    fn dungeon(&self) -> &Dungeon {
        self.history.draft().dungeon()
    }

    /// The thing or the device that is selected, with its own cell.
    fn item(&self) -> Option<(Cell, Item)> {
        let Some(Focus::Item(at)) = self.focus else { return None };
        self.dungeon().rooms().get(self.room)?.item_in(at)
    }

    fn device(&self) -> Option<Device> {
        if let Some((_, Item::Device(device))) = self.item() { Some(device) } else { None }
    }

    /// The room that has a cell of the plan, and that cell as the room counts it.
    fn room_at(&self, x: i32, y: i32) -> Option<(usize, Cell)> {
        self.dungeon().rooms().iter().enumerate().find_map(|(index, room)| {
            let cell = Cell::new(x - room.origin.x, y - room.origin.y);
            ((0..room.size().x).contains(&cell.x) && (0..room.size().y).contains(&cell.y)).then_some((index, cell))
        })
    }

    /// Selects a room, and brings it into view.
    fn go_to(&mut self, room: usize, workspace: &mut Workspace) {
        self.follow_the_plan(workspace);
        if let Some(own) = self.dungeon().rooms().get(room) {
            (workspace.view.middle, self.room, self.focus) = (middle(own), room, Some(Focus::Room));
        }
    }

    /// Keeps the view and the selection true to a dungeon that has changed.
    fn follow_the_plan(&mut self, workspace: &mut Workspace) {
        let (home, rooms, doors) =
            (self.dungeon().rooms()[0].origin, self.dungeon().rooms().len(), self.dungeon().doors().len());
        workspace.view.middle += vector(home) - vector(std::mem::replace(&mut self.home, home));
        if self.room >= rooms {
            (self.room, self.focus) = (0, None);
        }
        let has_item = self.item().is_some();
        self.focus.take_if(|focus| match *focus {
            Focus::Door(door) => door >= doors,
            Focus::Item(_) => !has_item,
            Focus::Room | Focus::Tile(_) => false,
        });
    }

    /// One whole step of the history. Says whether it was made; if not, the designer is told why.
    fn edit(&mut self, label: &str, edit: Edit, workspace: &mut Workspace) -> bool {
        let request = Request::new(fresh_seed(), workspace.aim.m);
        let outcome = self.history.attempt(label, |draft| draft.apply(&edit, &request));
        self.follow_the_plan(workspace);
        outcome.inspect_err(|reason| workspace.refuse(reason)).is_ok()
    }

    /// The edge between the graph and the map. It is kept as a share, so it outlasts any change of the window's size.
    fn divide(&mut self, ui: &Ui, whole: Rect, workspace: &mut Workspace) {
        let middle = pos2(whole.min.x + self.graph_share * whole.width(), whole.center().y);
        let edge = Rect::from_center_size(middle, vec2(EDGE, whole.height()));
        let response =
            ui.interact(edge, ui.id().with("edge"), Sense::DRAG).on_hover_cursor(CursorIcon::ResizeHorizontal);
        if let Some(mouse) = response.interact_pointer_pos() {
            self.graph_share = ((mouse.x - whole.min.x) / whole.width()).clamp(LEAST_SHARE, 1.0 - LEAST_SHARE);
        }
        workspace.mark("edge", &response);
    }

    /// A part of a step that ends when the mouse is let go.
    fn stroke(&mut self, edit: Edit, workspace: &Workspace) -> Result<(), String> {
        self.hand.is_in_a_stroke = true;
        self.history.attempt_in_stroke(|draft| draft.apply(&edit, &Request::new(0, workspace.aim.m)))
    }
}

impl ModeEditor for DungeonEditor {
    fn mode(&self) -> Mode {
        Mode::Dungeon
    }

    fn document(&self) -> Document {
        self.dungeon().clone().into()
    }

    fn locks(&self) -> Locks {
        Locks::of_rooms(self.history.draft().pinned().clone())
    }

    fn has_level(&self, content: &Content) -> bool {
        matches!(content, Content::Dungeon { level, .. } if level == self.dungeon())
    }

    fn has_locks(&self, locks: &Locks) -> bool {
        locks.rooms == *self.history.draft().pinned()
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

    fn look_at(&mut self, x: i32, y: i32, workspace: &mut Workspace) {
        self.go_to(self.room_at(x, y).map_or(0, |found| found.0), workspace);
    }

    fn act(&mut self, action: Action, workspace: &mut Workspace) {
        self.follow_the_plan(workspace);
        let outcome = self.carry_out(action, workspace);
        workspace.report(outcome);
    }

    fn work(&mut self, workspace: &mut Workspace) {
        self.collect_alternatives(workspace);
        self.follow_the_plan(workspace);
        self.critic.follow(&self.history, workspace.aim.target());
        workspace.deaths.follow(self.revision(), self.critic.review().is_some(), || self.document());
    }

    fn headline(&self) -> Headline {
        self.critic.headline()
    }

    fn whereabouts(&self) -> String {
        let (room, cell) = self
            .hand
            .cursor
            .map_or((self.room, String::new()), |(room, at)| (room, format!(", x {}, y {}", at.x, at.y)));
        self.dungeon()
            .rooms()
            .get(room)
            .map_or(String::new(), |own| format!("Room {room}, {}{cell}", own.room_type().name()))
    }

    fn show_section(&mut self, section: Section, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        match section {
            Section::Inspector => self.inspector(ui, workspace),
            Section::Palette | Section::Chunks => self.palette(ui, workspace, pictures),
            Section::Generator => self.generator_panel(ui, workspace, pictures),
            Section::Critic => self.critic_panel(ui, workspace),
        }
        self.follow_the_plan(workspace);
    }

    fn show_beat(&mut self, ui: &mut Ui, workspace: &mut Workspace) {
        let device = self.device();
        let number =
            super::beat_strip::show(ui, workspace, self.dungeon().tempo, &device.map_or(Vec::new(), |it| it.dials()));
        if let Some(Ok(tuned)) = number.zip(device).map(|(number, device)| device.tuned(&[number])) {
            _ = self.replace(Item::Device(tuned), workspace);
        }
    }

    fn show_level(&mut self, ui: &mut Ui, workspace: &mut Workspace, pictures: &mut Pictures) {
        let plain = Frame::NONE.fill(ui.visuals().panel_fill);
        if workspace.shows_graphs() {
            Panel::bottom("challenge").resizable(false).frame(plain).show(ui, |ui| self.challenge_graph(ui, workspace));
        }
        let whole = ui.available_rect_before_wrap();
        if workspace.layers.mission {
            let panel =
                Panel::left("mission").frame(plain).resizable(false).exact_size(self.graph_share * whole.width());
            panel.show(ui, |ui| self.mission_graph(ui, workspace, pictures));
        }
        CentralPanel::no_frame().show(ui, |ui| self.map(ui, workspace, pictures));
        if workspace.layers.mission {
            self.divide(ui, whole, workspace);
        }
    }

    fn advice(&self) -> Vec<&str> {
        self.critic.flaws().iter().map(|flaw| flaw.words.as_str()).collect()
    }
}
