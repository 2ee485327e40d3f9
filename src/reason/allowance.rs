//! The work that may go into a second look, by the fuller calculus, at an answer that is not exact.

use crate::ontology::Ontology;

/// Under 100 ms, which nobody waits for.
const LEAST: u64 = 2_000_000;
/// Under a third of what it takes to read and index an axiom.
const PER_AXIOM: u64 = 20;
/// Indexing an axiom for the fuller calculus is done once and is not counted, so it is paid in advance.
const INDEXING: u64 = 10;

/// It goes by the size of the ontology alone, so that the same question always gets as far.
pub(crate) fn allowance(ontology: &Ontology) -> u64 {
    let axioms = ontology.axioms().len() as u64;
    LEAST.max(PER_AXIOM * axioms) - INDEXING * axioms
}
