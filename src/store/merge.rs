//! Joins the changes that two running games have made to one thing, so that neither undoes the other's.

use std::collections::{BTreeMap, BTreeSet};

pub trait Merge {
    /// `base` with the changes of both `ours` and `theirs`. If only one has changed it, that one stands.
    fn merged(base: &Self, ours: &Self, theirs: &Self) -> Self;

    /// Whether a saved version has lost something that this one holds, and that no game would have removed.
    fn is_missing_from(&self, _saved: &Self) -> bool {
        false
    }
}

/// Something as it was when two games last agreed, and as each has it now. Each method merges one field.
pub struct Versions<'a, T> {
    pub base: &'a T,
    pub ours: &'a T,
    pub theirs: &'a T,
}

impl<'a, T> Versions<'a, T> {
    /// The base's, ours, and theirs.
    pub fn map<V>(&self, part: impl Fn(&'a T) -> V) -> [V; 3] {
        [self.base, self.ours, self.theirs].map(part)
    }

    /// Whichever has changed; if both have, ours.
    pub fn pick<V: Clone + PartialEq + 'a>(&self, field: impl Fn(&'a T) -> &'a V) -> V {
        let [base, ours, theirs] = self.map(field);
        if ours == base { theirs } else { ours }.clone()
    }

    /// With what each has added or taken.
    pub fn count(&self, field: impl Fn(&'a T) -> u64) -> u64 {
        let [base, ours, theirs] = self.map(field);
        ours.saturating_add(theirs).saturating_sub(base)
    }

    /// All that either has, of a collection that only grows.
    pub fn members<C, V: PartialEq>(&self, field: impl Fn(&'a T) -> &'a C) -> C
    where
        C: Clone + IntoIterator<Item = V> + FromIterator<V> + 'a,
    {
        let [_, mut ours, mut theirs] = self.map(|it| Vec::from_iter(field(it).clone()));
        theirs.retain(|member| !ours.contains(member));
        ours.append(&mut theirs);
        ours.into_iter().collect()
    }

    /// Key by key, of a map that only grows. `settle` decides where both have a key, given the base's value too.
    pub fn all_entries<K: Ord + Clone + 'a, V: Clone + PartialEq + 'a>(
        &self,
        field: impl Fn(&'a T) -> &'a BTreeMap<K, V>,
        settle: impl FnMut(Option<&V>, &V, &V) -> V,
    ) -> BTreeMap<K, V> {
        let mut all = field(self.theirs).clone();
        all.extend(field(self.ours).clone());
        all.extend(self.entries(field, settle));
        all
    }

    /// Key by key. A change outweighs a removal, and `settle` decides between two changes, given the base too.
    pub fn entries<K: Ord + Clone + 'a, V: Clone + PartialEq + 'a>(
        &self,
        field: impl Fn(&'a T) -> &'a BTreeMap<K, V>,
        mut settle: impl FnMut(Option<&V>, &V, &V) -> V,
    ) -> BTreeMap<K, V> {
        let [base, ours, theirs] = self.map(field);
        let keys: BTreeSet<_> = ours.keys().chain(theirs.keys()).collect();
        let entry = |key: &K| {
            let value = match (base.get(key), ours.get(key), theirs.get(key)) {
                (base, ours, theirs) if ours == base || ours == theirs => theirs.cloned(),
                (base, ours, theirs) if theirs == base => ours.cloned(),
                (base, Some(ours), Some(theirs)) => Some(settle(base, ours, theirs)),
                (_, ours, theirs) => ours.or(theirs).cloned(),
            };
            Some((key.clone(), value?))
        };
        keys.into_iter().filter_map(entry).collect()
    }
}
