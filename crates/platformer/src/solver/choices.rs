//! The inputs that are worth trying at a moment of play. Each move says for itself when its button is.

use crate::devices::Passage;
use crate::rules::tuning::{HALF_WIDTH, TILE};
use crate::{Input, Role, Stage, Stance, State, Tile};

/// The jump button is tried within this distance of an actor, and below this speed of a fall, when a late jump may count.
const BOUNCING_DISTANCE: i32 = 3 * TILE;
const EARLY_FALL: i32 = 400;

/// The likeliest first.
pub(super) fn choices(stage: &Stage, state: &State) -> impl Iterator<Item = Input> + use<> {
    let hero = &state.hero;
    let is_on_foot = matches!(hero.stance, Stance::OnFoot | Stance::Sliding);
    let (usual, fire) = (is_on_foot.then(|| on_foot(stage, state)), hero.load.is_some());
    let others = if stage.is_classic { Vec::new() } else { beyond_running(stage, state) };
    usual.into_iter().flatten().map(move |input| Input { fire, ..input }).chain(others)
}

fn on_foot(stage: &Stage, state: &State) -> impl Iterator<Item = Input> + use<> {
    let hero = &state.hero;
    // In a plain fall the button does nothing, unless there is something to bounce on.
    let near = |x: i32| (x - hero.body.x).abs() < BOUNCING_DISTANCE;
    let matters = hero.grounded
        || hero.jumping
        || (!hero.jump_held && hero.body.vy < EARLY_FALL)
        || state.actors().iter().any(|actor| near(actor.body.x));
    let jumps: &[bool] = if matters { &[false, true] } else { &[false] };
    let cramped = hero.grounded && hero.body.vx == 0 && hero.height() > TILE;
    let moves = [(false, true, true), (false, true, false), (false, false, false), (true, false, true)];
    let plain = moves.into_iter().flat_map(move |(left, right, run)| {
        jumps.iter().map(move |&jump| Input { left, right, run, jump, ..Input::default() })
    });
    let is_on_a_pipe =
        hero.grounded && stage.devices_round(hero, 0).any(|it| matches!(it.passage(), Some(Passage::Warp(_))));
    plain.chain((cramped || hero.ducking || is_on_a_pipe).then_some(Input {
        right: true,
        down: true,
        ..Input::default()
    }))
}

/// The same buttons at a run, with each of some ways: -1 for left, 0 for neither, and 1 for right.
fn steered(buttons: Input, ways: &[i32]) -> impl Iterator<Item = Input> {
    ways.iter().map(move |&way| Input { left: way < 0, right: way > 0, run: true, ..buttons })
}

fn beyond_running(stage: &Stage, state: &State) -> Vec<Input> {
    const ANY_WAY: &[i32] = &[1, -1, 0];
    const EITHER_WAY: &[i32] = &[1, -1];
    let (hero, mut inputs) = (&state.hero, Vec::new());
    let idle = Input { fire: hero.load.is_some(), ..Input::default() };
    let (up, down, jump) = (Input { up: true, ..idle }, Input { down: true, ..idle }, Input { jump: true, ..idle });
    let at = hero.body.feet().cell();
    let is_by = |test: fn(Tile) -> bool| {
        (-1..=1).any(|across| (-1..=1).any(|down| test(stage.tile(state, at.x + across, at.y + down))))
    };
    match hero.stance {
        Stance::Swimming => [idle, up, down].into_iter().for_each(|buttons| inputs.extend(steered(buttons, ANY_WAY))),
        Stance::Climbing => inputs.extend(steered(idle, ANY_WAY).chain(steered(up, &[0])).chain(steered(down, &[0]))),
        Stance::Sliding => inputs.push(down),
        Stance::OnFoot => {
            if is_by(Tile::is_climbable) {
                inputs.extend(steered(Input { jump: hero.jumping, ..up }, ANY_WAY));
            }
            let is_on_a_slope = hero.grounded && stage.downhill_from(hero.body, HALF_WIDTH).is_some();
            inputs.extend((is_on_a_slope || stage.is_on_a_ladder(state)).then_some(down));
            inputs.extend((!stage.level().runs_rightwards() && hero.grounded).then_some(Input { left: true, ..idle }));
        }
    }
    if matches!(hero.stance, Stance::Swimming | Stance::Climbing) && !hero.jump_held {
        inputs.extend(steered(jump, ANY_WAY));
    }
    for buttons in stage.level().rules.moves.iter().filter_map(|one| one.buttons(stage, state)) {
        inputs.extend(steered(Input { fire: idle.fire, ..buttons }, if buttons.jump { ANY_WAY } else { EITHER_WAY }));
    }
    let is_by_a_shell = || {
        let is_near = |x: i32| (x - hero.body.x).abs() < 2 * TILE;
        state.actors().iter().any(|actor| matches!(actor.role, Role::Shell(_)) && is_near(actor.body.x))
    };
    if hero.load.is_some() {
        inputs.extend(steered(Input::default(), &[hero.facing()]).chain([Input { up: true, ..Input::default() }]));
    } else if is_by(|tile| tile == Tile::Crate) || (stage.level().rules.shared_world && is_by_a_shell()) {
        inputs.extend(steered(Input { fire: true, ..idle }, EITHER_WAY));
    }
    inputs
}
