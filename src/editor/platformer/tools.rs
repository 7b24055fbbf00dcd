//! What the mouse does to the level.

use bevy_egui::egui::{self, Pos2, StrokeKind};
use upbeat_editor::{Area, Brush, Clip};
use upbeat_evolve::Handle;
use upbeat_pixels::palette::*;
use upbeat_platformer::{Cell, Device, DeviceKind, Level, Tile};

use super::PlatformerEditor;
use crate::editor::dials;
use crate::editor::pictures::Pictures;
use crate::editor::style::{line, shade};
use crate::editor::view::{Mouse, Placing};
use crate::editor::workspace::{Tool, Workspace};

const ERASER: Brush = Brush::Tile(Tile::Air);

/// What the palette offers.
#[derive(Clone, Copy, PartialEq)]
pub enum Paint {
    Brush(Brush),
    Device(Device),
    /// One more, where the brush moves the nearest.
    Checkpoint,
    SideRoom,
}

pub struct ToolState {
    pub paint: Paint,
    pub selection: Option<Area>,
    /// The own cell of the selected device.
    pub device: Option<Cell>,
    /// A paste or a chunk, which follows the mouse until a click stamps it.
    pub carried: Option<Clip>,
    /// The cell last under the mouse.
    pub cursor: Cell,
    /// Whether a device has been changed since the mouse went down.
    pub is_adjusting: bool,
    /// That device as it was then, unless it is a new one.
    pub unadjusted: Option<Device>,
    is_over_level: bool,
    drag: Option<Drag>,
}

#[derive(Clone, Copy)]
enum Drag {
    Stroke(Brush),
    Rectangle(Cell, Brush),
    Select(Cell),
    Move(Cell, Area),
    /// These two have the device as it was when it was taken.
    Device(Cell, Device),
    Handle(Pos2, Device, Handle),
}

impl Paint {
    pub fn device(kind: DeviceKind) -> Self {
        Self::Device(Device::new(kind, Cell::default()))
    }
}

impl Default for ToolState {
    fn default() -> Self {
        Self {
            paint: Paint::Brush(Brush::Tile(Tile::Ground)),
            selection: None,
            device: None,
            carried: None,
            cursor: Cell::default(),
            is_adjusting: false,
            unadjusted: None,
            is_over_level: false,
            drag: None,
        }
    }
}

impl ToolState {
    /// Takes up a paint, and a tool that paints with it.
    pub fn take(&mut self, paint: Paint, workspace: &mut Workspace) {
        (self.paint, self.carried) = (paint, None);
        if !workspace.tool.paints() || !matches!(paint, Paint::Brush(_)) {
            workspace.tool = Tool::Brush;
        }
    }

    /// Forgets what a level that has changed no longer has.
    pub fn keep_within(&mut self, level: &Level) {
        self.selection.take_if(|area| !level.contains(area.last.x, area.last.y));
        self.device.take_if(|at| level.device(*at).is_none());
        self.cursor = Cell::new(self.cursor.x.clamp(0, level.width() - 1), self.cursor.y.clamp(0, level.height() - 1));
    }
}

impl PlatformerEditor {
    pub(super) fn use_tool(&mut self, mouse: Mouse, placing: Placing, workspace: &mut Workspace) {
        let before = self.hand.cursor;
        self.hand.is_over_level = mouse.at.is_some();
        self.hand.cursor = mouse.at.map_or(before, |point| placing.under(point));
        self.hand.keep_within(self.history.draft().level());
        let at = self.hand.cursor;
        match (self.hand.drag, mouse.at) {
            (None, Some(point)) if mouse.paints || mouse.erases => {
                self.hand.drag = self
                    .take_handle(point, placing)
                    .filter(|_| mouse.paints)
                    .or_else(|| self.press(mouse.erases, workspace));
            }
            (Some(Drag::Stroke(brush)), _) if at != before => self.history.stroke().stroke(before, at, brush),
            (Some(Drag::Device(from, device)), _) => {
                let to = Cell::new(device.at().x + at.x - from.x, device.at().y + at.y - from.y);
                _ = self.adjust(|_| Ok(device.moved_to(to)));
            }
            (Some(Drag::Handle(from, device, handle)), Some(point)) => {
                let (x, y) = dials::cells_dragged(placing, from, point);
                _ = self.adjust(|_| device.dragged(handle, Cell::new(x, y)));
            }
            _ => {}
        }
        if !mouse.is_down {
            self.release();
        }
    }

    fn release(&mut self) {
        let at = self.hand.cursor;
        match self.hand.drag.take() {
            Some(Drag::Stroke(_)) => self.history.settle("Stroke"),
            Some(Drag::Rectangle(from, brush)) => {
                self.history.edit("Rectangle", |draft| draft.paint(Area::between(from, at), brush))
            }
            Some(Drag::Select(from)) => {
                self.hand.device = self.history.draft().device_at(at).filter(|_| from == at).map(|device| device.at());
                self.hand.selection = self.hand.device.is_none().then(|| Area::between(from, at));
            }
            Some(Drag::Move(from, area)) => {
                let Cell { x, y } = self.carry(area, from);
                self.history.edit("Move", |draft| draft.shift(area, x, y));
                self.hand.selection = Some(area.shifted(x, y));
            }
            Some(Drag::Device(..) | Drag::Handle(..)) | None => {}
        }
        if std::mem::take(&mut self.hand.is_adjusting) {
            // Only now, so that the locks that it was dragged across are left alone.
            if let Some((old, new)) = self.hand.unadjusted.take().zip(self.device()) {
                self.history.stroke().move_device_lock(&old, &new);
            }
            self.history.settle("Device");
        }
    }

    /// How far a selection has been dragged. It stops at the level's edges, so that nothing falls off.
    fn carry(&self, area: Area, from: Cell) -> Cell {
        let (last, at) = (Area::whole(self.level()).last, self.hand.cursor);
        Cell::new(
            (at.x - from.x).min(last.x - area.last.x).max(-area.first.x),
            (at.y - from.y).min(last.y - area.last.y).max(-area.first.y),
        )
    }

    fn take_handle(&self, point: Pos2, placing: Placing) -> Option<Drag> {
        let device = self.device().filter(|_| self.hand.carried.is_none())?;
        let handle = dials::handle_under(placing.from(device.at().x, device.at().y), device.handles(), point)?;
        Some(Drag::Handle(point, device, handle))
    }

    fn take_device(&mut self, device: Device) -> Option<Drag> {
        (self.hand.device, self.hand.selection) = (Some(device.at()), None);
        Some(Drag::Device(self.hand.cursor, device))
    }

    fn press(&mut self, erases: bool, workspace: &mut Workspace) -> Option<Drag> {
        let (at, selected) = (self.hand.cursor, self.hand.selection.filter(|area| area.contains(self.hand.cursor)));
        if let Some(clip) = self.hand.carried.take() {
            if !erases {
                self.stamp(&clip, workspace);
            }
            return None;
        }
        let under = self.history.draft().device_at(at);
        // A device is taken by its own row, so that the space round it can still be selected or built in.
        let grasped = under.filter(|device| device.at().y == at.y && device.at().x <= at.x);
        let brush = match self.hand.paint {
            _ if erases || workspace.tool == Tool::Eraser => ERASER,
            Paint::Brush(brush) => brush,
            _ if !workspace.tool.paints() => ERASER,
            Paint::Device(_) if let Some(device) = grasped => return self.take_device(device),
            Paint::Device(device) => {
                self.history.stroke().put_device(device.moved_to(at), None);
                self.hand.is_adjusting = true;
                return self.take_device(device.moved_to(at));
            }
            Paint::Checkpoint => {
                self.history.edit("Checkpoint", |draft| draft.add_checkpoint(at));
                return None;
            }
            Paint::SideRoom => return None,
        };
        match workspace.tool {
            Tool::Brush | Tool::Eraser => {
                self.hand.device = None;
                self.history.stroke().stroke(at, at, brush);
                return Some(Drag::Stroke(brush));
            }
            Tool::Rectangle => return Some(Drag::Rectangle(at, brush)),
            Tool::Select if erases => (self.hand.selection, self.hand.device) = (None, None),
            Tool::Select if let Some(area) = selected => return Some(Drag::Move(at, area)),
            Tool::Select if let Some(device) = grasped => return self.take_device(device),
            Tool::Select => return Some(Drag::Select(at)),
            Tool::Picker => {
                let device = grasped.map(|device| Paint::Device(device.moved_to(Cell::default())));
                self.hand.take(device.unwrap_or(Paint::Brush(self.history.draft().pick(at))), workspace);
            }
            Tool::Fill => {
                let within = selected.unwrap_or(Area::whole(self.level()));
                self.history.edit("Fill", |draft| draft.fill(at, within, brush));
            }
        }
        None
    }

    fn stamp(&mut self, clip: &Clip, workspace: &mut Workspace) {
        let (at, before) = (self.hand.cursor, self.history.draft().clone());
        self.history.edit("Paste", |draft| draft.stamp(clip, at));
        let down = self.level().goal.y - before.level().goal.y;
        let is_gone = |old: &&Device| self.level().device(Cell::new(old.at().x, old.at().y + down)).is_none();
        let lost = before.level().devices().iter().find(is_gone);
        if self.level().height() > before.level().height() {
            workspace.view.middle.y += down as f32;
            self.hand.selection = self.hand.selection.map(|area| area.shifted(0, down));
            workspace.say(format!("The level now has {} rows, to make room.", self.level().height()));
        }
        if before.is_altered_under_a_lock(self.history.draft()) {
            workspace.warn("That changed locked cells. Undo takes it back.");
        } else if let Some(lost) = lost {
            workspace.tell_of_the_loss(lost.facts().name);
        }
    }

    /// The selection, and what a click or a release would do.
    pub(super) fn draw_hand(
        &self,
        onto: &egui::Painter,
        placing: Placing,
        workspace: &mut Workspace,
        pictures: &mut Pictures,
    ) {
        let (hand, level, mut ghost) = (&self.hand, self.level(), onto.clone());
        ghost.set_opacity(0.7);
        let frame = |area: Area, colour| {
            onto.rect(placing.area(area), 0.0, shade(faded(colour, 0.12)), line(2.0, colour), StrokeKind::Inside);
        };
        let tick = workspace.beat.tick(level.tempo);
        let mut carry = |corner: Cell, clip: &Level| {
            pictures.contents(&ghost, placing.from(corner.x, corner.y), clip, level.theme, tick);
            frame(Area::whole(clip).shifted(corner.x, corner.y), WHITE);
        };
        hand.selection.into_iter().for_each(|area| frame(area, MINT));
        if let Some(device) = self.device() {
            onto.rect_stroke(
                placing.area(Area::between(device.extent().0, device.extent().1)),
                0.0,
                line(1.5, ORANGE),
                StrokeKind::Outside,
            );
            dials::draw_handles(onto, placing.from(device.at().x, device.at().y), &device.handles(), workspace);
        }
        match (hand.drag, &hand.carried) {
            (Some(Drag::Rectangle(from, _) | Drag::Select(from)), _) => frame(Area::between(from, hand.cursor), WHITE),
            (Some(Drag::Move(from, area)), _) => {
                let by = self.carry(area, from);
                carry(area.shifted(by.x, by.y).first, &self.history.draft().copy(area));
            }
            (Some(Drag::Device(..) | Drag::Handle(..)), _) => {}
            _ if !hand.is_over_level => {}
            (_, Some(clip)) => carry(clip.corner(level, hand.cursor), clip.level()),
            _ => {
                match hand.paint {
                    _ if !workspace.tool.paints() => {}
                    Paint::Device(_) if self.history.draft().device_at(hand.cursor).is_some() => {}
                    Paint::Device(device) => {
                        pictures.device(&ghost, placing, &device.moved_to(hand.cursor), level.tempo, tick)
                    }
                    paint => pictures.swatch(&ghost, placing.cell(hand.cursor), paint, level.theme),
                }
                frame(Area::between(hand.cursor, hand.cursor), WHITE);
            }
        }
    }
}
