//! What makes a mission good: fun along its route, locks seen before they can be opened, a choice of way, little
//! walking through cleared rooms, and rooms that differ.

use upbeat_evolve::RhythmGroup;

use super::plan::{Barrier, Find, PlannedRoom, QuestPlan, Riddle, Role, SINGLE};
use super::{MOST_BACKTRACKING, QuestSettings};
use crate::challenge::{MODEL, backtracking, impulses};
use crate::solver::chart::{Chart, Token};

/// The share of steps through cleared rooms that costs nothing.
pub(crate) const FAIR_BACKTRACKING: f64 = 0.1;
/// The most challenge that one room of monsters should hold.
const FULL_ROOM: f64 = 7.0;
/// The share of rooms that should be fights.
pub(crate) const FIGHTS: f64 = 0.33;
/// Rooms for each of these things.
pub(crate) const ROOMS_FOR_A_KEY: f64 = 7.5;
const ROOMS_FOR_A_SHRINE: f64 = 20.0;
const ROOMS_FOR_A_LANDMARK: f64 = 16.0;
const ROOMS_FOR_A_TRAP: f64 = 13.0;
const ROOMS_FOR_A_TOOL_USE: f64 = 7.0;
/// The lesser boss's share of M.
pub(super) const WARDEN_SHARE: f64 = 0.6;
/// What each lapse from a lesson costs: more than any one room could earn.
const LAPSE: f64 = 4.0;

/// What follows from a mission's graph, whatever its rooms hold.
pub(super) struct GraphMeasures {
    /// The chambers of the route, from the start.
    pub route: Vec<usize>,
    /// How far it is from being a dungeon at all.
    pub faults: usize,
    /// The share of its locks that are seen before they can be opened.
    foreseen: f64,
    /// The rooms of the route that offer two ways not yet taken.
    choices: usize,
    /// The ways of the route that take the tool.
    tool_uses: usize,
}

pub(crate) fn over(value: f64, most: f64) -> f64 {
    (value - most).max(0.0)
}

/// A rhythm group is best when it holds M, and neither it nor the rest before it drags.
pub(crate) fn of_a_group(group: &RhythmGroup) -> f64 {
    let drag = over(group.first - group.start, 2.0) + over(group.last - group.first, 2.0);
    group.fun() - 1.0 - 2.0 * group.miss() - 0.25 * drag
}

impl GraphMeasures {
    pub(super) fn new(plan: &QuestPlan, chart: &Chart) -> Self {
        let walk = chart.route(chart.locks);
        let route: Vec<_> = [0].into_iter().chain(walk.steps.iter().map(|step| step.room)).collect();
        let (mut is_visited, mut is_foreseen, mut choices) =
            (vec![false; plan.chambers.len()], vec![false; plan.ways.len()], 0);
        let moments = [(0, false)].into_iter().chain(walk.steps.iter().map(|step| (step.held, step.night)));
        for (&room, (held, night)) in route.iter().zip(moments) {
            let (held, mut open) = (held | chart.places[room].gifts, 0);
            if std::mem::replace(&mut is_visited[room], true) {
                continue;
            }
            // A sealed door has a second link, for once it is open.
            let links = chart.links_from(room).iter().filter(|link| link.gives != 0 || !matches!(link.door, Some(door) if plan.ways[door].ends[0] == room && plan.ways[door].bar.takes_a_prize()));
            for (link, door) in links.filter_map(|link| Some((link, link.door?))) {
                let is_open = Chart::admits(link, held, night) && (chart.has_key(held) || !chart.is_locked(link, held));
                is_foreseen[door] |= !is_open;
                open += usize::from(is_open && !is_visited[link.to] && !plan.ways[door].bar.is_hidden());
            }
            choices += usize::from(open > 1);
        }
        let is_lock = |door: &usize| {
            matches!(plan.ways[*door].bar, Barrier::Key | Barrier::BossKey | Barrier::Tool | Barrier::Moon)
        };
        let locks = (0..plan.ways.len()).filter(is_lock);
        let foreseen = locks.clone().filter(|&door| is_foreseen[door]).count() as f64 / locks.count().max(1) as f64;
        let warden = route.iter().position(|&room| plan.chambers[room].role == Role::Warden);
        let lesson = warden.and_then(|time| route.get(time + 1).zip(walk.steps.get(time + 1)));
        let needs_clue = plan.count(|chamber| chamber.role == Role::Puzzle(Riddle::Bells)) > 0;
        let faults = [
            !chart.is_won(&walk),
            chart.secrets == 0 || !chart.tokens.contains(&Token::BossKey),
            lesson.is_none_or(|(&room, step)| {
                plan.chambers[room].role != Role::Lesson || plan.ways[step.door].bar != Barrier::Tool
            }),
            backtracking(&route) > MOST_BACKTRACKING,
            needs_clue != (plan.count(|chamber| chamber.holds == Some(Find::Tablet)) > 0),
            walk.steps.iter().any(|step| step.night)
                != plan.ways.iter().any(|way| matches!(way.bar, Barrier::Sun | Barrier::Moon)),
            walk.steps.iter().any(|step| step.night) != chart.places.iter().any(|place| place.has_crystal),
        ];
        let tool_uses = walk.steps.iter().filter(|step| plan.ways[step.door].bar == Barrier::Tool).count();
        Self { route, faults: faults.into_iter().filter(|&fault| fault).count(), foreseen, choices, tool_uses }
    }

    pub(super) fn merit(&self, plan: &QuestPlan, settings: &QuestSettings) -> f64 {
        let challenges: Vec<_> = plan.chambers.iter().map(|chamber| chamber.challenge(settings)).collect();
        let groups =
            MODEL.groups(&impulses(&self.route, |room| challenges[room]), self.route.len() as f64, &settings.target);
        self.pace(plan, settings, &groups, &challenges) + self.shape(plan, settings) + self.range(plan, settings)
            - LAPSE * plan.lapses(&self.route, settings) as f64
    }

    /// How far along the route a room of some role is first met.
    fn when(&self, plan: &QuestPlan, role: Role) -> Option<f64> {
        let time = self.route.iter().position(|&room| plan.chambers[room].role == role)?;
        Some(time as f64 / self.route.len() as f64)
    }

    /// Rhythm groups that hold M, with rests between them that do not drag.
    fn pace(&self, plan: &QuestPlan, settings: &QuestSettings, groups: &[RhythmGroup], challenges: &[f64]) -> f64 {
        let excess = |(index, (chamber, &challenge)): (usize, (&PlannedRoom, &f64))| match chamber.role {
            Role::Boss => (challenge / settings.target.at(1.0) - 1.0).abs(),
            Role::Warden => over(challenge / settings.target.at(0.5), WARDEN_SHARE) + over(0.4, challenge / settings.m),
            Role::Fight if !self.route.contains(&index) => (challenge / settings.m - 0.6).abs(),
            Role::Fight => {
                0.5 * over(challenge, FULL_ROOM) + 0.3 * over(chamber.elites.into(), (settings.m - 3.0) / 3.0)
            }
            _ => 0.0,
        };
        groups.iter().map(of_a_group).sum::<f64>()
            - plan.chambers.iter().zip(challenges).enumerate().map(excess).sum::<f64>()
    }

    /// The graph: its size, its loops and locks, and how it is walked.
    fn shape(&self, plan: &QuestPlan, settings: &QuestSettings) -> f64 {
        let rooms = settings.rooms as f64;
        let bars = |bar: Barrier| plan.ways.iter().filter(|way| way.bar == bar).count() as f64;
        let loops = (plan.ways.len() + 1) as f64 - plan.chambers.len() as f64;
        let secrets = plan.count(|chamber| chamber.role == Role::Secret).abs_diff(settings.secrets()) as f64;
        let halls = plan.count(|chamber| chamber.size != SINGLE) as f64;
        2.0 * self.foreseen
            + 0.3 * (self.choices as f64).min(rooms / 6.0)
            + 0.4 * (self.tool_uses as f64).min(1.0 + rooms / ROOMS_FOR_A_TOOL_USE / 2.0)
            + 0.4 * bars(Barrier::OneWay).min(2.0)
            + 0.5 * bars(Barrier::HiddenTool).min(1.0)
            - 1.2 * (plan.chambers.len() as f64 - rooms).abs()
            - 0.8 * over(settings.loops() as f64, loops)
            - 0.3 * over(loops, settings.loops() as f64 + 1.0)
            - 0.6 * (bars(Barrier::Key) - (rooms / ROOMS_FOR_A_KEY).round()).abs()
            - 0.2 * over(bars(Barrier::Tool), rooms / ROOMS_FOR_A_TOOL_USE + 1.0)
            - 0.2 * over(bars(Barrier::Latch) + bars(Barrier::OneWay) + bars(Barrier::Sun), loops)
            - 0.8 * secrets
            - 0.3 * (halls - rooms * settings.halls / 10.0).abs()
            - 12.0 * over(backtracking(&self.route), FAIR_BACKTRACKING)
            - 5.0 * over(0.7, self.route.len() as f64 / rooms)
            - 6.0 * over((self.when(plan, Role::Warden).unwrap_or(0.0) - 0.45).abs(), 0.08)
    }

    /// What the rooms hold: some of everything, each where it is of use, and no two alike in a row.
    fn range(&self, plan: &QuestPlan, settings: &QuestSettings) -> f64 {
        let rooms = settings.rooms as f64;
        let count = |role: Role| plan.count(|chamber| chamber.role == role) as f64;
        let off = |role: Role, every: f64| (count(role) - (rooms / every).round().max(1.0)).abs();
        let riddles = [Riddle::Lamps, Riddle::Mirrors, Riddle::Blocks, Riddle::Bridges, Riddle::Bells, Riddle::Tool]
            .map(|riddle| count(Role::Puzzle(riddle)));
        let repeats = self
            .route
            .windows(2)
            .filter(|pair| plan.chambers[pair[0]].is_like(plan.chambers[pair[1]], settings))
            .count();
        let is_idle = |(chamber, degree): &(&PlannedRoom, usize)| match chamber.role {
            Role::Passage | Role::Trap => *degree == 1 && chamber.holds.is_none(),
            Role::Landmark => *degree < 3 || chamber.holds.is_some(),
            _ => false,
        };
        let fights = plan.chambers.iter().filter(|chamber| chamber.role == Role::Fight);
        let encounters = fights.fold(0_u32, |seen, fight| seen | 1 << fight.encounter_number(settings)).count_ones();
        0.8 * riddles[5].min(1.0)
            + 0.2 * f64::from(encounters)
            + self.when(plan, Role::Altar).map_or(0.0, |when| 1.5 * when.min(0.8))
            + self.when(plan, Role::Shrine).map_or(0.0, |when| 1.0 - over(when, 0.35))
            - 2.0 * (count(Role::Altar) - 1.0).abs()
            - off(Role::Shrine, ROOMS_FOR_A_SHRINE)
            - 0.6 * (off(Role::Landmark, ROOMS_FOR_A_LANDMARK) + off(Role::Trap, ROOMS_FOR_A_TRAP))
            - 0.3 * (riddles.iter().sum::<f64>() - rooms * settings.puzzles / 10.0).abs()
            - 0.3 * riddles.iter().map(|&count| over(count, 1.0).powi(2)).sum::<f64>()
            - 0.15 * (count(Role::Fight) - rooms * FIGHTS).abs()
            - 0.25 * (over(count(Role::Passage), rooms / 12.0) + repeats as f64)
            - 0.3 * plan.chambers.iter().zip(plan.degrees()).filter(is_idle).count() as f64
    }
}

impl PlannedRoom {
    fn is_like(self, other: Self, settings: &QuestSettings) -> bool {
        match (self.role, other.role) {
            (Role::Fight, Role::Fight) => self.encounter_number(settings) == other.encounter_number(settings),
            (Role::Puzzle(_), Role::Puzzle(_)) => true,
            (one, other) => one == other,
        }
    }
}
