//! Shows what is due, in at most two bubbles: one for a control, and one for something in the level.

use std::collections::BTreeMap;

use bevy::prelude::*;
use upbeat_pixels::palette::{LIME, WHITE};

use super::lessons::{PromptChance, Topic};
use super::{above, is_for_a_player, side};
use crate::adaptation::Adaptation;
use crate::input::Controls;
use crate::notices::Notices;
use crate::session::{Begun, Session};
use crate::states::{Frame, Screen};
use crate::store::{Profile, Settings};
use crate::theme::{Bubble, BubbleSpace, Painter};
use crate::{dungeon, platformer};

/// Seconds for which a prompt stays even though it is done, or something more pressing is due.
const READING: f32 = 1.5;
/// A prompt that is not followed is up for so many seconds, and then rests for so many.
const SPELL: f32 = 8.0;
const REST: f32 = 15.0;
/// After so many spells it is left until the game is next started, unless nobody can play without it.
const SPELLS: u32 = 3;
/// Pixels of panel round a line of text.
const PANEL: i32 = 4;

#[derive(Resource, Default)]
pub struct Prompts {
    slots: [Option<Prompt>; 2],
    patience: BTreeMap<Topic, PromptCount>,
}

struct Prompt {
    topic: Topic,
    seconds: f32,
    /// None while there is no room for it.
    bubble: Option<Bubble>,
}

/// How much a topic has been pressed.
#[derive(Default)]
struct PromptCount {
    spells: u32,
    seconds: f32,
    rest: f32,
}

pub fn plugin(app: &mut App) {
    // It comes after all that the level writes, to keep clear of that.
    app.init_resource::<Prompts>()
        .add_observer(|_: On<Begun>, mut prompts: ResMut<Prompts>| prompts.begin_level())
        .add_systems(Update, show.in_set(Frame::Screen).run_if(in_state(Screen::Playing).and_then(is_for_a_player)));
}

impl Prompts {
    /// Each prompt that is up, and its place in the view.
    #[cfg(test)]
    pub fn shown(&self) -> impl Iterator<Item = (Topic, IRect)> {
        self.slots.iter().flatten().filter_map(|prompt| Some((prompt.topic, prompt.bubble?.0)))
    }

    fn begin_level(&mut self) {
        self.slots = default();
        self.patience.retain(|topic, _| !topic.is_essential() && !matches!(topic, Topic::Goal { .. }));
    }

    fn may_press(&self, topic: Topic) -> bool {
        self.patience.get(&topic).is_none_or(|it| it.rest <= 0.0 && (it.spells < SPELLS || topic.is_essential()))
    }

    /// The topic for a slot, of occasions that are listed with the most pressing first.
    fn choose<Cell>(&self, slot: usize, chances: &[PromptChance<Cell>], profile: &Profile) -> Option<Topic> {
        let mut open = chances.iter().filter(|it| it.topic.is_a_control() == (slot == 0) && self.may_press(it.topic));
        let current = self.slots[slot].as_ref();
        let unread = current.filter(|it| it.seconds < READING).map(|it| it.topic);
        let is_kept = |&topic: &Topic| topic.is_learned(profile) || open.clone().any(|it| it.topic == topic);
        unread.filter(is_kept).or_else(|| {
            let is_wanted = |it: &&PromptChance<Cell>| it.is_due || current.is_some_and(|up| up.topic == it.topic);
            open.find(|it| is_wanted(it) && !it.topic.is_learned(profile)).map(|it| it.topic)
        })
    }

    /// Brings both slots up to date, and finds each a place. With no occasions, the hero is past following anything.
    fn update<Cell: Copy>(
        &mut self,
        chances: &[PromptChance<Cell>],
        profile: &Profile,
        words: impl Fn(Topic) -> String,
        bubble_space: impl FnOnce(Vec<Cell>) -> BubbleSpace,
    ) {
        for slot in 0..self.slots.len() {
            let topic = self.choose(slot, chances, profile).filter(|_| !chances.is_empty());
            if topic != self.slots[slot].as_ref().map(|prompt| prompt.topic) {
                self.slots[slot] = topic.map(|topic| Prompt { topic, seconds: 0.0, bubble: None });
            }
        }
        if self.slots.iter().all(Option::is_none) {
            return;
        }
        let is_up = |it: &&PromptChance<Cell>| self.slots.iter().flatten().any(|prompt| prompt.topic == it.topic);
        let mut bubble_space = bubble_space(chances.iter().filter(is_up).flat_map(|it| it.subject.clone()).collect());
        // The older has first claim, so that it is not moved while it is being read.
        let mut prompts: Vec<_> = self.slots.iter_mut().flatten().collect();
        prompts.sort_by(|a, b| b.seconds.total_cmp(&a.seconds));
        for prompt in prompts {
            prompt.bubble = bubble_space.place(&words(prompt.topic), prompt.bubble);
            bubble_space.writing.extend(prompt.bubble.map(|bubble| bubble.0));
        }
    }

    fn pass(&mut self, seconds: f32, profile: &Profile) {
        self.patience.values_mut().for_each(|patience| patience.rest -= seconds);
        // One that has no room is not being read.
        for prompt in self.slots.iter_mut().flatten().filter(|it| it.bubble.is_some() || it.topic.is_learned(profile)) {
            prompt.seconds += seconds;
            let patience = self.patience.entry(prompt.topic).or_default();
            patience.seconds += seconds;
            if patience.seconds > SPELL {
                *patience = PromptCount { spells: patience.spells + 1, seconds: 0.0, rest: REST };
            }
        }
    }
}

fn show(
    (session, side, above): (Res<Session>, Option<Res<platformer::Play>>, Option<Res<dungeon::Play>>),
    (settings, controls, profile): (Res<Settings>, Res<Controls>, Res<Profile>),
    (trail, notices, time): (Res<side::Trail>, Res<Notices>, Res<Time>),
    adaptation: Option<Res<Adaptation>>,
    mut prompts: ResMut<Prompts>,
    mut painter: ResMut<Painter>,
) {
    let words = |topic: Topic| topic.words(|action| settings.bindings.name(action, controls.device), controls.device);
    let among_writing = |mut bubble_space: BubbleSpace| {
        bubble_space.writing.extend(painter.text_places().map(|place| place.inflate(PANEL)));
        bubble_space.writing.extend(notices.band(&painter));
        bubble_space
    };
    if let Some(play) = side {
        let mut chances = side::chances(&play, &session, &trail, &settings);
        // Under a notice there is room for one bubble.
        chances.retain(|chance| chance.topic.is_a_control() || notices.band(&painter).is_none());
        prompts.update(&chances, &profile, words, |subject| among_writing(play.bubble_space(&painter, subject)));
    } else if let Some(play) = above {
        // A room has no space for an offer and advice as well.
        let is_offering = adaptation.is_some_and(|adaptation| adaptation.is_offering());
        let chances = if is_offering { Vec::new() } else { above::chances(&play) };
        prompts.update(&chances, &profile, words, |subject| among_writing(play.bubble_space(&painter, subject)));
    }
    prompts.pass(time.delta_secs(), &profile);
    for prompt in prompts.slots.iter().flatten() {
        let fill = if prompt.topic.is_learned(&profile) { LIME } else { WHITE };
        prompt.bubble.inspect(|bubble| bubble.paint(&mut painter, &words(prompt.topic), fill));
    }
}
