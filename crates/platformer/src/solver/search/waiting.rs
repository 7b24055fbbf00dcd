//! Waiting for the beat. The penalty for revisits would drive the search off a bank before a lift came or a flame died
//! down. So there it tries whole manoeuvres: standing still for a period, and a few moves from each moment of that.

use super::{Search, place_of};
use crate::solver::state_key::DEVICE_COLUMNS;
use crate::{Device, Input, State, Status};

/// It waits in a place once it has been there so many times.
const VISITS: u32 = 2;
/// A hero who lets go at a run is at rest within this many ticks.
const STOPPING: u32 = 36;
/// Leaps are tried from moments this many ticks apart.
const BETWEEN_LEAPS: u32 = 12;
/// For each leap, the ticks of steering onward. The jump button is held all through.
const LEAPS: [u32; 3] = [18, 30, 48];
const LONGEST_LEAP: u32 = 72;

impl Search<'_> {
    /// The longest period of the devices nearby, if the hero could stay where it is and has not waited there yet.
    pub(super) fn worth_waiting(&mut self, state: &State, visits: u32) -> Option<i32> {
        if !state.hero.grounded || visits < VISITS {
            return None;
        }
        let devices = self.stage.devices_round(&state.hero, DEVICE_COLUMNS).filter(|device| !device.is_a_boss());
        let (beats, place) = (devices.filter_map(Device::period).max()?, place_of(self.stage, state));
        (!self.waited.contains(&place) && self.can_stop(state) && self.waited.insert(place)).then_some(beats)
    }

    fn can_stop(&self, state: &State) -> bool {
        let slide = std::iter::successors(Some(state.clone()), |state| self.play(state, Input::default()));
        let holds = 1 + STOPPING / self.options.hold;
        slide.take(holds as usize).take_while(|state| state.hero.grounded).any(|state| state.hero.body.vx == 0)
    }

    /// Keeps each moment of the wait, and each landing. Returns the ticks spent.
    pub(super) fn wait(&mut self, mut state: State, mut id: u32, beats: i32) -> u64 {
        let (cycle, hold) = (self.stage.level().tempo.ticks(beats) as u32, self.options.hold);
        let mut spent = cycle;
        for waited in (0..cycle).step_by(hold as usize) {
            let Some(next) = self.go_on(&state, Input::default()) else { break };
            let kept = self.keep(next.clone(), id, Input::default());
            (state, id) = (next, kept.unwrap_or_else(|| self.record(id, Input::default())));
            if kept.is_some() && waited % BETWEEN_LEAPS == 0 {
                spent += LEAPS.into_iter().map(|steering| self.leap(&state, id, steering)).sum::<u32>();
            }
        }
        spent.into()
    }

    /// Keeps the landing, if there is one. Returns the ticks spent.
    fn leap(&mut self, from: &State, id: u32, steering: u32) -> u32 {
        let (level, hold) = (self.stage.level(), self.options.hold);
        let way = if level.rules.touch_goal { from.hero.facing() } else { level.onward() };
        let (mut state, mut inputs) = (from.clone(), Vec::new());
        for flown in (0..LONGEST_LEAP).step_by(hold as usize) {
            let steers = flown < steering;
            let input = Input { left: steers && way < 0, right: steers && way > 0, jump: true, ..Input::default() };
            let Some(next) = self.go_on(&state, input) else { break };
            if next.hero.grounded {
                let parent = inputs.iter().fold(id, |parent, &input| self.record(parent, input));
                self.keep(next, parent, input);
                break;
            }
            inputs.push(input);
            state = next;
        }
        hold * (1 + inputs.len() as u32)
    }

    /// A win is left for the plain search to find.
    fn go_on(&self, state: &State, input: Input) -> Option<State> {
        self.play(state, input).filter(|next| next.status == Status::Playing)
    }
}
