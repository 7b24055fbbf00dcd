//! A snapper: a fish that swims to and fro, and snaps as it turns. A dash through the water beats it.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "snapper",
    "Snappers turn on the beat. Swim by behind one",
    b'o',
    &["snapper"],
    &["snapper.dart", "snapper.gone"],
);

const HALF: i32 = 8 * PIXEL;
const HEIGHT: i32 = 10 * PIXEL;
/// Its belly is this far above the bottom of its cell, and its sprite this far below that.
const KEEL: i32 = 3 * PIXEL;
const FINS: i32 = 2 * PIXEL;
const SNAPPING: i32 = 14;
const CHALLENGE: f64 = 1.0;
/// The rows of water in a segment's pool.
const DEPTH: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Snapper(Patrol);

impl Snapper {
    pub const EXAMPLE: Self = Self(Patrol { beats: 8, ..Patrol::USUAL });

    fn body(self, now: Now) -> Bounds {
        Bounds::standing(FOOT.plus(self.0.along(now), -KEEL), HALF, HEIGHT)
    }
}

impl Behaviour for Snapper {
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

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        hero.meets(self.body(now), Move::Dash, "snapper.gone")
    }

    fn remains(&self, now: Now) -> Point {
        self.body(now).feet()
    }

    fn sound(&self, now: Now) -> Option<&'static str> {
        (self.0.since_turning(now) == 0).then_some("snapper.dart")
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
        Some(self.0.ease(["That fish is slower now.", "send that fish away", "That fish has swum off."]))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let frame = if self.0.since_turning(now) < SNAPPING { 2 } else { now.frame(2) };
        vec![
            DeviceSprite::new("snapper", frame, self.body(now).feet().plus(0, FINS)).mirrored(self.0.is_going_out(now)),
        ]
    }
}

impl Repertoire for Snapper {
    fn role(&self) -> DeviceRole {
        DeviceRole::Creature
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Bridges, Theme::Pipeworks]
    }

    /// In a pool; and at each later stage, in one more.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, patrol) = (genes.segment(), Patrol::from_genes(genes));
        for _ in 0..=genes.stage {
            let width = patrol.length + 1;
            segment.pillar(0, -DEPTH, width, Tile::Ground).block(0, 1 - DEPTH, [width, DEPTH], Tile::Water);
            segment.put(0, -1, Self(patrol)).gap(width).ground(dice.range(2..=3));
        }
        segment
    }

    /// In a tank under the floor.
    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let (mut segment, patrol) = (genes.segment(), Patrol::from_genes(genes));
        let width = patrol.length + 3;
        segment.vault(width, 2).block(1, -2, [width - 2, 2], Tile::Water).put(1, -2, Self(patrol)).gap(width);
        segment
    }
}
