//! Repairs of random ontologies.

use std::collections::BTreeSet;

use elpin::{Budget, Obstacle, Query, RepairOptions, Repairs};
use proptest::{prop_assert, prop_assert_eq};

use crate::brute_force::{Subset, Table, minimal, sorted};
use crate::case::{bits, for_all, subsets, subsumption};
use crate::random::Shape;
use crate::runner::Tally;

pub fn removals(repairs: &Repairs) -> Vec<Subset> {
    repairs.repairs.iter().map(|repair| bits(&repair.axioms)).collect()
}

#[test]
fn exact_repairs_are_the_minimal_hitting_sets_under_trust_keep_and_weights() {
    let tally = Tally::default();
    for_all(24, Shape::planted(10, 4), |case| {
        let asked = &case.queries[..1 + case.draw("queries", case.queries.len())];
        let tables: Vec<Table> =
            asked.iter().map(|it| case.table(&it.1)).collect::<Result<_, _>>()?;
        let holds = |query: &Query, axioms| {
            tables[asked.iter().position(|it| it.0 == *query).unwrap()].holds(axioms)
        };
        let mut unwanted: Vec<Query> = asked.iter().map(|it| it.0).collect();
        let keep = unwanted.split_off(1 + case.draw("unwanted", asked.len().min(2)));
        let (items, all, trusted) = (case.trees.len(), case.all(), case.subset("trusted", 6));
        let (weights, cost) = case.weights();

        let mut options = RepairOptions::default();
        (options.unwanted, options.keep, options.trusted, options.weights) =
            (unwanted.clone(), keep.clone(), case.axioms(trusted), weights);
        (options.limit, options.losses) = (None, false);
        let reasoner = case.reasoner();
        let repairs = reasoner.repair(&options, &Budget::default());
        let (found, conflicts) = (removals(&repairs), subsets(&repairs.conflicts));
        prop_assert_eq!(repairs.stopped, None);
        prop_assert!(found.iter().map(&cost).is_sorted() || !repairs.is_smallest_first);
        prop_assert!(
            conflicts.iter().all(|set| unwanted.iter().any(|it| holds(it, set | trusted)))
        );
        prop_assert!(
            found
                .iter()
                .all(|set| set & trusted == 0 && keep.iter().all(|it| holds(it, all & !set)))
        );

        let mut expected =
            minimal(items, |removed| !unwanted.iter().any(|it| holds(it, all & !removed)));
        expected.retain(|removed| removed & trusted == 0);
        let regardless_of_keep = expected.len();
        expected.retain(|removed| keep.iter().all(|it| holds(it, all & !removed)));
        if !case.must_agree(repairs.is_exact())? {
            tally.add("false repairs", sorted(found) != expected);
            return Ok(());
        }
        tally.add("7 repairs", expected.len() >= 7);
        tally.add("narrowed by keep", (1..regardless_of_keep).contains(&expected.len()));
        prop_assert_eq!(&sorted(found), &expected, "as bits, with {:?}", options);
        for conflict in conflicts {
            let is_mina = |it| minimal(items, |set| holds(it, set | trusted)).contains(&conflict);
            prop_assert!(unwanted.iter().any(is_mina), "{conflict:b} is not minimal");
        }
        let (kind, is_true) = match &repairs.obstacle {
            None => ("no obstacle", !expected.is_empty()),
            Some(Obstacle::KeptDoesNotHold(query)) => ("kept does not hold", !holds(query, all)),
            Some(Obstacle::Trusted(query, axioms)) => {
                ("trusted", bits(axioms) & !trusted == 0 && holds(query, bits(axioms)))
            }
            Some(_) => ("loses kept", regardless_of_keep > 0),
        };
        prop_assert!(
            is_true && repairs.obstacle.is_some() == expected.is_empty(),
            "{:?}",
            repairs.obstacle
        );
        tally.add(kind, true);

        options.smallest = true;
        let least = expected.iter().map(&cost).min();
        expected.retain(|removed| Some(cost(removed)) == least);
        prop_assert_eq!(sorted(removals(&reasoner.repair(&options, &Budget::default()))), expected);
        Ok(())
    });
    tally.expect(&[("7 repairs", 3), ("narrowed by keep", 10), ("false repairs", 50)]);
    tally.expect(&["kept does not hold", "trusted", "loses kept"].map(|it| (it, 5)));
}

#[test]
fn a_repair_loses_what_no_longer_follows() {
    let tally = Tally::default();
    for_all(12, Shape::planted(9, 1), |case| {
        let query = case.queries[0].0;
        let mut options = RepairOptions::default();
        options.unwanted = vec![query];
        let repairs = case.reasoner().repair(&options, &Budget::default());
        if !case.must_agree(repairs.is_exact() && repairs.are_losses_exact)? {
            return Ok(());
        }
        let entails = |axioms, (sub, sup)| case.entails(axioms, &subsumption(sub, sup));
        let (mut satisfiable, mut entailed) = (Vec::new(), Vec::new());
        for sub in case.ontology.classes() {
            if !entails(case.all(), (sub, "http://www.w3.org/2002/07/owl#Nothing"))? {
                satisfiable.push(sub);
                for pair in case.ontology.classes().filter(|&sup| sup != sub).map(|sup| (sub, sup))
                {
                    entailed.extend(entails(case.all(), pair)?.then_some(pair));
                }
            }
        }
        entailed.retain(|&pair| Some(pair) != case.ontology.classes_of(query));
        for repair in &repairs.repairs {
            let mut expected = BTreeSet::new();
            for &pair in &entailed {
                expected
                    .extend((!entails(case.all() & !bits(&repair.axioms), pair)?).then_some(pair));
            }
            tally.add("losses", expected.len());
            let lost =
                repair.lost.iter().flatten().map(|&it| case.ontology.classes_of(it).unwrap());
            let lost: BTreeSet<_> = lost.filter(|pair| satisfiable.contains(&pair.0)).collect();
            prop_assert_eq!(lost, expected, "without {:?}", repair.axioms);
        }
        Ok(())
    });
    tally.expect(&[("losses", 300)]);
}
