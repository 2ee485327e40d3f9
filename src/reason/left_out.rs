//! What stands between an answer and the one that OWL 2's Direct Semantics gives.

use crate::ontology::AxiomId;

/// What was not reasoned with in full, and could change one answer.
///
/// Whatever an answer says is entailed, is. What is listed here could add an entailment or a MinA,
/// make a MinA not minimal, or leave an entailment standing after a repair.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// Axioms that were ignored or only partly used, in order.
    pub axioms: Vec<AxiomId>,
    /// What the readers passed over, by its positions in `Ontology::skipped`.
    pub skipped: Vec<usize>,
    /// Constructs of the queries themselves that are not fully decided, as functional syntax names them.
    pub query_constructs: Vec<&'static str>,
    /// How many such things in the baseline could make a failure that is called old a new one.
    pub in_baseline: usize,
    /// Whether the test was finished. If the work stopped before, the lists say nothing.
    pub is_known: bool,
}

impl LeftOut {
    /// The finding that nothing is left out.
    pub(crate) fn nothing() -> Self {
        Self { is_known: true, ..Self::default() }
    }

    /// How many things are left out, of all kinds.
    pub fn count(&self) -> usize {
        self.axioms.len() + self.skipped.len() + self.query_constructs.len() + self.in_baseline
    }

    /// Whether it is proven that nothing left out can change the answer.
    pub fn is_exact(&self) -> bool {
        self.is_known && self.count() == 0
    }
}
