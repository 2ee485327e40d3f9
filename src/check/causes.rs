//! Explains failures by their roots, their suspects and their repairs.

use std::cmp::Reverse;

use super::repairs::RepairSearch;
use super::{Baseline, Cause, Check, CheckOptions, Failure, FailureKind, suspects};
use crate::budget::{Halt, Meter, Stop};
use crate::collections::{HashSet, IndexSet, joined};
use crate::explain::{self, Amount, ExplainOptions};
use crate::ontology::{Query, Question, Term};
use crate::pinpoint::Extractor;
use crate::reason::Theory;
use crate::reason::roots::roots_among;
use crate::reason::why_not::why_not;

/// So many causes, which is what a person reads of a report, get their smallest MinA and their steps.
const LEADING_CAUSES: usize = 10;
/// The work that each of those may take, about ten milliseconds' worth, before any MinA will do.
const SMALLEST_ALLOWANCE: u64 = 400_000;

/// `failures` are those that count. What fails in `excuses` need not be repaired.
pub(super) fn explain(
    theory: &Theory,
    options: &CheckOptions,
    excuses: Option<&Baseline>,
    failures: &[Failure],
    check: &mut Check,
    meter: &mut Meter,
) -> Result<(), Halt> {
    check.causes = roots(theory, failures, &check.equivalent_sets, meter)?;
    // The roots go first: their proofs are short, and what ends them mostly ends the rest.
    let all = check.causes.iter().map(|cause| &cause.failure).chain(failures);
    let unwanted: IndexSet<Query> =
        all.filter(|it| it.kind != FailureKind::Missing).map(|it| it.query).collect();
    if unwanted.is_empty() {
        return Ok(());
    }
    let search = RepairSearch::new(theory, options, excuses, check);
    let repair = |mut meter: Meter| search.run(unwanted.clone(), &mut meter);
    std::thread::scope(|scope| {
        let (repair, its_meter) = (&repair, meter.clone());
        let helper = (meter.threads() > 1).then(|| {
            std::thread::Builder::new().spawn_scoped(scope, move || repair(its_meter)).ok()
        });
        let outcome = blame(theory, options, &unwanted, check, meter);
        check.repairs = helper.flatten().map_or_else(|| repair(meter.clone()), joined);
        outcome
    })?;
    check
        .repairs
        .stopped
        .filter(|&stop| stop != Stop::Limit)
        .map_or(Ok(()), |stop| Err(stop.into()))
}

fn roots(
    theory: &Theory,
    failures: &[Failure],
    sets: &[Vec<Term>],
    meter: &mut Meter,
) -> Result<Vec<Cause>, Halt> {
    let class_of = |failure: &Failure| match (failure.kind, failure.query.0) {
        (FailureKind::UnsatisfiableClass, Question::Subsumption(class, _)) => Some(class),
        _ => None,
    };
    let victims =
        roots_among(theory, &failures.iter().filter_map(class_of).collect::<Vec<_>>(), meter)?;
    let (mut causes, mut sets_seen) = (Vec::new(), HashSet::default());
    // New failures go first, so that one of them stands for its set.
    for failure in
        [false, true].into_iter().flat_map(|age| failures.iter().filter(move |it| it.is_old == age))
    {
        let takes_down = class_of(failure).map_or(Some(&0), |class| victims.get(&class));
        let Some(&takes_down) =
            takes_down.filter(|_| failure.set.is_none_or(|it| sets_seen.insert(it)))
        else {
            continue;
        };
        let is_missing = failure.kind == FailureKind::Missing;
        causes.push(Cause {
            failure: failure.clone(),
            takes_down,
            mina: None,
            culprit: None,
            trusted_culprit: None,
            is_smallest: false,
            steps: None,
            equivalents: failure.set.map(|set| sets[set].clone()).unwrap_or_default(),
            why_not: if is_missing { why_not(theory, failure.query, meter)? } else { None },
        });
    }
    causes
        .sort_by_key(|cause| (cause.failure.is_old, cause.failure.kind, Reverse(cause.takes_down)));
    Ok(causes)
}

/// Gives each cause a MinA, and ranks the suspects.
fn blame(
    theory: &Theory,
    options: &CheckOptions,
    unwanted: &IndexSet<Query>,
    check: &mut Check,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let prover = &mut *theory.prover(&unwanted.iter().copied().collect::<Vec<_>>(), meter)?;
    for (rank, cause) in check.causes.iter_mut().enumerate() {
        let Some(position) = unwanted.get_index_of(&cause.failure.query) else { continue };
        let (query, is_leading) = (cause.failure.query, rank < LEADING_CAUSES);
        let one = ExplainOptions { amount: Amount::Limit(1), ..ExplainOptions::default() };
        let smallest = |meter: &mut Meter| explain::first_mina(theory, query, &one, meter);
        if is_leading
            && let Some((mina, is_smallest)) = meter.attempt(SMALLEST_ALLOWANCE, smallest)?
        {
            (cause.mina, cause.is_smallest) = (Some(mina), is_smallest);
        } else {
            cause.mina = explain::mina_of(
                prover,
                position,
                &|_| true,
                &|_| false,
                Extractor::Insertion,
                meter,
            )?;
        }
        if let Some(mina) = cause.mina.as_ref().filter(|_| is_leading && options.steps) {
            cause.steps = explain::steps_of(theory, query, mina, &[], meter)?;
        }
    }
    check.suspects = suspects::rank(prover, unwanted.len(), check, meter)?;
    Ok(())
}
