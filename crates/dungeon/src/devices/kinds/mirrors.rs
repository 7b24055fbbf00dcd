//! A lens, mirrors and a sensor. A blow turns a mirror, and the room is solved once the beam finds the sensor.

use super::flips;
use super::prelude::*;

const FACTS: Facts = Facts::new(
    "mirrors",
    "Strike the mirrors to lead the beam to the gem",
    b'C',
    &["mirror", "lens", "sensor", "beam"],
    &["mirror.turn"],
);
/// The sites that may hold a mirror, and the tiles from one to the next.
const COLUMNS: i32 = 4;
const ROWS: i32 = 3;
const SPACING: i32 = 2;
const ALL_SITES: i32 = (1 << (COLUMNS * ROWS)) - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Mirrors {
    /// A bit for each site that has a mirror, row after row; and for each that at first turns a beam from the left down.
    pub sites: i32,
    pub slants: i32,
    /// The row of the lens, which is to the left of the sites, and that of the sensor, to their right.
    pub lens: i32,
    pub sensor: i32,
}

fn cell_of(site: Cell) -> Cell {
    Cell::new(site.x * SPACING, site.y * SPACING)
}

fn bit_of(site: Cell) -> Option<i32> {
    ((0..COLUMNS).contains(&site.x) && (0..ROWS).contains(&site.y)).then_some(site.y * COLUMNS + site.x)
}

impl Mirrors {
    pub(crate) const EXAMPLE: Self = Self { sites: 0b0010_0010, slants: 0, lens: 0, sensor: 1 };
    pub(crate) const SITES: i32 = COLUMNS * ROWS;
    pub(crate) const ROWS: i32 = ROWS;

    fn mirrors(self) -> impl Iterator<Item = (Cell, i32)> {
        HERE.block(COLUMNS, ROWS).zip(0..).filter(move |(_, bit)| self.sites >> bit & 1 == 1)
    }

    fn ends(self) -> [Cell; 2] {
        [Cell::new(-1, self.lens), Cell::new(COLUMNS, self.sensor)]
    }

    /// Each site that the beam comes to, and the way that it comes, once these mirrors have been turned.
    fn beam(self, turned: u16) -> impl Iterator<Item = (Cell, Cell)> {
        let onward = move |&(site, way): &(Cell, Cell)| {
            let way = match bit_of(site)? {
                bit if self.sites >> bit & 1 == 0 => way,
                bit if (self.slants ^ i32::from(turned)) >> bit & 1 == 1 => Cell::new(way.y, way.x),
                _ => Cell::new(-way.y, -way.x),
            };
            Some((site + way, way))
        };
        std::iter::successors(Some((Cell::new(0, self.lens), Side::East.step())), onward)
    }

    fn is_lit(self, turned: u16) -> bool {
        self.beam(turned).any(|(site, _)| site == self.ends()[1])
    }

    /// The fewest mirrors to turn, after these have been.
    fn solution(self, turned: u16) -> Option<u16> {
        let sites = self.sites as u16;
        let subsets = std::iter::successors(Some(sites), |&some| Some(some.checked_sub(1)? & sites));
        subsets.filter(|more| self.is_lit(turned ^ more)).min_by_key(|more| more.count_ones())
    }

    /// The fewest blows that solve it.
    pub(crate) fn depth(self) -> Option<u32> {
        self.solution(0).map(u16::count_ones)
    }
}

impl Behaviour for Mirrors {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("sites", &mut self.sites, 1..=ALL_SITES),
            Parameter::new("slants", &mut self.slants, 0..=ALL_SITES),
            Parameter::new("lens", &mut self.lens, 0..=ROWS - 1),
            Parameter::new("sensor", &mut self.sensor, 0..=ROWS - 1),
        ]
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        self.mirrors()
            .map(|mirror| mirror.0)
            .chain(self.ends())
            .map(|site| (cell_of(site), RequiredTile::Plinth))
            .collect()
    }

    /// It remembers which mirrors have been turned.
    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        let struck = hero.blade.and_then(|_| self.mirrors().find(|mirror| hero.strikes(cell_of(mirror.0))));
        now.flips(struck.map(|(_, bit)| 1 << bit), "mirror.turn")
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::Puzzle(None)
    }

    fn is_unsolved(&self, now: DeviceMoment) -> bool {
        !now.is_solved && !self.is_lit(now.memory)
    }

    fn task(&self, now: DeviceMoment) -> Option<Task> {
        let site = flips::first(self.solution(now.memory).filter(|_| !now.is_solved)?)?;
        HERE.block(COLUMNS, ROWS).nth(site).map(|site| Task::Strike(cell_of(site)))
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        let turned = now.memory ^ if now.is_solved { self.solution(now.memory).unwrap_or(0) } else { 0 };
        let light = |(site, way): (Cell, Cell)| {
            [1, 3].map(|halves| {
                let at = Point::middle_of(cell_of(site)) - Point::along(way, halves * TILE / 2);
                RoomSprite { turn: u8::from(way.x == 0), ..RoomSprite::flat("beam", 0, at) }
            })
        };
        let mirror = |(site, bit): (Cell, i32)| {
            RoomSprite::standing("mirror", ((self.slants ^ i32::from(turned)) >> bit & 1) as u32, cell_of(site))
        };
        let [lens, sensor] = self.ends().map(cell_of);
        let ends =
            [RoomSprite::standing("lens", 0, lens), RoomSprite::standing("sensor", self.is_lit(turned).into(), sensor)];
        self.beam(turned).flat_map(light).chain(self.mirrors().map(mirror)).chain(ends).collect()
    }
}
