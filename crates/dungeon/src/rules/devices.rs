//! How devices meet the hero. What each one does is in its own file; none is named here.

use super::tuning::{SWING, SWORD_REACH};
use super::{Harm, Point, Signal, State, Turn};
use crate::devices::{Contact, Now};
use crate::{Dungeon, Piece};

impl Dungeon {
    /// How each device of a room looks at a moment of play. Only those in the hero's room remember anything.
    pub fn pieces(&self, state: &State, room: usize) -> Vec<Vec<Piece>> {
        let memories = if room == state.room { &state.memories[..] } else { &[] };
        let now =
            |index| Now { tempo: self.tempo, tick: state.tick, memory: memories.get(index).copied().unwrap_or(0) };
        self.rooms()[room].devices.iter().enumerate().map(|(index, device)| device.pieces(now(index))).collect()
    }
}

impl Turn<'_> {
    /// Returns where a blow at the hero comes from, and whose it is, if any device deals one.
    pub(super) fn meet_devices(&mut self) -> Option<(Point, Harm)> {
        let hero = self.state.hero;
        let blade = (hero.swing == SWING).then(|| hero.at + Point::along(hero.facing, SWORD_REACH));
        let mut blow = None;
        for (device, memory) in self.room.devices.iter().zip(&mut self.state.memories) {
            let now = Now { tempo: self.dungeon.tempo, tick: self.state.tick, memory: *memory };
            let reaction = device.tick(now, Contact { at: hero.at, blade });
            *memory = reaction.memory;
            blow = blow.or(reaction.blow.map(|source| (source, Harm::Device(device.at()))));
            self.signals.extend(reaction.sound.map(|sound| Signal { device: device.at(), sound }));
        }
        blow
    }
}
