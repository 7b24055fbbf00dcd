//! What the mouse does on the map.

use std::collections::BTreeSet;

use bevy_egui::egui::{self, Pos2, Rect, StrokeKind};
use upbeat_dungeon::{Cell, Device, DoorLock, Edit, Item, Room, Side, Tile};
use upbeat_evolve::Handle;
use upbeat_pixels::palette::*;

use super::palette::{Paint, name_of};
use super::{DungeonEditor, Focus};
use crate::editor::dials;
use crate::editor::pictures::Pictures;
use crate::editor::style::{line, shade};
use crate::editor::view::{Mouse, Placing};
use crate::editor::workspace::{Tool, Workspace};

/// A room, and a cell of it.
type Spot = (usize, Cell);

pub struct ToolState {
    pub paint: Paint,
    pub copied: Option<Item>,
    /// What is under the mouse.
    pub cursor: Option<Spot>,
    /// Whether the dungeon has been changed since the mouse went down.
    pub is_in_a_stroke: bool,
    drag: Option<Drag>,
}

/// With no tile, a stroke or a rectangle erases.
#[derive(Clone, Copy)]
enum Drag {
    Stroke(Spot, Option<Tile>),
    Rectangle(Spot, Option<Tile>),
    /// Where the selected thing was taken, and its own cell.
    Move(Spot, Cell),
    Handle(Pos2, Device, Handle),
}

impl Default for ToolState {
    fn default() -> Self {
        Self { paint: Paint::Tile(Tile::Wall), copied: None, cursor: None, is_in_a_stroke: false, drag: None }
    }
}

impl ToolState {
    pub fn take(&mut self, paint: Paint, workspace: &mut Workspace) {
        self.paint = paint;
        if !workspace.tool.paints() || !matches!(paint, Paint::Tile(_)) {
            workspace.tool = Tool::Brush;
        }
    }
}

fn line_between(from: Cell, to: Cell) -> Vec<Cell> {
    let steps = (to.x - from.x).abs().max((to.y - from.y).abs()).max(1);
    (1..=steps)
        .map(|step| Cell::new(from.x + (to.x - from.x) * step / steps, from.y + (to.y - from.y) * step / steps))
        .collect()
}

fn rectangle(one: Cell, other: Cell) -> Vec<Cell> {
    let rows = one.y.min(other.y)..=one.y.max(other.y);
    rows.flat_map(|y| (one.x.min(other.x)..=one.x.max(other.x)).map(move |x| Cell::new(x, y))).collect()
}

/// The like tiles inside a room's walls that are joined to one.
fn region(room: &Room, from: Cell) -> Vec<Cell> {
    let (mut found, mut waiting) = (BTreeSet::new(), vec![from]);
    while let Some(cell) = waiting.pop() {
        if room.side_of(cell).is_none() && room.tile(cell) == room.tile(from) && found.insert(cell) {
            waiting.extend(Side::ALL.map(|side| cell + side.step()));
        }
    }
    Vec::from_iter(found)
}

impl DungeonEditor {
    /// Where a room's cell (0, 0) is.
    pub(super) fn placing_of(&self, room: usize, plan: Placing) -> Placing {
        let origin = self.dungeon().rooms().get(room).map_or(Cell::default(), |room| room.origin);
        plan.from(origin.x, origin.y)
    }

    /// The cell under a point, as a room counts it. It may be outside that room.
    fn cell_under(&self, room: usize, plan: Placing, point: Pos2) -> Cell {
        let cell = self.placing_of(room, plan).under(point);
        Cell::new(cell.x, cell.y)
    }

    pub(super) fn use_tool(&mut self, mouse: Mouse, plan: Placing, workspace: &mut Workspace) {
        self.hand.cursor = mouse.at.map(|point| plan.under(point)).and_then(|cell| self.room_at(cell.x, cell.y));
        match (self.hand.drag, mouse.at) {
            (None, Some(point)) if mouse.paints || mouse.erases => {
                let handle = self.device().filter(|_| mouse.paints).and_then(|device| {
                    let own = self.placing_of(self.room, plan).from(device.at().x, device.at().y);
                    Some(Drag::Handle(point, device, dials::handle_under(own, device.handles(), point)?))
                });
                self.hand.drag = handle.or_else(|| self.press(self.hand.cursor?, mouse.erases, workspace));
            }
            (Some(Drag::Stroke(last, tile)), _) if let Some(spot) = self.hand.cursor.filter(|&spot| spot != last) => {
                let cells = if spot.0 == last.0 { line_between(last.1, spot.1) } else { vec![spot.1] };
                self.paint(spot.0, cells, tile, workspace);
                self.hand.drag = Some(Drag::Stroke(spot, tile));
            }
            (Some(Drag::Handle(from, device, handle)), Some(point)) => {
                let (x, y) = dials::cells_dragged(plan, from, point);
                _ = device
                    .dragged(handle, Cell::new(x, y))
                    .and_then(|dragged| self.replace(Item::Device(dragged), workspace));
            }
            _ => {}
        }
        if !mouse.is_down {
            self.release(mouse.at, plan, workspace);
        }
    }

    fn release(&mut self, point: Option<Pos2>, plan: Placing, workspace: &mut Workspace) {
        match (self.hand.drag.take(), point, self.hand.cursor) {
            (Some(Drag::Rectangle((room, from), tile)), Some(point), _) => {
                self.paint(room, rectangle(from, self.cell_under(room, plan, point)), tile, workspace);
            }
            (Some(Drag::Move(taken, own)), _, Some((room, cell))) if (room, cell) != taken => {
                let to = Cell::new(cell.x + own.x - taken.1.x, cell.y + own.y - taken.1.y);
                if self.edit("Move", Edit::Move((taken.0, own), (room, Some(to))), workspace) {
                    (self.room, self.focus) = (room, Some(Focus::Item(to)));
                }
            }
            _ => {}
        }
        if std::mem::take(&mut self.hand.is_in_a_stroke) {
            self.history.settle("Stroke");
        }
    }

    fn press(&mut self, (index, cell): Spot, erases: bool, workspace: &mut Workspace) -> Option<Drag> {
        let (room, doorways) = (&self.dungeon().rooms()[index], self.dungeon().doorways(index));
        let (item, under) = (room.item_in(cell), room.tile(cell));
        let door = doorways.iter().find(|doorway| doorway.1 == cell).map(|doorway| doorway.0);
        let cells = if workspace.tool == Tool::Fill { region(room, cell) } else { vec![cell] };
        let erases = erases || workspace.tool == Tool::Eraser;
        (self.room, self.focus) = (index, door.map(Focus::Door));
        let tile = match (workspace.tool, self.hand.paint, door) {
            (Tool::Picker, ..) => {
                let lock = door.map(|door| Paint::Lock(self.dungeon().door_lock(door).0));
                self.hand.take(lock.or(item.map(|item| Paint::Item(item.1))).unwrap_or(Paint::Tile(under)), workspace);
                return None;
            }
            (Tool::Select, ..) => {
                self.focus = self.focus.or(item.map(|item| Focus::Item(item.0))).or(Some(Focus::Tile(cell)));
                return item.map(|item| Drag::Move((index, cell), item.0));
            }
            (_, paint, Some(door)) => {
                let lock = if let Paint::Lock(lock) = paint { Some(lock) } else { None };
                if let Some(lock) = erases.then_some(DoorLock::Open).or(lock) {
                    self.edit("Lock", Edit::Lock(door, lock, Some(index)), workspace);
                }
                return None;
            }
            _ if erases => None,
            (_, Paint::Tile(tile), _) => Some(tile),
            (_, Paint::Item(item), _) => {
                self.place((index, cell), item, workspace);
                return None;
            }
            (_, Paint::Lock(_), _) => {
                workspace.refuse("a lock goes on a door: click a doorway");
                return None;
            }
        };
        if workspace.tool == Tool::Rectangle {
            return Some(Drag::Rectangle((index, cell), tile));
        }
        self.paint(index, cells, tile, workspace);
        (workspace.tool != Tool::Fill).then_some(Drag::Stroke((index, cell), tile))
    }

    /// The designer is told of another kind of thing that it has taken the place of.
    fn place(&mut self, (room, cell): Spot, item: Item, workspace: &mut Workspace) {
        let replaced = self.dungeon().rooms()[room].item_in(cell).filter(|&(own_cell, _)| own_cell == cell);
        let is_placed = self.edit("Place", Edit::Put(room, Some(cell), item), workspace);
        self.focus = is_placed.then_some(Focus::Item(cell));
        if let Some((_, lost)) = replaced.filter(|&(_, old)| is_placed && name_of(old) != name_of(item)) {
            workspace.tell_of_the_loss(&name_of(lost));
        }
    }

    /// With no tile, it erases. The designer is told of a thing that the paint has taken away.
    fn paint(&mut self, room: usize, cells: Vec<Cell>, tile: Option<Tile>, workspace: &mut Workspace) {
        let Some(before) = self.dungeon().rooms().get(room).cloned() else { return };
        let edit = tile.map_or(Edit::Erase(room, cells.clone()), |tile| Edit::Paint(room, cells.clone(), tile));
        let outcome = self.stroke(edit, workspace);
        workspace.report(outcome);
        let emptied = cells.into_iter().filter(|&cell| self.dungeon().rooms()[room].item_in(cell).is_none());
        if let Some((_, lost)) = emptied.filter(|_| tile.is_some()).find_map(|cell| before.item_in(cell)) {
            workspace.tell_of_the_loss(&name_of(lost));
        }
    }

    /// Puts another form of the selected thing in its place.
    pub(super) fn replace(&mut self, new: Item, workspace: &Workspace) -> Result<(), String> {
        match self.item() {
            Some((at, old)) if old != new => self.stroke(Edit::Put(self.room, Some(at), new), workspace),
            _ => Ok(()),
        }
    }

    /// What is selected, and what a click or a release would do.
    pub(super) fn draw_hand(
        &self,
        onto: &egui::Painter,
        plan: Placing,
        workspace: &mut Workspace,
        pictures: &mut Pictures,
    ) {
        let rect = |(room, cell): Spot| {
            let own = self.placing_of(room, plan).from(cell.x, cell.y);
            Rect::from_min_max(own.corner, own.at(1.0, 1.0))
        };
        let frame = |rect: Rect, colour| {
            _ = onto.rect(rect, 0.0, shade(faded(colour, 0.12)), line(2.0, colour), StrokeKind::Inside)
        };
        match (self.focus, self.device()) {
            (Some(Focus::Item(at)), Some(device)) => {
                frame(device.cells().fold(rect((self.room, at)), |all, cell| all.union(rect((self.room, cell)))), MINT);
                dials::draw_handles(
                    onto,
                    self.placing_of(self.room, plan).from(at.x, at.y),
                    &device.handles(),
                    workspace,
                );
            }
            (Some(Focus::Item(at) | Focus::Tile(at)), _) => frame(rect((self.room, at)), MINT),
            (Some(Focus::Door(door)), _) => {
                self.dungeon().doors()[door].ends.into_iter().for_each(|end| frame(rect(end), MINT))
            }
            (Some(Focus::Room) | None, _) => {}
        }
        let (Some(cursor), mut ghost) = (self.hand.cursor, onto.clone()) else { return };
        ghost.set_opacity(0.7);
        let carried = match self.hand.drag {
            Some(Drag::Rectangle(from, _)) => return frame(rect(from).union(rect(cursor)), WHITE),
            Some(Drag::Handle(..)) => return,
            Some(Drag::Move(..)) => self.item().map(|item| Paint::Item(item.1)),
            _ => workspace.tool.paints().then_some(self.hand.paint),
        };
        match carried {
            Some(Paint::Item(item)) => pictures.item(&ghost, self.placing_of(cursor.0, plan), cursor.1, item),
            Some(paint) => pictures.dungeon_swatch(&ghost, rect(cursor), paint, self.dungeon().theme()),
            None => {}
        }
        frame(rect(cursor), WHITE);
    }
}
