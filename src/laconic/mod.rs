//! The parts of axioms: those that an entailment needs, and those that a repair can spare.

mod anatomy;
mod assembly;
mod pruning;
mod trial;
mod weakening;

pub(crate) use pruning::{laconic, trusted_support};
pub(crate) use weakening::weaken;

use crate::collections::{HashMap, HashSet};
use crate::ontology::{AxiomId, Ontology, Term, Terms};

/// An axiom that says some or all of what one of the ontology's axioms says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The axiom that it is a part of.
    pub of: AxiomId,
    /// In the terms of the [`Laconic`] or the [`Weakening`] that it belongs to.
    pub(crate) term: Term,
}

/// A MinA without what is superfluous in its axioms: a laconic justification.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Laconic {
    /// At least one for each axiom of the MinA, in its order.
    pub parts: Vec<Part>,
    pub(crate) terms: Terms,
    /// For each axiom that is not needed whole.
    pub(crate) marks: HashMap<AxiomId, Marks>,
}

impl Laconic {
    /// Whether nothing is superfluous in an axiom of the MinA.
    pub fn is_whole(&self, axiom: AxiomId) -> bool {
        !self.marks.contains_key(&axiom)
    }
}

/// Where in an axiom its superfluous expressions stand.
#[derive(Clone, Debug)]
pub(crate) struct Marks {
    pub axiom: Term,
    /// Each as the terms on the way to it, from an operand of the axiom down to itself.
    pub spare: HashSet<Vec<Term>>,
}

/// A repair that takes from its axioms only what it must.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Weakening {
    /// The axioms that go.
    pub removed: Vec<AxiomId>,
    /// What comes in their place. An axiom that has no part here goes whole.
    pub kept: Vec<Part>,
    /// The parts that are guilty.
    pub dropped: Vec<Part>,
    pub(crate) terms: Terms,
}

impl Weakening {
    /// The one that keeps nothing.
    pub(crate) fn removing(axioms: &[AxiomId]) -> Self {
        Self { removed: axioms.to_vec(), ..Self::default() }
    }

    /// The logical axioms after the repair, with the ontology's terms under their own ids. The
    /// axioms that were not touched come first, in their order.
    pub(crate) fn applied_to(&self, ontology: &Ontology) -> Ontology {
        let mut terms = ontology.terms.clone();
        let removed: HashSet<&AxiomId> = self.removed.iter().collect();
        let untouched = ontology.axioms().filter(|axiom| !removed.contains(axiom));
        let mut axioms: Vec<Term> = untouched.map(|axiom| ontology.term(axiom)).collect();
        axioms.extend(self.kept.iter().map(|part| terms.import(&self.terms, part.term)));
        trial::ontology_of(terms, axioms)
    }
}
