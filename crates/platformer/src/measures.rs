//! Measures of a level's shape, as the research on generators uses them. docs/lab.md defines each.

use std::collections::BTreeMap;

use upbeat_evolve::{Distances, Patterns, References, Series, line_fit};

use crate::{Cell, Level, Prize, Survey, Tile};

/// Of more enemies than this, an even sample serves as references, since their balance is a sum over pairs.
const MOST_REFERENCES: usize = 200;

/// How often each square pattern of tiles occurs in some levels.
#[derive(Clone, Debug, Default)]
pub struct TilePatterns(BTreeMap<Vec<u8>, f64>);

impl Level {
    /// One unit of challenge for each enemy and each hole in the bottom row, as the rhythm-group paper's classifier has it.
    pub fn events(&self) -> Series {
        let floored = |x: i32| self.tile(x, self.height() - 1).is_floor();
        let holes = (1..self.width()).filter(|&x| floored(x - 1) && !floored(x));
        Series::of_events(self.enemies().iter().map(|enemy| enemy.at.x).chain(holes), self.width())
    }

    /// How many devices it has of each kind that it has at all, by name.
    pub fn device_counts(&self) -> BTreeMap<&'static str, usize> {
        let mut counts = BTreeMap::new();
        self.devices().iter().for_each(|device| *counts.entry(device.facts().name).or_default() += 1);
        counts
    }

    /// Linearity, leniency, density, and the six level patterns, by name.
    pub fn measures(&self) -> Vec<(&'static str, f64)> {
        let (survey, width) = (Survey::new(self), f64::from(self.width()));
        let route = survey.route();
        let rows: Vec<_> = (0..route.length()).map(|place| f64::from(route.cell(place).y)).collect();
        let power_ups = self.cells().filter(|(_, tile)| tile.prize() == Some(Prize::Power)).count() as f64;
        let challenge: f64 = survey.impulses().iter().map(|impulse| impulse.amount).sum();
        let standing: i32 = survey.terrain.surfaces.iter().map(|surface| surface.length()).sum();
        let shape = [
            ("linearity", 1.0 / (1.0 + line_fit(&rows).0)),
            ("leniency", 1.0 / (1.0 + 10.0 * (challenge - power_ups).max(0.0) / f64::from(route.length()))),
            ("density", f64::from(standing) / width),
        ];
        shape.into_iter().chain(self.patterns(&survey).named()).collect()
    }

    /// On the directed graph of places to stand: enemies guard prizes, and the start and goal are what is explored.
    fn patterns(&self, survey: &Survey) -> Patterns {
        let surfaces = &survey.terrain.surfaces;
        let firsts: Vec<_> = surfaces
            .iter()
            .scan(0, |next, surface| Some(std::mem::replace(next, *next + surface.length() as usize)))
            .collect();
        let node = |surface: usize, x: i32| firsts[surface] + (x - surfaces[surface].first) as usize;
        let (mut onward, mut jumps): (Vec<Vec<usize>>, _) = (Vec::new(), Vec::new());
        for (index, surface) in surfaces.iter().enumerate() {
            let beside = |x: i32| {
                [x - 1, x + 1]
                    .into_iter()
                    .filter(|x| (surface.first..=surface.last).contains(x))
                    .map(|x| node(index, x))
                    .collect()
            };
            onward.extend((surface.first..=surface.last).map(beside));
            survey.terrain.jumps_from(index, &mut jumps);
        }
        jumps.iter().for_each(|jump| onward[node(jump.from, jump.takeoff.x)].push(node(jump.to, jump.landing.x)));
        let under = |at: Cell| survey.terrain.surface_under(at).map(|surface| node(surface, at.x));
        let next = |at: usize| onward[at].iter().copied();
        let references = |places: Vec<usize>| References::nearest(onward.len(), places, next);
        // A landmark over a pit stands for the nearest place to stand, towards the other one.
        let beside = |at: Cell, way: i32| {
            let mut columns = (0..self.width()).map(|on| at.x + way * on).take_while(|&x| self.contains(x, 0));
            columns.find_map(|x| under(Cell::new(x, at.y)).or_else(|| under(self.standing_place(x)?)))
        };
        let enemies: Vec<_> = self
            .enemies()
            .iter()
            .step_by(self.enemies().len().div_ceil(MOST_REFERENCES).max(1))
            .filter_map(|enemy| under(enemy.at))
            .collect();
        let ends: Vec<_> =
            [beside(self.start, self.onward()), beside(self.goal, -self.onward())].into_iter().flatten().collect();
        let prizes: Vec<_> = self
            .cells()
            .filter(|&(_, tile)| tile.is_coin() || tile.prize().is_some())
            .filter_map(|(at, _)| under(at))
            .collect();
        Patterns::new(
            onward.len(),
            (&references(enemies.clone()), &prizes),
            &references([ends.clone(), enemies].concat()),
            &References::new(ends, |from| Distances::flood(onward.len(), from, next)),
        )
    }
}

impl TilePatterns {
    /// Counts the patterns of one size in a level's bottom 14 rows, with look-alike tiles merged.
    pub fn add(&mut self, level: &Level, size: i32) {
        let class = |x: i32, y: i32| match (level.symbol(Cell::new(x, y)), level.tile(x, y)) {
            ('M' | 'F', _) => b'-',
            _ if level.enemy(Cell::new(x, y)).is_some() => b'E',
            (_, Tile::Ground | Tile::Hard | Tile::Spent) => b'X',
            (_, Tile::Brick | Tile::BrickCoin | Tile::BrickPower | Tile::BrickShower) => b'S',
            (_, Tile::PrizeCoin | Tile::PrizePower) => b'?',
            (_, Tile::Pipe | Tile::PlantPipe) => b't',
            (_, Tile::Cannon | Tile::CannonPost) => b'B',
            (symbol, Tile::Ledge | Tile::Coin) => symbol as u8,
            (_, tile) if tile.is_solid() => b'X',
            _ => b'-',
        };
        // A small level is padded with sky, so that it has patterns of every size.
        let width = level.width().max(size);
        let rows: Vec<Vec<_>> =
            (level.height() - 14..level.height()).map(|y| (0..width).map(|x| class(x, y)).collect()).collect();
        for (band, x) in
            rows.windows(size as usize).flat_map(|band| (0..=width - size).map(move |x| (band, x as usize)))
        {
            *self.0.entry(band.iter().flat_map(|row| &row[x..x + size as usize]).copied().collect()).or_default() +=
                1.0;
        }
    }

    /// Tile-pattern Kullback-Leibler divergence, the mean of both directions.
    pub fn divergence(&self, other: &Self) -> f64 {
        const EPSILON: f64 = 1e-5;
        let one_way = |a: &Self, b: &Self| {
            let [total_a, total_b] = [a, b].map(|counts| counts.0.values().sum::<f64>() + EPSILON);
            let term = |(pattern, count): (&Vec<u8>, &f64)| {
                let share = (count + EPSILON) / total_a;
                share * libm::log(share * total_b / (b.0.get(pattern).unwrap_or(&0.0) + EPSILON))
            };
            a.0.iter().map(term).sum::<f64>()
        };
        // Smoothing can leave like sets a hair below zero.
        ((one_way(self, other) + one_way(other, self)) / 2.0).max(0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn level(text: &str) -> Level {
        Level::from_text(text).unwrap().level
    }

    #[test]
    fn a_flat_level_measures_as_worked_out_by_hand() {
        // Ten places in a line; enemies at 3 and 7, and a coin over 4: one step from the first and three from the second.
        let measures: BTreeMap<_, _> = level("----o-----\nM--g---g-F\nXXXXXXXXXX").measures().into_iter().collect();
        assert_eq!(
            ["linearity", "leniency", "density", "safety", "exploration"].map(|name| measures[name]),
            [1.0, 1.0 / 3.0, 1.0, 0.5, 1.0]
        );
    }

    #[test]
    fn a_level_that_ends_or_begins_over_a_pit_measures_as_one_that_stops_at_its_brink() {
        let patterns = |text| level(text).measures().split_off(3);
        assert_eq!(patterns("-----------\nXXXX--XXXX-"), patterns("----------\nXXXX--XXXX"));
        assert_eq!(patterns("M----------\n-XXXX--XXXX"), patterns("----------\nXXXX--XXXX"));
    }

    #[test]
    fn a_drop_that_cannot_be_climbed_makes_the_graph_directed() {
        let cliff = level(&("M-----\n".to_owned() + &"XXX---\n".repeat(5) + "XXX--F\nXXXXXX"));
        // From the start a flood covers all six places; from the goal, only the three below the cliff.
        assert_eq!(cliff.measures().into_iter().find(|measure| measure.0 == "exploration_balance").unwrap().1, 0.5);
    }

    #[test]
    fn divergence_as_worked_out_by_hand() {
        let counts = |text| {
            let mut counts = TilePatterns::default();
            counts.add(&level(text), 1);
            counts
        };
        // With the sky above, shares of 26 and 2 in 28 against 27 and 1.
        let expected = ((27.0_f64 / 26.0).ln() + 2.0_f64.ln()) / 28.0 / 2.0;
        assert!((counts("--\nXX").divergence(&counts("--\nX-")) - expected).abs() < 1e-4);
    }
}
