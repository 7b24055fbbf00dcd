//! Paints a world's map: sea, land, roads, stops, and the hero among them.

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};
use upbeat_pixels::palette::*;

use super::layout::{CELL, Ground, Layout, SIZE, Spot, WAYS};
use super::walk::Walk;
use crate::screens::awards;
use crate::store::Journey;
use crate::theme::{Align, Layer, Painter};

/// Frames a second: of the sea and the props, and of the hero.
const DRIFT_RATE: f32 = 2.0;
const STRIDE_RATE: f32 = 12.0;
/// One plain cell in so many has a tuft or a pebble.
const SPECKS: i32 = 3;
/// The hero's feet are this far above the foot of a cell.
const HERO_LIFT: f32 = 6.0;
/// Pixels from the hero's cell to the arrow on each open road.
const ARROW_REACH: i32 = 19;
const ARROWS: [&str; 4] = ["↑", "→", "↓", "←"];

/// The map, placed in the view.
pub struct Scene<'a> {
    pub walk: &'a Walk,
    pub journey: &'a Journey,
    /// The top left corner of its first cell.
    pub corner: IVec2,
    pub seconds: f32,
}

impl Scene<'_> {
    /// The spot that is drawn at a place in the view.
    pub fn spot_at(&self, place: IVec2) -> Option<Spot> {
        let distance = |cell: IVec2| (self.feet(cell).as_ivec2() - IVec2::Y * CELL / 2 - place).abs().max_element();
        let reach = |spot| if matches!(spot, Spot::WayIn | Spot::WayOut) { CELL * 3 / 2 } else { CELL };
        let near = self.walk.layout().spots().filter(|&(spot, cell)| distance(cell) <= reach(spot));
        near.min_by_key(|&(_, cell)| distance(cell)).map(|(spot, _)| spot)
    }

    pub fn paint(&self, painter: &mut Painter) {
        let layout = self.walk.layout();
        let (first, last) = (-self.corner / CELL - 1, (painter.size - self.corner) / CELL + 1);
        let cells = || (first.y..=last.y).flat_map(|y| (first.x..=last.x).map(move |x| IVec2::new(x, y)));
        let sea = sprite(layout, "sea");
        for cell in cells() {
            painter.on(Layer::Sky).picture(&sea, self.drift(), self.corner + cell * CELL);
        }
        self.paint_land(painter, layout);
        cells().for_each(|cell| self.paint_surface(painter, layout, cell));
        self.paint_barriers(painter, layout);
        for y in 0..SIZE.y {
            (0..SIZE.x).for_each(|x| self.paint_standing(painter, layout, IVec2::new(x, y)));
        }
        self.paint_awards(painter, layout);
        self.paint_hero(painter);
    }

    fn drift(&self) -> u32 {
        (self.seconds * DRIFT_RATE) as u32
    }

    fn feet(&self, cell: IVec2) -> Vec2 {
        (self.corner + cell * CELL + IVec2::new(CELL / 2, CELL)).as_vec2()
    }

    /// A tile lies on each corner where four cells meet, and has a bit for each of them that is land.
    fn paint_land(&self, painter: &mut Painter, layout: Layout) {
        let land = sprite(layout, "land");
        for cell in (0..=SIZE.y).flat_map(|y| (0..=SIZE.x).map(move |x| IVec2::new(x, y))) {
            let round = [IVec2::NEG_ONE, IVec2::NEG_Y, IVec2::NEG_X, IVec2::ZERO];
            let frame = bits(round.map(|step| layout.ground(cell + step).is_land()));
            painter.picture(&land, frame, self.corner + cell * CELL - CELL / 2);
        }
    }

    fn paint_surface(&self, painter: &mut Painter, layout: Layout, cell: IVec2) {
        let (ground, corner) = (layout.ground(cell), self.corner + cell * CELL);
        let chance = (cell.x * 7 + cell.y * 13 + cell.x * cell.y).abs();
        if ground.is_walked_on() {
            let frame = bits(WAYS.map(|way| layout.ground(cell + way).is_walked_on()));
            painter.picture(
                &if ground.is_land() { sprite(layout, "road") } else { "map.bridge".into() },
                frame,
                corner,
            );
        } else if ground == Ground::Land
            && chance % SPECKS == 0
            && WAYS.iter().all(|&way| layout.ground(cell + way).is_land())
        {
            painter.picture(&sprite(layout, "speck"), (chance / SPECKS) as u32, corner);
        }
    }

    /// Each shut road is barred where the hero would first meet it.
    fn paint_barriers(&self, painter: &mut Painter, layout: Layout) {
        let can_reach = |spot| self.walk.can_reach(spot, self.journey);
        for (spot, _) in layout.spots().filter(|&(spot, _)| can_reach(spot)) {
            for road in layout.roads(spot).into_iter().filter(|road| !can_reach(road.to) && road.to != Spot::WayIn) {
                painter.sprite("map.barrier", 0, self.feet(road.cells[(road.cells.len() - 1) / 2]));
            }
        }
    }

    fn paint_standing(&self, painter: &mut Painter, layout: Layout, cell: IVec2) {
        let (name, frame) = match layout.ground(cell) {
            Ground::Prop(number) => (sprite(layout, &format!("prop{number}")), self.drift() + cell.x as u32),
            Ground::SeaProp(number) => (sprite(layout, &format!("seaprop{number}")), self.drift()),
            Ground::Spot(Spot::Shop) => ("map.shop".to_owned(), 0),
            Ground::Spot(Spot::Level(place)) => {
                let stop = Stop::new(self.walk.world, place);
                let (is_won, is_open) = (self.journey.is_won(stop), self.journey.is_open(stop));
                let (name, frame) = match place {
                    Place::Dungeon => ("map.dungeon", u32::from(is_won)),
                    Place::Fortress => ("map.fortress", u32::from(is_won)),
                    Place::Bonus => ("map.bonus", u32::from(is_open) + u32::from(is_won)),
                    _ => ("map.stop", u32::from(is_open) + u32::from(is_won)),
                };
                (name.to_owned(), frame)
            }
            _ => return,
        };
        painter.sprite(&name, frame, self.feet(cell));
    }

    fn paint_awards(&self, painter: &mut Painter, layout: Layout) {
        for (spot, cell) in layout.spots() {
            if let Spot::Level(place) = spot
                && let Some(best) = self.journey.best(Stop::new(self.walk.world, place))
            {
                awards::badge(painter, &best, place.mode(), self.feet(cell).as_ivec2());
            }
        }
    }

    fn paint_hero(&self, painter: &mut Painter) {
        let walk = self.walk;
        let feet = self.feet(IVec2::ZERO) + walk.at * CELL as f32 - Vec2::Y * HERO_LIFT;
        let (pose, frame) = match walk.is_walking() {
            true => ("hero.small.walk", (self.seconds * STRIDE_RATE) as u32),
            false => ("hero.small.idle", self.drift()),
        };
        painter.sprite(pose, frame, feet).mirror(walk.faces_left);
        let here = walk.layout().cell_of(walk.spot);
        let roads = if walk.is_walking() { Vec::new() } else { walk.layout().roads(walk.spot) };
        for road in roads.iter().filter(|road| walk.can_reach(road.to, self.journey)) {
            let Some(index) = WAYS.iter().position(|&way| here + way == road.cells[0]) else { continue };
            let at = feet.as_ivec2() - IVec2::Y * 4 + WAYS[index] * (ARROW_REACH + self.drift() as i32 % 2);
            painter.rect(at.x - 5, at.y - 5, 11, 11, faded(INK, 0.85));
            painter.text(ARROWS[index], at.x + 1, at.y - 3, Align::Centre, GOLD);
        }
    }
}

fn sprite(layout: Layout, part: &str) -> String {
    format!("map.{}.{part}", layout.theme.name())
}

/// The first is the lowest.
fn bits(flags: [bool; 4]) -> u32 {
    flags.iter().rev().fold(0, |bits, &flag| bits << 1 | u32::from(flag))
}
