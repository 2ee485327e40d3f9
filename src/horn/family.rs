//! A family of sets of selectors as a shared graph, to be counted, ranked or listed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;

use num_bigint::BigUint;

use super::Var;
use crate::collections::id_type;

/// A number of MinAs or repairs. It is exact, however large.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Count(BigUint);

impl Count {
    /// The number, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    pub(crate) fn add(&mut self, more: &Count) {
        self.0 += &more.0;
    }
}

impl From<usize> for Count {
    fn from(count: usize) -> Self {
        Count(count.into())
    }
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

id_type! {
    /// A branch of a family, or one of its two ends.
    pub(crate) struct BranchId
}

/// The sets of `with`, each with `var` added if there is one, and those of `without`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Branch {
    pub var: Option<Var>,
    pub with: BranchId,
    pub without: BranchId,
}

/// Each path from the root to `UNIT` is a different set. Branches point only to earlier ones.
#[derive(Clone, Debug)]
pub(crate) struct Family {
    branches: Vec<Branch>,
    pub root: BranchId,
}

impl Default for Family {
    fn default() -> Self {
        let mut branches = Vec::with_capacity(32);
        branches.extend([Branch { var: None, with: Family::EMPTY, without: Family::EMPTY }; 2]);
        Self { branches, root: Family::EMPTY }
    }
}

impl Family {
    /// No set.
    pub const EMPTY: BranchId = BranchId(0);
    /// The empty set alone.
    pub const UNIT: BranchId = BranchId(1);

    pub fn of(set: &[Var]) -> Self {
        let mut family = Self::default();
        family.insert(set);
        family
    }

    pub fn is_empty(&self) -> bool {
        self.root == Self::EMPTY
    }

    pub fn branch(&mut self, var: Option<Var>, with: BranchId, without: BranchId) -> BranchId {
        if with == Self::EMPTY {
            return without;
        } else if var.is_none() && without == Self::EMPTY {
            return with;
        }
        debug_assert!(with.max(without).index() < self.branches.len());
        self.branches.push(Branch { var, with, without });
        BranchId::at(self.branches.len() - 1)
    }

    /// Adds a set that is not in the family yet.
    pub fn insert(&mut self, set: &[Var]) {
        let path = set
            .iter()
            .rev()
            .fold(Self::UNIT, |rest, &var| self.branch(Some(var), rest, Self::EMPTY));
        self.root = self.branch(None, self.root, path);
    }

    /// Takes a sorted set out of a family that was a decision diagram, where a set has only one way to go.
    pub fn remove(&mut self, set: &[Var]) {
        let (mut path, mut at) = (Vec::new(), self.root);
        while at > Self::UNIT {
            let branch = self.branches[at.index()];
            let is_taken = branch.var.is_some_and(|var| set.binary_search(&var).is_ok());
            path.push((branch, is_taken));
            at = if is_taken { branch.with } else { branch.without };
        }
        debug_assert!(at == Self::UNIT && path.iter().filter(|step| step.1).count() == set.len());
        self.root = path.into_iter().rev().fold(Self::EMPTY, |rest, (branch, is_taken)| {
            let (with, without) =
                if is_taken { (rest, branch.without) } else { (branch.with, rest) };
            self.branch(branch.var, with, without)
        });
    }

    /// Adds sets that are not in the family yet.
    pub fn unite(&mut self, other: &Family) {
        let copy =
            self.graft(other, Self::UNIT, |family, it| family.branch(it.var, it.with, it.without));
        self.root = self.branch(None, self.root, copy);
    }

    /// Joins each set with each set of a family over other selectors.
    pub fn multiply(&mut self, other: &Family) {
        self.root =
            self.graft(other, self.root, |family, it| family.branch(it.var, it.with, it.without));
    }

    pub fn renamed(mut self, names: &[Var]) -> Family {
        self.branches.iter_mut().for_each(|it| it.var = it.var.map(|var| names[var.index()]));
        self
    }

    /// Copies `other` so that its paths go on at `end`, and returns the copy's root. `copy` gets each
    /// branch with its pointers already translated.
    pub fn graft(
        &mut self,
        other: &Family,
        end: BranchId,
        mut copy: impl FnMut(&mut Family, Branch) -> BranchId,
    ) -> BranchId {
        self.branches.reserve(other.branches.len());
        let copies = other.fold(Self::EMPTY, end, |var, &with, &without| {
            copy(self, Branch { var, with, without })
        });
        copies[other.root.index()]
    }

    /// The sets that hold exactly one of `choices`.
    pub fn with_exactly_one(&self, choices: &[Var]) -> Family {
        let mut kept = Family::default();
        let ends = ([Self::EMPTY; 2], [Self::UNIT, Self::EMPTY]);
        // For each branch, its sets with none of the choices and those with one.
        let versions = self.fold(ends.0, ends.1, |var, with, without| {
            let with = if var.is_some_and(|it| choices.contains(&it)) {
                [Self::EMPTY, with[0]]
            } else {
                *with
            };
            [0, 1].map(|chosen| kept.branch(var, with[chosen], without[chosen]))
        });
        Family { root: versions[self.root.index()][1], ..kept }
    }

    /// A value for each branch, from those of the two that it points to.
    pub fn fold<T>(
        &self,
        empty: T,
        unit: T,
        mut combine: impl FnMut(Option<Var>, &T, &T) -> T,
    ) -> Vec<T> {
        let mut values = Vec::with_capacity(self.branches.len());
        values.extend([empty, unit]);
        for branch in &self.branches[2..] {
            let value =
                combine(branch.var, &values[branch.with.index()], &values[branch.without.index()]);
            values.push(value);
        }
        values
    }

    pub fn count(&self) -> Count {
        let root = self.root.index();
        match self.fold(0, 1, |_, with: &u64, without| with.saturating_add(*without))[root] {
            u64::MAX => {
                Count(self.fold(BigUint::ZERO, 1u8.into(), |_, a, b| a + b).swap_remove(root))
            }
            exact => Count(exact.into()),
        }
    }

    pub fn for_each<E>(&self, mut visit: impl FnMut(&[Var]) -> Result<(), E>) -> Result<(), E> {
        let mut set = Vec::with_capacity(32);
        let mut open = vec![(self.root, 0)];
        while let Some((mut at, length)) = open.pop() {
            set.truncate(length);
            while at > Self::UNIT {
                let branch = self.branches[at.index()];
                if branch.without != Self::EMPTY {
                    open.push((branch.without, set.len()));
                }
                set.extend(branch.var);
                at = branch.with;
            }
            if at == Self::UNIT {
                visit(&set)?;
            }
        }
        Ok(())
    }

    /// The sets by rising cost, found one at a time.
    pub fn cheapest_first<'a>(&'a self, costs: &'a [u64]) -> impl Iterator<Item = Vec<Var>> + 'a {
        let cost = |var: Option<Var>| var.map_or(0, |var| costs[var.index()]);
        let least = self
            .fold(u64::MAX, 0, |var, with, without| with.saturating_add(cost(var)).min(*without));
        // The starts of paths share their selectors: each cell holds one and points to the one before.
        let mut cells: Vec<(Var, Option<usize>)> = Vec::new();
        let mut open = BinaryHeap::new();
        if !self.is_empty() {
            open.push(Reverse((least[self.root.index()], None, self.root)));
        }
        std::iter::from_fn(move || {
            let Reverse((total, mut last, mut at)) = open.pop()?;
            while at != Self::UNIT {
                let branch = self.branches[at.index()];
                let so_far = total - least[at.index()];
                let extended = branch.var.map_or(last, |var| {
                    cells.push((var, last));
                    Some(cells.len() - 1)
                });
                let mut ways = [
                    (so_far + cost(branch.var) + least[branch.with.index()], extended, branch.with),
                    (so_far.saturating_add(least[branch.without.index()]), last, branch.without),
                ];
                ways.sort_by_key(|way| way.0);
                if ways[1].2 != Self::EMPTY {
                    open.push(Reverse(ways[1]));
                }
                (_, last, at) = ways[0];
            }
            Some(
                std::iter::successors(last, |&cell| cells[cell].1)
                    .map(|cell| cells[cell].0)
                    .collect(),
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::horn::naive::{self, Sets};

    fn listed(sets: &Sets) -> Family {
        let mut family = Family::default();
        sets.iter().for_each(|set| family.insert(set));
        family
    }

    #[test]
    fn counting_ranking_and_filtering_agree_with_a_list() {
        naive::check(
            (naive::antichain(), naive::costs(), naive::set()),
            |(mut sets, costs, choices)| {
                let family = listed(&sets);
                assert_eq!(family.count(), sets.len().into());
                let ranked: Vec<Vec<Var>> =
                    family.cheapest_first(&costs).map(|set| naive::sorted(&set)).collect();
                assert!(
                    ranked.is_sorted_by_key(|set| naive::cost(set, &costs))
                        && ranked.len() == sets.len()
                );
                assert_eq!(Sets::from_iter(ranked), sets);
                sets.retain(|set| set.iter().filter(|it| choices.contains(it)).count() == 1);
                assert_eq!(naive::sets_of(&family.with_exactly_one(&choices)), sets);
            },
        );
    }

    #[test]
    fn a_product_joins_each_set_with_each() {
        naive::check((naive::antichain(), naive::antichain()), |(first, second)| {
            let names: Vec<Var> = (naive::UNIVERSE..2 * naive::UNIVERSE).map(Var::at).collect();
            let mut product = listed(&first);
            product.multiply(&listed(&second).renamed(&names));
            let second = naive::renamed(&second, &names);
            let pairs = first.iter().flat_map(|a| second.iter().map(move |b| [&a[..], b].concat()));
            assert_eq!(naive::sets_of(&product), pairs.collect());
        });
    }

    #[test]
    fn a_count_is_exact_beyond_64_bits() {
        let mut family = Family::of(&[]);
        (0..70).for_each(|at| {
            family.multiply(&listed(&[vec![Var(2 * at)], vec![Var(2 * at + 1)]].into()))
        });
        assert_eq!(family.count().to_string(), (1u128 << 70).to_string());
    }
}
