//! The subsumptions that go when some axioms do.

use super::Theory;
use crate::budget::{Halt, Meter};
use crate::ontology::{AxiomId, Query, Question, Term};

/// The subsumptions between named classes that no longer follow without `removed`, in order.
/// An unsatisfiable class counts as being under what it is under for any other reason.
pub(crate) fn losses(
    theory: &Theory,
    removed: &[AxiomId],
    meter: &mut Meter,
) -> Result<Vec<Query>, Halt> {
    let classes = theory.calculus.possibly_affected(&theory.ontology, removed, meter)?;
    let before = theory.subsumers(&classes, meter)?;
    let after = theory.without(removed).subsumers(&classes, meter)?;
    let mut losses = Vec::new();
    for ((class, mut lost), mut kept) in classes.into_iter().zip(before).zip(after) {
        meter.spend(lost.len())?;
        kept.sort_unstable();
        lost.retain(|sup| *sup > Term::NOTHING && kept.binary_search(sup).is_err());
        lost.sort_unstable();
        losses.extend(lost.into_iter().map(|sup| Query(Question::Subsumption(class, sup))));
    }
    Ok(losses)
}
