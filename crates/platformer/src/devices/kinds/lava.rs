//! Lava: a pool that kills at a touch. Some pools have a tide, which covers low stones once in two bars.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "lava",
    "Lava is deadly, however big you are. Watch for tides",
    b'r',
    &["lava.top", "lava.body"],
    &["lava.surge"],
);

/// The beats of a tide. It is low for half of them, then rises, stays and sinks.
const BEATS: i32 = 8;
/// Its crest is this far down its top row. Feet must sink this much further to be burnt.
const CREST: i32 = 3 * PIXEL;
const MERCY: i32 = 3 * PIXEL;

// Its challenge besides that of the jumps over it: for any pool, and for each column of one with a tide.
const GLARE: f64 = 1.2;
const TIDE: f64 = 0.55;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Lava {
    width: i32,
    /// Its rows, from its own down, at low tide.
    depth: i32,
    /// The rows by which it rises.
    #[serde(default)]
    tide: i32,
    /// By how many beats it runs late.
    #[serde(default)]
    lag: i32,
}

impl Lava {
    pub const EXAMPLE: Self = Self { width: 3, depth: 2, tide: 0, lag: 0 };

    /// The top of its top row.
    fn surface(self, now: Now) -> i32 {
        let (phase, slope) = (now.phase(BEATS, self.lag), 3 * now.beats(1) / 2);
        let risen = (phase - now.beats(BEATS / 2)).min(now.beats(BEATS) - phase).clamp(0, slope);
        -self.tide * TILE * risen / slope
    }
}

impl Behaviour for Lava {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("width", &mut self.width, 1..=20),
            Parameter::new("depth", &mut self.depth, 1..=4),
            Parameter::new("tide", &mut self.tide, 0..=3),
            Parameter::new("lag", &mut self.lag, Shuttle::LAGS),
        ]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.width - 1, self.depth - 1).across("width", 1).down("depth", 1)]
    }

    fn room(&self) -> Area {
        Area::new(0..=self.width - 1, -self.tide..=self.depth - 1)
    }

    fn period(&self) -> Option<i32> {
        (self.tide > 0).then_some(BEATS)
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let top = self.surface(now) + CREST + MERCY;
        let pool = Bounds { left: 0, right: self.width * TILE, top, bottom: self.depth * TILE };
        Reaction { harm: hero.body.touches(pool).then_some(Harm::Death), ..Reaction::default() }
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (now.phase(BEATS, self.lag + BEATS / 2) == 0).then_some("lava.surge")
    }

    /// All that can fall into it is in its way.
    fn danger(&self) -> Option<Area> {
        Some(Area::new(0..=self.width - 1, -self.tide - 1..=self.depth - 1))
    }

    fn pit(&self) -> Option<Area> {
        Some(Area::new(0..=self.width - 1, 0..=self.depth - 1))
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Nothing)
    }

    fn challenge(&self) -> f64 {
        GLARE + if self.tide > 0 { TIDE * f64::from(self.width) } else { 0.0 }
    }

    fn ease(&mut self) -> Option<EasingStep> {
        Some(match std::mem::take(&mut self.tide) {
            0 => EasingStep::removed("drain that lava", "That lava has drained away."),
            _ => EasingStep::gentler("That lava no longer rises."),
        })
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let (surface, lowest) = (self.surface(now), (self.depth - 1) * TILE);
        let at = |y: i32| Point { x: 0, y };
        let rows = (1..self.depth + self.tide).map(|row| (surface + row * TILE).min(lowest)).filter(|&y| y > surface);
        let body = rows.flat_map(|y| DeviceSprite::row("lava.body", now.frame(2), at(y), self.width));
        DeviceSprite::row("lava.top", now.frame(4), at(surface), self.width).chain(body).collect()
    }
}

impl Repertoire for Lava {
    fn role(&self) -> DeviceRole {
        DeviceRole::Hazard
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Cave, Theme::Fortress]
    }

    /// A pool to jump; then a lake with stones; then stones that the tide covers.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, mut stones) = (genes.segment(), genes.segment());
        let (tide, gap) = (if genes.stage == SegmentGenes::LAST_STAGE { 2 } else { 0 }, genes.by_heat([2, 3, 3, 3, 4]));
        let count = if genes.stage == 0 { 0 } else { genes.by_heat([1, 1, 2, 2, 2]) };
        for _ in 0..count {
            let (up, width) = (if tide > 0 { -tide } else { dice.range(0..=1) }, genes.by_heat([3, 3, 3, 2, 2]));
            stones.gap(gap).pillar(0, up, width, Tile::Hard).coins(width / 2, up + 2, 1).gap(width);
        }
        let lava = Self { width: stones.gap(gap).width, tide, lag: genes.lag, ..Self::EXAMPLE };
        segment.ground(1).put(0, -1 - tide, lava).overlay(Cell::new(1, 0), &stones);
        segment
            .pillar(0, -1 - tide - lava.depth, lava.width, Tile::Ground)
            .gap(lava.width)
            .climb(genes.lean.max(0))
            .ground(1);
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let mut segment = genes.segment();
        segment.vault(7, 4).put(1, -4, Self { width: 5, depth: 1, tide: 2, lag: genes.lag }).gap(7);
        segment
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;
    use crate::{Form, Setback};

    #[test]
    fn its_tide_kills_even_a_grown_hero_and_is_blamed() {
        let mut trial = Trial::new(Lava { tide: 2, ..Lava::EXAMPLE }, (5, ROW + 1), (6, ROW)).in_form(Form::Fire);
        assert_eq!([4.0, 1.0].map(|beats| trial.hold(IDLE, beats).is_alive()), [true, false]);
        assert!(matches!(trial.stage.setback(&trial.state), Setback::Struck { by, .. } if by == trial.device.at()));
    }
}
