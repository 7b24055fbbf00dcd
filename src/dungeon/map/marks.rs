//! Which icon a door or a room has on the map, and what the legend calls it.

use upbeat_dungeon::{Dungeon, Gate, Kind, Node, State};

/// An icon's sprite, and its words in the legend.
pub type Mark = (&'static str, &'static str);

/// The mark of a known door. With none, it is a plain opening.
pub fn door_mark(dungeon: &Dungeon, state: &State, door: usize) -> Option<Mark> {
    match dungeon.gate(state, door) {
        Gate::Locked => Some(("map.lock", "Locked door")),
        Gate::Switched => Some(("map.gate", "Gate")),
        _ if dungeon.is_stairs(door) => Some(("map.stairs", "Stairs")),
        _ => None,
    }
}

/// The mark of a known room. Of one that has only been seen, the player can tell just that the boss is there.
pub fn room_mark(dungeon: &Dungeon, state: &State, index: usize) -> Option<Mark> {
    let room = &dungeon.rooms()[index];
    let still_has = |is_it: fn(Kind) -> bool| {
        room.things.iter().enumerate().any(|(place, thing)| is_it(thing.kind) && !state.is_gone(index, place))
    };
    if !state.has_solved(index) {
        still_has(|kind| matches!(kind, Kind::Boss { .. })).then_some(("map.skull", "Boss"))
    } else if still_has(|kind| kind == Kind::Exit) {
        Some(("icon.flag", "Exit"))
    } else if room.purpose == Node::Altar {
        Some(("map.altar", "Altar"))
    } else {
        still_has(is_worth_going_back_for).then_some(("map.prize", "Left behind"))
    }
}

fn is_worth_going_back_for(kind: Kind) -> bool {
    matches!(kind, Kind::Key | Kind::Switch { .. } | Kind::Loot(_) | Kind::Chest(_) | Kind::Ware { .. })
}
