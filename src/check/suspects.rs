//! Ranks axioms by how many failures their removal alone would end.

use std::cmp::Reverse;

use super::{Check, Suspect};
use crate::budget::{Halt, Meter};
use crate::collections::HashMap;
use crate::ontology::AxiomId;
use crate::reason::Prover;

/// Each takes a proof of every failure that it is in, and no one tries more than these.
const SUSPECTS: usize = 10;

/// The leading suspects of the prover's first `failures` queries, with exact counts.
///
/// Removing an axiom ends a failure if it is in every proof. So the proofs seen so far bound each count
/// from above, and only the axiom with the highest bound is ever tried: each failure either goes without
/// it, or shows another proof, which lowers this bound and others.
pub(super) fn rank(
    prover: &mut dyn Prover,
    failures: usize,
    check: &Check,
    meter: &mut Meter,
) -> Result<Vec<Suspect>, Halt> {
    let mut in_every_proof: Vec<Vec<AxiomId>> = Vec::with_capacity(failures);
    let mut bounds: HashMap<AxiomId, usize> = HashMap::default();
    let mut attempt = prover.attempt(&|_| true);
    for failure in 0..failures {
        let mut proof = attempt.proof(failure, meter)?.unwrap_or_default();
        proof.retain(|&axiom| !check.is_trusted(axiom));
        proof.iter().for_each(|&axiom| *bounds.entry(axiom).or_default() += 1);
        in_every_proof.push(proof);
    }

    drop(attempt);

    let (mut suspects, mut tried) = (Vec::new(), Vec::new());
    while suspects.len() < SUSPECTS {
        meter.spend(bounds.len() + failures)?;
        let open = bounds.iter().filter(|&(_, &bound)| bound > 0);
        let Some((&axiom, &ends)) =
            open.max_by_key(|&(&axiom, &bound)| (check.is_new(axiom), bound, Reverse(axiom)))
        else {
            break;
        };
        if tried.contains(&axiom) {
            bounds.remove(&axiom);
            suspects.push(Suspect { axiom, ends });
            continue;
        }
        tried.push(axiom);
        let is_allowed = |other| other != axiom;
        let mut attempt = prover.attempt(&is_allowed);
        for (failure, common) in in_every_proof.iter_mut().enumerate() {
            if common.binary_search(&axiom).is_ok()
                && let Some(proof) = attempt.proof(failure, meter)?
            {
                for spared in common.extract_if(.., |it| proof.binary_search(it).is_err()) {
                    bounds.entry(spared).and_modify(|bound| *bound -= 1);
                }
            }
        }
    }
    Ok(suspects)
}
