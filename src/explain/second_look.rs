//! Puts a query that is not derived, but may be entailed, to the fuller calculus.

use super::Explanation;
use crate::budget::{Halt, Meter};
use crate::reason::{Extent, Inquiry, Theory, allowance};

/// Less work than this decides hardly any query, and so is not started.
const LEAST_SHARE: u64 = 20_000;

/// The query shares the allowance with the others of its `batch`.
pub(super) fn second_look(
    theory: &Theory,
    result: &mut Explanation,
    batch: usize,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let (ontology, query) = (&*theory.ontology, result.query);
    let share = allowance(ontology) / batch.max(1) as u64;
    let is_in_doubt = result.left_out.is_due_to_calculus();
    let Some(fuller) = theory.fuller.as_ref().filter(|_| is_in_doubt && share >= LEAST_SHARE)
    else {
        return Ok(());
    };
    let look = |meter: &mut Meter| {
        let left_out = fuller.left_out(ontology, Inquiry::Query(query), Extent::Whole, meter)?;
        Ok((fuller.entails(ontology, &[query], meter)?[0], left_out))
    };
    match meter.attempt(share, look)? {
        Some((true, _)) => result.is_entailed_beyond_el = true,
        Some((false, left_out)) if left_out.is_exact() => {
            result.left_out.axioms.clear();
            result.left_out.query_constructs.clear();
        }
        _ => {}
    }
    Ok(())
}
