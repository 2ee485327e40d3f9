//! Small ontologies of parts, put to the calculus that the whole one has.

use crate::budget::{Halt, Meter};
use crate::ontology::{Builder, Ontology, Query, Term, Terms, query};
use crate::reason::Theory;

pub(super) fn ontology_of(terms: Terms, axioms: impl IntoIterator<Item = Term>) -> Ontology {
    let mut builder = Builder::new("parts");
    builder.terms = terms;
    axioms.into_iter().for_each(|axiom| builder.add_axiom(axiom, None));
    builder.finish()
}

/// Whether some axioms entail any of the goals, which are axioms of the same store.
pub(super) fn entail_any(
    theory: &Theory,
    terms: &Terms,
    axioms: impl IntoIterator<Item = Term>,
    goals: &[Term],
    meter: &mut Meter,
) -> Result<bool, Halt> {
    meter.spend(terms.len())?;
    let ontology = ontology_of(terms.clone(), axioms);
    let queries: Vec<Query> =
        goals.iter().map(|&it| query::ask_any(&ontology, terms, it)).collect();
    Ok(theory.of(&ontology).entails_each(&queries, meter)?.contains(&true))
}
