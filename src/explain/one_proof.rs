//! One MinA from one proof, without the rest of the cone.

use super::proof_order::ProofOrder;
use crate::budget::{Halt, Meter};
use crate::ontology::AxiomId;
use crate::pinpoint::{Extractor, one_mus};
use crate::reason::{AxiomFilter, Prover};

/// A MinA of the prover's query at a position, among the allowed axioms, if they entail it.
pub(crate) fn mina_of(
    prover: &mut dyn Prover,
    query: usize,
    is_allowed: AxiomFilter,
    is_trusted: AxiomFilter,
    extractor: Extractor,
    meter: &mut Meter,
) -> Result<Option<Vec<AxiomId>>, Halt> {
    let proof = prover.attempt(is_allowed).proof(query, meter)?;
    proof.map(|proof| shrink(prover, query, &proof, is_trusted, extractor, meter)).transpose()
}

/// Shrinks the sorted axioms of a proof to a MinA without its trusted axioms. They may prove the query
/// in other ways too, so all their inferences are looked at, and the result is in the order of a proof.
/// A prover that cannot list those is asked about each axiom.
pub(crate) fn shrink(
    prover: &mut dyn Prover,
    query: usize,
    proof: &[AxiomId],
    is_trusted: AxiomFilter,
    extractor: Extractor,
    meter: &mut Meter,
) -> Result<Vec<AxiomId>, Halt> {
    debug_assert!(proof.is_sorted());
    let is_allowed = |axiom| is_trusted(axiom) || proof.binary_search(&axiom).is_ok();
    let Some(encoded) = prover.inferences(query, &is_allowed, is_trusted, meter)? else {
        return shrink_by_deletion(prover, query, proof, is_trusted, meter);
    };
    let mus = one_mus(&encoded.formula, extractor, meter)?
        .expect("the axioms of a proof entail its goal");
    Ok(ProofOrder::new(&encoded).of(&mus))
}

/// An axiom that is needed is in every later proof too, so those before `needed` never move.
fn shrink_by_deletion(
    prover: &mut dyn Prover,
    query: usize,
    proof: &[AxiomId],
    is_trusted: AxiomFilter,
    meter: &mut Meter,
) -> Result<Vec<AxiomId>, Halt> {
    let mut mina: Vec<AxiomId> = proof.iter().copied().filter(|&it| !is_trusted(it)).collect();
    let mut needed = 0;
    while let Some(&doubted) = mina.get(needed) {
        let is_allowed = |it| is_trusted(it) || it != doubted && mina.binary_search(&it).is_ok();
        let shorter = prover.attempt(&is_allowed).proof(query, meter)?;
        match shorter {
            Some(shorter) => mina.retain(|it| shorter.binary_search(it).is_ok()),
            None => needed += 1,
        }
    }
    Ok(mina)
}
