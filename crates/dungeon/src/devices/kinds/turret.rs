//! A turret: a stone horn that shoots a dart along a lane, on the beat. Nothing can break it.

use upbeat_evolve::Tempo;

use super::prelude::*;

const FACTS: Facts =
    Facts::new("turret", "Horns shoot on the beat. Cross after a dart", b'o', &["turret", "dart"], &["turret.fire"]);
const LONGEST_LANE: i32 = 36;
const SPEED: i32 = 5 * PIXEL / 2;
const HURTS_WITHIN: i32 = BOLT_HALF + HURT_HALF;
/// It glows for this many ticks before it shoots.
const GLOW: i32 = 18;
const DART_FRAME: u32 = 5;
const FEWEST_BEATS: i32 = 2;
const MOST_BEATS: i32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Turret {
    /// Where its lane ends, in tiles. One of the two is 0.
    pub across: i32,
    pub down: i32,
    /// From one dart to the next.
    pub beats: i32,
    /// By how many beats it runs late.
    #[serde(default)]
    pub lag: i32,
}

impl Turret {
    pub(crate) const EXAMPLE: Self = Self { across: 0, down: 4, beats: 2, lag: 0 };

    fn way(self) -> Side {
        Side::towards(Cell::new(self.across, self.down))
    }

    fn length(self) -> i32 {
        self.across.abs() + self.down.abs()
    }

    fn phase(self, now: DeviceMoment) -> i32 {
        now.tempo.phase(now.tick, self.beats, self.lag)
    }

    fn darts(self, now: DeviceMoment) -> impl Iterator<Item = Point> {
        let ages = (self.phase(now)..).step_by(now.tempo.ticks(self.beats) as usize);
        let flown =
            ages.map(|age| TILE / 2 + age * SPEED).take_while(move |&far| far < self.length() * TILE + TILE / 2);
        flown.map(move |far| Point::middle_of(HERE) + Point::along(self.way().step(), far))
    }
}

impl Behaviour for Turret {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("across", &mut self.across, -LONGEST_LANE..=LONGEST_LANE),
            Parameter::new("down", &mut self.down, -LONGEST_LANE..=LONGEST_LANE),
            Parameter::new("beats", &mut self.beats, FEWEST_BEATS..=MOST_BEATS),
            Parameter::new("lag", &mut self.lag, 0..=MOST_BEATS - 1),
        ]
    }

    fn fault(&self) -> Option<String> {
        if (self.across == 0) == (self.down == 0) {
            return Some("it must shoot across or down, but not both".to_owned());
        }
        (Tempo::CYCLE as i32 % self.beats != 0).then(|| format!("its beats are {}, and must be 2, 4 or 8", self.beats))
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.across, self.down).across("across", 1).down("down", 1)]
    }

    fn cells(&self) -> Vec<(Cell, RequiredTile)> {
        let lane = HERE.ray(self.way()).take(self.length() as usize).map(|cell| (cell, RequiredTile::Open));
        [(HERE, RequiredTile::Plinth)].into_iter().chain(lane).collect()
    }

    fn tick(&self, now: DeviceMoment, hero: Contact) -> Reaction {
        let dart = self.darts(now).find(|&dart| hero.at.within(dart, HURTS_WITHIN));
        Reaction { blow: dart, sound: (self.phase(now) == 0).then_some("turret.fire"), ..now.unchanged() }
    }

    fn route_effect(&self) -> RouteEffect {
        RouteEffect::None
    }

    fn challenge(&self) -> f64 {
        2.0 / f64::from(self.beats)
    }

    fn ease(&mut self) -> Option<GentlerStep> {
        if self.beats >= MOST_BEATS {
            return Some(GentlerStep { words: "That horn is silent now.", is_removed: true });
        }
        self.beats *= 2;
        Some(GentlerStep { words: "That horn shoots half as often now.", is_removed: false })
    }

    fn sprites(&self, now: DeviceMoment) -> Vec<RoomSprite> {
        let glows = now.tempo.ticks(self.beats) - self.phase(now) <= GLOW;
        let darts = self.darts(now).map(|dart| RoomSprite::aloft("dart", self.phase(now) as u32 / DART_FRAME, dart));
        [RoomSprite::standing("turret", glows.into(), HERE).pointing(self.way())].into_iter().chain(darts).collect()
    }
}
