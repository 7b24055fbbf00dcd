//! The rooms that look like solid ground until they are entered, and other places with no sky. The rules know nothing of them.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::{Cell, Device, Level, Tile};

/// What a room may look like. The last is preferred.
const COVERS: [Tile; 3] = [Tile::Spent, Tile::Hard, Tile::Ground];

/// A false wall, with any closed space behind it; or a closed space that a pipe or a cracked wall leads to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HiddenRoom {
    /// Its cells.
    pub cells: Vec<Cell>,
    /// What they look like meanwhile: the tile that most of its walls are of.
    pub cover: Tile,
}

/// Whether the eye stops at it. What can be struck or lifted hides nothing.
fn is_opaque(tile: Tile) -> bool {
    matches!(tile, Tile::Ground | Tile::Hard | Tile::Spent | Tile::Cracked | Tile::FalseWall | Tile::Spikes)
}

impl Level {
    /// What has the start, the goal or a checkpoint, or is open to the sky, is never hidden.
    pub fn hidden_rooms(&self) -> Vec<HiddenRoom> {
        let exits: Vec<_> = self.devices().iter().filter_map(Device::exit).collect();
        if exits.is_empty() && !self.has_tile(|tile| matches!(tile, Tile::FalseWall | Tile::Cracked)) {
            return Vec::new();
        }
        let tile = |at: Cell| self.tile(at.x, at.y);
        let mut known = FxHashSet::default();
        let sky = (0..self.width()).map(|x| Cell::new(x, 0));
        for at in [self.start, self.goal].into_iter().chain(self.checkpoints()).chain(sky) {
            self.spread(at, &mut known, |tile| !is_opaque(tile));
        }
        let beside_cracks = self.cells().filter(|cell| cell.1 == Tile::Cracked).flat_map(|cell| cell.0.neighbours());
        let false_walls = self.cells().filter(|cell| cell.1 == Tile::FalseWall).map(|cell| cell.0);
        let (in_view, unseen): (Vec<_>, Vec<_>) =
            false_walls.partition(|at| at.neighbours().iter().any(|beside| known.contains(beside)));
        let mut entrances: VecDeque<_> = in_view.into_iter().chain(exits).chain(beside_cracks).chain(unseen).collect();
        let mut rooms = Vec::new();
        while let Some(entrance) = entrances.pop_front() {
            let mut cells = self.spread(entrance, &mut known, |tile| tile == Tile::FalseWall);
            let behind: Vec<_> = cells.iter().flat_map(|at| at.neighbours()).chain([entrance]).collect();
            for at in behind {
                cells.extend(self.spread(at, &mut known, |tile| !is_opaque(tile)));
            }
            let walls = |of: Tile| cells.iter().flat_map(|at| at.neighbours()).filter(move |&at| tile(at) == of);
            // A false wall in this room hides the next, so that is found from this side.
            walls(Tile::FalseWall).for_each(|at| entrances.push_front(at));
            let cover = COVERS.into_iter().max_by_key(|&cover| walls(cover).count()).unwrap_or(Tile::Ground);
            rooms.extend((!cells.is_empty()).then_some(HiddenRoom { cells, cover }));
        }
        rooms
    }

    /// The cells of each space of air that only water leads to.
    pub fn air_pockets(&self) -> Vec<Cell> {
        if !self.has_tile(Tile::is_water) {
            return Vec::new();
        }
        let (is_dry, mut known) = (|tile: Tile| !is_opaque(tile) && !tile.is_water(), FxHashSet::default());
        for at in (0..self.width()).map(|x| Cell::new(x, 0)).chain([self.start]) {
            self.spread(at, &mut known, is_dry);
        }
        let over_water = self.cells().filter(|cell| cell.1.is_water()).map(|cell| cell.0.down(-1));
        over_water.flat_map(|at| self.spread(at, &mut known, is_dry)).collect()
    }

    /// The cells that are not yet known, and that are joined to one through tiles which pass a test.
    fn spread(&self, from: Cell, known: &mut FxHashSet<Cell>, passes: impl Fn(Tile) -> bool) -> Vec<Cell> {
        let mut is_new = |at: &Cell| self.contains(at.x, at.y) && passes(self.tile(at.x, at.y)) && known.insert(*at);
        let mut cells = Vec::from_iter(Some(from).filter(&mut is_new));
        let mut next = 0;
        while let Some(&at) = cells.get(next) {
            cells.extend(at.neighbours().into_iter().filter(&mut is_new));
            next += 1;
        }
        cells
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sizes(rows: &str) -> Vec<usize> {
        let level = Level::from_text(&rows.replace(' ', "\n")).unwrap().level;
        level.hidden_rooms().iter().map(|room| room.cells.len()).collect()
    }

    #[test]
    fn a_room_is_hidden_only_if_it_has_a_way_in_and_no_landmark() {
        assert_eq!(sizes("---XXXXXX--- ---X-o-XX--F M--░---XXXXX XXXXXXXXXXXX"), [7]);
        assert_eq!(sizes("---XXXXXX--- ---X-o-XX--F M--▒---XXXXX XXXXXXXXXXXX"), [6]);
        assert_eq!(sizes("---XXXXXX--- ---X-o-XX--F M--X---XX▒▒X XXXXXXXXXXXX"), [0; 0]);
        assert_eq!(sizes("---XXXXXX--- ---X---XX--- M--░--FXXXXX XXXXXXXXXXXX"), [1]);
    }

    #[test]
    fn the_side_room_of_any_seed_is_hidden() {
        assert!((0..12).all(|seed| Level::side_room(seed).0.hidden_rooms().len() == 1));
    }

    #[test]
    fn air_is_a_pocket_if_only_water_leads_to_it() {
        let level = Level::from_text("M-XXXX-F\nX-X--X-X\nX≈≈≈≈≈≈X\nXXXXXXXX").unwrap().level;
        assert_eq!(level.air_pockets(), [Cell::new(3, 1), Cell::new(4, 1)]);
    }

    #[test]
    fn a_false_wall_in_a_hidden_room_hides_another() {
        assert_eq!(sizes("XXXXXXXXX--- X-░---░░--MF XXXXXXXXXXXX"), [5, 2]);
    }
}
