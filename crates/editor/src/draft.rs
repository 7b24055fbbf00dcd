//! A level being edited, and every edit that can be made to it. No edit can leave a level that would not open again.

use std::collections::BTreeSet;

use upbeat_evolve::Tempo;
use upbeat_platformer::{Cell, Device, Foe, Level, Light, MAX_ENEMIES, Rules, Theme, Tile, Weather};

use crate::Area;
use crate::pipes::still_joined;

/// What a stroke puts down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brush {
    /// A tile; air erases enemies and devices too.
    Tile(Tile),
    Foe(Foe),
    Start,
    /// It moves the nearest checkpoint. On one, it takes that away.
    Checkpoint,
    Goal,
}

/// A level, and the cells that the generator must leave alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    pub(crate) level: Level,
    pub(crate) locked: BTreeSet<Cell>,
}

impl From<Level> for Draft {
    fn from(level: Level) -> Self {
        Self { level, locked: BTreeSet::new() }
    }
}

impl Draft {
    /// Level ground from a start to a goal.
    pub fn blank(width: i32) -> Self {
        let mut level = Level::empty(width.max(10), 16);
        level.fill(0..level.width(), 14..16, Tile::Ground);
        (level.start, level.goal) = (Cell::new(3, 13), Cell::new(level.width() - 4, 13));
        level.into()
    }

    /// The level.
    pub fn level(&self) -> &Level {
        &self.level
    }

    /// The device that a click in a cell means: one that is drawn there, or else the smallest that reaches there.
    pub fn device_at(&self, at: Cell) -> Option<Device> {
        let area = |device: &Device| Area::between(device.extent().0, device.extent().1);
        let reaching =
            self.level.devices_near(at.x..=at.x).filter(|device| area(device).contains(at) || device.at() == at);
        reaching.min_by_key(|device| (!is_seen_in(device, at), area(device).cells().count())).copied()
    }

    /// Puts a device in its cell, in place of the one in `instead_of`. Off the grid, nothing changes.
    pub fn put_device(&mut self, device: Device, instead_of: Option<Cell>) {
        if self.level.contains(device.at().x, device.at().y) {
            instead_of.into_iter().for_each(|at| self.level.remove_device(at));
            self.level.add_device(device);
        }
    }

    /// Takes away the device whose own cell this is.
    pub fn remove_device(&mut self, at: Cell) {
        self.level.remove_device(at);
    }

    /// The brush that would paint what is in a cell.
    pub fn pick(&self, at: Cell) -> Brush {
        self.level.enemy(at).map_or(Brush::Tile(self.level.tile(at.x, at.y)), Brush::Foe)
    }

    /// Paints every cell of an area. A landmark goes to its last.
    pub fn paint(&mut self, area: Area, brush: Brush) {
        let is_landmark = matches!(brush, Brush::Start | Brush::Checkpoint | Brush::Goal);
        if is_landmark { Area::between(area.last, area.last) } else { area }.cells().for_each(|at| self.dab(at, brush));
    }

    /// Paints a line, so that a quick stroke leaves no gaps.
    pub fn stroke(&mut self, from: Cell, to: Cell, brush: Brush) {
        let steps = (to.x - from.x).abs().max((to.y - from.y).abs()).max(1);
        (1..=steps).for_each(|step| {
            self.dab(Cell::new(from.x + (to.x - from.x) * step / steps, from.y + (to.y - from.y) * step / steps), brush)
        });
    }

    /// Paints all the like tiles that are joined to one, within an area.
    pub fn fill(&mut self, from: Cell, within: Area, brush: Brush) {
        let Brush::Tile(tile) = brush else { return self.dab(from, brush) };
        let (old, mut open) = (self.level.tile(from.x, from.y), vec![from]);
        while let Some(at) = open.pop() {
            if old != tile
                && within.contains(at)
                && self.level.contains(at.x, at.y)
                && self.level.tile(at.x, at.y) == old
            {
                self.dab(at, brush);
                open.extend(
                    [(1, 0), (-1, 0), (0, 1), (0, -1)]
                        .map(|(x, y)| Cell::new(at.x + x, at.y + y))
                        .into_iter()
                        .filter(|_| self.level.tile(at.x, at.y) != old),
                );
            }
        }
    }

    /// An area's tiles, enemies and devices, as a level to paste.
    pub fn copy(&self, area: Area) -> Level {
        let mut clip = Level::empty(area.columns().len() as i32, area.rows().len() as i32);
        for at in area.cells() {
            let to = Cell::new(at.x - area.first.x, at.y - area.first.y);
            clip.set(to.x, to.y, self.level.tile(at.x, at.y));
            clip.set_enemy(to, self.level.enemy(at));
            if let Some(device) = self.level.device(at) {
                clip.add_device(device.moved_to(to));
            }
        }
        clip
    }

    /// Lays a clip down by its top left corner. Its air lets what is there show through.
    pub fn paste(&mut self, corner: Cell, clip: &Level) {
        let place = |at: Cell| Cell::new(corner.x + at.x, corner.y + at.y);
        clip.cells().filter(|cell| cell.1 != Tile::Air).for_each(|(at, tile)| self.dab(place(at), Brush::Tile(tile)));
        clip.enemies().iter().for_each(|enemy| self.dab(place(enemy.at), Brush::Foe(enemy.foe)));
        clip.devices().iter().for_each(|device| self.level.add_device(device.moved_to(place(device.at()))));
    }

    /// Moves what is in an area, with its locks. Pipes still lead to each other.
    pub fn shift(&mut self, area: Area, across: i32, down: i32) {
        let (clip, locks) = (self.copy(area), self.locks_in(area, area.first));
        let moved = |device: Device| match device.at() {
            at if area.contains(at) => device.moved_to(Cell::new(at.x + across, at.y + down)),
            _ => device,
        };
        let pipes = self.level.devices().iter().filter(|device| device.exit().is_some());
        let pipes: Vec<_> = pipes.map(|&pipe| (moved(pipe), still_joined(pipe, moved))).collect();
        // A device that only reaches into the area is not in the clip, and must outlast the erasing.
        let reaching = self.level.devices_near(area.first.x..=area.last.x).filter(|device| !area.contains(device.at()));
        let staying: Vec<_> = reaching.copied().collect();
        self.paint(area, Brush::Tile(Tile::Air));
        staying.into_iter().for_each(|device| self.level.add_device(device));
        self.paste(area.shifted(across, down).first, &clip);
        self.lock(area, false);
        self.lock_cells(area.shifted(across, down).first, &locks);
        for (pipe, joined) in pipes {
            if self.level.device(pipe.at()) == Some(pipe) {
                self.level.add_device(joined);
            }
        }
    }

    /// Adds or removes columns on the right and rows at the top. New columns have ground.
    pub fn resize(&mut self, width: i32, height: i32) {
        let (old, mut level) = (&self.level, Level::empty(width, height));
        let drop = level.height() - old.height();
        level.paste(0, old, 0..old.width().min(level.width()));
        level.fill(old.width()..level.width(), level.height() - 2..level.height(), Tile::Ground);
        let moved = |at: Cell| Cell::new(at.x, at.y + drop);
        let [start, goal] =
            [old.start, old.goal].map(moved).map(|at| Cell::new(at.x.min(level.width() - 1), at.y.max(0)));
        (level.goal, level.theme, level.tempo, level.rules) = (goal, old.theme, old.tempo, old.rules);
        let checkpoints: Vec<_> = old.checkpoints().map(moved).filter(|at| level.contains(at.x, at.y)).collect();
        level.set_checkpoints(checkpoints);
        self.locked = self.locked.iter().map(|&at| moved(at)).filter(|at| level.contains(at.x, at.y)).collect();
        self.level = level;
        self.dab(start, Brush::Start);
    }

    /// Changes how it looks.
    pub fn set_theme(&mut self, theme: Theme) {
        self.level.theme = theme;
    }

    /// Changes its time of day and its weather.
    pub fn set_climate(&mut self, light: Light, weather: Weather) {
        (self.level.scenery.light, self.level.scenery.weather) = (light, weather);
    }

    /// Changes the beat that its devices keep.
    pub fn set_tempo(&mut self, tempo: Tempo) {
        self.level.tempo = tempo;
    }

    /// Changes what it asks for.
    pub fn set_rules(&mut self, rules: Rules) {
        self.level.rules = rules;
        let checkpoints: Vec<_> = self.level.checkpoints().collect();
        self.level.set_checkpoints(checkpoints);
    }

    /// Adds a checkpoint to those that there are. Unless they must be touched, one in the same column makes way.
    pub fn add_checkpoint(&mut self, at: Cell) {
        if self.level.contains(at.x, at.y) && !self.level.tile(at.x, at.y).is_solid() {
            let others: Vec<_> =
                self.level.checkpoints().filter(|other| other.x != at.x || self.level.rules.touch_goal).collect();
            self.level.set_checkpoints(others.into_iter().chain([at]));
        }
    }

    /// Takes another version of the level, such as the generator's or the critic's.
    pub fn replace(&mut self, level: Level) {
        self.level = level;
    }

    pub(crate) fn dab(&mut self, at: Cell, brush: Brush) {
        let level = &mut self.level;
        let holds_hero = at == level.start || level.checkpoints().any(|checkpoint| checkpoint == at);
        match brush {
            _ if !level.contains(at.x, at.y) => return,
            Brush::Tile(tile) if tile.is_solid() && holds_hero => return,
            Brush::Tile(Tile::Coin) if level.tile(at.x, at.y).is_water() => {
                return level.set(at.x, at.y, Tile::SunkenCoin);
            }
            Brush::Tile(tile) => {
                level.set(at.x, at.y, tile);
                if tile == Tile::Air || tile.is_solid() {
                    remove_devices_seen_in(level, at);
                }
                return if !is_backdrop(tile) {
                    level.set_enemy(at, None)
                };
            }
            Brush::Foe(_) if level.enemies().len() >= MAX_ENEMIES => return,
            Brush::Foe(foe) => level.set_enemy(at, Some(foe)),
            Brush::Start => level.start = at,
            Brush::Checkpoint => move_checkpoint(level, at),
            Brush::Goal => level.goal = at,
        }
        if !is_backdrop(level.tile(at.x, at.y)) {
            level.set(at.x, at.y, Tile::Air);
        }
    }
}

/// Whether an enemy or a landmark can be in the same cell.
fn is_backdrop(tile: Tile) -> bool {
    matches!(tile, Tile::Stem | Tile::FalseWall) || tile.is_a_hold()
}

fn move_checkpoint(level: &mut Level, to: Cell) {
    let rows = |at: &Cell| if level.rules.touch_goal { (at.y - to.y).abs() } else { 0 };
    let nearest = level.checkpoints().min_by_key(|at| (at.x - to.x).abs() + rows(at));
    let others = level.checkpoints().filter(|&at| Some(at) != nearest);
    let moved: Vec<_> = others.chain(Some(to).filter(|&to| Some(to) != nearest)).collect();
    level.set_checkpoints(moved);
}

/// Whether a device is drawn in a cell as a level begins: anywhere along its first floor's width.
fn is_seen_in(device: &Device, at: Cell) -> bool {
    let last = device.outline().first().map_or(device.at(), |floor| floor.1);
    device.at().y == at.y && (device.at().x..=last.x).contains(&at.x)
}

fn remove_devices_seen_in(level: &mut Level, at: Cell) {
    let seen: Vec<_> = level.devices_near(at.x..=at.x).filter(|it| is_seen_in(it, at)).map(Device::at).collect();
    seen.into_iter().for_each(|cell| level.remove_device(cell));
}
