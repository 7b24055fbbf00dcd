//! Rhythm groups and the fun that they hold (Sorenson, Pasquier and DiPaola 2011, section II).

use serde::{Deserialize, Serialize};

use crate::Target;

/// Challenge met at one moment.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Impulse {
    /// When, in the game's own measure of progress.
    pub at: f64,
    /// How much.
    pub amount: f64,
}

/// A spell of challenge, with the rest that ends it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct RhythmGroup {
    /// Where the group before it ended.
    pub start: f64,
    /// Where its rest is complete.
    pub end: f64,
    /// Its first impulse.
    pub first: f64,
    /// Its last impulse.
    pub last: f64,
    /// The challenge that it holds.
    pub challenge: f64,
    /// The challenge that it should hold: M at its centre of challenge.
    pub target: f64,
}

/// What counts as a rest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct FunModel {
    /// The length of the sliding window.
    pub window: f64,
    /// The threshold m as a share of M: a window that holds no more than this is a rest.
    pub rest_share: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename = "FunModel")]
struct Unchecked {
    window: f64,
    rest_share: f64,
}

impl TryFrom<Unchecked> for FunModel {
    type Error = &'static str;

    fn try_from(Unchecked { window, rest_share }: Unchecked) -> Result<Self, Self::Error> {
        Some(Self { window, rest_share })
            .filter(Self::is_sound)
            .ok_or("a model needs a window from 2 to 40, and a rest share from 0 to below 1")
    }
}

impl Default for FunModel {
    /// The paper's window of 10, and its m of 1.5 at M = 6.
    fn default() -> Self {
        Self { window: 10.0, rest_share: 0.25 }
    }
}

impl FunModel {
    /// Whether its numbers are ones that a level can be made for.
    pub fn is_sound(&self) -> bool {
        (2.0..=40.0).contains(&self.window) && (0.0..1.0).contains(&self.rest_share)
    }

    /// Cuts a level of the given length into groups. The impulses must be in order.
    /// A last stretch that holds no challenge is not a group.
    pub fn groups(&self, impulses: &[Impulse], length: f64, target: &Target) -> Vec<RhythmGroup> {
        // The running sum drifts by rounding, and a window holding exactly m must count as a rest.
        const SLACK: f64 = 1e-9;
        let m = |at: f64| target.at(at / length.max(1.0));
        let mut groups = Vec::new();
        let mut close = |held: &[Impulse], end: f64| {
            let challenge: f64 = held.iter().map(|impulse| impulse.amount).sum();
            if let (Some(first), Some(last), true) = (held.first(), held.last(), challenge > 0.0) {
                let centre = held.iter().map(|impulse| impulse.at * impulse.amount).sum::<f64>() / challenge;
                let start = groups.last().map_or(0.0, |group: &RhythmGroup| group.end);
                groups.push(RhythmGroup { start, end, first: first.at, last: last.at, challenge, target: m(centre) });
            }
        };
        let (mut entered, mut left, mut grouped, mut in_window, mut armed) = (0, 0, 0, 0.0, false);
        // The window's sum changes only when an impulse enters or leaves it.
        while left < impulses.len() && (impulses[left].at + self.window).is_finite() {
            let leaving = impulses[left].at + self.window;
            let now = impulses.get(entered).map_or(leaving, |next| next.at.min(leaving));
            while let Some(impulse) = impulses.get(entered).filter(|impulse| impulse.at <= now) {
                (in_window, entered) = (in_window + impulse.amount, entered + 1);
            }
            while left < entered && impulses[left].at + self.window <= now {
                (in_window, left) = (in_window - impulses[left].amount, left + 1);
            }
            if in_window > self.rest_share * m(now) + SLACK {
                armed = true;
            } else if armed {
                close(&impulses[grouped..entered], now.min(length));
                (grouped, armed) = (entered, false);
            }
        }
        close(&impulses[grouped..], length);
        groups
    }
}

impl RhythmGroup {
    /// One term of eq. 1: 1 when the group holds exactly its target, and less on either side.
    pub fn fun(&self) -> f64 {
        let share = self.challenge / self.target;
        2.0 * share - share * share
    }

    /// How far the group is from its target, as a share of the target.
    pub fn miss(&self) -> f64 {
        (self.challenge / self.target - 1.0).abs()
    }
}

/// Eq. 1: the fun of a level is the sum of its groups' fun.
pub fn fun(groups: &[RhythmGroup]) -> f64 {
    groups.iter().fold(0.0, |sum, group| sum + group.fun())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn groups(columns: &[u32], target: &Target) -> Vec<RhythmGroup> {
        let impulses: Vec<_> = columns.iter().map(|&at| Impulse { at: at.into(), amount: 1.0 }).collect();
        FunModel::default().groups(&impulses, 100.0, target)
    }

    #[test]
    fn a_group_ends_when_its_window_empties_to_the_threshold() {
        let found = groups(&[10, 12, 14, 50, 52], &Target::constant(6.0));
        assert_eq!(found.iter().map(|g| (g.end, g.challenge)).collect::<Vec<_>>(), [(22.0, 3.0), (60.0, 2.0)]);
        assert!((fun(&found) - (0.75 + 5.0 / 9.0)).abs() < 1e-12);
    }

    #[test]
    fn a_window_or_a_place_that_is_no_number_ends_the_search_for_rests() {
        for (window, at) in [(f64::NAN, 1.0), (10.0, f64::NAN), (f64::NEG_INFINITY, 1.0)] {
            let model = FunModel { window, ..FunModel::default() };
            assert_eq!(model.groups(&[Impulse { at, amount: 2.0 }], 9.0, &Target::constant(6.0)).len(), 1);
        }
    }

    #[test]
    fn lone_hazards_below_the_threshold_join_the_next_group() {
        let found = groups(&[5, 25, 50, 51], &Target::constant(6.0));
        assert_eq!(found.iter().map(|g| g.challenge).collect::<Vec<_>>(), [4.0]);
    }

    #[test]
    fn each_group_is_judged_by_the_curve_at_its_centre() {
        let found = groups(&[24, 26, 74, 75, 76], &Target::sampled(1, |share| 2.0 + 4.0 * share));
        assert_eq!(found.iter().map(|g| g.target).collect::<Vec<_>>(), [3.0, 5.0]);
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn matches_a_window_slid_one_column_at_a_time(mut columns in prop::collection::vec(0..100u32, 0..40)) {
            columns.sort();
            let (mut expected, mut held, mut armed) = (Vec::new(), 0.0, false);
            for t in 0..100 {
                held += columns.iter().filter(|&&c| c == t).count() as f64;
                if columns.iter().filter(|&&c| c <= t && c + 10 > t).count() > 1 {
                    armed = true;
                } else if std::mem::take(&mut armed) {
                    expected.push(std::mem::take(&mut held));
                }
            }
            expected.extend((held > 0.0).then_some(held));
            let found: Vec<_> = groups(&columns, &Target::constant(6.0)).iter().map(|g| g.challenge).collect();
            prop_assert_eq!(found, expected);
        }
    }
}
