//! Menu rows that several screens have.

use bevy::clipboard::Clipboard;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use upbeat_evolve::Difficulty;
use upbeat_levels::Mode;

use crate::background::Job;
use crate::session::Session;
use crate::store::{Profile, Store};
use crate::theme::{Notices, Ui};

/// What it takes to share a level, or keep it.
#[derive(SystemParam)]
pub struct Sharing<'w> {
    store: Res<'w, Store>,
    clipboard: Option<ResMut<'w, Clipboard>>,
    notices: ResMut<'w, Notices>,
}

/// M for these modes, in whole steps, with the name of its stop. Choosing the row locks or frees it.
pub fn difficulty(ui: &mut Ui, profile: &mut Profile, modes: &[Mode]) {
    let (first, last) = (profile.m(modes[0]), profile.m(modes[modes.len() - 1]));
    let value = match first.stop() {
        _ if first != last => format!("M {first} and {last}"),
        Some(stop) => format!("{stop}, M {first}"),
        None => format!("M {first}"),
    };
    let row = ui.choice(if profile.locked { "Difficulty, locked" } else { "Difficulty" }, &value);
    ui.hint(match (profile.locked, first == last) {
        (true, _) => "M stays where you put it. Choose this to let it follow your play",
        (false, true) => "M follows your play, a little each level. Choose this to lock it",
        (false, false) => "Platformer and dungeon, from how you play. Choose this to lock them",
    });
    profile.locked ^= row.pressed;
    let whole = if row.step > 0 { first.get().floor() + 1.0 } else { first.get().ceil() - 1.0 };
    modes.iter().filter(|_| row.step != 0).for_each(|&mode| profile.choose(mode, Difficulty::nearest(whole)));
}

/// Steps through a list of values, round and round. Choosing the row steps too.
pub fn one_of<T: Copy + PartialEq>(ui: &mut Ui, label: &str, value: &mut T, options: &[(T, &str)]) {
    let index = options.iter().position(|option| option.0 == *value).unwrap_or(0);
    let row = ui.choice(label, options[index].1);
    *value = options[(index as i32 + row.step + i32::from(row.pressed)).rem_euclid(options.len() as i32) as usize].0;
}

impl Sharing<'_> {
    /// The level's code, to copy, and a row to keep the level.
    pub fn rows(&mut self, ui: &mut Ui, session: &Session) {
        if let Some(code) = session.document.code() {
            if ui.row("Copy code", &code, false).pressed {
                let copied = self.clipboard.as_mut().is_some_and(|clipboard| clipboard.set_text(code.as_str()).is_ok());
                self.notices.replace(if copied {
                    "Code copied."
                } else {
                    "There is no clipboard here; write the code down."
                });
            }
            ui.hint("With this code anyone can play the level, as it was made");
        }
        if ui.button("Keep this level") {
            let (store, document) = (self.store.clone(), session.document.clone());
            self.notices.await_word(Job::start(move |_| {
                store.keep(&document).map(|name| format!("Kept as \"{name}\".")).map_err(|error| error.to_string())
            }));
        }
    }
}

/// Minutes and seconds.
pub fn clock(ticks: u32) -> String {
    format!("{}:{:02}", ticks / 3600, ticks / 60 % 60)
}
