//! Shows the current notice where it hides least.

use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::WHITE;

use super::{Align, Layer, Painter, TouchMenu};
use crate::notices::Notices;
use crate::states::{Frame, Screen};

/// Pixels kept clear at the view's edges, under a screen's heading, under a HUD that runs along the top, and under the
/// level's name and a room's top door where the HUD is at the side.
const EDGE: i32 = 2;
const UNDER_HEADING: i32 = 24;
const UNDER_HUD: i32 = 35;
const UNDER_DOOR: i32 = 30;
/// Pixels from one line to the next.
const LINE: i32 = 11;
/// Pixels that are no part of the words: across the view, and down the panel.
const SIDES: i32 = 24;
const PADDING: i32 = 5;
/// To hide a heading, or the hero, is as bad as to hide this many lines.
const HEADING_WORTH: usize = 10;

pub fn plugin(app: &mut App) {
    app.add_systems(Update, show.after(Frame::Screen).before(Frame::Present));
}

impl Notices {
    /// The part of the view that other words should leave to the message that is showing.
    pub fn band(&self, painter: &Painter) -> Option<IRect> {
        let message = self.current()?;
        let lines = font::wrap(message, painter.size.x - self.margin - SIDES).len() as i32;
        Some(IRect::new(0, 0, painter.size.x, UNDER_HUD + lines * LINE + PADDING))
    }
}

/// How much text a message would hide there.
fn harm(painter: &Painter, keep_clear: &[IRect], area: IRect) -> usize {
    let hidden =
        painter.text_places().chain(keep_clear.iter().copied()).filter(|place| !place.intersect(area).is_empty());
    hidden.map(|place| if place.height() > font::HEIGHT { HEADING_WORTH } else { 1 }).sum()
}

fn show(
    mut notices: ResMut<Notices>,
    (mut painter, mut touch): (ResMut<Painter>, ResMut<TouchMenu>),
    (time, screen): (Res<Time<Real>>, Res<State<Screen>>),
) {
    notices.take_answers();
    let (room, screen) = (painter.size.x - std::mem::take(&mut notices.margin), *screen.get());
    let keep_clear = std::mem::take(&mut notices.keep_clear);
    // A question or a ghost has the screen to itself, and messages wait.
    let is_asking = matches!(screen, Screen::Offer | Screen::Question | Screen::Demonstration);
    let Some(message) = notices.current().filter(|_| !is_asking).map(str::to_owned) else { return };
    if touch.has_the_words() {
        touch.notice.clone_from(&message);
    } else {
        let last_place = notices.place.filter(|last| last.0 == screen).map(|last| last.1);
        notices.place = Some((screen, paint(&mut painter, &message, (screen, room, &keep_clear), last_place)));
    }
    notices.count_as_shown(time.delta_secs().min(0.1));
}

/// `room` is the width that it may take. Returns which of the screen's places it has.
fn paint(
    painter: &mut Painter,
    message: &str,
    (screen, room, keep_clear): (Screen, i32, &[IRect]),
    last_place: Option<usize>,
) -> usize {
    let lines = font::wrap(message, room - SIDES);
    let (middle, width) = (room / 2, lines.iter().map(|line| font::width(line)).max().unwrap_or(0) + 12);
    let height = lines.len() as i32 * LINE + PADDING;
    let foot = painter.size.y - EDGE - height;
    let tops: &[i32] = match screen {
        Screen::Playing if room == painter.size.x => &[UNDER_HUD],
        Screen::Playing => &[UNDER_DOOR, EDGE, foot],
        _ => &[EDGE, foot, UNDER_HEADING],
    };
    let area = |top: i32| IRect::new(middle - width / 2, top, middle + width / 2, top + height);
    let harms: Vec<_> = tops.iter().map(|&top| harm(painter, keep_clear, area(top))).collect();
    let best = (0..tops.len()).min_by_key(|&place| harms[place]).unwrap_or(0);
    // So that it can be read, it moves only to a place where it hides nothing.
    let may_stay = |&place: &usize| harms.get(place).is_some_and(|&harm| harm == 0 || harms[best] > 0);
    let place = last_place.filter(may_stay).unwrap_or(best);
    let top = tops[place];
    painter.cover(area(top));
    painter.on(Layer::Top).panel(middle - width / 2, top, width, height);
    for (index, line) in (0..).zip(&lines) {
        painter.text(line, middle, top + 4 + LINE * index, Align::Centre, WHITE);
    }
    place
}
