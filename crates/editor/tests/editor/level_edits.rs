//! Every edit of a platformer level, by number. The property tests and the fuzzer share this.

use upbeat_editor::{Area, Brush, Clip, Draft, Margins};
use upbeat_platformer::{Cell, Device, DeviceKind, Foe, Library, Theme, Tile};

/// How many kinds of edit there are, and how many brushes, chunks or devices each can use.
pub const KINDS: usize = 21;
pub const PAINTS: usize = 30;

/// Makes one kind of edit. Most take the four numbers as the corners of an area, and `paint` picks what is put there.
pub fn apply(draft: &mut Draft, (kind, [a, b, c, d], paint): (usize, [i32; 4], usize)) {
    let brushes = Tile::SYMBOLS
        .map(|entry| Brush::Tile(entry.0))
        .into_iter()
        .chain(Foe::SYMBOLS.map(|entry| Brush::Foe(entry.0)));
    let (brush, place) = (
        brushes.chain([Brush::Start, Brush::Checkpoint, Brush::Goal]).nth(paint).unwrap(),
        Area::between(Cell::new(a, b), Cell::new(c, d)),
    );
    match kind {
        0 => draft.paint(place, brush),
        1 => draft.stroke(place.first, place.last, brush),
        2 => draft.fill(place.first, Area::whole(draft.level()), brush),
        3 => draft.paste(Cell::new(d, c), &draft.copy(place)),
        4 => draft.shift(place, c - b, d - a),
        5 => draft.lock(place, paint % 2 == 0),
        6 => draft.resize(a + 20, b),
        7 => draft.set_theme(Theme::ALL[paint % 6]),
        8 => draft.set_tempo(upbeat_evolve::Tempo::nearest(paint as u32 + 10)),
        9 => _ = draft.flip_across(place),
        10 => draft.flip_down(place),
        11 => _ = draft.insert_columns(a, b),
        12 => _ = draft.delete_columns(a..b),
        13 => _ = draft.grow(Margins { left: a - 9, right: b - 9, top: c - 9, bottom: d - 9 }),
        14 => draft.stamp(&draft.clip(place), Cell::new(d, c)),
        15 => draft.stamp(&Clip::from(&Library::with_devices().chunks[paint]), place.first),
        16 => draft.add_checkpoint(place.first),
        17 => draft.put_device(Device::new(DeviceKind::all().cycle().nth(paint).unwrap(), place.first), None),
        _ => {
            let Some(device) = draft.level().devices().iter().cycle().nth(paint).copied() else { return };
            let changed = match (kind, device.handles().first(), device.dials().last()) {
                (18, Some(&handle), _) => device.dragged(handle, Cell::new(a - b, c - d)),
                (19, _, Some(dial)) => device.tuned(&[(dial.name, a)]),
                _ => Ok(device.moved_to(place.first)),
            };
            draft.put_device(changed.unwrap_or(device), Some(device.at()));
        }
    }
}
