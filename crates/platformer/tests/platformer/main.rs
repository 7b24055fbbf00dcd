//! The platformer, tested through its public interface on levels drawn as text.

mod adventure;
mod devices;
mod easing;
mod generator;
mod mending;
mod players;
mod reach;
mod rules;
mod solver;
mod traps;

use upbeat_platformer::{Level, Stage};

/// A level drawn with any indentation, under ten rows of sky.
fn level(drawing: &str) -> Level {
    let rows: Vec<_> = drawing.split_whitespace().collect();
    let sky = format!("{}\n", "-".repeat(rows[0].len())).repeat(10);
    Level::from_text(&(sky + &rows.join("\n"))).unwrap().level
}

fn stage(drawing: &str) -> Stage {
    Stage::new(level(drawing))
}
