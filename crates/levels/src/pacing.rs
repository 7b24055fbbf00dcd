//! A level of either mode as the model of fun sees it.

use upbeat_evolve::{Difficulty, FunModel, Impulse, RhythmGroup, Target};
use upbeat_platformer::Survey;

use crate::{Content, Document};

/// Challenge over time.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pacing {
    /// The M that the groups are judged by.
    pub m: Difficulty,
    /// The length of the level: columns, or rooms along the route.
    pub length: f64,
    /// Each hazard, in order.
    pub impulses: Vec<Impulse>,
    /// The rhythm groups.
    pub groups: Vec<RhythmGroup>,
}

impl Document {
    /// Measures the level against `m`; with none, against its own request, or else M 6.
    pub fn pacing(&self, m: Option<Difficulty>) -> Pacing {
        let (impulses, length, model, own_target) = match &self.content {
            Content::Dungeon { level, origin, .. } => {
                let survey = upbeat_dungeon::Survey::new(level);
                let target = origin.as_ref().map(|origin| origin.request.target());
                (survey.impulses().to_vec(), survey.route().len() as f64, upbeat_dungeon::MODEL, target)
            }
            Content::Platformer { level, origin, .. } => {
                let request = origin.as_ref().map(|origin| &origin.request);
                let model = request.map_or(FunModel::default(), |request| request.model);
                (
                    Survey::new(level).impulses(),
                    f64::from(level.width()),
                    model,
                    request.map(|request| request.target()),
                )
            }
        };
        let own_target = own_target.filter(|_| m.is_none());
        let m = m.or(self.order().map(|order| order.m())).unwrap_or(Difficulty::nearest(6.0));
        let groups = model.groups(&impulses, length, &own_target.unwrap_or(Target::constant(m.get())));
        Pacing { m, length, impulses, groups }
    }
}
