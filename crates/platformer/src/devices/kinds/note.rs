//! A note: one of the three treasures of a level. It stays taken after a death.

use super::prelude::*;

const FACTS: Facts =
    Facts::new("note", "Three blue notes hide in each level. Find them all!", b'E', &["treasure.note"], &["note.take"]);

/// It is taken from this far off, and bobs this far on the beat.
const RADIUS: i32 = 9 * PIXEL;
const BOB: i32 = 2 * PIXEL;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Note {}

impl Note {
    pub const EXAMPLE: Self = Self {};
}

impl Behaviour for Note {
    fn facts(&self) -> &'static Facts {
        &FACTS
    }

    fn parameters(&mut self) -> Vec<Parameter<'_>> {
        Vec::new()
    }

    fn room(&self) -> Area {
        Area::new(0..=0, 0..=0)
    }

    fn tick(&self, _: Now, hero: Contact) -> Reaction {
        if hero.body.touches(Bounds::around(CENTRE, RADIUS)) {
            Reaction::gone("note.take")
        } else {
            Reaction::default()
        }
    }

    fn is_collectible(&self) -> bool {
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
        vec![DeviceSprite::new(
            "treasure.note",
            now.frame(4),
            on_an_arc(FOOT, FOOT, BOB, now.phase(1, 0), now.beats(1)),
        )]
    }
}

impl Repertoire for Note {
    fn role(&self) -> DeviceRole {
        DeviceRole::Reward
    }

    fn themes(&self) -> &'static [Theme] {
        &Theme::ALL
    }

    /// Nooks for the curious: back under a cliff, up a stair that leads backwards, and down a well.
    fn segment(&self, genes: SegmentGenes, dice: &mut Dice) -> Segment {
        let (mut segment, depth) = (genes.segment(), dice.range(4..=6));
        match genes.stage {
            0 => {
                segment.pillar(0, 0, depth + 1, Tile::Ground).block(1, -2, [depth, 2], Tile::Air);
                segment.put(1, -2, *self).coins(3, -2, depth - 2).gap(depth + 1).climb(-3).ground(3)
            }
            1 => {
                segment.pillar(0, 0, 9, Tile::Ground).block(7, 1, [2, 2], Tile::Hard);
                segment.step(depth - 2, 5, 2, genes.steps).coins(depth - 2, 6, 2).ledge(0, 7, 1).put(0, 9, *self).gap(9)
            }
            _ => {
                let (shaft, note) = if genes.lean < 0 { (depth + 1, 1) } else { (1, depth + 2) };
                segment.pillar(0, 0, depth + 4, Tile::Ground).block(1, -2, [depth + 2, 2], Tile::Air);
                segment.block(shaft, 0, [2, 1], Tile::Air).coins(3, -2, depth - 2).put(note, -2, *self).gap(depth + 4)
            }
        };
        segment
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::devices::kinds::trial::*;

    #[test]
    fn it_stays_taken_after_a_death() {
        let mut trial = Trial::new(Note::EXAMPLE, (5, ROW), (2, ROW));
        assert_eq!(trial.hold(RIGHT, 3.0).heard, ["note.take"]);
        assert!(trial.stage.respawn(&trial.state).is_gone(&trial.device));
    }
}
