//! Four bells, to be rung in an order. They sleep until a tablet in another room has been read, which says only which
//! comes before which. Whether the order was right is told once all four have rung.

use super::prelude::*;
use super::tablet::{ORDERS, SIGNS, riddle, sequence};

const FACTS: Facts = Facts::new(
    "bells",
    "These bells go with a tablet in another room",
    b'y',
    &["bell", "sign"],
    &["chime.0", "chime.1", "chime.2", "chime.3", "wrong"],
);
const SPACING: i32 = 3;
const SIGN_LIFT: i32 = 21;
/// It remembers a bit for each bell that has rung, and this one if any rang out of turn.
const ALL_RUNG: u16 = (1 << SIGNS) - 1;
const MISTAKEN: u16 = 1 << SIGNS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Bells {
    /// The same as the tablet's.
    pub order: i32,
}

fn cell_of(bell: usize) -> Cell {
    Cell::new(bell as i32 * SPACING, 0)
}

fn has_rung(now: DeviceMoment, bell: usize) -> bool {
    now.is_solved || now.memory >> bell & 1 == 1
}

impl Bells {
    pub(crate) const EXAMPLE: Self = Self { order: 9 };

    fn next(self, now: DeviceMoment) -> Option<usize> {
        sequence(self.order).into_iter().find(|&bell| !has_rung(now, bell))
    }
}

impl Behaviour for Bells {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("order", &mut self.order, 0..=ORDERS - 1)]
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        (0..SIGNS).map(|bell| (cell_of(bell), RequiredTile::Plinth)).collect()
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        let struck = (0..SIGNS).find(|&bell| now.has_clue && hero.strikes(cell_of(bell)) && !has_rung(now, bell));
        let Some(bell) = struck else { return now.unchanged() };
        match now.memory | 1 << bell | if self.next(now) == Some(bell) { 0 } else { MISTAKEN } {
            memory if memory == ALL_RUNG | MISTAKEN => Reaction { memory: 0, sound: Some("wrong"), ..now.unchanged() },
            memory => Reaction { memory, sound: Some(FACTS.sounds[bell]), ..now.unchanged() },
        }
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Puzzle(Some(Prize::Clue))
    }

    fn is_unsolved(&self, now: DeviceMoment) -> bool {
        self.next(now).is_some()
    }

    fn riddle(&self) -> Option<i32> {
        Some(self.order)
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        self.next(now).map(|bell| Task::Strike(cell_of(bell)))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        let bell = |bell: usize| {
            let frame = if now.has_clue { 1 + u32::from(has_rung(now, bell)) } else { 0 };
            [
                RoomSprite::standing("bell", frame, cell_of(bell)),
                RoomSprite::standing("sign", bell as u32, cell_of(bell)).lifted(SIGN_LIFT),
            ]
        };
        (0..SIGNS).flat_map(bell).collect()
    }

    fn caption(&self, now: DeviceMoment, _: Cell) -> Option<String> {
        let words =
            if now.has_clue { riddle(self.order) } else { "The bells sleep until their tablet is read".to_owned() };
        (!now.is_solved).then_some(words)
    }
}
