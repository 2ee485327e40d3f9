//! What stands between an answer and the one that OWL 2's Direct Semantics gives.

use std::collections::BTreeMap;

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
    /// What the readers passed over, by its positions in [`Ontology::skipped`](crate::Ontology::skipped).
    pub skipped: Vec<usize>,
    /// Constructs of the queries themselves that are not fully decided, as functional syntax names them.
    pub query_constructs: Vec<&'static str>,
    /// How many such things in the baseline could make a failure that is called old a new one.
    pub in_baseline: usize,
    /// Whether the test was finished. If the work stopped before, the lists say nothing.
    pub is_known: bool,
    /// If there are any: `axioms` can do no more than stand in for these.
    pub(crate) repeated: Vec<AxiomId>,
}

impl LeftOut {
    /// The finding that nothing is left out.
    pub(crate) fn nothing() -> Self {
        Self { is_known: true, ..Self::default() }
    }

    /// Adds what was left out of another part of the same answer.
    pub(crate) fn join(&mut self, other: &LeftOut) {
        fn union<T: Copy + Ord>(own: &mut Vec<T>, other: &[T]) {
            if other.iter().any(|it| own.binary_search(it).is_err()) {
                own.extend(other);
                own.sort_unstable();
                own.dedup();
            }
        }
        if !other.axioms.is_empty() {
            self.repeated.clear();
        }
        union(&mut self.axioms, &other.axioms);
        union(&mut self.skipped, &other.skipped);
        union(&mut self.query_constructs, &other.query_constructs);
        self.in_baseline += other.in_baseline;
        self.is_known &= other.is_known;
    }

    /// Drops the axioms that only stand in for others, if no proof uses those.
    pub(crate) fn drop_stand_ins(&mut self, may_be_used: impl Fn(AxiomId) -> bool) {
        let repeated = std::mem::take(&mut self.repeated);
        if !repeated.is_empty() && !repeated.into_iter().any(may_be_used) {
            self.axioms.clear();
        }
    }

    /// How many things are left out, of all kinds.
    pub fn count(&self) -> usize {
        self.axioms.len() + self.skipped.len() + self.query_constructs.len() + self.in_baseline
    }

    /// Whether the calculus is to blame for any of it, so that a fuller one may leave out less.
    pub(crate) fn is_due_to_calculus(&self) -> bool {
        self.count() > self.skipped.len()
    }

    /// Whether it is proven that nothing left out can change the answer.
    pub fn is_exact(&self) -> bool {
        self.is_known && self.count() == 0
    }
}

/// The axioms that an answer may have missed something by, listed by the construct at fault.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// Axioms that take no part in reasoning.
    pub ignored: BTreeMap<&'static str, Vec<AxiomId>>,
    /// Axioms of which only some consequences are drawn.
    pub partly_used: BTreeMap<&'static str, Vec<AxiomId>>,
}

impl Coverage {
    /// Whether every axiom is used in full, so that "not entailed" is certain.
    pub fn is_full(&self) -> bool {
        self.ignored.is_empty() && self.partly_used.is_empty()
    }
}
