//! How devices carry, bear, throw and hurt the hero. What each one does is in its own file; none is named here.

use std::ops::RangeInclusive;

use super::state::Killer;
use super::tuning::{EARSHOT, HALF_WIDTH, HURT_INSET, LEDGE_NUDGE, STOMP_SLACK, TILE};
use super::{Body, Event, Force, Form, Hero, Point, Role, Stage, State, TickContext, cell_of};
use crate::devices::{BossFight, Bounds, Contact, Deck, Harm, Now};
use crate::{Cell, Device, DeviceSprite};

impl Stage {
    /// How one of the level's devices looks at a moment of play.
    pub fn sprites(&self, state: &State, device: &Device) -> Vec<DeviceSprite> {
        if state.is_gone(device) { Vec::new() } else { device.sprites_at(self.now(state, device)) }
    }

    /// The devices that are at work, however far they have gone from their rooms.
    pub fn devices_at_work(&self, state: &State) -> impl Iterator<Item = Device> {
        state.memories.iter().filter_map(|memory| self.level().device(memory.0))
    }

    /// The ferry that is under way, and its deck.
    pub(crate) fn ferry(&self, state: &State) -> Option<(Device, Deck)> {
        let ferry = self.devices_at_work(state).take_while(|_| self.has_a_ferry).find(Device::is_a_ferry)?;
        Some((ferry, ferry.deck(self.now(state, &ferry))?))
    }

    /// The columns of the arena that the hero is in, while its boss is unbeaten.
    pub fn arena(&self, state: &State) -> Option<RangeInclusive<i32>> {
        self.boss_fight(state).map(|(boss, _)| boss.columns())
    }

    /// The boss whose arena the hero is in, and how the fight stands.
    pub(crate) fn boss_fight(&self, state: &State) -> Option<(&Device, BossFight)> {
        if !self.has_a_boss {
            return None;
        }
        let mut bosses =
            self.devices_round(&state.hero, 0).filter(|device| device.is_a_boss() && !state.is_gone(device));
        bosses.find_map(|boss| Some((boss, boss.boss_fight(self.now(state, boss))?)))
    }

    /// A moment of play, as one device knows it.
    pub(crate) fn now(&self, state: &State, device: &Device) -> Now {
        let memory = state.memories.iter().find(|memory| memory.0 == device.at()).map_or(0, |memory| memory.1);
        Now { tempo: self.level().tempo, tick: state.tick, memory }
    }

    /// The devices that are [near](Self::is_near) the hero.
    #[inline(always)]
    pub(crate) fn devices_round(&self, hero: &Hero, columns: i32) -> impl Iterator<Item = &Device> + Clone + use<'_> {
        let (first, last) = (cell_of(hero.body.x) - columns, cell_of(hero.body.x) + columns);
        let run = |x: i32| self.nearby[x.clamp(0, self.level().width() - 1) as usize];
        let candidates = self.level().devices().get(run(first).0.into()..run(last).1.into()).unwrap_or_default();
        let feet = hero.body.feet();
        candidates.iter().filter(move |device| self.is_near(device, feet, columns))
    }

    /// Whether a device is within so many columns. Where the route may wind, it must be on about the same storey too.
    #[inline]
    pub(crate) fn is_near(&self, device: &Device, feet: Point, columns: i32) -> bool {
        /// A device takes notice of a hero who is so many more rows than columns from its room.
        const MORE_ROWS: i32 = 5;
        let (room, Cell { x, y }, rows) = (device.room(), feet.cell(), columns + MORE_ROWS);
        (room.first.x - columns..=room.last.x + columns).contains(&x)
            && (!self.level().rules.touch_goal || (room.first.y - rows..=room.last.y + rows).contains(&y))
    }

    /// How many devices a tick from this state has to look at, and how many of those remember something.
    pub(crate) fn busy_devices(&self, state: &State) -> (usize, usize) {
        let here = cell_of(state.hero.body.x);
        let run = |x: i32| self.nearby[x.clamp(0, self.level().width() - 1) as usize];
        (usize::from(run(here + 1).1.saturating_sub(run(here - 1).0)) + state.memories.len(), state.memories.len())
    }

    /// A device's deck as it was a tick ago, and as it is.
    #[inline(always)]
    pub(super) fn decks(&self, state: &State, device: &Device) -> Option<(Deck, Deck)> {
        let now = self.now(state, device);
        let deck = device.deck(now)?;
        Some((device.deck(Now { tick: now.tick.saturating_sub(1), ..now }).unwrap_or(deck), deck))
    }
}

impl TickContext<'_> {
    /// Moves the hero with the deck that it stands on, as far as the tiles let it go. A rising deck catches it up later.
    pub(super) fn carry_hero(&mut self) {
        let device = self.state.hero.aboard.take().and_then(|at| self.stage.level().device(at));
        let Some((before, deck)) = device.and_then(|device| self.stage.decks(self.state, &device)) else { return };
        let hero = self.state.hero;
        let mut carried =
            Body { vx: deck.left - before.left + deck.drift, vy: (deck.top - before.top).max(0), ..hero.body };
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
        let (reach, feet) = (self.blow.map_or(1, |blow| blow.columns()), self.state.hero.body.feet());
        let mut near = stage.devices_round(&self.state.hero, reach).peekable();
        // With none in reach, the search among the others is not made twice.
        near.peek();
        near.clone().for_each(|device| self.land_on(device, before));
        // One that remembers something goes on when the hero is far, or it would never forget.
        for index in (0..self.state.memories.len()).rev() {
            let device = stage.level().device(self.state.memories[index].0);
            if let Some(far) = device.filter(|device| !stage.is_near(device, feet, reach)) {
                if stage.has_a_ferry {
                    self.land_on(&far, before);
                }
                self.tick_device(&far, before, false);
            }
        }
        for device in near {
            let is_struck = self.stomp_device(device, before) || self.blow_strikes(device);
            self.tick_device(device, before, is_struck);
        }
        self.shoot_devices(before);
        if self.is_watched {
            self.report_sounds();
        }
    }

    /// Says whether the hero has come down on its weak spot.
    fn stomp_device(&mut self, device: &Device, before: &Hero) -> bool {
        let hero = self.state.hero;
        if hero.body.y <= before.body.y || self.state.is_gone(device) {
            return false;
        }
        let is_stomped = device.weak_spot(self.stage.now(self.state, device)).is_some_and(|spot| {
            before.body.y <= spot.top + STOMP_SLACK
                && spot.touches(Bounds::standing(hero.body.feet(), HALF_WIDTH, hero.height()))
        });
        if is_stomped {
            self.bounce();
            self.events.push(Event::Stomped(hero.body.feet()));
        }
        is_stomped
    }

    fn blow_strikes(&self, device: &Device) -> bool {
        let weak_spot = || device.weak_spot(self.stage.now(self.state, device));
        self.blow
            .is_some_and(|blow| blow.force > Force::Sound && weak_spot().is_some_and(|spot| spot.touches(blow.area)))
    }

    /// Fire, sliding shells and thrown things strike a weak spot as a stomp does.
    fn shoot_devices(&mut self, before: &Hero) {
        for index in 0..self.state.actors.len() {
            if !self.state.actors[index].is_a_weapon() {
                continue;
            }
            let (stage, weapon) = (self.stage, self.state.actors[index]);
            let is_fire = weapon.role == Role::Fireball;
            let (here, blow) =
                (cell_of(weapon.body.x), Bounds::standing(weapon.body.feet(), weapon.height() / 2, weapon.height()));
            let is_struck = |device: &&Device| {
                !self.state.is_gone(device)
                    && device.weak_spot(stage.now(self.state, device)).is_some_and(|spot| spot.touches(blow))
            };
            if let Some(device) = stage.level().devices_near(here - 1..=here + 1).find(is_struck) {
                self.state.actors[index].gone = is_fire;
                self.tick_device(device, before, true);
            }
        }
    }

    fn report_sounds(&mut self) {
        for device in self.stage.devices_round(&self.state.hero, EARSHOT).filter(|device| !self.state.is_gone(device)) {
            let event =
                |sound| Event::Device { at: device.at(), sound, has_thrown: false, has_warped: false, vanished: None };
            self.events.extend(device.sound(self.stage.now(self.state, device)).map(event));
        }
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

    fn tick_device(&mut self, device: &Device, before: &Hero, strikes: bool) {
        if self.state.is_gone(device) {
            return;
        }
        let (at, now, hero) = (device.at(), self.stage.now(self.state, device), self.state.hero);
        let feet = hero.body.feet();
        let contact = Contact {
            feet,
            body: Bounds::standing(feet, HALF_WIDTH - HURT_INSET, hero.hurt_height()),
            rising: -hero.body.vy,
            is_aboard: hero.aboard == Some(at),
            ducks: hero.grounded && hero.ducking && !before.ducking,
            strikes,
            blow: self.blow,
        };
        let reaction = device.tick(now, contact);
        if (reaction.feeds && hero.form != Form::Small) || reaction.place.is_some_and(|place| !self.place_hero(place)) {
            return;
        }
        if reaction.feeds {
            self.grow();
        }
        if reaction.carry != 0 {
            let mut carried = Body { vx: reaction.carry, ..hero.body };
            self.stage.slide(self.state, &mut carried, HALF_WIDTH, hero.height());
            self.state.hero.body.x = carried.x;
        }
        if let Some(speed) = reaction.throw {
            self.throw_hero(speed);
        }
        match reaction.harm {
            Some(Harm::Hit) => self.hurt(Killer::Fixture(at)),
            Some(Harm::Death) => self.kill(Killer::Fixture(at)),
            None => {}
        }
        if reaction.is_gone {
            let (before, after) = self.state.gone.split_at(self.state.gone.partition_point(|&gone| gone < at));
            self.state.gone = before.iter().chain([&at]).chain(after).copied().collect();
        }
        if reaction.memory != now.memory {
            self.remember(at, reaction.memory);
        }
        if let Some(sound) = reaction.sound
            && self.is_watched
            && self.stage.is_near(device, feet, EARSHOT)
        {
            let has_warped =
                reaction.place.is_some_and(|place| (place.x - feet.x).abs() + (place.y - feet.y).abs() > TILE);
            let vanished = reaction.is_gone.then(|| device.remains(now));
            self.events.push(Event::Device { at, sound, has_thrown: reaction.throw.is_some(), has_warped, vanished });
        }
    }

    pub(super) fn remember(&mut self, device: Cell, memory: u32) {
        self.state.memories.retain(|other| other.0 != device);
        self.state.memories.extend((memory > 0).then_some((device, memory)));
    }

    /// Says whether there was room.
    fn place_hero(&mut self, feet: Point) -> bool {
        let hero = self.state.hero;
        let is_in_the_level = self.stage.level().contains(feet.cell().x, feet.cell().y.max(0));
        let has_room = is_in_the_level && !self.stage.blocked(self.state, feet, HALF_WIDTH, hero.height());
        if has_room {
            self.state.hero.body = Body { x: feet.x, y: feet.y, vx: 0, ..hero.body };
        }
        has_room
    }
}
