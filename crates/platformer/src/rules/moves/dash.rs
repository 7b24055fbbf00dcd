//! The horn's dash: a level burst of speed, once in each flight. It bowls enemies over, and bursts cracked walls.

use super::prelude::*;
use crate::rules::cell_of;
use crate::{Body, Cell, Stage, State};

const BLAST: Effect = Effect { sound: Some("dash"), particle: "dash.streak", shake: 1 };
const TRAIL: Effect = Effect { sound: None, particle: "dash.streak", shake: 0 };

const FACTS: MoveFacts = MoveFacts {
    name: "dash",
    instrument: "horn",
    prompt: "{play} to dash with the horn, in the air too",
    keys: "{play}",
    effects: &[&BLAST, &TRAIL],
    challenge: 0.5,
};

const SPEED: i32 = 8 * PIXEL;
const TICKS: u8 = 9;
/// On the ground it then runs on for so many ticks, before it can dash again.
const RECOVERY: u8 = 12;
/// It slips past a corner that it clips by this much.
const SLIP: i32 = 6;
/// It beats what is this far before it.
const REACH: i32 = 6 * PIXEL;

const BURSTING: u8 = 0;
const RECOVERING: u8 = 1;

pub(super) struct Dash;

impl Technique for Dash {
    fn facts(&self) -> &'static MoveFacts {
        &FACTS
    }

    fn reach(&self) -> Option<MoveReach> {
        let air_start = AirStart { across: SPEED * TICKS as i32, is_a_footing: false };
        Some(MoveReach { air_start: Some(air_start), breaks_across: true, ..MoveReach::NOTHING })
    }

    fn claim(&self, turn: &TickContext, _: Input) -> Option<Claim> {
        (turn.state.hero.play_buffer > 0 && is_ready(&turn.state.hero)).then_some(Claim::Usual)
    }

    fn begin(&self, turn: &mut TickContext, input: Input) {
        if turn.state.hero.stance != Stance::Swimming {
            turn.take_stance(Stance::OnFoot);
        }
        let hero = &mut turn.state.hero;
        hero.faces_left = if input.across() == 0 { hero.faces_left } else { input.left };
        (hero.play_buffer, hero.spent, hero.letting_go) = (0, hero.spent.with(Move::Dash), TICKS / 2);
        (hero.jumping, hero.is_thrown, hero.skidding) = (false, false, false);
        turn.announce(Move::Dash, &BLAST);
    }

    fn go_on(&self, turn: &mut TickContext, input: Input) -> Going {
        let hero = turn.state.hero;
        if hero.move_part == BURSTING && hero.move_ticks < TICKS && !turn.is_about_to_jump() {
            burst(turn);
            return Going::On;
        } else if hero.move_part == BURSTING {
            let kept = if input.across() == hero.facing() { RUN } else { CRAWL };
            turn.state.hero.body.vx = hero.body.vx.clamp(-kept, kept);
            turn.begin_part(RECOVERING);
        }
        if hero.grounded {
            turn.state.hero.spent = hero.spent.without(Move::Dash);
        }
        let is_recovering = hero.grounded && hero.stance == Stance::OnFoot && turn.state.hero.move_ticks < RECOVERY;
        if !is_recovering || turn.is_about_to_jump() {
            return Going::Over;
        }
        let is_cramped = turn.duck(input.down);
        turn.steer(input, is_cramped);
        turn.state.hero.body.vy = GRAVITY_FALLING;
        turn.travel();
        Going::On
    }

    fn buttons(&self, _: &Stage, state: &State) -> Option<Input> {
        (is_ready(&state.hero) && !state.hero.play_held).then_some(Input { play: true, ..Input::default() })
    }

    fn frame(&self, hero: &Hero) -> u32 {
        u32::from(hero.move_ticks / 3)
    }
}

fn is_ready(hero: &Hero) -> bool {
    !hero.spent.has(Move::Dash) && hero.doing != Some(Move::Dash)
}

fn burst(turn: &mut TickContext) {
    let hero = turn.state.hero;
    let (way, feet) = (hero.facing(), hero.body.feet());
    let ahead = feet.plus(way * SPEED, 0);
    for y in cell_of(feet.y - hero.height())..=cell_of(feet.y - 1) {
        turn.break_cracked(Cell::new(cell_of(ahead.x + way * HALF_WIDTH), y));
    }
    let is_open = |at| !turn.stage.blocked(turn.state, at, HALF_WIDTH, hero.height());
    let mut slips = (0..=SLIP).flat_map(|pixels| [-pixels * PIXEL, pixels * PIXEL]);
    let slip =
        slips.find(|&down| is_open(ahead.plus(0, down)) && is_open(feet.plus(0, down))).filter(|_| !hero.grounded);
    let mut body = Body { y: feet.y + slip.unwrap_or(0), vx: way * SPEED, vy: 0, ..hero.body };
    turn.stage.slide(turn.state, &mut body, HALF_WIDTH, hero.height());
    // It keeps to a floor, and does not fall from one.
    let mut lower = Body { vy: 1, ..body };
    let grounded = turn.stage.sink(turn.state, &mut lower, HALF_WIDTH);
    (turn.state.hero.body, turn.state.hero.grounded) = (if grounded { lower } else { body }, grounded);
    turn.blow =
        Some(Blow { by: Some(Move::Dash), force: Force::Firm, area: turn.state.hero.bounds().grown(REACH, PIXEL) });
    if hero.move_ticks % 2 == 1 {
        turn.show(&TRAIL, feet.plus(0, -2 * PIXEL));
    }
}
