//! Finds what fails.

use super::{Check, CheckOptions, Failure, FailureKind};
use crate::budget::{Halt, Meter};
use crate::ontology::Query;
use crate::reason::Theory;
use crate::reason::forbidden::{ForbiddenSet, forbidden};

/// Adds failures to `check` as it finds them, so that a halt keeps them.
pub(super) fn find(
    theory: &Theory,
    options: &CheckOptions,
    check: &mut Check,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let failure =
        |kind| move |query| Failure { kind, query, source: None, is_old: false, set: None };
    if !*check.consistent.insert(theory.is_consistent(meter)?) {
        check.failures.push(failure(FailureKind::Inconsistency)(Query::INCONSISTENCY));
        return Ok(());
    }
    let mut classes = Vec::new();
    let outcome = theory.calculus.unsatisfiable_classes(&theory.ontology, &mut classes, meter);
    let queries = classes.into_iter().map(Query::unsatisfiable);
    check.failures.extend(queries.map(failure(FailureKind::UnsatisfiableClass)));
    outcome?;
    let properties = theory.empty_properties(meter)?.into_iter();
    check.failures.extend(properties.map(failure(FailureKind::UnsatisfiableProperty)));

    let edits = check.newly_told(&theory.ontology);
    for ForbiddenSet { members: set, pairs } in
        forbidden(theory, options.equivalences, &edits, meter)?
    {
        let of_set = |pair| Failure {
            set: Some(check.equivalent_sets.len()),
            ..failure(FailureKind::Equivalence)(pair)
        };
        check.failures.extend(pairs.into_iter().map(of_set));
        check.equivalent_sets.push(set);
    }

    let queries: Vec<Query> = options.expectations.iter().map(|it| it.query).collect();
    for (expectation, holds) in
        options.expectations.iter().zip(theory.entails_each(&queries, meter)?)
    {
        if holds != expectation.must_follow {
            let kind = if holds { FailureKind::Forbidden } else { FailureKind::Missing };
            let source = expectation.source.clone();
            check.failures.push(Failure { source, ..failure(kind)(expectation.query) });
        }
    }
    check.failures.sort_by_key(|failure| failure.kind);
    Ok(())
}
