//! A roller: a spiked ball that goes to and fro in a groove. It sets off on a beat, and nothing can break it.

use upbeat_evolve::{Shuttle, Tempo};

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "roller",
    "Rollers keep the beat. Cross behind one",
    b'R',
    &["roller", "roller.rest", "roller.groove"],
    &["roller.leave", "parry"],
);

/// The most tiles that it covers in a beat.
const TILES_A_BEAT: i32 = 3;
const LONGEST_GROOVE: i32 = 20;
/// Half the side of its box, and how near the hero's middle must come to be hurt.
const HALF: i32 = 6 * PIXEL;
const HURTS_WITHIN: i32 = HALF + HURT_HALF;
/// It glints for this many ticks before it sets off, and after the sword has rung on it.
const GLINT: i32 = 12;
/// It shows the next frame of its roll after this far.
const STRIDE: i32 = 4 * PIXEL;
const FRAMES: i32 = 4;

// Its challenge: for any roller, and for each tile a beat of its speed.
const ROLLING: f64 = 0.25;
const SPEED: f64 = 0.375;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Roller {
    /// Where the far end of its groove is, in tiles. One of the two is 0.
    pub across: i32,
    pub down: i32,
    /// There and back.
    pub beats: i32,
    /// By how many beats it runs late.
    #[serde(default)]
    pub lag: i32,
}

impl Roller {
    pub(crate) const EXAMPLE: Self = Self { across: 0, down: 4, beats: 8, lag: 0 };

    fn shuttle(self) -> Shuttle {
        Shuttle::new(self.beats, self.lag)
    }

    fn distance(self) -> i32 {
        self.across + self.down
    }

    fn middle(self, now: DeviceMoment) -> Point {
        let along = |tiles: i32| TILE / 2 + self.shuttle().along(now.tempo, now.tick, tiles * TILE);
        Point { x: along(self.across), y: along(self.down) }
    }
}

impl Behaviour for Roller {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("across", &mut self.across, 0..=LONGEST_GROOVE),
            Parameter::new("down", &mut self.down, 0..=LONGEST_GROOVE),
            Parameter::new("beats", &mut self.beats, Shuttle::BEATS),
            Parameter::new("lag", &mut self.lag, Shuttle::LAGS),
        ]
    }

    fn fault(&self) -> Option<String> {
        let is_crooked = self.across > 0 && self.down > 0;
        let crooked = is_crooked.then(|| "it may go across or down, but not both".to_owned());
        crooked.or_else(|| self.shuttle().fault(self.distance(), TILES_A_BEAT))
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.across, self.down).across("across", 1).down("down", 1)]
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        HERE.block(self.across + 1, self.down + 1).map(|cell| (cell, RequiredTile::Floor)).collect()
    }

    /// It remembers for how many more ticks it glints from a blow.
    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        let middle = self.middle(now);
        let is_struck = hero.blade.is_some_and(|blade| blade.within(middle, SWORD_HALF + HALF));
        let sets_off = self.shuttle().since_leaving(now.tempo, now.tick) == 0;
        Reaction {
            memory: if is_struck { GLINT as u16 } else { now.memory.saturating_sub(1) },
            blow: hero.at.within(middle, HURTS_WITHIN).then_some(middle),
            sound: is_struck.then_some("parry").or(sets_off.then_some("roller.leave")),
            effect: None,
        }
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::None
    }

    fn challenge(&self) -> f64 {
        ROLLING + SPEED * f64::from(self.distance()) / f64::from(self.shuttle().journey())
    }

    fn ease(&mut self) -> Option<GentlerStep> {
        if self.beats >= Tempo::CYCLE as i32 {
            return Some(GentlerStep { words: "That roller is gone now.", is_removed: true });
        }
        self.beats *= 2;
        Some(GentlerStep { words: "That roller is slower now.", is_removed: false })
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        let (at, since_leaving) = (self.middle(now), self.shuttle().since_leaving(now.tempo, now.tick));
        let (sprite, frame) = match since_leaving {
            _ if now.memory > 0 => ("roller.rest", 1),
            ..0 => ("roller.rest", u32::from(since_leaving >= -GLINT)),
            _ => ("roller", ((at.x + at.y) / STRIDE % FRAMES) as u32),
        };
        let groove = |(cell, _)| RoomSprite::flat("roller.groove", u32::from(self.down > 0), Point::middle_of(cell));
        self.cells()
            .into_iter()
            .map(groove)
            .chain([RoomSprite { at, ..RoomSprite::standing(sprite, frame, HERE) }])
            .collect()
    }
}
