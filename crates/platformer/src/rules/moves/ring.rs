//! The bell's ring. In the air it leaves a note under the hero's feet, which can be stood on for one bar, once in each
//! flight. A hero who plunges onto the note is thrown from it. Its sound carries a good way round.

use super::prelude::*;
use crate::{DeviceSprite, Stage, State};

const PEAL: Effect = Effect { sound: Some("ring"), particle: "sparkle", shake: 0 };
const WAVE: Effect = Effect { sound: None, particle: "ring.wave", shake: 0 };
const TWANG: Effect = Effect { sound: Some("ring.bounce"), particle: "kick.spark", shake: 1 };

const FACTS: MoveFacts = MoveFacts {
    name: "ring",
    instrument: "bell",
    prompt: "In the air, {play} with {down} rings a note to stand on",
    keys: "{down} {play}",
    effects: &[&PEAL, &WAVE, &TWANG],
    challenge: 0.6,
};

/// Ticks for which the hero stands and rings, unless it jumps.
const TICKS: u8 = 12;
/// Down may come so many ticks after the play button has begun another move.
const CHORD: u8 = 5;
const BEATS: i32 = 4;
const NOTE_HALF_WIDTH: i32 = TILE;
const NOTE_HEIGHT: i32 = 14 * PIXEL;
/// The note flashes for so many ticks, and flickers for the last one in so many of its time.
const FLASH: u32 = 5;
const FLICKERS_FOR_ONE_IN: u32 = 4;
/// How far the sound carries.
const EARSHOT: i32 = 3 * TILE;

pub(super) struct Ring;

impl Technique for Ring {
    fn facts(&self) -> &'static MoveFacts {
        &FACTS
    }

    /// The hero can run to the note's end, and jump a moment after that.
    fn reach(&self) -> Option<MoveReach> {
        let across = NOTE_HALF_WIDTH + HALF_WIDTH + RUN * GRACE as i32;
        Some(MoveReach { air_start: Some(AirStart { across, is_a_footing: true }), ..MoveReach::NOTHING })
    }

    /// The play button alone rings too, when no other move wants it.
    fn claim(&self, turn: &TickContext, input: Input) -> Option<Claim> {
        let hero = &turn.state.hero;
        let is_free = hero.doing.is_none() || (!hero.grounded && hero.doing != Some(Move::Ring));
        let is_down_late = input.play && hero.down_buffer > 0 && hero.doing.is_some() && hero.move_ticks <= CHORD;
        let is_asked = (hero.play_buffer > 0 || is_down_late) && is_free && can_ring(hero);
        is_asked.then_some(if input.down { Claim::Exact } else { Claim::Spare })
    }

    fn begin(&self, turn: &mut TickContext, _: Input) {
        let (hero, tick) = (&mut turn.state.hero, turn.state.tick);
        let feet = hero.body.feet();
        (hero.play_buffer, hero.down_buffer, hero.body.vx, hero.body.vy) = (0, 0, 0, 0);
        (hero.jumping, hero.is_thrown) = (false, false);
        if !hero.grounded {
            (hero.spent, hero.grounded, hero.grace) = (hero.spent.with(Move::Ring), true, GRACE);
            let until = tick.saturating_add(turn.stage.level().tempo.ticks(BEATS) as u32);
            turn.state.mark = Some(Mark { by: Move::Ring, at: feet, since: tick, until });
        }
        turn.announce(Move::Ring, &PEAL);
        turn.show(&WAVE, feet.plus(0, EARSHOT - GRIP));
    }

    fn go_on(&self, turn: &mut TickContext, _: Input) -> Going {
        let hero = turn.state.hero;
        if hero.move_ticks >= TICKS || !hero.grounded || (hero.move_ticks > 0 && turn.is_about_to_jump()) {
            return Going::Over;
        }
        turn.state.hero.body.vy = GRAVITY_FALLING;
        turn.travel();
        turn.blow =
            Some(Blow { by: Some(Move::Ring), force: Force::Sound, area: hero.bounds().grown(EARSHOT, EARSHOT) });
        Going::On
    }

    /// A note is no use while the hero is still rising fast, and on a floor only a device can hear it.
    fn buttons(&self, stage: &Stage, state: &State) -> Option<Input> {
        let hero = &state.hero;
        let is_of_use =
            if hero.grounded { stage.devices_round(hero, 1).next().is_some() } else { hero.body.vy > -JUMP / 3 };
        (can_ring(hero) && is_of_use && !hero.play_held).then_some(Input { play: true, down: true, ..Input::default() })
    }

    fn frame(&self, hero: &Hero) -> u32 {
        u32::from(hero.move_ticks >= TICKS / 4)
    }

    fn meet_mark(&self, turn: &mut TickContext, note: Mark, before: &Hero) {
        let (hero, top) = (turn.state.hero, note.at.y);
        let is_over_it = (hero.body.x - note.at.x).abs() < NOTE_HALF_WIDTH + HALF_WIDTH;
        let has_come_down = before.body.y <= top + LEDGE_NUDGE && hero.body.y >= top && hero.body.vy >= 0;
        let feet = crate::Point { x: hero.body.x, y: top };
        let has_room = !turn.stage.blocked(turn.state, feet, HALF_WIDTH, hero.height());
        if !(is_over_it && has_come_down && has_room) || hero.has_a_footing() {
            return;
        }
        turn.state.hero.body.y = top;
        if hero.body.vy > MAX_FALL {
            turn.throw_hero(JUMP);
            turn.state.hero.spent = turn.state.hero.spent.with(Move::Ring);
            turn.show(&TWANG, feet);
        } else {
            let hero = &mut turn.state.hero;
            (hero.body.vy, hero.grounded, hero.jumping, hero.stands_on) = (0, true, false, Some(Move::Ring));
            hero.spent = hero.spent.with(Move::Ring);
        }
    }

    fn mark_sprite(&self, note: Mark, tick: u32) -> Option<DeviceSprite> {
        let is_fading = (note.until - tick) * FLICKERS_FOR_ONE_IN < note.until - note.since;
        let frame =
            if tick - note.since < FLASH { 0 } else { 1 + u32::from(is_fading && (tick / FLASH).is_multiple_of(2)) };
        Some(DeviceSprite::new("ring.note", frame, note.at.plus(0, NOTE_HEIGHT)))
    }
}

fn can_ring(hero: &Hero) -> bool {
    hero.stance == Stance::OnFoot && (hero.grounded || !hero.spent.has(Move::Ring))
}
