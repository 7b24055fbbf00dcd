//! Tells the player what an easing did: at once, and again when they come back to the spot.

use bevy::prelude::*;
use upbeat_levels::Mode;

use super::Adaptation;
use crate::notices::Notices;
use crate::session::{Outcome, Session};

/// A player on the move reads no more of an account than this.
const MOST_SENTENCES: usize = 2;
/// A spot this many columns from the hero is on the screen.
const IN_SIGHT: usize = 10;
/// Follows the first account in a level, if that is short.
const INTRODUCTION: &str = "What shimmers is easier. The pause menu undoes it.";

/// What was done at a spot that the player has not been back to yet.
pub struct Reminder {
    place: usize,
    words: String,
}

/// Says what was done. The first sentence of an account is about `place`, which may be a long walk from the respawn.
pub fn tell(account: &[String], place: Option<usize>, is_first: bool, notices: &mut Notices) -> Option<Reminder> {
    let sentences = account.iter().map(String::as_str).chain(is_first.then_some(INTRODUCTION)).take(MOST_SENTENCES);
    notices.tell(sentences.collect::<Vec<_>>().join(" "));
    Some(Reminder { place: place?, words: account.first()?.clone() })
}

pub fn remind(
    mut outcomes: MessageReader<Outcome>,
    mut adaptation: ResMut<Adaptation>,
    session: Res<Session>,
    mut notices: ResMut<Notices>,
) {
    let sight = if session.document.mode() == Mode::Platformer { IN_SIGHT } else { 0 };
    for outcome in outcomes.read() {
        if let Outcome::Played { place, .. } = outcome
            && let Some(reminder) = adaptation.reminder.take_if(|reminder| reminder.place.abs_diff(*place) <= sight)
            && notices.is_silent()
        {
            notices.tell(reminder.words);
        }
    }
}
