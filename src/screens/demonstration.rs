//! While a ghost shows the way: what is going on, and how to stop it.

use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::ICE;

use super::show;
use crate::adaptation::LeftInDanger;
use crate::bindings::{Action, Device};
use crate::dungeon;
use crate::input::Controls;
use crate::session::Outcome;
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::{Align, Layer, Painter};

/// Pixels: under the caption's panel, of that panel's height, and round its words.
const MARGIN: i32 = 2;
const HEIGHT: i32 = 15;
const PADDING: IVec2 = IVec2::new(6, 4);

pub fn plugin(app: &mut App) {
    show(app, Screen::Demonstration, caption);
}

fn caption(
    mut outcomes: MessageReader<Outcome>,
    (controls, settings, above): (Res<Controls>, Res<Settings>, Option<Res<dungeon::Play>>),
    (mut painter, left_in_danger): (ResMut<Painter>, Res<LeftInDanger>),
    (shown, mut screen): (Res<State<Screen>>, ResMut<NextState<Screen>>),
) {
    let how = match controls.device {
        Device::Touch => "Tap".to_owned(),
        device => format!("Press {}", settings.bindings.name(Action::Jump, device)),
    };
    let words = format!("Watch the ghost. {how} to try it yourself");
    let foot = above.map_or(IVec2::new(painter.size.x / 2, painter.size.y), |play| play.foot_of_view(&painter));
    let (middle, top) = (foot.x, foot.y - MARGIN - HEIGHT);
    let width = font::width(&words) + 2 * PADDING.x;
    painter.on(Layer::Hud).panel(middle - width / 2, top, width, HEIGHT);
    painter.text(&words, middle, top + PADDING.y, Align::Centre, ICE);
    let is_over = outcomes.read().filter(|&&outcome| outcome == Outcome::Stalled).count() > 0 && !shown.is_changed();
    let stops = [Action::Jump, Action::Confirm, Action::Back, Action::Ghost];
    let is_stopped = is_over || controls.clicked || stops.into_iter().any(|action| controls.pressed(action));
    if controls.pressed(Action::Pause) || (is_stopped && left_in_danger.0) {
        screen.set(Screen::Paused);
    } else if is_stopped {
        screen.set(Screen::Playing);
    }
}
