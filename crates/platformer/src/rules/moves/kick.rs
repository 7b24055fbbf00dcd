//! The fiddle's kick: a slow slide down a wall, and a jump off it. It carries too far out to climb one wall alone. The
//! wall rings like a string, which shakes off what clings to it, and has a prize block there pay out.

use super::prelude::*;
use crate::rules::cell_of;
use crate::{Cell, Stage, State, Tile};

const TWANG: Effect = Effect { sound: Some("kick.wall"), particle: "kick.spark", shake: 0 };
const SCRAPE: Effect = Effect { sound: None, particle: "dust", shake: 0 };

const FACTS: MoveFacts = MoveFacts {
    name: "kick",
    instrument: "fiddle",
    prompt: "Jump at a wall, then {jump} again to kick off it",
    keys: "{jump}",
    effects: &[&TWANG, &SCRAPE],
    challenge: 0.4,
};

const RISE: i32 = 1450;
const AWAY: i32 = 700;
/// Ticks for which the hero then cannot turn back.
const COMMITTED: u8 = 11;
const SLIDE: i32 = 300;
/// A wall can be kicked from this far. A hero who slides down it stays on for so many ticks of pressing no way, or away.
const REACH: i32 = 4 * PIXEL;
const CLINGING: u8 = 8;
/// A jump that is pressed this near above a floor is kept for that floor.
const NEARLY_DOWN: i32 = 10 * PIXEL;
/// The wall rings this far up and down.
const RINGING: i32 = 4 * TILE;
const TICKS_BETWEEN_SCRAPES: u32 = 7;

const SLIDING: u8 = 0;
const LEAPING: u8 = 1;

pub(super) struct Kick;

impl Technique for Kick {
    fn facts(&self) -> &'static MoveFacts {
        &FACTS
    }

    fn reach(&self) -> Option<MoveReach> {
        Some(MoveReach { off_walls: Some(RISE), ..MoveReach::NOTHING })
    }

    fn claim(&self, turn: &TickContext, input: Input) -> Option<Claim> {
        let hero = &turn.state.hero;
        let side = |reach: i32| wall_beside(turn.stage, turn.state, reach).map(|(side, _)| side);
        let may_slide = hero.doing.is_none() && hero.body.vy > 0 && input.across() != 0;
        let is_pressing = may_slide && side(1).is_some() && side(REACH) == Some(input.across());
        (is_pressing || (wants_to_leap(turn) && side(REACH).is_some())).then_some(Claim::Usual)
    }

    fn begin(&self, turn: &mut TickContext, _: Input) {
        let Some((side, wall)) = wall_beside(turn.stage, turn.state, REACH) else { return };
        let leaps = wants_to_leap(turn);
        turn.state.hero.faces_left = (side < 0) != leaps;
        if leaps {
            turn.begin_part(LEAPING);
            turn.leap(RISE);
            turn.state.hero.body.vx = -side * AWAY;
            turn.announce(Move::Kick, &TWANG);
            turn.knock(wall);
            let area = turn.state.hero.bounds().grown(TILE / 2, RINGING);
            turn.blow = Some(Blow { by: Some(Move::Kick), force: Force::Sound, area });
        }
    }

    fn go_on(&self, turn: &mut TickContext, input: Input) -> Going {
        let hero = turn.state.hero;
        if hero.has_a_footing() {
            return Going::Over;
        }
        let falling = vertical_speed(hero.body.vy, hero.jumping);
        if hero.move_part == LEAPING && hero.move_ticks < COMMITTED {
            turn.state.hero.body.vy = if hero.move_ticks == 0 { hero.body.vy } else { falling };
        } else if hero.move_part == SLIDING
            && hero.move_ticks < CLINGING
            && wall_beside(turn.stage, turn.state, 1).is_some()
        {
            (turn.state.hero.body.vx, turn.state.hero.body.vy) = (0, falling.min(SLIDE));
            if input.across() == hero.facing() {
                turn.begin_part(SLIDING);
            }
            if turn.state.tick.is_multiple_of(TICKS_BETWEEN_SCRAPES) {
                turn.show(&SCRAPE, hero.body.feet().plus(hero.facing() * HALF_WIDTH, -hero.height() / 2));
            }
        } else {
            return Going::Over;
        }
        turn.travel();
        Going::On
    }

    /// From a little further, since the press is kept until the hero gets there.
    fn buttons(&self, stage: &Stage, state: &State) -> Option<Input> {
        let is_near = wall_beside(stage, state, TILE - HALF_WIDTH).is_some();
        (is_near && !state.hero.jump_held).then_some(Input { jump: true, ..Input::default() })
    }

    fn frame(&self, hero: &Hero) -> u32 {
        hero.move_part.into()
    }
}

fn wants_to_leap(turn: &TickContext) -> bool {
    let hero = &turn.state.hero;
    hero.buffer > 0 && hero.grace == 0 && !turn.is_nearly_down(NEARLY_DOWN)
}

/// For a hero in the air: the side on which a wall is this near, and its cell. Spikes and the level's sides are none.
fn wall_beside(stage: &Stage, state: &State, reach: i32) -> Option<(i32, Cell)> {
    let hero = &state.hero;
    let wall_on = |side: i32| {
        let x = cell_of(hero.body.x + side * (HALF_WIDTH + reach) - side.max(0));
        let rows = [cell_of(hero.body.y - GRIP), cell_of(hero.body.y - SMALL_HEIGHT), cell_of(hero.body.y - 1)];
        let y = rows.into_iter().find(|&y| stage.tile(state, x, y).is_solid())?;
        (stage.level().contains(x, y) && stage.tile(state, x, y) != Tile::Spikes).then_some((side, Cell::new(x, y)))
    };
    let is_in_the_air = !hero.grounded && hero.stance == Stance::OnFoot;
    is_in_the_air.then(|| wall_on(hero.facing()).or_else(|| wall_on(-hero.facing()))).flatten()
}
