//! What a request's counts rule out of a plan.

use super::plan::ExpeditionPlan;
use super::topic::Topic;
use crate::devices::DeviceRole;
use crate::generator::countable::Countable;
use crate::{Device, DeviceKind, Foe, Level, Tile};

impl ExpeditionPlan {
    pub fn has_counts(&self) -> bool {
        !(self.requirements.is_empty() && self.devices.is_empty())
    }

    pub fn has_bans(&self) -> bool {
        let bounds = self.requirements.iter().map(|need| need.bound).chain(self.devices.iter().map(|need| need.bound));
        bounds.into_iter().any(|bound| bound.most() == 0)
    }

    /// Whoever asks for no enemies means no plants, cannons or creatures either, unless they ask for those too.
    pub fn bans(&self, kind: Countable) -> bool {
        let bound = |kind| self.requirements.iter().filter(move |need| need.kind == kind).map(|need| need.bound);
        let is_banned = |kind| bound(kind).any(|bound| bound.most() == 0);
        let is_alive = matches!(kind, Countable::Plant | Countable::Cannon);
        is_banned(kind) || (is_alive && is_banned(Countable::Enemy) && !bound(kind).any(|bound| bound.least() > 0))
    }

    pub fn allows_foe(&self, foe: Foe) -> bool {
        !self.requirements.iter().any(|need| need.bound.most() == 0 && need.kind.covers(foe))
    }

    pub fn allows_kind(&self, kind: DeviceKind) -> bool {
        match self.devices.iter().find(|need| need.kind == kind) {
            Some(need) => need.bound.most() > 0,
            None => kind.role() != DeviceRole::Creature || !self.bans(Countable::Enemy),
        }
    }

    pub fn allows(&self, topic: Topic) -> bool {
        let mut foes = Foe::SYMBOLS.iter().map(|entry| entry.0).filter(|&foe| Topic::of_foe(foe) == topic).peekable();
        match topic.kind() {
            Some(kind) => self.allows_kind(kind),
            None => foes.peek().is_none() || foes.any(|foe| self.allows_foe(foe)),
        }
    }

    /// Whether nothing is banned that a level cannot do without. Enemies and hazards can be left out of it.
    pub fn allows_the_ground_of(&self, level: &Level) -> bool {
        let is_needed = |device: &&Device| !device.is_collectible() && (device.danger().is_none() || device.is_a_pit());
        let tiles = [
            (Countable::Pipe, Tile::is_pipe as fn(Tile) -> bool),
            (Countable::Plant, |tile| tile == Tile::PlantPipe),
            (Countable::Cannon, |tile| tile == Tile::Cannon),
        ];
        tiles.into_iter().all(|(kind, is_one)| !self.bans(kind) || !level.has_tile(is_one))
            && level.devices().iter().filter(is_needed).all(|device| self.allows_kind(device.kind()))
    }
}
