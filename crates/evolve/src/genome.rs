//! A genome as an unordered set of design elements, with its mutations and its crossover.

use serde::{Deserialize, Serialize};

use crate::Dice;

/// One thing that a designer would place.
pub trait DesignElement: Clone + Ord {
    /// How many dimensions the level has.
    const AXES: usize;

    /// Where the element is along one axis.
    fn position(&self, axis: usize) -> i32;

    /// Changes one parameter: a number by a Gaussian step, a category to any of its values.
    fn perturb(&mut self, dice: &mut Dice);
}

/// An element, and whether a designer has fixed it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Gene<E> {
    /// The element.
    pub element: E,
    /// No mutation, crossover or repair alters a pinned gene.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub pinned: bool,
}

/// A set of genes. Their order means nothing, except that repair moves the latest change first.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Genome<E> {
    pub(crate) genes: Vec<Gene<E>>,
}

impl<E> Default for Genome<E> {
    fn default() -> Self {
        Self { genes: Vec::new() }
    }
}

impl<E> FromIterator<Gene<E>> for Genome<E> {
    fn from_iter<I: IntoIterator<Item = Gene<E>>>(genes: I) -> Self {
        Self { genes: genes.into_iter().collect() }
    }
}

impl<E: DesignElement> Genome<E> {
    /// Every gene.
    pub fn genes(&self) -> &[Gene<E>] {
        &self.genes
    }

    /// Every element, pinned or not.
    pub fn elements(&self) -> impl Iterator<Item = &E> + Clone {
        self.genes.iter().map(|gene| &gene.element)
    }

    /// Adds an element that evolution may change.
    pub fn add(&mut self, element: E) {
        self.genes.push(Gene { element, pinned: false });
    }

    /// Adds an element that nothing will change.
    pub fn pin(&mut self, element: E) {
        self.genes.push(Gene { element, pinned: true });
    }

    /// Drops the unpinned elements that fail the test.
    pub fn retain(&mut self, mut keep: impl FnMut(&E) -> bool) {
        self.genes.retain(|gene| gene.pinned || keep(&gene.element));
    }

    /// Changes every unpinned element.
    pub fn alter(&mut self, change: impl FnMut(&mut E)) {
        self.genes.iter_mut().filter(|gene| !gene.pinned).map(|gene| &mut gene.element).for_each(change);
    }

    /// Takes out a random unpinned element that passes the test.
    pub fn take(&mut self, dice: &mut Dice, wanted: impl Fn(&E) -> bool) -> Option<E> {
        let free = || self.genes.iter().enumerate().filter(|(_, gene)| !gene.pinned && wanted(&gene.element));
        let (index, _) = free().nth(dice.index(free().count()))?;
        Some(self.genes.remove(index).element)
    }

    /// One of the three mutations, among the elements that pass the test: add, delete, or perturb.
    pub fn mutate(&mut self, dice: &mut Dice, wanted: impl Fn(&E) -> bool, create: impl FnOnce(&mut Dice) -> E) {
        match dice.weighted(&[0.3, 0.2, 0.5]) {
            0 => self.add(create(dice)),
            1 => drop(self.take(dice, wanted)),
            _ => {
                if let Some(mut element) = self.take(dice, wanted) {
                    element.perturb(dice);
                    self.add(element);
                }
            }
        }
    }

    /// Cuts space along a random axis, and joins this genome's near side to the other's far side.
    /// This genome's pinned genes all stay.
    pub fn cross(&self, other: &Self, dice: &mut Dice) -> Self {
        let axis = dice.index(E::AXES);
        let cut = self.genes.get(dice.index(self.genes.len())).map_or(i32::MIN, |gene| gene.element.position(axis));
        self.cross_at(other, axis, cut)
    }

    /// Like [`Genome::cross`], at a given cut.
    pub fn cross_at(&self, other: &Self, axis: usize, cut: i32) -> Self {
        let near = self.genes.iter().filter(|gene| gene.pinned || gene.element.position(axis) < cut);
        let far = other.genes.iter().filter(|gene| !gene.pinned && gene.element.position(axis) >= cut);
        let mut genes = Vec::with_capacity(self.genes.len() + 8);
        genes.extend(near.chain(far).cloned());
        Self { genes }
    }

    /// Removes, one at a time, each unpinned gene that the genome is no worse without.
    pub fn prune(&mut self, mut no_worse: impl FnMut(&Self) -> bool) {
        for index in (0..self.genes.len()).rev() {
            if !self.genes[index].pinned {
                let gene = self.genes.remove(index);
                if !no_worse(self) {
                    self.genes.insert(index, gene);
                }
            }
        }
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    impl DesignElement for i32 {
        const AXES: usize = 1;

        fn position(&self, _: usize) -> i32 {
            *self
        }

        fn perturb(&mut self, dice: &mut Dice) {
            *self = dice.nudge(*self, 3.0, 0..=99);
        }
    }

    pub(crate) fn genome(free: &[i32]) -> Genome<i32> {
        free.iter().map(|&element| Gene { element, pinned: false }).collect()
    }

    #[test]
    fn pinned_genes_survive_every_operator_once_each() {
        let mut dice = Dice::new(1, "test");
        let mut a = genome(&[5, 70]);
        a.pin(50);
        let mut b = a.clone();
        for _ in 0..500 {
            a.mutate(&mut dice, |_| true, |dice| dice.range(0..=99));
            (a, b) = (b.cross(&a, &mut dice), a);
            let pinned: Vec<_> = a.genes().iter().filter(|gene| gene.pinned).map(|gene| gene.element).collect();
            assert_eq!(pinned, [50]);
        }
    }

    #[test]
    fn crossover_takes_each_side_of_a_cut_from_one_parent() {
        let mut dice = Dice::new(1, "test");
        for _ in 0..20 {
            let child = genome(&[30, 10, 20]).cross(&genome(&[25, 15, 35]), &mut dice);
            let last_even = child.elements().filter(|&&x| x % 10 == 0).max().unwrap_or(&0);
            assert!(child.elements().filter(|&&x| x % 10 == 5).all(|x| x > last_even));
            assert_eq!(child.genes().len(), 3);
        }
    }

    #[test]
    fn pruning_keeps_only_what_counts() {
        let mut pruned = genome(&[1, 2, 3, 4]);
        pruned.prune(|rest| rest.elements().any(|&x| x == 3));
        assert_eq!(pruned, genome(&[3]));
    }
}
