//! Explains failures by their roots, their suspects and their repairs, all from one formula.

use std::cmp::Reverse;

use super::{Cause, Check, CheckOptions, Failure, FailureKind, Suspect};
use crate::budget::{Halt, Meter, Stop};
use crate::collections::HashMap;
use crate::explain::{self, Amount, Chainer, ExplainOptions};
use crate::horn::{Var, necessary_selectors};
use crate::ontology::{Query, Term};
use crate::pinpoint::Extractor;
use crate::reason::{Encoded, Reasoner, Stance};
use crate::repair::RepairOptions;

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
    let unwanted: Vec<Query> =
        failures.iter().filter(|it| it.kind != FailureKind::Missing).map(|it| it.query).collect();
    if unwanted.is_empty() {
        return Ok(());
    }
    for cause in check
        .causes
        .iter_mut()
        .take(LEADING_CAUSES)
        .filter(|it| it.failure.kind != FailureKind::Missing)
    {
        let (query, one) = (
            cause.failure.query,
            ExplainOptions { amount: Amount::Limit(1), ..ExplainOptions::default() },
        );
        if let Some((mina, is_smallest)) = meter.attempt(SMALLEST_ALLOWANCE, |meter| {
            explain::first_mina(reasoner, query, &one, meter)
        })? {
            (cause.mina, cause.is_smallest) = (Some(mina), is_smallest);
        }
    }

    let kept = options.expectations.iter().filter(|it| {
        it.must_follow && reasoner.is_consistent() && reasoner.holds_without_clash(it.query)
    });
    let keep: Vec<Query> = kept.map(|it| it.query).collect();
    let encoded = reasoner.cone(&[&unwanted[..], &keep].concat(), &Stance::default(), meter)?;
    let goals = &encoded.goals[..unwanted.len()];
    small_minas(
        &encoded,
        &unwanted.iter().copied().zip(goals.iter().copied()).collect(),
        &mut check.causes,
        meter,
    )?;
    for cause in check.causes.iter_mut().take(LEADING_CAUSES).filter(|_| options.steps) {
        if let Some(mina) = &cause.mina {
            cause.steps = explain::steps_of(reasoner, cause.failure.query, mina, &[], meter)?;
        }
    }
    check.suspects = suspects(&encoded, goals, check, meter)?;

    let weights =
        check.new_axioms.iter().flatten().map(|&axiom| (axiom, NEW_AXIOM_WEIGHT)).collect();
    let wish = RepairOptions {
        keep,
        trusted: options.trusted.clone(),
        weights,
        limit: Some(REPAIRS),
        ..RepairOptions::default()
    };
    check.repairs.unwanted = unwanted;
    check.repairs.stopped =
        reasoner.diagnose(&encoded, &wish, &mut check.repairs, meter).err().map(Halt::stop);
    check
        .repairs
        .stopped
        .filter(|&stop| stop != Stop::Limit)
        .map_or(Ok(()), |stop| Err(stop.into()))
}

fn roots(reasoner: &Reasoner, failures: &[Failure], meter: &mut Meter) -> Result<Vec<Cause>, Halt> {
    let class_of = |failure: &Failure| {
        let sides = failure.query.sides(&reasoner.ontology.terms);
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
            why_not,
        })
    };
    let mut causes: Vec<Cause> = failures.iter().filter_map(cause).collect();
    causes
        .sort_by_key(|cause| (cause.failure.is_old, cause.failure.kind, Reverse(cause.takes_down)));
    Ok(causes)
}

/// Gives each cause that has no MinA yet one from its shallowest proof.
fn small_minas(
    encoded: &Encoded,
    goals: &HashMap<Query, Var>,
    causes: &mut [Cause],
    meter: &mut Meter,
) -> Result<(), Halt> {
    let mut chainer = Chainer::new(encoded);
    let open = causes
        .iter_mut()
        .filter(|cause| cause.mina.is_none() && cause.failure.kind != FailureKind::Missing);
    let open: Vec<(Var, &mut Cause)> =
        open.map(|cause| (goals[&cause.failure.query], cause)).collect();
    let start = chainer.ltur.mark();
    chainer.ltur.assume_all(encoded.formula.all_selectors());
    chainer.ltur.exhaust();
    let proofs: Vec<Vec<Var>> = open.iter().map(|&(goal, _)| chainer.ltur.support(goal)).collect();
    chainer.ltur.undo(start);
    for ((goal, cause), proof) in open.into_iter().zip(proofs) {
        chainer.ltur.goal = goal;
        let mus = Extractor::Insertion.extract(&mut chainer.ltur, &proof, meter)?;
        cause.mina = Some(chainer.chain(&mus));
    }
    Ok(())
}

/// Removing an axiom ends a failure exactly if the axiom is in every MinA of it.
fn suspects(
    encoded: &Encoded,
    goals: &[Var],
    check: &Check,
    meter: &mut Meter,
) -> Result<Vec<Suspect>, Halt> {
    let mut ends = vec![0; encoded.axioms.len()];
    necessary_selectors(&encoded.formula, goals, meter)?
        .iter()
        .flatten()
        .for_each(|selector| ends[selector.index()] += 1);
    let all = encoded.axioms.iter().zip(ends).map(|(&axiom, ends)| Suspect { axiom, ends });
    let mut suspects: Vec<Suspect> =
        all.filter(|it| it.ends > 0 && !check.is_trusted(it.axiom)).collect();
    suspects.sort_by_key(|suspect| {
        (!check.is_new(suspect.axiom), Reverse(suspect.ends), suspect.axiom)
    });
    Ok(suspects)
}
