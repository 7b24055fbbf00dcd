//! Simulated players. Each plays through `step`, sees only what is on screen, and knows nothing of M or of challenge.
//!
//! Once every reaction time it imagines some manoeuvres, picks the one that best forgives its own errors of timing,
//! and then makes such errors.

use upbeat_evolve::{Dice, Skill};

use crate::solver::Compass;
use crate::{Event, Input, Level, Stage, State, Status, TILE, step};

/// Columns on screen behind the hero and ahead of it.
const VIEW: (i32, i32) = (9, 15);
/// Ticks between the takeoffs that are compared.
const GRAIN: i32 = 3;
/// No manoeuvre is imagined for longer than this.
const LONGEST: i32 = 170;
/// Progress, in pixels, below which a manoeuvre has gone nowhere.
const HEADWAY: f64 = 12.0;

/// A simulated player in one life.
pub struct Player {
    skill: Skill,
    dice: Dice,
    doing: Manoeuvre,
    /// Ticks into it, and ticks until the next decision.
    elapsed: i32,
    busy: u32,
    /// Decisions in a row that found no good way on.
    hesitations: u32,
}

/// Head one way, jump after `wait` for `hold`, let go of the direction `steer` ticks after takeoff, and stop on landing.
#[derive(Clone, Copy, Debug, Default)]
struct Manoeuvre {
    way: i32,
    run: bool,
    wait: i32,
    hold: i32,
    steer: i32,
    /// Go on holding a jump that has already begun.
    carry: bool,
}

/// What the player makes of the screen.
struct Picture<'a> {
    stage: &'a Stage,
    state: State,
    compass: Compass,
    left: i32,
    /// Ticks that the player must survive after a manoeuvre, before it can act again.
    settle: i32,
}

impl Manoeuvre {
    fn input(&self, tick: i32, state: &State) -> Input {
        let airborne = tick - self.wait;
        let has_landed = self.hold > 0 && airborne > 8 && state.hero.grounded;
        let way = if airborne < self.steer && !has_landed { self.way } else { 0 };
        // The button must come up before it can go down again.
        let jump = (0..self.hold).contains(&airborne)
            || (self.carry && state.hero.body.vy < 0 && (self.hold == 0 || airborne < -1));
        Input {
            left: way < 0,
            right: way > 0,
            run: self.run,
            jump,
            down: way != 0 && state.hero.grounded && state.hero.body.vx == 0 && tick > 20 && self.hold == 0,
            ..Input::default()
        }
    }
}

impl<'a> Picture<'a> {
    fn new(stage: &'a Stage, real: &State, skill: Skill, dice: &mut Dice) -> Self {
        let (level, here) = (stage.level(), real.hero.body.feet().cell().x);
        let (behind, ahead) = if level.goal.x < here { (VIEW.1, VIEW.0) } else { VIEW };
        let (left, right) = ((here - behind).max(0), (here + ahead).min(level.width() - 1));
        let mut screen = Level::empty(right - left + 1, level.height());
        for x in left..=right {
            (0..level.height())
                .map(|y| (y, stage.tile(real, x, y)))
                .filter(|(_, tile)| !tile.is_hidden())
                .for_each(|(y, tile)| screen.set(x - left, y, tile));
        }
        screen.goal.x = level.goal.x.clamp(left, right) - left;
        let state = stage.as_seen(real, left * TILE..(right + 1) * TILE, skill.reaction(), || skill.error(dice));
        Self { stage, state, compass: Compass::new(&screen), left, settle: skill.reaction() as i32 }
    }

    fn distance(&self, state: &State) -> Option<f64> {
        let (mut hero, edge) = (state.hero, self.compass.width() * TILE - TILE / 2);
        hero.body.x = (hero.body.x - self.left * TILE).clamp(0, edge);
        self.compass.distance(&hero).map(f64::from)
    }

    /// The pixels gained by a manoeuvre from some ticks into it, unless it ends in harm.
    fn imagine(&self, manoeuvre: Manoeuvre, from: i32) -> Option<f64> {
        let (mut state, mut rested) = (self.state.clone(), 0);
        let over = manoeuvre.wait + if manoeuvre.hold > 0 { 9 } else { manoeuvre.steer };
        for tick in from..from + LONGEST {
            let input = manoeuvre.input(tick, &state);
            if step(self.stage, &mut state, input).contains(&Event::Hurt) || state.status == Status::Dead {
                return None;
            } else if state.status == Status::Won {
                return Some(1000.0);
            }
            rested = if tick >= over && state.hero.grounded { rested + 1 } else { 0 };
            if rested >= self.settle {
                break;
            }
        }
        Some(self.distance(&self.state).unwrap_or(1e4) - self.distance(&state).unwrap_or(1e4))
    }
}

impl Player {
    /// A player whose errors come from this stream.
    pub fn new(skill: Skill, dice: Dice) -> Self {
        Self { skill, dice, doing: Manoeuvre::default(), elapsed: 0, busy: 0, hesitations: 0 }
    }

    /// What it presses this tick.
    pub fn input(&mut self, stage: &Stage, state: &State) -> Input {
        if self.busy == 0 {
            self.busy = self.skill.reaction();
            let picture = Picture::new(stage, state, self.skill, &mut self.dice);
            let is_under_way = !state.hero.grounded || (self.doing.hold > 0 && self.elapsed <= self.doing.wait);
            if !is_under_way || picture.imagine(self.doing, self.elapsed).is_none() {
                let meant = self.decide(&picture);
                let mut slip = |ticks: i32, least: i32| (ticks + self.skill.error(&mut self.dice)).max(least);
                let (wait, hold) = if meant.hold > 0 { (slip(meant.wait, 1), slip(meant.hold, 1)) } else { (0, 0) };
                (self.doing, self.elapsed) = (Manoeuvre { wait, hold, steer: slip(meant.steer, 0), ..meant }, 0);
            }
        }
        (self.busy, self.elapsed) = (self.busy - 1, self.elapsed + 1);
        self.doing.input(self.elapsed - 1, state)
    }

    fn decide(&mut self, picture: &Picture) -> Manoeuvre {
        let (foresight, hero) = (self.skill.foresight() as i32, picture.state.hero);
        let onward = if picture.stage.level().goal.x < hero.body.feet().cell().x { -1 } else { 1 };
        let walk = |way: i32, steer: i32| Manoeuvre { way, steer, carry: hero.jumping, ..Manoeuvre::default() };
        if picture.imagine(walk(onward, foresight), 0).is_some_and(|gain| gain > f64::from(foresight)) {
            self.hesitations = 0;
            return walk(onward, foresight);
        }
        // The longer it has hesitated, the worse the odds that it takes.
        let wanted = 0.97 - 0.06 * f64::from(self.hesitations);
        let mut best = (0.0, walk(0, 0));
        let styles = [
            (false, 14, 99),
            (false, 30, 99),
            (false, 5, 99),
            (false, 30, 34),
            (false, 14, 22),
            (true, 30, 99),
            (true, 14, 99),
            (false, 30, 16),
            (true, 30, 30),
        ];
        let ways = if self.hesitations > 3 { vec![onward, -onward] } else { vec![onward] };
        for (way, (run, hold, steer)) in ways.into_iter().flat_map(|way| styles.map(|style| (way, style))) {
            let found = self.best_takeoff(picture, Manoeuvre { run, hold, ..walk(way, steer) });
            best = if found.0 > best.0 { found } else { best };
            if best.0 >= 0.97 {
                break;
            }
        }
        if best.0 >= wanted.max(0.05) {
            self.hesitations = 0;
            return best.1;
        }
        self.hesitations += 1;
        // No jump is good enough: edge on, wait, back off or hop, whichever is safe. Backing off also makes a run-up.
        let hop = |way: i32| Manoeuvre { wait: 1, hold: 30, ..walk(way, 20) };
        let edging = [foresight, 16, 8].map(|ticks| walk(onward, ticks)).into_iter().chain([walk(-onward, foresight)]);
        let gains = |manoeuvre: &Manoeuvre| picture.imagine(*manoeuvre, 0).is_some_and(|gain| gain > HEADWAY);
        let mut stalls = [
            walk(0, 0),
            walk(-onward, 12),
            walk(-onward, 24),
            walk(onward, 8),
            walk(onward, 99),
            hop(0),
            hop(-onward),
            hop(onward),
        ];
        if self.hesitations % 4 == 3 {
            stalls.swap(0, 2);
        }
        let stall = edging
            .into_iter()
            .find(gains)
            .or_else(|| stalls.into_iter().find(|&stall| picture.imagine(stall, 0).is_some()));
        stall.unwrap_or(best.1)
    }

    /// The moment to take off that has the best odds, given the player's usual error.
    fn best_takeoff(&self, picture: &Picture, style: Manoeuvre) -> (f64, Manoeuvre) {
        let at = |index: usize| Manoeuvre { wait: 1 + GRAIN * index as i32, ..style };
        let count = (self.skill.foresight() as i32 / GRAIN) as usize;
        let works: Vec<_> =
            (0..count).map(|index| picture.imagine(at(index), 0).is_some_and(|gain| gain > HEADWAY)).collect();
        let odds = |index: usize| {
            let weights = (-3..=3).map(|off: i32| {
                (off, libm::exp(-0.5 * (f64::from(off * GRAIN) / (1.5 * self.skill.deviation())).powi(2)))
            });
            // A takeoff cannot come earlier than now.
            let lands = |off: i32| works[(index as i32 + off).clamp(0, count as i32 - 1) as usize];
            weights.clone().filter(|&(off, _)| lands(off)).map(|weight| weight.1).sum::<f64>()
                / weights.map(|weight| weight.1).sum::<f64>()
        };
        let best = (0..count)
            .filter(|&index| works[index])
            .map(|index| (odds(index) - 1e-4 * index as f64, index))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        best.map_or((0.0, style), |(odds, index)| (odds, at(index)))
    }
}
