//! What a generator gives back, on the way and at the end.

use upbeat_evolve::Genome;

use super::element::Element;
use crate::{Level, ProvenLevel};

/// A level from the generator.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The level and its proof.
    pub proven: ProvenLevel,
    /// The elements that it was built from.
    pub genome: Genome<Element>,
}

/// Hears the best level of each generation, with its fitness once it is feasible.
pub type Watcher<'a> = Option<&'a dyn Fn(Level, Option<f64>)>;
