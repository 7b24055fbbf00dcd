//! What all moves share: kept presses, the choice among them, and getting them back. None is named here.

use super::technique::Going;
use super::{Move, Moves};
use crate::DeviceSprite;
use crate::rules::tuning::{BUFFER, HALF_WIDTH, RUN, TILE};
use crate::rules::{Effect, Event, Hero, Input, Point, Stage, Stance, State, TickContext};

impl TickContext<'_> {
    /// Begins any move that is asked for, and goes on with it. Says whether that has moved the hero.
    pub(in crate::rules) fn make_a_move(&mut self, input: Input) -> bool {
        let moves = self.stage.level().rules.moves;
        if moves.is_empty() {
            return false;
        }
        self.note_buttons(input);
        let hero = &mut self.state.hero;
        if hero.has_a_footing() {
            let stays_spent = |&one: &Move| hero.doing == Some(one) || hero.stands_on == Some(one);
            hero.spent = hero.spent.iter().filter(stays_spent).collect();
        }
        let claims = moves.iter().filter_map(|one| Some((one.technique().claim(self, input)?, one)));
        if let Some((_, chosen)) = claims.max() {
            self.state.hero.doing = Some(chosen);
            self.begin_part(0);
            chosen.technique().begin(self, input);
        }
        let Some(doing) = self.state.hero.doing else { return false };
        let going = doing.technique().go_on(self, input);
        let hero = &mut self.state.hero;
        hero.move_ticks = hero.move_ticks.saturating_add(1);
        hero.doing.take_if(|_| going == Going::Over);
        going == Going::On
    }

    /// On a floor or a hold, down means something else. So only a press in the air is kept.
    fn note_buttons(&mut self, input: Input) {
        let hero = &mut self.state.hero;
        let is_down_in_the_air = input.down && !hero.down_held && !hero.grounded && hero.stance == Stance::OnFoot;
        hero.play_buffer = if input.play && !hero.play_held { BUFFER } else { hero.play_buffer.saturating_sub(1) };
        hero.down_buffer = if is_down_in_the_air { BUFFER } else { hero.down_buffer.saturating_sub(1) };
        (hero.play_held, hero.down_held) = (input.play, input.down);
    }

    /// Ends any move, and gives them all back. No speed of the move's own is kept.
    pub(in crate::rules) fn renew_moves(&mut self) {
        let hero = &mut self.state.hero;
        if hero.doing.take().is_some() {
            hero.body.vx = hero.body.vx.clamp(-RUN, RUN);
        }
        hero.spent = Moves::NONE;
    }

    /// Whether the hero is falling, and has a floor or a deck within so far under its feet.
    pub(super) fn is_nearly_down(&self, within: i32) -> bool {
        let (stage, hero) = (self.stage, &self.state.hero);
        let mut body = hero.body;
        // Each step is less than a tile, so that none is passed over.
        let sinks_onto_a_tile = (0..2).any(|_| {
            body.vy = within.min(2 * TILE - 2) / 2;
            stage.sink(self.state, &mut body, HALF_WIDTH)
        });
        let mut decks = stage.devices_round(hero, 0).filter_map(|device| stage.decks(self.state, device));
        let is_over_a_deck = decks.any(|(_, deck)| {
            (hero.body.y..=hero.body.y + within).contains(&deck.top)
                && (deck.left - HALF_WIDTH..deck.right + HALF_WIDTH).contains(&hero.body.x)
        });
        hero.body.vy >= 0 && (sinks_onto_a_tile || is_over_a_deck)
    }

    pub(super) fn begin_part(&mut self, part: u8) {
        (self.state.hero.move_part, self.state.hero.move_ticks) = (part, 0);
    }

    /// Says that a move has been made, with its effect at the hero's feet.
    pub(super) fn announce(&mut self, made: Move, effect: &'static Effect) {
        self.events.push(Event::Moved(made));
        self.show(effect, self.state.hero.body.feet());
    }

    pub(super) fn show(&mut self, effect: &'static Effect, at: Point) {
        self.events.extend(self.is_watched.then_some(Event::Effect(effect, at)));
    }

    pub(in crate::rules) fn meet_mark(&mut self, before: &Hero) {
        self.state.hero.stands_on = None;
        self.state.mark.take_if(|mark| self.state.tick >= mark.until);
        if let Some(mark) = self.state.mark {
            mark.by.technique().meet_mark(self, mark, before);
        }
    }
}

impl Stage {
    /// How what a move has left in the level looks.
    pub fn mark_sprite(&self, state: &State) -> Option<DeviceSprite> {
        state.mark.and_then(|mark| mark.by.technique().mark_sprite(mark, state.tick))
    }
}
