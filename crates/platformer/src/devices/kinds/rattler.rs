//! A rattler: a snake that rears from a basket and bars the way. The flute's tune lulls it down for two bars.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "rattler",
    "Glide near a rattler, and the flute lulls it",
    b'G',
    &["rattler.basket", "rattler.body", "rattler.head", "sleep.z"],
    &["rattler.rattle", "rattler.sleep"],
);

const HALF: i32 = 5 * PIXEL;
const SLEEP_BEATS: i32 = 8;
/// Pixels a tick that it sinks, and that it rears.
const SINKING: u32 = 5;
const REARING: u32 = 2;
/// Pixels along a tile.
const SIDE: i32 = TILE / PIXEL;
/// Its challenge: for any, and for each row of its height.
const BARRING: f64 = 0.6;
const A_ROW: f64 = 0.15;
/// A hop clears one of this height.
const LOWEST: i32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Rattler {
    /// In rows, with its basket.
    height: i32,
}

/// All that it remembers: the ticks that it will still sleep, and the pixels by which it has sunk.
#[derive(Clone, Copy)]
struct Slumber {
    ticks: u32,
    sunk: u32,
}

impl Slumber {
    fn recalled(now: Now) -> Self {
        Self { ticks: now.memory >> u8::BITS, sunk: now.memory as u8 as u32 }
    }

    fn memory(self) -> u32 {
        self.ticks << u8::BITS | self.sunk
    }
}

impl Rattler {
    pub const EXAMPLE: Self = Self { height: 6 };

    fn body(self, slumber: Slumber) -> Bounds {
        Bounds::standing(FOOT, HALF, self.height * TILE - slumber.sunk as i32 * PIXEL)
    }
}

impl Behaviour for Rattler {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("height", &mut self.height, LOWEST..=12)]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(0, 1 - self.height).down("height", -1)]
    }

    fn room(&self) -> Area {
        Area::new(0..=0, 1 - self.height..=0)
    }

    /// It does not wake on a hero who is still on it.
    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let before = Slumber::recalled(now);
        let is_lulled = hero.deals(Move::Glide, Bounds::standing(FOOT, HALF, self.height * TILE));
        let is_touched = hero.body.touches(self.body(before));
        let ticks = if is_lulled {
            now.beats(SLEEP_BEATS) as u32
        } else {
            before.ticks.saturating_sub((!is_touched || before.ticks > 1).into())
        };
        let deepest = ((self.height - LOWEST) * SIDE + SIDE / 4) as u32;
        let sunk = if ticks > 0 { (before.sunk + SINKING).min(deepest) } else { before.sunk.saturating_sub(REARING) };
        let sound = (is_lulled && before.ticks == 0).then_some("rattler.sleep");
        Reaction { memory: Slumber { ticks, sunk }.memory(), sound, ..Reaction::hit_if(is_touched && ticks == 0) }
    }

    /// It rattles at each bar, and a beat before it wakes.
    fn sound(&self, now: Now) -> Option<&'static str> {
        let ticks = Slumber::recalled(now).ticks as i32;
        (ticks == now.beats(1) || (ticks == 0 && now.phase(4, 0) == 0)).then_some("rattler.rattle")
    }

    fn state_key(&self, now: Now) -> i32 {
        Slumber::recalled(now).ticks as i32 / 4
    }

    fn danger(&self) -> Option<Area> {
        Some(self.room())
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Nothing)
    }

    fn challenge(&self) -> f64 {
        BARRING + A_ROW * f64::from(self.height)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        Some(match std::mem::replace(&mut self.height, LOWEST) {
            LOWEST => EasingStep::removed("send that rattler away", "That rattler has gone."),
            _ => EasingStep::gentler("That rattler is low enough to jump now."),
        })
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let slumber = Slumber::recalled(now);
        let (head, sway) = (Point { x: FOOT.x, y: self.body(slumber).top + TILE }, now.frame(2));
        let coils = (1..self.height).map(|row| head.plus(0, row * TILE)).filter(|feet| feet.y <= FOOT.y);
        let is_stirring = (1..now.beats(1) as u32).contains(&slumber.ticks);
        let frame = if slumber.ticks > 0 && !is_stirring { 2 } else { sway };
        let snore = (frame == 2).then(|| DeviceSprite::new("sleep.z", now.frame(3), head.plus(TILE / 2, -TILE)));
        let head = DeviceSprite::new("rattler.head", frame, head).trembling(is_stirring, now.tick);
        let coils = coils.map(|feet| DeviceSprite::new("rattler.body", sway, feet));
        coils.chain(snore).chain([head, DeviceSprite::new("rattler.basket", 0, FOOT)]).collect()
    }
}

impl Repertoire for Rattler {
    fn role(&self) -> DeviceRole {
        DeviceRole::Creature
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Treetops]
    }

    /// One that can be jumped; and at each later stage, one more.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, rattler) = (genes.segment(), Self { height: genes.by_heat([2, 2, 2, 3, 3]) });
        for _ in 0..=genes.stage {
            segment.ground(dice.range(4..=5)).put(0, 1, rattler).ground(3);
        }
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let mut segment = genes.segment();
        segment.shelf(5).put(2, ON_THE_SHELF, Self { height: LOWEST }).gap(5);
        segment
    }
}
