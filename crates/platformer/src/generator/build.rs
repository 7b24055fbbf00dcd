//! From genome to level.

use upbeat_evolve::Genome;

use super::element::{Bank, Element, Footing, Helper, Masonry, Shape};
use super::frame::HEIGHT;
use super::plan::RhythmPlan;
use crate::{Cell, Foe, Level, Tile};

struct Builder {
    level: Level,
    /// The top row of the ground in each column, holes or not.
    ground: Vec<i32>,
}

/// The top row of the ground in each column. The genome must be in order.
pub(super) fn ground_rows(plan: &RhythmPlan, genome: &Genome<Element>) -> Vec<i32> {
    rows_over(plan.style.spec.base(), plan.style.spec.width, genome)
}

fn rows_over(base: i32, width: i32, genome: &Genome<Element>) -> Vec<i32> {
    let (mut rows, mut row) = (Vec::with_capacity(width as usize), HEIGHT - base);
    for element in genome.elements() {
        if let Shape::Steps { height, steps, tread } = element.shape {
            let (from, to) = (row, HEIGHT - height);
            for step in 0..steps {
                rows.resize(rows.len().max((element.x + step * tread).clamp(0, width) as usize), row);
                row = to + (from - to) * (steps - 1 - step) / steps;
            }
        }
    }
    rows.resize(width as usize, row);
    rows
}

/// The tiles and enemies of a genome alone, over so many rows of ground; and the top row of that in each column.
pub(super) fn build_bare(base: i32, width: i32, roof: Option<bool>, genome: &Genome<Element>) -> (Level, Vec<i32>) {
    let ground = rows_over(base, width, genome);
    let mut builder = Builder { level: Level::on_ground::<{ HEIGHT as usize }>(&ground), ground };
    if let Some(brick) = roof {
        builder.carve(&Element { x: 0, shape: Shape::Roof { width, depth: if brick { 3 } else { 2 }, brick } });
    }
    genome.elements().for_each(|element| builder.carve(element));
    genome.elements().for_each(|element| builder.raise(element));
    genome.elements().for_each(|element| builder.scatter(element));
    (builder.level, builder.ground)
}

pub(super) fn build(plan: &RhythmPlan, genome: &Genome<Element>) -> Level {
    let (mut level, ground) = build_bare(plan.style.spec.base(), plan.style.spec.width, plan.style.roof, genome);
    if let Some(host) = &plan.style.spec.host {
        return host.merged_with(&level);
    }
    for drawing in &plan.style.spec.drawings {
        level.paste(drawing.x, &drawing.level, 0..drawing.level.width());
    }
    let standing = |x: i32| Cell::new(x, ground[x as usize] - 1);
    (level.start, level.goal, level.theme) = (standing(3), standing(plan.style.spec.width - 5), plan.style.spec.theme);
    level
}

impl Builder {
    fn ground(&self, x: i32) -> i32 {
        self.ground[(x.max(0) as usize).min(self.ground.len() - 1)]
    }

    /// First pass: the outline of the ground and the roof.
    fn carve(&mut self, element: &Element) {
        let (columns, ground) = (element.columns(), self.ground(element.x));
        match element.shape {
            Shape::Hole { .. } => self.level.fill(columns, ground..HEIGHT, Tile::Air),
            Shape::EnemyPit { .. } => self.level.fill(columns, ground..(ground + 2).min(HEIGHT - 1), Tile::Air),
            Shape::Roof { depth, brick, .. } => {
                self.level.fill(columns, 0..depth, if brick { Tile::Brick } else { Tile::Ground })
            }
            _ => {}
        }
    }

    /// Second pass: all that stands on the ground or hangs in the air.
    fn raise(&mut self, element: &Element) {
        let (x, columns, ground) = (element.x, element.columns(), self.ground(element.x));
        match element.shape {
            Shape::Block { lift, tile } => self.level.set(x, ground - lift, tile),
            Shape::Pipe { height, plant } => self.post(x, 2, height, if plant { Tile::PlantPipe } else { Tile::Pipe }),
            Shape::Platform { width, lift, footing } => {
                let top = ground - lift;
                match footing {
                    Footing::Canopy => self.ledge(x, width, top, (width - 1) / 3),
                    Footing::Plank => self.level.fill(columns, top..top + 1, Tile::Ledge),
                    Footing::Brick => self.level.fill(columns, top..top + 1, Tile::Brick),
                    Footing::Slab => self.level.fill(columns, top..top + 1, Tile::Hard),
                    Footing::Pillar => self.level.fill(columns, top..HEIGHT, Tile::Ground),
                    Footing::Pipe => self.level.fill(x..x + (width + 1) / 2 * 2, top..HEIGHT, Tile::Pipe),
                }
            }
            Shape::Staircase { height, rising, landing } => {
                for step in 0..height + landing {
                    let up = if rising { step + 1 } else { height + landing - step };
                    self.post(x + step, 1, up.min(height), Tile::Hard);
                }
            }
            Shape::Blocks { width, lift, masonry } => {
                (0..width)
                    .for_each(|index| self.level.set(x + index, ground - lift, masonry_tile(masonry, index, width)));
            }
            Shape::Hill { width, height } | Shape::HillWithEnemies { width, height, .. } => {
                self.ledge(x, width, ground - height, 0)
            }
            Shape::Cannon { height } => self.cannon(x, height),
            Shape::EnemyPitAbove { width, left, right, .. } => {
                self.bank(x, left);
                self.bank(x + left.width() + width, right);
            }
            Shape::Impediment { pipe, helper } => {
                match helper {
                    Helper::Pipe => self.post(x + 1, 2, 3, Tile::Pipe),
                    Helper::Blocks => self.level.fill(x..x + 3, ground - 3..ground - 2, Tile::Hard),
                    Helper::Hill => self.ledge(x, 4, ground - 3, 0),
                }
                self.post(x + 5, 2, 6, if pipe { Tile::Pipe } else { Tile::Hard });
                // Between a pipe and the wall is a well; this keeps it shallow.
                if helper == Helper::Pipe {
                    self.post(x + 3, 2, 1, Tile::Hard);
                }
            }
            _ => {}
        }
    }

    /// Third pass: coins and enemies, which go wherever there is room.
    fn scatter(&mut self, element: &Element) {
        let (x, ground) = (element.x, self.ground(element.x));
        match element.shape {
            Shape::CoinArc { lift, count, bow } => {
                for index in 0..count {
                    let span = (count - 1).max(1).pow(2);
                    let y = ground - lift - (4 * bow * index * (count - 1 - index) + span / 2) / span;
                    if self.level.tile(x + index, y) == Tile::Air {
                        self.level.set(x + index, y, Tile::Coin);
                    }
                }
            }
            Shape::Enemy { foe, lift } => self.release(x, ground - lift, foe),
            Shape::EnemyRow { foe, count } => (0..count).for_each(|index| self.release(x + 2 * index, ground - 1, foe)),
            Shape::HillWithEnemies { width, height, foe, count } => {
                self.herd(x, width, ground - height - 1, foe, count)
            }
            Shape::EnemyPit { width, foe, count } => self.herd(x, width, ground - 1, foe, count),
            Shape::EnemyPitAbove { width, foe, count, left, .. } => {
                self.herd(x + left.width(), width, ground - 1, foe, count)
            }
            _ => {}
        }
    }

    fn post(&mut self, x: i32, width: i32, height: i32, tile: Tile) {
        let ground = self.ground(x);
        self.level.fill(x..x + width, ground - height..ground, tile);
    }

    fn cannon(&mut self, x: i32, height: i32) {
        self.post(x, 1, height, Tile::CannonPost);
        self.level.set(x, self.ground(x) - height, Tile::Cannon);
    }

    fn bank(&mut self, x: i32, bank: Bank) {
        match bank {
            Bank::Rock => self.post(x, 1, 2, Tile::Hard),
            Bank::Pipe => self.post(x, 2, 2, Tile::Pipe),
            Bank::Cannon => self.cannon(x, 2),
        }
    }

    /// A ledge, with scenery beneath all but `overhang` columns at each end.
    fn ledge(&mut self, x: i32, width: i32, top: i32, overhang: i32) {
        for column in x..x + width {
            let bottom = if (x + overhang..x + width - overhang).contains(&column) { HEIGHT } else { top + 1 };
            for y in top..bottom {
                if matches!(self.level.tile(column, y), Tile::Air | Tile::Stem) {
                    self.level.set(column, y, if y == top { Tile::Ledge } else { Tile::Stem });
                }
            }
        }
    }

    /// Enemies two apart from the far end, as many as fit.
    fn herd(&mut self, x: i32, width: i32, y: i32, foe: Foe, count: i32) {
        (0..count.min((width - 1) / 2)).for_each(|index| self.release(x + width - 2 - 2 * index, y, foe));
    }

    /// Lets an enemy fall to the floor, unless it hovers. With no floor or no room, there is no enemy.
    fn release(&mut self, x: i32, y: i32, foe: Foe) {
        let floor = (y..HEIGHT).find(|&y| self.level.tile(x, y + 1).is_floor());
        let place = if foe.hovers() { Some(y) } else { floor };
        if let Some(y) = place.filter(|&y| !self.level.tile(x, y).is_floor()) {
            if self.level.tile(x, y) == Tile::Coin {
                self.level.set(x, y, Tile::Air);
            }
            self.level.set_enemy(Cell::new(x, y), Some(foe));
        }
    }
}

fn masonry_tile(masonry: Masonry, index: i32, width: i32) -> Tile {
    let from_end = index.min(width - 1 - index);
    match masonry {
        Masonry::Mixed if width <= 6 && from_end % 2 == 1 => Tile::PrizeCoin,
        Masonry::Mixed if width > 6 && from_end == 2 => Tile::PrizeCoin,
        Masonry::Bricks if width >= 4 && index == width - 1 => Tile::BrickCoin,
        Masonry::Bricks | Masonry::Mixed => Tile::Brick,
        Masonry::Prizes => Tile::PrizeCoin,
        Masonry::Hard => Tile::Hard,
        Masonry::Plank => Tile::Ledge,
    }
}
