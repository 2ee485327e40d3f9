//! Repairs and checks of random ontologies.

use std::collections::BTreeSet;

use elpin::{
    AllowedEquivalences, Budget, CheckOptions, FailureKind, Obstacle, Reasoner, RepairOptions,
    Repairs,
};

use crate::brute_force::{Subset, Table, members, minimal, sorted, subset};
use crate::generator::{Case, KINDS, Kind, NOTHING, THING, subsets};
use crate::oracle::Tree;
use crate::seeds;

fn removals(repairs: &Repairs) -> Vec<Subset> {
    repairs
        .repairs
        .iter()
        .map(|repair| subset(repair.axioms.iter().map(|axiom| axiom.index())))
        .collect()
}

fn is_about_classes(seed: &u64) -> bool {
    KINDS[*seed as usize % KINDS.len()] != Kind::Individuals
}

#[test]
fn repairs_are_the_minimal_hitting_sets_under_trust_keep_and_weights() {
    let (mut most, mut obstacles, mut narrowed_by_keep) = (0, [0; 3], 0);
    for seed in seeds(560) {
        let mut case = Case::new(seed, 10);
        let mut asked =
            |count: u64| (0..count).map(|_| case.query()).unzip::<_, _, Vec<_>, Vec<_>>();
        let ((unwanted, unwanted_texts), (keep, keep_texts)) =
            (asked(1 + seed % 3), asked(seed / 3 % 3));
        let tables =
            |texts: &[String]| texts.iter().map(|text| case.table(text)).collect::<Vec<Table>>();
        let (bad, good) = (tables(&unwanted_texts), tables(&keep_texts));
        let (items, all) = (bad[0].items, bad[0].all());
        let trusted = case.generator.subset(items, 6);
        let (weights, cost) = case.weights();

        let mut expected =
            minimal(items, |removed| bad.iter().all(|table| !table.holds(all & !removed)));
        expected.retain(|removed| removed & trusted == 0);
        let regardless_of_keep = expected.len();
        expected.retain(|removed| good.iter().all(|table| table.holds(all & !removed)));
        most = most.max(expected.len());
        narrowed_by_keep += usize::from((1..regardless_of_keep).contains(&expected.len()));

        let mut options = RepairOptions::default();
        (options.unwanted, options.keep, options.trusted, options.weights) =
            (unwanted, keep, case.axioms(trusted), weights);
        (options.limit, options.losses) = (None, false);
        let context = case
            .describe(&format!("{unwanted_texts:?} keeping {keep_texts:?} trusting {trusted:b}"));
        let reasoner = Reasoner::new(&case.ontology);
        let repairs = reasoner.repair(&options, &Budget::default());
        assert_eq!(
            (sorted(removals(&repairs)), repairs.stopped),
            (expected.clone(), None),
            "{context}"
        );
        assert!(
            removals(&repairs).iter().map(&cost).is_sorted() || !repairs.is_smallest_first,
            "{context}"
        );
        for conflict in subsets(&repairs.conflicts) {
            assert!(
                bad.iter()
                    .any(|table| minimal(items, |set| table.holds(set | trusted))
                        .contains(&conflict)),
                "{context}"
            );
        }
        let table_of = |tables: &[Table], queries: &[elpin::Query], query, axioms| {
            tables[queries.iter().position(|it| it == query).unwrap()].holds(axioms)
        };
        let (kind, is_true) = match &repairs.obstacle {
            None => (None, !expected.is_empty()),
            Some(Obstacle::KeptDoesNotHold(query)) => {
                (Some(0), !table_of(&good, &options.keep, query, all))
            }
            Some(Obstacle::Trusted(query, axioms)) => {
                let axioms = subsets(std::slice::from_ref(axioms))[0];
                (
                    Some(1),
                    axioms & !trusted == 0 && table_of(&bad, &options.unwanted, query, axioms),
                )
            }
            Some(_) => (Some(2), regardless_of_keep > 0),
        };
        assert!(
            is_true && kind.is_some() == expected.is_empty(),
            "{:?}\n{context}",
            repairs.obstacle
        );
        kind.into_iter().for_each(|kind| obstacles[kind] += 1);

        options.smallest = true;
        let least = expected.iter().map(&cost).min();
        expected.retain(|removed| Some(cost(removed)) == least);
        assert_eq!(
            sorted(removals(&reasoner.repair(&options, &Budget::default()))),
            expected,
            "{context}"
        );
    }
    assert!(
        most >= 7 && narrowed_by_keep >= 20 && obstacles.iter().all(|&count| count >= 5),
        "{most} {narrowed_by_keep} {obstacles:?}"
    );
}

#[test]
fn a_repair_loses_what_the_oracle_no_longer_derives() {
    let mut losses = 0;
    for seed in seeds(350).filter(is_about_classes) {
        let mut case = Case::new(seed, 10);
        let (query, text) = case.query();
        let classes: Vec<&str> = case.ontology.classes().collect();
        let entails = |axioms, sub: &str, sup: &str| {
            case.entails(axioms, &Tree::parse(&format!("SubClassOf(<{sub}> <{sup}>)")))
        };
        let all = (1 << case.trees.len()) - 1;
        let is_satisfiable = |class: &str| !entails(all, class, NOTHING.trim_matches(['<', '>']));
        let mut options = RepairOptions::default();
        options.unwanted = vec![query];
        let repairs = Reasoner::new(&case.ontology).repair(&options, &Budget::default());
        for (repair, removed) in repairs.repairs.iter().zip(removals(&repairs)) {
            let pairs = classes
                .iter()
                .filter(|class| is_satisfiable(class))
                .flat_map(|&sub| classes.iter().map(move |&sup| (sub, sup)));
            let is_lost = |&(sub, sup): &(&str, &str)| {
                entails(all, sub, sup) && !entails(all & !removed, sub, sup)
            };
            let expected: BTreeSet<_> = pairs
                .filter(is_lost)
                .filter(|&pair| Some(pair) != case.ontology.classes_of(query))
                .collect();
            let lost =
                repair.lost.iter().flatten().map(|&it| case.ontology.classes_of(it).unwrap());
            assert_eq!(
                lost.filter(|pair| is_satisfiable(pair.0)).collect::<BTreeSet<_>>(),
                expected,
                "{}",
                case.describe(&text)
            );
            losses += expected.len();
        }
    }
    assert!(losses >= 500, "only {losses} subsumptions were lost");
}

#[test]
fn a_check_finds_every_failure_and_counts_what_each_axiom_would_end() {
    let mut seen = BTreeSet::new();
    for seed in seeds(490).filter(is_about_classes) {
        let case = Case::new(seed, 10);
        let (ontology, all) = (&case.ontology, (1 << case.trees.len()) - 1);
        let holds = |text: &String| case.entails(all, &Tree::parse(text));
        let empty = |class: &str| format!("SubClassOf(<{class}> {NOTHING})");
        let mut expected: Vec<String> =
            [format!("SubClassOf({THING} {NOTHING})")].into_iter().filter(holds).collect();
        if expected.is_empty() {
            let satisfiable: Vec<&str> =
                ontology.classes().filter(|class| !holds(&empty(class))).collect();
            let pairs = (0..satisfiable.len())
                .flat_map(|at| satisfiable[..at].iter().map(move |other| (at, other)));
            expected.extend(ontology.classes().map(empty));
            expected.extend((0..3).map(|role| {
                format!("SubClassOf(ObjectSomeValuesFrom(<urn:r{role}> {THING}) {NOTHING})")
            }));
            expected.extend(
                pairs.map(|(at, other)| {
                    format!("EquivalentClasses(<{other}> <{}>)", satisfiable[at])
                }),
            );
            expected.retain(holds);
        }
        let tables: Vec<Table> = expected.iter().map(|text| case.table(text)).collect();

        let mut options = CheckOptions::default();
        options.equivalences = AllowedEquivalences::None;
        let check = Reasoner::new(ontology).check(&options, None, &Budget::default());
        let context = case.describe(&format!("{expected:?}"));
        assert_eq!(
            (check.failures.len(), check.passed, check.stopped),
            (expected.len(), expected.is_empty(), None),
            "{context}"
        );
        seen.extend(check.failures.iter().map(|failure| failure.kind));

        let ends = |axiom: usize| {
            (axiom, tables.iter().filter(|table| !table.holds(all & !(1 << axiom))).count())
        };
        let mut ranked: Vec<_> = members(all).map(ends).filter(|pair| pair.1 > 0).collect();
        ranked.sort_by_key(|&(_, ends)| std::cmp::Reverse(ends));
        ranked.truncate(10);
        assert_eq!(
            check.suspects.iter().map(|it| (it.axiom.index(), it.ends)).collect::<Vec<_>>(),
            ranked,
            "{context}"
        );
        for cause in &check.causes {
            let mina = subsets(cause.mina.as_slice())[0];
            assert!(tables.iter().any(|table| table.minimal_sets().contains(&mina)), "{context}");
        }
        let of_kind = |kind| check.causes.iter().filter(move |cause| cause.failure.kind == kind);
        let accounted: usize =
            of_kind(FailureKind::UnsatisfiableClass).map(|cause| 1 + cause.takes_down).sum();
        assert!(
            accounted
                >= check
                    .failures
                    .iter()
                    .filter(|it| it.kind == FailureKind::UnsatisfiableClass)
                    .count(),
            "{context}"
        );

        if check.failed {
            let repairs = minimal(case.trees.len(), |removed| {
                tables.iter().all(|table| !table.holds(all & !removed))
            });
            let mut sizes: Vec<u32> = repairs.iter().map(|repair| repair.count_ones()).collect();
            sizes.sort_unstable();
            let least = sizes.first().copied().unwrap_or(0);
            sizes.retain(|&size| size <= 2 * least + 2);
            sizes.truncate(3);
            assert!(
                removals(&check.repairs).iter().all(|repair| repairs.contains(repair)),
                "{context}"
            );
            assert_eq!(
                removals(&check.repairs)
                    .iter()
                    .map(|repair| repair.count_ones())
                    .collect::<Vec<_>>(),
                sizes,
                "{context}"
            );
        }
    }
    assert_eq!(seen.len(), 4, "only these failures came up: {seen:?}");
}
