//! A raft: it waits at its dock until it is boarded, and then flies a long way at a steady pace. It waits for a hero
//! who falls behind, and follows one who runs ahead. Once it has stopped and is out of sight, it is back at its dock.

use super::prelude::*;
use crate::rules::tuning::WALK;

const FACTS: Facts = Facts::new(
    "raft",
    "Step aboard, and stay aboard",
    b'D',
    &["raft.left", "raft.middle", "raft.right"],
    &["lift.leave", "lift.arrive"],
);

/// One unit of its speed, and the most units. At its fastest a walk still keeps up.
const UNIT: i32 = WALK / 8;
const FASTEST: i32 = 7;
const FURTHEST: i32 = 200;
const HIGHEST: i32 = 24;
/// It goes at least so many columns for each row that it rises.
const COLUMNS_FOR_A_ROW: i32 = 3;
const WIDEST: i32 = 8;
/// Ticks from the boarding until it moves.
const CASTING_OFF: i32 = 24;
/// It goes back when the hero is this far from it.
const OUT_OF_SIGHT: i32 = 17 * TILE;
/// It waits while the hero is more than this behind its stern.
const TOW_ROPE: i32 = TILE;
const HEADROOM: i32 = 2;
/// Its challenge: for each unit of its speed, and for each tile that it is narrower than the widest.
const SPEED: f64 = 0.04;
const NARROWNESS: f64 = 0.1;
/// Easing slows it to this.
const GENTLE: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Raft {
    width: i32,
    /// The columns that it goes to the right; below 0, to the left.
    across: i32,
    /// The rows that it rises on the way.
    #[serde(default)]
    up: i32,
    /// In eighths of a walk.
    speed: i32,
}

impl Raft {
    pub const EXAMPLE: Self = Self { width: 5, across: 14, up: 0, speed: 4 };

    /// The ticks from the boarding until it arrives. It remembers how many of them have gone.
    fn voyage(self) -> i32 {
        CASTING_OFF + (self.across.abs() * TILE + self.speed * UNIT - 1) / (self.speed * UNIT)
    }

    fn corner(self, ticks: i32) -> Point {
        let gone = ((ticks - CASTING_OFF).max(0) * self.speed * UNIT).min(self.across.abs() * TILE);
        Point { x: gone * self.across.signum(), y: -self.up * gone / self.across.abs().max(1) }
    }

    fn swept(self) -> Area {
        Area::new(self.across.min(0)..=self.across.max(0) + self.width - 1, -self.up..=0)
    }

    /// A ledge in each column of its way.
    fn bridge(self) -> impl Iterator<Item = Cell> {
        let row =
            move |x: i32| -self.up * (x * self.across.signum()).clamp(0, self.across.abs()) / self.across.abs().max(1);
        self.swept().columns().map(move |x| Cell::new(x, row(x)))
    }
}

impl Behaviour for Raft {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("width", &mut self.width, 3..=WIDEST),
            Parameter::new("across", &mut self.across, -FURTHEST..=FURTHEST),
            Parameter::new("up", &mut self.up, 0..=HIGHEST),
            Parameter::new("speed", &mut self.speed, 2..=FASTEST),
        ]
    }

    fn fault(&self) -> Option<String> {
        let is_too_steep = self.across.abs() < (COLUMNS_FOR_A_ROW * self.up).max(1);
        is_too_steep.then(|| format!("it must go across, by {COLUMNS_FOR_A_ROW} columns for each row that it rises"))
    }

    fn handles(&self) -> Vec<Handle> {
        vec![
            Handle::at(self.across, -self.up).across("across", 1).down("up", -1),
            Handle::at(self.width - 1, 0).across("width", 1),
        ]
    }

    fn mirror(&mut self) -> i32 {
        self.across = -self.across;
        0
    }

    fn room(&self) -> Area {
        Area::new(0..=self.width - 1, -HEADROOM..=0)
    }

    fn deck(&self, now: Now) -> Option<Deck> {
        Some(Deck::new(self.corner(now.memory as i32), self.width))
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let (ticks, voyage) = (now.memory as i32, self.voyage());
        let middle = self.corner(ticks).plus(self.width * TILE / 2, 0);
        let is_out_of_sight = (hero.feet.x - middle.x).abs().max((hero.feet.y - middle.y).abs()) > OUT_OF_SIGHT;
        let is_ahead = (middle.x - hero.feet.x) * self.across.signum() > self.width * TILE / 2 + TOW_ROPE;
        let next = match ticks {
            _ if is_out_of_sight && (is_ahead || ticks == voyage) => 0,
            0 => hero.is_aboard.into(),
            _ if is_ahead => ticks,
            _ => (ticks + 1).min(voyage),
        };
        let sound = match next {
            1 if ticks == 0 => Some("lift.leave"),
            _ => (next == voyage && ticks < voyage).then_some("lift.arrive"),
        };
        let moved = self.corner(next).x - self.corner(ticks).x;
        Reaction { memory: next as u32, sound, carry: if hero.is_aboard { moved } else { 0 }, ..Reaction::default() }
    }

    fn stops(&self) -> Vec<Area> {
        [Cell::new(0, 0), Cell::new(self.across, -self.up)].map(|first| Area::row(first, self.width)).into()
    }

    fn passage(&self) -> Option<Passage> {
        Some(Passage::Ride)
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Floors(self.swept()))
    }

    fn challenge(&self) -> f64 {
        SPEED * f64::from(self.speed) + NARROWNESS * f64::from(WIDEST - self.width)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        Some(if self.width < WIDEST || self.speed > GENTLE {
            (self.width, self.speed) = ((self.width + 3).min(WIDEST), self.speed.min(GENTLE).max(self.speed - 2));
            EasingStep::gentler("That raft is wider and slower now.")
        } else {
            EasingStep::replaced("lay a bridge in place of that raft", "There is a bridge now.", self.bridge())
        })
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let ticks = now.memory as i32;
        let frame = if (1..self.voyage()).contains(&ticks) { now.frame(4) % 2 } else { 0 };
        DeviceSprite::deck(["raft.left", "raft.middle", "raft.right"], frame, self.corner(ticks), self.width)
    }
}

impl Repertoire for Raft {
    fn role(&self) -> DeviceRole {
        DeviceRole::Carrier
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Bridges]
    }

    /// Over a chasm, which is wider at each stage.
    fn segment(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let raft = Self { width: genes.by_heat([6, 5, 5, 4, 3]), across: 10 + 3 * genes.stage, ..Self::EXAMPLE };
        let mut segment = genes.segment();
        segment.put(0, 0, raft).coins(raft.width, 2, raft.across - raft.width).gap(raft.across + raft.width);
        segment
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_waits_for_the_hero_and_then_carries_it_far_beyond_its_room() {
        let raft = Raft { width: 3, across: 30, up: 2, speed: 7 };
        assert_eq!(Trial::new(raft, (2, 6), (3, 5)).hold(IDLE, 20.0).cell(), (33, 3));
        let mut ashore = Trial::new(raft, (2, 6), (3, ROW));
        assert!(ashore.hold(IDLE, 8.0).heard.is_empty());
    }

    #[test]
    fn under_way_it_stops_for_a_hero_behind_it_and_not_for_one_ahead() {
        let (raft, now) = (Raft::EXAMPLE, Now { tempo: Default::default(), tick: 0, memory: 60 });
        let next = |columns: i32| {
            let feet = raft.corner(60).plus(columns * TILE, -3 * TILE);
            let body = Bounds::standing(feet, TILE / 2, TILE);
            let hero = Contact { feet, body, rising: 0, is_aboard: false, ducks: false, strikes: false, blow: None };
            raft.tick(now, hero).memory
        };
        assert_eq!([-30, -2, 2, 30].map(next), [0, 60, 61, 61]);
    }
}
