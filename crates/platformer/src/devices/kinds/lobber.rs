//! A lobber: it stays where it is, and throws burrs in an arc towards the start. A stomp beats it.

use super::prelude::*;
use crate::rules::tuning::{ACTOR_HALF_WIDTH, ACTOR_HEIGHT};

const FACTS: Facts = Facts::new(
    "lobber",
    "Lobbers throw along the dots. Slip under, then stomp",
    b'G',
    &["lobber", "lobber.ball", "warning.dot"],
    &["lobber.throw", "stomp"],
);

/// The beats of a throw, and how far it rises above the straight line.
const FLIGHT: i32 = 2;
const BOW: i32 = 4;
/// The size of a burr as it is drawn, and its radius as it hurts.
const BALL: i32 = 8 * PIXEL;
const STING: i32 = 3 * PIXEL;
const SLOW: i32 = 8;

// The frames of its sprite, after two of idling.
const WINDING_UP: u32 = 2;
const THROWING: u32 = 3;

/// Its challenge if it throws once in two bars, and what it gains at once a bar.
const LOBBING: f64 = 1.1;
const HASTE: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Lobber {
    /// Where its burrs come down: columns before it, and rows below its own.
    range: i32,
    #[serde(default)]
    drop: i32,
    beats: i32,
    /// By how many beats it runs late.
    #[serde(default)]
    lag: i32,
}

impl Lobber {
    pub const EXAMPLE: Self = Self { range: 5, drop: 0, beats: 4, lag: 0 };
    const BODY: Bounds = Bounds::standing(FOOT, ACTOR_HALF_WIDTH, ACTOR_HEIGHT);

    fn from_genes(genes: SegmentGenes, range: i32, drop: i32) -> Self {
        Self { range, drop, beats: genes.beats(), lag: genes.lag }
    }

    fn path(self, part: i32, whole: i32) -> Point {
        on_an_arc(CENTRE, FOOT.plus(-self.range * TILE, self.drop * TILE - BALL / 2), BOW * TILE, part, whole)
    }

    fn ball(self, now: Now) -> Option<Point> {
        let phase = now.phase(self.beats, self.lag);
        (phase < now.beats(FLIGHT)).then(|| self.path(phase, now.beats(FLIGHT)))
    }
}

impl Behaviour for Lobber {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("range", &mut self.range, 2..=8),
            Parameter::new("drop", &mut self.drop, 0..=4),
            Parameter::new("beats", &mut self.beats, Shuttle::BEATS),
            Parameter::new("lag", &mut self.lag, Shuttle::LAGS),
        ]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(-self.range, self.drop).across("range", -1).down("drop", 1)]
    }

    fn room(&self) -> Area {
        Area::new(-self.range..=0, -BOW..=self.drop)
    }

    fn period(&self) -> Option<i32> {
        Some(self.beats)
    }

    fn weak_spot(&self, _: Now) -> Option<Bounds> {
        Some(Self::BODY)
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let is_stung = self.ball(now).is_some_and(|ball| hero.body.touches(Bounds::around(ball, STING)));
        if hero.strikes { Reaction::gone("stomp") } else { Reaction::hit_if(is_stung || hero.body.touches(Self::BODY)) }
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (now.phase(self.beats, self.lag) == 0).then_some("lobber.throw")
    }

    fn danger(&self) -> Option<Area> {
        Some(self.room())
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Throws(Area::new(-1..=1, -1..=0), BOUNCE))
    }

    fn challenge(&self) -> f64 {
        LOBBING + if self.beats < SLOW { HASTE } else { 0.0 }
    }

    fn ease(&mut self) -> Option<EasingStep> {
        if self.beats >= SLOW {
            return Some(EasingStep::removed("take that lobber away", "That lobber is gone now."));
        }
        self.beats = SLOW;
        Some(EasingStep::gentler("That lobber throws less often now."))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let frame = match now.phase(self.beats, self.lag) {
            phase if phase >= now.beats(self.beats - 1) => WINDING_UP,
            phase if phase < now.beats(1) / 2 => THROWING,
            _ => now.frame(2),
        };
        let dots = DeviceSprite::warning(|part, whole| self.path(part, whole)).filter(|_| frame == WINDING_UP);
        let ball = self.ball(now).map(|ball| DeviceSprite::centred("lobber.ball", now.frame(4) % 2, ball, BALL));
        dots.chain(ball).chain([DeviceSprite::new("lobber", frame, FOOT)]).collect()
    }
}

impl Repertoire for Lobber {
    fn role(&self) -> DeviceRole {
        DeviceRole::Creature
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Meadow, Theme::Bridges]
    }

    /// At the end of a path; then across a pit; then two on a stair, who take turns.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, range) = (genes.segment(), dice.range(4..=6));
        match genes.stage {
            0 => {
                let up = genes.by_heat([0, 1, 1, 2, 2]);
                segment
                    .ground(range + 1)
                    .climb(up)
                    .put(1, 1, Self::from_genes(genes, range + 1, up))
                    .ground(3)
                    .climb(up * (genes.lean - 1) / 2)
            }
            1 => {
                let (gap, up) = (genes.by_heat([2, 2, 3, 3, 4]), genes.lean.max(0) * 2);
                segment.landing(3).gap(gap).climb(up).put(3, 1, Self::from_genes(genes, gap + 4, up)).landing(4)
            }
            _ => {
                let lobber = Self::from_genes(genes, range, 2);
                segment.ground(range - 1).climb(2).put(2, 1, lobber).ground(range);
                segment.climb(2).put(1, 1, Self { lag: genes.lag + 2, ..lobber }).ground(2).climb(2 * (genes.lean - 1))
            }
        };
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let mut segment = genes.segment();
        segment.vault(9, 5).put(7, -5, Self { lag: genes.lag, ..Self::EXAMPLE }).gap(9);
        segment
    }

    fn join(&self, site: Site, genes: SegmentGenes) -> Option<Segment> {
        let mut segment = genes.segment();
        segment.put(1, 1, Self::from_genes(genes, genes.by_heat([4, 4, 5, 5, 6]), 0));
        matches!(site, Site::Floor(4..)).then_some(segment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;
    use crate::{Form, Input};

    #[test]
    fn its_burr_comes_down_at_its_range_and_passes_over_what_is_nearer() {
        let lives = |x| Trial::new(Lobber::EXAMPLE, (10, ROW), (x, ROW)).hold(IDLE, 4.0).is_alive();
        assert_eq!([3, 5, 8].map(lives), [true, false, true]);
    }

    #[test]
    fn a_stomp_or_fire_beats_it_until_a_respawn() {
        let mut trial = Trial::new(Lobber::EXAMPLE, (10, ROW), (10, ROW - 2)).on_beat(2);
        assert!(trial.hold(IDLE, 4.0).is_gone() && trial.is_alive());
        assert!(!trial.stage.respawn(&trial.state).is_gone(&trial.device));
        let mut trial = Trial::new(Lobber::EXAMPLE, (10, ROW), (8, ROW)).in_form(Form::Fire);
        assert!(trial.hold(Input { fire: true, ..IDLE }, 1.0).is_gone());
    }
}
