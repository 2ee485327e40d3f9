//! Finds what could change the verdict of a check, or its causes and repairs.

use super::{AllowedEquivalences, Baseline, Check, CheckOptions, FailureKind};
use crate::budget::{Halt, Meter};
use crate::ontology::Query;
use crate::reason::{Extent, Inquiry, Theory};

/// The failures have all been found.
pub(super) fn assess(
    theory: &Theory,
    options: &CheckOptions,
    baseline: Option<&Baseline>,
    check: &mut Check,
    meter: &mut Meter,
) -> Result<(), Halt> {
    // MinAs and repairs speak of subsets, and only what fails has any.
    let has_minas = check.failures.iter().any(|it| it.kind != FailureKind::Missing);
    let extent = if has_minas { Extent::EverySubset } else { Extent::Whole };
    let mut left_out = theory.left_out(Inquiry::Satisfiability, extent, meter)?;
    if options.equivalences != AllowedEquivalences::All {
        left_out.join(&theory.left_out(Inquiry::Hierarchy, extent, meter)?);
    }
    let queries: Vec<Query> = options.expectations.iter().map(|it| it.query).collect();
    for (expectation, holds) in
        options.expectations.iter().zip(theory.entails_each(&queries, meter)?)
    {
        // What must follow, and does, is proven. It bears only on which repairs keep it.
        if holds && expectation.must_follow && !has_minas {
            continue;
        }
        let own = theory.left_out(Inquiry::Query(expectation.query), extent, meter)?;
        if !holds && !own.is_exact() {
            check.undecided.push(expectation.clone());
        }
        left_out.join(&own);
    }
    if let Some(baseline) = baseline {
        left_out.in_baseline = baseline.doubts(&check.failures, meter)?;
    }
    check.left_out = left_out;
    Ok(())
}
