//! Rhythm groups and side rooms that hold far more than M, and how to thin them out.

use upbeat_evolve::Target;

use super::Flaw;
use crate::challenge::{MODEL, impulses};
use crate::{Dungeon, Kind, Room, Tile};

/// A group this many times its target is a spike.
const SPIKE: f64 = 1.5;

/// Rooms with no rest between them, what they hold, and what they should.
struct RoomStretch {
    rooms: Vec<usize>,
    challenge: f64,
    target: f64,
}

pub(super) fn find(dungeon: &Dungeon, route: &[usize], target: &Target) -> impl Iterator<Item = Flaw> {
    let impulses = impulses(route, |room| dungeon.rooms()[room].challenge());
    let groups = MODEL.groups(&impulses, route.len() as f64, target);
    let on_the_route = groups.into_iter().map(move |group| {
        let own = impulses.iter().filter(|impulse| (group.first..=group.last).contains(&impulse.at));
        let rooms = own.map(|impulse| route[impulse.at as usize]).collect();
        RoomStretch { rooms, challenge: group.challenge, target: group.target }
    });
    // A room off the route may be entered at any time, so it is held to the highest M.
    let highest = (0..=route.len()).map(|time| target.at(time as f64 / route.len() as f64)).fold(0.0, f64::max);
    let aside = dungeon.rooms().iter().enumerate().filter(|(index, _)| !route.contains(index));
    let aside = aside.map(move |(index, room)| RoomStretch {
        rooms: vec![index],
        challenge: room.challenge(),
        target: highest,
    });
    on_the_route.chain(aside).filter(|spell| spell.challenge > SPIKE * spell.target).map(|spell| flaw(dungeon, spell))
}

fn flaw(dungeon: &Dungeon, RoomStretch { rooms: order, challenge, target }: RoomStretch) -> Flaw {
    let names: Vec<_> = order.iter().map(usize::to_string).collect();
    let place = if order.len() == 1 {
        format!("room {}", names[0])
    } else {
        format!("rooms {}, with no rest between", names.join(", "))
    };
    let words = format!("A spike of challenge in {place}: {challenge:.1} where M is {target:.1}.");
    let mut rooms = dungeon.rooms().to_vec();
    while order.iter().map(|&room| rooms[room].challenge()).sum::<f64>() > target {
        let mut heaviest = order.clone();
        heaviest.sort_by(|&a, &b| rooms[b].challenge().total_cmp(&rooms[a].challenge()));
        if !heaviest.into_iter().any(|room| weaken(&mut rooms[room])) {
            break;
        }
    }
    let fix = (rooms != dungeon.rooms()).then(|| ("Thin it out".to_owned(), dungeon.with_rooms(rooms)));
    let challenge = |room: usize| dungeon.rooms()[room].challenge();
    let hardest = order.iter().copied().max_by(|&a, &b| challenge(a).total_cmp(&challenge(b)));
    Flaw { order, is_a_spike: true, ..Flaw::new(hardest.unwrap_or(0), words, fix) }
}

/// Takes one step of challenge from a room, if it can.
fn weaken(room: &mut Room) -> bool {
    let can_weaken = |kind: Kind| matches!(kind, Kind::Monster { .. } | Kind::Boss { might: 2.. });
    if let Some(index) = room.things.iter().rposition(|thing| can_weaken(thing.kind)) {
        match &mut room.things[index].kind {
            Kind::Monster { elite: elite @ true, .. } => *elite = false,
            Kind::Boss { might } => *might -= 1,
            _ => _ = room.things.remove(index),
        }
    } else if let Some((index, (gentler, _))) = room
        .devices
        .iter()
        .enumerate()
        .find_map(|(index, it)| Some((index, it.eased().filter(|_| it.challenge() > 0.0)?)))
    {
        room.devices.splice(index..=index, gentler);
    } else if room.is_trapped() {
        let spikes: Vec<_> = room.cells().filter(|&cell| matches!(room.tile(cell), Tile::Spikes(_))).collect();
        if room.tempo > 1 { room.tempo -= 1 } else { spikes.into_iter().for_each(|cell| room.set(cell, Tile::Floor)) }
    } else {
        return false;
    }
    true
}
