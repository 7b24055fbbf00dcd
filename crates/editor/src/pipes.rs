//! Pipes that can be entered: keeping them joined through edits, and finding those that no longer work.

use upbeat_platformer::{Cell, Device, Level};

use crate::Area;

/// How far a fix looks for a place where a pipe could let the hero out, in tiles.
const SEARCHED: i32 = 8;

/// A device that leads somewhere, with its exit where it is wanted if it can reach there.
pub(crate) fn leading_to(device: Device, wanted: Option<Cell>) -> Device {
    let Some((wanted, exit)) = wanted.zip(device.exit()) else { return device };
    device.dragged(device.handles()[0], Cell::new(wanted.x - exit.x, wanted.y - exit.y)).unwrap_or(device)
}

/// A device as an edit moves it. If it leads somewhere, its exit goes where a device there would.
pub(crate) fn still_joined(device: Device, edit: impl Fn(Device) -> Device) -> Device {
    leading_to(edit(device), device.exit().map(|exit| edit(device.moved_to(exit)).at()))
}

/// The nearest edge between columns, at this column's left or further left, that cuts no pipe in two.
pub(crate) fn edge_clear_of_pipes(level: &Level, x: i32) -> i32 {
    let cuts = |x: i32| (0..level.height()).any(|y| level.tile(x, y).is_pipe() && !level.is_pipe_left(x, y));
    let mut edge = x;
    while (1..level.width()).contains(&edge) && cuts(edge) {
        edge -= 1;
    }
    edge
}

/// The two cells of a pipe's mouth, from the left one.
fn mouth(at: Cell) -> [Cell; 2] {
    [at, Cell::new(at.x + 1, at.y)]
}

fn is_open(level: &Level, at: Cell) -> bool {
    level.contains(at.x, at.y.max(0)) && !level.tile(at.x, at.y).is_solid()
}

fn is_a_place_to_stand(level: &Level, at: Cell) -> bool {
    is_open(level, at) && level.tile(at.x, at.y + 1).is_floor()
}

/// Each pipe that does nothing: where it is, why, and the level with it put right.
pub(crate) fn broken(level: &Level) -> impl Iterator<Item = (Cell, &'static str, Level)> {
    level.devices().iter().filter_map(|&pipe| {
        let exit = pipe.exit()?;
        let (words, mended) = if !mouth(pipe.at()).into_iter().any(|at| is_a_place_to_stand(level, at)) {
            ("a hero cannot stand under this pipe's arrow.", None)
        } else if !mouth(exit).into_iter().all(|at| is_open(level, at)) {
            let landing = landing_near(level, exit);
            ("this pipe leads into a wall, or out of the level.", landing.map(|at| leading_to(pipe, Some(at))))
        } else {
            return None;
        };
        let mut fixed = level.clone();
        fixed.remove_device(pipe.at());
        mended.into_iter().for_each(|pipe| fixed.add_device(pipe));
        Some((pipe.at(), words, fixed))
    })
}

/// The nearest place with a floor, and with room for a big hero to come out.
fn landing_near(level: &Level, exit: Cell) -> Option<Cell> {
    let near = Cell::new(exit.x.clamp(0, level.width() - 1), exit.y.clamp(0, level.height() - 1));
    let [first, last] = [-SEARCHED, SEARCHED].map(|by| Cell::new(near.x + by, near.y + by));
    let fits = |at: Cell| {
        mouth(at).into_iter().all(|at| is_open(level, at) && is_open(level, Cell::new(at.x, at.y - 1)))
            && mouth(at).into_iter().any(|at| is_a_place_to_stand(level, at))
    };
    Area::between(first, last)
        .cells()
        .filter(|&at| fits(at))
        .min_by_key(|at| at.x.abs_diff(near.x) + at.y.abs_diff(near.y))
}
