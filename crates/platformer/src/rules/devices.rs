//! How devices carry, bear and throw the hero. What each one does is in its own file; none is named here.

use super::tuning::{EARSHOT, HALF_WIDTH, LEDGE_NUDGE};
use super::{Body, Event, Hero, Point, Signal, Stage, State, Turn, cell_of};
use crate::devices::{Contact, Deck, Now};
use crate::{Cell, Device, Piece};

impl Stage {
    /// How one of the level's devices looks at a moment of play.
    pub fn pieces(&self, state: &State, device: &Device) -> Vec<Piece> {
        device.pieces_at(self.now(state, device))
    }

    /// A moment of play, as one device knows it.
    pub(crate) fn now(&self, state: &State, device: &Device) -> Now {
        let memory = state.memories.iter().find(|memory| memory.0 == device.at()).map_or(0, |memory| memory.1);
        Now { tempo: self.level().tempo, tick: state.tick, memory }
    }

    /// The devices within so many columns of the hero.
    pub(crate) fn devices_round(&self, hero: &Hero, columns: i32) -> impl Iterator<Item = &Device> + use<'_> {
        let here = cell_of(hero.body.x);
        self.level().devices_near(here - columns..=here + columns)
    }

    /// A device's deck as it was a tick ago, and as it is.
    fn decks(&self, state: &State, device: &Device) -> Option<(Deck, Deck)> {
        let now = self.now(state, device);
        let deck = device.deck(now)?;
        Some((device.deck(Now { tick: now.tick.saturating_sub(1), ..now }).unwrap_or(deck), deck))
    }
}

impl Turn<'_> {
    /// Moves the hero with the deck that it stands on, as far as the tiles let it go. A rising deck catches it up later.
    pub(super) fn carry_hero(&mut self) {
        let device = self.state.hero.aboard.take().and_then(|at| self.stage.level().device(at));
        let Some((before, deck)) = device.and_then(|device| self.stage.decks(self.state, &device)) else { return };
        let hero = self.state.hero;
        let mut carried = Body { vx: deck.left - before.left, vy: (deck.top - before.top).max(0), ..hero.body };
        self.stage.slide(self.state, &mut carried, HALF_WIDTH, hero.height());
        self.stage.sink(self.state, &mut carried, HALF_WIDTH);
        self.state.hero.body = Body { x: carried.x, y: carried.y, ..hero.body };
    }

    /// `before` is the hero as the tick began.
    pub(super) fn meet_devices(&mut self, before: &Hero) {
        let stage = self.stage;
        if stage.level().devices().is_empty() {
            return;
        }
        stage.devices_round(&self.state.hero, 1).for_each(|device| self.land_on(device, before));
        // One that remembers something goes on when the hero is far, or it would never forget.
        let mut awake: Vec<Cell> = self.state.memories.iter().map(|memory| memory.0).collect();
        for device in stage.devices_round(&self.state.hero, EARSHOT) {
            awake.retain(|&at| at != device.at());
            self.tick_device(device, true);
        }
        awake.into_iter().filter_map(|at| stage.level().device(at)).for_each(|device| self.tick_device(&device, false));
    }

    fn land_on(&mut self, device: &Device, before: &Hero) {
        let Some((deck_before, deck)) = self.stage.decks(self.state, device) else { return };
        let (hero, body) = (self.state.hero, self.state.hero.body);
        let was_above = before.body.y <= deck_before.top + if body.vy >= 0 { LEDGE_NUDGE } else { 0 };
        // A floor that is level with the deck keeps the hero, so that nobody is dragged off a bank by a toe.
        let has_reached = if hero.grounded { body.y > deck.top } else { body.y >= deck.top };
        let is_over_it = body.x + HALF_WIDTH > deck.left && body.x - HALF_WIDTH < deck.right;
        let feet = Point { x: body.x, y: deck.top };
        if !(was_above && has_reached && is_over_it) || self.stage.blocked(self.state, feet, HALF_WIDTH, hero.height())
        {
            return;
        }
        if !before.grounded && !hero.grounded {
            self.events.push(Event::Landed);
        }
        let body = Body { y: deck.top, vy: 0, ..body };
        self.state.hero = Hero { body, grounded: true, jumping: false, aboard: Some(device.at()), ..hero };
    }

    fn tick_device(&mut self, device: &Device, is_heard: bool) {
        let (at, now) = (device.at(), self.stage.now(self.state, device));
        let hero = &mut self.state.hero;
        let contact =
            Contact { feet: hero.body.feet(), is_rising: hero.body.vy < 0, is_aboard: hero.aboard == Some(at) };
        let reaction = device.tick(now, contact);
        if let Some(speed) = reaction.throw {
            let body = Body { vy: -speed, ..hero.body };
            *hero = Hero { body, grounded: false, jumping: true, is_thrown: true, aboard: None, grace: 0, ..*hero };
        }
        let signal = |sound| Signal { device: at, sound, has_thrown: reaction.throw.is_some() };
        self.signals.extend(reaction.sound.filter(|_| is_heard).map(signal));
        if reaction.memory != now.memory {
            self.state.memories.retain(|memory| memory.0 != at);
            self.state.memories.extend((reaction.memory > 0).then_some((at, reaction.memory)));
        }
    }
}
