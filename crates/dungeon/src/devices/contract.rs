//! What every kind of device must hold to. The game's tests see that each has its art and its sounds.

use upbeat_evolve::{Progress, Tempo};

use super::{Device, Now};
use crate::{Cell, Door, Dungeon, Kind, Lock, Node, Room, Theme, Tile, Verdict, check};

const MOST_STEPS_OF_EASING: usize = 3;
/// Where a device is put: near the top of a hall, about halfway between its two ends.
const PLACE: Cell = Cell::new(6, 1);

/// A start, and behind a door with this lock, a hall with a device on the way to the exit.
fn hall_with(device: Device, lock: Lock) -> Dungeon {
    let size = Cell::new(15, 7);
    let ends = [(0, Cell::new(size.x - 1, 3)), (1, Cell::new(0, 3))];
    let mut rooms = [Node::Start, Node::End].map(|purpose| Room::bare(purpose, None, Cell::default(), size));
    for (room, doorway) in ends {
        rooms[room].set(doorway, Tile::Floor);
    }
    rooms[1].origin.x = size.x;
    rooms[1].add(Cell::new(13, 3), Kind::Exit);
    rooms[1].devices.push(device);
    Dungeon::new(Theme::Crypt, rooms.into(), vec![Door { ends, lock }], None).unwrap()
}

fn forms(device: Device) -> impl Iterator<Item = Device> {
    std::iter::successors(Some(device), |form| form.eased()?.0)
}

#[test]
fn each_survives_a_save_in_each_of_its_forms() {
    for device in Device::examples(PLACE).flat_map(forms) {
        let dungeon = hall_with(device, Lock::None);
        assert_eq!(ron::from_str::<Dungeon>(&ron::to_string(&dungeon).unwrap()).unwrap(), dungeon);
    }
}

#[test]
fn each_can_be_eased_and_every_step_is_gentler() {
    for device in Device::examples(PLACE) {
        let challenges: Vec<_> = forms(device).take(MOST_STEPS_OF_EASING + 2).map(|form| form.challenge()).collect();
        assert!(device.eased().is_some() && challenges.len() <= MOST_STEPS_OF_EASING + 1, "{device:?}");
        assert!(challenges.is_sorted_by(|before, after| before > after), "{device:?}: {challenges:?}");
    }
}

#[test]
fn each_shows_only_its_own_sprites_in_its_own_cells_and_keeps_the_cycle() {
    let tempo = Tempo::default();
    let cycle = tempo.ticks(Tempo::CYCLE as i32) as u32;
    for device in Device::examples(PLACE).flat_map(forms) {
        let pieces = |tick| device.pieces(Now { tempo, tick, memory: 0 });
        for tick in 0..cycle {
            assert_eq!((pieces(tick), pieces(tick).len()), (pieces(tick + cycle), pieces(0).len()));
            for piece in pieces(tick) {
                assert!(device.facts().sprites.contains(&piece.sprite), "{piece:?}");
                assert!(device.cells().any(|cell| cell == piece.at.cell()), "{piece:?}");
            }
        }
    }
}

#[test]
fn each_can_be_passed_and_only_one_that_says_so_rules_out_a_way() {
    for device in Device::examples(PLACE).flat_map(forms) {
        let verdict = |lock| check(&hall_with(device, lock), None, &Progress::default()).unwrap();
        assert!(matches!(verdict(Lock::None), Verdict::Winnable(_)), "{device:?}");
        assert_eq!(matches!(verdict(Lock::Key), Verdict::Unwinnable(_)), device.opens_no_way(), "{device:?}");
    }
}
