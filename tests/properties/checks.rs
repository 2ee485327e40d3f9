//! Checks of random ontologies, with rules and against baselines.

use std::collections::BTreeSet;

use elpin::{AllowedEquivalences, Budget, Check, CheckOptions, Expectation, FailureKind};
use proptest::test_runner::TestCaseError;
use proptest::{prop_assert, prop_assert_eq};

use crate::brute_force::{Table, members, minimal};
use crate::case::{Case, bits, for_all, load, tree};
use crate::oracle::Tree;
use crate::random::{INCONSISTENCY, Shape};
use crate::repairs::removals;
use crate::runner::Tally;

fn options(case: &Case) -> CheckOptions {
    let mut options = CheckOptions::default();
    if case.draw("equivalences", 2) == 0 {
        options.equivalences = AllowedEquivalences::None;
    }
    options
}

/// The entailments that a check forbids without being told, and that hold.
fn faults(case: &Case, options: &CheckOptions) -> Result<Vec<(FailureKind, Tree)>, TestCaseError> {
    let mut classes: Vec<String> = case.ontology.classes().map(|it| format!("<{it}>")).collect();
    let names = case.trees.iter().chain(case.queries.iter().map(|it| &it.1)).flat_map(Tree::nodes);
    let properties: BTreeSet<_> =
        names.filter(|it| it.head.starts_with(":r") || it.head == ":loop").collect();
    let mut all = vec![(FailureKind::Inconsistency, INCONSISTENCY.to_owned())];
    all.extend(
        classes
            .iter()
            .map(|it| (FailureKind::UnsatisfiableClass, format!("SubClassOf({it} owl:Nothing)"))),
    );
    all.extend(properties.iter().map(|it| {
        (
            FailureKind::UnsatisfiableProperty,
            format!("SubObjectPropertyOf({it} owl:bottomObjectProperty)"),
        )
    }));
    if options.equivalences == AllowedEquivalences::None {
        classes.push("owl:Thing".into());
        for (at, class) in classes.iter().enumerate() {
            let pair =
                |other| (FailureKind::Equivalence, format!("EquivalentClasses({other} {class})"));
            all.extend(classes[..at].iter().map(pair));
        }
    }
    let mut faults = Vec::new();
    for (kind, fault) in all.into_iter().map(|(kind, text)| (kind, Tree::parse(&text))) {
        faults.extend(case.entails(case.all(), &fault)?.then_some((kind, fault)));
    }
    Ok(faults)
}

/// The axiom of each failure.
fn stated(case: &Case, check: &Check) -> Vec<Tree> {
    let reasoner = case.reasoner();
    check.failures.iter().map(|it| tree(&case.json(&reasoner, it.query)["query"])).collect()
}

#[test]
fn an_exact_check_finds_every_failure_and_any_other_only_true_ones() {
    let tally = Tally::default();
    for_all(24, Shape::planted(9, 1), |case| {
        let (options, all) = (options(case), case.all());
        let check = case.reasoner().check(&options, None, &Budget::default());
        let (failures, faults) = (stated(case, &check), faults(case, &options)?);
        prop_assert_eq!(
            (check.passed, check.failed, check.stopped),
            (failures.is_empty(), !failures.is_empty(), None)
        );
        for failure in &failures {
            prop_assert!(case.entails(all, failure)?, "{failure} does not hold");
        }
        let tree_of =
            |query| &failures[check.failures.iter().position(|it| it.query == query).unwrap()];
        for cause in &check.causes {
            prop_assert!(
                case.entails(bits(cause.mina.as_ref().unwrap()), tree_of(cause.failure.query))?
            );
        }
        if !case.must_agree(check.is_exact())? {
            tally.add("false passes", check.passed && !faults.is_empty());
            return Ok(());
        }
        check.failures.iter().for_each(|it| tally.add(it.kind.name(), true));

        // An inconsistency stands for all failures, and a few equivalences for all within their set.
        let count = |kind| check.failures.iter().filter(|it| it.kind == kind).count();
        let is_consistent = faults.first().is_none_or(|it| it.0 != FailureKind::Inconsistency);
        prop_assert_eq!(check.consistent, Some(is_consistent));
        for (kind, fault) in &faults {
            let is_listed = failures.contains(fault);
            let is_implied = || crate::oracle::entails(&failures, fault) == Some(true);
            let may_be_implied = !is_consistent || *kind == FailureKind::Equivalence;
            prop_assert!(
                is_listed || may_be_implied && is_implied(),
                "{fault} is not in {failures:?}"
            );
        }
        let of_classes =
            check.causes.iter().filter(|it| it.failure.kind == FailureKind::UnsatisfiableClass);
        prop_assert!(
            of_classes.map(|it| 1 + it.takes_down).sum::<usize>()
                >= count(FailureKind::UnsatisfiableClass)
        );
        prop_assert!(count(FailureKind::Equivalence) <= case.ontology.classes().count());

        let tables: Vec<Table> =
            failures.iter().map(|it| case.table(it)).collect::<Result<_, _>>()?;
        for cause in &check.causes {
            let at = check.failures.iter().position(|it| *it == cause.failure).unwrap();
            let (minas, mina) = (tables[at].minimal_sets(), bits(cause.mina.as_ref().unwrap()));
            prop_assert!(minas.contains(&mina), "{mina:b} is no MinA of {}", failures[at]);
            prop_assert!(
                !cause.is_smallest || minas.iter().all(|it| it.count_ones() >= mina.count_ones())
            );
        }
        let ends = |axiom: usize| {
            (axiom, tables.iter().filter(|it| !it.holds(all & !(1 << axiom))).count())
        };
        let mut ranked: Vec<_> = members(all).map(ends).filter(|pair| pair.1 > 0).collect();
        ranked.sort_by_key(|&(_, ends)| std::cmp::Reverse(ends));
        prop_assert_eq!(
            Vec::from_iter(check.suspects.iter().map(|it| (it.axiom.index(), it.ends))),
            ranked
        );
        Ok(())
    });
    let kinds = ["inconsistency", "unsatisfiable-class", "unsatisfiable-property", "equivalence"];
    tally.expect(&kinds.map(|kind| (kind, 3)));
    tally.expect(&[("false passes", 10)]);
}

#[test]
fn after_an_exact_repair_the_check_passes() {
    let tally = Tally::default();
    for_all(16, Shape::planted(9, 1), |case| {
        let options = options(case);
        let check = case.reasoner().check(&options, None, &Budget::default());
        if !check.failed || !case.must_agree(check.repairs.is_exact())? {
            return Ok(());
        }
        let faults = faults(case, &options)?;
        let tables: Vec<Table> =
            faults.iter().map(|it| case.table(&it.1)).collect::<Result<_, _>>()?;
        let expected = minimal(case.trees.len(), |removed| {
            !tables.iter().any(|it| it.holds(case.all() & !removed))
        });
        let found = removals(&check.repairs);
        prop_assert!(
            found.iter().all(|it| expected.contains(it)),
            "as bits {found:?}, not {expected:?}; {:?}",
            options.equivalences
        );

        // A check shows the smallest three, but none that is much larger than the first.
        let mut sizes: Vec<u32> = expected.iter().map(|repair| repair.count_ones()).collect();
        sizes.sort_unstable();
        let least = sizes.first().copied().unwrap_or(0);
        sizes.retain(|&size| size <= 2 * least + 2);
        sizes.truncate(3);
        prop_assert_eq!(Vec::from_iter(found.iter().map(|it| it.count_ones())), sizes);
        tally.add("repaired", true);
        tally.add("inconsistent", check.consistent == Some(false));
        Ok(())
    });
    tally.expect(&[("repaired", 50), ("inconsistent", 3)]);
}

#[test]
fn against_a_baseline_an_exact_check_fails_for_what_is_new() {
    let tally = Tally::default();
    for_all(24, Shape::planted(8, 3), |case| {
        // The baseline lacks some axioms, and has some that the new version lacks.
        let (all, added) = (case.all(), case.subset("added", 6));
        let dropped =
            case.queries.iter().skip(1).take(case.draw("dropped", 2)).map(|it| it.1.clone());
        let old: Vec<Tree> = case.trees_of(all & !added).into_iter().chain(dropped).collect();
        let held = |claim: &Tree| crate::runner::decided(crate::oracle::entails(&old, claim));
        let mut options = options(case);
        let rules =
            Vec::from_iter(case.queries.iter().enumerate().map(|(at, it)| (it, at % 2 == 1)));
        options.expectations =
            rules.iter().map(|(it, must)| Expectation::new(it.0, *must)).collect();
        options.only_new = true;
        let check = case.reasoner().check(&options, Some(load(&old, [])), &Budget::default());

        let mut is_worse = false;
        for (_, fault) in faults(case, &options)? {
            is_worse |= !held(&fault)?;
        }
        for ((_, rule), must_follow) in rules.iter().filter(|_| check.consistent == Some(true)) {
            is_worse |= case.entails(all, rule)? != *must_follow && held(rule)? == *must_follow;
        }
        let must_agree = case.must_agree(check.is_exact())?;
        for (failure, claim) in check.failures.iter().zip(stated(case, &check)) {
            let is_missing = failure.kind == FailureKind::Missing;
            if must_agree || !is_missing {
                prop_assert_eq!(case.entails(all, &claim)?, !is_missing, "{}", claim);
            }
            if must_agree || failure.is_old != is_missing {
                prop_assert_eq!(
                    failure.is_old,
                    held(&claim)? != is_missing,
                    "{} after {:?}",
                    claim,
                    old
                );
            }
            tally.add(
                format!("{} {}", if failure.is_old { "old" } else { "new" }, failure.kind.name()),
                true,
            );
        }
        let is_new = |axiom| check.is_new(axiom) == (added >> axiom.index() & 1 == 1);
        prop_assert!(
            old.len() > members(all & !added).count() || case.ontology.axioms().all(is_new)
        );
        prop_assert!(
            !must_agree || check.passed != is_worse,
            "{:?} after {old:?}",
            options.equivalences
        );
        Ok(())
    });
    for kind in ["forbidden", "missing", "unsatisfiable-class", "equivalence"] {
        tally.expect(&[(&format!("old {kind}"), 5), (&format!("new {kind}"), 5)]);
    }
}
