//! The strip on which the beat is shown and scrubbed.

use bevy_egui::egui::{Align2, Button, FontId, Rect, Sense, Ui, pos2, vec2};
use upbeat_evolve::{Dial, Tempo};
use upbeat_pixels::palette::*;

use super::beat::CYCLE;
use super::style::{line, shade};
use super::workspace::Workspace;
use crate::states::TICKS_A_SECOND;

const BEATS_A_BAR: u32 = 4;
const WIDEST: f32 = 400.0;
/// Wider than either of its signs, so that the strip does not shift under the mouse when the beat stops.
const BUTTON_WIDTH: f32 = 28.0;
/// When a cycle is 16 beats long its two handles would coincide, so its end is drawn this many points early.
const ASIDE: f32 = 10.0;

/// Lets time pass, and shows the strip. If the selected device's `dials` give it a lag and a period, these are a bar
/// with a handle at each end. Returns the number that a drag of one asks for.
pub fn show(ui: &mut Ui, workspace: &mut Workspace, tempo: Tempo, dials: &[Dial]) -> Option<(&'static str, i32)> {
    let beat = &mut workspace.beat;
    if beat.is_running {
        let ticks = ui.input(|input| input.stable_dt) * TICKS_A_SECOND as f32;
        beat.now = (beat.now + ticks / tempo.ticks(1) as f32) % CYCLE;
    }
    let button = Button::new(if beat.is_running { "⏸" } else { "▶" }).min_size(vec2(BUTTON_WIDTH, 0.0));
    beat.is_running ^= ui.add(button).on_hover_text("Stop or start the beat (K)").clicked();
    let size = vec2(ui.available_width().clamp(CYCLE, WIDEST + 8.0) - 8.0, 20.0);
    let (rect, response) = ui.allocate_exact_size(size, Sense::CLICK | Sense::DRAG);
    let across = |beats: f32| rect.min.x + rect.width() * beats / CYCLE;
    let beats_at = |x: f32| (x - rect.min.x) / rect.width() * CYCLE;
    if let Some(mouse) = response.interact_pointer_pos() {
        (beat.now, beat.is_running) = (beats_at(mouse.x).clamp(0.0, CYCLE - 0.01), false);
    }
    let onto = ui.painter().clone();
    onto.rect_filled(rect, 2.0, shade(INK));
    for number in 0..Tempo::CYCLE {
        let (x, begins_a_bar) = (across(number as f32), number % BEATS_A_BAR == 0);
        onto.vline(x, rect.y_range(), line(1.0, if begins_a_bar { SLATE } else { DUSK }));
        if begins_a_bar {
            onto.text(pos2(x + 2.0, rect.min.y), Align2::LEFT_TOP, number, FontId::proportional(9.0), shade(MIST));
        }
    }
    onto.vline(across(beat.now), rect.y_range(), line(2.0, GOLD));
    workspace.mark("beats", &response.on_hover_text("The 16 beats that every device repeats in. Drag to scrub them"));

    let [lag, period] = ["lag", "beats"].map(|name| dials.iter().find(|dial| dial.name == name));
    let (start, length, y) =
        (lag.map_or(0, |lag| lag.value), period.map_or(0, |period| period.value), rect.max.y - 5.0);
    for wrap in [0, Tempo::CYCLE as i32] {
        let [from, to] = [start, start + length].map(|beats| across(((beats - wrap) as f32).clamp(0.0, CYCLE)));
        onto.hline(from..=to, y, line(3.0, TEAL));
    }
    let end = (start + length - 1).rem_euclid(Tempo::CYCLE as i32) + 1;
    let mut turned = None;
    for (dial, at, tip) in
        [(period, end, "Drag to change its period"), (lag, start, "Drag to make it run earlier or later")]
    {
        let Some(dial) = dial else { continue };
        let aside = if Some(dial) == period && end == start { ASIDE } else { 0.0 };
        let middle = pos2(across(at as f32) - aside, y);
        let response =
            ui.interact(Rect::from_center_size(middle, vec2(12.0, 12.0)), ui.id().with(dial.name), Sense::DRAG);
        onto.circle(middle, 4.5, shade(if Some(dial) == lag { ORANGE } else { WHITE }), line(1.0, INK));
        if let Some(beats) = response.interact_pointer_pos().map(|mouse| beats_at(mouse.x + aside).round() as i32) {
            let value = if Some(dial) == lag { beats } else { (beats - start - 1).rem_euclid(Tempo::CYCLE as i32) + 1 };
            turned =
                Some((dial.name, value.clamp(*dial.range.start(), *dial.range.end()))).filter(|it| it.1 != dial.value);
        }
        workspace.mark(&format!("{} handle", dial.name), &response.on_hover_text(tip));
    }
    turned
}
