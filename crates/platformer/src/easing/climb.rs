//! Help for a player who is stuck at a wall: a foothold, then a ladder of them, then a way up or through.

use super::Help;
use crate::ledges::{RUNG, add_ledge, footholds};
use crate::movement::{CLIMB, COMFORTABLE_GAP};
use crate::terrain::Jump;
use crate::{Cell, Level, Survey, Tile};

/// A climb or a long jump within this many columns may be what a player is stuck at.
const NEARBY: i32 = 6;
/// A jump over this many columns is a long one, even if falling short is harmless.
const LONG_JUMP: i32 = COMFORTABLE_GAP;
/// A hollow whose floor is more rows than this under the route is a road of its own.
const DEEPEST_HOLLOW: i32 = 10;
/// The longest way that is cut through a wall at one step.
const LONGEST_TUNNEL: usize = 24;

/// How many solid tiles there are in a column, from a cell upwards.
pub(super) fn wall_height(level: &Level, foot: Cell) -> i32 {
    (0..=foot.y).rev().take_while(|&y| level.tile(foot.x, y).is_solid()).count() as i32
}

/// One step of help at the wall that lies ahead of a standing place.
pub(super) fn ease(level: &mut Level, foot: Cell) -> Option<Help> {
    let height = wall_height(level, Cell::new(foot.x + level.onward(), foot.y));
    let top = foot.y - height;
    let can_be_climbed = height > 0 && top >= 0 && (top..foot.y).all(|y| !level.tile(foot.x, y).is_solid());
    if !can_be_climbed && open_roof(level, foot) {
        return Some(Help::WayOpened);
    }
    let has_added = if can_be_climbed {
        let few = ((height + RUNG - 1) / RUNG).max(2).min(height);
        add_rungs(level, foot, height, few) || add_rungs(level, foot, height, height)
    } else {
        add_footholds_near(level, foot.x)
    };
    if has_added { Some(Help::Foothold) } else { tunnel(level, foot).then_some(Help::WayOpened) }
}

/// In a hollow just under the route, the way on is up. Its roof becomes ledges there, which still bear whoever is on
/// top. Says whether it was such a place.
fn open_roof(level: &mut Level, foot: Cell) -> bool {
    let (survey, way) = (Survey::new(level), level.onward());
    let route = survey.row(foot.x).max(survey.row(foot.x + way));
    let columns = [foot.x, foot.x - way].into_iter().filter(|&x| !level.tile(x, foot.y).is_solid());
    let cells = columns.flat_map(|x| (route + 1..foot.y).map(move |y| Cell::new(x, y)));
    let roof: Vec<_> = cells.filter(|at| level.tile(at.x, at.y).is_solid()).collect();
    let is_a_hollow = !roof.is_empty() && foot.y - route <= DEEPEST_HOLLOW;
    if is_a_hollow {
        roof.into_iter().for_each(|at| level.set(at.x, at.y, Tile::Ledge));
    }
    is_a_hollow
}

/// Cuts a climb into equal stages. Says whether that added anything.
fn add_rungs(level: &mut Level, foot: Cell, height: i32, stages: i32) -> bool {
    add_ledges(level, (1..stages).map(|stage| Cell::new(foot.x, foot.y + 1 - height * stage / stages)))
}

fn add_ledges(level: &mut Level, cells: impl Iterator<Item = Cell>) -> bool {
    cells.filter(|&at| add_ledge(level, at)).count() > 0
}

/// A step halfway up each high climb of the route near a column, and halfway across each long, safe jump.
pub(super) fn add_footholds_near(level: &mut Level, column: i32) -> bool {
    let is_hard = |jump: &Jump| !jump.deadly && jump.aid.is_none() && (jump.rise() >= CLIMB || jump.gap() >= LONG_JUMP);
    let jumps = Survey::new(level).route.jumps.clone().into_iter();
    let near = jumps.filter(|jump| (jump.takeoff.x - column).abs() <= NEARBY && is_hard(jump));
    add_ledges(level, near.flat_map(|jump| footholds(jump.takeoff, jump.landing)))
}

/// Ledges past each place where the route finds no way on. Says whether it added any.
pub(super) fn bridge_dead_ends(level: &mut Level) -> bool {
    let survey = Survey::new(level);
    let leaps = survey.route.jumps.iter().filter(|jump| survey.dead_ends().contains(&jump.takeoff));
    add_ledges(level, leaps.flat_map(|jump| footholds(jump.takeoff, jump.landing)))
}

/// Opens a passage high enough for a grown hero. Says whether anything was in the way.
fn tunnel(level: &mut Level, foot: Cell) -> bool {
    let (way, rows) = (level.onward(), foot.y - 1..foot.y + 1);
    let is_shut = |&x: &i32| rows.clone().any(|y| level.tile(x, y).is_solid());
    let shut: Vec<_> = (1..).map(|on| foot.x + way * on).take_while(is_shut).take(LONGEST_TUNNEL).collect();
    for &x in &shut {
        // What is left of a pipe below would be a new mouth, with a new plant in it.
        for y in rows.end..level.height() {
            if level.tile(x, y) == Tile::PlantPipe {
                level.set(x, y, Tile::Pipe);
            }
        }
        level.fill(x..x + 1, rows.clone(), Tile::Air);
        add_ledge(level, Cell::new(x, rows.end));
    }
    !shut.is_empty()
}
