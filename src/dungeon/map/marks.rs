//! Which icon a door or a room has on the map, and what the legend calls it.

use upbeat_dungeon::{Dungeon, Gate, Kind, Lock, MapSymbol, Node, Seal, State, Tool};

/// An icon's sprite, and its words in the legend.
pub type Mark = (&'static str, &'static str);

/// The mark of a known door. With none, it is a plain opening.
pub fn door_mark(dungeon: &Dungeon, state: &State, door: usize) -> Option<Mark> {
    let onward = dungeon.doors()[door].ends.into_iter().find(|&(room, _)| dungeon.is_one_way_from(room, door));
    if let Some(side) = onward.and_then(|(room, doorway)| dungeon.rooms()[room].side_of(doorway)) {
        return Some((["map.north", "map.east", "map.south", "map.west"][side as usize], "One way"));
    }
    let sides = dungeon.doors()[door].ends.into_iter().filter(|&(room, _)| state.has_visited(room));
    let seals = sides.filter_map(|(room, _)| dungeon.seal(state, room, door));
    if let Some(seal) = seals.min_by_key(|&seal| seal == Seal::FarSide) {
        return Some(seal_mark(seal));
    }
    match dungeon.doors()[door].lock {
        Lock::Key if dungeon.gate(state, door) == Gate::Locked => Some(("map.lock", "Locked door")),
        Lock::Gate(_) if dungeon.gate(state, door) == Gate::Switched => Some(("map.gate", "Gate")),
        _ if dungeon.is_stairs(door) => Some(("map.stairs", "Stairs")),
        _ => None,
    }
}

fn seal_mark(seal: Seal) -> Mark {
    match seal {
        Seal::BossKey => ("map.boss", "Boss's door"),
        Seal::Tool(Tool::Bombs) => ("map.bombs", "Cracked stone"),
        Seal::Tool(Tool::Boomerang) => ("map.boomerang", "Vane door"),
        Seal::Tool(Tool::Grapple) => ("map.grapple", "Ringed stone"),
        Seal::Sun => ("map.sun", "Sun door"),
        Seal::Moon => ("map.moon", "Moon door"),
        Seal::ThisSide => ("map.gate", "Bar to lift"),
        _ => ("map.shut", "Opens from behind"),
    }
}

/// The mark of a known room. Of one that has only been seen, the player can tell just that the boss is there.
pub fn room_mark(dungeon: &Dungeon, state: &State, index: usize) -> Option<Mark> {
    let room = &dungeon.rooms()[index];
    let still_has = |is_it: fn(Kind) -> bool| {
        room.things.iter().enumerate().any(|(place, thing)| is_it(thing.kind) && !state.is_gone(index, place))
    };
    let sights = dungeon.sights(state, index);
    let shows = |sight: MapSymbol, mark: Mark| (state.has_visited(index) && sights.contains(&sight)).then_some(mark);
    if !state.has_solved(index) {
        let has_boss = still_has(|kind| matches!(kind, Kind::Boss { .. })) || sights.contains(&MapSymbol::Boss);
        has_boss.then_some(("map.skull", "Boss")).or(shows(MapSymbol::Riddle, ("map.bell", "Puzzle waiting")))
    } else if still_has(|kind| kind == Kind::Exit) {
        Some(("icon.flag", "Exit"))
    } else if room.purpose == Node::Altar {
        Some(("map.altar", "Altar"))
    } else {
        let has_prize = still_has(is_worth_going_back_for) || sights.contains(&MapSymbol::Prize);
        let prize = has_prize.then_some(("map.prize", "Left behind"));
        shows(MapSymbol::Crystal, ("map.crystal", "Crystal"))
            .or(prize)
            .or(shows(MapSymbol::Landmark, ("icon.note", "Landmark")))
    }
}

fn is_worth_going_back_for(kind: Kind) -> bool {
    matches!(kind, Kind::Key | Kind::Switch { .. } | Kind::Loot(_) | Kind::Chest(_) | Kind::Ware { .. })
}
