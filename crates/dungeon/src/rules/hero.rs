//! The hero's buttons and movement, in the order that they happen.

use super::tuning::*;
use super::{Event, Gate, Input, Point, TickContext};
use crate::{Cell, Tile};

impl TickContext<'_> {
    /// Notes presses even during a pause, so that none is lost.
    pub(super) fn listen(&mut self, input: Input) {
        let (uses_tool, hero) = (input.uses_tool() && self.state.tool().is_some(), &mut self.state.hero);
        hero.tool_press = if uses_tool { BUFFER } else { hero.tool_press.saturating_sub(1) };
        for ((was_held, kept), held) in hero.buttons.iter_mut().zip([input.strike, input.dodge, input.card]) {
            let held = if uses_tool { *was_held } else { held };
            *kept = if held && !*was_held { BUFFER } else { kept.saturating_sub(1) };
            *was_held = held;
        }
        if input.pickups > 0 {
            self.state.gold = self.state.gold.saturating_add(input.pickups.into());
            self.events.push(Event::PickedUp);
        }
    }

    pub(super) fn move_hero(&mut self, input: Input) {
        let direction =
            Cell::new(i32::from(input.right) - i32::from(input.left), i32::from(input.down) - i32::from(input.up));
        if self.state.missile.is_some_and(|missile| missile.holds_hero()) {
            self.state.hero.walking = false;
            return;
        }
        self.begin_actions(direction);
        self.throw();
        let hero = &mut self.state.hero;
        hero.walking = direction != Cell::default() && hero.swing == 0 && hero.dodge == 0 && hero.reeling == 0;
        let way = match () {
            () if hero.reeling > 0 => hero.knock,
            () if hero.dodge > 0 => Point::along(hero.facing, DODGE_SPEED),
            () if hero.swing > 0 => Point::along(direction, SWING_WALK),
            () => Point::along(direction, if hero.is_wading { WADE } else { WALK }),
        };
        let before = hero.at.cell();
        let met = [self.shift(way.x, true), self.shift(way.y, false)];
        match met {
            [Some(cell), None] | [None, Some(cell)] if self.state.hero.walking => self.lean_on(cell, direction),
            _ => self.state.hero.leaning = 0,
        }
        let now = self.state.hero.at.cell();
        if now != before && self.room.tile(now) == Tile::Toggle && self.state.bridges().is_some() {
            self.state.moon = !self.state.moon;
            self.events.push(Event::Toggled);
        }
    }

    fn begin_actions(&mut self, direction: Cell) {
        let (dodge_rest, hero) = (self.state.dodge_rest(), &mut self.state.hero);
        for timer in [&mut hero.swing, &mut hero.dodge, &mut hero.dodge_rest, &mut hero.reeling, &mut hero.tool_rest] {
            *timer = timer.saturating_sub(1);
        }
        (hero.safety, hero.ward) = (hero.safety.saturating_sub(1), hero.ward.saturating_sub(1));
        let able = hero.dodge == 0 && hero.reeling == 0;
        let [strike, dodge, card] = &mut hero.buttons;
        // A dodge may cut a swing short, once the blade has passed.
        if able && hero.dodge_rest == 0 && hero.swing <= SWING - SWING_CUTS && std::mem::take(&mut dodge.1) > 0 {
            (hero.dodge, hero.dodge_rest, hero.swing) = (DODGE, dodge_rest, 0);
            self.events.push(Event::Dodged);
        } else if able && hero.swing == 0 && std::mem::take(&mut strike.1) > 0 {
            hero.swing = SWING;
            self.events.push(Event::Swung);
        }
        if able && direction != Cell::default() && (hero.swing == 0 || hero.swing == SWING) {
            hero.facing = direction;
        }
        if std::mem::take(&mut card.1) > 0 {
            self.play_card();
        }
    }

    fn is_open(&self, cell: Cell) -> bool {
        self.dungeon.is_free(self.state, cell)
            && self.door_at(cell).is_none_or(|door| self.dungeon.gate(self.state, door) == Gate::Open)
    }

    fn shift(&mut self, by: i32, across: bool) -> Option<Cell> {
        let mut at = self.state.hero.at;
        let met = self.slide(&mut at, by, across, |cell| self.is_open(cell));
        self.state.hero.at = at;
        met
    }

    /// Walking into something: a lock takes a key, a block gives way, and a corner is slipped round.
    fn lean_on(&mut self, cell: Cell, direction: Cell) {
        let is_straight = direction.x == 0 || direction.y == 0;
        let ahead = self.state.hero.at.cell() + direction;
        let block =
            self.state.blocks.iter().position(|&block| block == ahead && is_straight && self.state.bridges().is_some());
        self.state.hero.leaning = if block.is_some() { self.state.hero.leaning + 1 } else { 0 };
        if let Some(door) = self.door_at(cell).filter(|&door| self.dungeon.gate(self.state, door) == Gate::Locked) {
            if self.state.keys > 0 && self.state.has_solved(self.state.room) {
                self.state.keys -= 1;
                self.state.write().unlocked[door] = true;
                self.events.push(Event::Unlocked);
            }
        } else if let Some(block) = block {
            let beyond = ahead + direction;
            self.state.hero.leaning %= PUSH;
            if self.state.hero.leaning == 0
                && self.room.tile(beyond).takes_blocks()
                && self.dungeon.is_free(self.state, beyond)
            {
                self.state.blocks[block] = beyond;
                self.events.push(Event::Pushed(beyond));
            }
        } else if is_straight {
            let (at, aside) = (self.state.hero.at, Cell::new(direction.y.abs(), direction.x.abs()));
            let opening = [0, -CORNER_NUDGE + HALF, CORNER_NUDGE - HALF]
                .into_iter()
                .map(|by| (at + Point::along(aside, by)).cell());
            if let Some(lane) = opening.into_iter().find(|&lane| self.is_open(lane + direction)) {
                let off = Point::middle_of(lane) - at;
                self.shift((off.x * aside.x + off.y * aside.y).clamp(-WALK, WALK), aside.x != 0);
            }
        }
    }
}
