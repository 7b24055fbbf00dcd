//! How a designer changes a device of either mode: by its dials, or by dragging its handles.

use std::ops::RangeInclusive;

use crate::Parameter;

/// The name that every periodic device gives its period.
const BEATS: &str = "beats";

/// New values for some of a device's numbers, by name.
pub type Numbers = Vec<(&'static str, i32)>;

/// A reading of one of a device's numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dial {
    /// As in files.
    pub name: &'static str,
    /// What it is now.
    pub value: i32,
    /// Its limits. A device may refuse some values between them.
    pub range: RangeInclusive<i32>,
}

/// A cell of a device that can be dragged, to change one number or two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Handle {
    /// Its column, counted from the device's own cell.
    pub x: i32,
    /// Its row, counted likewise.
    pub y: i32,
    /// For a drag rightwards and for one downwards: the number that it changes, and by how much for each cell.
    axes: [Option<(&'static str, i32)>; 2],
}

impl From<Parameter<'_>> for Dial {
    fn from(parameter: Parameter) -> Self {
        Self { name: parameter.name, value: *parameter.value, range: parameter.range }
    }
}

impl Dial {
    /// Tries new numbers on a device that has these dials. If it refuses them, as a lift refuses a rail too long for
    /// its period, they are tried with each longer period.
    pub fn turn<D>(
        dials: &[Self],
        numbers: &[(&'static str, i32)],
        with: impl Fn(&[(&str, i32)]) -> Result<D, String>,
    ) -> Result<D, String> {
        with(numbers).or_else(|fault| {
            let period = dials.iter().find(|dial| dial.name == BEATS && numbers.iter().all(|it| it.0 != BEATS));
            let mut longer = period.into_iter().flat_map(|dial| dial.value..=*dial.range.end());
            longer.find_map(|beats| with(&[numbers, &[(BEATS, beats)]].concat()).ok()).ok_or(fault)
        })
    }
}

impl Handle {
    /// One that changes nothing yet.
    pub fn at(x: i32, y: i32) -> Self {
        Self { x, y, axes: [None; 2] }
    }

    /// Each cell that it is dragged rightwards adds `step` to this number.
    #[must_use]
    pub fn across(self, name: &'static str, step: i32) -> Self {
        Self { axes: [Some((name, step)), self.axes[1]], ..self }
    }

    /// Each cell that it is dragged downwards adds `step` to this number.
    #[must_use]
    pub fn down(self, name: &'static str, step: i32) -> Self {
        Self { axes: [self.axes[0], Some((name, step))], ..self }
    }

    /// The names of the numbers that it changes.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        self.axes.into_iter().flatten().map(|axis| axis.0)
    }

    /// The numbers to try after a drag of so many cells, each within its limits. The second try is for a device that
    /// goes only straight.
    pub fn dragged(self, dials: &[Dial], by: [i32; 2]) -> [Numbers; 2] {
        let moved = |(axis, cells): (Option<(&'static str, i32)>, i32)| {
            let (name, step) = axis?;
            let dial = dials.iter().find(|dial| dial.name == name)?;
            Some((name, (dial.value + step * cells).clamp(*dial.range.start(), *dial.range.end())))
        };
        let numbers: Numbers = self.axes.into_iter().zip(by).filter_map(moved).collect();
        let mut straight = numbers.clone();
        if let [first, second] = &mut straight[..] {
            if first.1.abs() < second.1.abs() { first.1 = 0 } else { second.1 = 0 }
        }
        [numbers, straight]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dial(name: &'static str, value: i32, range: RangeInclusive<i32>) -> Dial {
        Dial { name, value, range }
    }

    #[test]
    fn a_drag_stops_at_the_limits_and_can_be_straightened() {
        let dials = [dial("across", 6, 0..=12), dial("up", 0, -12..=12)];
        let tries = Handle::at(6, 0).across("across", 1).down("up", -1).dragged(&dials, [9, 2]);
        assert_eq!(tries, [vec![("across", 12), ("up", -2)], vec![("across", 12), ("up", 0)]]);
    }

    #[test]
    fn the_period_lengthens_only_when_it_was_not_asked_for() {
        let dials = [dial(BEATS, 4, 4..=16)];
        let with = |numbers: &[(&str, i32)]| numbers.contains(&(BEATS, 8)).then_some(8).ok_or("too fast".to_owned());
        assert_eq!(Dial::turn(&dials, &[("across", 9)], with), Ok(8));
        assert_eq!(Dial::turn(&dials, &[(BEATS, 5)], with), Err("too fast".to_owned()));
    }
}
