//! New spaces, each chosen to suit one point of a route.

use super::pieces::{Piece, PieceRole};
use super::plan::ExpeditionPlan;
use super::rooms::LEAST_TURN;
use super::shape::{FloorPlan, RouteShape};
use super::space::{Approach, Beat, Form, HOTTEST, Space};
use upbeat_evolve::Dice;

/// The chance that a scene is made from a device's own segments, and not from a set piece.
const CHANCE_OF_A_FIGURE: f64 = 0.18;
pub(super) const VOYAGE_WIDTHS: std::ops::RangeInclusive<i32> = 40..=130;
/// No trial is chosen for this share of the way.
const WARMING_UP: f64 = 0.3;
/// At this M and above, no room is netted unless evolution nets it.
const UNFORGIVING: f64 = 6.5;

/// Makes spaces for one point of a route.
pub(super) struct Chooser<'a> {
    pub plan: &'a ExpeditionPlan,
    /// The spaces that the route has already, whose pieces are not chosen again.
    pub others: &'a [Space],
    pub approach: Approach,
    /// How far along the route it is.
    pub share: f64,
    /// Whether the featured move has been taught.
    pub is_taught: bool,
}

impl Chooser<'_> {
    pub fn heat(&self, dice: &mut Dice) -> i32 {
        const M_FOR_A_HEAT: f64 = 2.4;
        ((self.plan.m(self.share) / M_FOR_A_HEAT - 0.9 + dice.unit()) as i32).clamp(0, HOTTEST)
    }

    pub fn space(&self, form: Form, dice: &mut Dice) -> Space {
        let is_a_piece = matches!(form, Form::Piece { .. });
        let forgives = dice.chance(1.2 - self.plan.m(self.share) * 1.2 / UNFORGIVING);
        // A piece's seed decides little, so drafts share it, and with it the work of building the room.
        let seed = if is_a_piece { 0 } else { dice.range(0..=u16::MAX.into()) as u16 };
        let space = Space { form, seed, heat: self.heat(dice), is_netted: false, is_quiet: false };
        Space { is_netted: forgives && space.can_be_varied(), ..space }
    }

    /// One of some roles, if any is left. Those that are about the level's idea come most often.
    pub fn piece(&self, roles: &[PieceRole], dice: &mut Dice) -> Option<Space> {
        let plan = self.plan;
        let appeal = |number: usize| {
            let piece = &Piece::all()[number];
            let times_used =
                self.others.iter().flat_map(Space::pieces).filter(|other| other.kind == piece.kind).count();
            let is_untaught = piece.own_move().is_some() && piece.role != PieceRole::Lesson && !self.is_taught;
            let is_too_hard = piece.is_a_trial() && (!plan.is_for_experts(self.share) || self.share < WARMING_UP);
            if is_untaught || is_too_hard || (self.approach.heading < 0 && piece.is_one_sided()) {
                return 0.0;
            }
            let about = |topic, odds: f64| if piece.topics.has(topic) { odds } else { 1.0 };
            let relish = if piece.is_a_trial() { 4.0 } else { 1.0 };
            relish * about(plan.subject, 3.0) * about(plan.partner, 3.0) / (1.0 + 1000.0 * times_used as f64)
        };
        let (numbers, odds): (Vec<_>, Vec<_>) =
            plan.offered(roles).map(|it| (it, appeal(it))).filter(|it| it.1 > 0.0).unzip();
        let number = *numbers.get(dice.weighted(&odds))?;
        Some(self.space(Form::Piece { number, stretch: 0, is_recast: false }, dice))
    }

    fn figure(&self, dice: &mut Dice) -> Option<Space> {
        let kind = *self.plan.kinds.get(dice.index(self.plan.kinds.len()))?;
        let stage = ((self.share * 2.5 + dice.unit()) as i32).min(2);
        let lean = match self.plan.shape {
            RouteShape::Tower => 1,
            RouteShape::Descent => -1,
            _ => dice.range(-1..=1),
        };
        Some(self.space(Form::Figure { kind, stage, lean }, dice)).filter(|space| space.suits(self.approach))
    }

    /// One that is about level, such as a way of a fork must be.
    pub fn level_scene(&self, dice: &mut Dice) -> Space {
        let figure = dice.chance(CHANCE_OF_A_FIGURE).then(|| self.figure(dice)).flatten();
        figure.or_else(|| self.piece(&[PieceRole::Scene], dice)).unwrap_or_else(|| self.trail(dice))
    }

    pub fn scene(&self, dice: &mut Dice) -> Space {
        let (climbing, dropping) = match self.plan.shape {
            _ if self.plan.floor_plan == FloorPlan::Lakes => (0.0, 0.0),
            RouteShape::Tower => (0.6, 0.0),
            RouteShape::Descent => (0.0, 0.6),
            RouteShape::Cavern => (0.1, 0.15),
            RouteShape::CrossCountry | RouteShape::Flooded => (0.12, 0.12),
            _ => (0.0, 0.0),
        };
        let role = match dice.weighted(&[climbing, dropping, 1.0 - climbing - dropping]) {
            _ if self.approach.is_wet => PieceRole::Water,
            0 => PieceRole::Climb,
            1 => PieceRole::Drop,
            _ => return self.level_scene(dice),
        };
        self.piece(&[role], dice).unwrap_or_else(|| self.trail(dice))
    }

    pub fn fork(&self, dice: &mut Dice) -> Space {
        let is_low = matches!(self.plan.shape, RouteShape::ThereAndBack | RouteShape::Tower | RouteShape::Descent);
        let drawn =
            dice.chance(if is_low { 0.85 } else { 0.7 }).then(|| self.piece(&[PieceRole::Fork], dice)).flatten();
        drawn.unwrap_or_else(|| {
            // One way is safe and slow, and the other daring.
            let daring = Space { is_netted: false, ..self.level_scene(dice) };
            let safe = Space { is_netted: true, heat: 0, ..self.level_scene(dice) };
            let mut ways = [daring, safe];
            dice.shuffle(&mut ways);
            Space {
                is_netted: false,
                ..self.space(Form::Fork { ways: Box::new(ways), is_above: dice.chance(0.6) }, dice)
            }
        })
    }

    pub fn trail(&self, dice: &mut Dice) -> Space {
        let width = dice.range(8..=20);
        let rise = match self.plan.shape {
            RouteShape::Tower => dice.range(0..=4),
            RouteShape::Descent => dice.range(-4..=0),
            _ => dice.range(-3..=3),
        };
        let pits = i32::from(dice.chance(self.plan.m(self.share) / 24.0));
        self.space(Form::Trail { width: width + 6 * pits, rise: rise.clamp(4 - width / 2, width / 2 - 4), pits }, dice)
    }

    /// `way` is 1 for up, and -1 for down.
    pub fn shaft(&self, way: i32, turns: bool, ends_wet: bool, dice: &mut Dice) -> Space {
        let rise = way * if turns { LEAST_TURN } else { dice.range(LEAST_TURN..=14) };
        self.space(Form::Shaft { rise, turns, ends_wet, has_key: false }, dice)
    }

    pub fn voyage(&self, dice: &mut Dice) -> Space {
        let usual = self.plan.length / 6 / self.plan.voyages;
        let width = dice.nudge(usual, f64::from(usual) / 5.0, VOYAGE_WIDTHS);
        self.space(Form::Voyage { width }, dice)
    }

    pub fn beat(&self, dice: &mut Dice) -> Beat {
        let daring = (self.plan.m(self.share) / 8.0).min(0.95);
        let odds = [1.4 - daring, 0.9 * (1.0 - daring), 0.15 + 0.4 * daring, 0.75 * daring];
        [Beat::Run, Beat::Hop, Beat::Hurdle, Beat::Leap][dice.weighted(&odds)]
    }

    pub fn bars(&self, dice: &mut Dice) -> Space {
        let beats = std::array::from_fn(|beat| if beat == 0 { Beat::Run } else { self.beat(dice) });
        self.space(Form::Bars(beats), dice)
    }
}
