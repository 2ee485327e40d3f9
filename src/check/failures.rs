//! Finds what fails, and what of it failed in the baseline too.

use super::{AllowedEquivalences, Check, CheckOptions, Failure, FailureKind};
use crate::budget::{Halt, Meter};
use crate::collections::HashSet;
use crate::ontology::{Ontology, Op, Query, Question, Term};
use crate::reason::Reasoner;

/// Adds failures to `check` as it finds them, so that a halt keeps them.
pub(super) fn find(
    reasoner: &Reasoner,
    options: &CheckOptions,
    check: &mut Check,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let failure = |kind| move |query| Failure { kind, query, source: None, is_old: false };
    reasoner.saturate(&[], meter)?;
    check.consistent = Some(reasoner.is_consistent());
    if !reasoner.is_consistent() {
        check.failures.push(failure(FailureKind::Inconsistency)(Query::INCONSISTENCY));
        return Ok(());
    }
    let all = reasoner.unsatisfiable_classes(meter);
    let classes = all.clone().unwrap_or_else(|_| reasoner.unsatisfiable_so_far());
    let queries = classes.into_iter().map(Query::unsatisfiable);
    check.failures.extend(queries.map(failure(FailureKind::UnsatisfiableClass)));
    all?;
    check.failures.extend(
        reasoner
            .empty_properties(meter)?
            .into_iter()
            .map(failure(FailureKind::UnsatisfiableProperty)),
    );

    if options.equivalences != AllowedEquivalences::All {
        let mut pairs = reasoner.equivalences(meter)?;
        if options.equivalences == AllowedEquivalences::AssertedOnly {
            let asserted = asserted_equivalences(reasoner.ontology);
            pairs.retain(|pair| !asserted.contains(pair));
        }
        let queries = pairs.into_iter().map(|(a, b)| Query(Question::Equivalence(a, b)));
        check.failures.extend(queries.map(failure(FailureKind::Equivalence)));
    }

    reasoner
        .saturate(&options.expectations.iter().map(|it| it.query).collect::<Vec<_>>(), meter)?;
    for broken in
        options.expectations.iter().filter(|it| reasoner.holds(it.query) != it.must_follow)
    {
        let kind = if broken.must_follow { FailureKind::Missing } else { FailureKind::Forbidden };
        check
            .failures
            .push(Failure { source: broken.source.clone(), ..failure(kind)(broken.query) });
    }
    check.failures.sort_by_key(|failure| failure.kind);
    Ok(())
}

fn asserted_equivalences(ontology: &Ontology) -> HashSet<(Term, Term)> {
    let terms = &ontology.terms;
    let axioms = ontology
        .axioms()
        .map(|axiom| ontology.term(axiom))
        .filter(|&it| terms.op(it) == Op::EquivalentClasses);
    let pairs = |axiom| {
        let members = terms.operands(axiom);
        (0..members.len())
            .flat_map(move |second| (0..second).map(move |first| (members[first], members[second])))
    };
    axioms.flat_map(pairs).collect()
}

/// Finds the axioms that are new since `baseline`, and marks the failures that are not.
pub(super) fn compare(
    ontology: &Ontology,
    baseline: Ontology,
    check: &mut Check,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let old = ontology.counterparts(&baseline, baseline.axioms());
    check.new_axioms =
        Some(ontology.axioms().filter(|axiom| old.binary_search(axiom).is_err()).collect());
    if check.failures.is_empty() {
        return Ok(());
    }
    let queries: Vec<Query> = check
        .failures
        .iter()
        .map(|failure| crate::ontology::query::ask_too(&baseline, ontology, failure.query))
        .collect();
    let reasoner = Reasoner::new(&baseline);
    reasoner.saturate(&queries, meter)?;
    for (failure, query) in check.failures.iter_mut().zip(queries) {
        failure.is_old = reasoner.holds(query) != (failure.kind == FailureKind::Missing);
    }
    Ok(())
}
