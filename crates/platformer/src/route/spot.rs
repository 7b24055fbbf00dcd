//! The places along the route that a failure was at, and where a hero comes back in a level that has been eased there.

use std::ops::RangeInclusive;

use upbeat_evolve::Spot;

use super::Route;
use crate::{Cell, Device, Need, Setback, Stage, State, Tile};

/// A spot takes up this many places on each side of a pit or a device, and this many on each side of anything else.
const ROUND_A_PIT: i32 = 2;
const ROUND_THE_HERO: i32 = 4;
/// A bed of spikes counts as one spot for this many columns each way.
const WIDEST_BED: i32 = 16;

impl Route {
    /// The obstacle that a setback was at: a boss's arena, a pit with all that leads over it, a device, or else the
    /// places round the hero. The stage must be that of this route's level.
    pub fn spot(&self, stage: &Stage, setback: Setback) -> Spot {
        let (level, here) = (stage.level(), self.place_of(setback));
        let at = self.cell(here);
        let is_on_this_storey =
            |device: &&Device| !level.rules.touch_goal || device.room().distance_from(at) <= 2 * ROUND_THE_HERO;
        let boss = level.devices_near(at.x..=at.x).filter(is_on_this_storey).find(|device| device.is_a_boss());
        let (columns, margin) = match (boss, setback) {
            (Some(boss), _) => (boss.columns(), 0),
            (_, Setback::Fell(void)) => (stage.pit_round(void), ROUND_A_PIT),
            (_, Setback::Struck { by, .. }) if let Some(device) = level.device(by) => (device.columns(), ROUND_A_PIT),
            (_, Setback::Struck { by, .. }) if level.tile(by.x, by.y) == Tile::Spikes => {
                (bed_round(stage, by), ROUND_A_PIT)
            }
            _ => (at.x..=at.x, ROUND_THE_HERO),
        };
        let (left, right) = (at.x - columns.start() + margin, columns.end() - at.x + margin);
        let is_leftwards = self.cell(here + 1).x < self.cell(here - 1).x;
        let (first, last) = if is_leftwards { (here - right, here + left) } else { (here - left, here + right) };
        let place = |place: i32| place.clamp(0, self.length() - 1) as usize;
        let devices = level.devices_near(at.x - left..=at.x + right).filter(is_on_this_storey);
        let moves = self
            .demands
            .iter()
            .filter(|it| matches!(it.need, Need::Move(_)) && (first..=last).contains(&self.place(it.at)));
        let kinds = devices.filter(|device| device.challenge() > 0.0).map(|device| device.facts().name);
        Spot {
            places: place(first)..=place(last),
            beyond: Some(place(last + 1)),
            has_a_boss: boss.is_some(),
            kinds: kinds.chain(moves.map(|demand| demand.need.name())).collect(),
        }
    }
}

/// The columns of the spikes that are in a row with some.
fn bed_round(stage: &Stage, spikes: Cell) -> RangeInclusive<i32> {
    let is_spiked = |x: i32| stage.level().tile(x, spikes.y) == Tile::Spikes;
    let reach = |way: i32| (1..=WIDEST_BED).take_while(|on| is_spiked(spikes.x + way * on)).count() as i32;
    spikes.x - reach(-1)..=spikes.x + reach(1)
}

impl Stage {
    /// The state that follows a death in `other`, of which this level is an eased version. A new checkpoint that the
    /// hero had got past counts as passed, unless that would leave a note behind.
    pub fn respawn_from(&self, other: &Self, dead: &State) -> State {
        let (level, route) = (self.level(), Route::of(self.level()));
        let old = route.place(dead.last_checkpoint().unwrap_or(level.start));
        let nearer = route.respawn_before(level, route.place_of_the_hero(dead));
        let is_new = route.place(nearer) > old
            && level.checkpoints().any(|at| at == nearer)
            && other.level().checkpoints().all(|at| at != nearer);
        let is_skipped =
            |note: &Device| !dead.is_gone(note) && (old..=route.place(nearer)).contains(&route.place(note.at()));
        self.respawn(&if is_new && !level.notes().any(is_skipped) {
            dead.clone().with_checkpoint(nearer)
        } else {
            dead.clone()
        })
    }
}
