//! Short messages that come and go by themselves, one at a time.

use std::collections::VecDeque;

use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::WHITE;

use super::{Align, Layer, Painter};
use crate::background::Job;
use crate::states::{Frame, Screen};

/// Pixels kept clear at the view's edges, under a screen's heading, under a HUD that runs along the top, and under the
/// level's name and a room's top door where the HUD is at the side.
const EDGE: i32 = 2;
const UNDER_HEADING: i32 = 24;
const UNDER_HUD: i32 = 35;
const UNDER_DOOR: i32 = 30;
/// Pixels from one line to the next.
const LINE: i32 = 11;
/// To hide a heading is as bad as to hide this many lines.
const HEADING_WORTH: usize = 10;

#[derive(Resource, Default)]
pub struct Notices {
    waiting: VecDeque<String>,
    shown_for: f32,
    /// The screen that the message was last shown on, and which of the places there it had.
    place: Option<(Screen, usize)>,
    /// Whether the message that is showing is about the play under way, and ends with it.
    is_about_play: bool,
    /// Pixels at the right of the screen that this frame's message must leave clear.
    pub margin: i32,
    /// Work whose result, good or bad, is a message.
    awaited: Vec<Job<String>>,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Notices>()
        .add_systems(Update, show.after(Frame::Screen).before(Frame::Present))
        .add_systems(OnExit(Screen::Playing), leave_play);
}

impl Notices {
    /// Shows a message at once, in place of any others.
    pub fn replace(&mut self, message: impl ToString) {
        (self.waiting, self.shown_for, self.is_about_play) = ([message.to_string()].into(), 0.0, false);
        self.place = None;
    }

    /// The same for a message about the play under way, which no menu shows.
    pub fn tell(&mut self, message: impl ToString) {
        self.replace(message);
        self.is_about_play = true;
    }

    pub fn is_silent(&self) -> bool {
        self.waiting.is_empty()
    }

    /// The part of the view that other words should leave to the message that is showing.
    pub fn band(&self, painter: &Painter) -> Option<IRect> {
        /// Pixels that two lines take under the HUD.
        const HEIGHT: i32 = 52;
        (!self.is_silent()).then(|| IRect::new(0, 0, painter.size.x, HEIGHT))
    }

    fn move_on(&mut self) {
        (self.shown_for, self.is_about_play, self.place) = (0.0, false, None);
        self.waiting.pop_front();
    }

    /// Shows what some work says when it ends.
    pub fn await_word(&mut self, job: Job<String>) {
        self.awaited.push(job);
    }

    /// Also says it on the terminal, where it outlasts the window.
    pub fn warn(&mut self, message: impl ToString) {
        crate::terminal::complain(message.to_string());
        self.post(message);
    }

    pub fn post(&mut self, message: impl ToString) {
        let message = message.to_string();
        if !self.waiting.contains(&message) && self.waiting.len() < 8 {
            self.waiting.push_back(message);
        }
    }
}

fn leave_play(mut notices: ResMut<Notices>) {
    if notices.is_about_play {
        notices.move_on();
    }
}

/// How much text a message would hide there.
fn harm(painter: &Painter, area: IRect) -> usize {
    let hidden = painter.text_places().filter(|place| !place.intersect(area).is_empty());
    hidden.map(|place| if place.height() > font::HEIGHT { HEADING_WORTH } else { 1 }).sum()
}

fn show(mut notices: ResMut<Notices>, mut painter: ResMut<Painter>, time: Res<Time<Real>>, screen: Res<State<Screen>>) {
    let mut words = Vec::new();
    notices.awaited.retain_mut(|job| job.take().map(|(Ok(word) | Err(word))| words.push(word)).is_none());
    for word in words {
        notices.replace(word);
    }
    let room = painter.size.x - std::mem::take(&mut notices.margin);
    // A question has the screen to itself; messages wait for the answer.
    let Some(message) = notices.waiting.front().filter(|_| *screen.get() != Screen::Offer) else { return };
    let lines = font::wrap(message, room - 24);
    let (middle, width) = (room / 2, lines.iter().map(|line| font::width(line)).max().unwrap_or(0) + 12);
    let (height, screen) = (lines.len() as i32 * LINE + 5, *screen.get());
    let foot = painter.size.y - EDGE - height;
    let tops: &[i32] = match screen {
        Screen::Playing if room == painter.size.x => &[UNDER_HUD],
        Screen::Playing => &[UNDER_DOOR, foot],
        _ => &[EDGE, foot, UNDER_HEADING],
    };
    let area = |top: i32| IRect::new(middle - width / 2, top, middle + width / 2, top + height);
    let harms: Vec<_> = tops.iter().map(|&top| harm(&painter, area(top))).collect();
    let best = (0..tops.len()).min_by_key(|&place| harms[place]).unwrap_or(0);
    // So that it can be read, it moves only to a place where it hides nothing.
    let may_stay = |&place: &usize| harms.get(place).is_some_and(|&harm| harm == 0 || harms[best] > 0);
    let place = notices.place.filter(|last| last.0 == screen).map(|last| last.1).filter(may_stay).unwrap_or(best);
    let top = tops[place];
    painter.cover(area(top));
    painter.on(Layer::Top).panel(middle - width / 2, top, width, height);
    for (index, line) in (0..).zip(&lines) {
        painter.text(line, middle, top + 4 + LINE * index, Align::Centre, WHITE);
    }
    let reading_time = 2.0 + message.len() as f32 / 25.0;
    notices.place = Some((screen, place));
    notices.shown_for += time.delta_secs().min(0.1);
    if notices.shown_for > reading_time {
        notices.move_on();
    }
}
