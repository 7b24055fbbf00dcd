//! An usher: a tall guard with a spiked helmet and a cracked shield. Only the horn's dash bowls it over.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "usher",
    "No stomping that helmet. A dash with the horn bowls it over",
    b'r',
    &["usher"],
    &["usher.step", "usher.fall"],
);

const HALF: i32 = 7 * PIXEL;
const HEIGHT: i32 = 28 * PIXEL;
/// It braces for so many ticks as it turns.
const BRACING: i32 = 10;
const CHALLENGE: f64 = 1.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Usher(Patrol);

impl Usher {
    pub const EXAMPLE: Self = Self(Patrol::USUAL);

    fn body(self, now: Now) -> Bounds {
        Bounds::standing(FOOT.plus(self.0.along(now), 0), HALF, HEIGHT)
    }
}

impl Behaviour for Usher {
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
        Area::new(0..=self.0.length, -1..=0)
    }

    fn period(&self) -> Option<i32> {
        Some(self.0.beats)
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        hero.meets(self.body(now), Move::Dash, "usher.fall")
    }

    fn remains(&self, now: Now) -> Point {
        self.body(now).feet()
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (now.phase(2, self.0.lag) == 0).then_some("usher.step")
    }

    fn danger(&self) -> Option<Area> {
        Some(self.room())
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Nothing)
    }

    fn challenge(&self) -> f64 {
        CHALLENGE + self.0.challenge()
    }

    fn ease(&mut self) -> Option<EasingStep> {
        Some(self.0.ease(["That usher is slower now.", "send that usher away", "That usher has gone."]))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let frame = if self.0.since_turning(now) < BRACING { 2 } else { now.frame(2) };
        vec![DeviceSprite::new("usher", frame, self.body(now).feet()).mirrored(self.0.is_going_out(now))]
    }
}

impl Repertoire for Usher {
    fn role(&self) -> DeviceRole {
        DeviceRole::Creature
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Bridges, Theme::Fortress]
    }

    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        Segment::patrolled(genes, dice, Self)
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        Segment::patrolled_shelf(genes, Self)
    }
}
