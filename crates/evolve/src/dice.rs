//! Portable randomness: one stream for each seed and purpose, the same on every machine.

use std::hash::Hasher;
use std::ops::RangeInclusive;

use fnv::FnvHasher;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

/// A stream of random choices.
#[derive(Clone, Debug)]
pub struct Dice(Xoshiro256PlusPlus);

impl Dice {
    /// Streams with different purposes are independent, so drawing more from one never disturbs another.
    pub fn new(seed: u64, purpose: &str) -> Self {
        // FNV-1a, since the standard library's hashers may change between releases.
        let mut hasher = FnvHasher::default();
        hasher.write(purpose.as_bytes());
        hasher.write(&seed.to_le_bytes());
        Self(Xoshiro256PlusPlus::seed_from_u64(hasher.finish()))
    }

    /// A new stream, seeded from this one.
    pub fn fork(&mut self) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(self.0.random()))
    }

    /// A whole number in the range, or its start if the range is empty.
    pub fn range(&mut self, range: RangeInclusive<i32>) -> i32 {
        if range.is_empty() { *range.start() } else { self.0.random_range(range) }
    }

    /// An index into a list of `len` items; 0 for an empty one.
    pub fn index(&mut self, len: usize) -> usize {
        self.0.random_range(0..len.max(1) as u32) as usize
    }

    /// A number from 0 up to, but not including, 1.
    pub fn unit(&mut self) -> f64 {
        self.0.random()
    }

    /// True with the given probability.
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// One of the items, which must not be none.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.index(items.len())].clone()
    }

    /// An index, with odds in proportion to the weights; even odds if they are all zero.
    pub fn weighted(&mut self, weights: &[f64]) -> usize {
        let mut left = self.unit() * weights.iter().sum::<f64>();
        let chosen = weights.iter().position(|weight| {
            left -= weight;
            left < 0.0
        });
        chosen.unwrap_or_else(|| self.index(weights.len()))
    }

    /// Puts the items in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.index(last + 1));
        }
    }

    /// A draw from the standard normal distribution (Box-Muller).
    pub fn gaussian(&mut self) -> f64 {
        (-2.0 * libm::log(1.0 - self.unit())).sqrt() * libm::cos(std::f64::consts::TAU * self.unit())
    }

    /// Gaussian mutation of a whole number: a step of at least one, kept within the range.
    pub fn nudge(&mut self, value: i32, deviation: f64, range: RangeInclusive<i32>) -> i32 {
        let step = self.gaussian() * deviation;
        let whole = step.abs().round().max(1.0).copysign(step) as i32;
        (value + whole).min(*range.end()).max(*range.start())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn streams_repeat_and_differ_by_purpose() {
        let draw = |seed, purpose| Dice::new(seed, purpose).unit();
        assert_eq!(draw(1, "a"), draw(1, "a"));
        assert_ne!(draw(1, "a"), draw(1, "b"));
        assert_ne!(draw(1, "a"), draw(2, "a"));
    }

    #[test]
    fn gaussian_draws_have_unit_variance() {
        let mut dice = Dice::new(3, "test");
        let variance = (0..20_000).map(|_| dice.gaussian().powi(2)).sum::<f64>() / 20_000.0;
        assert!((variance - 1.0).abs() < 0.05, "{variance}");
    }

    #[test]
    fn a_zero_weight_is_never_drawn() {
        let mut dice = Dice::new(3, "test");
        assert!((0..500).all(|_| dice.weighted(&[0.0, 2.0, 0.0]) == 1));
    }
}
