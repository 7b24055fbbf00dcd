//! A set of bits that shares its memory with its copies. Setting one copies only the few small parts on the way to
//! it, so a search can hold many states of a level that is all coins.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// The words in a leaf, and the parts in a branch.
const FAN: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Marks {
    Leaf(#[serde(with = "super::shared_slice")] Arc<[u64]>),
    /// Parts of this many bits each.
    Branch(usize, #[serde(with = "super::shared_slice")] Arc<[Marks]>),
}

impl Marks {
    pub(super) fn new(bits: usize) -> Self {
        let mut each = 64;
        while each * FAN < bits {
            each *= FAN;
        }
        match (each, bits.div_ceil(each)) {
            (64, words) => Self::Leaf(vec![0; words].into()),
            (_, parts) => Self::Branch(each, vec![Self::new(each); parts].into()),
        }
    }

    #[inline]
    pub(super) fn has(&self, mut bit: usize) -> bool {
        let mut part = self;
        loop {
            match part {
                Self::Leaf(words) => return words[bit / 64] >> (bit % 64) & 1 == 1,
                Self::Branch(each, parts) => (part, bit) = (&parts[bit / each], bit % each),
            }
        }
    }

    pub(super) fn set(&mut self, bit: usize, is_on: bool) {
        match self {
            Self::Leaf(words) => {
                let word = &mut Arc::make_mut(words)[bit / 64];
                *word = *word & !(1 << (bit % 64)) | u64::from(is_on) << (bit % 64);
            }
            Self::Branch(each, parts) => Arc::make_mut(parts)[bit / *each].set(bit % *each, is_on),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_keeps_its_own_bits_and_shares_the_parts_that_neither_has_changed() {
        for bits in [1, 1024, 1025, 20_000, 1_280_000] {
            let (before, last) = (Marks::new(bits), bits - 1);
            let mut after = before.clone();
            after.set(last, true);
            assert!((0..bits).all(|bit| !before.has(bit) && after.has(bit) == (bit == last)), "{bits}");
        }
        let before = Marks::new(2048);
        let mut after = before.clone();
        after.set(0, true);
        let (Marks::Branch(_, old), Marks::Branch(_, new)) = (before, after) else {
            panic!("2048 bits are two leaves")
        };
        assert!(matches!((&old[1], &new[1]), (Marks::Leaf(old), Marks::Leaf(new)) if Arc::ptr_eq(old, new)));
    }
}
