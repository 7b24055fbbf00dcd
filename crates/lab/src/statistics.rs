//! Means, ranks, and how sure a figure is.

use upbeat_evolve::Dice;

/// Intervals hold 95%: all but this share at each end, or this many standard deviations.
const TAIL: f64 = 0.025;
const DEVIATIONS: f64 = 1.96;
const RESAMPLES: usize = 1000;

/// A figure, with its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub struct Interval {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// A share of some trials, with Wilson's interval.
    pub fn share(successes: usize, trials: usize) -> Self {
        let (trials, z2) = (trials as f64, DEVIATIONS * DEVIATIONS);
        let value = successes as f64 / trials;
        let middle = (successes as f64 + z2 / 2.0) / (trials + z2);
        let half = DEVIATIONS * (trials * value * (1.0 - value) + z2 / 4.0).sqrt() / (trials + z2);
        Self { value, low: (middle - half).max(0.0), high: (middle + half).min(1.0) }
    }

    /// Any figure of independent items, with the interval that resampling them gives.
    pub fn resampled<T: Clone>(items: &[T], figure: impl Fn(&[T]) -> f64) -> Self {
        let mut dice = Dice::new(0, "resampling");
        let resample = |_| figure(&items.iter().map(|_| dice.pick(items)).collect::<Vec<_>>());
        let figures: Vec<_> = (0..RESAMPLES).map(resample).filter(|figure| figure.is_finite()).collect();
        let [low, high] = [TAIL, 1.0 - TAIL].map(|share| quantile(figures.iter().copied(), share));
        Self { value: figure(items), low, high }
    }

    /// The mean of something, over independent items.
    pub fn mean<T>(items: &[T], of: impl Fn(&T) -> f64) -> Self {
        Self::resampled(&items.iter().map(of).collect::<Vec<_>>(), |values| mean(values, |&value| value))
    }
}

impl std::fmt::Display for Interval {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{:.2} ({:.2} to {:.2})", self.value, self.low, self.high)
    }
}

pub fn mean<T>(items: &[T], of: impl Fn(&T) -> f64) -> f64 {
    items.iter().fold(0.0, |sum, item| sum + of(item)) / items.len().max(1) as f64
}

/// The value that this share of the others do not exceed.
pub fn quantile(values: impl Iterator<Item = f64>, share: f64) -> f64 {
    let mut sorted: Vec<_> = values.collect();
    sorted.sort_by(f64::total_cmp);
    sorted
        .get(((sorted.len() as f64 * share) as usize).min(sorted.len().saturating_sub(1)))
        .copied()
        .unwrap_or(f64::NAN)
}

/// The correlation of ranks, with ties given their mean rank.
pub fn spearman(pairs: &[(f64, f64)]) -> f64 {
    let centred_ranks = |values: Vec<f64>| {
        let mut sorted = values.clone();
        sorted.sort_by(f64::total_cmp);
        let below = |value: f64| sorted.partition_point(|&other| other < value) as f64;
        let above = |value: f64| (sorted.len() - sorted.partition_point(|&other| other <= value)) as f64;
        values.iter().map(|&value| below(value) - above(value)).collect::<Vec<_>>()
    };
    let (first, second) = pairs.iter().copied().unzip();
    let ranks: Vec<_> = centred_ranks(first).into_iter().zip(centred_ranks(second)).collect();
    mean(&ranks, |rank| rank.0 * rank.1)
        / (mean(&ranks, |rank| rank.0 * rank.0) * mean(&ranks, |rank| rank.1 * rank.1)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rank_correlation_as_worked_out_by_hand() {
        assert_eq!(spearman(&[(1.0, 1.0), (2.0, 9.0), (3.0, 99.0)]), 1.0);
        assert!((spearman(&[(1.0, 1.0), (2.0, 3.0), (3.0, 2.0)]) - 0.5).abs() < 1e-12);
        assert!((spearman(&[(1.0, 1.0), (1.0, 2.0), (3.0, 3.0)]) - 0.75_f64.sqrt()).abs() < 1e-12);
    }

    #[test]
    fn wilsons_interval_as_in_the_tables() {
        assert_eq!(Interval::share(4, 14).to_string(), "0.29 (0.12 to 0.55)");
        assert_eq!(Interval::share(0, 18).to_string(), "0.00 (0.00 to 0.18)");
    }

    #[test]
    fn a_mean_of_a_hundred_coin_tosses_is_known_to_a_tenth() {
        let tosses: Vec<_> = (0..100).map(|toss| f64::from(toss % 2)).collect();
        let Interval { value, low, high } = Interval::mean(&tosses, |&toss| toss);
        assert!(value == 0.5 && (low - 0.4).abs() < 0.02 && (high - 0.6).abs() < 0.02, "{low} to {high}");
    }
}
