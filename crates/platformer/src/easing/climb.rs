//! Help for a player who is stuck at a wall: footholds; and when those do not help, a way up or through.

use super::Help;
use crate::ledges::{RUNG, add_ledge, footholds};
use crate::movement::{CLIMB, COMFORTABLE_GAP};
use crate::solver::DistanceField;
use crate::terrain::Jump;
use crate::{Cell, Form, Level, Route, Stage, Survey, Tile};

/// A climb or a long jump within this many places may be what a player is stuck at.
const NEARBY: i32 = 6;
/// A jump over this many columns is a long one, even if falling short is harmless.
const LONG_JUMP: i32 = COMFORTABLE_GAP;
/// Rows between the footholds of a ladder.
const LADDER_RUNG: i32 = 2;
/// The longest way that is cut through a wall.
const LONGEST_TUNNEL: usize = 24;

/// How many solid tiles there are in a column, from a cell upwards.
pub(super) fn wall_height(level: &Level, foot: Cell) -> i32 {
    (0..=foot.y).rev().take_while(|&y| level.tile(foot.x, y).is_solid()).count() as i32
}

/// Footholds at the wall that lies ahead of a standing place: a few, and then a ladder of them.
pub(super) fn soften(level: &mut Level, foot: Cell) -> Option<Help> {
    let height = wall_height(level, Cell::new(foot.x + level.onward(), foot.y));
    let top = foot.y - height;
    let can_be_climbed = height > 0 && top >= 0 && (top..foot.y).all(|y| !level.tile(foot.x, y).is_solid());
    let stages = |rung: i32| ((height + rung - 1) / rung).max(2).min(height);
    let has_footholds = (top + 1..=foot.y).any(|y| level.tile(foot.x, y) == Tile::Ledge);
    let has_added = match (can_be_climbed, has_footholds) {
        (true, false) => add_rungs(level, foot, height, stages(RUNG)),
        (true, true) => {
            let is_apart = |at: &Cell| [-1, 1].iter().all(|down| !level.tile(at.x, at.y + down).is_floor());
            let rungs = (1..stages(LADDER_RUNG)).map(|rung| Cell::new(foot.x, foot.y + 1 - rung * LADDER_RUNG));
            let rungs: Vec<_> = rungs.filter(is_apart).collect();
            add_ledges(level, rungs.into_iter())
        }
        (false, _) => add_footholds_near(level, Route::of(level).place(foot)),
    };
    has_added.then_some(Help::Foothold)
}

/// A way up out of a hollow, or else through the wall.
pub(super) fn open(level: &mut Level, foot: Cell) -> Option<Help> {
    (open_roof(level, foot) || tunnel(level, foot)).then_some(Help::WayOpened)
}

/// Whether a tile may be dug out: pipes and prizes are more than walls.
fn is_plain(tile: Tile) -> bool {
    tile != Tile::Cannon && !tile.is_pipe() && tile.prize().is_none()
}

/// In a hollow under the route, the way on is up. A shaft with a ladder of ledges is cut there, and its top ledge
/// still bears whoever is on the route. Says whether it was such a place.
fn open_roof(level: &mut Level, foot: Cell) -> bool {
    let (survey, way) = (Survey::new(level), level.onward());
    let top = survey.row(foot.x).max(survey.row(foot.x + way)) + 1;
    let columns = [foot.x, foot.x - way].into_iter().filter(|&x| !level.tile(x, foot.y).is_solid());
    let shaft: Vec<_> = columns.flat_map(|x| (top..foot.y).map(move |y| Cell::new(x, y))).collect();
    let is_solid = |at: &Cell| level.tile(at.x, at.y).is_solid();
    if !shaft.iter().any(is_solid) || !shaft.iter().all(|at| is_plain(level.tile(at.x, at.y))) {
        return false;
    }
    for at in shaft {
        if (at.y - top) % LADDER_RUNG == 0 {
            level.set(at.x, at.y, Tile::Ledge);
        } else if level.tile(at.x, at.y).is_solid() {
            level.set(at.x, at.y, Tile::Air);
        }
    }
    true
}

/// Cuts a climb into equal stages. Says whether that added anything.
fn add_rungs(level: &mut Level, foot: Cell, height: i32, stages: i32) -> bool {
    add_ledges(level, (1..stages).map(|stage| Cell::new(foot.x, foot.y + 1 - height * stage / stages)))
}

fn add_ledges(level: &mut Level, cells: impl Iterator<Item = Cell>) -> bool {
    cells.filter(|&at| add_ledge(level, at)).count() > 0
}

/// A step halfway up each high climb of the route near a place, and halfway across each long, safe jump.
pub(super) fn add_footholds_near(level: &mut Level, place: i32) -> bool {
    let is_hard = |jump: &Jump| !jump.deadly && jump.aid.is_none() && (jump.rise() >= CLIMB || jump.gap() >= LONG_JUMP);
    let route = Route::of(level);
    let near = route.jumps.iter().filter(|jump| (route.place(jump.takeoff) - place).abs() <= NEARBY && is_hard(jump));
    add_ledges(level, near.flat_map(|jump| footholds(jump.takeoff, jump.landing)))
}

/// Ledges past each place where the route finds no way on. Says whether it added any.
pub(super) fn bridge_dead_ends(level: &mut Level) -> bool {
    let survey = Survey::new(level);
    let leaps = survey.route.jumps.iter().filter(|jump| survey.dead_ends().contains(&jump.takeoff));
    add_ledges(level, leaps.flat_map(|jump| footholds(jump.takeoff, jump.landing)))
}

/// Opens a passage high enough for a grown hero, if that comes out on ground that is nearer to the goal. Says whether
/// it did.
fn tunnel(level: &mut Level, foot: Cell) -> bool {
    let (way, rows) = (level.onward(), foot.y - 1..foot.y + 1);
    let is_shut = |&x: &i32| rows.clone().any(|y| level.tile(x, y).is_solid());
    let shut: Vec<_> = (1..).map(|on| foot.x + way * on).take_while(is_shut).take(LONGEST_TUNNEL + 1).collect();
    let is_diggable = |&x: &i32| rows.clone().all(|y| is_plain(level.tile(x, y)));
    let Some(&last) = shut.last().filter(|_| shut.len() <= LONGEST_TUNNEL && shut.iter().all(is_diggable)) else {
        return false;
    };
    let mut dug = level.clone();
    for &x in &shut {
        dug.fill(x..x + 1, rows.clone(), Tile::Air);
        add_ledge(&mut dug, Cell::new(x, rows.end));
    }
    // One who comes out over a pit must be able to go on too, so the mouth itself is what is asked about.
    let (distance_field, stage) = (DistanceField::new(&dug), Stage::new(dug.clone()));
    let distance = |at: Cell| distance_field.distance(&stage.start_at(at, Form::Small).hero).unwrap_or(u32::MAX);
    let leads_on = level.contains(last + way, foot.y) && distance(Cell::new(last, foot.y)) < distance(foot);
    if leads_on {
        *level = dug;
    }
    leads_on
}
