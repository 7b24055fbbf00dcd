//! A conveyor belt: a floor that carries whoever stands on it. Some turn round on the beat.

use super::prelude::*;
use crate::rules::tuning::WALK;

const FACTS: Facts = Facts::new(
    "belt",
    "Belts carry you. Watch which way they run",
    b'N',
    &["belt.left", "belt.middle", "belt.right"],
    &["belt.hum"],
);

/// One unit of its speed. At its fastest a walk still gains on it.
const UNIT: i32 = WALK / 4;
const FASTEST: i32 = 3;
/// Its chevrons move this far from one frame to the next, and have this many frames.
const STRIDE: i32 = 2 * PIXEL;
const FRAMES: i32 = 4;
const HEADROOM: i32 = 2;

// Its challenge: for each unit of speed, and for turning round.
const DRAG: f64 = 0.7;
const TURNING: f64 = 1.2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Belt {
    width: i32,
    /// Rightwards, in quarters of a walk.
    speed: i32,
    /// It runs the other way for the second half of so many. With 0 it never does.
    #[serde(default)]
    beats: i32,
}

impl Belt {
    pub const EXAMPLE: Self = Self { width: 5, speed: 2, beats: 0 };

    fn cells(self) -> Area {
        Area::row(Cell::new(0, 0), self.width)
    }

    fn drift(self, now: Now) -> i32 {
        let is_reversed = self.beats > 0 && now.phase(self.beats, 0) >= now.beats(self.beats / 2);
        self.speed * if is_reversed { -UNIT } else { UNIT }
    }
}

impl Behaviour for Belt {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("width", &mut self.width, 2..=12),
            Parameter::new("speed", &mut self.speed, -FASTEST..=FASTEST),
            Parameter::new("beats", &mut self.beats, 0..=16),
        ]
    }

    fn fault(&self) -> Option<String> {
        let is_odd = self.speed == 0 || (1..4).contains(&self.beats);
        is_odd.then(|| "its speed must not be 0, and its beats must be 0, 4, 8 or 16".to_owned())
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.width - 1, 0).across("width", 1)]
    }

    fn mirror(&mut self) -> i32 {
        self.speed = -self.speed;
        0
    }

    fn room(&self) -> Area {
        Area::new(0..=self.width - 1, -HEADROOM..=0)
    }

    fn period(&self) -> Option<i32> {
        Some(self.beats).filter(|&beats| beats > 0)
    }

    fn deck(&self, now: Now) -> Option<Deck> {
        Some(Deck { drift: self.drift(now), ..Deck::new(Point::default(), self.width) })
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        Reaction { sound: (hero.is_aboard && now.phase(1, 0) == 0).then_some("belt.hum"), ..Reaction::default() }
    }

    fn stops(&self) -> Vec<Area> {
        vec![self.cells()]
    }

    /// It can carry the hero a little way past its ends.
    fn reach(&self) -> Option<Reach> {
        Some(Reach::Floors(Area::new(-1..=self.width, 0..=0)))
    }

    fn challenge(&self) -> f64 {
        DRAG * f64::from(self.speed.abs()) + if self.beats > 0 { TURNING } else { 0.0 }
    }

    fn ease(&mut self) -> Option<EasingStep> {
        if self.speed.abs() > 1 {
            self.speed = self.speed.signum();
            return Some(EasingStep::gentler("That belt is slower now."));
        } else if std::mem::take(&mut self.beats) > 0 {
            return Some(EasingStep::gentler("That belt keeps to one way now."));
        }
        Some(EasingStep::replaced("stop that belt", "That belt has stopped.", self.cells().cells()))
    }

    fn supports(&self) -> Vec<Support> {
        Support::posts(self.width, TILE / 2)
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let (drift, cycle) = (self.drift(now), upbeat_evolve::Tempo::CYCLE as i32);
        let frame = (now.phase(cycle, 0) * drift.abs() / STRIDE % FRAMES) as u32;
        let ends = if drift < 0 {
            ["belt.right", "belt.middle", "belt.left"]
        } else {
            ["belt.left", "belt.middle", "belt.right"]
        };
        DeviceSprite::deck(ends, frame, Point::default(), self.width)
            .into_iter()
            .map(|it| it.mirrored(drift < 0))
            .collect()
    }
}

impl Repertoire for Belt {
    fn role(&self) -> DeviceRole {
        DeviceRole::Carrier
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Pipeworks]
    }

    /// Belts that all run one way; then against each other; then ones that turn round.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, way) = (genes.segment(), dice.pick(&[-1, 1]));
        let (speed, gap) = (genes.by_heat([1, 2, 2, 3, 3]), genes.by_heat([0, 2, 2, 3, 3]));
        let beats = if genes.stage == SegmentGenes::LAST_STAGE { genes.beats() } else { 0 };
        for number in 0..genes.by_heat([1, 1, 2, 2, 3]) + i32::from(genes.stage > 0 && genes.heat < 2) {
            let (width, is_against) =
                (dice.range(0..=1) + genes.by_heat([6, 5, 4, 4, 3]), genes.stage > 0 && number % 2 == 1);
            let belt = Self { width, speed: way * if is_against { -speed } else { speed }, beats };
            segment
                .gap(gap.max(2 * genes.lean))
                .climb(genes.lean * 2)
                .put(0, 0, belt)
                .coins(1, 3, width - 2)
                .gap(width);
        }
        segment.gap(gap.max(2)).climb(genes.lean * 3);
        segment
    }

    fn step(&self, width: i32, number: i32) -> Option<Mechanism> {
        Some(Self { width: width.max(2), speed: 2 - 4 * (number % 2), beats: 0 }.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_carries_the_hero_and_may_bring_it_back() {
        let mut trial = Trial::new(Belt { width: 12, speed: 2, beats: 8 }, (5, 8), (6, 7));
        assert_eq!([(); 2].map(|()| trial.hold(IDLE, 4.0).cell()), [(11, 7), (6, 7)]);
    }

    #[test]
    fn a_walk_gains_on_the_fastest() {
        let mut trial = Trial::new(Belt { width: 12, speed: -FASTEST, beats: 0 }, (5, 8), (8, 7));
        assert!(trial.hold(RIGHT, 6.0).cell().0 > 9);
    }
}
