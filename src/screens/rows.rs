//! Menu rows and phrases that several screens have.

use std::ops::Range;

use bevy::clipboard::Clipboard;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use upbeat_campaign::Day;
use upbeat_evolve::Difficulty;
use upbeat_levels::{Document, Mode};

use super::question::Question;
use crate::ghosts::{Rival, Rivals};
use crate::notices::Notices;
use crate::page::{Page, address_of};
use crate::progress::Calendar;
use crate::session::clock;
use crate::store::Profile;
use crate::theme::Ui;

/// The usual width of a menu.
pub const WIDTH: i32 = 270;
/// In place of any hint that says that something is saved.
pub const NOT_SAVING: &str = "Saving has failed, so this is lost when the game is closed";
/// Pixels from the top of a heading to a menu just under it, and those that a menu's edges and its hint take.
pub const UNDER_HEADING: i32 = 24;
const ROUND_THE_ROWS: i32 = 26;

/// The height of a heading and a menu of so many rows.
pub fn list_height(rows: usize) -> i32 {
    UNDER_HEADING + Ui::ROW * rows as i32 + ROUND_THE_ROWS
}

/// Which part of a long list is shown.
#[derive(Default)]
pub struct Pages {
    page: usize,
    count: usize,
}

impl Pages {
    /// The places in the list of those that are.
    pub fn shown(&mut self, length: usize, per_page: usize) -> Range<usize> {
        self.count = length.div_ceil(per_page);
        self.page = self.page.min(self.count.saturating_sub(1));
        self.page * per_page..length.min((self.page + 1) * per_page)
    }

    /// The row that turns the page, if there is more than one.
    pub fn row(&mut self, ui: &mut Ui) {
        if self.count > 1 {
            let row = ui.choice("Page", &format!("{} of {}", self.page + 1, self.count));
            self.page = (self.page as i32 + row.step + i32::from(row.pressed)).rem_euclid(self.count as i32) as usize;
        }
    }
}

/// What it takes to copy some text, and say so.
#[derive(SystemParam)]
pub struct Copying<'w> {
    clipboard: Option<ResMut<'w, Clipboard>>,
    pub page: Option<Res<'w, Page>>,
    pub notices: ResMut<'w, Notices>,
    pub calendar: Res<'w, Calendar>,
}

impl Copying<'_> {
    pub fn copy(&mut self, text: &str) {
        let one_line = text.replace('\n', "  ");
        self.copy_and_say(text, move |is_copied| {
            format!("{}: {one_line}", if is_copied { "Copied" } else { "It could not be copied, so write it down" })
        });
    }

    /// Copies a link that carries a level, which is too long to show.
    pub fn copy_link(&mut self, document: &Document) {
        let link = match document.link() {
            Ok(link) => link,
            Err(cause) => return self.notices.replace(format!("It has no link: {cause}.")),
        };
        let is_long = link.is_long();
        self.copy_and_say(&address_of(&link, self.page.as_deref()), move |is_copied| match is_copied {
            true if is_long => "Copied the link. It is long: if a chat splits it, paste each part in turn.".to_owned(),
            true => "Copied the link. It holds the whole level.".to_owned(),
            false => "The link could not be copied, so share the level as a file.".to_owned(),
        });
    }

    fn copy_and_say(&mut self, text: &str, words: impl Fn(bool) -> String + Send + Sync + 'static) {
        match self.page.as_deref().cloned() {
            Some(page) => {
                page.copy(text);
                self.notices.await_with(move || page.take_copy_outcome().map(&words));
            }
            None => {
                let is_copied = self.clipboard.as_mut().is_some_and(|clipboard| clipboard.set_text(text).is_ok());
                self.notices.replace(words(is_copied));
            }
        }
    }

    /// From a browser: the link to a day's level, for as long as that is today's.
    pub fn daily_link(&self, day: Day, mode: Mode) -> Option<String> {
        let query = if mode == Mode::Dungeon { "?daily=dungeon" } else { "?daily" };
        self.page.as_ref().filter(|_| day == self.calendar.today()).map(|page| page.link(query))
    }

    /// Copies a day's result, with any link to that mode's level.
    pub fn copy_daily(&mut self, result: &str, day: Day, mode: Mode) {
        let link = self.daily_link(day, mode).map(|link| format!("\n{link}"));
        self.copy(&format!("{result}{}", link.unwrap_or_default()));
    }
}

/// The name of the stop that is nearest to an M.
fn nearest_stop(m: Difficulty) -> &'static str {
    let stops = (1..=12).map(f64::from).filter_map(|whole| Some((whole, Difficulty::nearest(whole).stop()?)));
    stops.min_by(|a, b| (a.0 - m.get()).abs().total_cmp(&(b.0 - m.get()).abs())).map_or("", |stop| stop.1)
}

/// A difficulty as a player reads it: the name, with M as a detail.
pub fn in_words(m: Difficulty) -> String {
    format!("{} (M {m})", nearest_stop(m))
}

pub fn deaths(count: usize) -> String {
    counted(count, "death")
}

/// Such as "no deaths", "1 death" or "2 deaths".
pub fn counted(count: usize, thing: &str) -> String {
    match count {
        0 => format!("no {thing}s"),
        1 => format!("1 {thing}"),
        _ => format!("{count} {thing}s"),
    }
}

/// The difficulty of these modes, in whole steps. Choosing the row locks or frees it.
pub fn difficulty(ui: &mut Ui, profile: &mut Profile, modes: &[Mode]) {
    let (first, last) = (profile.m(modes[0]), profile.m(modes[modes.len() - 1]));
    let row = ui.choice(if profile.locked { "Difficulty, locked" } else { "Difficulty" }, &in_words(first));
    ui.hint(&match (profile.locked, first == last) {
        (true, true) => "It stays where you put it. Choose this to let it follow your play".to_owned(),
        (false, true) => "It rises after easy wins, and dips after hard ones. Choose to lock it".to_owned(),
        (true, false) => format!("Dungeons are at {}. Choose this to unlock both", in_words(last)),
        (false, false) => format!("Dungeons are at {}. Choose this to lock both", in_words(last)),
    });
    profile.locked ^= row.pressed;
    let whole = if row.step > 0 { first.get().floor() + 1.0 } else { first.get().ceil() - 1.0 };
    modes.iter().filter(|_| row.step != 0).for_each(|&mode| profile.choose(mode, Difficulty::nearest(whole)));
}

/// A row that begins a run, and picks the ghost to race in it. Says whether it was chosen.
pub fn against(ui: &mut Ui, label: &str, rivals: &mut Rivals) -> bool {
    let row = ui.choice(
        label,
        match rivals.chosen() {
            Rival::Nobody => "with no ghost",
            Rival::Best => "race your best",
            Rival::Solver => "race the solver",
            Rival::Guest => "race the saved run",
        },
    );
    ui.hint(&rivals.time().map_or("Left and right pick a ghost to race".to_owned(), |ticks| {
        let who = if rivals.chosen() == Rival::Solver { "The game's own winning run" } else { "This ghost" };
        format!("{who} takes {}", clock::exact(ticks))
    }));
    rivals.step(row.step);
    row.pressed
}

/// Steps through a list of values, round and round. Choosing the row steps too.
pub fn one_of<T: Copy + PartialEq>(ui: &mut Ui, label: &str, value: &mut T, options: &[(T, &str)]) {
    let index = options.iter().position(|option| option.0 == *value).unwrap_or(0);
    let row = ui.choice(label, options[index].1);
    *value = options[(index as i32 + row.step + i32::from(row.pressed)).rem_euclid(options.len() as i32) as usize].0;
}

/// A row that leads to the editor, which has no layout for fingers. So a touch screen asks first.
pub fn editor(ui: &mut Ui, label: &str, commands: &mut Commands, open: fn(&mut World)) {
    match (ui.button(label), ui.is_touched()) {
        (true, true) => {
            let words =
                "It is made for a mouse or a tablet, and is cramped on a phone. To come back, choose File, Leave.";
            let heading = "Open the editor?".to_owned();
            Question { heading, words: words.to_owned(), keep: "Stay here", proceed: "Open it" }.ask(commands, open);
        }
        (true, false) => commands.queue(open),
        (false, _) => {}
    }
}
