//! Tells apart the independent clashes of an inconsistent ontology.

use crate::budget::{Halt, Meter};
use crate::collections::HashSet;
use crate::explain::mina_of;
use crate::ontology::{AxiomId, Ontology, Op};
use crate::pinpoint::Extractor;
use crate::reason::{AxiomSet, Prover};
use crate::repair::Harms;

/// Past so many clashes, one must share no axiom with another to count. Otherwise one wrong axiom about
/// a class would be a cause for each of its thousands of instances.
const OVERLAPPING: usize = 20;

/// Hands `found` further MinAs of the prover's first query after `first`. Each remains when the facts
/// about individuals in those before it, and their likeliest mistakes, are taken away.
pub(super) fn further(
    ontology: &Ontology,
    prover: &mut dyn Prover,
    first: Vec<AxiomId>,
    (harms, trusted): (&mut Harms, &AxiomSet),
    meter: &mut Meter,
    mut found: impl FnMut(Vec<AxiomId>),
) -> Result<(), Halt> {
    let is_fact = |axiom: &AxiomId| {
        let op = ontology.terms.op(ontology.term(*axiom));
        (Op::ClassAssertion..=Op::NegativeDataPropertyAssertion).contains(&op)
    };
    let (mut mina, mut removed) = (first, HashSet::default());
    for count in 1.. {
        removed.extend(mina.iter().copied().filter(|it| count >= OVERLAPPING || is_fact(it)));
        let Some(culprit) = mina.iter().min_by_key(|&&it| (trusted.contains(it), harms.of(it)))
        else {
            break;
        };
        removed.insert(*culprit);
        let is_allowed = |axiom| !removed.contains(&axiom);
        match mina_of(prover, 0, &is_allowed, &|_| false, Extractor::Insertion, meter)? {
            Some(next) => mina = next,
            None => break,
        }
        found(mina.clone());
    }
    Ok(())
}
