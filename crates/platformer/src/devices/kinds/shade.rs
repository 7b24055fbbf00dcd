//! A shade: a wisp of silence that slides up and down to stay in the hero's way. Only the bell's ring touches it.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "shade",
    "A shade stays in your way. Ring the bell near it",
    b'N',
    &["shade"],
    &["shade.wake", "shade.gone"],
);

/// Its radius, and the height above the hero's feet that it makes for.
const BODY: i32 = 6 * PIXEL;
const CHEST: i32 = 8 * PIXEL;
/// It notices a hero so many columns away, and bares its teeth at one who is this near.
const NOTICES: i32 = 6;
const MENACES: i32 = 2 * TILE;
/// The solver tells its places apart by this many pixels.
const GRAIN: i32 = 12;
/// Its challenge: for any, and for each unit of its speed.
const BARRING: f64 = 0.8;
const SPEED: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Shade {
    /// It goes so many rows above and below its own cell.
    rows: i32,
    /// Pixels a tick.
    speed: i32,
}

/// All that it remembers, a byte each: the pixels that it is below its own cell, and how it stands to the hero.
#[derive(Clone, Copy)]
struct Haunting {
    y: i8,
    faces_right: bool,
    is_menacing: bool,
    is_awake: bool,
}

impl Haunting {
    fn recalled(now: Now) -> Self {
        let [y, faces_right, is_menacing, is_awake] = now.memory.to_le_bytes();
        Self { y: y as i8, faces_right: faces_right > 0, is_menacing: is_menacing > 0, is_awake: is_awake > 0 }
    }

    fn memory(self) -> u32 {
        u32::from_le_bytes([self.y as u8, self.faces_right.into(), self.is_menacing.into(), self.is_awake.into()])
    }

    fn centre(self) -> Point {
        CENTRE.plus(0, i32::from(self.y) * PIXEL)
    }
}

impl Shade {
    pub const EXAMPLE: Self = Self { rows: 4, speed: 5 };
}

impl Behaviour for Shade {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![Parameter::new("rows", &mut self.rows, 1..=7), Parameter::new("speed", &mut self.speed, 1..=6)]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(0, -self.rows).down("rows", -1)]
    }

    fn room(&self) -> Area {
        Area::new(-NOTICES..=NOTICES, -self.rows..=self.rows)
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let (before, chest) = (Haunting::recalled(now), hero.feet.plus(-CENTRE.x, -CENTRE.y - CHEST));
        let is_awake = chest.x.abs() <= NOTICES * TILE && chest.y.abs() <= (self.rows + NOTICES) * TILE;
        let wanted = if is_awake { chest.y.clamp(-self.rows * TILE, self.rows * TILE) / PIXEL } else { 0 };
        let y = before.y + (wanted - i32::from(before.y)).clamp(-self.speed, self.speed) as i8;
        let after = Haunting {
            y,
            faces_right: is_awake && chest.x > 0,
            is_menacing: is_awake && chest.x.abs() < MENACES,
            is_awake,
        };
        let met = hero.meets(Bounds::around(after.centre(), BODY), Move::Ring, "shade.gone");
        let sound = met.sound.or((is_awake && !before.is_awake).then_some("shade.wake"));
        Reaction { memory: if met.is_gone { 0 } else { after.memory() }, sound, ..met }
    }

    fn remains(&self, now: Now) -> Point {
        Haunting::recalled(now).centre().plus(0, BODY)
    }

    fn state_key(&self, now: Now) -> i32 {
        i32::from(Haunting::recalled(now).y) / GRAIN * GRAIN
    }

    fn danger(&self) -> Option<Area> {
        Some(Area::new(0..=0, -self.rows..=self.rows))
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Nothing)
    }

    fn challenge(&self) -> f64 {
        BARRING + SPEED * f64::from(self.speed)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        Some(match std::mem::replace(&mut self.speed, 1) {
            1 => EasingStep::removed("send that shade away", "That shade has faded."),
            _ => EasingStep::gentler("That shade is slow enough to dodge now."),
        })
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let haunting = Haunting::recalled(now);
        let frame = if haunting.is_menacing { 2 } else { now.frame(2) };
        vec![DeviceSprite::centred("shade", frame, haunting.centre(), TILE).mirrored(haunting.faces_right)]
    }
}

impl Repertoire for Shade {
    fn role(&self) -> DeviceRole {
        DeviceRole::Creature
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Cave, Theme::Fortress]
    }

    /// One that keeps low enough to be jumped; and at each later stage, one more.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, shade) = (genes.segment(), Self { rows: 1, speed: genes.by_heat([1, 1, 2, 2, 3]) });
        for _ in 0..=genes.stage {
            segment.ground(dice.range(4..=5)).put(0, 1, shade).ground(4);
        }
        segment
    }

    fn rehearsal(&self, genes: SegmentGenes, _: &mut Dice) -> Segment {
        let mut segment = genes.segment();
        segment.shelf(9).put(4, ON_THE_SHELF + 1, Self { rows: 1, speed: 1 }).gap(9);
        segment
    }
}
