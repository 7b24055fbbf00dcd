//! A crusher: it trembles for a beat, slams down on the next, and is drawn up again.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "crusher",
    "Crushers tremble, then slam. Go as they rise",
    b'n',
    &["crusher.head", "crusher.shaft", "crusher.mount"],
    &["crusher.slam"],
);

/// Its columns, and half of what hurts: of its head, and of its shaft.
const WIDTH: i32 = 2;
const HEAD: i32 = 14 * PIXEL;
const SHAFT: i32 = 3 * PIXEL;
/// The ticks that it takes to fall.
const FALL: i32 = 8;
const SLOW: i32 = 8;

// The frames of its head.
const WARNING: u32 = 1;
const SLAMMING: u32 = 2;

/// Its challenge if it slams once in two bars, and what it gains at once a bar.
const CRUSHING: f64 = 1.1;
const HASTE: f64 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Crusher {
    /// The rows that it falls from its own cell.
    drop: i32,
    beats: i32,
    /// By how many beats it runs late.
    #[serde(default)]
    lag: i32,
}

impl Crusher {
    pub const EXAMPLE: Self = Self { drop: 3, beats: 4, lag: 0 };

    fn from_genes(genes: SegmentGenes, later: i32) -> Self {
        Self { beats: genes.beats(), lag: genes.lag + later, ..Self::EXAMPLE }
    }

    /// The middle of the bottom of its head. It is down for an eighth of its period, and rises for a quarter.
    fn head(self, now: Now) -> Point {
        let (phase, period, depth) = (now.phase(self.beats, self.lag), now.beats(self.beats), self.drop * TILE);
        let (rising, falling) = (phase - period / 8, phase - (period - FALL));
        let down = if falling > 0 {
            depth * falling * falling / (FALL * FALL)
        } else {
            depth - depth * rising.clamp(0, period / 4) / (period / 4)
        };
        Point { x: WIDTH * TILE / 2, y: TILE + down }
    }

    /// Hangs it over the floor, from a beam. Does not move on.
    fn hang(self, segment: &mut Segment, on: i32) {
        segment.put(on, self.drop + 1, self).block(on, self.drop + 3, [WIDTH, 1], Tile::Hard);
    }
}

impl Behaviour for Crusher {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("drop", &mut self.drop, 1..=8),
            Parameter::new("beats", &mut self.beats, Shuttle::BEATS),
            Parameter::new("lag", &mut self.lag, Shuttle::LAGS),
        ]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(0, self.drop).down("drop", 1)]
    }

    fn room(&self) -> Area {
        Area::new(0..=WIDTH - 1, -1..=self.drop)
    }

    fn period(&self) -> Option<i32> {
        Some(self.beats)
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let head = self.head(now);
        let parts = [Bounds::standing(head, HEAD, TILE), Bounds::standing(head, SHAFT, head.y)];
        Reaction::hit_if(parts.into_iter().any(|part| hero.body.touches(part)))
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (now.phase(self.beats, self.lag) == 0).then_some("crusher.slam")
    }

    fn danger(&self) -> Option<Area> {
        Some(self.room())
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Nothing)
    }

    fn challenge(&self) -> f64 {
        CRUSHING + if self.beats < SLOW { HASTE } else { 0.0 }
    }

    fn ease(&mut self) -> Option<EasingStep> {
        if self.beats >= SLOW {
            return Some(EasingStep::removed("take that crusher away", "That crusher is gone now."));
        }
        self.beats = SLOW;
        Some(EasingStep::gentler("That crusher is slower now."))
    }

    fn supports(&self) -> Vec<Support> {
        vec![Support::Hanger(Point { x: WIDTH * TILE / 2, y: 0 })]
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let (head, phase, period) = (self.head(now), now.phase(self.beats, self.lag), now.beats(self.beats));
        let frame = match period - phase {
            left if left < FALL || phase < period / 8 => SLAMMING,
            left if left < FALL + now.beats(1) => WARNING,
            _ => 0,
        };
        let rod = |rod: i32| DeviceSprite::new("crusher.shaft", 0, Point { y: (head.y - rod * TILE).max(0), ..head });
        let mount = DeviceSprite::new("crusher.mount", 0, Point { y: 0, ..head });
        let head = DeviceSprite::new("crusher.head", frame, head).trembling(frame == WARNING, phase as u32);
        (1..=self.drop).map(rod).chain([mount, head]).collect()
    }
}

impl Repertoire for Crusher {
    fn role(&self) -> DeviceRole {
        DeviceRole::Hazard
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Pipeworks, Theme::Fortress]
    }

    /// Over a path; then a wave of them on a stair; then over the only footing between pits.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, rest) = (genes.segment(), genes.by_heat([3, 3, 2, 2, 2]));
        let count = if genes.stage == 0 { genes.by_heat([1, 1, 1, 2, 2]) } else { genes.by_heat([1, 2, 2, 3, 3]) };
        for number in 0..count {
            if genes.stage == SegmentGenes::LAST_STAGE {
                segment.gap(dice.range(2..=3)).climb(genes.lean);
                Self::from_genes(genes, 2 * number).hang(&mut segment, rest);
                segment.landing(rest + WIDTH + 1);
            } else {
                segment.climb(genes.lean * genes.stage).ground(rest - 1);
                Self::from_genes(genes, number * genes.stage).hang(&mut segment, 0);
                segment.coins(0, 1, WIDTH).ground(WIDTH + 1);
            }
        }
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let (mut segment, crusher) = (genes.segment(), Self { drop: 2, beats: 4, lag: genes.lag });
        segment.shelf(6).put(2, ON_THE_SHELF + crusher.drop, crusher).gap(6);
        segment
    }

    fn join(&self, site: Site, genes: SegmentGenes) -> Option<Segment> {
        let mut segment = genes.segment();
        Self::from_genes(genes, 0).hang(&mut segment, 0);
        matches!(site, Site::Floor(4..)).then_some(segment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_trembles_before_it_hurts() {
        let mut trial = Trial::new(Crusher::EXAMPLE, (5, ROW - 3), (5, ROW)).on_beat(2);
        trial.hold(IDLE, 1.0);
        assert_eq!(trial.stage.sprites(&trial.state, &trial.device).last().map(|head| head.frame), Some(WARNING));
        assert_eq!([0.6, 0.5].map(|beats| trial.hold(IDLE, beats).is_alive()), [true, false]);
    }
}
