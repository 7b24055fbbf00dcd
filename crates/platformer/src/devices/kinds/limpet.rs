//! A limpet: a spiny thing that crawls up and down a wall. The fiddle's kick off that wall shakes it loose.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "limpet",
    "Limpets cling to walls. A kick with the fiddle shakes one off",
    b'p',
    &["limpet"],
    &["usher.step", "limpet.fall"],
);

const HALF: i32 = 5 * PIXEL;
const HEIGHT: i32 = 14 * PIXEL;
/// Its middle is this far from the middle of its cell, towards the wall.
const TO_THE_WALL: i32 = 2 * PIXEL;
const CHALLENGE: f64 = 0.75;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Limpet {
    /// The rows that it crawls up from its own cell.
    length: i32,
    /// There and back.
    beats: i32,
    #[serde(default)]
    lag: i32,
    /// 1 if its wall is on the right, and 0 if on the left.
    right: i32,
}

impl Limpet {
    pub const EXAMPLE: Self = Self::on_the_right(Patrol::USUAL);

    const fn on_the_right(Patrol { length, beats, lag }: Patrol) -> Self {
        Self { length, beats, lag, right: 1 }
    }

    fn patrol(self) -> Patrol {
        Patrol { length: self.length, beats: self.beats, lag: self.lag }
    }

    fn body(self, now: Now) -> Bounds {
        Bounds::standing(FOOT.plus((2 * self.right - 1) * TO_THE_WALL, -self.patrol().along(now)), HALF, HEIGHT)
    }
}

impl Behaviour for Limpet {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        let mut parameters = Patrol::parameters(&mut self.length, &mut self.beats, &mut self.lag);
        parameters.push(Parameter::new("right", &mut self.right, 0..=1));
        parameters
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(0, -self.length).down("length", -1)]
    }

    fn mirror(&mut self) -> i32 {
        self.right = 1 - self.right;
        0
    }

    fn room(&self) -> Area {
        Area::new(0..=0, -self.length..=0)
    }

    fn period(&self) -> Option<i32> {
        Some(self.beats)
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        hero.meets(self.body(now), Move::Kick, "limpet.fall")
    }

    fn remains(&self, now: Now) -> Point {
        self.body(now).feet()
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (self.patrol().since_turning(now) == 0).then_some("usher.step")
    }

    fn danger(&self) -> Option<Area> {
        Some(self.room())
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Nothing)
    }

    fn challenge(&self) -> f64 {
        CHALLENGE + self.patrol().challenge()
    }

    fn ease(&mut self) -> Option<EasingStep> {
        let mut patrol = self.patrol();
        let step = patrol.ease(["That limpet is slower now.", "send that limpet away", "That limpet has let go."]);
        self.beats = patrol.beats;
        Some(step)
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        vec![DeviceSprite::new("limpet", now.frame(2), self.body(now).feet()).mirrored(self.right == 0)]
    }
}

impl Repertoire for Limpet {
    fn role(&self) -> DeviceRole {
        DeviceRole::Creature
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Cave, Theme::Fortress]
    }

    /// On a post that must be jumped; and at each later stage, on one more.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, limpet) =
            (genes.segment(), Self::on_the_right(Patrol { length: 2, ..Patrol::from_genes(genes) }));
        for _ in 0..=genes.stage {
            segment.ground(dice.range(3..=4)).put(-1, 1, limpet).block(0, 1, [1, 3], Tile::Hard).ground(3);
        }
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let (mut segment, limpet) = (genes.segment(), Self::on_the_right(Patrol { length: 1, ..Patrol::USUAL }));
        segment.shelf(5).block(3, ON_THE_SHELF, [1, 2], Tile::Hard).put(2, ON_THE_SHELF, limpet).gap(5);
        segment
    }
}
