//! The numbers of a device of either mode, as widgets; and its handles, on the level.

use bevy_egui::egui::{self, Grid, Pos2, Slider, Ui, vec2};
use upbeat_evolve::{Dial, Handle};
use upbeat_pixels::palette::*;

use super::style::{line, shade};
use super::view::Placing;
use super::workspace::Workspace;

/// A number with no more values than this has a button for each.
const MOST_BUTTONS: usize = 4;
/// The values of one with a wider range than this are not tried.
const MOST_TRIED: i32 = 32;
/// A handle's radius, and how near the mouse must be to take it, in points.
const RADIUS: f32 = 5.5;
const GRASP: f32 = 9.0;

/// Returns the number that was changed, and its new value.
pub fn show(ui: &mut Ui, dials: &[Dial], accepts: impl Fn(&'static str, i32) -> bool) -> Option<(&'static str, i32)> {
    let mut turned = None;
    Grid::new("dials").num_columns(2).min_col_width(30.0).spacing([4.0, 2.0]).show(ui, |ui| {
        ui.spacing_mut().slider_width = 76.0;
        for dial in dials {
            let (mut value, is_narrow) = (dial.value, dial.range.end() - dial.range.start() <= MOST_TRIED);
            let choices: Vec<_> = dial.range.clone().filter(|&value| is_narrow && accepts(dial.name, value)).collect();
            ui.label(dial.name);
            if is_narrow && choices.len() <= MOST_BUTTONS {
                ui.horizontal(|ui| {
                    choices.iter().for_each(|&it| _ = ui.selectable_value(&mut value, it, it.to_string()))
                });
            } else {
                ui.add(Slider::new(&mut value, dial.range.clone()));
            }
            turned = turned.or((value != dial.value).then_some((dial.name, value)));
            ui.end_row();
        }
    });
    turned
}

/// `placing` is of the device's own cell. A handle is right of its cell's middle, so the cell can be clicked too.
fn place(placing: Placing, handle: Handle) -> Pos2 {
    placing.at(handle.x as f32 + 0.85, handle.y as f32 + 0.5)
}

pub fn handle_under(placing: Placing, handles: Vec<Handle>, mouse: Pos2) -> Option<Handle> {
    handles.into_iter().find(|&handle| place(placing, handle).distance(mouse) <= GRASP)
}

/// The columns and rows by which a handle has been dragged from where it was taken.
pub fn cells_dragged(placing: Placing, from: Pos2, to: Pos2) -> (i32, i32) {
    let cells = ((to - from) / placing.side).round();
    (cells.x as i32, cells.y as i32)
}

pub fn draw_handles(onto: &egui::Painter, placing: Placing, handles: &[Handle], workspace: &mut Workspace) {
    let mouse = onto.ctx().pointer_hover_pos();
    for (index, &handle) in handles.iter().enumerate() {
        let at = place(placing, handle);
        let is_near = mouse.is_some_and(|mouse| mouse.distance(at) <= GRASP);
        onto.line_segment([placing.at(0.5, 0.5), at], line(1.0, ORANGE));
        onto.circle(at, RADIUS + f32::from(is_near), shade(if is_near { WHITE } else { ORANGE }), line(1.5, INK));
        if is_near {
            super::style::tag(onto, at - vec2(0.0, 18.0), &handle.names().collect::<Vec<_>>().join(", "), WHITE);
        }
        workspace.marks.push((format!("handle {index}"), at));
    }
}
