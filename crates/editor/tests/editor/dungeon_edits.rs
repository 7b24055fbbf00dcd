//! Any edit of a dungeon, at random. The property tests and the fuzzer share this.

use upbeat_dungeon::{Cell, Device, DoorLock, Dungeon, Edit, Item, Kind, RoomType, Side, Theme, Tile};
use upbeat_evolve::Dice;

/// It may name a cell or a door that the dungeon does not have.
pub fn any_edit(dungeon: &Dungeon, dice: &mut Dice) -> Edit {
    let [room, other] = [(); 2].map(|()| dice.index(dungeon.rooms().len()));
    let [cell, far] = [(); 2].map(|()| Cell::new(dice.range(-1..=20), dice.range(-1..=13)));
    let (door, kind) = (dice.index(dungeon.doors().len() + 1), dice.pick(RoomType::ALL).0);
    let line = || (cell.x..=far.x).map(|x| Cell::new(x, cell.y)).collect();
    let occupied = dungeon.rooms()[room].cells().filter(|&at| dungeon.rooms()[room].item_in(at).is_some());
    let occupied = dice.pick(&occupied.chain([cell]).collect::<Vec<_>>());
    let things =
        [Kind::Key, Kind::Exit, Kind::Block, Kind::Chime { order: 0 }, Kind::Pot { gold: 1 }, Kind::Switch { gate: 0 }];
    let tiles = [Tile::Floor, Tile::Wall, Tile::Pit, Tile::Pillar, Tile::Plate, Tile::Toggle, Tile::Spikes(5)];
    match dice.index(13) {
        0 => Edit::AddRoom(room, dice.pick(&Side::ALL), kind),
        1 => Edit::RemoveRoom(room),
        2 => Edit::Retype(room, kind),
        3 => Edit::Link(room, other),
        4 => Edit::Unlink(door),
        5 => Edit::Lock(door, dice.pick(&DoorLock::all().collect::<Vec<_>>()), None),
        6 => Edit::Paint(room, line(), dice.pick(&tiles)),
        7 => Edit::Erase(room, [line(), vec![occupied]].concat()),
        8 => Edit::Put(room, dice.chance(0.5).then_some(cell), Item::Thing(dice.pick(&things))),
        9 => Edit::Put(
            room,
            dice.chance(0.5).then_some(cell),
            Item::Device(dice.pick(&Device::examples(far).collect::<Vec<_>>())),
        ),
        10 => Edit::Move((room, occupied), (other, Some(far))),
        11 => match dungeon.rooms()[room].item_in(occupied) {
            Some((at, Item::Device(device))) if !device.dials().is_empty() => {
                let dial = dice.pick(&device.dials());
                Edit::Put(
                    room,
                    Some(at),
                    Item::Device(device.tuned(&[(dial.name, dice.range(dial.range))]).unwrap_or(device)),
                )
            }
            _ => Edit::SpikeSpeed(room, dice.range(0..=4) as u8),
        },
        _ => Edit::Theme(dice.pick(&Theme::ALL)),
    }
}
