//! A chaser: a moth that flits after the hero on each beat, within its own range. A stomp beats it.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "chaser",
    "Moths flit after you on the beat. Lure, then leap",
    b'V',
    &["chaser"],
    &["chaser.wake", "stomp"],
);

/// Its radius, and the height above the hero's feet that it makes for.
const BODY: i32 = 5 * PIXEL;
const CHEST: i32 = 8 * PIXEL;
/// It notices a hero this many rows above or below its nest.
const NOTICES: i32 = 9;
/// The solver tells its places apart by this many pixels.
const GRAIN: i32 = 12;

// Its challenge: for any moth, and for each unit of its speed.
const FOLLOWING: f64 = 0.4;
const SPEED: f64 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Chaser {
    /// Its range: so many columns to each side of its own cell, and so many rows above and below it.
    range: i32,
    rows: i32,
    /// Pixels a tick, for the first half of each beat.
    speed: i32,
}

/// Where it is, in pixels from its nest, and which way it looks. It is all that it remembers, a byte each.
#[derive(Clone, Copy, Default, PartialEq)]
struct ChaserPosition {
    x: i8,
    y: i8,
    faces_right: bool,
    is_awake: bool,
}

impl ChaserPosition {
    fn recalled(now: Now) -> Self {
        let [x, y, faces_right, is_awake] = now.memory.to_le_bytes();
        Self { x: x as i8, y: y as i8, faces_right: faces_right > 0, is_awake: is_awake > 0 }
    }

    fn memory(self) -> u32 {
        u32::from_le_bytes([self.x as u8, self.y as u8, self.faces_right.into(), self.is_awake.into()])
    }

    fn centre(self) -> Point {
        CENTRE.plus(i32::from(self.x) * PIXEL, i32::from(self.y) * PIXEL)
    }
}

impl Chaser {
    pub const EXAMPLE: Self = Self { range: 6, rows: 3, speed: 2 };

    fn from_genes(genes: SegmentGenes) -> Self {
        Self { speed: genes.by_heat([1, 1, 2, 2, 2]) + i32::from(genes.is_quick), ..Self::EXAMPLE }
    }

    /// Where it makes for, in pixels from its nest; none if the hero is not in its range.
    fn quarry(self, hero: Contact) -> Option<(i32, i32)> {
        let Point { x, y } = hero.feet.plus(-CENTRE.x, -CENTRE.y - CHEST);
        let is_near = x.abs() <= self.range * TILE && y.abs() <= NOTICES * TILE;
        is_near.then(|| (x / PIXEL, y.clamp(-self.rows * TILE, self.rows * TILE) / PIXEL))
    }
}

impl Behaviour for Chaser {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("range", &mut self.range, 1..=7),
            Parameter::new("rows", &mut self.rows, 0..=5),
            Parameter::new("speed", &mut self.speed, 1..=3),
        ]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.range, self.rows).across("range", 1).down("rows", 1)]
    }

    fn room(&self) -> Area {
        Area::new(-self.range..=self.range, -self.rows..=self.rows)
    }

    fn weak_spot(&self, now: Now) -> Option<Bounds> {
        Some(Bounds::around(ChaserPosition::recalled(now).centre(), BODY))
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        if hero.strikes {
            return Reaction::gone("stomp");
        }
        let (mut flight, quarry) = (ChaserPosition::recalled(now), self.quarry(hero));
        let (x, y) = quarry.unwrap_or_default();
        if 2 * now.phase(1, 0) < now.beats(1) {
            let across = (x - i32::from(flight.x)).clamp(-self.speed, self.speed);
            flight.x += across as i8;
            flight.y += (y - i32::from(flight.y)).signum() as i8;
            flight.faces_right = if across == 0 { flight.faces_right } else { across > 0 };
        }
        let is_home = quarry.is_none() && (flight.x, flight.y) == (0, 0);
        let memory = if is_home { 0 } else { ChaserPosition { is_awake: true, ..flight }.memory() };
        let sound = (now.memory == 0 && memory > 0).then_some("chaser.wake");
        Reaction { memory, sound, ..Reaction::hit_if(hero.body.touches(Bounds::around(flight.centre(), BODY))) }
    }

    fn state_key(&self, now: Now) -> i32 {
        let ChaserPosition { x, y, .. } = ChaserPosition::recalled(now);
        (i32::from(x) / GRAIN + i32::from(y) / GRAIN * i32::from(i8::MAX)) * GRAIN
    }

    fn danger(&self) -> Option<Area> {
        Some(self.room())
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Throws(Area::new(-self.range - 1..=self.range + 1, -self.rows - 1..=self.rows), BOUNCE))
    }

    fn challenge(&self) -> f64 {
        FOLLOWING + SPEED * f64::from(self.speed)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        Some(match std::mem::replace(&mut self.speed, 1) {
            1 => EasingStep::removed("send that moth away", "That moth has flown."),
            _ => EasingStep::gentler("That moth is slower now."),
        })
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let flight = ChaserPosition::recalled(now);
        let frame = if flight.is_awake { 1 + now.frame(4) % 2 } else { 0 };
        vec![DeviceSprite::centred("chaser", frame, flight.centre(), TILE).mirrored(flight.faces_right)]
    }
}

impl Repertoire for Chaser {
    fn role(&self) -> DeviceRole {
        DeviceRole::Creature
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Treetops, Theme::Fortress]
    }

    /// Over a mound; then over pits; then two, one high and one low.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, moth) = (genes.segment(), Self::from_genes(genes));
        match genes.stage {
            0 => segment.ground(dice.range(3..=4)).climb(1).put(2, 3, moth).ground(4).climb(genes.lean - 1),
            1 => {
                let gap = genes.by_heat([2, 2, 3, 3, 3]);
                segment.gap(gap).climb(genes.lean).put(3, 3, moth).landing(dice.range(4..=5)).gap(gap).climb(genes.lean)
            }
            _ => {
                segment.put(5, 2, moth).ground(5).ledge(0, 3, 4).coins(0, 4, 4).ground(4);
                segment.put(0, 4, moth).climb(genes.lean).ground(dice.range(2..=3))
            }
        };
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let mut segment = genes.segment();
        segment.shelf(9).put(4, ON_THE_SHELF + 1, Self { range: 4, rows: 1, speed: 2 }).gap(9);
        segment
    }

    fn join(&self, _: Site, genes: SegmentGenes) -> Option<Segment> {
        let mut segment = genes.segment();
        segment.put(0, 4, Self { range: 5, ..Self::from_genes(genes) });
        Some(segment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_catches_a_hero_who_stays_in_its_range_and_no_other() {
        let lives = |x| Trial::new(Chaser::EXAMPLE, (10, ROW - 3), (x, ROW)).hold(IDLE, 8.0).is_alive();
        assert_eq!([2, 5, 15, 18].map(lives), [true, false, false, true]);
    }
}
