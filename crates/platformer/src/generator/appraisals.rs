//! What a run has lately found of its genomes. As a population grows alike, many a child is a copy of an earlier one.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use upbeat_evolve::Genome;

use super::element::Element;
use crate::survey_cache::SurveyCache;

/// About the children of five generations.
const KEPT: usize = 100;

/// All that follows from a repaired genome.
#[derive(Clone)]
pub(super) struct Appraisal {
    /// How many constraints of tier 2 it breaks.
    pub faults: usize,
    pub fitness: f64,
    /// The column where it most needs to change.
    pub weakest: i32,
    pub survey_cache: SurveyCache,
}

struct Entry {
    digest: u64,
    genome: Genome<Element>,
    appraisal: Appraisal,
}

/// The last used is first.
#[derive(Default)]
pub(super) struct Appraisals(RefCell<VecDeque<Entry>>);

impl Appraisals {
    pub(super) fn recall(&self, genome: &Genome<Element>, find: impl FnOnce() -> Appraisal) -> Appraisal {
        let (mut entries, digest) = (self.0.borrow_mut(), FxBuildHasher.hash_one(genome));
        let known = entries.iter().position(|entry| entry.digest == digest && entry.genome == *genome);
        let entry = known.and_then(|index| entries.remove(index));
        let entry = entry.unwrap_or_else(|| Entry { digest, genome: genome.clone(), appraisal: find() });
        entries.truncate(KEPT - 1);
        entries.push_front(entry);
        entries[0].appraisal.clone()
    }
}
