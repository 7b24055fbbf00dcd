//! The tablet that wakes a dungeon's bells. It shows three pairs of signs, in no order: in each the first rings sooner.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "tablet",
    "This tablet tells of bells in another room",
    b'S',
    &["tablet", "sign", "sign.then"],
    &["tablet.read"],
);
pub(super) const SIGNS: usize = 4;
const NAMES: [&str; SIGNS] = ["star", "leaf", "drop", "flame"];
pub(super) const ORDERS: i32 = 24;
/// Pixels: how high its three rows are, and how far each sign is from the arrow between them.
const ROW_LIFTS: [i32; 3] = [27, 17, 7];
const SIGN_ASIDE: i32 = 8;
const SLAB: [Cell; 2] = [HERE, Cell::new(1, 0)];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Tablet {
    /// Which of the orders of four signs.
    pub order: i32,
}

impl Tablet {
    pub(crate) const EXAMPLE: Self = Self { order: 9 };
    pub(crate) const ORDERS: i32 = ORDERS;
}

/// The signs, in the order of this number.
pub(super) fn sequence(order: i32) -> [usize; SIGNS] {
    let (mut signs, mut rest) = ([0, 1, 2, 3], order as usize);
    for at in 0..SIGNS {
        signs.swap(at, at + rest % (SIGNS - at));
        rest /= SIGNS - at;
    }
    signs
}

/// The pairs of neighbours in an order, never as they come.
fn pairs(order: i32) -> [(usize, usize); 3] {
    let signs = sequence(order);
    [[2, 0, 1], [1, 0, 2], [2, 1, 0], [0, 2, 1], [1, 2, 0]][order as usize % 5].map(|at| (signs[at], signs[at + 1]))
}

pub(super) fn riddle(order: i32) -> String {
    pairs(order).map(|(sooner, later)| format!("{} → {}", NAMES[sooner], NAMES[later])).join(",  ")
}

impl Behaviour for Tablet {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("order", &mut self.order, 0..=ORDERS - 1)]
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        SLAB.map(|cell| (cell, RequiredTile::Plinth)).into()
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        now.once(now.is_solved && SLAB.iter().any(|&cell| hero.touches(cell)), Effect::Give, "tablet.read")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Gives(Prize::Clue)
    }

    fn riddle(&self) -> Option<i32> {
        Some(self.order)
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        (!now.is_spent).then_some(Task::Touch(HERE))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        let carved = |sprite, frame: usize, aside: i32, lift| {
            RoomSprite::standing(sprite, frame as u32, HERE)
                .moved(Point { x: TILE / 2 + aside * PIXEL, y: 0 })
                .lifted(lift)
        };
        let row = |((sooner, later), lift)| {
            [
                carved("sign", sooner, -SIGN_ASIDE, lift),
                carved("sign.then", 0, 0, lift),
                carved("sign", later, SIGN_ASIDE, lift),
            ]
        };
        let rows = pairs(self.order).into_iter().zip(ROW_LIFTS).filter(|_| now.is_spent).flat_map(row);
        [carved("tablet", 0, 0, 0)].into_iter().chain(rows).collect()
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        Some(
            if now.is_spent { "Four bells wake. They will remind you of this" } else { "Touch the tablet to read it" }
                .to_owned(),
        )
    }
}
