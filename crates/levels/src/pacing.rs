//! A level of either mode as the model of fun sees it.

use serde::{Deserialize, Serialize};
use upbeat_evolve::{Difficulty, FunModel, Impulse, RhythmGroup, Target};
use upbeat_platformer::Survey;

use crate::{Content, Document, Mode};

/// Challenge over time.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Pacing {
    /// The M that the groups are judged by.
    pub m: Difficulty,
    /// The length of the level: places, or rooms along the route.
    pub length: f64,
    /// Each hazard, in order.
    pub impulses: Vec<Impulse>,
    /// The rhythm groups.
    pub groups: Vec<RhythmGroup>,
}

impl Document {
    /// Measures the level against `m`; with none, against its own request, or else M 6.
    pub fn pacing(&self, m: Option<Difficulty>) -> Pacing {
        let (impulses, length) = match &self.content {
            Content::Platformer { level, .. } => {
                let survey = Survey::new(level);
                (survey.impulses(), f64::from(survey.route().length()))
            }
            Content::Dungeon { level, .. } => {
                let survey = upbeat_dungeon::Survey::new(level);
                (survey.impulses().to_vec(), survey.route().len() as f64)
            }
        };
        let (model, target) = self.standard(m);
        Pacing {
            m: m.or(self.m()).unwrap_or(Difficulty::nearest(6.0)),
            length,
            groups: model.groups(&impulses, length, &target),
            impulses,
        }
    }

    /// Its M. A level from a file has none of its own, so its hardest group stands for one.
    pub fn m_or_hardest_group(&self) -> Difficulty {
        let hardest = || self.pacing(None).groups.iter().map(|group| group.challenge).fold(1.0, f64::max);
        self.m().unwrap_or_else(|| Difficulty::nearest(hardest()))
    }

    /// What counts as a rest in this level, and what its groups should hold.
    pub fn standard(&self, m: Option<Difficulty>) -> (FunModel, Target) {
        let (model, own) = match self.order() {
            Some(order) => order.standard(),
            None if self.mode() == Mode::Dungeon => (upbeat_dungeon::MODEL, Target::constant(6.0)),
            None => (FunModel::default(), Target::constant(6.0)),
        };
        (model, m.or(self.eased_to).map_or(own, |m| Target::constant(m.get())))
    }
}
