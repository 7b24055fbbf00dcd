//! Blocks in two sets that take turns: one is firm for the first half of a period, and the other for the second.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "blinker",
    "Pink and mint take turns. Jump as they flash",
    b'p',
    &["block.a", "block.b"],
    &["block.turn"],
);

/// Each set stays on into the other's turn, for one part in this many of the period.
const OVERLAP: i32 = 8;
/// Rows that whoever stands on it needs.
const HEADROOM: i32 = 2;
const SLOW: i32 = 8;
/// A step of easing widens it by this much, up to this width.
const WIDENING: i32 = 2;
const EASED_WIDTH: i32 = 6;

// The frames of its sprites. Each is followed by the one that warns of a change.
const FIRM: u32 = 0;
const GONE: u32 = 2;

/// Its challenge if its period is one beat; it falls in proportion as that grows. One tile wide, it is twice as much.
const HASTE: f64 = 15.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Blinker {
    width: i32,
    /// 0 or 1.
    set: i32,
    /// For both turns.
    beats: i32,
}

impl Blinker {
    pub const EXAMPLE: Self = Self { width: 3, set: 0, beats: SLOW };

    fn cells(self) -> Area {
        Area::row(Cell::new(0, 0), self.width)
    }

    /// Whether it is firm, and the ticks until that changes.
    fn turn(self, now: Now) -> (bool, i32) {
        let (phase, period) = (now.phase(self.beats, self.set * self.beats / 2), now.beats(self.beats));
        let end = period / 2 + period / OVERLAP;
        (phase < end, if phase < end { end - phase } else { period - phase })
    }
}

impl Behaviour for Blinker {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("width", &mut self.width, 1..=6),
            Parameter::new("set", &mut self.set, 0..=1),
            Parameter::new("beats", &mut self.beats, Shuttle::BEATS),
        ]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.width - 1, 0).across("width", 1)]
    }

    fn room(&self) -> Area {
        Area::new(0..=self.width - 1, -HEADROOM..=0)
    }

    fn period(&self) -> Option<i32> {
        Some(self.beats)
    }

    fn deck(&self, now: Now) -> Option<Deck> {
        self.turn(now).0.then(|| Deck::new(Point::default(), self.width))
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (now.phase(self.beats, self.set * self.beats / 2) == 0).then_some("block.turn")
    }

    fn stops(&self) -> Vec<Area> {
        vec![self.cells()]
    }

    fn gives_way(&self) -> bool {
        true
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Floors(self.cells()))
    }

    fn challenge(&self) -> f64 {
        HASTE * (1.0 + 1.0 / f64::from(self.width)) / f64::from(self.beats)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        if self.width < EASED_WIDTH {
            self.width = (self.width + WIDENING).min(EASED_WIDTH);
            return Some(EasingStep::gentler("That block is wider now."));
        }
        Some(EasingStep::replaced("make that block stay put", "That block stays put now.", self.cells().cells()))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let (is_firm, left) = self.turn(now);
        let warns = left < now.beats(1) * if is_firm { self.beats.min(SLOW) / 4 } else { 1 };
        let frame = if is_firm { FIRM } else { GONE } + if warns { flicker(left as u32) } else { 0 };
        DeviceSprite::row(if self.set == 0 { "block.a" } else { "block.b" }, frame, Point::default(), self.width)
            .collect()
    }
}

impl Repertoire for Blinker {
    fn role(&self) -> DeviceRole {
        DeviceRole::Carrier
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Meadow, Theme::Cave, Theme::Fortress]
    }

    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, width) = (genes.segment(), genes.by_heat([4, 3, 3, 3, 2]));
        let beats = if genes.stage == SegmentGenes::LAST_STAGE { genes.beats() } else { SLOW };
        segment.stones(genes, width, dice, |number| Self { width, set: (number + genes.lag) % 2, beats });
        segment
    }

    fn step(&self, width: i32, number: i32) -> Option<Mechanism> {
        Some(Self { width, set: number % 2, beats: SLOW }.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn one_set_or_the_other_is_always_firm_and_for_one_beat_both_are() {
        let is_firm = |set, beat| {
            Trial::new(Blinker { set, ..Blinker::EXAMPLE }, (5, 8), (6, 7)).on_beat(beat).hold(IDLE, 0.9).cell().1 == 7
        };
        assert_eq!([0, 1, 3, 4, 5, 7].map(|beat| is_firm(0, beat)), [true, true, true, true, false, false]);
        assert_eq!([0, 1, 3, 4, 5, 7].map(|beat| is_firm(1, beat)), [true, false, false, true, true, true]);
    }
}
