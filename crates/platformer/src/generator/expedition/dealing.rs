//! What each seed is dealt, so that seeds near one another differ: its cards, and the set pieces that it may use.

use upbeat_evolve::Dice;

use super::pieces::{Piece, PieceRole};
use super::plan::ExpeditionPlan;
use super::shape::RouteShape;
use super::topic::Topic;
use crate::{Route, Theme};

/// Seeds take turns at the kinds of piece, in a cycle of so many. A kind is on offer at three places of that cycle, which
/// are so far apart that no 30 seeds in a row have it more than 7 times.
const CYCLE: u64 = 13;
const TURNS: [u64; 3] = [0, 4, 8];
/// Neighbouring seeds, and neighbouring names, are so far apart in the cycle.
const STRIDE: u64 = 5;
/// The same cycle for the pieces of a move, which counts only the levels that feature it.
const ROUNDS: u64 = 4;
/// The pieces that are remembered best come in hands, of so many for each role.
const HANDS: [(PieceRole, usize); 4] =
    [(PieceRole::Opening, 2), (PieceRole::Ending, 3), (PieceRole::Finale, 2), (PieceRole::Shrine, 2)];
/// The centrepieces of a role make so many hands, since about so many levels in 30 have one shape.
const HANDS_OF_CENTREPIECES: usize = 4;
/// A move is featured in about so many of 30 levels.
const NAMING_ROUNDS: u64 = 6;
/// Of a centrepiece's route, at least this share is left by a level's moves.
const LEAST_SHARE_PLAYED: f64 = 0.8;
/// A route of more places would use up its share of the pieces.
const LONG: i32 = 900;

/// Each run of seeds gets every card once, in an order of its own. The seed's card comes first, and then the others.
pub(super) fn dealt<T: Copy>(seed: u64, purpose: &str, cards: &[T]) -> Vec<T> {
    let (mut deck, count) = (cards.to_vec(), cards.len() as u64);
    Dice::new(seed / count, purpose).shuffle(&mut deck);
    deck.rotate_left((seed % count) as usize);
    deck
}

/// About how many seeds before this one have had its shape, and how many its featured move.
#[derive(Clone, Copy)]
pub(super) struct Rounds {
    pub of_the_shape: u64,
    pub of_the_move: u64,
}

/// The numbers of the pieces of a role that have no move.
fn deck(role: PieceRole) -> Vec<usize> {
    let is_in_it = |piece: &Piece| piece.role == role && piece.own_move().is_none();
    (0..Piece::all().len()).filter(|&number| is_in_it(&Piece::all()[number])).collect()
}

impl ExpeditionPlan {
    /// The numbers of the pieces that it is offered. A long level, or one that bans something, needs all that suit it.
    pub fn deal_pieces(&self) -> Vec<usize> {
        let (all, suits) = (0..Piece::all().len(), |&number: &usize| self.suits(&Piece::all()[number]));
        if self.has_bans() || (self.length > LONG && self.shape != RouteShape::Music) {
            return all.filter(suits).collect();
        }
        let hand_size = |role, needed: usize| (deck(role).len() / HANDS_OF_CENTREPIECES).max(needed + 1);
        let centrepieces = self.centrepieces().map(|(role, count)| (role, hand_size(role, count)));
        let hands = HANDS.into_iter().chain(centrepieces).flat_map(|(role, size)| {
            let is_the_shapes_own = role.is_a_centrepiece() || matches!(role, PieceRole::Finale | PieceRole::Shrine);
            self.hand(role, size, if is_the_shapes_own { self.rounds.of_the_shape } else { self.seed })
        });
        all.filter(|&number| self.is_due(&Piece::all()[number])).filter(suits).chain(hands).collect()
    }

    /// Adds every piece that suits it, but for secrets, whose kinds must keep to their turns.
    pub fn offer_more(&mut self) {
        let is_new = |number: &usize| Piece::all()[*number].role != PieceRole::Secret && !self.offers.contains(number);
        let more: Vec<_> = (0..Piece::all().len()).filter(is_new).filter(|&it| self.suits(&Piece::all()[it])).collect();
        self.offers.extend(more);
    }

    /// So many of a role's deck. Each round takes up where the one before left off.
    fn hand(&self, role: PieceRole, size: usize, round: u64) -> Vec<usize> {
        let mut deck = deck(role);
        let count = deck.len().max(1);
        deck.rotate_left((round % count as u64) as usize * size % count);
        deck.into_iter().filter(|&number| self.suits(&Piece::all()[number])).take(size).collect()
    }

    /// Whether it is the turn of a piece that does not come in a hand.
    fn is_due(&self, piece: &Piece) -> bool {
        let place = (self.seed % CYCLE + STRIDE * piece.turn) % CYCLE;
        let is_in_rounds = |count: u64| (self.rounds.of_the_move % ROUNDS + piece.turn) % ROUNDS < count;
        match (piece.role, piece.own_move()) {
            (PieceRole::Ending, Some(_)) => is_in_rounds(1),
            (PieceRole::Lesson | PieceRole::Fork, Some(_)) => is_in_rounds(2),
            (_, Some(_)) => is_in_rounds(3),
            (PieceRole::Water, None) => true,
            // Each turn of a kind of secret is for another of its pieces.
            (PieceRole::Secret, None) => place == TURNS[piece.variant % TURNS.len()],
            (PieceRole::Scene | PieceRole::Climb | PieceRole::Drop | PieceRole::Fork, None) => TURNS.contains(&place),
            _ => false,
        }
    }

    /// Whether this level's moves would skip much of a piece that was drawn without them.
    fn cuts_short(&self, piece: &Piece) -> bool {
        let mut with_the_moves = piece.level.clone();
        with_the_moves.rules.moves = self.rules.moves;
        let [length, as_drawn] = [&with_the_moves, &piece.level].map(|level| f64::from(Route::of(level).length()));
        length < LEAST_SHARE_PLAYED * as_drawn
    }

    /// Whether a level may be named after a piece. Those of a move take turns, as few of its levels lack any one.
    pub fn may_be_named_after(&self, piece: &Piece) -> bool {
        piece.own_move().is_none()
            || (self.rounds.of_the_move % NAMING_ROUNDS + piece.turn).is_multiple_of(NAMING_ROUNDS)
    }

    /// A piece that needs a move belongs to the levels that feature it, and water and centrepieces to their own shapes.
    fn suits(&self, piece: &Piece) -> bool {
        let belongs = match piece.role {
            _ if piece.own_move().is_some_and(|one| Some(one) != self.featured_move) => false,
            PieceRole::Water => self.shape == RouteShape::Flooded,
            role if role.is_a_centrepiece() => {
                self.centrepieces().is_some_and(|own| own.0 == role) && !self.cuts_short(piece)
            }
            _ => true,
        };
        let has = |name| piece.topics.has(Topic::named(name));
        let makes_one_wait = || ["lift", "wheel", "blinker"].into_iter().any(has) && piece.role != PieceRole::Secret;
        belongs
            && !(piece.needs_the_sky() && self.theme == Theme::Cave && piece.role != PieceRole::Secret)
            && self.allows_the_ground_of(&piece.level)
            && (self.rules.shared_world || !has("crate"))
            && !(self.shape == RouteShape::Chase && makes_one_wait() && piece.role != PieceRole::Ending)
    }
}
