//! Gives each change a MinA.

use super::Change;
use crate::budget::{Halt, Meter};
use crate::explain::{self, Amount, ExplainOptions};
use crate::ontology::Query;
use crate::pinpoint::Extractor;
use crate::reason::Theory;

/// So many changes get their proofs from one attempt, which shares its work, before those are shrunk.
/// No more than these are lost when the time runs out.
const BATCH: usize = 256;
/// The work that may go into making one example smaller, a few milliseconds' worth.
const SMALLEST_ALLOWANCE: u64 = 100_000;

/// Those that have no MinA yet get that of one proof.
pub(super) fn prove(
    theory: &Theory,
    changes: &mut [Change],
    meter: &mut Meter,
) -> Result<(), Halt> {
    let mut open: Vec<&mut Change> = changes.iter_mut().filter(|it| it.mina.is_none()).collect();
    if open.is_empty() {
        return Ok(());
    }
    open.sort_by_key(|it| (it.is_summed_up, it.kind));
    let queries: Vec<Query> = open.iter().map(|it| it.query).collect();
    let prover = &mut *theory.prover(&queries, meter)?;
    for start in (0..open.len()).step_by(BATCH) {
        let positions = start..open.len().min(start + BATCH);
        let mut attempt = prover.attempt(&|_| true);
        let proofs: Vec<_> =
            positions.clone().map(|it| attempt.proof(it, meter)).collect::<Result<_, _>>()?;
        drop(attempt);
        for (position, proof) in positions.zip(proofs) {
            let Some(proof) = proof else { continue };
            let mina =
                explain::shrink(prover, position, &proof, &|_| false, Extractor::Insertion, meter)?;
            open[position].mina = Some(mina);
        }
    }
    Ok(())
}

/// Gives a change its smallest MinA, if that is quickly found.
pub(super) fn polish(theory: &Theory, change: &mut Change, meter: &mut Meter) -> Result<(), Halt> {
    // A MinA of one axiom would mostly have stated it.
    let Some(mina) = change.mina.as_mut().filter(|it| it.len() > 2) else { return Ok(()) };
    let one = ExplainOptions { amount: Amount::Limit(1), ..ExplainOptions::default() };
    let smallest = |meter: &mut Meter| explain::first_mina(theory, change.query, &one, meter);
    if let Some((smaller, _)) = meter.attempt(SMALLEST_ALLOWANCE, smallest)?
        && smaller.len() < mina.len()
    {
        *mina = smaller;
    }
    Ok(())
}
