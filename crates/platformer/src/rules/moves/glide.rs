//! The flute's glide: a slow fall, for as long as the jump button is held a second time. Its tune lulls what listens.

use super::prelude::*;
use crate::rules::hero::approach;
use crate::{Stage, State};

const TRILL: Effect = Effect { sound: Some("glide"), particle: "glide.note", shake: 0 };
const TRAIL: Effect = Effect { sound: None, particle: "glide.note", shake: 0 };

const FACTS: MoveFacts = MoveFacts {
    name: "glide",
    instrument: "flute",
    prompt: "In the air, press {jump} again and hold it to glide",
    keys: "{jump}",
    effects: &[&TRILL, &TRAIL],
    challenge: 0.4,
};

const FALL: i32 = PIXEL;
/// What it takes off a faster fall in each tick.
const BRAKING: i32 = 192;
/// How far the tune carries.
const EARSHOT: i32 = 4 * TILE;
/// Ticks between the notes of its trail, and for each frame of its pose.
const TRAIL_TICKS: u8 = 8;

pub(super) struct Glide;

impl Technique for Glide {
    fn facts(&self) -> &'static MoveFacts {
        &FACTS
    }

    fn reach(&self) -> Option<MoveReach> {
        Some(MoveReach { fall: FALL, ..MoveReach::NOTHING })
    }

    /// A press that comes just before a landing is left to be a jump.
    fn claim(&self, turn: &TickContext, input: Input) -> Option<Claim> {
        let hero = &turn.state.hero;
        let is_free = is_falling(hero) && !hero.jumping && hero.grace == 0 && hero.doing.is_none();
        let ticks_kept = i32::from(hero.buffer);
        let fall = ticks_kept * (hero.body.vy + ticks_kept * GRAVITY_FALLING / 2).min(MAX_FALL);
        (input.jump && is_free && !(fall > 0 && turn.is_nearly_down(fall))).then_some(Claim::Spare)
    }

    fn begin(&self, turn: &mut TickContext, _: Input) {
        turn.announce(Move::Glide, &TRILL);
    }

    fn go_on(&self, turn: &mut TickContext, input: Input) -> Going {
        if !input.jump || !is_falling(&turn.state.hero) {
            return Going::Over;
        }
        let is_cramped = turn.duck(false);
        turn.steer(input, is_cramped);
        let body = &mut turn.state.hero.body;
        body.vy = approach(body.vy, FALL, BRAKING);
        turn.travel();
        let hero = turn.state.hero;
        turn.blow =
            Some(Blow { by: Some(Move::Glide), force: Force::Sound, area: hero.bounds().grown(EARSHOT, EARSHOT) });
        if hero.move_ticks >= 2 * TRAIL_TICKS {
            turn.begin_part(0);
        }
        if hero.move_ticks > 0 && hero.move_ticks.is_multiple_of(TRAIL_TICKS) {
            turn.show(&TRAIL, hero.body.feet().plus(hero.facing() * HALF_WIDTH, -hero.height()));
        }
        Going::On
    }

    fn buttons(&self, _: &Stage, state: &State) -> Option<Input> {
        (is_falling(&state.hero) && !state.hero.jumping).then_some(Input { jump: true, ..Input::default() })
    }

    fn frame(&self, hero: &Hero) -> u32 {
        u32::from(hero.move_ticks > TRAIL_TICKS)
    }
}

fn is_falling(hero: &Hero) -> bool {
    !hero.grounded && hero.stance == Stance::OnFoot && hero.body.vy > 0
}
