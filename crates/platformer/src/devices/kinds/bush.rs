//! A berry bush: a small hero who brushes past it grows. It has one berry for each life, and keeps it from a big hero.

use super::prelude::*;

const FACTS: Facts = Facts::new("bush", "Brush past a berry bush to grow", b'p', &["bush"], &["bush.pick"]);

/// It is picked from this far off.
const RADIUS: i32 = 10 * PIXEL;
/// Its first frames sway with the berry, and the next is bare.
const SWAYING: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Bush {}

impl Bush {
    pub const EXAMPLE: Self = Self {};
}

impl Behaviour for Bush {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        Vec::new()
    }

    fn room(&self) -> Area {
        Area::new(0..=0, 0..=0)
    }

    /// It remembers whether it has been picked.
    fn tick(&self, now: Now, hero: Contact) -> Reaction {
        if now.memory == 0 && hero.body.touches(Bounds::around(CENTRE, RADIUS)) {
            Reaction { memory: 1, feeds: true, sound: Some("bush.pick"), ..Reaction::default() }
        } else {
            Reaction { memory: now.memory, ..Reaction::default() }
        }
    }

    /// A search tells a big hero from a small one by itself.
    fn state_key(&self, _: Now) -> i32 {
        0
    }

    fn can_feed(&self) -> bool {
        true
    }

    fn reach(&self) -> Option<Reach> {
        Some(Reach::Nothing)
    }

    fn challenge(&self) -> f64 {
        0.0
    }

    fn ease(&mut self) -> Option<EasingStep> {
        None
    }

    fn sprites(&self, now: Now) -> Vec<DeviceSprite> {
        vec![DeviceSprite::new("bush", if now.memory == 0 { now.frame(1) % SWAYING } else { SWAYING }, FOOT)]
    }
}

impl Repertoire for Bush {
    fn role(&self) -> DeviceRole {
        DeviceRole::Reward
    }

    fn themes(&self) -> &'static [Theme] {
        &Theme::ALL
    }

    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let mut segment = genes.segment();
        segment.ground(dice.range(1..=3)).put(0, 1, *self).ground(3);
        segment
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Form;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_grows_a_small_hero_once_a_life_and_keeps_its_berry_from_a_big_one() {
        let bush = || Trial::new(Bush::EXAMPLE, (5, ROW), (2, ROW));
        let mut small = bush();
        assert_eq!(small.hold(RIGHT, 3.0).heard, ["bush.pick"]);
        assert_eq!(small.state.hero.form, Form::Big);
        small.state.hero.form = Form::Small;
        assert_eq!(small.hold(crate::Input { left: true, ..IDLE }, 4.0).state.hero.form, Form::Small);
        small.state = small.stage.respawn(&small.state);
        assert_eq!(small.hold(RIGHT, 3.0).state.hero.form, Form::Big);
        let mut big = bush();
        big.state.hero.form = Form::Big;
        assert!(big.hold(RIGHT, 3.0).heard.is_empty() && big.state.hero.form == Form::Big);
    }
}
