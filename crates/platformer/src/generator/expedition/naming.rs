//! Says what a finished level has turned out to be, and names it after what it really holds.

use upbeat_evolve::Dice;

use super::itinerary::Itinerary;
use super::pieces::{Piece, PieceRole};
use super::plan::ExpeditionPlan;
use super::scene_setting::has_come_about;
use super::shape::RouteShape;
use super::space::{Genome, Space};
use super::topic::{LONGEST_TITLE, Topic, Topics};
use crate::{Device, Level};

/// A level is not about anything that it has fewer of, or that something else outnumbers so many times.
const MEMORABLE: usize = 2;
const DROWNED_OUT: usize = 4;
const SMALL_WORDS: [&str; 11] = ["a", "and", "at", "for", "in", "of", "on", "or", "the", "to", "up"];

/// The plan's two topics. One that evolution has left out gives way to what the level has most of.
fn idea(plan: &ExpeditionPlan, level: &Level) -> (Topic, Topic) {
    let counts =
        Topics::within(level).iter().filter(|topic| !topic.is_commonplace()).map(|topic| topic.count_in(level));
    let least = MEMORABLE.max(counts.max().unwrap_or(0) / DROWNED_OUT);
    let or_the_commonest = |planned: Topic, other: Topic| {
        if plan.featured_move.map(Topic::of_move) == Some(planned) || planned.count_in(level) >= least {
            return planned;
        }
        let present = Topics::within(level).iter().filter(|&topic| topic != other);
        present.max_by_key(|topic| (!topic.is_commonplace(), topic.count_in(level))).unwrap_or(planned)
    };
    let subject = or_the_commonest(plan.subject, plan.partner);
    (subject, or_the_commonest(plan.partner, subject))
}

/// A level without the devices that only carry a runner to its goal.
fn before_the_finale(genome: &Genome, level: &Level) -> Level {
    let finale = genome.spaces.last().and_then(Space::piece).filter(|piece| piece.role == PieceRole::Finale);
    let (mut before, first) = (level.clone(), finale.map_or(level.width(), |it| level.goal.x - it.level.goal.x));
    level.devices().iter().map(Device::at).filter(|at| at.x >= first).for_each(|at| before.remove_device(at));
    before
}

/// What a level of a shape may be said to happen in.
fn places(shape: RouteShape) -> &'static [&'static str] {
    match shape {
        RouteShape::CrossCountry => &["on {} Moor", "on {} Hill", "in {} Dale"],
        RouteShape::Tower => &["on {} Peak", "up {} Crag"],
        RouteShape::Descent => &["in {} Gorge", "down {} Gulch"],
        RouteShape::Cavern => &["in {} Cave", "in {} Mine"],
        RouteShape::Flooded => &["in {} Bay", "in {} Cove"],
        RouteShape::Chase => &["at {} Pass", "on {} Road"],
        RouteShape::Ride => &["at {} Ferry", "on {} Reach"],
        RouteShape::ThereAndBack => &["at {} End", "in {} Lane"],
        RouteShape::Music => &["at {} Fair", "in {} Time"],
    }
}

fn in_title_case(title: &str) -> String {
    let capitalised = |word: &str| match word.split_at_checked(1) {
        Some((first, rest)) if !SMALL_WORDS.contains(&word) => first.to_uppercase() + rest,
        _ => word.to_owned(),
    };
    title.split(' ').map(capitalised).collect::<Vec<_>>().join(" ")
}

pub(super) fn itinerary(plan: &ExpeditionPlan, genome: &Genome, level: &Level) -> Itinerary {
    let pieces = || genome.spaces.iter().flat_map(Space::pieces);
    let kinds = |role: PieceRole| pieces().filter(move |piece| piece.role == role).map(|piece| piece.kind.to_owned());
    let ending = kinds(PieceRole::Ending).chain(kinds(PieceRole::Finale)).next();
    let ((subject, partner), dice) =
        (idea(plan, &before_the_finale(genome, level)), &mut Dice::new(plan.seed, "title"));
    let is_its_namesake = |piece: &&Piece| {
        let [has_one, has_the_other] = [subject, partner].map(|topic| piece.topics.has(topic));
        let is_about_them = match piece.role {
            PieceRole::Scene => has_one && (has_the_other || piece.own_move().is_some()),
            role => role.is_a_centrepiece() && (has_one || has_the_other),
        };
        is_about_them && plan.may_be_named_after(piece) && (1..=LONGEST_TITLE).contains(&piece.title.len())
    };
    // Few levels have any one centrepiece, so it makes the better name.
    let aptness = |piece: &&Piece| (piece.role.is_a_centrepiece(), piece.topics.has(partner));
    let namesake = pieces().filter(is_its_namesake).max_by_key(aptness);
    let round = plan.rounds.of_the_move + plan.featured_move.map_or(0, |one| one as u64);
    let of_the_topics = || subject.title_with(partner, places(plan.shape), round, dice);
    Itinerary {
        title: namesake.map_or_else(of_the_topics, |piece| in_title_case(&piece.title)),
        shape: plan.shape,
        featured_move: plan.featured_move,
        idea: (subject.name().to_owned(), partner.name().to_owned()),
        pieces: pieces().map(|piece| piece.name.to_owned()).collect(),
        forks: genome.spaces.iter().filter(|space| space.forks()).count(),
        secrets: kinds(PieceRole::Secret).collect(),
        ending: ending.unwrap_or_else(|| "trail".to_owned()),
        event: plan.event.filter(|event| has_come_about(*event, level)),
    }
}
