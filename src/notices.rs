//! Short messages that come and go by themselves, one at a time. `theme/notices.rs` shows them.

use std::collections::VecDeque;

use bevy::prelude::*;

use crate::states::Screen;

/// Messages beyond these are not queued.
const MOST_WAITING: usize = 8;
/// A message stays for so many seconds, and for as long again as it takes to read.
const GLANCE: f32 = 2.0;
const LETTERS_A_SECOND: f32 = 25.0;

#[derive(Resource, Default)]
pub struct Notices {
    waiting: VecDeque<(String, Subject)>,
    shown_for: f32,
    /// The screen that the message was last shown on, and which of the places there it had.
    pub place: Option<(Screen, usize)>,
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
    app.init_resource::<Notices>().add_systems(OnExit(Screen::Playing), leave_play);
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

    /// The message whose turn it is.
    pub fn current(&self) -> Option<&str> {
        self.waiting.front().map(|(message, _)| message.as_str())
    }

    /// Shows each answer that has come for [`Notices::await_with`].
    pub fn take_answers(&mut self) {
        let mut words = Vec::new();
        self.awaited.retain_mut(|ask| ask().map(|word| words.push(word)).is_none());
        words.into_iter().filter(|word| !word.is_empty()).for_each(|word| self.replace(word));
    }

    /// The current message has been on the screen for so many more seconds.
    pub fn count_as_shown(&mut self, seconds: f32) {
        self.shown_for += seconds;
        if self.current().is_some_and(|message| self.shown_for > GLANCE + message.len() as f32 / LETTERS_A_SECOND) {
            self.move_on();
        }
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
