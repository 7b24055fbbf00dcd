//! What a player means to do next: walk on, jump, wait, or get out of harm's way.

use upbeat_evolve::Dice;

use super::cue::Cue;
use super::detour::detour;
use super::fight::fight;
use super::manoeuvre::{Leap, Manoeuvre};
use super::navigation::{Exit, RouteCosts};
use super::sight::{Ending, FORESIGHT, GRAIN, Obstacle, Sight};
use super::style::{Aim, FULL, Style};
use super::{Attitude, LOOK};
use crate::rules::tuning::{TILE, WALK};
use crate::{Cell, Form, Hero, Point, State};

/// It imagines about this many jumps at one look.
const THOUGHTS: usize = 30;
const WEARY_THOUGHTS: usize = 12;
/// How far before the last moment a takeoff is tried, in grains.
const EARLIER: [usize; 7] = [0, 1, 2, 4, 7, 10, 14];
/// A jump is comfortable if it also works this many grains earlier and later.
const COMFORT: usize = 2;
/// Ticks of walking back that give a run-up to full speed.
const RUN_UP: i32 = 40;
/// It waits for a thing that is this many columns ahead, or fewer.
const WAITING_DISTANCE: i32 = 4;
/// It waits for footing that is this many columns past the edge, or fewer; and so many ticks of walking short of it.
const FOOTING_DISTANCE: i32 = 5;
const SHORT_OF_THE_EDGE: i32 = 16;
/// An exit is worth jumping for from this many columns before its takeoff.
const EXIT_DISTANCE: i32 = 3;
/// The columns, from the hero's, that it may steer for in the air.
const RESCUES: [i32; 9] = [0, 1, -1, 2, -2, 3, -3, 6, -6];

/// The rows above its landing that it may let a wind lift it to.
const LIFTS: [i32; 4] = [6, 4, 2, 0];

/// The search for the next manoeuvre, made each time that the player looks.
pub(super) struct Choice<'a> {
    sight: &'a Sight<'a>,
    costs: &'a RouteCosts,
    cues: &'a [Cue],
    hero: Hero,
    pub exit: Option<Exit>,
    way: i32,
    remaining: i32,
    thoughts: usize,
}

/// The result of that search.
pub(super) enum Decision {
    /// It has a way on, or a reason to wait.
    Go(Manoeuvre),
    /// It has found none, and this keeps it alive meanwhile, as far as anything does.
    Hesitate(Manoeuvre),
}

impl<'a> Choice<'a> {
    pub fn new(sight: &'a Sight, costs: &'a RouteCosts, cues: &'a [Cue], onward: i32) -> Self {
        let hero = sight.state.hero;
        let (exit, here) = (costs.exit(&hero), hero.body.feet().cell().x);
        let headings = exit.into_iter().flat_map(|exit| [exit.takeoff.x - here, exit.landing.x - exit.takeoff.x]);
        // One who has a toe on the takeoff is there.
        let is_over_edge = costs.surface_of(&hero).is_some_and(|floor| here < floor.first || here > floor.last);
        let is_at_takeoff = is_over_edge && exit.is_some_and(|exit| (exit.takeoff.x - here).abs() == 1);
        let way = headings.skip(is_at_takeoff.into()).find(|&heading| heading != 0).map_or(onward, i32::signum);
        Self { sight, costs, cues, hero, exit, way, remaining: costs.remaining(&hero), thoughts: 0 }
    }

    pub fn on_the_ground(&mut self, attitude: Attitude, dice: &mut Dice) -> Decision {
        let (cell, stand) = (self.hero.body.feet().cell(), Manoeuvre::walk(0, LOOK));
        let is_riding = self.costs.is_riding(&self.hero);
        if let Some(manoeuvre) = fight(self.sight).or_else(|| self.enter_a_pipe()) {
            return Decision::Go(manoeuvre);
        } else if let Some(detour) =
            (attitude.takes_detours && self.hero.aboard.is_none()).then(|| detour(self.sight, self.way)).flatten()
        {
            return Decision::Go(detour);
        }
        let walk = Manoeuvre { run: attitude.hurries, ..Manoeuvre::walk(self.way, FORESIGHT) };
        let approach = self.sight.approach(walk, self.exit.map(|exit| exit.takeoff.x));
        let Some(obstacle) = approach.obstacle else {
            let stays_aboard =
                is_riding && !self.gains(self.sight.imagine(walk)) && self.sight.imagine(stand).is_safe();
            return Decision::Go(if stays_aboard { stand } else { walk });
        };
        if let Some(without_a_jump) = self.walk_through(walk, obstacle) {
            return Decision::Go(without_a_jump);
        }
        let reached = approach.moments.last().map_or(cell, |(_, state)| state.hero.body.feet().cell()).x;
        if !attitude.hurries && self.is_told_to_wait() && self.sight.imagine(stand).is_safe() {
            return Decision::Go(stand);
        }
        let exit = self.exit.filter(|exit| (exit.takeoff.x - reached) * self.way <= EXIT_DISTANCE);
        let at_exit = exit.iter().flat_map(|exit| Style::for_exit(exit, attitude.hurries));
        let usual: Vec<_> = at_exit.chain(Style::for_passing(attitude.hurries)).collect();
        let unusual = if attitude.tries_something_else { THOUGHTS } else { 0 };
        let styles = (0..unusual).map(|_| Style::any(dice)).chain(usual);
        match self.best_jump(styles, approach.moments, attitude) {
            Some(jump) => Decision::Go(jump),
            None if let Some(wait) = self.await_footing(obstacle, reached).filter(|_| attitude.is_patient) => {
                Decision::Go(wait)
            }
            None if attitude.is_desperate => Decision::Go(self.leap_of_faith()),
            None => Decision::Hesitate(self.stay_alive(dice)),
        }
    }

    /// Walks to the pipe that is its way on, and ducks there.
    fn enter_a_pipe(&self) -> Option<Manoeuvre> {
        let exit = self.exit.filter(|exit| exit.aid.is_some_and(|at| self.sight.is_a_warp(at)))?;
        let off = (exit.takeoff.x + 1) * TILE - self.hero.body.x;
        let crouch = off.abs() < TILE / 2 && !self.hero.ducking;
        Some(Manoeuvre { crouch, ..Manoeuvre::walk(off.signum(), GRAIN) }).filter(|_| off.abs() < 2 * TILE)
    }

    fn is_told_to_wait(&self) -> bool {
        let ahead = |cell: &Cell| (cell.x - self.hero.body.feet().cell().x) * self.way;
        self.cues.iter().any(|cue| matches!(cue, Cue::Danger(cell) if (1..=WAITING_DISTANCE).contains(&ahead(cell))))
    }

    /// Stands still on a ride; or steps up to the edge, where footing is due just beyond the column that it can reach.
    fn await_footing(&self, obstacle: Obstacle, reached: i32) -> Option<Manoeuvre> {
        let is_beyond = |x: i32| (-1..=FOOTING_DISTANCE).contains(&((x - reached) * self.way));
        let is_due = |cue: &Cue| matches!(cue, Cue::Footing(stop) if stop.columns().any(is_beyond));
        let wait = match obstacle {
            _ if self.costs.is_riding(&self.hero) => Manoeuvre::walk(0, LOOK / 2),
            _ if !self.cues.iter().any(is_due) => return None,
            Obstacle::Edge(ticks) if ticks > SHORT_OF_THE_EDGE + GRAIN => {
                Manoeuvre::walk(self.way, ticks - SHORT_OF_THE_EDGE)
            }
            _ => Manoeuvre::walk(0, LOOK / 2),
        };
        self.sight.imagine(wait).is_safe().then_some(wait)
    }

    fn gains(&self, ending: Ending) -> bool {
        match ending {
            Ending::Won => true,
            Ending::Rest(hero) => self.costs.remaining(&hero) < self.remaining,
            Ending::Harm(_) => false,
        }
    }

    /// Whether a jump gets further than walking to its takeoff does.
    fn gains_from(&self, takeoff: &Hero, ending: Ending) -> bool {
        let Ending::Rest(hero) = ending else { return self.gains(ending) };
        let remaining = self.costs.remaining(&hero);
        remaining < self.remaining && remaining < self.costs.remaining(takeoff)
    }

    /// Walks off an edge, or crawls under a wall, if that gets on.
    fn walk_through(&self, walk: Manoeuvre, obstacle: Obstacle) -> Option<Manoeuvre> {
        let manoeuvre = match obstacle {
            Obstacle::Edge(ticks) => Manoeuvre { approach: ticks + 2, ..walk },
            Obstacle::Wall if self.hero.form != Form::Small => {
                Manoeuvre { crouch: true, approach: 3 * FORESIGHT, ..walk }
            }
            _ => return None,
        };
        let ending = self.sight.imagine(manoeuvre);
        let takeoff = self.exit.map_or(self.hero, |exit| self.standing_in(exit.takeoff));
        let gains = if manoeuvre.crouch { self.gains(ending) } else { self.gains_from(&takeoff, ending) };
        gains.then_some(manoeuvre)
    }

    fn standing_in(&self, cell: Cell) -> Hero {
        let (mut hero, feet) = (self.hero, Point::foot_of(cell));
        (hero.body.x, hero.body.y) = (feet.x, feet.y);
        hero
    }

    /// The first jump that is comfortable; or the most forgiving, if the player will settle for it. `plain` holds
    /// the moments of going on as it is.
    fn best_jump(
        &mut self,
        styles: impl Iterator<Item = Style>,
        plain: Vec<(Manoeuvre, State)>,
        attitude: Attitude,
    ) -> Option<Manoeuvre> {
        let comfort = if attitude.hurries { 1 } else { COMFORT };
        let most_thoughts = if attitude.is_weary { WEARY_THOUGHTS } else { THOUGHTS };
        let mut best: Option<(usize, Manoeuvre)> = None;
        // Styles share their approach: at a walk or a run, with or without a run-up.
        let mut approaches: [[Option<Vec<_>>; 2]; 2] = Default::default();
        approaches[usize::from(attitude.hurries)][0] = Some(plain);
        for style in styles {
            let approach = &mut approaches[usize::from(style.run)][usize::from(style.run_up)];
            let moments = approach.get_or_insert_with(|| self.moments(style));
            if let Some(found) = self.best_takeoff(moments, style, comfort) {
                best = best.filter(|best| best.0 >= found.0).or(Some(found));
            }
            if self.thoughts >= most_thoughts || best.is_some_and(|best| best.0 >= comfort || attitude.hurries) {
                break;
            }
        }
        best.filter(|best| best.0 > 0 || attitude.takes_risks).map(|best| best.1)
    }

    /// People jump late. This is the latest takeoff that leaves room for error, and that room in grains.
    fn best_takeoff(
        &mut self,
        moments: &[(Manoeuvre, State)],
        style: Style,
        comfort: usize,
    ) -> Option<(usize, Manoeuvre)> {
        let mut known = vec![None; moments.len()];
        let mut works = |index: usize| {
            *known[index].get_or_insert_with(|| {
                let (walk, state) = &moments[index];
                self.thoughts += 1;
                self.gains_from(&state.hero, self.sight.imagine_from(state, self.jump(*walk, state, style)))
            })
        };
        let last = moments.len().checked_sub(1)?.saturating_sub(style.lead);
        let latest = EARLIER.iter().filter_map(|&back| last.checked_sub(back)).find(|&index| works(index))?;
        // A takeoff cannot come earlier than now, so an error that way does no harm.
        let around = |room: usize| [2 * room, room].map(|back| latest.saturating_sub(back));
        let room = (0..=comfort).rev().find(|&room| around(room).into_iter().all(&mut works))?;
        let chosen = latest.saturating_sub(room);
        let (walk, state) = &moments[chosen];
        Some((latest - chosen, Manoeuvre { tick: 0, ..self.jump(*walk, state, style) }))
    }

    fn moments(&self, style: Style) -> Vec<(Manoeuvre, State)> {
        let back_off = if style.run_up { self.room_behind() } else { 0 };
        let walk = Manoeuvre { run: style.run, back_off, ..Manoeuvre::walk(self.way, FORESIGHT + back_off / 2) };
        self.sight.approach(walk, self.exit.map(|exit| exit.takeoff.x)).moments
    }

    /// The ticks that it can walk back for, and stay on its surface.
    fn room_behind(&self) -> i32 {
        let Some(floor) = self.costs.surface_of(&self.hero) else { return 0 };
        let end = if self.way > 0 { floor.first * TILE } else { (floor.last + 1) * TILE };
        ((self.hero.body.x - end).abs() / WALK).min(RUN_UP)
    }

    fn jump(&self, walk: Manoeuvre, takeoff: &State, style: Style) -> Manoeuvre {
        let ahead = |columns: i32| takeoff.hero.body.feet().cell().x + self.way * columns;
        let column = match (style.aim, &self.exit) {
            (Aim::Ahead(columns), _) | (Aim::Landing(columns), None) => ahead(columns),
            (Aim::Around, None) => ahead(0),
            (Aim::Around, Some(exit)) => exit.landing.x,
            (Aim::Landing(inset), Some(exit)) => self.inside_landing(exit, inset),
        };
        let middle = |x: i32| Point::foot_of(Cell::new(x, 0)).x;
        let corner = |exit: Exit| Point::foot_of(Cell::new(exit.takeoff.x, exit.landing.y));
        let leap = Leap {
            hold: style.hold,
            aim: middle(column),
            around: self.exit.filter(|_| matches!(style.aim, Aim::Around)).map(corner),
            ducks: style.ducks,
        };
        Manoeuvre { leap: Some(leap), ..walk }
    }

    /// So many columns in from an exit's landing, as far as its surface goes.
    fn inside_landing(&self, exit: &Exit, inset: i32) -> i32 {
        let floor = self.costs.surface_after(exit);
        let inwards = if exit.landing.x == floor.first { 1 } else { -1 };
        (exit.landing.x + inwards * inset).clamp(floor.first, floor.last)
    }

    /// With nothing better left, it jumps as far as it can.
    fn leap_of_faith(&self) -> Manoeuvre {
        let (style, moments) = (Style::all_out(), self.moments(Style::all_out()));
        let last = moments.iter().rev().nth(1).or(moments.last());
        last.map_or_else(Manoeuvre::default, |(walk, state)| Manoeuvre { tick: 0, ..self.jump(*walk, state, style) })
    }

    /// The first of some small moves that is safe, or else the one that puts harm off longest.
    fn stay_alive(&self, dice: &mut Dice) -> Manoeuvre {
        let hop = |columns: i32| {
            let leap = Leap { hold: FULL, aim: self.hero.body.x + self.way * columns * TILE, ..Leap::default() };
            Manoeuvre { leap: Some(leap), ..Manoeuvre::walk(0, 1) }
        };
        let (stand, back) = (Manoeuvre::walk(0, LOOK), Manoeuvre::walk(-self.way, LOOK));
        let fidget = dice.pick(&[stand, Manoeuvre::walk(self.way, LOOK / 2), Manoeuvre::walk(-self.way, LOOK / 2)]);
        let duck = Manoeuvre { crouch: true, ..stand };
        let mut longest = (0, stand);
        for manoeuvre in [fidget, stand, back, duck, hop(0), hop(1), hop(-1), hop(3), hop(-3)] {
            match self.sight.imagine(manoeuvre) {
                Ending::Harm(ticks) if ticks > longest.0 => longest = (ticks, manoeuvre),
                Ending::Harm(_) => {}
                _ => return manoeuvre,
            }
        }
        longest.1
    }

    /// In the air, and heading for harm or just thrown: the best place that it can still steer to.
    pub fn rescue(&self) -> Option<Manoeuvre> {
        let steer_after = |column: i32, around: Option<Point>| {
            let aim = Point::foot_of(Cell::new(column, 0)).x;
            let leap = Leap { hold: if self.hero.jumping { FULL } else { 0 }, aim, around, ..Leap::default() };
            let manoeuvre = Manoeuvre { run: true, leap: Some(leap), ..Manoeuvre::default() };
            match self.sight.imagine(manoeuvre) {
                Ending::Won => Some((0, manoeuvre)),
                Ending::Rest(hero) => Some((self.costs.remaining(&hero), manoeuvre)),
                Ending::Harm(_) => None,
            }
        };
        let (steer, gains) =
            (|column| steer_after(column, None), |rescue: &(i32, Manoeuvre)| rescue.0 < self.remaining);
        // In a wind it may have to stay where it is until it has been lifted far enough.
        let meant = self.exit.filter(|_| self.hero.is_thrown).and_then(|exit| {
            let lifted = |rows: i32| Some(Point::foot_of(Cell::new(exit.takeoff.x, exit.landing.y - rows)));
            let mut ways = [None].into_iter().chain(LIFTS.map(lifted));
            ways.find_map(|around| steer_after(self.inside_landing(&exit, 1), around).filter(gains))
        });
        let others = RESCUES.iter().filter_map(|columns| steer(self.hero.body.feet().cell().x + self.way * columns));
        meant.or_else(|| others.min_by_key(|rescue| rescue.0)).map(|rescue| rescue.1)
    }
}
