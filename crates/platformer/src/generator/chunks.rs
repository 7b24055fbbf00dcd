//! The chunk generator (McFadden 2022, Appendix A): chunks are joined at anchors until none fits, in two passes.
//! Ours also fills the ground beneath them, paces the way through by M, and proves the level.

use std::ops::Range;

use ethnum::U256;
use upbeat_evolve::{Dice, GenerateError, Genome, Progress, Target};

use super::dress::{is_calm, remove_prizes_out_of_reach, with_checkpoint};
use super::frame::{BASE, HEIGHT, MARGIN};
use super::generated::Generated;
use super::library::{Chunk, Library, Mark};
use super::request::Request;
use crate::cell::Area;
use crate::terrain::Rows;
use crate::{Cell, Device, Level, Survey, Tile, prove};

/// Levels to try before giving up on a library.
const TRIES: u32 = 60;
/// Rows kept clear above every floor of a chunk, besides the cells that it marks.
const HEADROOM: i32 = 3;
/// Columns of rest after a group.
const REST: i32 = 14;
/// The share of anchors that the second pass tries.
const SECOND_PASS: f64 = 0.35;
/// A way that keeps its height goes at most this many rows above it, and each row off it multiplies a chunk's odds by this.
const LEEWAY: i32 = 4;
const STRAYING: f64 = 0.4;

/// A library, with each chunk's cells and challenge worked out.
pub(super) struct Builder(Vec<PreparedChunk>);

/// Where chunks are to go.
pub(super) struct Course {
    pub columns: Range<i32>,
    /// The row to end in. With one, the way keeps near to the line from its first anchor to there. With none it goes
    /// where it likes, which is uphill, since a way down soon meets the bottom of the level.
    pub last_row: Option<i32>,
}

struct PreparedChunk {
    marks: Vec<(Cell, Mark)>,
    anchors: Vec<Cell>,
    devices: Vec<Device>,
    challenge: f64,
    place_last: bool,
}

/// Columns being built in.
struct BuildArea {
    level: Level,
    columns: Range<i32>,
    /// For each column, a bit for each row that must stay clear.
    clear: Vec<U256>,
    anchors: Vec<Cell>,
    /// No anchor is above this row.
    ceiling: i32,
}

pub(super) fn generate(request: &Request, progress: &Progress) -> Result<Generated, GenerateError> {
    let (builder, mut dice) =
        (Builder::new(&request.library.clone().unwrap_or_else(Library::built_in)), Dice::new(request.seed, "chunks"));
    let (width, floor) = (request.width, HEIGHT - BASE);
    for _ in 0..TRIES {
        let mut level = Level::empty(width, HEIGHT);
        level.fill(0..MARGIN + 1, floor..HEIGHT, Tile::Ground);
        let Some(mut level) = builder.build(
            level,
            Course { columns: MARGIN..width, last_row: None },
            Cell::new(MARGIN, floor - 1),
            &request.target(),
            &mut dice,
            progress,
        )?
        else {
            continue;
        };
        (level.start, level.theme) = (Cell::new(3, floor - 1), request.chosen_theme());
        level.goal = level.standing_place(width - 4).unwrap_or(level.goal);
        remove_prizes_out_of_reach(&mut level, |_| true);
        let stage = with_checkpoint(level);
        if is_calm(&stage, stage.start())
            && let Ok(proven) = prove(stage, progress)?
        {
            return Ok(Generated { proven, genome: Genome::default(), complete: None, itinerary: None });
        }
    }
    Err(GenerateError::Unmet(vec![
        "traversable (no winnable level came of this library; it needs chunks with an anchor at each end)".to_owned(),
    ]))
}

impl Builder {
    pub(super) fn new(library: &Library) -> Self {
        let prepare = |chunk: &Chunk| PreparedChunk {
            marks: chunk.marks().collect(),
            anchors: chunk.anchors().collect(),
            devices: chunk.devices().to_vec(),
            challenge: chunk.challenge(),
            place_last: chunk.place_last,
        };
        Self(library.chunks.iter().map(prepare).collect())
    }

    /// Builds in some empty columns of a level, from an anchor to their end. None if the chunks do not get there.
    pub(super) fn build(
        &self,
        level: Level,
        Course { columns, last_row }: Course,
        first: Cell,
        target: &Target,
        dice: &mut Dice,
        progress: &Progress,
    ) -> Result<Option<Level>, GenerateError> {
        // The last columns are the ending platform.
        let (width, end, landing) = (level.width(), columns.end, if columns.end == level.width() { MARGIN } else { 1 });
        let ceiling = last_row.map_or(0, |row| row.min(first.y) - LEEWAY).max(HEADROOM + 1);
        let (clear, columns) = (vec![U256::ZERO; width as usize], columns.start..end - landing);
        let mut site = BuildArea { clear, columns, level, anchors: Vec::new(), ceiling };
        // The way through comes first, so that no branch can block it.
        let (mut tip, mut held, mut rest_until) = (first, 0.0, first.x + REST / 2);
        while site.columns.end - tip.x > 8 {
            progress.check()?;
            let wanted = if tip.x < rest_until { 0.0 } else { target.at(f64::from(tip.x) / f64::from(width)) - held };
            let suits = |chunk: &PreparedChunk| match chunk.challenge {
                _ if chunk.place_last
                    || chunk.anchors.len() < 2
                    || chunk.marks.last().is_none_or(|last| last.0.x > chunk.anchors[chunk.anchors.len() - 1].x) =>
                {
                    0.0
                }
                challenge if (challenge > 0.0) != (wanted > 0.0) || challenge > wanted + 0.6 => 1e-6,
                challenge => 1.0 + challenge * wanted / 4.0,
            };
            let keeps_height = |chunk: &PreparedChunk| {
                let (Some(last_row), [from, .., to]) = (last_row, &chunk.anchors[..]) else { return 1.0 };
                let wanted = first.y + (last_row - first.y) * (tip.x + to.x - from.x - first.x) / (end - first.x);
                libm::pow(STRAYING, (tip.y + to.y - from.y - wanted).abs().into())
            };
            let odds = |chunk: &PreparedChunk| suits(chunk) * keeps_height(chunk);
            let Some((chunk, corner)) = self.place(&mut site, tip, true, odds, dice) else { return Ok(None) };
            let last = chunk.anchors[chunk.anchors.len() - 1];
            (tip, held) = (Cell::new(corner.x + last.x, corner.y + last.y), held + chunk.challenge);
            if wanted > 0.0 && wanted - chunk.challenge < 0.5 {
                (held, rest_until) = (0.0, tip.x + REST);
            }
        }
        site.level.fill(tip.x..end, tip.y + 1..site.level.height(), Tile::Ground);
        site.keep_clear(tip.x..end, tip.y - HEADROOM + 1..tip.y + 1);
        let sound = |level: &Level| {
            let survey = Survey::new(level);
            survey.dead_ends().len() + survey.traps().len()
        };
        let (way, faults) = (site.level.clone(), sound(&site.level));
        for second in [false, true] {
            let mut open: Vec<_> = site
                .anchors
                .iter()
                .copied()
                .filter(|anchor| anchor.x > first.x + 4 && (!second || dice.chance(SECOND_PASS)))
                .collect();
            while !open.is_empty() {
                progress.check()?;
                let (anchor, known) = (open.swap_remove(dice.index(open.len())), site.anchors.len());
                self.place(&mut site, anchor, false, |chunk| f64::from(chunk.place_last == second), dice);
                open.extend(site.anchors[known..].iter().filter(|&&new| new != anchor && !second));
            }
        }
        Ok(Some(if sound(&site.level) <= faults || width > 1000 { site.level } else { way }))
    }

    /// Places a chunk that fits at the anchor, chosen by its odds. Going `onward`, it joins by its first anchor.
    fn place(
        &self,
        site: &mut BuildArea,
        anchor: Cell,
        onward: bool,
        odds: impl Fn(&PreparedChunk) -> f64,
        dice: &mut Dice,
    ) -> Option<(&PreparedChunk, Cell)> {
        let mut odds: Vec<_> = self.0.iter().map(odds).collect();
        while odds.iter().any(|&odds| odds > 0.0) {
            let index = dice.weighted(&odds);
            let chunk = &self.0[index];
            let own = if onward { chunk.anchors[0] } else { dice.pick(&chunk.anchors) };
            let corner = Cell::new(anchor.x - own.x, anchor.y - own.y);
            if std::mem::take(&mut odds[index]) > 0.0
                && (!onward || chunk.anchors[chunk.anchors.len() - 1].x > own.x)
                && site.fits(chunk, corner, anchor)
            {
                site.integrate(chunk, corner);
                site.add_devices(chunk, corner);
                return Some((chunk, corner));
            }
        }
        None
    }
}

impl BuildArea {
    /// No clipping: nothing lands on another tile or on a keep-clear cell, and nothing solid is where this keeps clear.
    fn fits(&self, chunk: &PreparedChunk, corner: Cell, anchor: Cell) -> bool {
        let is_empty =
            |x: i32, y: i32| self.level.tile(x, y) == Tile::Air && self.level.enemy(Cell::new(x, y)).is_none();
        let takes_solid = |x: i32, y: i32| is_empty(x, y) && !self.clear[x as usize].has(y);
        let mut adds = false;
        let all_fit = chunk.marks.iter().all(|&(at, mark)| {
            let (x, y) = (corner.x + at.x, corner.y + at.y);
            if !self.columns.contains(&x) || !(0..self.level.height()).contains(&y) {
                return false;
            }
            adds |= matches!(mark, Mark::Tile(_)) && is_empty(x, y);
            match mark {
                Mark::Anchor => {
                    y >= self.ceiling && y < self.level.height() - BASE && !self.level.tile(x, y).is_solid()
                }
                Mark::KeepClear => !self.level.tile(x, y).is_floor(),
                // The floor of the anchor that is joined is there already.
                Mark::Tile(_) if x == anchor.x && y > anchor.y => true,
                Mark::Tile(Tile::Ground) => {
                    (y..self.level.height()).all(|y| takes_solid(x, y) || self.level.tile(x, y) == Tile::Ground)
                }
                Mark::Tile(tile) if tile.is_floor() || tile.is_hidden() => takes_solid(x, y),
                Mark::Tile(_) | Mark::Foe(_) => is_empty(x, y),
            }
        });
        let has_room = |device: &Device| {
            let room = device.room().shifted(corner);
            room.columns().all(|x| self.columns.contains(&x))
                && self.level.devices_near(room.columns()).next().is_none()
                && room.cells().all(|at| at.y > corner.y + device.at().y || !self.level.tile(at.x, at.y).is_solid())
        };
        all_fit && adds && chunk.devices.iter().all(has_room)
    }

    fn integrate(&mut self, chunk: &PreparedChunk, corner: Cell) {
        let height = self.level.height();
        for &(at, mark) in &chunk.marks {
            let (x, y) = (corner.x + at.x, corner.y + at.y);
            match mark {
                Mark::Anchor => self.anchors.push(Cell::new(x, y)),
                Mark::KeepClear => self.keep_clear(x..x + 1, y..y + 1),
                Mark::Foe(foe) => self.level.set_enemy(Cell::new(x, y), Some(foe)),
                Mark::Tile(tile) => {
                    let is_lowest = !chunk.marks.iter().any(|other| other.0.x == at.x && other.0.y > at.y);
                    let bottom = if is_lowest && matches!(tile, Tile::Ground | Tile::Stem) { height } else { y + 1 };
                    let empty = (y..bottom).take_while(|&y| self.level.tile(x, y) == Tile::Air).count() as i32;
                    self.level.fill(x..x + 1, y..y + empty, tile);
                    self.keep_clear(x..x + i32::from(tile.is_floor()), y - HEADROOM..y);
                }
            }
        }
    }

    fn add_devices(&mut self, chunk: &PreparedChunk, corner: Cell) {
        for device in chunk.devices.iter().map(|device| device.moved_to(device.at().shifted(corner))) {
            let Area { first, last } = device.room();
            self.keep_clear(first.x..last.x + 1, first.y..(last.y + 1).min(self.level.height()));
            self.level.add_device(device);
        }
    }

    fn keep_clear(&mut self, columns: Range<i32>, rows: Range<i32>) {
        columns.for_each(|x| self.clear[x as usize] |= U256::between(rows.start, rows.end - 1));
    }
}
