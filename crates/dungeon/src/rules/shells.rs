//! Shells that fall from above. Each is announced by a ring on the floor, and hurts whoever is in it when it lands.

use serde::{Deserialize, Serialize};

use super::harm::Harm;
use super::tuning::PIXEL;
use super::{Point, TickContext};
use crate::RoomSprite;

/// The hero's middle must be this far from a ring's to be safe.
const RADIUS: i32 = 15 * PIXEL;
/// After it lands it hurts for so many ticks, and is seen for so many.
const HURTS: u16 = 6;
const SEEN: u16 = 15;
const BURST_FRAMES: u16 = 3;
/// For its last ticks the ring is urgent, and the shell is seen to fall, by so many pixels a tick.
const FALLING: u16 = 18;
const FALL: i32 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct FallingShell {
    pub at: Point,
    pub age: u16,
    /// The age at which it lands.
    pub fuse: u16,
    /// The id of the monster that threw it.
    pub owner: u8,
}

impl FallingShell {
    pub(super) fn sprites(&self) -> Vec<RoomSprite> {
        match self.fuse.checked_sub(self.age) {
            Some(FALLING..) => vec![RoomSprite::flat("mark", 0, self.at)],
            Some(left @ 1..) => {
                vec![
                    RoomSprite::flat("mark", 1, self.at),
                    RoomSprite::aloft("mark.shell", 0, self.at).lifted(FALL * i32::from(left)),
                ]
            }
            _ => vec![RoomSprite::aloft("mark.burst", ((self.age - self.fuse) * BURST_FRAMES / SEEN).into(), self.at)],
        }
    }
}

impl TickContext<'_> {
    /// Returns where a blow at the hero comes from, and whose it is, if a shell deals one.
    pub(super) fn drop_shells(&mut self) -> Option<(Point, Harm)> {
        let (hero, mut blow) = (self.state.hero.at, None);
        for index in 0..self.state.marks.len() {
            self.state.marks[index].age += 1;
            let FallingShell { at, age, fuse, owner } = self.state.marks[index];
            if age == fuse {
                self.sound(at, "mark.burst");
            }
            if (fuse..fuse + HURTS).contains(&age) && (hero - at).length() < RADIUS {
                blow = Some((at, Harm::Monster(owner)));
            }
        }
        self.state.marks.retain(|mark| mark.age < mark.fuse + SEEN);
        blow
    }
}
