//! Explains failures by their roots, their suspects and their repairs.

use std::cmp::Reverse;

use super::{Cause, Check, CheckOptions, Failure, FailureKind, suspects};
use crate::budget::{Halt, Meter, Stop};
use crate::collections::{HashMap, IndexSet, joined};
use crate::explain::{self, Amount, ExplainOptions};
use crate::ontology::{Query, Term};
use crate::pinpoint::Extractor;
use crate::reason::{Prover, Reasoner, Stance};
use crate::repair::{RepairOptions, Repairs};

/// So many causes get their smallest MinA, if each takes no more work than this.
const LEADING_CAUSES: usize = 10;
const SMALLEST_ALLOWANCE: u64 = 400_000;
const REPAIRS: usize = 3;
/// Against an old axiom's 1: enough to break a tie, and never enough to outweigh an axiom.
const NEW_AXIOM_WEIGHT: f64 = 0.999_999;

pub(super) fn explain(
    reasoner: &Reasoner,
    options: &CheckOptions,
    failures: &[Failure],
    check: &mut Check,
    meter: &mut Meter,
) -> Result<(), Halt> {
    check.causes = roots(reasoner, failures, meter)?;
    // The roots go first: their proofs are short, and what ends them mostly ends the rest.
    let all = check.causes.iter().map(|cause| &cause.failure).chain(failures);
    let unwanted: IndexSet<Query> =
        all.filter(|it| it.kind != FailureKind::Missing).map(|it| it.query).collect();
    if unwanted.is_empty() {
        return Ok(());
    }

    let must_follow = options.expectations.iter().filter(|it| it.must_follow).map(|it| it.query);
    let wish = RepairOptions {
        keep: must_follow
            .filter(|&query| reasoner.is_consistent() && reasoner.holds_without_clash(query))
            .collect(),
        trusted: options.trusted.clone(),
        weights: check
            .new_axioms
            .iter()
            .flatten()
            .map(|&axiom| (axiom, NEW_AXIOM_WEIGHT))
            .collect(),
        limit: Some(REPAIRS),
        ..RepairOptions::default()
    };
    let repair = |mut meter: Meter| {
        let mut repairs =
            Repairs { unwanted: unwanted.iter().copied().collect(), ..Repairs::default() };
        repairs.stopped =
            reasoner.diagnose(&wish, true, &mut repairs, &mut meter).err().map(Halt::stop);
        repairs
    };
    std::thread::scope(|scope| {
        let (repair, its_meter) = (&repair, meter.clone());
        let helper = (meter.threads() > 1).then(|| {
            std::thread::Builder::new().spawn_scoped(scope, move || repair(its_meter)).ok()
        });
        let outcome = blame(reasoner, options, &unwanted, check, meter);
        check.repairs = helper.flatten().map_or_else(|| repair(meter.clone()), joined);
        outcome
    })?;
    check
        .repairs
        .stopped
        .filter(|&stop| stop != Stop::Limit)
        .map_or(Ok(()), |stop| Err(stop.into()))
}

fn roots(reasoner: &Reasoner, failures: &[Failure], meter: &mut Meter) -> Result<Vec<Cause>, Halt> {
    let class_of = |failure: &Failure| {
        let sides = failure.query.sides(&reasoner.ontology.query_terms());
        sides.filter(|_| failure.kind == FailureKind::UnsatisfiableClass).map(|(class, _)| class)
    };
    let classes: Vec<Term> = failures.iter().filter_map(class_of).collect();
    let victims: HashMap<Term, usize> =
        reasoner.roots_among(&classes, meter)?.into_iter().collect();
    let cause = |failure: &Failure| {
        let takes_down = class_of(failure).map_or(Some(0), |class| victims.get(&class).copied())?;
        let why_not = (failure.kind == FailureKind::Missing)
            .then(|| reasoner.why_not(failure.query))
            .flatten();
        Some(Cause {
            failure: failure.clone(),
            takes_down,
            mina: None,
            is_smallest: false,
            steps: None,
            equivalents: Vec::new(),
            why_not,
        })
    };
    let mut causes: Vec<Cause> = failures.iter().filter_map(cause).collect();
    causes
        .sort_by_key(|cause| (cause.failure.is_old, cause.failure.kind, Reverse(cause.takes_down)));
    Ok(causes)
}

/// Gives each cause a MinA, and ranks the suspects.
fn blame(
    reasoner: &Reasoner,
    options: &CheckOptions,
    unwanted: &IndexSet<Query>,
    check: &mut Check,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let stance = Stance::default();
    let mut prover =
        Prover::new(reasoner.tracer(&unwanted.iter().copied().collect::<Vec<_>>(), &stance));
    for (rank, cause) in check.causes.iter_mut().enumerate() {
        let Some(position) = unwanted.get_index_of(&cause.failure.query) else { continue };
        let (query, is_leading) = (cause.failure.query, rank < LEADING_CAUSES);
        let one = ExplainOptions { amount: Amount::Limit(1), ..ExplainOptions::default() };
        let smallest = |meter: &mut Meter| explain::first_mina(reasoner, query, &one, meter);
        if is_leading
            && let Some((mina, is_smallest)) = meter.attempt(SMALLEST_ALLOWANCE, smallest)?
        {
            (cause.mina, cause.is_smallest) = (Some(mina), is_smallest);
        } else {
            cause.mina = explain::mina_of(
                &mut prover,
                position,
                |_| true,
                |_| false,
                Extractor::Insertion,
                meter,
            )?;
        }
        if let Some(mina) = cause.mina.as_ref().filter(|_| is_leading && options.steps) {
            cause.steps = explain::steps_of(reasoner, query, mina, &[], meter)?;
        }
    }
    check.suspects = suspects::rank(&mut prover, unwanted.len(), check, meter)?;
    Ok(())
}
