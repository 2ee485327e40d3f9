//! Repeats a check that passed, but not exactly, with the fuller calculus.

use super::{Check, CheckOptions, judge};
use crate::budget::{Halt, Meter};
use crate::ontology::Ontology;
use crate::reason::{Theory, allowance};

/// The fuller calculus needs at least this much work for each axiom. Without it, it is not started.
const WORK_PER_AXIOM: u64 = 64;

pub(super) fn second_look(
    theory: &Theory,
    options: &CheckOptions,
    baseline: Option<&Ontology>,
    check: &mut Check,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let quota = allowance(&theory.ontology);
    let is_in_doubt = check.left_out.is_due_to_calculus();
    let is_in_reach = WORK_PER_AXIOM * theory.ontology.axioms().len() as u64 <= quota;
    let Some(fuller) = (is_in_doubt && is_in_reach).then(|| theory.with_fuller()).flatten() else {
        return Ok(());
    };
    let (mut second, mut counting) = (Check::default(), Vec::new());
    let baseline = baseline.map(|ontology| super::Baseline::new(&fuller, ontology));
    let look = |meter: &mut Meter| {
        judge(&fuller, options, baseline.as_ref(), &mut second, &mut counting, meter)
    };
    check.is_beyond_el_complete = meter.attempt(quota, look)?.is_some();
    if check.is_beyond_el_complete
        && second.failures == check.failures
        && counting.is_empty()
        && !second.left_out.is_due_to_calculus()
    {
        (check.left_out, check.undecided) = (second.left_out, second.undecided);
    }
    check.beyond_el = counting;
    Ok(())
}
