//! What a generator gives back, on the way and at the end.

use upbeat_evolve::Genome;

use super::element::Element;
use super::expedition::Itinerary;
use crate::{Level, Proof, ProvenLevel};

/// A level from the generator.
#[derive(Clone, Debug)]
pub struct Generated {
    /// The level and its proof.
    pub proven: ProvenLevel,
    /// The elements that it was built from. An adventure has much else besides.
    pub genome: Genome<Element>,
    /// If the level has notes, a second proof, which takes them all.
    pub complete: Option<Proof>,
    /// What an expedition turned out to be.
    pub itinerary: Option<Itinerary>,
}

/// Hears the best level of each generation, with its fitness once it is feasible.
pub type Watcher<'a> = Option<&'a dyn Fn(Level, Option<f64>)>;
