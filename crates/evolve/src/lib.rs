//! The parts of level generation that know no game: a model of fun, and a genetic algorithm to maximise it.
//!
//! ```
//! use upbeat_evolve::{FunModel, Impulse, Target, fun};
//!
//! // Three hazards close together, a rest, and three more: two perfect groups at M = 3.
//! let hazards = [10.0, 13.0, 16.0, 40.0, 43.0, 46.0].map(|at| Impulse { at, amount: 1.0 });
//! let groups = FunModel::default().groups(&hazards, 70.0, &Target::constant(3.0));
//! assert_eq!(groups.len(), 2);
//! assert_eq!(fun(&groups), 2.0);
//! ```

mod anxiety;
mod constraint;
mod device;
mod dice;
mod difficulty;
mod easing;
mod evolution;
mod genome;
mod groove;
mod islands;
mod learning;
mod names;
mod patterns;
mod progress;
mod recording;
mod repair;
mod rhythm;
mod shuttle;
mod skill;
mod spot;
mod status;
mod tempo;
mod tuning;

pub use anxiety::{Anxiety, line_fit};
pub use constraint::{Bound, Requirement, RequirementError, contradiction};
pub use device::{Facts, Parameter};
pub use dice::Dice;
pub use difficulty::{Curve, Difficulty, DifficultyError, Target};
pub use easing::{EASING_STEP, EasingHistory, EasingRequest, Relief, Relievable, Remainder};
pub use evolution::{Evolution, Individual, Problem, Score, Selection, Settings};
pub use genome::{DesignElement, Gene, Genome};
pub use groove::{BeatWindow, Groove, Press, Timing};
pub use islands::Islands;
pub use learning::{Learned, Series};
pub use names::{UnknownName, by_name, weighted};
pub use patterns::{Distances, Patterns, References, balance};
pub use progress::{Cancelled, GenerateError, Progress};
pub use recording::{Buttons, Recording};
pub use repair::{Space, nearest_first, repair};
pub use rhythm::{FunModel, Impulse, RhythmGroup, fun};
pub use shuttle::Shuttle;
pub use skill::Skill;
pub use spot::{Fight, Spot};
pub use status::Status;
pub use tempo::Tempo;
pub use tuning::{Dial, Handle, Numbers};
