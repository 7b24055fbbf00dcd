//! A space as it is built and measured. Rooms are kept, so a route is scored by adding up what is known of its rooms.

use upbeat_evolve::Dice;

use super::hazards::{self, Thing};
use super::pacing::{Challenge, Presence};
use super::plan::ExpeditionPlan;
use super::topic::Topics;
use crate::generator::element::Element;
use crate::survey::Cause;
use crate::survey_cache::SurveyCache;
use crate::{Cell, Input, Level, Survey};

/// A hazard that would add less challenge than this is too far from the way to be worth adding.
const NOTICEABLE: f64 = 0.6;

/// A room before it is measured. It is entered at its start, from the left, and left at its goal.
#[derive(Clone)]
pub(super) struct Sketch {
    pub level: Level,
    /// The middle of some level ground that nothing threatens.
    pub camp: Option<Cell>,
    /// The topics that its tiles do not show: a move that it is about.
    pub topics: Topics,
    /// The hazards that could be added, if it chooses them itself.
    pub hazards: Option<Vec<Thing>>,
    /// The papers' design elements in it, for counting.
    pub elements: Vec<Element>,
    /// In a run to the music, the buttons of each tick.
    pub score: Vec<Input>,
}

pub(super) struct Room {
    /// It has no note, and none of the `things`.
    pub level: Level,
    /// The hazards that it may do without, and whether each was drawn in it.
    pub things: Vec<(Thing, Presence)>,
    /// In the order of its route. Those of the things have their numbers.
    pub challenges: Vec<Challenge>,
    /// The places of its route.
    pub length: i32,
    pub camp: Option<Cell>,
    /// Where it could have a note.
    pub note: Option<Cell>,
    /// Those that it was drawn with.
    pub topics: Topics,
    /// Whether there seems to be a way through it, and no trap.
    pub is_sound: bool,
    pub elements: Vec<Element>,
    pub score: Vec<Input>,
}

impl From<Level> for Sketch {
    fn from(level: Level) -> Self {
        Self { level, camp: None, topics: Topics::default(), hazards: None, elements: Vec::new(), score: Vec::new() }
    }
}

impl Room {
    /// One that is only a part of another.
    pub fn unmeasured(level: Level) -> Self {
        let (things, challenges, camp, note, topics, elements, score) = Default::default();
        Self { level, things, challenges, length: 0, camp, note, topics, is_sound: true, elements, score }
    }
}

impl Sketch {
    /// The same, entered from the right.
    #[must_use]
    pub fn mirrored(self) -> Self {
        let last = self.level.width() - 1;
        let image = |at: Cell| Cell::new(last - at.x, at.y);
        let thing = |thing: Thing| match thing {
            Thing::Device(device) => Thing::Device(device.mirrored(0, last)),
            Thing::Enemy(enemy) => thing.shifted(Cell::new(last - 2 * enemy.at.x, 0)),
        };
        let hazards = self.hazards.map(|things| things.into_iter().map(thing).collect());
        Self { level: self.level.mirrored(), camp: self.camp.map(image), hazards, ..self }
    }

    /// Surveys it once, with every hazard that it could have. `heat` is None if none may be added.
    pub fn measured(self, heat: Option<i32>, plan: &ExpeditionPlan, dice: &mut Dice) -> Room {
        let Self { mut level, camp, topics, hazards, elements, score } = self;
        (level.rules, level.tempo) = (plan.rules, plan.tempo);
        let note = level.notes().next().map(|note| note.at());
        level.notes().map(|note| note.at()).collect::<Vec<_>>().into_iter().for_each(|at| level.remove_device(at));
        let (cache, drawn) = (SurveyCache::new(&level, &[]), Thing::within(&level));
        let topics = topics.with(Topics::within(&level));
        let added = hazards.or_else(|| Some(hazards::along((&level, &cache.route), (heat?, camp), plan, dice)));
        let added = added.unwrap_or_default();
        added.iter().for_each(|thing| thing.add_to(&mut level));
        let survey = Survey::on(&level, cache);
        let drawn = drawn.into_iter().map(|thing| (thing, Presence::Drawn));
        let mut things: Vec<_> = drawn.chain(added.into_iter().map(|thing| (thing, Presence::Added))).collect();
        things.iter().for_each(|(thing, _)| thing.remove_from(&mut level));
        let mut challenges = challenges_of(&survey, &things);
        let amount = |number| challenges.iter().filter(|it| it.thing == Some(number)).map(|it| it.amount).sum::<f64>();
        let is_kept = |(number, &(thing, presence)): (usize, &(Thing, Presence))| {
            thing.is_allowed(plan) && (presence == Presence::Drawn || amount(number) >= NOTICEABLE)
        };
        let kept: Vec<_> = things.iter().enumerate().map(is_kept).collect();
        challenges.retain(|it| it.thing.is_none_or(|number| kept[number]));
        for number in challenges.iter_mut().filter_map(|it| it.thing.as_mut()) {
            *number = kept[..*number].iter().filter(|&&is_kept| is_kept).count();
        }
        let mut is_kept = kept.into_iter();
        things.retain(|_| is_kept.next() == Some(true));
        Room {
            is_sound: survey.dead_ends().is_empty() && survey.traps().is_empty(),
            topics,
            length: survey.route().length(),
            level,
            things,
            challenges,
            camp,
            note,
            elements,
            score,
        }
    }
}

/// A survey's threats, each with the number of the thing that it comes from, if it is among some.
pub(super) fn challenges_of(survey: &Survey, things: &[(Thing, Presence)]) -> Vec<Challenge> {
    let challenge = |threat: &crate::survey::Threat| {
        let thing = things.iter().position(|&(thing, _)| match (thing, threat.cause) {
            (Thing::Enemy(enemy), Cause::Danger(crate::Danger::Foe(_))) => enemy.at == threat.at,
            (Thing::Device(device), Cause::Device(at)) => device.at() == at,
            _ => false,
        });
        let presence = thing.map_or(Presence::Fixed, |number| things[number].1);
        Challenge { place: survey.route().place(threat.at), amount: threat.challenge, presence, thing }
    };
    survey.threats.iter().map(challenge).collect()
}
