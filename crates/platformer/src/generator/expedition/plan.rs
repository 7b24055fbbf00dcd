//! All that is decided before evolution begins: the shape, the idea, the cast, and the pieces that are on offer.

use upbeat_evolve::{Dice, FunModel, Requirement, Target, Tempo};

use super::dealing::{Rounds, dealt};
use super::itinerary::RareEvent;
use super::pieces::{Piece, PieceRole};
use super::shape::{FloorPlan, RouteShape};
use super::topic::{Topic, Topics};
use crate::cell::Area;
use crate::devices::DeviceRole;
use crate::generator::countable::Countable;
use crate::generator::request::Request;
use crate::{Cell, Device, DeviceKind, Level, Move, Moves, Rules, Theme};

/// Places of route for each column of a request's width: on foot, where the going is slow, and at a run to the music.
const PLACES_A_COLUMN: f64 = 1.85;
const SLOW_PLACES_A_COLUMN: f64 = 1.6;
const RUNNING_PLACES_A_COLUMN: f64 = 2.8;
/// Ticks a beat at M 0, and how many fewer for each unit of M.
const TEMPO: (f64, f64) = (30.0, 0.5);
/// For a run to the music: the tempos at which a bar is a whole number of tiles, each with the M that it lasts to.
const RUNNING_TEMPOS: [(f64, u32); 3] = [(3.0, 32), (8.0, 28), (f64::MAX, 24)];
/// One level in so many has a rare event, and one in so many a second exit.
const LEVELS_FOR_AN_EVENT: usize = 5;
const LEVELS_FOR_AN_EXIT: usize = 4;
/// A level has so many notes, if it has so many places for each.
const NOTES: i32 = 3;
const PLACES_FOR_A_NOTE: i32 = 70;
/// Each cast has one of these, whatever its theme. They need little room.
const STRAYS: &[&str] = &["crab", "limpet", "dropper", "jet", "leaper"];
/// Seeds are dealt these numbers of forks, and of secrets.
const FORKS: [usize; 7] = [0, 1, 1, 1, 1, 2, 2];
const SECRETS: [usize; 5] = [1, 1, 2, 2, 2];
/// A ride has a voyage of its own, beside those that were drawn, for each so many places.
const PLACES_FOR_A_VOYAGE: i32 = 300;
/// A floor plan's number of centrepieces is for so many places. No level has more than so many.
const PLACES_FOR_CENTREPIECES: f64 = 400.0;
const MOST_CENTREPIECES: usize = 10;
/// The least M of a trial.
const EXPERT: f64 = 7.5;
const CHANCE_OF_A_SECOND_MOVE: f64 = 0.4;
const CHANCE_OF_SETTING_OUT_LEFT: f64 = 0.2;

pub(super) struct ExpeditionPlan {
    pub seed: u64,
    pub rounds: Rounds,
    pub shape: RouteShape,
    pub floor_plan: FloorPlan,
    pub theme: Theme,
    pub tempo: Tempo,
    pub rules: Rules,
    pub featured_move: Option<Move>,
    /// Whether its moves are its own choice, and not the request's.
    pub may_drop_a_move: bool,
    /// What the level is about, and what that is crossed with.
    pub subject: Topic,
    pub partner: Topic,
    /// The hazards that may be added to any room. One that is named twice comes twice as often.
    pub cast: Vec<Topic>,
    /// The devices that may have a scene made for them.
    pub kinds: Vec<DeviceKind>,
    /// The numbers of the pieces on offer.
    pub offers: Vec<usize>,
    /// The way that it sets out: -1 for left, and 1 for right.
    pub heading: i32,
    /// The places that its route should have.
    pub length: i32,
    pub event: Option<RareEvent>,
    pub has_a_second_exit: bool,
    /// The choices of way that it should offer, and the secrets that should hold a note.
    pub forks: usize,
    pub secrets: usize,
    /// The voyages of a ride that are not set pieces.
    pub voyages: i32,
    /// Whether storeys float in the open, rather than lie in rock.
    pub is_airy: bool,
    /// The part of somebody's level that it must fill, if it is not a whole level.
    pub frame: Option<Frame>,
    pub target: Target,
    pub model: FunModel,
    pub requirements: Vec<Requirement<Countable>>,
    pub devices: Vec<Requirement<DeviceKind>>,
}

/// A rectangle with a way in and a way out, both as seen from the way in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub area: Area,
    pub exit: Cell,
    /// The notes that it must have.
    pub notes: usize,
}

/// The moves that a hero can have beside a featured one, and still need that one to pass its lesson.
fn companions(featured: Move) -> &'static [Move] {
    match featured {
        Move::Pound | Move::Dash => &[Move::Glide, Move::Kick, Move::Ring],
        Move::Kick => &[Move::Pound, Move::Dash],
        Move::Glide | Move::Ring => &[Move::Pound],
    }
}

/// The enemies and hazards that live in a theme.
fn natives(theme: Theme) -> [&'static [&'static str]; 2] {
    match theme {
        Theme::Meadow => [&["shell", "hopper", "burr"], &["crab", "lobber", "leaper", "rattler"]],
        Theme::Treetops => [&["hopper", "shell"], &["chaser", "rattler", "dropper"]],
        Theme::Cave => [&["burr", "shell"], &["crab", "jet", "dropper", "leaper"]],
        Theme::Pipeworks => [&["shell", "burr", "hopper"], &["jet", "crusher"]],
        Theme::Bridges => [&["hopper", "shell"], &["leaper", "usher", "crab", "lobber"]],
        Theme::Fortress => [&["burr", "shell", "hopper"], &["firebar", "usher", "crusher", "shade"]],
    }
}

impl ExpeditionPlan {
    /// `dice` picks the idea and the cast, so a plan that has failed can be followed by another.
    pub fn new(request: &Request, dice: &mut Dice) -> Self {
        let (seed, theme) = (request.seed, request.chosen_theme());
        let shape = request.shape.unwrap_or_else(|| shape_for(request));
        let times_dealt = if request.shape.is_some() { seed } else { seed / RouteShape::ALL.len() as u64 };
        let cards: Vec<_> = Move::ALL.iter().copied().map(Some).chain([None]).collect();
        let suits =
            |card: &Option<Move>| request.moves.is_none_or(|given| card.map_or(given.is_empty(), |it| given.has(it)));
        let featured_move =
            dealt(seed, "moves", &cards).into_iter().find(suits).flatten().filter(|_| shape != RouteShape::Music);
        let second =
            featured_move.map(|one| dice.pick(companions(one))).filter(|_| dice.chance(CHANCE_OF_A_SECOND_MOVE));
        let moves = request.moves.unwrap_or(featured_move.into_iter().chain(second).collect::<Moves>());
        // A hero who can stay in the air would fly over a lake.
        let flies = moves.has(Move::Ring) || moves.has(Move::Glide);
        let floor_plans = dealt(times_dealt, shape.name(), shape.floor_plans());
        let floor_plan = floor_plans[usize::from(flies && floor_plans[0] == FloorPlan::Lakes)];
        // A thrown shell would break the cracked blocks that these moves are for.
        let shared_world = !matches!(featured_move, Some(Move::Pound | Move::Dash));
        let is_one_in = |count: usize, purpose| dealt(seed, purpose, &Vec::from_iter(0..count))[0] == 0;
        let places = match shape {
            RouteShape::Music => RUNNING_PLACES_A_COLUMN,
            RouteShape::Flooded | RouteShape::Ride => SLOW_PLACES_A_COLUMN,
            _ => PLACES_A_COLUMN,
        };
        let length = (f64::from(request.width) * places * (0.9 + 0.2 * dice.unit())) as i32;
        let mut plan = Self {
            seed,
            rounds: Rounds {
                of_the_shape: times_dealt,
                of_the_move: if request.moves.is_some() { seed } else { seed / cards.len() as u64 },
            },
            shape,
            floor_plan,
            theme,
            tempo: tempo(request, shape),
            rules: Rules { moves, touch_goal: true, shared_world },
            featured_move,
            may_drop_a_move: request.moves.is_none(),
            subject: Topic::named("walker"),
            partner: Topic::named("slope"),
            cast: Vec::new(),
            kinds: Vec::new(),
            offers: Vec::new(),
            heading: if dice.chance(CHANCE_OF_SETTING_OUT_LEFT) && shape != RouteShape::Music { -1 } else { 1 },
            length,
            event: is_one_in(LEVELS_FOR_AN_EVENT, "events").then(|| event_for(shape, theme, seed)),
            has_a_second_exit: is_one_in(LEVELS_FOR_AN_EXIT, "exits"),
            forks: dealt(seed, "forks", &FORKS)[0],
            secrets: dealt(seed, "secrets", &SECRETS)[0],
            voyages: (length / PLACES_FOR_A_VOYAGE).max(1),
            is_airy: floor_plan == FloorPlan::HomeAbove
                || (matches!(theme, Theme::Treetops | Theme::Bridges | Theme::Meadow)
                    && matches!(shape, RouteShape::Tower | RouteShape::CrossCountry)),
            frame: None,
            target: request.target(),
            model: request.model,
            requirements: request.requirements.clone(),
            devices: request.devices.clone(),
        };
        plan.offers = plan.deal_pieces();
        plan.choose_the_idea(dice);
        plan.choose_the_cast(dice);
        plan
    }

    /// The same for a part of somebody's level. A designer may have any piece that the level's hero can get through.
    pub fn within(mut self, level: &Level, frame: Frame) -> Self {
        let suits = |piece: &Piece| piece.own_move().is_none_or(|one| level.rules.moves.has(one));
        self.offers = (0..Piece::all().len()).filter(|&number| suits(&Piece::all()[number])).collect();
        Self {
            rules: Rules { touch_goal: true, ..level.rules },
            tempo: level.tempo,
            heading: frame.exit.x.signum(),
            length: frame.exit.x.abs() + frame.exit.y.abs(),
            frame: Some(frame),
            ..self
        }
    }

    /// Two topics that some piece on offer has both of.
    fn choose_the_idea(&mut self, dice: &mut Dice) {
        let scenes = self.offered(&[PieceRole::Scene]).map(|number| &Piece::all()[number]);
        let mut pairs: Vec<_> = scenes
            .filter(|piece| !piece.is_a_trial() || self.is_for_experts(1.0))
            .flat_map(|piece| piece.topics.iter().flat_map(|one| piece.topics.iter().map(move |other| (one, other))))
            .filter(|&(one, other)| one != other && self.featured_move.is_none_or(|it| one == Topic::of_move(it)))
            .collect();
        if self.shape == RouteShape::Music {
            let hazards = ["jet", "leaper", "firebar", "crab", "crusher", "rattler"].map(Topic::named);
            pairs =
                hazards.iter().flat_map(|&one| hazards.map(|other| (one, other))).filter(|it| it.0 != it.1).collect();
        }
        pairs.retain(|&(one, other)| self.allows(one) && self.allows(other));
        let appeal = |topic: Topic| match topic.kind() {
            _ if topic.is_commonplace() => 0.05,
            Some(kind) if kind.repertoire().themes().contains(&self.theme) => 3.0,
            _ => 1.0,
        };
        let odds: Vec<_> = pairs.iter().map(|&(one, other)| appeal(one) * appeal(other)).collect();
        if let Some(&pair) = pairs.get(dice.weighted(&odds)) {
            (self.subject, self.partner) = pair;
        }
        self.subject = self.featured_move.map_or(self.subject, Topic::of_move);
    }

    fn choose_the_cast(&mut self, dice: &mut Dice) {
        let [foes, hazards] = natives(self.theme).map(|names| Topic::named(dice.pick(names)));
        let (stray, idea) = (Topic::named(dice.pick(STRAYS)), [self.subject, self.partner]);
        let everywhere = ["walker", "flier", "snapper"].map(Topic::named);
        let cast = everywhere.into_iter().chain([foes, foes, hazards, stray]).chain(idea).chain(idea);
        self.cast = cast.filter(|&topic| self.allows(topic)).collect();
        let is_a_native_carrier = |kind: &DeviceKind| {
            kind.is_classic() && kind.role() == DeviceRole::Carrier && kind.repertoire().themes().contains(&self.theme)
        };
        let carrier = dice.pick(&DeviceKind::all().filter(is_a_native_carrier).collect::<Vec<_>>());
        let makes_one_wait = |kind: &DeviceKind| {
            kind.role() == DeviceRole::Carrier && Device::new(*kind, Default::default()).period().is_some()
        };
        let kinds = idea.into_iter().filter_map(Topic::kind).chain([carrier]);
        self.kinds = kinds
            .filter(|kind| self.allows_kind(*kind) && !(self.shape == RouteShape::Chase && makes_one_wait(kind)))
            .collect();
    }

    /// The numbers of the pieces on offer that have one of some roles.
    pub fn offered(&self, roles: &[PieceRole]) -> impl Iterator<Item = usize> + Clone {
        self.offers.iter().copied().filter(|&number| roles.contains(&Piece::all()[number].role))
    }

    /// The topics that belong in this level.
    pub fn familiar_topics(&self) -> Topics {
        let commonplace = ["walker", "slope", "water", "climb"].map(Topic::named);
        let kinds = self.kinds.iter().copied().filter_map(Topic::of_kind);
        self.cast.iter().copied().chain(commonplace).chain(kinds).chain([self.subject, self.partner]).collect()
    }

    /// The role of the large pieces that it is built round, and how many it should have.
    pub fn centrepieces(&self) -> Option<(PieceRole, usize)> {
        let (role, usual) = self.shape.centrepieces(self.floor_plan).filter(|_| self.frame.is_none())?;
        // A level has one key, and so one vault.
        let scale = if role == PieceRole::Vault { 1.0 } else { f64::from(self.length) / PLACES_FOR_CENTREPIECES };
        Some((role, ((usual as f64 * scale).round() as usize).clamp(1, MOST_CENTREPIECES)))
    }

    /// Whether its route must climb or drop far, or double back.
    pub fn must_wind(&self) -> bool {
        self.shape.winds() && self.floor_plan != FloorPlan::Lakes
    }

    /// Whether it is hard enough for trials, at a share of the way.
    pub fn is_for_experts(&self, share: f64) -> bool {
        self.m(share) >= EXPERT
    }

    /// M at a share of the way.
    pub fn m(&self, share: f64) -> f64 {
        self.target.at(share)
    }

    /// The notes that it has. A very short level has room for fewer.
    pub fn notes(&self) -> usize {
        let asked = self.devices.iter().filter(|need| need.kind.facts().name == "note");
        let usual = (self.length / PLACES_FOR_A_NOTE).clamp(1, NOTES) as u32;
        asked.fold(usual, |notes, need| notes.max(need.bound.least()).min(need.bound.most())) as usize
    }
}

/// The seed's shape; or the next in its deck, where that one cannot keep to the request's length or its counts.
fn shape_for(request: &Request) -> RouteShape {
    let wants_some = |need: &Requirement<Countable>| need.bound.least() > 0;
    let has_wants =
        request.requirements.iter().any(wants_some) || request.devices.iter().any(|it| it.bound.least() > 0);
    let counts_holes = |test: fn(&Requirement<Countable>) -> bool| {
        request.requirements.iter().any(|need| need.kind == Countable::Hole && test(need))
    };
    let limits = |name| request.devices.iter().any(|it| it.kind.facts().name == name && it.bound.most() < u32::MAX);
    let suits = |shape: &RouteShape| match shape {
        _ if request.width < shape.least_width() => false,
        RouteShape::Music => !has_wants && request.moves.is_none_or(|moves| moves.is_empty()),
        RouteShape::Ride => !counts_holes(|_| true) && !limits("raft"),
        RouteShape::Chase => !limits("pursuer"),
        _ if shape.winds() => !counts_holes(|need| need.bound.least() > 0),
        _ => true,
    };
    let deck = dealt(request.seed, "shapes", &RouteShape::ALL.map(|named| named.0));
    deck.into_iter().find(suits).unwrap_or(RouteShape::CrossCountry)
}

/// The events come in turn, but for those that would not be seen or would not fit.
fn event_for(shape: RouteShape, theme: Theme, seed: u64) -> RareEvent {
    let has_sky = theme != Theme::Cave && !matches!(shape, RouteShape::Descent | RouteShape::Cavern);
    let suits = |event: &RareEvent| match event {
        RareEvent::Nightfall => shape != RouteShape::ThereAndBack,
        RareEvent::Stampede => matches!(shape, RouteShape::CrossCountry | RouteShape::Descent | RouteShape::Cavern),
        RareEvent::Guest => shape != RouteShape::Music,
        RareEvent::Starfall => has_sky,
    };
    let mut deck = dealt(seed / LEVELS_FOR_AN_EVENT as u64, "event", &RareEvent::ALL).into_iter();
    deck.find(suits).unwrap_or(RareEvent::Guest)
}

/// Harder levels have a quicker beat.
fn tempo(request: &Request, shape: RouteShape) -> Tempo {
    let m = request.m.get();
    Tempo::nearest(match RUNNING_TEMPOS.iter().find(|tempo| m <= tempo.0) {
        Some(&(_, ticks)) if shape == RouteShape::Music => ticks,
        _ => ((TEMPO.0 - TEMPO.1 * m) as i32 + Dice::new(request.seed, "tempo").range(-1..=1)) as u32,
    })
}
