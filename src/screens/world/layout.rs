//! A world's map as it is drawn in `assets/maps`: its cells, its stops, and the roads between them.

use bevy::prelude::*;
use upbeat_campaign::{Campaign, Place};
use upbeat_platformer::Theme;

/// The cells of a map, and the pixels of a cell's side.
pub const SIZE: IVec2 = IVec2::new(25, 11);
pub const CELL: i32 = 16;
/// Up, right, down and left, which is the order of the bits of a road's frame.
pub const WAYS: [IVec2; 4] = [IVec2::NEG_Y, IVec2::X, IVec2::Y, IVec2::NEG_X];

const SEA: u8 = b'~';
const ROAD: u8 = b'#';
const BRIDGE: u8 = b'=';
const SPOTS: [(u8, Spot); 9] = [
    (b'1', Spot::Level(Place::First)),
    (b'2', Spot::Level(Place::Second)),
    (b'a', Spot::Level(Place::LowRoad)),
    (b'b', Spot::Level(Place::HighRoad)),
    (b'4', Spot::Level(Place::Dungeon)),
    (b'5', Spot::Level(Place::Approach)),
    (b'6', Spot::Level(Place::Fortress)),
    (b'*', Spot::Level(Place::Bonus)),
    (b'$', Spot::Shop),
];

/// Somewhere that the hero can stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spot {
    Level(Place),
    Shop,
    /// Just off the map, on the road from the world before, or to the next.
    WayIn,
    WayOut,
}

/// What is in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ground {
    Sea,
    Land,
    Road,
    Bridge,
    /// The number of one of the theme's props.
    Prop(u8),
    SeaProp(u8),
    Spot(Spot),
}

pub struct Road {
    /// From the first step, to the cell of the spot that it leads to.
    pub cells: Vec<IVec2>,
    pub to: Spot,
}

#[derive(Clone, Copy)]
pub struct Layout {
    pub theme: Theme,
    pub name: &'static str,
    text: &'static str,
}

impl Ground {
    pub fn is_land(self) -> bool {
        !matches!(self, Self::Sea | Self::Bridge | Self::SeaProp(_) | Self::Spot(Spot::WayIn | Spot::WayOut))
    }

    pub fn is_walked_on(self) -> bool {
        matches!(self, Self::Road | Self::Bridge | Self::Spot(_))
    }
}

impl Layout {
    pub fn of(world: u32) -> Self {
        let theme = Campaign::theme(world);
        let (name, text) = match theme {
            Theme::Meadow => ("Humming Meadows", include_str!("../../../assets/maps/meadow.txt")),
            Theme::Treetops => ("Whistlewood", include_str!("../../../assets/maps/treetops.txt")),
            Theme::Cave => ("The Echo Deeps", include_str!("../../../assets/maps/cave.txt")),
            Theme::Bridges => ("Shanty Sound", include_str!("../../../assets/maps/bridges.txt")),
            Theme::Pipeworks => ("The Organ Works", include_str!("../../../assets/maps/pipeworks.txt")),
            Theme::Fortress => ("Mount Hush", include_str!("../../../assets/maps/fortress.txt")),
        };
        Self { theme, name, text }
    }

    /// Beyond the map there is sea, but for the bridges that carry its roads on.
    pub fn ground(&self, cell: IVec2) -> Ground {
        let row = usize::try_from(cell.y).ok().and_then(|y| self.text.lines().nth(y));
        let symbol = row.map_or(SEA, |row| row.as_bytes()[cell.x.clamp(0, SIZE.x - 1) as usize]);
        match symbol {
            ROAD | BRIDGE if cell.x == -1 => Ground::Spot(Spot::WayIn),
            ROAD | BRIDGE if cell.x == SIZE.x => Ground::Spot(Spot::WayOut),
            ROAD | BRIDGE if !(0..SIZE.x).contains(&cell.x) => Ground::Bridge,
            _ if !(0..SIZE.x).contains(&cell.x) => Ground::Sea,
            SEA => Ground::Sea,
            ROAD => Ground::Road,
            BRIDGE => Ground::Bridge,
            b'A'..=b'F' => Ground::Prop(symbol - b'A'),
            b'X'..=b'Z' => Ground::SeaProp(symbol - b'X'),
            _ => SPOTS.iter().find(|spot| spot.0 == symbol).map_or(Ground::Land, |spot| Ground::Spot(spot.1)),
        }
    }

    /// Every spot, with its cell.
    pub fn spots(self) -> impl Iterator<Item = (Spot, IVec2)> {
        let cells = (0..SIZE.y).flat_map(|y| (-1..=SIZE.x).map(move |x| IVec2::new(x, y)));
        cells.filter_map(move |cell| if let Ground::Spot(spot) = self.ground(cell) { Some((spot, cell)) } else { None })
    }

    pub fn cell_of(self, spot: Spot) -> IVec2 {
        self.spots().find(|found| found.0 == spot).map_or(IVec2::ZERO, |found| found.1)
    }

    /// The roads that leave a spot. They branch only at spots.
    pub fn roads(self, from: Spot) -> Vec<Road> {
        let start = self.cell_of(from);
        let is_on_the_way = |cell: IVec2| (-1..=SIZE.x).contains(&cell.x) && self.ground(cell).is_walked_on();
        let follow = |first: IVec2| {
            let (mut cells, mut behind, mut here) = (vec![first], start, first);
            loop {
                if let Ground::Spot(to) = self.ground(here) {
                    return Some(Road { cells, to });
                }
                let next =
                    WAYS.map(|way| here + way).into_iter().find(|&next| next != behind && is_on_the_way(next))?;
                (behind, here) = (here, next);
                cells.push(here);
            }
        };
        WAYS.map(|way| start + way).into_iter().filter(|&first| is_on_the_way(first)).filter_map(follow).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_map_has_the_roads_of_the_campaign_and_no_others() {
        for layout in (0..Campaign::WORLDS).map(Layout::of) {
            assert_eq!(layout.text.lines().map(str::len).collect::<Vec<_>>(), [SIZE.x as usize; SIZE.y as usize]);
            assert_eq!(layout.spots().count(), SPOTS.len() + 2, "{}", layout.name);
            let leads_to = |from, to| match (from, to) {
                (Spot::Level(from), Spot::Level(to)) => to.follows().contains(&from),
                (Spot::Level(Place::First), Spot::Shop | Spot::WayIn)
                | (Spot::Level(Place::Fortress), Spot::WayOut) => true,
                _ => false,
            };
            for ((from, _), (to, _)) in layout.spots().flat_map(|from| layout.spots().map(move |to| (from, to))) {
                let roads = layout.roads(from).iter().filter(|road| road.to == to).count();
                assert_eq!(roads == 1, leads_to(from, to) || leads_to(to, from), "{}: {from:?}, {to:?}", layout.name);
            }
        }
    }
}
