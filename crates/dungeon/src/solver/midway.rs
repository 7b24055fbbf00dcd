//! Beginning in any room, as a player would come to it.

use crate::devices::{Prize, RouteEffect};
use crate::rules::tuning::MAX_CARDS;
use crate::rules::{RespawnPoint, State};
use crate::solver::chart::Token;
use crate::solver::dungeon_chart::DungeonChart;
use crate::{Dungeon, Kind, Lock, Loot};

impl Dungeon {
    /// The state of a player who has followed the route, and has just come into a room for the first time: the rooms
    /// behind are cleared, and what was in them is held. For a room out of reach, all that can be had is held.
    /// None if there is no such room, or it has neither a door nor floor in its middle.
    pub fn start_in(&self, room: usize) -> Option<State> {
        let (own, mut state) = (self.rooms().get(room)?, self.start());
        if room == 0 {
            return Some(state);
        }
        let chart = DungeonChart::of(self).chart;
        let search_dead_ends = chart.search_dead_ends();
        let may_open = search_dead_ends.winning.filter(|_| search_dead_ends.dead_end.is_some()).unwrap_or(chart.locks);
        let into = (!chart.is_overfull).then(|| chart.walk_into(room, may_open)).flatten();
        let walk = into.unwrap_or_else(|| chart.route(may_open));
        let last = walk.steps.last().filter(|step| step.room == room);
        let (mut behind, mut night) = (0, false);
        for step in &walk.steps {
            self.clear(&mut state, behind);
            state.write().unlocked[step.door] = true;
            if !self.rooms()[behind].is_perilous() {
                state.respawn_point = RespawnPoint { room: behind, door: Some(step.door), night: step.night };
            }
            (behind, night) = (step.room, step.night);
        }
        if last.is_none() {
            self.clear(&mut state, behind);
        }
        let is_held = |bit: usize| last.map_or(walk.held, |step| step.held) >> bit & 1 == 1;
        for (bit, &token) in chart.tokens.iter().enumerate() {
            if is_held(bit) || (matches!(token, Token::Opened(_)) && walk.held >> bit & 1 == 1) {
                self.grant(&mut state, token);
            }
        }
        let spent = self
            .doors()
            .iter()
            .zip(&state.lasting.unlocked)
            .filter(|(door, is_open)| **is_open && door.lock == Lock::Key);
        (state.keys, state.night) = (state.keys.saturating_sub(spent.count() as u16), night);
        let door = last.map(|step| step.door).or(self.doorways(room).first().map(|doorway| doorway.0));
        self.enter(&mut state, room, door);
        (door.is_some() || own.tile(own.centre()).bears(None)).then_some(state)
    }

    /// Solves a room, and takes its hearts and cards.
    fn clear(&self, state: &mut State, room: usize) {
        for (index, thing) in self.rooms()[room].things.iter().enumerate() {
            match thing.kind {
                _ if state.is_gone(room, index) => continue,
                Kind::Loot(Loot::Vessel) | Kind::Chest(Loot::Vessel) => state.add_hearts(1),
                Kind::Loot(Loot::Card(card)) | Kind::Chest(Loot::Card(card)) if state.cards().len() < MAX_CARDS => {
                    state.write().cards.push(card)
                }
                _ => continue,
            }
            state.write().gone[room] |= 1 << index;
        }
        let lasting = state.write();
        (lasting.visited[room], lasting.solved[room]) = (true, true);
    }

    fn grant(&self, state: &mut State, token: Token) {
        state.keys += u16::from(matches!(token, Token::Key(..)));
        let (lasting, mut prize) = (state.write(), None);
        match token {
            Token::Tool(tool) => (lasting.tool, prize) = (Some(tool), Some(Prize::Tool(tool))),
            Token::BossKey => (lasting.has_boss_key, prize) = (true, Some(Prize::BossKey)),
            Token::Clue => (lasting.has_clue, prize) = (true, Some(Prize::Clue)),
            Token::Key(room, thing) => lasting.gone[room] |= 1 << thing,
            Token::Opened(door) => lasting.unlocked[door] = true,
            Token::Secret(room, device) => lasting.spent[room] |= 1 << device,
            Token::Switch(gate) => {
                let doors = lasting.unlocked.iter_mut().zip(self.doors());
                doors.for_each(|(is_open, door)| *is_open |= door.lock == Lock::Gate(gate));
            }
        }
        for (index, room) in self.rooms().iter().enumerate().filter(|(index, _)| lasting.visited[*index]) {
            for (place, device) in room.devices.iter().enumerate() {
                lasting.spent[index] |=
                    u32::from(prize.is_some_and(|it| device.route_effect() == RouteEffect::Gives(it))) << place;
            }
            for (place, thing) in room.things.iter().enumerate() {
                let is_pressed = matches!(thing.kind, Kind::Switch { gate } if token == Token::Switch(gate));
                lasting.gone[index] |= u64::from(is_pressed) << place;
            }
        }
    }
}
