//! When a player who is stuck in a dungeon gets a hint, and for how long.

use bevy::prelude::*;
use upbeat_dungeon::{Cell, Dungeon, Hint, HintGoal};
use upbeat_work::FindHint;

use super::Adaptation;
use crate::background::Job;
use crate::dungeon::Play;
use crate::notices::Notices;
use crate::store::{Policy, Settings};

/// Leads a player through one goal, move by move, and then leaves them to it again.
#[derive(Default)]
pub struct Guide {
    is_on_offer: bool,
    is_wanted: bool,
    /// The goal, and its room.
    following: Option<(HintGoal, usize)>,
    /// The search for the next move; a block puzzle can take longer than a frame.
    search: Option<(Moment, Job<Option<Hint>>)>,
}

/// All that the next move depends on.
#[derive(PartialEq)]
struct Moment {
    place: (usize, Cell),
    puzzle: (Vec<Cell>, u8, bool),
    /// The count of moves at devices: see [`Play::doings`].
    doings: u32,
    keys: u16,
    is_solved: bool,
    is_fighting: bool,
}

impl Moment {
    fn of(play: &Play) -> Self {
        let state = &play.state;
        Self {
            doings: play.doings,
            place: (state.room, state.hero.at.cell()),
            puzzle: (state.blocks().to_vec(), state.rung, state.moon),
            keys: state.keys,
            is_solved: state.has_solved(state.room),
            is_fighting: !state.monsters().is_empty(),
        }
    }
}

impl Guide {
    /// Whether the player is stuck, and has no hint yet.
    pub fn is_on_offer(&self) -> bool {
        self.is_on_offer
    }

    pub fn ask(&mut self) {
        (self.is_wanted, self.following, self.search) = (true, None, None);
    }

    /// The hint, if it belongs to the goal being followed, or the player is stuck at another.
    fn follow(&mut self, hint: Hint, is_stuck: bool) -> Option<Hint> {
        let goal = (hint.goal, hint.room);
        if is_stuck || self.following.is_none_or(|following| following == goal) {
            self.following = Some(goal);
            return Some(hint);
        }
        // A puzzle on the way to a key is the player's own to solve, and the way goes on after it.
        self.is_wanted =
            hint.goal == HintGoal::Puzzle && self.following.is_some_and(|(own, _)| own != HintGoal::Puzzle);
        None
    }
}

pub fn guide(
    mut adaptation: ResMut<Adaptation>,
    mut play: ResMut<Play>,
    settings: Res<Settings>,
    mut notices: ResMut<Notices>,
) {
    let (is_stuck, guide) = (adaptation.coach.is_stuck() && play.state.monsters().is_empty(), &mut adaptation.guide);
    let was_on_offer = std::mem::replace(&mut guide.is_on_offer, is_stuck && play.hint.is_none());
    match settings.easing {
        _ if was_on_offer || !guide.is_on_offer => {}
        Policy::Auto => guide.ask(),
        Policy::Ask if !guide.is_wanted => notices.tell("A hint is ready in the pause menu."),
        Policy::Ask | Policy::Off => {}
    }
    if !guide.is_wanted {
        play.hint = None;
        return;
    }
    let now = Moment::of(&play);
    match &mut guide.search {
        Some((moment, job)) if *moment == now => {
            if let Some(found) = job.take() {
                play.hint = found.ok().flatten().and_then(|hint| guide.follow(hint, is_stuck));
            }
        }
        search => *search = Some((now, Job::compute(FindHint(Dungeon::clone(&play.dungeon), play.state.clone())))),
    }
}
