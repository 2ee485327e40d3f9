//! What differs between two versions as they are written.

use crate::ontology::{AxiomId, Ontology};

impl Ontology {
    /// The axioms that an earlier version lacks, in order.
    pub fn axioms_new_since(&self, baseline: &Ontology) -> Vec<AxiomId> {
        let old = self.counterparts(baseline, baseline.axioms());
        self.axioms().filter(|axiom| old.binary_search(axiom).is_err()).collect()
    }
}
