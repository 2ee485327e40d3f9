//! MinAs of random ontologies, for every form of query.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use elpin::{Amount, Budget, Engine, ExplainOptions, Explanation, Extractor, Reduction, Stop};
use proptest::{prop_assert, prop_assert_eq};

use crate::brute_force::{Subset, minimal, sorted};
use crate::case::{Case, bits, for_all, load, subsets};
use crate::oracle::{self, Tree};
use crate::random::Shape;
use crate::runner::{Tally, decided};
use crate::{METHODS, claims};

fn options(amount: Amount) -> ExplainOptions {
    let mut options = ExplainOptions::default();
    options.amount = amount;
    options
}

/// Resolution can take minutes on the dense cycles of inferences that irregular chains make.
fn methods(case: &Case) -> impl Iterator<Item = (Engine, Extractor)> {
    METHODS.into_iter().filter(|method| method.0 != Engine::Resolution || case.family.is_dl())
}

fn found(explanation: &Explanation) -> Vec<Subset> {
    sorted(subsets(&explanation.minas))
}

#[test]
fn an_exact_answer_has_the_minas_of_the_semantics_and_any_other_is_sound() {
    let tally = Tally::default();
    for_all(50, Shape::planted(10, 2), |case| {
        let reasoner = case.reasoner();
        for (query, tree) in &case.queries {
            let table = case.table(tree)?;
            let expected = table.minimal_sets();
            let answer = reasoner.explain(*query, &options(Amount::All), &Budget::default());
            let (minas, left_out) = (found(&answer), &answer.left_out);
            prop_assert_eq!((answer.entailed, answer.stopped), (Some(!minas.is_empty()), None));
            prop_assert_eq!(reasoner.entails(*query, &Budget::default()), Ok(!minas.is_empty()));
            prop_assert!(
                minas.iter().all(|&mina| table.holds(mina)),
                "{:?} is unsound",
                answer.minas
            );
            if case.must_agree(answer.is_exact())? {
                prop_assert_eq!(&minas, &expected, "as bits, for {}; {:?}", tree, left_out);
            } else if left_out.query_constructs.is_empty() {
                let mut missed = expected.iter().filter(|mina| !minas.contains(mina));
                prop_assert!(
                    missed.all(|mina| mina & bits(&left_out.axioms) != 0),
                    "a MinA of {tree} is missed for no reason in {left_out:?}"
                );
            }
            tally.add(&tree.head, !minas.is_empty());
            tally.add("exact beyond EL", answer.is_exact() && !case.family.is_el);
            tally.add("incomplete", minas != expected);
        }
        Ok(())
    });
    let forms = "SubClassOf EquivalentClasses DisjointClasses SubObjectPropertyOf \
        EquivalentObjectProperties TransitiveObjectProperty ObjectPropertyDomain ObjectPropertyRange \
        ClassAssertion ObjectPropertyAssertion SameIndividual DifferentIndividuals";
    tally.expect(&Vec::from_iter(forms.split(' ').map(|form| (form, 2))));
    tally.expect(&[("exact beyond EL", 50), ("incomplete", 300)]);
}

#[test]
fn every_engine_and_reduction_finds_the_same_minas() {
    for_all(20, Shape::planted(12, 1), |case| {
        let (reasoner, (query, tree)) = (case.reasoner(), &case.queries[0]);
        let explain = |options: &_| reasoner.explain(*query, options, &Budget::default());
        let plain = explain(&options(Amount::All));
        let expected = match case.must_agree(plain.is_exact())? {
            true => case.table(tree)?.minimal_sets(),
            false => found(&plain),
        };
        for (number, (engine, extractor)) in methods(case).enumerate() {
            let mut options = options(Amount::All);
            (options.engine, options.extractor, options.unordered) =
                (engine, extractor, number % 3 == 2);
            options.reduction = [Reduction::Coi, Reduction::X2, Reduction::None]
                [(number + case.draw("reduction", 3)) % 3];
            let listed = explain(&options);
            prop_assert_eq!(&found(&listed), &expected, "{:?}", options);
            prop_assert_eq!((listed.entailed, listed.stopped), (Some(!expected.is_empty()), None));
            prop_assert_eq!(listed.is_exact(), plain.is_exact());

            options.amount = Amount::Count;
            prop_assert_eq!(explain(&options).count, expected.len().into(), "{:?}", options);
        }
        Ok(())
    });
}

#[test]
fn the_cheapest_minas_come_first_under_weights_trust_and_conditions() {
    let tally = Tally::default();
    for_all(20, Shape::planted(12, 1), |case| {
        let (reasoner, (query, tree)) = (case.reasoner(), &case.queries[0]);
        let explain = |options: &_| reasoner.explain(*query, options, &Budget::default());
        let (weights, cost) = case.weights();
        let (trusted, used) = (case.subset("trusted", 12), case.subset("used", 15));
        let avoided = case.subset("avoided", 15) & !trusted;
        let choices = if case.draw("has choices", 3) == 0 { case.subset("choices", 3) } else { 0 };
        let mut options = options(Amount::All);
        (options.weights, options.trusted, options.avoid) =
            (weights, case.axioms(trusted), case.axioms(avoided));
        options.exactly_one = case.axioms(used).into_iter().map(|axiom| vec![axiom]).collect();
        options.exactly_one.extend((choices != 0).then(|| case.axioms(choices)));
        let all = explain(&options);
        if !case.must_agree(all.is_exact())? {
            return Ok(());
        }

        let table = case.table(tree)?;
        let mut expected = minimal(table.items, |set| table.holds(set | trusted));
        let unrestricted = expected.len();
        expected.retain(|set| {
            set & avoided == 0
                && set & used == used
                && (choices == 0 || (set & choices).count_ones() == 1)
        });
        tally.add("conditions that choose", (1..unrestricted).contains(&expected.len()));
        prop_assert_eq!(&found(&all), &expected, "{:?}", options);

        let mut costs: Vec<usize> = expected.iter().map(&cost).collect();
        costs.sort_unstable();
        let limit = 1 + case.draw("limit", 4);
        for ((engine, extractor), smallest) in
            methods(case).flat_map(|method| [(method, true), (method, false)])
        {
            (options.amount, options.engine, options.extractor, options.smallest) =
                (Amount::Limit(limit), engine, extractor, smallest);
            let answer = explain(&options);
            let minas = subsets(&answer.minas);
            prop_assert!(minas.iter().all(|mina| expected.contains(mina)), "{options:?}");
            prop_assert_eq!(
                (BTreeSet::from_iter(&minas).len(), answer.stopped),
                (limit.min(expected.len()), (expected.len() > limit).then_some(Stop::Limit)),
                "{:?}",
                options
            );
            prop_assert!(
                answer.is_smallest_first || !smallest || !table.holds(table.all()),
                "{options:?}"
            );
            let is_cheapest = minas.iter().map(&cost).eq(costs[..minas.len()].iter().copied());
            prop_assert!(is_cheapest || !answer.is_smallest_first, "{options:?}");
        }
        Ok(())
    });
    tally.expect(&[("conditions that choose", 30)]);
}

/// Too large for brute force, and large enough for the first proof, the race and long listings.
#[test]
fn on_larger_ontologies_the_engines_agree_whatever_the_order_and_the_threads() {
    let tally = Tally::default();
    for_all(8, Shape { axioms: 30, queries: 1, is_planted: false }, |case| {
        let tree = &case.queries[0].1;
        let size = match case.family.name {
            "hierarchy" | "ladder" => 30,
            "irregular_chains" => 10,
            _ => 16,
        };
        let mut axioms = Vec::from_iter(case.trees.iter().take(size).cloned());
        let run = |axioms: &[Tree], amount, engine, threads| {
            let ontology = load(axioms, [tree]);
            let query = ontology.parse_any_axiom(&tree.to_string()).unwrap();
            let mut options = options(amount);
            options.engine = engine;
            let budget =
                Budget::default().timeout(None).threads(NonZeroUsize::new(threads).unwrap());
            let answer = (case.logic.reasoner)(&ontology).explain(query, &options, &budget);
            assert!(matches!(answer.stopped, None | Some(Stop::Limit)), "{engine:?}");
            let minas = answer.minas.iter().map(|mina| claims::trees(&ontology, mina));
            (minas.collect::<Vec<_>>(), answer.is_exact())
        };
        let unordered = |minas: Vec<Vec<Tree>>| {
            let mut minas: Vec<_> = minas.into_iter().map(BTreeSet::from_iter).collect();
            minas.sort();
            minas
        };
        let first_five = |threads| run(&axioms, Amount::Limit(5), Engine::Auto, threads);
        prop_assert_eq!(first_five(1), first_five(3));
        let (minas, is_exact) = run(&axioms, Amount::All, Engine::Auto, 2);
        for mina in minas.iter().step_by(1 + minas.len() / 5) {
            prop_assert!(decided(oracle::entails(mina, tree))?, "{mina:?}");
            prop_assert!(
                !case.must_agree(is_exact)? || decided(oracle::needs_each(mina, tree))?,
                "{mina:?}"
            );
        }
        tally.add("100 MinAs", minas.len() >= 100);
        let minas = unordered(minas);
        fastrand::Rng::with_seed(case.seed).shuffle(&mut axioms);
        for engine in [Engine::Auto, Engine::Hgmus, Engine::Zdd] {
            prop_assert!(unordered(run(&axioms, Amount::All, engine, 1).0) == minas, "{engine:?}");
        }
        Ok(())
    });
    tally.expect(&[("100 MinAs", 1)]);
}
