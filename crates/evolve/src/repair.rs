//! Tier 1: mends local, spatial constraints by changing a genome as little as possible.

use crate::{DesignElement, Genome};

/// The room that elements compete for.
pub trait Space<E> {
    /// Whether the element breaks no local constraint, given all that is placed.
    fn fits(&self, element: &E) -> bool;

    /// Marks the element's room as taken.
    fn occupy(&mut self, element: &E);
}

/// Steps of growing size, in the paper's order: 1, -1, 2, -2 and so on.
pub fn nearest_first(radius: i32) -> impl Iterator<Item = i32> + Clone {
    (1..=radius).flat_map(|step| [step, -step])
}

/// Leaves every element that fits where it is, and gives each of the others the first of its `alternatives` that
/// fits. Pinned elements never move. Returns how many elements still do not fit, as a tier 2 penalty.
pub fn repair<E: DesignElement, I: Iterator<Item = E>>(
    genome: &mut Genome<E>,
    space: &mut impl Space<E>,
    alternatives: impl Fn(&E) -> I,
) -> usize {
    genome.genes.iter().filter(|gene| gene.pinned).for_each(|gene| space.occupy(&gene.element));
    let mut displaced = Vec::new();
    for gene in genome.genes.iter_mut().filter(|gene| !gene.pinned) {
        if space.fits(&gene.element) { space.occupy(&gene.element) } else { displaced.push(&mut gene.element) }
    }
    let mut unplaced = 0;
    for element in displaced {
        match alternatives(element).find(|alternative| space.fits(alternative)) {
            Some(alternative) => {
                space.occupy(&alternative);
                *element = alternative;
            }
            None => unplaced += 1,
        }
    }
    genome.genes.sort();
    unplaced
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::genome::tests::genome;

    impl Space<i32> for Vec<i32> {
        fn fits(&self, element: &i32) -> bool {
            !self.contains(element)
        }

        fn occupy(&mut self, element: &i32) {
            self.push(*element);
        }
    }

    fn repaired(mut genome: Genome<i32>) -> (Vec<i32>, usize) {
        let unplaced = repair(&mut genome, &mut Vec::new(), |&x| nearest_first(1).map(move |step| x + step));
        (genome.elements().copied().collect(), unplaced)
    }

    #[test]
    fn only_the_clashing_element_moves_and_by_the_least_step() {
        assert_eq!(repaired(genome(&[5, 5, 6])), (vec![4, 5, 6], 0));
    }

    #[test]
    fn a_pinned_element_wins_its_place() {
        let mut both = genome(&[5]);
        both.pin(5);
        repair(&mut both, &mut Vec::new(), |&x| [x + 1].into_iter());
        assert_eq!(both.genes().iter().map(|g| (g.element, g.pinned)).collect::<Vec<_>>(), [(5, true), (6, false)]);
    }

    #[test]
    fn what_cannot_be_placed_is_counted() {
        assert_eq!(repaired(genome(&[4, 5, 6, 5])).1, 1);
    }
}
