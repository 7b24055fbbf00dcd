//! Edits that move a whole part of a level: more or fewer columns and rows, and mirror images.

use std::ops::Range;

use upbeat_platformer::{Cell, Device, Level, MAX_CELLS, MAX_HEIGHT, MAX_WIDTH, Tile};

use crate::pipes::{edge_clear_of_pipes, leading_to, still_joined};
use crate::{Area, Brush, Draft};

/// Columns and rows to add on each side of a level; below 0, to take away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Margins {
    /// Columns.
    pub left: i32,
    /// Columns.
    pub right: i32,
    /// Rows.
    pub top: i32,
    /// Rows.
    pub bottom: i32,
}

impl Draft {
    /// The fewest columns and rows that an edit leaves.
    pub const SMALLEST: Cell = Cell::new(10, 6);

    /// Resizes it from any side. The ground at an edge goes on into what is added.
    pub fn grow(&mut self, Margins { left, right, top, bottom }: Margins) -> Result<(), String> {
        let (old, last) = (self.level.clone(), Area::whole(&self.level).last);
        let size = Cell::new(
            old.width().saturating_add(left).saturating_add(right),
            old.height().saturating_add(top).saturating_add(bottom),
        );
        let filling = |at: Cell| match old.tile((at.x - left).clamp(0, last.x), (at.y - top).min(last.y)) {
            Tile::Ground => Tile::Ground,
            tile @ (Tile::Stem | Tile::Hard | Tile::Pipe) if at.y - top > last.y => tile,
            _ => Tile::Air,
        };
        self.rebuild(size, |at| Cell::new(at.x + left, at.y + top), |_| true, filling)
    }

    /// Opens so many columns before one, with the ground of that one. Any floor or roof that is cut goes on across them.
    /// Where that would split a pipe, they go before the pipe.
    pub fn insert_columns(&mut self, before: i32, count: i32) -> Result<(), String> {
        let before = edge_clear_of_pipes(&self.level, before);
        let [left, right] =
            [before - 1, before].map(|x| self.level.column(x.clamp(0, self.level.width() - 1)).to_vec());
        let count = count.max(0);
        let size = Cell::new(self.level.width().saturating_add(count), self.level.height());
        let filling = |at: Cell| match right[at.y as usize] {
            Tile::Ground => Tile::Ground,
            tile @ (Tile::Hard | Tile::Spent | Tile::Brick | Tile::Ledge | Tile::Stem)
                if tile == left[at.y as usize] =>
            {
                tile
            }
            _ => Tile::Air,
        };
        self.rebuild(size, |at| Cell::new(at.x + if at.x >= before { count } else { 0 }, at.y), |_| true, filling)
    }

    /// Takes columns out, and closes the gap.
    pub fn delete_columns(&mut self, columns: Range<i32>) -> Result<(), String> {
        let columns =
            columns.start.max(0)..columns.end.clamp(columns.start.max(0), self.level.width().max(columns.start));
        let size = Cell::new(self.level.width() - columns.len() as i32, self.level.height());
        let place = |at: Cell| Cell::new(at.x - (at.x - columns.start).clamp(0, columns.len() as i32), at.y);
        self.rebuild(size, place, |at| !columns.contains(&at.x), |_| Tile::Air)
    }

    /// Mirrors an area from left to right, with all that is in it. A device whose image would be outside the area stays
    /// as it is, and is returned.
    pub fn flip_across(&mut self, area: Area) -> Vec<Device> {
        let image = |at: Cell| Cell::new(area.first.x + area.last.x - at.x, at.y);
        let mirrored = |device: Device| device.mirrored(area.first.x, area.last.x);
        let turns = |device: &Device| area.contains(device.at()) && area.columns().contains(&mirrored(*device).at().x);
        let staying = self.level.devices().iter().filter(|device| area.contains(device.at()) && !turns(device));
        let staying = staying.copied().collect();
        self.flip(area, image, |device| if turns(&device) { mirrored(device) } else { device });
        staying
    }

    /// Mirrors an area from top to bottom. Devices stay upright, and the way into a pipe stays on its top.
    pub fn flip_down(&mut self, area: Area) {
        let image = |at: Cell| Cell::new(at.x, area.first.y + area.last.y - at.y);
        let old = self.level.clone();
        self.flip(area, image, |device| {
            let Cell { x, y } = device.at();
            let pipe = (y + 1..).map(|y| Cell::new(x, y));
            let foot = pipe.take_while(|&at| area.contains(at) && old.tile(at.x, at.y).is_pipe()).last();
            if let Some(foot) = foot.filter(|_| device.exit().is_some()) {
                return device.moved_to(Cell::new(x, image(foot).y - 1));
            }
            if !area.contains(device.at()) {
                return device;
            }
            let (moved, up) =
                (device.moved_to(image(device.at())), device.dials().into_iter().find(|it| it.name == "up"));
            up.and_then(|up| moved.with(&[(up.name, -up.value)]).ok()).unwrap_or(moved)
        });
    }

    /// `mirror` is given every device of the level. Pipes still lead to each other.
    fn flip(&mut self, area: Area, image: impl Fn(Cell) -> Cell, mirror: impl Fn(Device) -> Device) {
        let whole = Area::whole(&self.level);
        if !whole.contains(area.first) || !whole.contains(area.last) {
            return;
        }
        let (old, place) = (self.level.clone(), |at: Cell| if area.contains(at) { image(at) } else { at });
        for at in area.cells() {
            let from = image(at);
            self.level.set(at.x, at.y, old.tile(from.x, from.y).mirrored());
            self.level.set_enemy(at, old.enemy(from));
        }
        old.devices().iter().for_each(|device| self.level.remove_device(device.at()));
        for device in old.devices().iter().map(|&device| still_joined(device, &mirror)) {
            let Cell { x, y } = device.at();
            self.level.add_device(device.moved_to(Cell::new(x.clamp(0, whole.last.x), y.clamp(0, whole.last.y))));
        }
        (self.level.start, self.level.goal) = (place(old.start), place(old.goal));
        self.level.set_checkpoints(old.checkpoints().map(place));
        self.level.scenery = old.scenery.moved(place);
        let turned =
            self.level.scenery.sights.iter_mut().zip(&old.scenery.sights).filter(|(new, old)| new.0.x != old.0.x);
        turned.for_each(|((_, sight), _)| *sight = sight.mirrored());
        self.locked = self.locked.iter().map(|&at| place(at)).collect();
    }

    /// Moves every cell that `stays` to its `place` in a level of another size, whose other cells get a `filling`.
    fn rebuild(
        &mut self,
        size: Cell,
        place: impl Fn(Cell) -> Cell,
        stays: impl Fn(Cell) -> bool,
        filling: impl Fn(Cell) -> Tile,
    ) -> Result<(), String> {
        let old = &self.level;
        let least = Cell::new(Self::SMALLEST.x.min(old.width()), Self::SMALLEST.y.min(old.height()));
        if !(least.x..=MAX_WIDTH).contains(&size.x) || !(least.y..=Level::most_rows(size.x)).contains(&size.y) {
            let Cell { x, y } = least;
            return Err(format!(
                "a level is from {x} by {y} to {MAX_WIDTH} by {MAX_HEIGHT} tiles, and has at most {MAX_CELLS}"
            ));
        }
        let mut level = Level::empty(size.x, size.y);
        level.rules = old.rules;
        let whole = Area::whole(&level);
        let kept = |at: Cell| Some(place(at)).filter(|&to| stays(at) && whole.contains(to));
        whole.cells().for_each(|at| level.set(at.x, at.y, filling(at)));
        old.cells().filter_map(|(at, tile)| Some((kept(at)?, tile))).for_each(|(to, tile)| level.set(to.x, to.y, tile));
        for (to, enemy) in old.enemies().iter().filter_map(|enemy| Some((kept(enemy.at)?, enemy))) {
            level.set_enemy(to, Some(enemy.foe));
        }
        for (to, device) in old.devices().iter().filter_map(|device| Some((kept(device.at())?, device))) {
            level.add_device(leading_to(device.moved_to(to), device.exit().map(&place)));
        }
        level.set_checkpoints(old.checkpoints().filter_map(kept));
        // A start or a goal that has lost its cell stands in the nearest column that is left.
        let [start, goal] = [old.start, old.goal].map(|at| {
            let near = Cell::new(place(at).x.clamp(0, whole.last.x), place(at).y.clamp(0, whole.last.y));
            kept(at).or(level.standing_place(near.x)).unwrap_or(near)
        });
        (level.start, level.goal, level.theme, level.tempo) = (start, goal, old.theme, old.tempo);
        let mut scenery = old.scenery.clone();
        scenery.sights.retain(|sight| kept(sight.0).is_some());
        level.scenery =
            scenery.moved(|at| Cell::new(place(at).x.clamp(0, whole.last.x), place(at).y.clamp(0, whole.last.y)));
        self.locked = self.locked.iter().filter_map(|&at| kept(at)).collect();
        self.level = level;
        if self.level.tile(start.x, start.y).is_solid() {
            self.dab(start, Brush::Start);
        }
        Ok(())
    }
}
