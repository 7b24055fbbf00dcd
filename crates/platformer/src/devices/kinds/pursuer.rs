//! A pursuer: a wall of fog, or a stampede. It wakes behind a hero who passes its cell, follows for so many columns,
//! and kills at a touch. It never drops far out of view.

use super::prelude::*;
use crate::rules::tuning::WALK;

const FACTS: Facts = Facts::new(
    "pursuer",
    "Something is coming. Run!",
    b'V',
    &["pursuer.fog.front", "pursuer.fog.body", "pursuer.herd.front", "pursuer.herd.body", "signpost"],
    &["pursuer.wake", "pursuer.gone"],
);

/// One unit of its speed, and the most units.
const UNIT: i32 = WALK / 8;
const FASTEST: i32 = 8;
/// It sets out this far behind its cell, and hurries whenever it is further than this behind the hero.
const HEAD_START: i32 = 10 * TILE;
const LEASH: i32 = 8 * TILE;
const HURRY: i32 = 2 * WALK;
/// Its sprites are squares of this side. It is so many of them deep.
const SIDE: i32 = 2 * TILE;
const DEPTH: i32 = 9;
/// Its challenge for each unit of its speed. The haste that it forces makes all else harder, which no measure shows.
const SPEED: f64 = 0.04;
/// A step of easing takes so many units off its speed, down to the last.
const SLOWING: i32 = 3;
const SLOWEST: i32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Pursuer {
    /// The columns that it follows for, to the right; below 0, to the left.
    across: i32,
    /// It fills so many rows above its own, and so many below.
    up: i32,
    down: i32,
    /// In eighths of a walk.
    speed: i32,
    /// 1 for a stampede, and 0 for fog.
    #[serde(default)]
    herd: i32,
}

impl Pursuer {
    pub const EXAMPLE: Self = Self { across: 30, up: 8, down: 2, speed: 4, herd: 0 };

    fn way(self) -> i32 {
        if self.across < 0 { -1 } else { 1 }
    }

    /// How far its front is beyond the middle of its cell. It remembers how far it has come.
    fn front(now: Now) -> i32 {
        now.memory as i32 - HEAD_START
    }
}

impl Behaviour for Pursuer {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("across", &mut self.across, -400..=400),
            Parameter::new("up", &mut self.up, 1..=60),
            Parameter::new("down", &mut self.down, 0..=60),
            Parameter::new("speed", &mut self.speed, SLOWEST..=FASTEST),
            Parameter::new("herd", &mut self.herd, 0..=1),
        ]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.across, -self.up).across("across", 1).down("up", -1)]
    }

    fn mirror(&mut self) -> i32 {
        self.across = -self.across;
        0
    }

    fn room(&self) -> Area {
        Area::new(0..=0, -self.up..=self.down)
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let (ahead, front) = ((hero.feet.x - FOOT.x) * self.way(), Self::front(now));
        let is_in_its_rows = (-self.up * TILE..=(self.down + 1) * TILE).contains(&hero.feet.y);
        if now.memory == 0 {
            let wakes = is_in_its_rows && (0..TILE).contains(&ahead);
            return Reaction { memory: wakes.into(), sound: wakes.then_some("pursuer.wake"), ..Reaction::default() };
        } else if front >= self.across.abs() * TILE {
            return Reaction::gone("pursuer.gone");
        }
        let pace = if ahead - front > LEASH { HURRY } else { self.speed * UNIT };
        let is_caught = is_in_its_rows && (front - DEPTH * SIDE..front).contains(&ahead);
        Reaction { memory: now.memory + pace as u32, harm: is_caught.then_some(Harm::Death), ..Reaction::default() }
    }

    fn remains(&self, now: Now) -> Point {
        FOOT.plus(Self::front(now) * self.way(), 0)
    }

    /// To be sooner is only ever better, and the search comes to each place by its soonest way first.
    fn state_key(&self, _: Now) -> i32 {
        0
    }

    fn danger(&self) -> Option<Area> {
        Some(Area::new(0..=0, -1..=0))
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Nothing)
    }

    fn challenge(&self) -> f64 {
        SPEED * f64::from(self.speed)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        if self.speed == SLOWEST {
            return Some(EasingStep::removed("call off the chase", "Nothing follows you there now."));
        }
        self.speed = (self.speed - SLOWING).max(SLOWEST);
        Some(EasingStep::gentler("What follows you is slower now."))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let [front, body] = match self.herd {
            0 => ["pursuer.fog.front", "pursuer.fog.body"],
            _ => ["pursuer.herd.front", "pursuer.herd.body"],
        };
        // The billows of its front reach a little beyond where it kills.
        let square = |back: i32, row: i32| {
            let feet =
                self.remains(now).plus((TILE - SIDE / 2 - back * SIDE) * self.way(), self.down * TILE - row * SIDE);
            let (sprite, frame) = if back == 0 { (front, (now.frame(4) + row as u32) % 4) } else { (body, 0) };
            DeviceSprite::new(sprite, frame, feet).mirrored(self.across < 0)
        };
        let rows = if now.memory == 0 { 0 } else { (self.up + self.down) * TILE / SIDE + 1 };
        let squares = (0..DEPTH).rev().flat_map(|back| (0..rows).map(move |row| (back, row)));
        let sign = DeviceSprite::new("signpost", 0, FOOT).mirrored(self.across < 0);
        [sign].into_iter().chain(squares.map(|(back, row)| square(back, row))).collect()
    }
}

impl Repertoire for Pursuer {
    fn role(&self) -> DeviceRole {
        DeviceRole::Hazard
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Meadow]
    }

    /// Over hurdles, of which there is one more at each stage.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, mut course) = (genes.segment(), genes.segment());
        for _ in 0..=genes.stage {
            course.ground(dice.range(4..=6)).block(0, 1, [1, 1], Tile::Hard).ground(3);
        }
        let pursuer = Self { across: course.width, speed: genes.by_heat([2, 3, 4, 5, 6]), ..Self::EXAMPLE };
        segment.put(0, 1, pursuer).append(&course);
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let mut segment = genes.segment();
        segment.shelf(5).put(2, ON_THE_SHELF + 2, Self { across: 2, up: 1, down: 0, ..Self::EXAMPLE }).gap(5);
        segment
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_catches_a_hero_who_stops_and_gives_up_on_one_who_goes_on() {
        let chase = || Trial::new(Pursuer { across: 20, ..Pursuer::EXAMPLE }, (6, ROW), (3, ROW));
        assert!(chase().hold(IDLE, 30.0).is_alive());
        assert!(!chase().hold(RIGHT, 3.0).hold(IDLE, 20.0).is_alive());
        let mut walker = chase();
        assert!(walker.hold(RIGHT, 13.0).hold(IDLE, 10.0).is_alive() && walker.is_gone());
    }
}
