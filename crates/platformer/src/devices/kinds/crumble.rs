//! A platform that crumbles a few beats after the hero first stands on it, and grows back a little later.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "crumble",
    "Pale slabs crumble underfoot. Keep moving",
    b'w',
    &["crumble"],
    &["crumble.crack", "crumble.fall", "crumble.mend"],
);

/// Beats for which it is gone. It always comes back, so that nobody is stranded.
const BEATS_GONE: i32 = 5;
const LONGEST_HOLD: i32 = 6;
/// Rows that whoever stands on it needs.
const HEADROOM: i32 = 2;

// The frames of its sprite: whole, two of cracking, three of falling apart, and the outline that it leaves.
const CRACKED: u32 = 1;
const FALLING: [u32; 3] = [3, 4, 5];
const OUTLINE: u32 = 6;
const TICKS_A_FRAME: i32 = 5;
/// While it cracks it shakes by a pixel, each way in so many ticks.
const SHAKE: i32 = 3;

/// Its challenge if it is one tile wide and holds for one beat. It falls in proportion as either grows.
const HASTE: f64 = 4.0;
/// A step of easing adds this many beats. One that holds too long for that becomes firm.
const RESPITE: i32 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Crumble {
    width: i32,
    /// For how many it holds.
    beats: i32,
}

impl Crumble {
    pub const EXAMPLE: Self = Self { width: 3, beats: 2 };

    fn cells(self) -> Area {
        Area::row(Cell::new(0, 0), self.width)
    }

    /// The ticks since it gave way; none while it holds. Its memory is of the ticks since it was first stood on.
    fn gone_for(self, now: Now) -> Option<i32> {
        Some(now.memory as i32 - now.tempo.ticks(self.beats)).filter(|&ticks| ticks >= 0)
    }
}

impl Behaviour for Crumble {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("width", &mut self.width, 1..=6),
            Parameter::new("beats", &mut self.beats, 1..=LONGEST_HOLD),
        ]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![Handle::at(self.width - 1, 0).across("width", 1)]
    }

    fn room(&self) -> Area {
        Area::new(0..=self.width - 1, -HEADROOM..=0)
    }

    fn deck(&self, now: Now) -> Option<Deck> {
        self.gone_for(now).is_none().then(|| Deck::new(Point::default(), self.width))
    }

    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let next = Now { memory: now.memory + u32::from(now.memory > 0 || hero.is_aboard), ..now };
        let (memory, sound) = match self.gone_for(next) {
            None => (next.memory, (next.memory == 1).then_some("crumble.crack")),
            Some(0) => (next.memory, Some("crumble.fall")),
            Some(ticks) if ticks < now.tempo.ticks(BEATS_GONE) => (next.memory, None),
            Some(_) => (0, Some("crumble.mend")),
        };
        Reaction { memory, sound, ..Reaction::default() }
    }

    fn stops(&self) -> Vec<Area> {
        vec![self.cells()]
    }

    fn gives_way(&self) -> bool {
        true
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Floors(self.cells()))
    }

    fn challenge(&self) -> f64 {
        HASTE / f64::from(self.beats * self.width)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        if self.beats + RESPITE > LONGEST_HOLD {
            return Some(EasingStep::replaced("make that slab firm", "That slab is firm now.", self.cells().cells()));
        }
        self.beats += RESPITE;
        Some(EasingStep::gentler("That slab holds for longer now."))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let ticks = now.memory as i32;
        let (frame, shake) = match self.gone_for(now) {
            Some(gone) => (FALLING.get((gone / TICKS_A_FRAME) as usize).copied().unwrap_or(OUTLINE), 0),
            None if ticks == 0 => (0, 0),
            None => (CRACKED + u32::from(2 * ticks > now.tempo.ticks(self.beats)), ticks / SHAKE % 2),
        };
        DeviceSprite::row("crumble", frame, Point::default(), self.width)
            .map(|sprite| DeviceSprite { shake, ..sprite })
            .collect()
    }
}

impl Repertoire for Crumble {
    fn role(&self) -> DeviceRole {
        DeviceRole::Carrier
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Cave, Theme::Bridges, Theme::Fortress]
    }

    /// A bridge to hurry over, or a stair; then stepping stones; then narrow and uneven ones.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let mut segment = genes.segment();
        let width = if genes.stage == SegmentGenes::LAST_STAGE { 2 } else { genes.by_heat([3, 3, 3, 2, 2]) };
        let stone = Self { width, beats: if genes.is_quick { 2 } else { 3 } };
        if genes.stage == 0 && genes.lean == 0 {
            for _ in 0..dice.range(3..=4) + genes.heat / 2 {
                segment.put(0, 0, stone).coins(1, 1, 1).gap(width);
            }
        } else {
            segment.stones(genes, width, dice, |_| stone);
        }
        segment
    }

    fn step(&self, width: i32, _: i32) -> Option<Mechanism> {
        Some(Self { width, beats: 3 }.into())
    }
}

#[cfg(test)]
mod tests {
    use crate::{Cell, Device, Event, Input, Level, Stage, State, step};

    /// The hero begins on a stone that holds for two beats, three rows above firm ground.
    fn stage() -> Stage {
        let mut level = Level::from_text("-M----\n------\n------\n-----F\nXXXXXX").unwrap().level;
        level.add_device(Device::new("crumble".parse().unwrap(), Cell::new(0, 1)));
        Stage::new(level)
    }

    fn stand(stage: &Stage, state: &mut State, ticks: i32) -> Vec<&'static str> {
        let events = (0..ticks).flat_map(|_| step(stage, state, Input::default()));
        events.filter_map(|event| if let Event::Device { sound, .. } = event { Some(sound) } else { None }).collect()
    }

    #[test]
    fn it_holds_for_its_beats_gives_way_and_grows_back() {
        let stage = stage();
        let (mut state, beat, device) = (stage.start(), stage.level().tempo.ticks(1), stage.level().devices()[0]);
        let (top, whole) = (state.hero.body.y, stage.sprites(&state, &device));
        assert_eq!((stand(&stage, &mut state, 2 * beat - 1), state.hero.body.y), (vec!["crumble.crack"], top));
        assert_eq!(stand(&stage, &mut state, 2 * beat), ["crumble.fall"]);
        assert!(state.hero.body.y > top && stage.sprites(&state, &device) != whole);
        assert_eq!(stand(&stage, &mut state, 4 * beat), ["crumble.mend"]);
        assert_eq!(stage.sprites(&state, &device), whole);
    }

    #[test]
    fn it_is_whole_after_a_respawn() {
        let stage = stage();
        let (mut state, device) = (stage.start(), stage.level().devices()[0]);
        stand(&stage, &mut state, 60);
        assert_eq!(stage.sprites(&stage.respawn(&state), &device), stage.sprites(&stage.start(), &device));
    }
}
