//! Explains failures by their roots, their suspects and their repairs.

use std::cmp::Reverse;

use super::repairs::RepairSearch;
use super::{Baseline, Cause, Check, CheckOptions, Failure, FailureKind, clashes, suspects};
use crate::budget::{Halt, Meter, Stop};
use crate::collections::{HashSet, IndexSet, joined};
use crate::explain::{self, Amount, ExplainOptions};
use crate::laconic::laconic;
use crate::ontology::{Query, Question, Term};
use crate::pinpoint::Extractor;
use crate::reason::roots::roots_among;
use crate::reason::why_not::why_not;
use crate::reason::{AxiomSet, Theory};
use crate::repair::Harms;

/// So many causes, which is what a person reads of a report, get their smallest MinA and their steps.
const LEADING_CAUSES: usize = 10;
/// The work that each of those may take, about ten milliseconds' worth, before any MinA will do.
const SMALLEST_ALLOWANCE: u64 = 400_000;
/// Likewise for finding the guilty parts of its axioms, before they are shown whole.
const LACONIC_ALLOWANCE: u64 = 1_000_000;

/// `failures` are those that count. What fails in `excuses` need not be repaired.
pub(super) fn explain(
    theory: &Theory,
    options: &CheckOptions,
    excuses: Option<&Baseline>,
    failures: &[Failure],
    check: &mut Check,
    meter: &mut Meter,
) -> Result<(), Halt> {
    check.causes = roots(theory, failures, check, meter)?;
    // The roots go first: their proofs are short, and what ends them mostly ends the rest.
    let all = check.causes.iter().map(|cause| &cause.failure).chain(failures);
    let unwanted: IndexSet<Query> =
        all.filter(|it| it.kind != FailureKind::Missing).map(|it| it.query).collect();
    if unwanted.is_empty() {
        return Ok(());
    }
    let search = RepairSearch::new(theory, options, excuses, check);
    let repair = |mut meter: Meter| search.run(unwanted.clone(), &mut meter);
    let new_axioms = check.new_axioms.as_deref().unwrap_or_default();
    let mut harms = Harms::new(&theory.ontology, new_axioms, &Vec::from_iter(unwanted.clone()));
    let outcome = std::thread::scope(|scope| {
        let (repair, its_meter) = (&repair, meter.clone());
        let helper = (meter.threads() > 1).then(|| {
            std::thread::Builder::new().spawn_scoped(scope, move || repair(its_meter)).ok()
        });
        let outcome = blame(theory, options, &unwanted, &mut harms, check, meter);
        check.repairs = helper.flatten().map_or_else(|| repair(meter.clone()), joined);
        outcome
    });
    name_culprits(&mut harms, check);
    outcome?;
    check
        .repairs
        .stopped
        .filter(|&stop| stop != Stop::Limit)
        .map_or(Ok(()), |stop| Err(stop.into()))
}

fn roots(
    theory: &Theory,
    failures: &[Failure],
    check: &Check,
    meter: &mut Meter,
) -> Result<Vec<Cause>, Halt> {
    let class_of = |failure: &Failure| match (failure.kind, failure.query.0) {
        (FailureKind::UnsatisfiableClass, Question::Subsumption(class, _)) => Some(class),
        _ => None,
    };
    let classes: Vec<Term> = failures.iter().filter_map(class_of).collect();
    let edited = check.newly_told(&theory.ontology).into_iter().map(|it| it.0).collect();
    let victims = roots_among(theory, &classes, &edited, meter)?;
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
            laconic: None,
            equivalents: failure
                .set
                .map(|set| check.equivalent_sets[set].clone())
                .unwrap_or_default(),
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
    harms: &mut Harms,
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
    }
    if check.consistent == Some(false)
        && let Some(first) = check.causes.first().cloned()
        && let Some(mina) = first.mina.clone()
    {
        let blame = (harms, &AxiomSet::of(&check.trusted));
        clashes::further(&theory.ontology, prover, mina, blame, meter, |mina| {
            check.causes.push(Cause { mina: Some(mina), is_smallest: false, ..first.clone() });
        })?;
        let mut causes = std::mem::take(&mut check.causes);
        causes.sort_by_key(|it| !it.mina.iter().flatten().any(|&axiom| check.is_new(axiom)));
        check.causes = causes;
    }
    for cause in check.causes.iter_mut().take(LEADING_CAUSES) {
        let Some(mina) = &cause.mina else { continue };
        let query = cause.failure.query;
        if options.steps {
            cause.steps = explain::steps_of(theory, query, mina, &[], meter)?;
        }
        let guilty_parts = |meter: &mut Meter| laconic(theory, query, mina, &[], meter);
        cause.laconic = meter.attempt(LACONIC_ALLOWANCE, guilty_parts)?.flatten();
    }
    check.suspects = suspects::rank(prover, unwanted.len(), check, meter)?;
    Ok(())
}

/// A new axiom is blamed first. Next is one that the first repair removes, since no other proof gets
/// round that, and then the one that is missed least.
fn name_culprits(harms: &mut Harms, check: &mut Check) {
    let trusted = AxiomSet::of(&check.trusted);
    let repair = AxiomSet::of(check.repairs.repairs.first().map_or(&[], |it| &it.axioms));
    let mut causes = std::mem::take(&mut check.causes);
    for cause in &mut causes {
        let Some(mina) = &cause.mina else { continue };
        let untrusted = mina.iter().copied().filter(|&it| !trusted.contains(it));
        cause.culprit =
            untrusted.min_by_key(|&it| (!check.is_new(it), !repair.contains(it), harms.of(it)));
        cause.trusted_culprit = harms.trusted_culprit(mina, &trusted);
    }
    check.repairs.trusted_culprit = causes.iter().find_map(|it| it.trusted_culprit);
    check.causes = causes;
}
