//! An updraft: a column of wind that lifts the hero for as long as it stays inside.

use super::prelude::*;
use crate::movement::throw_speed;

const FACTS: Facts = Facts::new(
    "updraft",
    "The wind lifts you. Stay in it to climb",
    b'C',
    &["updraft.fan", "updraft.gust"],
    &["updraft"],
);

/// The speed upwards that it adds in a tick, and the most that it gives.
const PUSH: i32 = 220;
const FASTEST: i32 = 800;
const WIDEST: i32 = 5;
/// The challenge of a flight over a pit, for each tile that it is narrower than one more than the widest.
/// As for a spring, it is more than simulated deaths would make it.
const FLYING: f64 = 0.1;
/// In segments its fan is this many rows under the floor.
const SUNK: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Updraft {
    width: i32,
    /// The rows of wind above its fan.
    height: i32,
}

impl Updraft {
    pub const EXAMPLE: Self = Self { width: 3, height: 7 };

    /// Adds it to a segment, to blow so many rows above the floor.
    fn add_to(self, segment: &mut Segment, up: i32) {
        segment.put(0, -SUNK, Self { height: up + SUNK, ..self });
        segment.block(self.width / 2, up - 2, [1, 3], Tile::Coin).gap(self.width);
    }
}

impl Behaviour for Updraft {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("width", &mut self.width, 1..=WIDEST), Parameter::new("height", &mut self.height, 3..=11)]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.width - 1, 1 - self.height).across("width", 1).down("height", -1)]
    }

    fn room(&self) -> Area {
        Area::new(0..=self.width - 1, -self.height - 2..=0)
    }

    /// It remembers only whether the hero is in it.
    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let wind = Bounds { left: 0, right: self.width * TILE, top: -self.height * TILE, bottom: TILE };
        if !Bounds::standing(hero.feet, HALF_WIDTH, PIXEL).touches(wind) {
            return Reaction::default();
        }
        let throw = (hero.rising < FASTEST).then(|| (hero.rising + PUSH).min(FASTEST));
        Reaction { memory: 1, throw, sound: (now.memory == 0).then_some("updraft"), ..Reaction::default() }
    }

    fn state_key(&self, _: Now) -> i32 {
        0
    }

    /// Nobody falls past its fan, so that is as good as a floor.
    fn stops(&self) -> Vec<Area> {
        vec![Area::row(Cell::new(0, 0), self.width)]
    }

    /// The hero leaves it fast enough to rise a row more.
    fn passage(&self) -> Option<Passage> {
        Some(Passage::Throw(throw_speed(self.height + 1)))
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Throws(Area::new(0..=self.width - 1, -self.height..=0), FASTEST))
    }

    fn challenge(&self) -> f64 {
        FLYING * f64::from(WIDEST + 1 - self.width)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        (self.width < WIDEST).then(|| {
            self.width = (self.width + 2).min(WIDEST);
            EasingStep::gentler("That wind is wider now.")
        })
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let gusts =
            |row: i32| DeviceSprite::row("updraft.gust", now.frame(8) % 4, Point { x: 0, y: -row * TILE }, self.width);
        let fan = DeviceSprite::row("updraft.fan", now.frame(6) % 3, Point::default(), self.width);
        (0..=self.height).flat_map(gusts).chain(fan).collect()
    }
}

impl Repertoire for Updraft {
    fn role(&self) -> DeviceRole {
        DeviceRole::Carrier
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Treetops, Theme::Pipeworks]
    }

    /// Up a cliff or over a chasm; then over a wall that hangs in the void; then from one wind to the next.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, gap) = (genes.segment(), genes.by_heat([1, 2, 2, 3, 3]));
        let (wind, up) = (Self { width: genes.by_heat([3, 3, 2, 2, 2]), ..Self::EXAMPLE }, dice.range(5..=6));
        wind.add_to(segment.gap(gap), up);
        match genes.stage {
            0 => {}
            1 => {
                segment.block(0, 0, [1, up - 1], Tile::Hard).gap(1 + gap);
                wind.add_to(&mut segment, up - 2);
                segment.climb(-2);
            }
            _ => {
                for _ in 0..genes.by_heat([1, 1, 1, 2, 2]) {
                    wind.add_to(segment.gap(gap + 1).climb(genes.lean * 2), up);
                }
            }
        }
        match genes.lean {
            1 => segment.gap(genes.heat / 2).climb(up),
            lean => segment.gap(gap + 1).climb(2 + 2 * lean),
        };
        segment
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_lifts_the_hero_to_its_top_and_holds_it_there() {
        let mut trial = Trial::new(Updraft::EXAMPLE, (5, ROW), (6, ROW));
        trial.hold(IDLE, 3.0);
        assert!((0..20).all(|_| (2..=5).contains(&trial.hold(IDLE, 0.2).cell().1)));
        assert_eq!(trial.hold(RIGHT, 5.0).cell().1, ROW);
    }
}
