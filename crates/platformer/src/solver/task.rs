//! What a search is for, and how far a state is from that: the way to go, and any notes, key and bosses on it.

use super::{AvoidedCells, DistanceField};
use crate::cell::Area;
use crate::rules::tuning::{PIXEL, TILE, WALK};
use crate::{Cell, Device, Level, Point, Route, Stage, State, Status, Tile};

/// Added where the distance field knows no way on. Only a bounce or a broken brick can help there.
const LOST: u32 = 1 << 24;
/// Added for each note that is still to take, and for each hit that a boss still needs. Each is more than any
/// distance on the way to one.
const A_NOTE: u32 = 1 << 15;
const A_HIT: u32 = 1 << 12;
/// An upper estimate of the distance field's distance for each column of a long route: two steps.
const A_WINDING_COLUMN: u32 = 32;
/// In an arena: for each pixel from above the weak spot, and for each tick until it opens.
const A_PIXEL_OFF: u32 = 2;
const A_TICK_OF_WAITING: u32 = 4;
const STAND_OFF: i32 = 3 * TILE;
/// The way to a note or to a checkpoint is looked for this many columns beyond both of its ends.
const MARGIN: i32 = 40;
/// Added for a hero who carries nothing, where a thrown thing may be what opens the way.
const EMPTY_HANDED: u32 = 48;
/// With more notes than this, only so many are steered for.
const MOST_NOTES: usize = 50;

/// How far apart the notes of a complete run may be.
#[derive(Clone, Copy)]
pub(crate) enum NoteSpacing {
    /// Less than [`A_NOTE`]. Otherwise taking one seems a step back, and the search sticks there.
    Short,
    OfAnyLength,
}

/// Something to take on the way.
#[derive(Clone, Copy)]
enum Errand {
    Note(Device),
    Key(Cell),
}

impl Errand {
    fn at(self) -> Cell {
        match self {
            Self::Note(note) => note.at(),
            Self::Key(at) => at,
        }
    }

    fn is_done(self, state: &State) -> bool {
        match self {
            Self::Note(note) => state.is_gone(&note),
            Self::Key(_) => state.is_unlocked,
        }
    }
}

pub(super) struct SearchTask {
    /// The checkpoint to get to, if not the goal.
    checkpoint: Option<Cell>,
    distance_field: DistanceField,
    /// In order.
    errands: Vec<(Errand, DistanceField)>,
    bosses: Vec<Device>,
    takes_notes: bool,
    /// What each errand that is still to do adds to a distance.
    errand_worth: u32,
    wants_a_load: bool,
    avoided: AvoidedCells,
}

impl SearchTask {
    pub(super) fn to_the_goal(level: &Level) -> Self {
        Self::with(level, DistanceField::new(level)).by_way_of_the_key(level)
    }

    /// From a column to a checkpoint, or with none to the goal.
    pub(super) fn between(level: &Level, from: i32, checkpoint: Option<Cell>) -> Self {
        let distance_field = leg(level, from, level.area_of(checkpoint.unwrap_or(level.goal)));
        Self { checkpoint, ..Self::with(level, distance_field) }
    }

    /// The same, after the level's key if it has one.
    pub(super) fn by_way_of_the_key(self, level: &Level) -> Self {
        let errand = level.as_far_as_the_key().map(|locked| (Errand::Key(locked.goal), DistanceField::new(&locked)));
        Self { errands: Vec::from_iter(errand), ..self }
    }

    /// To the goal, with every note.
    pub(super) fn complete(level: &Level, legs: NoteSpacing) -> Self {
        let notes = level.notes().copied().take(MOST_NOTES).map(Errand::Note);
        let mut errands: Vec<_> = notes.chain(level.key().map(Errand::Key)).collect();
        let route = level.rules.touch_goal.then(|| Route::of(level));
        let place = |at: Cell| route.as_ref().map_or(at.x * level.onward(), |route| route.place(at));
        errands.sort_by_key(|errand| place(errand.at()));
        let stops: Vec<_> = errands.iter().map(|errand| place(errand.at())).chain([place(level.goal)]).collect();
        let longest_leg = stops.windows(2).map(|leg| leg[0].abs_diff(leg[1])).max().unwrap_or(0);
        let errand_worth = match legs {
            NoteSpacing::Short => A_NOTE,
            NoteSpacing::OfAnyLength => A_NOTE.max(A_WINDING_COLUMN * longest_leg),
        };
        let (mut from, mut locked) = (level.start.x, level.as_far_as_the_key());
        let with_leg = |errand: Errand| {
            let from = std::mem::replace(&mut from, errand.at().x);
            let field = leg(locked.as_ref().unwrap_or(level), from, Area::row(errand.at(), 1));
            locked.take_if(|_| matches!(errand, Errand::Key(_)));
            (errand, field)
        };
        let errands = errands.into_iter().map(with_leg).collect();
        Self { errands, takes_notes: true, errand_worth, ..Self::between(level, from, None) }
    }

    fn with(level: &Level, distance_field: DistanceField) -> Self {
        let bosses = level.devices().iter().copied().filter(Device::is_a_boss).collect();
        Self {
            checkpoint: None,
            distance_field,
            errands: Vec::new(),
            bosses,
            takes_notes: false,
            errand_worth: A_NOTE,
            wants_a_load: !level.is_classic()
                && level.has_something_to_throw()
                && level.has_tile(|tile| tile == Tile::Cracked),
            avoided: AvoidedCells::default(),
        }
    }

    pub(super) fn avoiding(self, avoided: AvoidedCells) -> Self {
        Self { avoided, ..self }
    }

    pub(super) fn forbids(&self, state: &State) -> bool {
        self.avoided.touched_by(&state.hero).is_some()
    }

    pub(super) fn is_done(&self, stage: &Stage, state: &State) -> bool {
        let is_the_same = |at: Cell, last: Cell| last.x == at.x && (last.y == at.y || !stage.level().rules.touch_goal);
        let is_there =
            |at: Cell| state.hero.has_a_footing() && state.last_checkpoint().is_some_and(|last| is_the_same(at, last));
        match state.status {
            Status::Won => !self.takes_notes || stage.level().notes().all(|note| state.is_gone(note)),
            _ => self.checkpoint.is_some_and(is_there),
        }
    }

    /// In sixteenths of a step.
    pub(super) fn distance(&self, stage: &Stage, state: &State) -> u32 {
        let hero = &state.hero;
        let mut errands = self.errands.iter().filter(|(errand, _)| !errand.is_done(state));
        let (distance_field, errands) =
            errands.next().map_or((&self.distance_field, 0), |next| (&next.1, 1 + errands.count() as u32));
        let (goal, is_touched) = (stage.level().goal, stage.level().rules.touch_goal);
        let down = if is_touched { (goal.y * TILE - hero.body.y).unsigned_abs() } else { 0 };
        let across = ((goal.x * TILE - hero.body.x).unsigned_abs() + down) / PIXEL as u32;
        let wants =
            errands * self.errand_worth + if self.wants_a_load && hero.load.is_none() { EMPTY_HANDED } else { 0 };
        let fights = self.bosses.iter().filter(|boss| !state.is_gone(boss)).map(|boss| fight(stage, state, boss));
        let way = distance_field.distance(hero).map_or(LOST + across, |way| way + astray_of_a_ferry(stage, state));
        fights.fold(way + wants, u32::saturating_add)
    }

    /// About how many places there are from a standing place to the goal.
    pub(super) fn places_left(&self, level: &Level, at: Point) -> i32 {
        let lost = || i32::from(u16::MAX) + at.cell().steps_to(level.goal);
        match level.rules.touch_goal {
            true => self.distance_field.steps_from(at.cell()).unwrap_or_else(lost),
            false => (at.cell().x - level.goal.x).abs(),
        }
    }
}

/// The way to some cells from a column. Where the route may wind, it may be anywhere in the level.
fn leg(level: &Level, from: i32, to: Area) -> DistanceField {
    let margin = if level.rules.touch_goal { level.width() } else { MARGIN };
    DistanceField::to(level, to, from.min(to.first.x) - margin..=from.max(to.first.x) + margin)
}

/// The distance field takes a ferry's whole way for a floor. So a hero who runs ahead of one must gain nothing.
fn astray_of_a_ferry(stage: &Stage, state: &State) -> u32 {
    let Some((ferry, deck)) = stage.ferry(state) else { return 0 };
    let has_arrived = ferry.stops().last().is_some_and(|stop| stop.first.x * TILE == deck.left);
    let off_the_middle = (state.hero.body.x - (deck.left + deck.right) / 2).unsigned_abs() / PIXEL as u32;
    if has_arrived { 0 } else { A_PIXEL_OFF * off_the_middle }
}

/// What is left of the fight with a boss. Waiting for its weak spot to open is progress too.
fn fight(stage: &Stage, state: &State, boss: &Device) -> u32 {
    let Some(boss_fight) = boss.boss_fight(stage.now(state, boss)) else { return 0 };
    let feet = state.hero.body.feet();
    // Until the weak spot opens, the hero should wait one jump away from it.
    let away = (boss_fight.wait * WALK).min(STAND_OFF);
    let pixels =
        (((feet.x - boss_fight.target.x).abs() - away).abs() + (feet.y - boss_fight.target.y - away).max(0)) / PIXEL;
    let is_in_its_arena = stage.is_near(boss, feet, 0);
    let next =
        if is_in_its_arena { A_PIXEL_OFF * pixels as u32 + A_TICK_OF_WAITING * boss_fight.wait as u32 } else { A_HIT };
    A_HIT * (boss_fight.hits_left - 1) as u32 + next
}
