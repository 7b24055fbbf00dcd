//! The anxiety curve, and the periodic model of fun that is built on it (Sorenson and Pasquier 2010).

use crate::Impulse;

/// Anxiety at each whole step of time: it rises with challenge, and falls by `decay` a step, but never below zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Anxiety(pub Vec<f64>);

impl Anxiety {
    /// Eq. 2. The impulses must be in order.
    pub fn new(impulses: &[Impulse], length: usize, decay: f64) -> Self {
        let (mut impulses, mut level) = (impulses.iter().peekable(), 0.0_f64);
        let step = |time: usize| {
            level = (level - decay).max(0.0);
            while let Some(impulse) = impulses.next_if(|impulse| impulse.at < time as f64 + 1.0) {
                level += impulse.amount;
            }
            level
        };
        Self((0..length).map(step).collect())
    }

    /// Eq. 4: rising anxiety is fun until it passes the upper bound at that time; then falling is, down to `lower`.
    pub fn periodic_fun(&self, lower: f64, upper: impl Fn(usize) -> f64) -> f64 {
        let (mut mood, mut before) = (1.0, 0.0);
        let step = |(time, &now): (usize, &f64)| {
            let gained = mood * (now - std::mem::replace(&mut before, now));
            mood = if now > upper(time) {
                -1.0
            } else if now < lower {
                1.0
            } else {
                mood
            };
            gained
        };
        self.0.iter().enumerate().map(step).sum()
    }

    /// How many times it climbs by at least `depth` and then falls by as much: the teeth of a sawtooth.
    pub fn teeth(&self, depth: f64) -> usize {
        let (mut extreme, mut way, mut teeth) = (0.0, -1.0, 0);
        for &now in &self.0 {
            if (now - extreme) * way > 0.0 {
                extreme = now;
            } else if (extreme - now) * way >= depth {
                (extreme, way, teeth) = (now, -way, teeth + usize::from(way > 0.0));
            }
        }
        teeth
    }
}

/// The least-squares line through evenly spaced values: the mean distance from it, and the share of their variance
/// that it explains (1 if they do not vary).
pub fn line_fit(values: &[f64]) -> (f64, f64) {
    let count = values.len().max(1) as f64;
    let (middle, mean) = ((count - 1.0) / 2.0, values.iter().sum::<f64>() / count);
    let sum = |term: &dyn Fn(f64, f64) -> f64| {
        values.iter().enumerate().fold(0.0, |sum, (at, value)| sum + term(at as f64 - middle, value - mean))
    };
    let (slope, variance) = (sum(&|x, y| x * y) / sum(&|x, _| x * x).max(f64::MIN_POSITIVE), sum(&|_, y| y * y));
    (
        sum(&|x, y| (y - slope * x).abs()) / count,
        if variance > 0.0 { 1.0 - sum(&|x, y| (y - slope * x).powi(2)) / variance } else { 1.0 },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tooth_worked_out_by_hand() {
        let curve =
            Anxiety::new(&[(0.0, 2.0), (1.0, 2.0), (3.0, 0.5)].map(|(at, amount)| Impulse { at, amount }), 7, 1.0);
        assert_eq!(curve.0, [2.0, 3.0, 2.0, 1.5, 0.5, 0.0, 0.0]);
        // Up 3, then down 2.5 while falling is fun, then the last half lost once rising is fun again.
        assert_eq!((curve.periodic_fun(1.0, |_| 2.5), curve.teeth(2.0), curve.teeth(4.0)), (5.0, 1, 0));
    }

    #[test]
    fn a_line_fits_itself_and_a_peak_not_at_all() {
        assert_eq!([line_fit(&[1.0, 3.0, 5.0]), line_fit(&[0.0, 3.0, 0.0])], [(0.0, 1.0), (4.0 / 3.0, 0.0)]);
    }
}
