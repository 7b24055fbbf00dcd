//! A pool of shallow water. The hero wades through it slowly; no monster minds it.

use super::prelude::*;

const FACTS: Facts =
    Facts::new("pool", "Water slows your steps, but not your dodge", b'c', &["pool", "pool.edge"], &["wade"]);
const RIPPLE: u32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pool {
    pub columns: i32,
    pub rows: i32,
}

impl Pool {
    pub(crate) const EXAMPLE: Self = Self { columns: 3, rows: 2 };

    fn holds(self, cell: Cell) -> bool {
        (0..self.columns).contains(&cell.x) && (0..self.rows).contains(&cell.y)
    }
}

impl Behaviour for Pool {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("columns", &mut self.columns, 1..=16), Parameter::new("rows", &mut self.rows, 1..=10)]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.columns - 1, self.rows - 1).across("columns", 1).down("rows", 1)]
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        HERE.block(self.columns, self.rows).map(|cell| (cell, RequiredTile::Floor)).collect()
    }

    /// It remembers whether the hero is in it.
    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        let is_in = self.holds(hero.at.cell());
        let sound = (is_in && now.memory == 0).then_some("wade");
        Reaction { memory: is_in.into(), blow: None, sound, effect: is_in.then_some(Effect::Slow) }
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::None
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        let mut sprites = Vec::new();
        for cell in HERE.block(self.columns, self.rows) {
            let at = Point::middle_of(cell);
            let shores = Side::ALL.into_iter().filter(|side| !self.holds(cell + side.step()));
            sprites.push(RoomSprite::flat("pool", now.frame(2, RIPPLE), at));
            sprites.extend(shores.map(|side| RoomSprite { turn: side as u8, ..RoomSprite::flat("pool.edge", 0, at) }));
        }
        sprites
    }
}
