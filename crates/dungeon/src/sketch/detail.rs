//! Grows a detailed map from a sketch, by noise and a cellular automaton.

use upbeat_evolve::Dice;

use super::{MAX_SIDE, OPEN, Sketch, WALL};
use crate::Cell;

/// Tiles of the map to one of the sketch, each way.
pub(super) const SCALE: i32 = 5;

impl Sketch {
    /// A map five times as large. The middle lines of the sketch stay as they are, so all that was joined still is.
    /// One with more than [`MAX_SIDE`] tiles along a side is a map already, and stays as it is.
    pub fn detailed(&self, seed: u64) -> Self {
        if self.size.x.max(self.size.y) > MAX_SIDE {
            return self.clone();
        }
        let (size, mut dice) = (Cell::new(self.size.x * SCALE, self.size.y * SCALE), Dice::new(seed, "detail"));
        let mut map = Self { genre: self.genre, size, tiles: vec![WALL; (size.x * size.y) as usize] };
        let coarse = |cell: Cell| self.symbol(Cell::new(cell.x.div_euclid(SCALE), cell.y.div_euclid(SCALE))) as u8;
        let fixed = |cell: Cell| match (cell.x % SCALE - SCALE / 2, cell.y % SCALE - SCALE / 2) {
            (0, 0) => Some(coarse(cell)),
            (x, y) if x * y == 0 => {
                let is_wall = coarse(cell) == WALL;
                (is_wall == (coarse(cell + Cell::new(x.signum() * SCALE, y.signum() * SCALE)) == WALL))
                    .then_some(if is_wall { WALL } else { OPEN })
            }
            _ => None,
        };
        let cells: Vec<_> = (0..map.tiles.len()).map(|index| map.cell(index)).collect();
        let noisy =
            |&cell: &Cell| fixed(cell).unwrap_or(if (coarse(cell) == WALL) != dice.chance(0.22) { WALL } else { OPEN });
        map.tiles = cells.iter().map(noisy).collect();
        for _ in 0..3 {
            let walls = |cell: Cell| {
                (0..9).filter(|index| map.symbol(cell + Cell::new(index % 3 - 1, index / 3 - 1)) as u8 == WALL).count()
            };
            map.tiles =
                cells.iter().map(|&cell| fixed(cell).unwrap_or(if walls(cell) >= 5 { WALL } else { OPEN })).collect();
        }
        map
    }
}

#[cfg(test)]
mod tests {
    use crate::sketch::{Genre, Measure, Sketch};

    #[test]
    fn the_map_of_the_largest_sketch_reads_back_and_grows_no_further() {
        let map = Sketch::parse(Genre::Strategy, &format!("B{}B", ".".repeat(62))).unwrap().detailed(1);
        assert_eq!(Sketch::parse(Genre::Strategy, &map.to_string()), Ok(map.detailed(1)));
    }

    #[test]
    fn an_evolved_sketch_and_its_map_are_joined_and_keep_their_tiles() {
        for genre in [Genre::Dungeon, Genre::Strategy, Genre::Shooter] {
            let sketch = Sketch::evolve(genre, 7, &[(Measure::Exploration, 1.0)], 1).remove(0);
            let map = sketch.detailed(1);
            assert!(genre.specials().iter().all(|(symbol, allowed)| allowed.contains(&map.places(&[*symbol]).len())));
            assert_eq!((sketch.infeasibility(), map.infeasibility(), map.size.x), (0.0, 0.0, 35));
        }
    }
}
