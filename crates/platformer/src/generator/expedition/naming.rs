//! Says what a finished level has turned out to be, and names it after what it really holds.

use upbeat_evolve::Dice;

use super::itinerary::Itinerary;
use super::pieces::{Piece, PieceRole};
use super::plan::ExpeditionPlan;
use super::scene_setting::has_come_about;
use super::shape::RouteShape;
use super::space::{Genome, Space};
use super::topic::{LONGEST_TITLE, Topic, Topics};
use crate::Level;

/// A level is not about anything that it has fewer of, or that something else outnumbers so many times.
const MEMORABLE: usize = 2;
const DROWNED_OUT: usize = 4;
/// The chance that it is named after the set piece in which its two topics meet, if it has one.
const CHANCE_OF_A_PLACE_NAME: f64 = 0.6;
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
    let ending = if plan.shape == RouteShape::Music { "last-bar" } else { "trail" };
    let ((subject, partner), dice) = (idea(plan, level), &mut Dice::new(plan.seed, "title"));
    let is_the_crossing = |piece: &&Piece| {
        piece.role == PieceRole::Scene
            && piece.topics.has(subject)
            && piece.topics.has(partner)
            && (1..=LONGEST_TITLE).contains(&piece.title.len())
    };
    let crossing = pieces().filter(is_the_crossing).last().filter(|_| dice.chance(CHANCE_OF_A_PLACE_NAME));
    Itinerary {
        title: crossing.map_or_else(|| subject.title_with(partner, dice), |piece| in_title_case(&piece.title)),
        shape: plan.shape,
        featured_move: plan.featured_move,
        idea: (subject.name().to_owned(), partner.name().to_owned()),
        pieces: pieces().map(|piece| piece.name.to_owned()).collect(),
        forks: genome.spaces.iter().filter(|space| space.forks()).count(),
        secrets: kinds(PieceRole::Secret).collect(),
        ending: kinds(PieceRole::Ending).next().unwrap_or_else(|| ending.to_owned()),
        event: plan.event.filter(|event| has_come_about(*event, level)),
    }
}
