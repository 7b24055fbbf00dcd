//! What the hero has found: the tool, the great key and charms in the panel, and the words that tell of a new one.

use bevy::prelude::*;
use upbeat_dungeon::{Seal, State, Tool};
use upbeat_pixels::font;
use upbeat_pixels::palette::{DUSK, GOLD};

use super::Play;
use crate::bindings::Action;
use crate::input::Controls;
use crate::notices::Notices;
use crate::store::Settings;
use crate::theme::{Align, Painter};

/// From the corner of the space for gear: the tool's button, the great key, and the first charm. In pixels.
const BUTTON: IVec2 = IVec2::new(21, 4);
const GREAT_KEY: IVec2 = IVec2::new(60, 0);
const CHARMS: IVec2 = IVec2::new(0, 22);
const BUTTON_WIDTH: i32 = 36;
const CHARM_STEP: i32 = 15;
const MOST_CHARMS: usize = 5;
const SLOT: i32 = 18;

/// `button` is the name of the tool's.
pub fn draw(painter: &mut Painter, play: &Play, corner: IVec2, button: &str) {
    let state = &play.state;
    if play.dungeon.tool().is_some() {
        painter.frame(corner.x - 1, corner.y - 1, SLOT, SLOT, if state.tool().is_some() { GOLD } else { DUSK });
    }
    if let Some(tool) = state.tool() {
        painter.picture(tool.sprite(), 0, corner);
        painter.text(&font::shorten(button, BUTTON_WIDTH), corner.x + BUTTON.x, corner.y + BUTTON.y, Align::Left, GOLD);
    }
    if state.has_boss_key() {
        painter.picture("boss.key", 0, corner + GREAT_KEY);
    }
    for (place, charm) in (0..).zip(state.charms().iter().take(MOST_CHARMS)) {
        painter.picture(charm.sprite(), 0, corner + CHARMS + IVec2::X * CHARM_STEP * place);
    }
}

/// How to use the tool, in a room with a door that takes it, until one such door has been opened.
pub fn lesson(play: &Play, button: &str) -> Option<String> {
    let (dungeon, state) = (&play.dungeon, &play.state);
    let tool = state.tool().filter(|_| state.has_solved(state.room))?;
    let is_shut = |room: usize, door: usize| dungeon.seal(state, room, door).is_some();
    let takes_it = |&door: &usize| dungeon.seals(door).contains(&Some(Seal::Tool(tool)));
    let is_new = (0..dungeon.doors().len()).filter(takes_it).all(|door| is_shut(state.room, door));
    let mut here =
        dungeon.doorways(state.room).iter().map(|doorway| doorway.0).filter(|&door| !dungeon.is_hidden(state, door));
    let aim = match tool {
        Tool::Bombs => "Go near the cracked stone, face it",
        Tool::Boomerang => "Line up with the vane, face it",
        _ => "Line up with an iron ring, face it",
    };
    let is_due = is_new && here.any(|door| dungeon.seal(state, state.room, door) == Some(Seal::Tool(tool)));
    is_due.then(|| format!("{aim}, and press {button}"))
}

/// Tells of whatever was found in this tick.
pub fn announce(play: Res<Play>, settings: Res<Settings>, controls: Res<Controls>, mut notices: ResMut<Notices>) {
    let is_new = |has: fn(&State) -> usize| has(&play.state) > has(&play.before);
    if let Some(tool) = play.state.tool().filter(|_| play.before.tool().is_none()) {
        let button = settings.bindings.name(Action::Tool, controls.device);
        notices.replace(format!("You have the {tool}! Press {button} to {}.", tool.uses()));
    } else if is_new(|state| state.has_boss_key().into()) {
        notices.replace("You have the great key. It opens the boss's door.");
    } else if let Some(charm) = play.state.charms().last().filter(|_| is_new(|state| state.charms().len())) {
        notices.replace(charm.words());
    }
}
