//! A request for a level of either mode.

use std::cell::RefCell;

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Bound, Difficulty, FunModel, GenerateError, Learned, Progress, Requirement, Target};
use {upbeat_dungeon as dungeon, upbeat_platformer as platformer};

use crate::{Content, Document, Method, Mode, Origin, Pacing, Proven};

/// All that decides a level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Order {
    /// For the platformer.
    Platformer(platformer::Request),
    /// For the dungeon.
    Dungeon(dungeon::Request),
}

/// A generated level, both as it is saved and as it is played.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "UncheckedMade")]
pub struct Made {
    /// For saving.
    pub document: Document,
    /// For playing.
    pub proven: Proven,
}

/// A [`Made`] as it is read, before its two halves are known to be one level.
#[derive(Deserialize)]
struct UncheckedMade {
    document: Document,
    proven: Proven,
}

impl TryFrom<UncheckedMade> for Made {
    type Error = &'static str;

    fn try_from(UncheckedMade { document, proven }: UncheckedMade) -> Result<Self, Self::Error> {
        let is_one_level = match (&document.content, &proven) {
            (Content::Platformer { level, .. }, Proven::Platformer(proven)) => level == proven.level(),
            (Content::Dungeon { level, .. }, Proven::Dungeon(proven)) => level == proven.dungeon(),
            _ => false,
        };
        if is_one_level { Ok(Self { document, proven }) } else { Err("the proof is of another level") }
    }
}

/// The best of one generation.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GenerationBest {
    /// What it looks like.
    pub draft: Draft,
    /// Its rhythm groups.
    pub pacing: Pacing,
    /// None while it still breaks a constraint.
    pub fitness: Option<f64>,
}

/// A level in the making.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Draft {
    /// A platformer level, not yet dressed or proven.
    Platformer(platformer::Level),
    /// A dungeon's floor plan.
    Dungeon(dungeon::Outline),
}

impl Order {
    /// The mode's default level for a seed and an M.
    pub fn new(mode: Mode, seed: u64, m: Difficulty) -> Self {
        match mode {
            Mode::Platformer => Self::Platformer(platformer::Request::new(seed, m)),
            Mode::Dungeon => Self::Dungeon(dungeon::Request::new(seed, m)),
        }
    }

    /// Evolves and proves the level.
    pub fn make(&self, progress: &Progress) -> Result<Made, GenerateError> {
        self.make_with(progress, None, None)
    }

    /// Like [`Order::make`], and also gives the best of each generation on the way.
    pub fn make_watched(&self, progress: &Progress) -> Result<(Made, Vec<GenerationBest>), GenerateError> {
        let bests = RefCell::new(Vec::new());
        let (model, target) = self.standard();
        let note = |draft, impulses: Vec<_>, length, fitness| {
            let pacing = Pacing { m: self.m(), length, groups: model.groups(&impulses, length, &target), impulses };
            bests.borrow_mut().push(GenerationBest { draft, pacing, fitness });
        };
        let side = |level: platformer::Level, fitness| {
            let survey = platformer::Survey::new(&level);
            note(Draft::Platformer(level), survey.impulses(), survey.route().length().into(), fitness)
        };
        let above = |outline: dungeon::Outline, fitness| {
            note(Draft::Dungeon(outline.clone()), outline.impulses, outline.length as f64, fitness)
        };
        let made = self.make_with(progress, Some(&side), Some(&above))?;
        Ok((made, bests.into_inner()))
    }

    /// What counts as a rest in the level, and what its groups should hold.
    pub(crate) fn standard(&self) -> (FunModel, Target) {
        match self {
            Self::Platformer(request) => (request.model, request.target()),
            Self::Dungeon(request) => (dungeon::MODEL, request.target()),
        }
    }

    fn make_with(
        &self,
        progress: &Progress,
        side: platformer::Watcher,
        above: dungeon::Watcher,
    ) -> Result<Made, GenerateError> {
        let (content, proven) = match self {
            Self::Platformer(request) => {
                let platformer::Generated { proven, genome, complete, itinerary } =
                    platformer::generate_watched(request, progress, side)?;
                // A file holds one proof. That which takes the notes shows more, and wins as well.
                let (level, proof) = (proven.level().clone(), complete.or_else(|| Some(proven.proof().clone())));
                let origin = Some(Origin { request: request.clone(), genome, generator: self.generator(), itinerary });
                (Content::Platformer { level, origin, proof }, Proven::Platformer(proven))
            }
            Self::Dungeon(request) => {
                let dungeon::Generated { proven, genome, complete, .. } = dungeon::generate(request, progress, above)?;
                let (level, proof) = (proven.dungeon().clone(), complete.or_else(|| Some(proven.proof().clone())));
                let origin =
                    Some(Origin { request: request.clone(), genome, generator: self.generator(), itinerary: None });
                (Content::Dungeon { level, origin, proof }, Proven::Dungeon(proven))
            }
        };
        Ok(Made { document: Document { title: None, eased_to: None, content }, proven })
    }

    /// Which game it is for.
    pub fn mode(&self) -> Mode {
        match self {
            Self::Platformer(_) => Mode::Platformer,
            Self::Dungeon(_) => Mode::Dungeon,
        }
    }

    /// Its seed.
    pub fn seed(&self) -> u64 {
        match self {
            Self::Platformer(request) => request.seed,
            Self::Dungeon(request) => request.seed,
        }
    }

    /// Its difficulty.
    pub fn m(&self) -> Difficulty {
        match self {
            Self::Platformer(request) => request.m,
            Self::Dungeon(request) => request.m,
        }
    }

    /// The same order for another method. One of the other mode keeps only the seed and the M.
    pub fn by_method(mut self, method: Method) -> Self {
        match (&mut self, method) {
            (Self::Platformer(request), Method::Platformer(method)) => {
                request.method = method;
                // A model that the method would ignore must not cost the level its code.
                if !method.evolves_groups() {
                    request.model = FunModel::default();
                }
            }
            (Self::Dungeon(request), Method::Dungeon(method)) => request.method = method,
            _ => return Self::new(method.mode(), self.seed(), self.m()).by_method(method),
        }
        self
    }

    /// The same order for the method that the game's menus begin with.
    pub fn featured(self) -> Self {
        let method = self.mode().featured_method();
        self.by_method(method)
    }

    /// The same order with the rests of a learned model. Only platformer levels can take them on.
    pub fn paced_by(mut self, learned: Option<&Learned>) -> Self {
        if let (Self::Platformer(request), Some(learned)) = (&mut self, learned) {
            request.model = learned.model();
        }
        self
    }

    /// For [`Order::having_met`]: every enemy.
    pub(crate) const ALL_MET: u8 = 7;

    /// The same order for a player who has played `levels`, and so met only some of the enemies. Codes hold this.
    pub(crate) fn having_met(mut self, levels: u8) -> Self {
        use dungeon::Species;
        use platformer::Countable;
        match &mut self {
            Self::Platformer(request) => {
                let debuts = [
                    (Countable::Shelled, 1),
                    (Countable::Plant, 2),
                    (Countable::Winged, 4),
                    (Countable::Cannon, 5),
                    (Countable::Spiked, 6),
                ];
                let unmet = debuts.into_iter().filter(|debut| debut.1 > levels);
                let unmet = unmet.filter(|_| request.method.evolves_groups());
                request.requirements = unmet.map(|(kind, _)| Requirement { kind, bound: Bound::AtMost(0) }).collect();
            }
            Self::Dungeon(request) if levels < Self::ALL_MET => {
                request.without = vec![Species::Charger, Species::Guard]
            }
            Self::Dungeon(request) => request.without.clear(),
        }
        self
    }

    /// The same order with another seed and difficulty.
    pub fn with(mut self, seed: u64, m: Difficulty) -> Self {
        match &mut self {
            Self::Platformer(request) => (request.seed, request.m) = (seed, m),
            Self::Dungeon(request) => (request.seed, request.m) = (seed, m),
        }
        self
    }
}

impl Document {
    /// The M that it was made for, or eased to.
    pub fn m(&self) -> Option<Difficulty> {
        self.eased_to.or_else(|| self.order().map(|order| order.m()))
    }

    /// The order that made it, if it was generated.
    pub fn order(&self) -> Option<Order> {
        match &self.content {
            Content::Dungeon { origin, .. } => origin.as_ref().map(|origin| Order::Dungeon(origin.request.clone())),
            Content::Platformer { origin, .. } => {
                origin.as_ref().map(|origin| Order::Platformer(origin.request.clone()))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// On these seeds no plan of bridges reaches M 11 fairly with walkers alone.
    #[test]
    fn a_journey_begun_at_a_high_m_still_gets_its_level() {
        for seed in [2053, 2183] {
            let order = Order::new(Mode::Platformer, seed, Difficulty::nearest(11.0)).having_met(0);
            let groups = order.make(&Progress::default()).unwrap().document.pacing(None).groups;
            assert!(groups.iter().any(|group| group.challenge > 6.0), "{groups:?}");
        }
    }
}
