//! A leaper: it lurks in a pit, and leaps out on the beat. It cannot be stomped.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "leaper",
    "Leapers rise where it bubbles. Cross as they fall",
    b'B',
    &["leaper", "warning.dot"],
    &["leaper.leap"],
);

/// The beats of a leap. Until the next a bubble shows where it will be, and for the last beat several rise.
const FLIGHT: i32 = 3;
const BUBBLES: i32 = 3;
const STING: i32 = 5 * PIXEL;
/// From this depth it comes from out of sight.
const DEEPEST: i32 = 8;
const SLOW: i32 = 8;

// The frames of its sprite, after one of peeking.
const RISING: u32 = 1;
const FALLING: u32 = 2;

/// Its challenge if it leaps once in two bars, and what it gains at once a bar.
const LEAPING: f64 = 0.6;
const HASTE: f64 = 0.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Leaper {
    /// The rows above its own cell that it leaps to, and those below it that it lurks at.
    height: i32,
    depth: i32,
    beats: i32,
    /// By how many beats it runs late.
    #[serde(default)]
    lag: i32,
}

impl Leaper {
    pub const EXAMPLE: Self = Self { height: 4, depth: DEEPEST, beats: 4, lag: 0 };

    fn from_genes(genes: SegmentGenes, later: i32) -> Self {
        Self { height: genes.by_heat([4, 4, 4, 5, 5]), beats: genes.beats(), lag: genes.lag + later, ..Self::EXAMPLE }
    }

    fn lair(self) -> Point {
        CENTRE.plus(0, self.depth * TILE)
    }

    /// Its middle, while it is in the air.
    fn centre(self, now: Now) -> Option<Point> {
        let (phase, flight) = (now.phase(self.beats, self.lag), now.beats(FLIGHT));
        (phase < flight).then(|| on_an_arc(self.lair(), self.lair(), (self.depth + self.height) * TILE, phase, flight))
    }
}

impl Behaviour for Leaper {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("height", &mut self.height, 0..=8),
            Parameter::new("depth", &mut self.depth, 1..=DEEPEST),
            Parameter::new("beats", &mut self.beats, Shuttle::BEATS),
            Parameter::new("lag", &mut self.lag, Shuttle::LAGS),
        ]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(0, -self.height).down("height", -1)]
    }

    fn room(&self) -> Area {
        Area::new(0..=0, -self.height..=0)
    }

    fn period(&self) -> Option<i32> {
        Some(self.beats)
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        Reaction::hit_if(self.centre(now).is_some_and(|centre| hero.body.touches(Bounds::around(centre, STING))))
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (now.phase(self.beats, self.lag) == 0).then_some("leaper.leap")
    }

    fn danger(&self) -> Option<Area> {
        Some(self.room())
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Nothing)
    }

    fn challenge(&self) -> f64 {
        LEAPING + if self.beats < SLOW { HASTE } else { 0.0 }
    }

    fn ease(&mut self) -> Option<EasingStep> {
        if self.beats >= SLOW {
            return Some(EasingStep::removed("take that leaper away", "That leaper is gone now."));
        }
        self.beats = SLOW;
        Some(EasingStep::gentler("That leaper comes less often now."))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let phase = now.phase(self.beats, self.lag);
        if let Some(centre) = self.centre(now) {
            let frame = if 2 * phase < now.beats(FLIGHT) { RISING } else { FALLING };
            return vec![DeviceSprite::centred("leaper", frame, centre, TILE)];
        }
        let risen = (phase - now.beats(self.beats - 1)) * TILE / now.beats(1);
        let bubble = |bubble: i32| {
            DeviceSprite::new(
                "warning.dot",
                0,
                FOOT.plus((bubble % 2 * 2 - 1) * STING / 2, bubble * TILE / 2 - risen.max(0)),
            )
        };
        let bubbles = (0..if risen >= 0 { BUBBLES } else { 1 }).map(bubble);
        let lurker = DeviceSprite::centred("leaper", 0, self.lair(), TILE).trembling(risen >= 0, phase as u32);
        bubbles.chain((self.depth < DEEPEST).then_some(lurker)).collect()
    }
}

impl Repertoire for Leaper {
    fn role(&self) -> DeviceRole {
        DeviceRole::Creature
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Bridges, Theme::Cave]
    }

    /// In a pit; then in a row of pits, each a beat later; then up through the planks of a long bridge.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let mut segment = genes.segment();
        if genes.stage == SegmentGenes::LAST_STAGE {
            for number in 0..genes.by_heat([2, 3, 3, 4, 5]) {
                let width = genes.by_heat([4, 4, 3, 3, 3]);
                segment.ledge(0, 0, width).put(1, 0, Self::from_genes(genes, number * dice.range(1..=2))).gap(width);
            }
            return segment;
        }
        for number in 0..if genes.stage == 0 { 1 } else { genes.by_heat([2, 2, 2, 3, 3]) } {
            let gap = genes.by_heat([2, 3, 3, 3, 4]);
            if number > 0 {
                segment.landing(genes.by_heat([4, 3, 3, 2, 2]));
            }
            segment.put(gap / 2, 0, Self::from_genes(genes, number)).gap(gap).climb(genes.lean);
        }
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let (mut segment, leaper) = (genes.segment(), Self { height: 0, depth: 3, beats: 4, lag: genes.lag });
        segment.vault(7, 5).put(2, -2, leaper).put(4, -2, Self { lag: genes.lag + 2, ..leaper }).gap(7);
        segment
    }

    fn join(&self, site: Site, genes: SegmentGenes) -> Option<Segment> {
        let (Site::Gap(below), mut segment) = (site, genes.segment()) else { return None };
        segment.put(
            0,
            0,
            Self { depth: below.map_or(DEEPEST, |rows| (rows - 1).clamp(1, DEEPEST)), ..Self::from_genes(genes, 0) },
        );
        Some(segment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_stings_on_its_way_up_and_cannot_be_stomped() {
        let lives =
            |beat, row| Trial::new(Leaper::EXAMPLE, (5, ROW + 1), (5, row)).on_beat(beat).hold(IDLE, 0.9).is_alive();
        assert_eq!([lives(3, ROW), lives(0, ROW), lives(1, ROW - 5)], [true, false, false]);
    }
}
