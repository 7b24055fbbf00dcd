//! What the player knows of the dungeon, as signs on its plan. Nothing else reaches a map.

use bevy::prelude::*;
use upbeat_dungeon::{Dungeon, State};

use super::marks::{door_mark, room_mark};
use super::symbols::{Sign, Symbol};
use crate::dungeon::{Play, bounds, middle};

/// Places are in the plan's pixels.
pub struct Known {
    /// From back to front.
    pub signs: Vec<Sign>,
    /// What the signs cover.
    pub extent: Rect,
    pub hero: Vec2,
}

/// Whether the player knows of a door. One that is not known is not drawn, and shows no room beyond it.
fn is_door_known(dungeon: &Dungeon, state: &State, door: usize) -> bool {
    !dungeon.is_hidden(state, door) && dungeon.doors()[door].ends.iter().any(|&(room, _)| state.has_visited(room))
}

impl Known {
    pub fn of(play: &Play) -> Self {
        let (dungeon, state, hero) = (&play.dungeon, &play.state, play.pixels(play.state.hero.at));
        let place = |room: usize| bounds(&dungeon.rooms()[room]).as_rect();
        let rooms: Vec<_> = (0..dungeon.rooms().len()).filter(|&room| is_room_known(dungeon, state, room)).collect();
        let mut signs: Vec<_> =
            rooms.iter().map(|&room| Sign { symbol: room_symbol(state, room), place: place(room) }).collect();
        // A hint tells of its room, seen or not.
        let hinted = play.hint.as_ref().map(|hint| hint.room).filter(|&room| room != state.room);
        signs.extend(hinted.map(|room| Sign { symbol: Symbol::Hinted, place: place(room) }));
        let doors = (0..dungeon.doors().len()).filter(|&door| is_door_known(dungeon, state, door));
        signs.extend(doors.flat_map(|door| door_signs(dungeon, state, door)));
        signs.extend(rooms.iter().filter_map(|&room| {
            Some(Sign::at(place(room).center(), Symbol::Marked(room_mark(dungeon, state, room)?)))
        }));
        signs.push(Sign::at(hero, Symbol::Hero));
        let extent = signs.iter().fold(Rect::EMPTY, |extent, sign| extent.union(sign.place));
        Self { signs, extent, hero }
    }
}

/// Visited, or seen through a door. Nobody sees the far end of a flight of stairs.
fn is_room_known(dungeon: &Dungeon, state: &State, room: usize) -> bool {
    let shows_it = |door: usize| is_door_known(dungeon, state, door) && !dungeon.is_stairs(door);
    state.has_visited(room) || dungeon.doorways(room).iter().any(|&(door, _)| shows_it(door))
}

fn room_symbol(state: &State, room: usize) -> Symbol {
    if room == state.room {
        Symbol::Here
    } else if !state.has_visited(room) {
        Symbol::Seen
    } else if state.has_solved(room) {
        Symbol::Visited
    } else {
        Symbol::Unsolved
    }
}

/// One sign where a door's two rooms meet; for stairs, one at each end that the hero has seen.
fn door_signs(dungeon: &Dungeon, state: &State, door: usize) -> Vec<Sign> {
    let symbol = door_mark(dungeon, state, door).map_or(Symbol::Door, Symbol::Marked);
    let ends = dungeon.doors()[door].ends.map(|(room, cell)| (room, middle(&dungeon.rooms()[room], cell)));
    if dungeon.is_stairs(door) {
        ends.iter().filter(|(room, _)| state.has_visited(*room)).map(|&(_, at)| Sign::at(at, symbol)).collect()
    } else {
        vec![Sign::at(ends[0].1.midpoint(ends[1].1), symbol)]
    }
}
