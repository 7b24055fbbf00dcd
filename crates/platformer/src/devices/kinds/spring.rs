//! A spring: it throws the hero higher than any jump, whatever the buttons do, and the hero steers in the air.

use super::prelude::*;
use crate::movement::{CLIMB, throw_speed};

const FACTS: Facts = Facts::new("spring", "Step on the spring, and steer in the air", b'R', &["spring"], &["spring"]);

const LOWEST: i32 = CLIMB + 1;
const HIGHEST: i32 = 9;
/// Feet that come this near the bottom of its cell set it off.
const PAD_HEIGHT: i32 = 8 * PIXEL;
/// The frames that it shows after a throw, and the ticks for each.
const RECOIL: [u32; 5] = [1, 2, 2, 1, 3];
const TICKS_A_FRAME: u32 = 3;

/// The challenge of a flight over a pit, from one that is a tile wide. Each further tile takes its share off.
/// Simulated players steer too well to die at a spring, so this is what is thought fair to a person.
const FLYING: f64 = 0.45;
/// Easing leaves it this wide.
const WIDEST: i32 = 3;

/// The gap between two springs of a chain.
const STRIDE: i32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Spring {
    width: i32,
    /// The highest wall that it gets the hero onto, in rows.
    height: i32,
}

impl Spring {
    pub const EXAMPLE: Self = Self { width: 1, height: 7 };

    fn speed(self) -> i32 {
        throw_speed(self.height)
    }

    fn pad(self) -> Area {
        Area::row(Cell::new(0, 0), self.width)
    }

    /// Adds it to a segment on a post of its own, with a coin to show where it throws.
    fn add_to(self, segment: &mut Segment) {
        segment.put(0, 1, self).coins(1, self.height, 1).landing(self.width);
    }
}

impl Behaviour for Spring {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("width", &mut self.width, 1..=WIDEST),
            Parameter::new("height", &mut self.height, LOWEST..=HIGHEST),
        ]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.width - 1, -self.height).across("width", 1).down("height", -1)]
    }

    fn room(&self) -> Area {
        Area::new(0..=self.width - 1, -self.height - 1..=0)
    }

    /// It remembers the ticks since it last threw, for as long as it recoils.
    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let is_over_it = hero.feet.x + HALF_WIDTH > 0 && hero.feet.x - HALF_WIDTH < self.width * TILE;
        if is_over_it && hero.rising <= 0 && (TILE - PAD_HEIGHT..=TILE).contains(&hero.feet.y) {
            return Reaction { memory: 1, throw: Some(self.speed()), sound: Some("spring"), ..Reaction::default() };
        }
        let is_recoiling = (1..TICKS_A_FRAME * RECOIL.len() as u32).contains(&now.memory);
        Reaction { memory: if is_recoiling { now.memory + 1 } else { 0 }, ..Reaction::default() }
    }

    /// Its recoil is only for the eye.
    fn state_key(&self, _: Now) -> i32 {
        0
    }

    fn stops(&self) -> Vec<Area> {
        vec![self.pad().shifted(Cell::new(0, 1))]
    }

    fn passage(&self) -> Option<Passage> {
        Some(Passage::Throw(self.speed()))
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Throws(self.pad(), self.speed()))
    }

    fn challenge(&self) -> f64 {
        FLYING * f64::from(WIDEST + 1 - self.width) / f64::from(WIDEST)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        (self.width < WIDEST).then(|| {
            self.width = WIDEST;
            let ledges = self.stops().into_iter().flat_map(Area::cells).collect();
            EasingStep { ledges, ..EasingStep::gentler("That spring is wider now.") }
        })
    }

    fn supports(&self) -> Vec<Support> {
        Support::posts(self.width, TILE)
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let frame = now.memory.checked_sub(1).map_or(0, |ticks| RECOIL[(ticks / TICKS_A_FRAME) as usize]);
        DeviceSprite::row("spring", frame, Point::default(), self.width).collect()
    }
}

impl Repertoire for Spring {
    fn role(&self) -> DeviceRole {
        DeviceRole::Carrier
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Meadow, Theme::Treetops]
    }

    /// From the very brink; then from a post in the void; then from post to post.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, spring) = (genes.segment(), Self { width: genes.by_heat([2, 2, 2, 1, 1]), ..Self::EXAMPLE });
        if genes.stage > 0 {
            segment.gap(dice.range(2..=3)).climb(-dice.range(1..=2));
        }
        spring.add_to(&mut segment);
        let further =
            if genes.stage == SegmentGenes::LAST_STAGE { genes.by_heat([1, 1, 2, 2, 3]) } else { genes.heat / 3 };
        for _ in 0..further {
            spring.add_to(segment.gap(STRIDE).climb(genes.lean * dice.range(1..=2)));
        }
        match genes.lean {
            1 => segment.gap(genes.by_heat([1, 2, 2, 3, 3])).climb(dice.range(LOWEST..=LOWEST + 1)),
            lean => segment.gap(genes.by_heat([4, 4, 5, 5, 6])).climb(dice.range(1..=2) + 2 * lean),
        };
        segment
    }
}
