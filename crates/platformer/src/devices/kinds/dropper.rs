//! A dropper: it hangs from a ceiling, and drops on whoever comes near. Bait it first. A stomp beats it.

use super::prelude::*;
use crate::rules::tuning::{ACTOR_HALF_WIDTH, ACTOR_HEIGHT};

const FACTS: Facts = Facts::new(
    "dropper",
    "Droppers fall when you come near. Bait them first",
    b'v',
    &["dropper", "dropper.thread"],
    &["dropper.drop", "stomp"],
);

/// It notices a hero within this many columns, who is no more than this many rows below where it lands.
const NOTICES: i32 = 3;
const BELOW: i32 = 6;
/// The ticks that it takes to fall, lies dazed for, and takes to climb back.
const FALL: i32 = 12;
const DAZED: i32 = 70;
const CLIMB: i32 = 60;
/// The ticks of its alarm, at which it lands on a runner, on a walker, and on nobody who keeps going.
const KEEN: i32 = 7;
const ALERT: i32 = 18;
const DROWSY: i32 = 40;
/// A length of its thread.
const THREAD: i32 = 8 * PIXEL;

/// Its challenge if it is keen or alert, and if it is drowsy.
const DROPPING: f64 = 1.0;
const DOZING: f64 = 0.4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Dropper {
    /// The rows that it falls from its own cell.
    drop: i32,
    /// The ticks for which it shakes first.
    alarm: i32,
}

impl Dropper {
    pub const EXAMPLE: Self = Self { drop: 3, alarm: ALERT };

    /// Its feet and its frame. It remembers the ticks since it noticed the hero.
    fn pose(self, now: Now) -> (Point, u32) {
        let (depth, falling) = (self.drop * TILE, now.memory as i32 - self.alarm);
        let (down, frame) = match falling {
            _ if now.memory == 0 => (0, 0),
            ..=0 => (0, 1),
            1..FALL => (depth * falling * falling / (FALL * FALL), 2),
            _ if falling < FALL + DAZED => (depth, 3),
            _ => (depth - depth * (falling - FALL - DAZED) / CLIMB, 0),
        };
        (FOOT.plus(0, down), frame)
    }

    fn body(self, now: Now) -> Bounds {
        Bounds::standing(self.pose(now).0, ACTOR_HALF_WIDTH, ACTOR_HEIGHT)
    }

    /// Hangs it over the floor, from a ceiling of so many columns that has it in the middle. Does not move on.
    fn hang(self, segment: &mut Segment, on: i32, ceiling: i32) {
        segment.put(on, self.drop + 1, self).block(on - ceiling / 2, self.drop + 2, [ceiling, 2], Tile::Ground);
    }
}

impl Behaviour for Dropper {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("drop", &mut self.drop, 1..=8), Parameter::new("alarm", &mut self.alarm, 6..=DROWSY)]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(0, self.drop).down("drop", 1)]
    }

    fn room(&self) -> Area {
        Area::new(-NOTICES..=NOTICES, 0..=self.drop)
    }

    fn weak_spot(&self, now: Now) -> Option<Bounds> {
        Some(self.body(now))
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        if hero.strikes {
            return Reaction::gone("stomp");
        }
        let is_near =
            (hero.feet.x - FOOT.x).abs() < NOTICES * TILE && (0..=(self.drop + BELOW) * TILE).contains(&hero.feet.y);
        let memory = (now.memory + u32::from(now.memory > 0 || is_near)) % (self.alarm + FALL + DAZED + CLIMB) as u32;
        let sound = (memory == 1).then_some("dropper.drop");
        Reaction { memory, sound, ..Reaction::hit_if(hero.body.touches(self.body(now))) }
    }

    fn danger(&self) -> Option<Area> {
        Some(Area::new(0..=0, 0..=self.drop))
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Throws(Area::new(-1..=1, -1..=self.drop), BOUNCE))
    }

    fn challenge(&self) -> f64 {
        if self.alarm < DROWSY { DROPPING } else { DOZING }
    }

    fn ease(&mut self) -> Option<EasingStep> {
        Some(match std::mem::replace(&mut self.alarm, DROWSY) {
            DROWSY => EasingStep::removed("take that dropper away", "That dropper is gone now."),
            _ => EasingStep::gentler("That dropper is slow to wake now."),
        })
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let (feet, frame) = self.pose(now);
        let thread = (1..feet.y / THREAD)
            .map(|length| DeviceSprite::new("dropper.thread", 0, Point { y: length * THREAD, ..feet }));
        thread.chain([DeviceSprite::new("dropper", frame, feet).trembling(frame == 1, now.memory)]).collect()
    }
}

impl Repertoire for Dropper {
    fn role(&self) -> DeviceRole {
        DeviceRole::Creature
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Cave, Theme::Treetops]
    }

    /// Under a ceiling; then a row of them over a stair; then over the landings between pits.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, width) = (genes.segment(), genes.by_heat([5, 5, 5, 3, 3]));
        let count = if genes.stage == 1 { genes.by_heat([2, 2, 3, 3, 4]) } else { genes.by_heat([1, 1, 2, 2, 3]) };
        for number in 0..count {
            // Neither one pace nor the other gets past a row of them.
            let alarm = if number % 2 == 1 { KEEN } else { ALERT };
            if genes.stage == SegmentGenes::LAST_STAGE {
                segment.gap(dice.range(2..=3)).climb(genes.lean);
                Self { drop: 5, alarm }.hang(&mut segment, 3, 3);
                segment.landing(5);
            } else {
                let drop = dice.range(3..=4) + genes.stage;
                Self { drop, alarm }.hang(segment.climb(genes.lean * genes.stage), width / 2, width);
                segment.coins(width / 2, 1, 1).ground(width);
            }
        }
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let mut segment = genes.segment();
        Self { drop: 2, ..Self::EXAMPLE }.hang(segment.shelf(7).climb(ON_THE_SHELF - 1), 3, 5);
        segment.climb(1 - ON_THE_SHELF).gap(7);
        segment
    }

    fn join(&self, site: Site, genes: SegmentGenes) -> Option<Segment> {
        let mut segment = genes.segment();
        Self { drop: 5, ..Self::EXAMPLE }.hang(&mut segment, 0, 3);
        matches!(site, Site::Floor(3..)).then_some(segment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Input;
    use crate::devices::kinds::trial::*;

    #[test]
    fn an_alert_one_lands_on_a_walker_a_keen_one_on_a_runner_and_a_drowsy_one_on_nobody() {
        let lives = |alarm, run| {
            Trial::new(Dropper { drop: 3, alarm }, (10, ROW - 3), (2, ROW)).hold(Input { run, ..RIGHT }, 5.0).is_alive()
        };
        assert_eq!(
            [lives(ALERT, false), lives(ALERT, true), lives(KEEN, true), lives(DROWSY, false)],
            [false, true, false, true]
        );
    }
}
