//! One MinA from one proof, without the rest of the cone.

use super::Chainer;
use crate::budget::{Halt, Meter};
use crate::ontology::AxiomId;
use crate::pinpoint::{Extractor, one_mus};
use crate::reason::Prover;

/// A MinA of the prover's query at a position, among the allowed axioms, if they entail it.
pub(crate) fn mina_of(
    prover: &mut Prover,
    query: usize,
    is_allowed: impl Fn(AxiomId) -> bool,
    is_trusted: impl Fn(AxiomId) -> bool,
    extractor: Extractor,
    meter: &mut Meter,
) -> Result<Option<Vec<AxiomId>>, Halt> {
    let mut attempt = prover.attempt(is_allowed);
    if !attempt.proves(query, meter)? {
        return Ok(None);
    }
    let proof = attempt.support(query, meter)?;
    shrink(prover, query, &proof, is_trusted, extractor, meter).map(Some)
}

/// Shrinks the sorted axioms of a proof to a MinA, in the order of a chain. They may prove the query
/// in other ways too, so all their inferences are looked at.
pub(crate) fn shrink(
    prover: &mut Prover,
    query: usize,
    proof: &[AxiomId],
    is_trusted: impl Fn(AxiomId) -> bool,
    extractor: Extractor,
    meter: &mut Meter,
) -> Result<Vec<AxiomId>, Halt> {
    let attempt = prover.attempt(|axiom| is_trusted(axiom) || proof.binary_search(&axiom).is_ok());
    let encoded = attempt.encode(query, &is_trusted, meter)?;
    let mus = one_mus(&encoded.formula, extractor, meter)?
        .expect("the axioms of a proof entail its goal");
    Ok(Chainer::new(&encoded).chain(&mus))
}
