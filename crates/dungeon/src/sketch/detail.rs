//! Grows a detailed map from a sketch, by noise and a cellular automaton.

use upbeat_evolve::Dice;

use super::{OPEN, Sketch, WALL};
use crate::Cell;

/// Tiles of the map to one of the sketch, each way.
const SCALE: i32 = 5;

impl Sketch {
    /// A map five times as large. The middle lines of the sketch stay as they are, so all that was joined still is.
    pub fn detailed(&self, seed: u64) -> Self {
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
    fn an_evolved_sketch_and_its_map_are_joined_and_keep_their_tiles() {
        for genre in [Genre::Dungeon, Genre::Strategy, Genre::Shooter] {
            let sketch = Sketch::evolve(genre, 7, &[(Measure::Exploration, 1.0)], 1).remove(0);
            let map = sketch.detailed(1);
            assert!(genre.specials().iter().all(|(symbol, allowed)| allowed.contains(&map.places(&[*symbol]).len())));
            assert_eq!((sketch.infeasibility(), map.infeasibility(), map.size.x), (0.0, 0.0, 35));
        }
    }
}
