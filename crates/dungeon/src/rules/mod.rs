//! The one set of rules: [`step`]. The game, the bot and the simulated players all call it.

mod attacks;
mod bookmark;
mod boss;
pub(crate) mod breed;
mod charm_effects;
mod charms;
mod combat;
mod devices;
mod doors;
mod events;
mod harm;
mod hero;
mod input;
mod monster;
mod monsters;
mod point;
mod riches;
mod rooms;
mod roster;
mod shells;
mod species;
mod state;
pub(crate) mod tuning;
mod wielding;

pub use bookmark::Bookmark;
pub use charms::Charm;
pub use events::Event;
pub(crate) use harm::Harm;
pub use input::Input;
pub(crate) use monster::FIRST_DEVICE_ID;
pub use monster::{Act, Monster};
pub use point::Point;
pub(crate) use shells::FallingShell;
pub use state::{Bolt, Gate, Hero, Spikes, State, Status};

pub(crate) use self::state::RespawnPoint;
use crate::{Dungeon, Room};

/// Plays one tick, 1/60 s, and says what happened. Once the dungeon is won or lost it does nothing.
pub fn step(dungeon: &Dungeon, state: &mut State, input: Input) -> Vec<Event> {
    let mut turn = TickContext { dungeon, room: &dungeon.rooms()[state.room], state, events: Vec::new() };
    if turn.state.status == Status::Playing {
        turn.play(input);
    }
    turn.events
}

/// The tick being played.
struct TickContext<'a> {
    dungeon: &'a Dungeon,
    room: &'a Room,
    state: &'a mut State,
    events: Vec<Event>,
}

/// A fighter in one tick of an attack.
pub(crate) struct Attacker<'a, 'b> {
    /// Ticks since the attack began, from 1.
    pub tick: i32,
    pub rank: i32,
    /// How fast it or its bolts go.
    pub speed: i32,
    turn: &'a mut TickContext<'b>,
    monster: &'a mut Monster,
    is_over: bool,
}

impl TickContext<'_> {
    fn sound(&mut self, at: Point, sound: &'static str) {
        self.events.push(Event::Sounded(at.cell(), sound));
    }

    fn play(&mut self, input: Input) {
        self.state.tick = self.state.tick.saturating_add(1);
        self.listen(input);
        if self.state.pause > 0 {
            self.state.pause -= 1;
            return;
        }
        self.state.clock = self.state.clock.saturating_add(1);
        self.move_hero(input);
        self.cut();
        let hit = self.move_missile();
        self.move_monsters();
        self.move_bolts();
        let blow = self.meet_devices(hit).or(self.drop_shells());
        self.suffer(blow);
        if self.state.status == Status::Playing {
            self.solve();
            self.collect();
            self.leave();
        }
    }
}
