//! Fits the model of fun to examples by evolution, and tests it as a classifier (the rhythm-group paper's II-E).

use serde::{Deserialize, Serialize};

use crate::{Dice, Evolution, FunModel, Impulse, Problem, Score, Selection, Settings, Target, fun};

const SETTINGS: Settings = Settings {
    population: 60,
    elite: 1,
    selection: Selection::Tournament(3),
    crossover: 0.6,
    mutation: 0.6,
    stall: 12,
    generations: 80,
};
/// The least and the most of window, M, m as a share of M, and the threshold.
const BOUNDS: [(f64, f64); 4] = [(4.0, 24.0), (1.0, 12.0), (0.05, 0.6), (0.0, 20.0)];
const FOLDS: usize = 10;

/// A level as the classifier sees it.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    /// Its challenge, in order.
    pub impulses: Vec<Impulse>,
    /// Its length.
    pub length: f64,
}

/// The model of fun with the threshold that makes it a classifier.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Learned {
    /// The length of the sliding window.
    pub window: f64,
    /// M.
    pub target: f64,
    /// m.
    pub rest: f64,
    /// A level with more fun than this is called good.
    pub threshold: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "Learned")]
struct Unchecked {
    window: f64,
    target: f64,
    rest: f64,
    threshold: f64,
}

/// Each example, and whether it is good.
struct Examples<'a>(Vec<(&'a Series, bool)>);

impl TryFrom<Unchecked> for Learned {
    type Error = &'static str;

    fn try_from(Unchecked { window, target, rest, threshold }: Unchecked) -> Result<Self, Self::Error> {
        let learned = Self { window, target, rest, threshold };
        let is_sound = learned.model().is_sound() && (1.0..=12.0).contains(&target) && threshold.is_finite();
        is_sound
            .then_some(learned)
            .ok_or("a model needs a window from 2 to 40, a target from 1 to 12, and a rest below its target")
    }
}

impl Series {
    /// One unit of challenge at each of these places.
    pub fn of_events(places: impl IntoIterator<Item = i32>, length: i32) -> Self {
        let mut impulses: Vec<_> = places.into_iter().map(|at| Impulse { at: at.into(), amount: 1.0 }).collect();
        impulses.sort_by(|a, b| a.at.total_cmp(&b.at));
        Self { impulses, length: length.into() }
    }

    /// The paper's thirty poor levels: seven that never let up, seven with long bursts, and sixteen nearly empty.
    pub fn poor_examples(length: i32, dice: &mut Dice) -> Vec<Self> {
        let example = |index: i32| {
            let (burst, apart) = match index {
                ..7 => (1, 1 + index % 3),
                7..14 => (20, 19 + dice.range(20..=30)),
                _ => (1, dice.range(20..=30)),
            };
            let starts = (dice.range(0..=15)..length).step_by(apart as usize);
            Self::of_events(starts.flat_map(|start| start..(start + burst).min(length)), length)
        };
        (0..30).map(example).collect()
    }
}

impl Learned {
    /// The part that says what a rest is.
    pub fn model(&self) -> FunModel {
        FunModel { window: self.window, rest_share: self.rest / self.target }
    }

    /// By how much a level's fun passes the threshold.
    pub fn margin(&self, series: &Series) -> f64 {
        fun(&self.model().groups(&series.impulses, series.length, &Target::constant(self.target))) - self.threshold
    }

    fn of(genes: &[f64; 4]) -> Self {
        Self { window: genes[0], target: genes[1], rest: genes[1] * genes[2], threshold: genes[3] }
    }

    /// Fits all the examples. Also returns the precision and recall of stratified ten-fold cross-validation.
    pub fn fit(good: &[Series], bad: &[Series], seed: u64) -> (Self, f64, f64) {
        let mut dice = Dice::new(seed, "learning");
        let mut all = Vec::new();
        for (class, is_good) in [(good, true), (bad, false)] {
            let mut members: Vec<_> = class.iter().map(|series| (series, is_good)).collect();
            dice.shuffle(&mut members);
            all.extend(members);
        }
        // Dealing one class after the other gives every fold its share of each.
        let (mut called_good, mut rightly) = (0.0_f64, 0.0);
        for fold in 0..FOLDS.min(all.len()) {
            let learned = Examples(
                all.iter()
                    .enumerate()
                    .filter(|(index, _)| index % FOLDS != fold)
                    .map(|(_, &example)| example)
                    .collect(),
            )
            .train(&mut dice);
            for &(_, is_good) in all.iter().skip(fold).step_by(FOLDS).filter(|(series, _)| learned.margin(series) > 0.0)
            {
                (called_good, rightly) = (called_good + 1.0, rightly + f64::from(is_good));
            }
        }
        (Examples(all).train(&mut dice), rightly / called_good.max(1.0), rightly / good.len().max(1) as f64)
    }
}

impl Examples<'_> {
    fn train(&self, dice: &mut Dice) -> Learned {
        let mut run = Evolution::new(self, SETTINGS, dice.fork(), Vec::new());
        run.finish(self);
        Learned::of(&run.leader().map_or([10.0, 6.0, 0.25, 0.0], |best| best.genome))
    }
}

impl Problem for Examples<'_> {
    type Genome = [f64; 4];

    fn create(&self, dice: &mut Dice) -> [f64; 4] {
        BOUNDS.map(|(least, most)| least + (most - least) * dice.unit())
    }

    fn mutate(&self, genes: &mut [f64; 4], dice: &mut Dice) {
        let index = dice.index(4);
        let (least, most) = BOUNDS[index];
        genes[index] = (genes[index] + dice.gaussian() * (most - least) / 12.0).clamp(least, most);
    }

    fn cross(&self, mother: &[f64; 4], father: &[f64; 4], dice: &mut Dice) -> [f64; 4] {
        std::array::from_fn(|index| dice.pick(&[mother[index], father[index]]))
    }

    /// The count of right answers. Many models tie on that, so the one that is furthest from a wrong answer wins.
    fn assess(&self, genes: &mut [f64; 4]) -> Score {
        let margins = self
            .0
            .iter()
            .map(|&(series, is_good)| Learned::of(genes).margin(series) * if is_good { 1.0 } else { -1.0 });
        let (right, safety) = margins
            .fold((0.0, 0.0), |(right, safety), margin| (right + f64::from(margin > 0.0), safety + libm::tanh(margin)));
        Score::Feasible(right + 0.4 * safety / self.0.len().max(1) as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clusters_of_five_are_told_from_the_poor_examples() {
        let clustered = |shift: i32| {
            Series::of_events((0..6).flat_map(|group| (0..5).map(move |beat| shift + 32 * group + 2 * beat)), 200)
        };
        let (good, bad) =
            ((0..10).map(clustered).collect::<Vec<_>>(), Series::poor_examples(200, &mut Dice::new(1, "test")));
        let (learned, precision, recall) = Learned::fit(&good, &bad, 1);
        assert_eq!((bad.len(), precision, recall), (30, 1.0, 1.0));
        assert!((3.5..7.0).contains(&learned.target), "{learned:?}");
    }
}
