//! The scenes of the story, a page at a time.

mod credits;
mod script;

use bevy::prelude::*;
pub use script::INSTRUMENTS;
use upbeat_campaign::{Campaign, Place, Stop};
use upbeat_pixels::palette::*;
use upbeat_pixels::{Rgba, font};

use self::script::{Hush, Page, SCENES};
use super::show;
use crate::bindings::Action;
use crate::states::Screen;
use crate::store::{Journey, Profile, Settings};
use crate::theme::{Align, Layer, Painter, Ui};

const LETTERS_A_SECOND: f32 = 55.0;
const TEXT_WIDTH: i32 = 300;
/// In the town's picture: the first instrument's feet, the pixels to the next, and the feet of Pip and of the Hush.
const STAGE: Vec2 = Vec2::new(60.0, 76.0);
const PITCH: f32 = 24.0;
const PIP: Vec2 = Vec2::new(120.0, 95.0);
const HUSH: Vec2 = Vec2::new(212.0, 96.0);
/// The band hops to these beats a second.
const BEAT: f32 = 2.0;

/// The page that is open, and for how many seconds it has been.
#[derive(Resource, Default)]
struct Reading {
    page: usize,
    seconds: f32,
}

pub fn plugin(app: &mut App) {
    for screen in [Screen::Story, Screen::Ending] {
        app.add_systems(OnEnter(screen), |mut commands: Commands| commands.insert_resource(Reading::default()));
        show(app, screen, tell);
    }
}

/// The screen for the next scene, if the journey has come to it.
pub fn due(journey: &Journey) -> Option<Screen> {
    let last_world = Campaign::WORLDS - 1;
    let fortresses = journey.furthest_world().min(Campaign::WORLDS) as usize;
    let reached = 1 + fortresses + usize::from(journey.is_reached(Stop::new(last_world, Place::Fortress)));
    let is_last = journey.scenes_told == SCENES.len() - 1;
    (journey.scenes_told < reached).then_some(if is_last { Screen::Ending } else { Screen::Story })
}

fn tell(
    mut ui: Ui,
    mut reading: ResMut<Reading>,
    (mut profile, settings): (ResMut<Profile>, Res<Settings>),
    mut screen: ResMut<NextState<Screen>>,
) {
    let Some(journey) = &mut profile.journey else { return screen.set(Screen::Title) };
    let Some(scene) = SCENES.get(journey.scenes_told) else { return screen.set(Screen::Journey) };
    let (mut goes_on, mut skips) =
        (ui.controls.pressed(Action::Confirm) || ui.controls.clicked, ui.controls.pressed(Action::Back));
    if ui.is_touched() {
        ui.begin(0, 0);
        goes_on |= ui.button("Go on");
        skips |= ui.button("Skip") | ui.end();
    }
    let [next, skip] = [Action::Confirm, Action::Back].map(|action| settings.bindings.name(action, ui.controls.device));
    reading.seconds += ui.time.delta_secs();
    ui.dim(1.0);
    let is_over = match scene.get(reading.page) {
        Some(page) => {
            turn(&mut ui, page, &mut reading, goes_on);
            remind(&mut ui, &format!("{next} to go on   ·   {skip} to skip"), SLATE);
            false
        }
        None if journey.scenes_told + 1 == SCENES.len() => {
            credits::roll(&mut ui, journey, &mut reading.seconds, (&next, goes_on))
        }
        None => true,
    };
    if is_over || skips {
        journey.scenes_told += 1;
        screen.set(Screen::Journey);
    }
}

/// Names the keys at the foot of the view. A touch screen has rows instead.
fn remind(ui: &mut Ui, keys: &str, fill: Rgba) {
    if !ui.is_touched() {
        let foot = ui.painter.size.y - 16;
        ui.line(keys, foot, fill);
    }
}

/// Shows a page. A press shows all of its words at once, and the next turns it.
fn turn(ui: &mut Ui, page: &Page, reading: &mut Reading, is_pressed: bool) {
    let (top, middle) = (ui.centred(170), ui.painter.size.x / 2);
    let seconds = ui.time.elapsed_secs();
    paint_town(&mut ui.painter, page, top, seconds);
    let mut letters = (reading.seconds * LETTERS_A_SECOND) as usize;
    let is_handed_over = ui.hands_over(page.words);
    let is_read = letters >= page.words.len() || is_handed_over;
    for (row, line) in (0..).zip(font::wrap(page.words, TEXT_WIDTH)).filter(|_| !is_handed_over) {
        let shown: String = line.chars().take(letters).collect();
        ui.painter.text(&shown, middle - font::width(&line) / 2, top + 112 + 13 * row, Align::Left, WHITE);
        letters = letters.saturating_sub(line.len());
    }
    if is_pressed && is_read {
        *reading = Reading { page: reading.page + 1, seconds: 0.0 };
        ui.focus.cue = Some("story.page");
    } else if is_pressed {
        reading.seconds += page.words.len() as f32 / LETTERS_A_SECOND;
    }
}

fn paint_town(painter: &mut Painter, page: &Page, top: i32, seconds: f32) {
    let size = painter.measure("story.town");
    let corner = IVec2::new((painter.size.x - size.x) / 2, top);
    let hop = |lag: f32| Vec2::Y * ((seconds * BEAT + lag) * std::f32::consts::PI).sin().abs();
    painter.on(Layer::Menu).frame(corner.x - 2, corner.y - 2, size.x + 4, size.y + 4, DUSK);
    painter.picture("story.town", page.is_lit.into(), corner);
    let corner = corner.as_vec2();
    for number in 0..page.band {
        let feet = corner + STAGE + Vec2::X * PITCH * number as f32 - 3.0 * hop(number as f32 / 2.0);
        painter.sprite("story.instrument", number, feet);
    }
    painter.sprite(
        if page.is_lit { "hero.small.win" } else { "hero.small.idle" },
        (seconds * BEAT) as u32,
        corner + PIP,
    );
    if let Some(hush) = page.hush {
        let lift = if hush == Hush::Flying { Vec2::Y * 36.0 + 5.0 * hop(0.0) } else { Vec2::ZERO };
        painter.sprite("story.hush", hush as u32, corner + HUSH - lift);
    }
}
