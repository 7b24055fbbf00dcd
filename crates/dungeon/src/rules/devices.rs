//! How devices meet the hero. What each one does is in its own file; none is named here.

use upbeat_evolve::Facts;

use super::tuning::{SWING, SWORD_REACH, TILE};
use super::{Event, Harm, Point, State, TickContext};
use crate::devices::{Contact, DeviceMoment, Effect, Prize, RouteEffect};
use crate::tools::Hit;
use crate::{Device, Dungeon, MapSymbol, RoomSprite, Seal, SpriteLayer};

/// A device tells of itself to a hero who is this near.
const READING: i32 = 2 * TILE;

impl Dungeon {
    /// How each device of a room looks at a moment of play.
    pub fn sprites(&self, state: &State, room: usize) -> Vec<Vec<RoomSprite>> {
        let sprites = |(device, now): (&Device, DeviceMoment)| {
            let wall = self.rooms()[room].side_of(device.at()).map_or(0, |side| side as u8);
            let turned = |piece: RoomSprite| {
                if piece.layer == SpriteLayer::Flat { RoomSprite { turn: piece.turn + wall, ..piece } } else { piece }
            };
            device.sprites(now).into_iter().map(turned).collect()
        };
        self.devices_now(state, room).map(sprites).collect()
    }

    /// What a map should show of a room's devices.
    pub fn sights(&self, state: &State, room: usize) -> Vec<MapSymbol> {
        self.devices_now(state, room).filter_map(|(device, now)| device.sight(now)).collect()
    }

    /// Whether the hero has opened every hoard.
    pub(crate) fn has_every_secret(&self, state: &State) -> bool {
        let mut devices = (0..self.rooms().len()).flat_map(|room| self.devices_now(state, room));
        devices.all(|(device, now)| now.is_spent || device.route_effect() != RouteEffect::Gives(Prize::Secret))
    }

    /// What the device nearest to the hero has to say, if one is near and there is no fight.
    pub fn caption(&self, state: &State) -> Option<String> {
        let distance = |cell| (Point::middle_of(cell) - state.hero.at).length();
        let captions = self.devices_now(state, state.room).filter_map(|(device, now)| {
            let nearest =
                device.cells().min_by_key(|&cell| distance(cell)).filter(|&cell| distance(cell) <= READING)?;
            Some((distance(nearest), device.caption(now, nearest)?))
        });
        let is_blank = |&&(door, cell): &&(usize, _)| {
            distance(cell) <= READING
                && self.seal(state, state.room, door) == Some(Seal::FarSide)
                && !self.is_hidden(state, door)
        };
        let blank = self.doorways(state.room).iter().find(is_blank);
        let blank = blank.map(|&(_, cell)| (distance(cell), "This door opens from the other side".to_owned()));
        captions.chain(blank).min().map(|(_, words)| words).filter(|_| state.monsters.is_empty())
    }

    /// The kinds of device that matter to the hero just now: those that it fights, a puzzle that holds it up, traps,
    /// or else whatever is near and has not been used.
    pub fn at_hand(&self, state: &State) -> impl Iterator<Item = &'static Facts> {
        let is_near =
            |device: &Device| device.cells().any(|cell| Point::middle_of(cell).within(state.hero.at, 2 * READING));
        let matters = move |(device, now): &(&Device, DeviceMoment)| match device.route_effect() {
            _ if !state.monsters.is_empty() => device.fights() || device.darkens(),
            RouteEffect::Puzzle(_) => !now.is_solved,
            _ if device.fights() || device.darkens() => false,
            _ => device.is_trap() || (now.is_solved && !now.is_spent && is_near(device)),
        };
        self.devices_now(state, state.room).filter(matters).map(|(device, _)| device.facts())
    }

    /// Whether a device in the hero's room is a puzzle that is not yet solved.
    pub(crate) fn has_puzzle_left(&self, state: &State) -> bool {
        self.devices_now(state, state.room).any(|(device, now)| device.is_unsolved(now))
    }

    /// Each device of a room, with the moment as it knows it.
    pub(crate) fn devices_now(&self, state: &State, room: usize) -> impl Iterator<Item = (&Device, DeviceMoment)> {
        self.rooms()[room].devices.iter().enumerate().map(move |(index, device)| (device, self.now(state, room, index)))
    }

    /// Only the devices in the hero's room remember anything.
    pub(crate) fn now(&self, state: &State, room: usize, index: usize) -> DeviceMoment {
        let at = self.rooms()[room].devices[index].at();
        let door = self.doorways(room).iter().find(|doorway| doorway.1 == at);
        DeviceMoment {
            tempo: self.tempo,
            tick: state.tick,
            memory: if room == state.room { state.memories[index] } else { 0 },
            is_spent: door.map_or(state.is_spent(room, index), |doorway| state.lasting.unlocked[doorway.0]),
            is_solved: state.has_solved(room),
            night: state.night,
            tool: state.tool(),
            has_boss_key: state.has_boss_key(),
            has_clue: state.lasting.has_clue,
        }
    }
}

impl State {
    /// How the tool looks while it is out of the hero's hand.
    pub fn missile(&self) -> Vec<RoomSprite> {
        self.missile.map_or(Vec::new(), |missile| missile.sprites(self.hero.at))
    }

    /// How the shells look that are falling, or have just landed.
    pub fn shells(&self) -> Vec<RoomSprite> {
        self.marks.iter().flat_map(|mark| mark.sprites()).collect()
    }
}

impl TickContext<'_> {
    /// Returns where a blow at the hero comes from, and whose it is, if any device deals one.
    pub(super) fn meet_devices(&mut self, hit: Option<Hit>) -> Option<(Point, Harm)> {
        let hero = self.state.hero;
        let blade = (hero.swing == SWING).then(|| hero.at + Point::along(hero.facing, SWORD_REACH));
        let contact = Contact { at: hero.at, blade, hit, is_hurt: hero.hearts < hero.most_hearts };
        let mut blow = None;
        self.state.hero.is_wading = false;
        for (index, device) in self.room.devices.iter().enumerate() {
            let reaction = device.tick(self.dungeon.now(self.state, self.state.room, index), contact);
            self.state.memories[index] = reaction.memory;
            blow = blow.or(reaction.blow.map(|source| (source, Harm::Device(device.at()))));
            self.events.extend(reaction.sound.map(|sound| Event::Sounded(device.at(), sound)));
            if let Some(effect) = reaction.effect {
                self.take_effect(index, device, effect);
            }
        }
        blow
    }

    fn take_effect(&mut self, index: usize, device: &Device, effect: Effect) {
        let (door, state) = (self.door_at(device.at()), &mut *self.state);
        match effect {
            Effect::Slow => return state.hero.is_wading = true,
            Effect::TurnCrystals => return state.night = !state.night,
            Effect::Open => door.into_iter().for_each(|door| state.write().unlocked[door] = true),
            Effect::Heal => state.hero.hearts = state.hero.most_hearts,
            Effect::Charm(charm) => state.write().charms.push(charm),
            Effect::Give => match device.route_effect() {
                RouteEffect::Gives(Prize::Tool(tool)) => state.write().tool = Some(tool),
                RouteEffect::Gives(Prize::BossKey) => state.write().has_boss_key = true,
                RouteEffect::Gives(Prize::Clue) => state.write().has_clue = true,
                _ => {}
            },
            Effect::Loot(loot) => self.gain_or_gold(loot, Point::middle_of(device.at())),
        }
        let room = self.state.room;
        self.state.write().spent[room] |= 1 << index;
    }
}
