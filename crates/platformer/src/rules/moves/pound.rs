//! The drum's pound: a pause in the air, and a plunge. It crushes any enemy, breaks bricks and cracked floors, and
//! beats what stands near where it lands. A spring throws it much higher.

use super::prelude::*;
use crate::devices::Bounds;
use crate::rules::cell_of;
use crate::rules::stage::columns;
use crate::{Cell, Stage, State, Tile};

const ROLL: Effect = Effect { sound: Some("pound.start"), particle: "sparkle", shake: 0 };
const BOOM: Effect = Effect { sound: Some("pound"), particle: "pound.wave", shake: 3 };

const FACTS: MoveFacts = MoveFacts {
    name: "pound",
    instrument: "drum",
    prompt: "Jump, then {down} to pound with the drum",
    keys: "{down}",
    effects: &[&ROLL, &BOOM],
    challenge: 0.3,
};

const SPEED: i32 = 8 * PIXEL;
/// The ticks before the plunge, and after it.
const WIND_UP: u8 = 8;
const RECOVERY: u8 = 9;
/// Its shock runs this far along the floor.
const SHOCK: i32 = 7 * TILE / 4;
const THROW_GAIN: i32 = 480;

const WINDING_UP: u8 = 0;
const PLUNGING: u8 = 1;
const LANDED: u8 = 2;

pub(super) struct Pound;

impl Technique for Pound {
    fn facts(&self) -> &'static MoveFacts {
        &FACTS
    }

    fn reach(&self) -> Option<MoveReach> {
        Some(MoveReach { breaks_down: true, throw_gain: THROW_GAIN, ..MoveReach::NOTHING })
    }

    fn claim(&self, turn: &TickContext, _: Input) -> Option<Claim> {
        (turn.state.hero.down_buffer > 0 && is_ready(&turn.state.hero)).then_some(Claim::Usual)
    }

    fn begin(&self, turn: &mut TickContext, _: Input) {
        let hero = &mut turn.state.hero;
        (hero.body.vx, hero.body.vy, hero.down_buffer, hero.grace) = (0, 0, 0, 0);
        (hero.jumping, hero.is_thrown) = (false, false);
        turn.announce(Move::Pound, &ROLL);
    }

    fn go_on(&self, turn: &mut TickContext, _: Input) -> Going {
        let hero = turn.state.hero;
        match hero.move_part {
            _ if hero.stance != Stance::OnFoot => return Going::Over,
            WINDING_UP if hero.move_ticks >= WIND_UP => turn.begin_part(PLUNGING),
            WINDING_UP => {}
            PLUNGING if hero.grounded && !break_floor(turn) => land(turn),
            PLUNGING => plunge(turn),
            _ if hero.move_ticks >= RECOVERY || !hero.grounded || turn.is_about_to_jump() => return Going::Over,
            _ => rest(turn),
        }
        Going::On
    }

    /// Only where it would do more than a fall does.
    fn buttons(&self, stage: &Stage, state: &State) -> Option<Input> {
        let (hero, level) = (&state.hero, stage.level());
        let at = hero.body.feet().cell();
        let floor = (at.y..level.height()).map(|y| stage.tile(state, at.x, y)).find(|tile| tile.is_floor());
        let is_over_something = matches!(floor, Some(Tile::Cracked | Tile::Brick))
            || state.mark.is_some()
            || stage.devices_round(hero, 0).next().is_some()
            || state.actors().iter().any(|actor| (actor.body.x - hero.body.x).abs() < SHOCK);
        (is_ready(hero) && !hero.down_held && is_over_something).then_some(Input { down: true, ..Input::default() })
    }

    fn frame(&self, hero: &Hero) -> u32 {
        hero.move_part.into()
    }
}

fn is_ready(hero: &Hero) -> bool {
    !hero.grounded && hero.stance == Stance::OnFoot && hero.doing != Some(Move::Pound)
}

fn plunge(turn: &mut TickContext) {
    turn.state.hero.body.vy = SPEED;
    turn.travel();
    let area = turn.state.hero.bounds().grown(PIXEL, 2 * PIXEL);
    turn.blow = Some(Blow { by: Some(Move::Pound), force: Force::Crushing, area });
}

fn cells_underfoot(hero: &Hero) -> impl Iterator<Item = Cell> + use<> {
    let row = cell_of(hero.body.y);
    columns(hero.body.x, HALF_WIDTH).map(move |x| Cell::new(x, row))
}

/// Says whether any of it gave way.
fn break_floor(turn: &mut TickContext) -> bool {
    let mut has_broken = false;
    for cell in cells_underfoot(&turn.state.hero) {
        if turn.stage.tile(turn.state, cell.x, cell.y) == Tile::Brick {
            turn.break_block(cell);
            has_broken = true;
        }
        has_broken |= turn.break_cracked(cell);
    }
    has_broken
}

fn land(turn: &mut TickContext) {
    let feet = turn.state.hero.body.feet();
    cells_underfoot(&turn.state.hero).for_each(|cell| turn.knock(cell));
    turn.begin_part(LANDED);
    turn.show(&BOOM, feet);
    turn.blow =
        Some(Blow { by: Some(Move::Pound), force: Force::Crushing, area: Bounds::standing(feet, SHOCK, TILE / 2) });
    rest(turn);
}

fn rest(turn: &mut TickContext) {
    turn.state.hero.body.vy = GRAVITY_FALLING;
    turn.travel();
}
