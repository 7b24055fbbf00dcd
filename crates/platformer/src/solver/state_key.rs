//! Which states the search treats as the same. Merging can only lose a win, never invent one, since a proof is replayed.

use crate::rules::tuning::{PIXEL, TILE, WALK};
use crate::{Actor, Device, Role, Stage, State};

/// Within this distance of an enemy the key includes the time, so that waiting is tried. It wraps after so many holds.
const THREAT: i32 = 6 * TILE;
const HOLDS_TOLD_APART: u32 = 64;
/// The same distance for a device, in columns.
pub(super) const DEVICE_COLUMNS: i32 = 4;
/// Speeds that differ by less than these are alike.
const GRAIN_ACROSS: i32 = WALK / 3;
const GRAIN_DOWN: i32 = 200;
/// An odd number with its bits well mixed, to fold many numbers into one.
const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;

/// How much a search tells apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum KeyDetail {
    /// The hero, the devices near it, and the time near an enemy. This wins most levels soonest. It also decides
    /// which levels a stored seed gives, so it must not change for a level without devices.
    Coarse,
    /// Also the blocks that have been revealed or broken, and what and where the nearest actor is.
    Fine,
}

/// States that agree on this are treated as one.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct StateKey {
    place: (i32, i32),
    /// The hero's speeds and form, and the time, a byte each.
    motion: u64,
    /// A digest of the devices, and of what only [`KeyDetail::Fine`] includes.
    surroundings: u64,
}

impl StateKey {
    pub(super) fn of(stage: &Stage, state: &State, hold: u32, detail: KeyDetail) -> Self {
        let (hero, grain) = (&state.hero, hold as i32 * PIXEL * 2 / 3);
        let has_storeys = stage.level().rules.touch_goal;
        let distance = |actor: &Actor| {
            (actor.body.x - hero.body.x).abs().max(if has_storeys { (actor.body.y - hero.body.y).abs() } else { 0 })
        };
        let is_a_threat =
            |actor: &Actor| !matches!(actor.role, Role::Cannon | Role::Power(_)) && distance(actor) < THREAT;
        let motion = [
            hero.body.vx.div_euclid(GRAIN_ACROSS) as u64,
            hero.body.vy.div_euclid(GRAIN_DOWN) as u64,
            u64::from(hero.jump_held) | u64::from(hero.jumping) << 1 | (hero.form as u64) << 2,
            state.actors().len() as u64,
            if state.actors().iter().any(is_a_threat) { u64::from(state.tick / hold % HOLDS_TOLD_APART) } else { 255 },
        ];
        let state_key = |device: &Device| {
            if state.is_gone(device) { -1 } else { device.state_key(stage.now(state, device)) / hold as i32 }
        };
        let mut surroundings =
            stage.devices_round(hero, DEVICE_COLUMNS).map(state_key).fold(state.gone.len() as u64, mix);
        if !stage.is_classic {
            surroundings = beyond_running(state, hold).into_iter().fold(surroundings, mix);
        }
        if detail == KeyDetail::Fine {
            let moving = state.actors().iter().filter(|actor| !matches!(actor.role, Role::Cannon | Role::Plant));
            let nearest = moving.min_by_key(|actor| distance(actor)).map(|actor| {
                let cell = actor.body.feet().cell();
                [actor.id as i32, matches!(actor.role, Role::Shell(_)).into(), cell.x, cell.y, actor.body.vx.signum()]
            });
            surroundings = nearest.into_iter().flatten().fold(mix(surroundings, state.alterations as i32), mix);
        }
        Self {
            place: (hero.body.x / grain, hero.body.y / grain),
            motion: motion.iter().fold(0, |packed, field| packed << 8 | field & 255),
            surroundings,
        }
    }
}

/// The hero's stance, its moves and its load, and what it has broken or left in the level.
fn beyond_running(state: &State, hold: u32) -> [i32; 7] {
    /// A mark's time is told apart by so many holds.
    const HOLDS: u32 = 4;
    let hero = &state.hero;
    let buttons = [hero.play_held, hero.down_held, hero.load.is_some(), state.is_unlocked]
        .into_iter()
        .fold(0, |all, it| 2 * all + i32::from(it));
    let (mark, mark_age) = state.mark.map_or((0, 0), |it| (it.at.x / TILE, (state.tick - it.since) / (HOLDS * hold)));
    let doing =
        hero.doing.map_or(-1, |one| i32::from_le_bytes([one as u8, hero.move_part, hero.move_ticks / hold as u8, 0]));
    [hero.stance as i32, doing, hero.spent.number(), buttons, state.alterations as i32, mark, mark_age as i32]
}

pub(super) fn mix(digest: u64, number: i32) -> u64 {
    (digest.rotate_left(32) ^ u64::from(number as u32)).wrapping_mul(MIXER)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Cell, DeviceKind, Input, Level, step};

    fn stage(text: &str) -> Stage {
        Stage::new(Level::from_text(text).unwrap().level)
    }

    fn after(stage: &Stage, ticks: u32, jump: impl Fn(u32) -> bool) -> State {
        let mut state = stage.start();
        (0..ticks).for_each(|tick| drop(step(stage, &mut state, Input { jump: jump(tick), ..Input::default() })));
        state
    }

    /// Whether a coarse key tells two states apart, and whether a fine one does.
    fn told_apart(stage: &Stage, a: &State, b: &State) -> [bool; 2] {
        [KeyDetail::Coarse, KeyDetail::Fine]
            .map(|detail| StateKey::of(stage, a, 6, detail) != StateKey::of(stage, b, 6, detail))
    }

    #[test]
    fn a_fine_key_shows_that_a_block_has_been_revealed() {
        let stage = stage("------\n2-----\n------\n------\nM----F\nXXXXXX");
        let (revealed, hidden) = (after(&stage, 120, |tick| tick < 20), after(&stage, 120, |_| false));
        assert_eq!(told_apart(&stage, &revealed, &hidden), [false, true]);
    }

    #[test]
    fn a_fine_key_shows_where_a_far_enemy_has_got_to() {
        let stage = stage("M-----------g-F\nXXXXXXXXXXXXXXX");
        assert_eq!(told_apart(&stage, &after(&stage, 30, |_| false), &after(&stage, 90, |_| false)), [false, true]);
    }

    #[test]
    fn any_key_shows_the_phase_of_a_lift() {
        let mut level = stage("M-----------F\nXX---------XX").level().clone();
        level.add_device(Device::new("lift".parse::<DeviceKind>().unwrap(), Cell::new(2, 1)));
        let (period, stage) = (level.tempo.ticks(8) as u32, Stage::new(level));
        let [now, soon, next_time] = [10, 60, 10 + period].map(|ticks| after(&stage, ticks, |_| false));
        assert_eq!([&soon, &next_time].map(|later| told_apart(&stage, &now, later)), [[true; 2], [false; 2]]);
    }
}
