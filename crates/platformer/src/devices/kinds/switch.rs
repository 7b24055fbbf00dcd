//! A switch: a gong that the hero runs through. For a few bars after that, a bridge is there.

use super::prelude::*;

const FACTS: Facts = Facts::new(
    "switch",
    "Ring the gong, then cross while the bridge lasts",
    b'y',
    &["switch.post", "switch.plank"],
    &["switch.on", "switch.tick", "switch.off"],
);

/// Rows of its post. They are more than it looks, so that a jump does not miss it.
const POST: i32 = 5;
/// The bridge flashes for its last beats.
const WARNING: i32 = 3;
const LONGEST: i32 = 16;
const HEADROOM: i32 = 2;

// The frames of a plank.
const FLASHING: u32 = 1;
const ABSENT: u32 = 2;

/// Its challenge for each tile that must be covered in a beat.
const HASTE: f64 = 1.2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Switch {
    /// Where the bridge begins: columns after the gong, and rows above the floor that the gong stands on.
    across: i32,
    up: i32,
    width: i32,
    /// For how many the bridge stays.
    beats: i32,
}

impl Switch {
    pub const EXAMPLE: Self = Self { across: 1, up: 0, width: 8, beats: 8 };

    fn bridge(self) -> Area {
        Area::row(Cell::new(self.across, 1 - self.up), self.width)
    }

    fn corner(self) -> Point {
        Point { x: self.across * TILE, y: (1 - self.up) * TILE }
    }
}

impl Behaviour for Switch {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        vec![
            Parameter::new("across", &mut self.across, 1..=5),
            Parameter::new("up", &mut self.up, -4..=4),
            Parameter::new("width", &mut self.width, 2..=15),
            Parameter::new("beats", &mut self.beats, 4..=LONGEST),
        ]
    }

    fn handles(&self) -> Vec<Handle> {
        vec![
            Handle::at(self.across, 1 - self.up).across("across", 1).down("up", -1),
            Handle::at(self.across + self.width - 1, 1 - self.up).across("width", 1),
        ]
    }

    fn room(&self) -> Area {
        let Area { first, last } = self.bridge();
        Area::new(0..=last.x, (first.y - HEADROOM).min(-1)..=first.y.max(0))
    }

    fn deck(&self, now: Now) -> Option<Deck> {
        (now.memory > 0).then(|| Deck::new(self.corner(), self.width))
    }

    /// It remembers the ticks that are left. They run out on a beat.
    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        let (memory, sound) = if hero.body.touches(Bounds::standing(FOOT, TILE, POST * TILE)) {
            ((now.beats(self.beats + 1) - now.phase(1, 0)) as u32, (now.memory == 0).then_some("switch.on"))
        } else if now.memory == 1 {
            (0, Some("switch.off"))
        } else {
            (now.memory.saturating_sub(1), (now.memory > 0 && now.phase(1, 0) == 0).then_some("switch.tick"))
        };
        Reaction { memory, sound, ..Reaction::default() }
    }

    fn stops(&self) -> Vec<Area> {
        vec![self.bridge()]
    }

    fn gives_way(&self) -> bool {
        true
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Floors(self.bridge()))
    }

    fn challenge(&self) -> f64 {
        HASTE * f64::from(self.across + self.width) / f64::from(self.beats)
    }

    fn ease(&mut self) -> Option<EasingStep> {
        if self.beats == LONGEST {
            return Some(EasingStep::replaced(
                "make that bridge stay",
                "That bridge stays now.",
                self.bridge().cells(),
            ));
        }
        self.beats = LONGEST;
        Some(EasingStep::gentler("That bridge lasts longer now."))
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        let frame = match now.memory {
            0 => ABSENT,
            left if (left as i32) < now.beats(WARNING) => FLASHING * flicker(left),
            _ => 0,
        };
        let post = DeviceSprite::new("switch.post", u32::from(now.memory > 0), FOOT);
        DeviceSprite::row("switch.plank", frame, self.corner(), self.width).chain([post]).collect()
    }
}

impl Repertoire for Switch {
    fn role(&self) -> DeviceRole {
        DeviceRole::Carrier
    }

    fn themes(&self) -> &'static [Theme] {
        &[Theme::Meadow, Theme::Bridges, Theme::Fortress]
    }

    /// A plain bridge; then one with hurdles; then two, the second rung from a perch between them.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, spans) = (genes.segment(), if genes.stage == SegmentGenes::LAST_STAGE { 2 } else { 1 });
        let gap = genes.by_heat([0, 0, 2, 2, 3]).max(2 * genes.lean);
        for _ in 0..spans {
            let width = (genes.by_heat([7, 10, 9, 11, 11]) + dice.range(0..=2)) / spans;
            let (up, beats) = (genes.lean * (3 - spans / 2), if genes.is_quick { 6 } else { 8 } + 2 * (2 - spans));
            segment.put(1, 1, Self { across: 1 + gap, up, width, beats }).landing(2).gap(gap).climb(up);
            for hurdle in (2..width - 1).step_by(4) {
                segment.coins(hurdle, if genes.stage == 1 { 4 } else { 1 }, 2);
                if genes.stage == 1 {
                    segment.block(hurdle, 1, [1, 1 + genes.heat / 3], Tile::Hard);
                }
            }
            segment.gap(width + gap).climb(genes.lean * (3 - spans));
        }
        segment
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn its_bridge_comes_when_it_is_rung_and_goes_after_its_beats() {
        let is_there = |trial: &Trial| trial.device.deck(trial.stage.now(&trial.state, &trial.device)).is_some();
        let mut trial = Trial::new(Switch { up: 3, ..Switch::EXAMPLE }, (5, ROW), (1, ROW));
        assert!(!is_there(trial.hold(IDLE, 1.0)) && is_there(trial.hold(RIGHT, 3.0)));
        assert_eq!([7.0, 2.0].map(|beats| is_there(trial.hold(IDLE, beats))), [true, false]);
        assert_eq!((trial.heard[0], trial.heard.last()), ("switch.on", Some(&"switch.off")));
    }
}
