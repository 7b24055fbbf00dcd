//! What a ware says of itself, and the time that a player is given to read it before a touch buys it.

use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use upbeat_dungeon::{Card, Cell, Dungeon, Event, Input, Kind, Loot, Point, State, step};

use super::CELL;

/// A ware is described from these many pixels away.
const NEAR: f32 = 3.5 * CELL;
/// Ticks for which its words are shown before it can be bought.
const READING_TICKS: u32 = 60;

#[derive(Clone, Copy)]
pub struct Ware {
    at: Cell,
    loot: Loot,
    price: u8,
}

/// What the player has had time to read.
#[derive(Default)]
pub struct Browsing {
    /// Ticks for which each ware's words have been shown, by its room and cell.
    shown_for: HashMap<(usize, Cell), u32>,
    at_the_till: Option<Ware>,
}

/// The nearest ware that is on sale, if the hero is near any.
pub fn nearest(dungeon: &Dungeon, state: &State) -> Option<Ware> {
    let distance = |ware: &Ware| Vec2::from((Point::middle_of(ware.at) - state.hero.at).pixels()).length();
    let things = dungeon.rooms()[state.room].things.iter().enumerate();
    things
        .filter(|&(index, thing)| !state.is_gone(state.room, index) && dungeon.offers(state, thing.kind))
        .filter_map(|(_, thing)| Ware::of(thing.at, thing.kind))
        .filter(|ware| distance(ware) <= NEAR)
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

impl Ware {
    fn of(at: Cell, kind: Kind) -> Option<Self> {
        let Kind::Ware { loot, price } = kind else { return None };
        Some(Self { at, loot, price })
    }

    /// Its name, its effect and its price.
    pub fn words(self) -> String {
        let what = match self.loot {
            Loot::Potion => "Potion: fills your hearts",
            Loot::Vessel => "Vessel: adds a heart",
            Loot::Card(Card::Blast) => "Blast card: wounds every monster",
            Loot::Card(Card::Freeze) => "Freeze card: stops monsters for a while",
            Loot::Card(Card::Ward) => "Ward card: keeps you from harm for a while",
            Loot::Gold(count) => &format!("Purse: holds {count} gold"),
        };
        format!("{what} · {} gold", self.price)
    }
}

impl Browsing {
    /// The ware that the rules are waiting for the player to read.
    pub fn at_the_till(&self) -> Option<Ware> {
        self.at_the_till
    }

    /// Counts a tick of reading, and says whether the rules should wait, since this input would buy a ware that is
    /// not yet read. They wait as they do for a slide, so no input means anything else; one that turns away goes on.
    pub fn holds_up(&mut self, dungeon: &Dungeon, state: &State, input: Input, has_hint: bool) -> bool {
        let near = nearest(dungeon, state);
        let is_unread =
            |ware: &Ware| self.shown_for.get(&(state.room, ware.at)).is_none_or(|&ticks| ticks < READING_TICKS);
        self.at_the_till = near.and_then(|_| purchases(dungeon, state, input).find(is_unread));
        if let Some(ware) = self.at_the_till.or(near.filter(|_| !has_hint)) {
            let ticks = self.shown_for.entry((state.room, ware.at)).or_default();
            *ticks = ticks.saturating_add(1);
        }
        self.at_the_till.is_some()
    }
}

/// What the next tick would buy.
fn purchases(dungeon: &Dungeon, state: &State, input: Input) -> impl Iterator<Item = Ware> + use<> {
    step(dungeon, &mut state.clone(), input).into_iter().filter_map(|event| match event {
        Event::Took(at, kind) => Ware::of(at, kind),
        _ => None,
    })
}
