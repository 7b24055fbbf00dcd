//! What is carried to be put down: a copy, a chunk or a side room. Each knows how it sits under the mouse.

use upbeat_platformer::{Cell, Chunk, Device, Level, Tile};

use crate::{Area, Brush, Draft, Margins};

/// A piece of level, ready to be stamped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clip {
    level: Level,
    seat: Alignment,
    /// The cells that it empties. Any other air in it lets what is there show through.
    open: Vec<Cell>,
    /// The cells that it locks, if it was cut from a locked part.
    locked: Vec<Cell>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Alignment {
    /// Whole columns keep their rows, counted from the bottom.
    Columns,
    /// Its bottom left cell is under the mouse, as far as that keeps it all in the level.
    Corner,
    /// This cell, in which a hero stands, is under the mouse. Its ground and its pits go on down.
    Anchor(Cell),
}

impl From<&Chunk> for Clip {
    fn from(chunk: &Chunk) -> Self {
        Self::new(chunk.level(), Alignment::Anchor(chunk.anchor()), chunk.open_cells().collect())
    }
}

impl From<Device> for Clip {
    fn from(device: Device) -> Self {
        let mut level = Level::empty(0, 0);
        level.add_device(device.moved_to(Cell::new(0, level.height() - 1)));
        Self::new(level, Alignment::Corner, Vec::new())
    }
}

impl Clip {
    fn new(level: Level, seat: Alignment, open: Vec<Cell>) -> Self {
        Self { level, seat, open, locked: Vec::new() }
    }

    /// A pipe, and the room that it leads to. Each seed furnishes it in its own way.
    pub fn side_room(seed: u64) -> Self {
        let (level, anchor) = Level::side_room(seed);
        let loft_floor = (0..anchor.y).rev().find(|&y| level.tile(0, y) != Tile::Air).unwrap_or(0);
        let is_over_the_pipe = |at: Cell| at.y < anchor.y && level.tile(at.x, anchor.y) != Tile::Air;
        let air = level.cells().filter(|cell| cell.1 == Tile::Air).map(|cell| cell.0);
        let open = air.filter(|&at| at.y < loft_floor || is_over_the_pipe(at)).collect();
        Self::new(level, Alignment::Anchor(anchor), open)
    }

    /// Its tiles, enemies and devices.
    pub fn level(&self) -> &Level {
        &self.level
    }

    /// Where its top left cell goes in a level, with the mouse in a cell.
    pub fn corner(&self, onto: &Level, mouse: Cell) -> Cell {
        let inside = |x: i32| x.min(onto.width() - self.level.width()).max(0);
        match self.seat {
            Alignment::Columns => Cell::new(inside(mouse.x), onto.height() - self.level.height()),
            Alignment::Corner => Cell::new(inside(mouse.x), (mouse.y + 1 - self.level.height()).max(0)),
            Alignment::Anchor(anchor) => {
                // Pointing at the ground means the place to stand on it.
                let above = (0..=mouse.y).rev().find(|&y| !onto.tile(mouse.x, y).is_solid()).unwrap_or(mouse.y);
                Cell::new(inside(mouse.x - anchor.x), above.min(onto.height() - 2) - anchor.y)
            }
        }
    }
}

impl Draft {
    /// An area, to be put down elsewhere. Whole columns bring their pits and their sky with them.
    pub fn clip(&self, area: Area) -> Clip {
        let level = self.copy(area);
        if area.rows() != (0..self.level.height()) {
            // A level is at least two cells each way, so a copy of one row has a spare one under it.
            let spare = level.height() - area.rows().len() as i32;
            let mut lowered = Draft::from(Level::empty(level.width(), level.height()));
            lowered.level.start = Cell::new(-1, -1);
            lowered.paste(Cell::new(0, spare), &level);
            return Clip::new(lowered.level, Alignment::Corner, Vec::new());
        }
        Clip::new(level, Alignment::Columns, area.shifted(-area.first.x, 0).cells().collect())
    }

    /// Takes an area away to be put down elsewhere. Unlike a copy, it takes its locks along.
    pub fn cut(&mut self, area: Area) -> Clip {
        let clip = self.clip(area);
        let corner = Cell::new(area.first.x, area.last.y + 1 - clip.level.height());
        let locked = self.locks_in(area, corner);
        self.paint(area, Brush::Tile(Tile::Air));
        self.lock(area, false);
        Clip { locked, ..clip }
    }

    /// The same, for one device.
    pub fn cut_device(&mut self, device: Device) -> Clip {
        let mut clip = Clip::from(device);
        if self.is_locked(device.at()) {
            clip.locked = clip.level.devices().iter().flat_map(|carried| Area::of_device(carried).cells()).collect();
            self.unlock_device(&device);
        }
        self.remove_device(device.at());
        clip
    }

    /// Puts a clip down, with the mouse in a cell. The level grows if the clip needs more rows.
    pub fn stamp(&mut self, clip: &Clip, mouse: Cell) {
        let mut corner = clip.corner(&self.level, mouse);
        let spare = Level::most_rows(self.level.width()) - self.level.height();
        let top = (-corner.y).clamp(0, spare);
        let bottom = (corner.y + clip.level.height() - self.level.height()).clamp(0, spare - top);
        if top + bottom > 0 && self.grow(Margins { top, bottom, ..Margins::default() }).is_ok() {
            corner.y += top;
        }
        let (bottom, height) = (clip.level.height() - 1, self.level.height());
        let place = |at: Cell| Cell::new(corner.x + at.x, corner.y + at.y);
        let column = |at: Cell| {
            let goes_down = at.y == bottom && matches!(clip.seat, Alignment::Anchor(_));
            Area::between(place(at), Cell::new(place(at).x, if goes_down { height } else { place(at).y }))
        };
        clip.open.iter().for_each(|&at| self.paint(column(at), Brush::Tile(Tile::Air)));
        for (at, tile) in
            clip.level.cells().filter(|cell| cell.0.y == bottom && matches!(cell.1, Tile::Ground | Tile::Stem))
        {
            let below = column(at).cells().skip(1).take_while(|cell| self.level.tile(cell.x, cell.y) == Tile::Air);
            below.collect::<Vec<_>>().into_iter().for_each(|cell| self.dab(cell, Brush::Tile(tile)));
        }
        self.paste(corner, &clip.level);
        self.lock_cells(corner, &clip.locked);
    }
}
