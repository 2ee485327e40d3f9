//! A Horn formula with what its selectors stand for.

use std::hash::Hash;

use fixedbitset::FixedBitSet;

use crate::collections::{HashMap, HashSet};
use crate::horn::{Formula, Var};
use crate::ontology::AxiomId;

/// The goal of the formula is that some query holds. A selector stands for an axiom, or for whatever
/// else a minimal set is wanted of, such as a part of one.
#[derive(Clone, Debug)]
pub(crate) struct Encoded<S = AxiomId> {
    pub formula: Formula,
    /// By selector.
    pub selected: Vec<S>,
}

impl<S: Eq + Hash> Encoded<S> {
    /// The selectors of those of `wanted` that the formula has.
    pub fn selectors_of(&self, wanted: &[S]) -> Vec<Var> {
        let wanted: HashSet<&S> = wanted.iter().collect();
        self.formula
            .all_selectors()
            .filter(|it| wanted.contains(&self.selected[it.index()]))
            .collect()
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct AxiomSet(FixedBitSet);

impl AxiomSet {
    pub fn of(axioms: &[AxiomId]) -> Self {
        let mut set =
            FixedBitSet::with_capacity(axioms.iter().max().map_or(0, |it| it.index() + 1));
        set.extend(axioms.iter().map(|axiom| axiom.index()));
        Self(set)
    }

    #[inline]
    pub fn contains(&self, axiom: AxiomId) -> bool {
        self.0.contains(axiom.index())
    }

    pub fn iter(&self) -> impl Iterator<Item = AxiomId> {
        self.0.ones().map(AxiomId::at)
    }
}

/// The digits of the heaviest weight that are kept. Ten million such costs still add up in a `u64`.
const COST_DIGITS: i32 = 12;

/// The weight of each of `axioms`, 1 by default, in whole units of a power of ten.
pub(crate) fn costs(axioms: impl Iterator<Item = AxiomId>, weights: &[(AxiomId, f64)]) -> Vec<u64> {
    if weights.is_empty() {
        return axioms.map(|_| 1).collect();
    }
    let heaviest = weights.iter().map(|pair| pair.1).fold(1.0, f64::max);
    let scale = 10f64.powi(COST_DIGITS - heaviest.log10().ceil() as i32);
    let weights: HashMap<AxiomId, f64> = weights.iter().copied().collect();
    axioms
        .map(|axiom| ((weights.get(&axiom).unwrap_or(&1.0) * scale).round() as u64).max(1))
        .collect()
}
