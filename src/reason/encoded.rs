//! A Horn formula whose selectors are axioms.

use fixedbitset::FixedBitSet;

use crate::collections::HashMap;
use crate::horn::{Formula, Var};
use crate::ontology::AxiomId;

/// The goal of the formula is that some query holds.
#[derive(Clone, Debug)]
pub(crate) struct Encoded {
    pub formula: Formula,
    /// By selector.
    pub axioms: Vec<AxiomId>,
}

impl Encoded {
    /// The selectors of those of `axioms` that the formula has.
    pub fn selectors_of(&self, axioms: &[AxiomId]) -> Vec<Var> {
        let wanted = axiom_set(axioms);
        self.formula
            .all_selectors()
            .filter(|it| wanted.contains(self.axioms[it.index()].index()))
            .collect()
    }
}

pub(crate) fn axiom_set(axioms: &[AxiomId]) -> FixedBitSet {
    axioms.iter().map(|axiom| axiom.index()).collect()
}

/// The weight of each of `axioms`, 1 by default, in whole units of a power of ten.
pub(crate) fn costs(axioms: impl Iterator<Item = AxiomId>, weights: &[(AxiomId, f64)]) -> Vec<u64> {
    if weights.is_empty() {
        return axioms.map(|_| 1).collect();
    }
    let heaviest = weights.iter().map(|pair| pair.1).fold(1.0, f64::max);
    let scale = 10f64.powi(12 - heaviest.log10().ceil() as i32);
    let weights: HashMap<AxiomId, f64> = weights.iter().copied().collect();
    axioms
        .map(|axiom| ((weights.get(&axiom).unwrap_or(&1.0) * scale).round() as u64).max(1))
        .collect()
}
