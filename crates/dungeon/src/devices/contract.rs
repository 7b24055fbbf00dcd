//! What every kind of device must hold to. The game's tests see that each has its art and its sounds.

use upbeat_evolve::{Progress, Tempo};

use super::kinds::{BossKey, Crystal, Relic, Tablet};
use super::{Device, DeviceMoment, Prize, RequiredTile, RouteEffect, Seal};
use crate::{Cell, Door, Dungeon, Kind, Lock, Node, Room, Theme, Tile, Verdict, check};

const SIZE: Cell = Cell::new(19, 13);
const WAY_IN: Cell = Cell::new(0, 6);
const WAY_ON: Cell = Cell::new(9, 0);
/// Where a device is put, unless it belongs in a doorway.
const PLACE: Cell = Cell::new(7, 5);
const MOST_STEPS_OF_EASING: usize = 3;

fn examples() -> impl Iterator<Item = Device> {
    let place = |(inside, in_doorway): (Device, Device)| match inside.route_effect() {
        RouteEffect::Seals(_) => in_doorway,
        _ => inside,
    };
    Device::examples(PLACE).zip(Device::examples(WAY_ON)).map(place)
}

/// What the hero must have to get past a device.
fn needed(device: Device) -> Option<Device> {
    let at = Cell::new(4, 4);
    let seal = if let RouteEffect::Seals(sealing) = device.route_effect() { Some(sealing.seal) } else { None };
    match (device.route_effect(), seal) {
        (RouteEffect::Puzzle(Some(Prize::Tool(tool))), _) | (_, Some(Seal::Tool(tool))) => {
            Some(Device::new(at, Relic { tool }))
        }
        (RouteEffect::Puzzle(Some(Prize::Clue)), _) => Some(Device::new(at, Tablet::EXAMPLE)),
        (_, Some(Seal::BossKey)) => Some(Device::new(at, BossKey {})),
        (_, Some(Seal::Moon)) => Some(Device::new(at, Crystal {})),
        _ => None,
    }
}

/// A start with some device, a hall with another behind this lock, and the exit beyond that.
fn hall_with(first: Option<Device>, device: Device, lock: Lock) -> Dungeon {
    let mut rooms =
        [Node::Start, Node::Empty, Node::End].map(|purpose| Room::bare(purpose, None, Cell::default(), SIZE));
    let doors = vec![
        Door { ends: [(0, Cell::new(SIZE.x - 1, WAY_IN.y)), (1, WAY_IN)], lock },
        Door { ends: [(1, WAY_ON), (2, Cell::new(WAY_ON.x, SIZE.y - 1))], lock: Lock::None },
    ];
    doors.iter().flat_map(|door| door.ends).for_each(|(room, doorway)| rooms[room].set(doorway, Tile::Floor));
    rooms[2].add(PLACE, Kind::Exit);
    for (room, device) in rooms.iter_mut().zip([first, Some(device)]) {
        for (cell, ground) in device.iter().flat_map(Device::footing) {
            match ground {
                RequiredTile::Plinth => room.set(cell, Tile::Pillar),
                RequiredTile::Pit => room.set(cell, Tile::Pit),
                _ => {}
            }
        }
        room.devices.extend(device);
    }
    Dungeon::new(Theme::Crypt, rooms.into(), doors, None).unwrap()
}

fn forms(device: Device) -> impl Iterator<Item = Device> {
    std::iter::successors(Some(device), |form| form.eased()?.0)
}

#[test]
fn each_survives_a_save_in_each_of_its_forms() {
    for device in examples().flat_map(forms) {
        let dungeon = hall_with(None, device, Lock::None);
        assert_eq!(ron::from_str::<Dungeon>(&ron::to_string(&dungeon).unwrap()).unwrap(), dungeon);
    }
}

#[test]
fn each_that_has_challenge_can_be_eased_and_every_step_is_gentler() {
    for device in examples().filter(|device| device.challenge() > 0.0) {
        let challenges: Vec<_> = forms(device).take(MOST_STEPS_OF_EASING + 2).map(|form| form.challenge()).collect();
        assert!(device.eased().is_some() && challenges.len() <= MOST_STEPS_OF_EASING + 1, "{device:?}");
        assert!(challenges.is_sorted_by(|before, after| before > after), "{device:?}: {challenges:?}");
    }
}

#[test]
fn each_shows_only_its_own_sprites_and_keeps_the_cycle() {
    let tempo = Tempo::default();
    let cycle = tempo.ticks(Tempo::CYCLE as i32) as u32;
    for (device, is_solved) in examples().flat_map(forms).flat_map(|device| [(device, false), (device, true)]) {
        let sprites = |tick| device.sprites(DeviceMoment { tempo, tick, is_solved, ..DeviceMoment::default() });
        for tick in 0..cycle {
            assert_eq!(sprites(tick), sprites(tick + cycle), "{device:?}");
            assert!(sprites(tick).iter().all(|piece| device.facts().sprites.contains(&piece.sprite)), "{device:?}");
        }
    }
}

/// The bot's win is replayed, which checks a device's declared route effect against what it does.
#[test]
fn each_is_passed_with_what_it_says_that_it_needs_and_not_without() {
    for device in examples().flat_map(forms) {
        let verdict = |first, lock| check(&hall_with(first, device, lock), None, &Progress::default()).unwrap();
        let is_one_way = matches!(device.route_effect(), RouteEffect::Seals(sealing) if sealing.seal == Seal::OneWay);
        assert_eq!(matches!(verdict(needed(device), Lock::None), Verdict::Winnable(_)), !is_one_way, "{device:?}");
        if needed(device).is_some() {
            assert!(matches!(verdict(None, Lock::None), Verdict::Unwinnable(_) | Verdict::Unknown(_)), "{device:?}");
        }
        let is_ruled_out = matches!(verdict(None, Lock::Key), Verdict::Unwinnable(_));
        assert_eq!(is_ruled_out, device.route_effect() != RouteEffect::Unknown, "{device:?}");
    }
}
