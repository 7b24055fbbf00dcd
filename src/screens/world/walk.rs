//! The hero's walk along the roads of a world.

use std::collections::VecDeque;

use bevy::prelude::*;
use upbeat_campaign::{Place, Stop};

use super::layout::{Layout, Road, Spot};
use crate::store::Journey;

const CELLS_A_SECOND: f32 = 9.0;
/// A road that does not set off in the direction pressed is still taken if it ends up within about 60° of it.
const NEAR_ENOUGH: f32 = 0.5;

#[derive(Resource)]
pub struct Walk {
    pub world: u32,
    /// Where the hero stands, or is walking to.
    pub spot: Spot,
    /// In cells.
    pub at: Vec2,
    pub faces_left: bool,
    ahead: VecDeque<IVec2>,
}

impl Walk {
    pub fn new(world: u32, spot: Spot) -> Self {
        let at = Layout::of(world).cell_of(spot).as_vec2();
        Self { world, spot, at, faces_left: false, ahead: VecDeque::new() }
    }

    pub fn layout(&self) -> Layout {
        Layout::of(self.world)
    }

    pub fn is_walking(&self) -> bool {
        !self.ahead.is_empty()
    }

    /// The level that the hero stands at, or is walking to.
    pub fn stop(&self) -> Option<Stop> {
        if let Spot::Level(place) = self.spot { Some(Stop::new(self.world, place)) } else { None }
    }

    pub fn can_reach(&self, spot: Spot, journey: &Journey) -> bool {
        match spot {
            Spot::Level(place) => journey.is_reached(Stop::new(self.world, place)),
            Spot::Shop => true,
            Spot::WayIn => self.world > 0,
            Spot::WayOut => self.world < journey.furthest_world(),
        }
    }

    /// The road that a direction means, open or not.
    pub fn road_towards(&self, way: IVec2) -> Option<Road> {
        let here = self.layout().cell_of(self.spot);
        let fit = |road: &Road| match road.cells[..] {
            [first, ..] if first - here == way => f32::MAX,
            [.., last] => (last - here).as_vec2().normalize_or_zero().dot(way.as_vec2()),
            [] => 0.0,
        };
        let roads = self.layout().roads(self.spot).into_iter().filter(|road| fit(road) >= NEAR_ENOUGH);
        roads.max_by(|a, b| fit(a).total_cmp(&fit(b)))
    }

    pub fn take(&mut self, road: Road) {
        self.ahead.extend(road.cells);
        self.spot = road.to;
    }

    /// Sets off for a spot by the fewest roads. Says whether open ones lead there.
    pub fn head_for(&mut self, goal: Spot, journey: &Journey) -> bool {
        let (mut ways, mut seen) = (VecDeque::from([Road { cells: Vec::new(), to: self.spot }]), vec![self.spot]);
        while let Some(way) = ways.pop_front() {
            if way.to == goal {
                self.take(way);
                return true;
            }
            for road in self.layout().roads(way.to) {
                if self.can_reach(road.to, journey) && !seen.contains(&road.to) {
                    seen.push(road.to);
                    ways.push_back(Road { cells: [way.cells.clone(), road.cells].concat(), to: road.to });
                }
            }
        }
        false
    }

    /// Walks on from a level that has just been won, unless the road forks there.
    pub fn go_on_from(&mut self, won: Place, journey: &Journey) {
        let is_next = |place: &&Place| **place != Place::Bonus && place.follows().contains(&won);
        match Place::ALL.iter().filter(is_next).collect::<Vec<_>>()[..] {
            [&next] if !journey.is_won(Stop::new(self.world, next)) => _ = self.head_for(Spot::Level(next), journey),
            [] if won == Place::Fortress => _ = self.head_for(Spot::WayOut, journey),
            _ => {}
        }
    }

    /// Walks for some seconds, and off one map into the next. Says whether the hero has just arrived somewhere.
    pub fn advance(&mut self, seconds: f32, journey: &Journey) -> bool {
        let (mut stride, was_walking) = (seconds * CELLS_A_SECOND, self.is_walking());
        while let Some(next) = self.ahead.front().map(|cell| cell.as_vec2()).filter(|_| stride > 0.0) {
            let distance = self.at.distance(next);
            self.faces_left = if next.x == self.at.x { self.faces_left } else { next.x < self.at.x };
            self.at = self.at.move_towards(next, stride);
            stride -= distance;
            self.ahead.pop_front_if(|_| stride >= 0.0);
        }
        match self.spot {
            _ if self.is_walking() => {}
            Spot::WayOut => self.cross(self.world + 1, Spot::WayIn, Place::First, journey),
            Spot::WayIn => self.cross(self.world - 1, Spot::WayOut, Place::Fortress, journey),
            Spot::Level(_) | Spot::Shop => return was_walking,
        }
        false
    }

    fn cross(&mut self, world: u32, edge: Spot, place: Place, journey: &Journey) {
        *self = Self::new(world, edge);
        if !self.head_for(Spot::Level(place), journey) {
            *self = Self::new(world, Spot::Level(Place::First));
        }
    }
}
