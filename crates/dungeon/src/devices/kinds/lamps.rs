//! Lamps in a grid, all of which must be lit. A blow on one flips it, and those next to it in its row and column.

use super::flips;
use super::prelude::*;

const FACTS: Facts =
    Facts::new("lamps", "Light every lamp. A blow flips those beside it", b'y', &["lamp"], &["lamp.flip"]);
const SPACING: i32 = 2;
const MOST: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Lamps {
    pub columns: i32,
    pub rows: i32,
    /// A bit for each lamp that is out at first, row after row.
    pub dark: i32,
}

impl Lamps {
    pub(crate) const EXAMPLE: Self = Self { columns: 3, rows: 1, dark: 0b101 };

    fn lamps(self) -> impl Iterator<Item = Cell> {
        HERE.block(self.columns, self.rows).map(|lamp| Cell::new(lamp.x * SPACING, lamp.y * SPACING))
    }

    fn flipped_by(self, struck: Cell) -> u16 {
        flips::bits(self.lamps(), |lamp| lamp.steps_to(struck) <= SPACING)
    }

    /// It remembers which lamps have been flipped.
    fn dark(self, now: DeviceMoment) -> u16 {
        if now.is_solved { 0 } else { self.dark as u16 ^ now.memory }
    }

    fn solution(self, now: DeviceMoment) -> Option<u16> {
        flips::fewest(&self.lamps().map(|lamp| self.flipped_by(lamp)).collect::<Vec<_>>(), self.dark(now))
    }

    /// The fewest blows that solve it.
    pub(crate) fn depth(self) -> Option<u32> {
        self.solution(DeviceMoment::default()).map(u16::count_ones)
    }
}

impl Behaviour for Lamps {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        let all = (1 << (self.columns.clamp(1, MOST) * self.rows.clamp(1, MOST))) - 1;
        vec![
            Parameter::new("columns", &mut self.columns, 1..=MOST),
            Parameter::new("rows", &mut self.rows, 1..=MOST),
            Parameter::new("dark", &mut self.dark, 1..=all),
        ]
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        self.lamps().map(|lamp| (lamp, RequiredTile::Plinth)).collect()
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        let struck = hero.blade.and_then(|_| self.lamps().find(|&lamp| hero.strikes(lamp)));
        now.flips(struck.map(|lamp| self.flipped_by(lamp)), "lamp.flip")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Puzzle(None)
    }

    fn is_unsolved(&self, now: DeviceMoment) -> bool {
        self.dark(now) != 0
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        self.lamps().nth(flips::first(self.solution(now)?)?).map(Task::Strike)
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        let lamp = |(at, cell)| RoomSprite::standing("lamp", u32::from(self.dark(now) >> at & 1 == 0), cell);
        self.lamps().enumerate().map(lamp).collect()
    }
}
