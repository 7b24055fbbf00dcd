//! The words in a panel at the foot of the room: a hint's, a ware's, or a device's.

use bevy::prelude::*;
use upbeat_pixels::palette::{LEMON, WHITE};
use upbeat_pixels::{Rgba, font};

use super::{PANEL, Play, gear, wares};
use crate::input::{Action, Controls};
use crate::states::Screen;
use crate::store::Settings;
use crate::theme::{Align, Layer, Painter};

/// Pixels from one line to the next.
const LINE: i32 = 11;
/// Pixels round the words, across and above.
const PADDING: IVec2 = IVec2::new(6, 3);
/// Pixels between the panel and the edges of the view.
const MARGIN: i32 = 1;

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
    mut painter: ResMut<Painter>,
) {
    let tool_button = settings.bindings.name(Action::Tool, controls.device);
    let Some((words, fill)) =
        choose(&play, &tool_button).filter(|_| *screen.get() == Screen::Playing && play.slide.is_none())
    else {
        return;
    };
    let middle = (painter.size.x - PANEL) / 2;
    let lines = font::wrap(&words, 2 * (middle - MARGIN - PADDING.x));
    let half = lines.iter().map(|line| font::width(line)).max().unwrap_or(0) / 2 + PADDING.x;
    let height = LINE * lines.len() as i32 + PADDING.y;
    let top = painter.size.y - MARGIN - height;
    painter.on(Layer::Hud).panel(middle - half, top, 2 * half, height);
    for (index, line) in (0..).zip(&lines) {
        painter.text(line, middle, top + PADDING.y + LINE * index, Align::Centre, fill);
    }
}
