//! The words in a panel at the foot of the room, or wherever else is clear: a hint's, a ware's, or a device's.

use bevy::prelude::*;
use upbeat_dungeon::Kind;
use upbeat_pixels::Rgba;
use upbeat_pixels::palette::{LEMON, WHITE};

use super::{Play, gear, wares};
use crate::bindings::Action;
use crate::input::Controls;
use crate::notices::Notices;
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::{Bubble, Painter};

/// The words to show now, and their colour. The first that applies wins.
fn choose(play: &Play, tool_button: &str) -> Option<(String, Rgba)> {
    // A hint would otherwise let a ware be bought unread.
    let being_bought = || play.browsing.at_the_till().map(|ware| (ware.words(), WHITE));
    let hint = || play.hint.as_ref().map(|hint| (hint.words.clone(), LEMON));
    let near = || wares::nearest(&play.dungeon, &play.state).map(|ware| (ware.words(), WHITE));
    let lesson = || gear::lesson(play, tool_button).map(|words| (words, WHITE));
    let device = || play.dungeon.caption(&play.state).map(|words| (words, WHITE));
    being_bought().or_else(hint).or_else(near).or_else(lesson).or_else(device)
}

pub fn draw(
    play: Res<Play>,
    screen: Res<State<Screen>>,
    (settings, controls): (Res<Settings>, Res<Controls>),
    notices: Res<Notices>,
    mut painter: ResMut<Painter>,
    mut last: Local<Option<Bubble>>,
) {
    let tool_button = settings.bindings.name(Action::Tool, controls.device);
    let Some((words, fill)) =
        choose(&play, &tool_button).filter(|_| *screen.get() == Screen::Playing && play.slide.is_none())
    else {
        return *last = None;
    };
    let wares = play.room().things.iter().filter(|thing| matches!(thing.kind, Kind::Ware { .. }));
    let mut bubble_space = play.bubble_space(&painter, wares.map(|thing| thing.at));
    bubble_space.writing.extend(notices.band(&painter));
    let bubble = bubble_space.place(&words, *last).unwrap_or_else(|| bubble_space.at_home(&words));
    last.insert(bubble).paint(&mut painter, &words, fill);
}
