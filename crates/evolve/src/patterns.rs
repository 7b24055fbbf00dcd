//! Level patterns over any graph with distances: safety, exploration and balance (Liapis, Yannakakis and Togelius 2013).

use std::collections::VecDeque;

/// A place is safe for a reference when its safety is above this. (The paper prints "below".)
const SAFE_ABOVE: f64 = 0.35;

/// Steps from one reference to every place of a graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Distances(Vec<u32>);

/// The distances from each of a set of references, such as the rewards of a mission or the bases of a map.
#[derive(Clone, Debug)]
pub struct References {
    places: Vec<usize>,
    /// From each reference, if they were flooded one by one.
    distances: Vec<Distances>,
    /// For each place.
    contests: Vec<NearestReferences>,
}

/// The reference that is nearest to a place, and the steps from it and from the next nearest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct NearestReferences {
    nearest: u32,
    steps: [u32; 2],
}

impl NearestReferences {
    const UNREACHED: Self = Self { nearest: 0, steps: [u32::MAX; 2] };

    fn joined_by(self, reference: u32, steps: u32) -> Self {
        match self.steps {
            [best, _] if steps < best => Self { nearest: reference, steps: [steps, best] },
            [best, second] => Self { steps: [best, second.min(steps)], ..self },
        }
    }
}

impl Distances {
    /// Floods a graph of `count` places from one of them. The graph may be directed.
    pub fn flood<I: IntoIterator<Item = usize>>(count: usize, from: usize, next: impl Fn(usize) -> I) -> Self {
        let (mut steps, mut queue) = (vec![u32::MAX; count], VecDeque::with_capacity(count));
        steps[from] = 0;
        queue.push_back(from);
        while let Some(place) = queue.pop_front() {
            for onward in next(place) {
                if steps[onward] == u32::MAX {
                    steps[onward] = steps[place] + 1;
                    queue.push_back(onward);
                }
            }
        }
        Self(steps)
    }

    /// The steps to a place, if it can be reached.
    pub fn to(&self, place: usize) -> Option<u32> {
        Some(self.0[place]).filter(|&steps| steps != u32::MAX)
    }

    /// How many places a flood has covered when the wave that finds `place` is complete.
    pub fn coverage(&self, place: usize) -> usize {
        self.0.iter().filter(|&&steps| steps <= self.0[place].min(u32::MAX - 1)).count()
    }
}

impl References {
    /// Floods from each reference.
    pub fn new(places: Vec<usize>, flood: impl Fn(usize) -> Distances) -> Self {
        let distances: Vec<_> = places.iter().map(|&place| flood(place)).collect();
        let mut contests = vec![NearestReferences::UNREACHED; distances.first().map_or(0, |first| first.0.len())];
        for (reference, distances) in (0..).zip(&distances) {
            contests.iter_mut().zip(&distances.0).for_each(|(it, &steps)| *it = it.joined_by(reference, steps));
        }
        Self { places, distances, contests }
    }

    /// Floods a graph of `count` places from all the references at once, in time and memory that do not grow with
    /// their number. That tells safety and areas, but no explorations.
    pub fn nearest<I: IntoIterator<Item = usize>>(count: usize, places: Vec<usize>, next: impl Fn(usize) -> I) -> Self {
        let mut contests = vec![NearestReferences::UNREACHED; count];
        let mut queue: VecDeque<_> = (0..).zip(&places).map(|(reference, &place)| (place, reference, 0)).collect();
        while let Some((place, reference, steps)) = queue.pop_front() {
            let contest = &mut contests[place];
            let is_known = contest.steps[0] < u32::MAX && contest.nearest == reference;
            if !is_known && contest.steps[1] == u32::MAX {
                *contest = contest.joined_by(reference, steps);
                queue.extend(next(place).into_iter().map(|onward| (onward, reference, steps + 1)));
            }
        }
        Self { places, distances: Vec::new(), contests }
    }

    /// Eq. 1: the reference nearest to a place, and how safe the place is for it. It is not safe for any other.
    /// With fewer than two references nothing is contested, and safety has no meaning.
    fn safety(&self, place: usize) -> Option<(usize, f64)> {
        let &NearestReferences { nearest, steps: [best, second] } = self.contests.get(place)?;
        let safety =
            if second == u32::MAX { 1.0 } else { f64::from(second - best) / f64::from(second + best).max(1.0) };
        (self.places.len() > 1 && best != u32::MAX).then_some((nearest as usize, safety))
    }

    /// The reference that a place is safe for, if any.
    pub fn owner(&self, place: usize) -> Option<usize> {
        self.safety(place).filter(|&(_, safety)| safety > SAFE_ABOVE).map(|(nearest, _)| nearest)
    }

    /// For each reference, how many places are safe for it.
    pub fn safe_areas(&self) -> Vec<f64> {
        let mut areas = vec![0.0; self.places.len()];
        (0..self.contests.len()).filter_map(|place| self.owner(place)).for_each(|owner| areas[owner] += 1.0);
        areas
    }

    /// Eq. 2, before it is divided by the size of the map: for each reference, the mean coverage to find another.
    fn explorations(&self) -> Vec<f64> {
        let others = (self.places.len().max(2) - 1) as f64;
        let mean = |(index, distances): (usize, &Distances)| {
            let found = self.places.iter().enumerate().filter(|&(other, _)| other != index);
            found.fold(0.0, |sum, (_, &place)| sum + distances.coverage(place) as f64) / others
        };
        self.distances.iter().enumerate().map(mean).collect()
    }
}

/// The paper's six measures of one map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Patterns([f64; 6]);

impl Patterns {
    /// Measures a map of `passable` places, given: the references that control resources, with those resources; the
    /// references that control areas; and those that are explored between.
    pub fn new(
        passable: usize,
        (guards, resources): (&References, &[usize]),
        holders: &References,
        explorers: &References,
    ) -> Self {
        let (passable, guard_count) = (passable.max(1) as f64, guards.places.len().max(1) as f64);
        let safety =
            resources.iter().filter_map(|&place| guards.safety(place)).fold(0.0, |sum, (_, safety)| sum + safety)
                / resources.len().max(1) as f64;
        // A resource is safe for one reference at most, so the paper's triple sum comes to this.
        let safety_balance =
            if guard_count < 2.0 || resources.is_empty() { 0.0 } else { 1.0 - 2.0 * safety / guard_count };
        let (areas, explorations) = (holders.safe_areas(), explorers.explorations());
        let total = |amounts: &[f64]| amounts.iter().fold(0.0, |sum, amount| sum + amount) / passable;
        Self([
            safety,
            safety_balance,
            total(&areas),
            balance(&areas),
            total(&explorations) / explorations.len().max(1) as f64,
            balance(&explorations),
        ])
    }

    /// Each measure, by name.
    pub fn named(&self) -> [(&'static str, f64); 6] {
        let names = ["safety", "safety_balance", "area", "area_balance", "exploration", "exploration_balance"];
        std::array::from_fn(|index| (names[index], self.0[index]))
    }
}

/// 1 when all the amounts are equal, and less as they differ. Unlike the printed formula, it gives 0 where there is
/// nothing to balance: for fewer than two amounts, and for each pair of zeros.
pub fn balance(amounts: &[f64]) -> f64 {
    let pairs = amounts.iter().enumerate().flat_map(|(index, &a)| amounts[..index].iter().map(move |&b| (a, b)));
    let evenness = pairs.fold(0.0, |sum, (a, b)| sum + if a.max(b) > 0.0 { a.min(b) / a.max(b) } else { 0.0 });
    evenness / (amounts.len() * amounts.len().saturating_sub(1) / 2).max(1) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Seven places in a line.
    fn line(references: &[usize]) -> References {
        References::new(references.to_vec(), |from| {
            Distances::flood(7, from, |at| [at.saturating_sub(1), (at + 1).min(6)])
        })
    }

    #[test]
    fn safety_falls_towards_the_midpoint() {
        let ends = line(&[0, 6]);
        assert_eq!(
            [0, 1, 2, 3, 5].map(|at| ends.safety(at).unwrap()),
            [(0, 1.0), (0, 4.0 / 6.0), (0, 2.0 / 6.0), (0, 0.0), (1, 4.0 / 6.0)]
        );
        assert_eq!(ends.safe_areas(), [2.0, 2.0]);
        assert_eq!(line(&[3]).safe_areas(), [0.0]);
    }

    #[test]
    fn one_flood_from_all_references_tells_what_a_flood_from_each_does() {
        let dice = &mut crate::Dice::new(1, "graphs");
        for _ in 0..200 {
            let onward: Vec<_> = (0..30).map(|_| [dice.index(30), dice.index(30)]).collect();
            let places: Vec<_> = (0..dice.range(0..=6)).map(|_| dice.index(30)).collect();
            let each = References::new(places.clone(), |from| Distances::flood(30, from, |at| onward[at]));
            let all = References::nearest(30, places, |at| onward[at]);
            let safety = |of: &References| (0..30).map(|at| Some(of.safety(at)?.1)).collect::<Vec<_>>();
            assert_eq!((safety(&all), all.safe_areas()), (safety(&each), each.safe_areas()));
        }
    }

    #[test]
    fn exploration_counts_what_a_flood_covers() {
        assert_eq!(line(&[0, 2]).explorations(), [3.0, 5.0]);
    }

    #[test]
    fn balance_is_the_mean_ratio_of_pairs() {
        assert_eq!(
            [&[2.0, 2.0][..], &[1.0, 4.0], &[1.0, 2.0, 2.0], &[0.0, 0.0], &[3.0]].map(balance),
            [1.0, 0.25, 2.0 / 3.0, 0.0, 0.0]
        );
    }
}
