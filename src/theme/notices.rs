//! Short messages that come and go by themselves, one at a time.

use std::collections::VecDeque;

use bevy::prelude::*;
use upbeat_pixels::font;
use upbeat_pixels::palette::WHITE;

use super::{Align, Layer, Painter, TouchMenu};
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

/// Messages beyond these are not queued.
const MOST_WAITING: usize = 8;

#[derive(Resource, Default)]
pub struct Notices {
    waiting: VecDeque<(String, Subject)>,
    shown_for: f32,
    /// The screen that the message was last shown on, and which of the places there it had.
    place: Option<(Screen, usize)>,
    /// Pixels at the right of the screen that this frame's message must leave clear.
    pub margin: i32,
    /// The parts of the view that this frame's message hides only if it must, such as the hero's.
    pub keep_clear: Vec<IRect>,
    /// Each is asked once a frame, until it gives a message.
    awaited: Vec<Box<dyn FnMut() -> Option<String> + Send + Sync>>,
}

/// What a message is about, where it must end with that.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    General,
    Play,
    File,
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Notices>()
        .add_systems(Update, show.after(Frame::Screen).before(Frame::Present))
        .add_systems(OnExit(Screen::Playing), leave_play);
}

impl Notices {
    /// Shows a message at once, in place of any others.
    pub fn replace(&mut self, message: impl ToString) {
        self.waiting.clear();
        self.put_first(message.to_string(), Subject::General);
    }

    /// The same for a message about the play under way, which no menu shows.
    pub fn tell(&mut self, message: impl ToString) {
        self.waiting.clear();
        self.put_first(message.to_string(), Subject::Play);
    }

    /// Shows at once what there is to say of the file or level just opened, and drops what was said of the one before.
    pub fn about_file(&mut self, messages: impl IntoIterator<Item = String, IntoIter: DoubleEndedIterator>) {
        self.drop_those_about(Subject::File);
        messages.into_iter().rev().for_each(|message| self.put_first(message, Subject::File));
    }

    /// The same for one that could not be opened, which is also said on the terminal.
    pub fn bad_file(&mut self, error: impl ToString) {
        crate::terminal::complain(error.to_string());
        self.about_file([error.to_string()]);
    }

    fn put_first(&mut self, message: String, subject: Subject) {
        self.waiting.push_front((message, subject));
        (self.shown_for, self.place) = (0.0, None);
    }

    fn drop_those_about(&mut self, subject: Subject) {
        if self.waiting.front().is_some_and(|shown| shown.1 == subject) {
            self.move_on();
        }
        self.waiting.retain(|waiting| waiting.1 != subject);
    }

    pub fn is_silent(&self) -> bool {
        self.waiting.is_empty()
    }

    /// The part of the view that other words should leave to the message that is showing.
    pub fn band(&self, painter: &Painter) -> Option<IRect> {
        let (message, _) = self.waiting.front()?;
        let lines = font::wrap(message, painter.size.x - self.margin - SIDES).len() as i32;
        Some(IRect::new(0, 0, painter.size.x, UNDER_HUD + lines * LINE + PADDING))
    }

    fn move_on(&mut self) {
        (self.shown_for, self.place) = (0.0, None);
        self.waiting.pop_front();
    }

    /// Asks each frame, until there is an answer, and shows that unless it is empty.
    pub fn await_with(&mut self, ask: impl FnMut() -> Option<String> + Send + Sync + 'static) {
        self.awaited.push(Box::new(ask));
    }

    /// Queues a message, and also says it on the terminal, where it outlasts the window.
    pub fn warn(&mut self, message: impl ToString) {
        let waiting = (message.to_string(), Subject::General);
        crate::terminal::complain(&waiting.0);
        if !self.waiting.contains(&waiting) && self.waiting.len() < MOST_WAITING {
            self.waiting.push_back(waiting);
        }
    }
}

fn leave_play(mut notices: ResMut<Notices>) {
    notices.drop_those_about(Subject::Play);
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
    let mut words = Vec::new();
    notices.awaited.retain_mut(|ask| ask().map(|word| words.push(word)).is_none());
    words.into_iter().filter(|word| !word.is_empty()).for_each(|word| notices.replace(word));
    let (room, screen) = (painter.size.x - std::mem::take(&mut notices.margin), *screen.get());
    let keep_clear = std::mem::take(&mut notices.keep_clear);
    // A question or a ghost has the screen to itself, and messages wait.
    let is_asking = matches!(screen, Screen::Offer | Screen::Question | Screen::Demonstration);
    let Some((message, _)) = notices.waiting.front().filter(|_| !is_asking).cloned() else { return };
    if touch.has_the_words() {
        touch.notice.clone_from(&message);
    } else {
        let last_place = notices.place.filter(|last| last.0 == screen).map(|last| last.1);
        notices.place = Some((screen, paint(&mut painter, &message, (screen, room, &keep_clear), last_place)));
    }
    let reading_time = 2.0 + message.len() as f32 / 25.0;
    notices.shown_for += time.delta_secs().min(0.1);
    if notices.shown_for > reading_time {
        notices.move_on();
    }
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
