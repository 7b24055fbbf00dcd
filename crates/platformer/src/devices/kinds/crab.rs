//! A crab under a brass lid. A stomp only rings it, and bounces off. The drum's pound cracks it.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "crab",
    "A stomp only rings that lid. It takes the drum to crack it",
    b'y',
    &["crab"],
    &["usher.step", "crab.clang", "crab.crack"],
);

const HALF: i32 = 7 * PIXEL;
const HEIGHT: i32 = 13 * PIXEL;
/// Ticks for which it hides under its lid when that is struck, and cannot hurt.
const RINGING: u32 = 16;
const CHALLENGE: f64 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Crab(Patrol);

impl Crab {
    pub const EXAMPLE: Self = Self(Patrol::USUAL);

    fn body(self, now: Now) -> Bounds {
        Bounds::standing(FOOT.plus(self.0.along(now), 0), HALF, HEIGHT)
    }
}

impl Behaviour for Crab {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        self.0.own_parameters()
    }

    fn handles(&self) -> Vec<Handle> {
        self.0.handles()
    }

    fn room(&self) -> Area {
        Area::new(0..=self.0.length, 0..=0)
    }

    fn period(&self) -> Option<i32> {
        Some(self.0.beats)
    }

    fn weak_spot(&self, now: Now) -> Option<Bounds> {
        Some(self.body(now))
    }

    /// It remembers for how long its lid still rings.
    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        if hero.deals(Move::Pound, self.body(now)) {
            Reaction::gone("crab.crack")
        } else if hero.strikes {
            Reaction { memory: RINGING, sound: (now.memory == 0).then_some("crab.clang"), ..Reaction::default() }
        } else {
            let is_touched = now.memory == 0 && hero.body.touches(self.body(now));
            Reaction { memory: now.memory.saturating_sub(1), ..Reaction::hit_if(is_touched) }
        }
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (self.0.since_turning(now) == 0).then_some("usher.step")
    }

    fn danger(&self) -> Option<Area> {
        Some(self.room())
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Throws(self.room(), BOUNCE))
    }

    fn challenge(&self) -> f64 {
        CHALLENGE + self.0.challenge()
    }

    fn ease(&mut self) -> Option<EasingStep> {
        Some(self.0.ease(["That crab is slower now.", "send that crab away", "That crab has gone."]))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let frame = if now.memory > 0 { 2 } else { now.frame(2) };
        vec![DeviceSprite::new("crab", frame, self.body(now).feet()).mirrored(self.0.is_going_out(now))]
    }
}

impl Repertoire for Crab {
    fn role(&self) -> DeviceRole {
        DeviceRole::Creature
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Meadow, Theme::Cave]
    }

    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        Segment::patrolled(genes, dice, Self)
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        Segment::patrolled_shelf(genes, Self)
    }
}
