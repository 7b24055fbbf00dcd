//! Short messages that come and go by themselves, one at a time.

use std::collections::VecDeque;

use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::WHITE;

use super::{Align, Layer, Painter};
use crate::background::Job;
use crate::states::{Frame, Screen};

#[derive(Resource, Default)]
pub struct Notices {
    waiting: VecDeque<String>,
    shown_for: f32,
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
        (self.shown_for, self.is_about_play) = (0.0, false);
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
    // It hangs under a HUD that runs along the top, and otherwise keeps to the top edge.
    let top = if *screen.get() == Screen::Playing && room == painter.size.x { 24 } else { 2 };
    painter.cover(IRect::new(middle - width / 2, top, middle + width / 2, top + lines.len() as i32 * 11 + 5));
    painter.on(Layer::Top).panel(middle - width / 2, top, width, lines.len() as i32 * 11 + 5);
    for (index, line) in (0..).zip(&lines) {
        painter.text(line, middle, top + 4 + 11 * index, Align::Centre, WHITE);
    }
    let reading_time = 2.0 + message.len() as f32 / 25.0;
    notices.shown_for += time.delta_secs().min(0.1);
    if notices.shown_for > reading_time {
        notices.move_on();
    }
}
