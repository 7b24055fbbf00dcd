//! A win's figures as they count up, its medals as they land, and the confetti.

use std::ops::{Range, RangeInclusive};

use bevy::prelude::*;
use upbeat_evolve::{Dice, Groove};
use upbeat_levels::Mode;
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::*;

use crate::progress::Tally;
use crate::screens::awards;
use crate::session::{Session, clock};
use crate::store::Medal;
use crate::theme::{Align, Layer, Painter, Ui};

const WIDTH: i32 = 388;
const HEIGHT: i32 = 64;
const LINE: i32 = 11;
/// From the panel's left edge: the figures' values, and the first medal's middle. Then the pixels to the next medal.
const VALUES: i32 = 66;
const MEDALS: i32 = 197;
const PITCH: i32 = 54;
/// Seconds that the figures take to count up, between ticks of that, between medals, and that a medal takes to drop.
const COUNTING: f32 = 0.6;
const TICK: f32 = 0.07;
const MEDAL_GAP: f32 = 0.35;
const DROP: f32 = 0.15;
const CONFETTI: i32 = 90;
/// A piece begins so many pixels above the view, and falls so many a second.
const CONFETTI_LEAD: RangeInclusive<i32> = 0..=160;
const CONFETTI_SPEED: RangeInclusive<i32> = 55..=105;
const CONFETTI_COLOURS: [Rgba; 5] = [GOLD, PINK, MINT, SKY, ORANGE];

/// `seconds` is the span of this frame, counted from the win.
pub fn show(ui: &mut Ui, session: &Session, tally: &Tally, top: i32, seconds: Range<f32>) {
    let corner = IVec2::new((ui.painter.size.x - WIDTH) / 2, top);
    ui.painter.on(Layer::Panel).panel(corner.x, corner.y, WIDTH, HEIGHT);
    figures(ui.painter.on(Layer::Menu), session, tally, corner, (seconds.end / COUNTING).min(1.0));
    if seconds.end < COUNTING && (seconds.start / TICK).floor() < (seconds.end / TICK).floor() {
        ui.focus.cue = Some("result.tick");
    }
    let best = tally.run.with_earlier(tally.earlier);
    for (place, ((medal, is_won), (_, is_held))) in (0..).zip(tally.run.medals().zip(best.medals())) {
        let (lands, feet) = (COUNTING + MEDAL_GAP * place as f32, corner + IVec2::new(MEDALS + PITCH * place, 36));
        let painter = &mut *ui.painter;
        painter.sprite(medal.sprite(), 0, feet.as_vec2());
        if is_won {
            let fallen = ((seconds.end - lands) / DROP + 1.0).clamp(0.0, 1.0);
            painter.sprite(medal.sprite(), 1, feet.as_vec2() - Vec2::Y * 14.0 * (1.0 - fallen)).opacity(fallen);
            ui.focus.cue = seconds.contains(&lands).then_some("result.medal").or(ui.focus.cue);
        } else if is_held {
            // It was won in an earlier run.
            painter.sprite(medal.sprite(), 1, feet.as_vec2()).opacity(0.35);
        }
        let colour = if is_won && seconds.end >= lands { GOLD } else { MIST };
        ui.painter.text(caption(medal, session.document.mode()), feet.x, feet.y + 5, Align::Centre, colour);
    }
    let is_best = tally.earlier.is_some_and(|earlier| tally.run.is_better_than(&earlier));
    if is_best && seconds.contains(&(COUNTING + tally.run.medals().count() as f32 * MEDAL_GAP)) {
        ui.focus.cue = Some("result.best");
    }
}

const _: () = assert!(Groove::MEDAL == 12);

fn caption(medal: Medal, mode: Mode) -> &'static str {
    match medal {
        Medal::Notes if mode == Mode::Dungeon => "Secrets",
        Medal::Notes => "All notes",
        Medal::Time => "Beat par",
        Medal::Flawless => "No deaths",
        Medal::Groove => "12 on beat",
    }
}

/// `counted` runs from 0 to 1.
fn figures(painter: &mut Painter, session: &Session, tally: &Tally, corner: IVec2, counted: f32) {
    let (run, mode) = (&tally.run, session.document.mode());
    let so_far = |count: u32| (f64::from(count) * f64::from(counted)) as u32;
    let par = run.par.map_or(String::new(), |par| format!("  par {}", clock::rough(par)));
    let (loot, finds) = if mode == Mode::Dungeon { ("Gold", "Secrets") } else { ("Coins", "Notes") };
    let rows = [
        Some(("icon.clock", "Time", format!("{}{par}", clock::exact(so_far(run.ticks))))),
        (run.notes.1 > 0).then(|| (awards::find_icon(mode), finds, format!("{} of {}", run.notes.0, run.notes.1))),
        Some(("icon.coin", loot, format!("{} of {}", so_far(session.run.loot), session.run.all_loot))),
        Some(("icon.skull", "Deaths", run.deaths.to_string())),
        run.string.map(|string| ("icon.groove", "On beat", format!("{string} in a row"))),
    ];
    for (row, (icon, label, value)) in (0..).zip(rows.into_iter().flatten()) {
        let at = corner + IVec2::new(8, 6 + LINE * row);
        painter.picture(icon, (label == finds || icon == "icon.groove").into(), at);
        painter.text(label, at.x + 12, at.y, Align::Left, MIST);
        painter.text(&value, corner.x + VALUES, at.y, Align::Left, WHITE);
    }
    if run.is_aided {
        painter.picture("icon.feather", 0, corner + IVec2::new(WIDTH - 12, 4));
    }
}

/// It falls once, each piece at a speed of its own.
pub fn confetti(painter: &mut Painter, seconds: f32) {
    let (size, mut dice) = (painter.size, Dice::new(0, "confetti"));
    for piece in 0..CONFETTI {
        let (lead, speed) = (dice.range(CONFETTI_LEAD) as f32, dice.range(CONFETTI_SPEED) as f32);
        let x = piece * size.x / CONFETTI + (6.0 * (seconds * 3.0 + piece as f32).sin()) as i32;
        let y = (speed * seconds - lead).min(size.y as f32) as i32;
        let turn = (seconds * 8.0) as i32 + piece;
        let colour = CONFETTI_COLOURS[piece as usize % CONFETTI_COLOURS.len()];
        painter.on(Layer::Panel).rect(x, y, 2 + turn % 2, 3 - turn % 2, colour);
    }
    painter.on(Layer::Menu);
}
