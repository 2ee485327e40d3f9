//! MinAs of random ontologies.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use elpin::{Amount, Budget, Engine, ExplainOptions, Explanation, Reasoner, Reduction, Stop};

use crate::brute_force::{Subset, minimal, sorted};
use crate::generator::{Case, Generator, KINDS, Kind, NOTHING, load, subsets};
use crate::oracle::{self, Tree};
use crate::{METHODS, seeds};

fn options(amount: Amount) -> ExplainOptions {
    let mut options = ExplainOptions::default();
    options.amount = amount;
    options
}

fn found(explanation: &Explanation) -> Vec<Subset> {
    sorted(subsets(&explanation.minas))
}

#[test]
fn every_engine_and_reduction_finds_exactly_the_minas() {
    let mut counts = vec![Vec::new(); KINDS.len()];
    for seed in seeds(1400) {
        let mut case = Case::new(seed, 10 + seed as usize % 3);
        let (query, text) = case.query();
        let expected = case.table(&text).minimal_sets();
        counts[seed as usize % KINDS.len()].push(expected.len());
        let reasoner = Reasoner::new(&case.ontology);
        for (number, (engine, extractor)) in METHODS.into_iter().enumerate() {
            let mut options = options(Amount::All);
            (options.engine, options.extractor, options.unordered) =
                (engine, extractor, number % 3 == 2);
            options.reduction =
                [Reduction::Coi, Reduction::X2, Reduction::None][(number + seed as usize) % 3];
            let listed = reasoner.explain(query, &options, &Budget::default());
            assert_eq!(found(&listed), expected, "{options:?}\n{}", case.describe(&text));
            assert_eq!((listed.entailed, listed.stopped), (Some(!expected.is_empty()), None));

            options.amount = Amount::Count;
            assert_eq!(
                reasoner.explain(query, &options, &Budget::default()).count,
                expected.len().into()
            );
        }
    }
    // The comparison is only worth something if the cases are not trivial.
    for (kind, counts) in KINDS.iter().zip(&counts) {
        let share = |least: usize| {
            100 * counts.iter().filter(|&&count| count >= least).count() / counts.len()
        };
        let most = counts.iter().max().unwrap();
        println!(
            "{kind:?}: {}% entailed, {}% with 3 MinAs or more, at most {most}",
            share(1),
            share(3)
        );
        assert!(share(1) >= 50 && share(3) >= 5 && *most >= 6, "{kind:?}");
    }
}

#[test]
fn the_cheapest_minas_come_first_under_weights_trust_and_conditions() {
    let mut restricted = 0;
    for seed in seeds(700) {
        let mut case = Case::new(seed, 12);
        let (query, text) = case.query();
        let table = case.table(&text);
        let (weights, cost) = case.weights();
        let [trusted, avoided, used, choices] =
            [12, 15, 15, 3].map(|one_in| case.generator.subset(table.items, one_in));
        let (avoided, choices) = (avoided & !trusted, if seed % 3 == 0 { choices } else { 0 });

        let mut expected = minimal(table.items, |set| table.holds(set | trusted));
        let unrestricted = expected.len();
        expected.retain(|set| {
            set & avoided == 0
                && set & used == used
                && (choices == 0 || (set & choices).count_ones() == 1)
        });
        restricted += usize::from((1..unrestricted).contains(&expected.len()));
        let mut costs: Vec<u32> = expected.iter().map(&cost).collect();
        costs.sort_unstable();

        let limit = 1 + seed as usize % 4;
        let mut options = options(Amount::All);
        (options.weights, options.trusted, options.avoid) =
            (weights, case.axioms(trusted), case.axioms(avoided));
        options.exactly_one = case.axioms(used).into_iter().map(|axiom| vec![axiom]).collect();
        options.exactly_one.extend((choices != 0).then(|| case.axioms(choices)));
        let reasoner = Reasoner::new(&case.ontology);
        assert_eq!(
            found(&reasoner.explain(query, &options, &Budget::default())),
            expected,
            "{options:?}\n{}",
            case.describe(&text)
        );

        for ((engine, extractor), smallest) in
            METHODS.into_iter().flat_map(|method| [(method, true), (method, false)])
        {
            (options.amount, options.engine, options.extractor, options.smallest) =
                (Amount::Limit(limit), engine, extractor, smallest);
            let explanation = reasoner.explain(query, &options, &Budget::default());
            let (minas, context) =
                (subsets(&explanation.minas), format!("{options:?}\n{}", case.describe(&text)));
            assert!(minas.iter().all(|mina| expected.contains(mina)), "{context}");
            assert_eq!(
                minas.iter().collect::<BTreeSet<_>>().len(),
                limit.min(expected.len()),
                "{context}"
            );
            assert_eq!(
                explanation.stopped,
                (expected.len() > limit).then_some(Stop::Limit),
                "{context}"
            );
            assert!(
                explanation.is_smallest_first || !smallest || !table.holds(table.all()),
                "{context}"
            );
            if explanation.is_smallest_first {
                assert_eq!(
                    minas.iter().map(&cost).collect::<Vec<_>>(),
                    costs[..minas.len()],
                    "{context}"
                );
            }
        }
    }
    assert!(restricted >= 50, "the conditions chose among the MinAs in only {restricted} cases");
}

#[test]
fn classification_agrees_with_the_oracle() {
    for seed in seeds(700).filter(|seed| KINDS[*seed as usize % KINDS.len()] != Kind::Individuals) {
        let case = Case::new(seed, 14);
        let reasoner = Reasoner::new(&case.ontology);
        let hierarchy = reasoner.classify(&Budget::default()).unwrap();
        let all: Vec<&Tree> = case.trees.iter().collect();
        let entails = |sub: usize, sup: &str| {
            oracle::entails(
                &all,
                &Tree::parse(&format!("SubClassOf(<{}> {sup})", hierarchy.iri(sub))),
            )
        };
        for class in 0..hierarchy.classes().len() {
            assert_eq!(
                hierarchy.is_satisfiable(class),
                !entails(class, NOTHING),
                "{}",
                case.describe(hierarchy.iri(class))
            );
            if hierarchy.is_satisfiable(class) {
                let others = (0..hierarchy.classes().len()).filter(|&sup| sup != class);
                let expected: Vec<usize> = others
                    .filter(|&sup| entails(class, &format!("<{}>", hierarchy.iri(sup))))
                    .collect();
                assert_eq!(
                    hierarchy.superclasses(class),
                    expected,
                    "{}",
                    case.describe(hierarchy.iri(class))
                );
            }
        }
    }
}

/// Too large for brute force, and large enough for the first proof, the race and long listings.
#[test]
fn on_larger_ontologies_the_engines_agree_whatever_the_order_and_the_threads() {
    let mut counts = Vec::new();
    for seed in seeds(140) {
        let mut generator = Generator::new(seed);
        let is_sparse =
            matches!(KINDS[seed as usize % KINDS.len()], Kind::Hierarchy | Kind::Ladder);
        let mut statements = generator.axioms(if is_sparse { 34 } else { 18 });
        let text = generator.query();
        let run = |statements: &[String], amount, engine, threads| {
            let mut ontology = load(statements);
            let query = ontology.parse_axiom(&text).unwrap();
            let mut options = options(amount);
            options.engine = engine;
            let budget =
                Budget::default().timeout(None).threads(NonZeroUsize::new(threads).unwrap());
            let explanation = Reasoner::new(&ontology).explain(query, &options, &budget);
            assert!(
                matches!(explanation.stopped, None | Some(Stop::Limit)),
                "seed {seed}, {engine:?}: {text}\n{}",
                statements.join("\n")
            );
            explanation
                .minas
                .iter()
                .map(|mina| mina.iter().map(|&it| ontology.functional(it)).collect())
                .collect::<Vec<Vec<String>>>()
        };
        let unordered = |mut minas: Vec<Vec<String>>| {
            minas.iter_mut().for_each(|mina| mina.sort());
            minas.sort();
            minas
        };
        assert_eq!(
            run(&statements, Amount::Limit(5), Engine::Auto, 1),
            run(&statements, Amount::Limit(5), Engine::Auto, 3),
            "seed {seed}"
        );
        let minas = unordered(run(&statements, Amount::All, Engine::Auto, 2));
        for mina in minas.iter().step_by(1 + minas.len() / 10) {
            assert!(
                oracle::is_mina(
                    &mina.iter().map(|it| Tree::parse(it)).collect::<Vec<_>>(),
                    &Tree::parse(&text)
                ),
                "seed {seed}: {mina:?}"
            );
        }
        generator.random.shuffle(&mut statements);
        for engine in [Engine::Auto, Engine::Hgmus, Engine::Zdd] {
            assert_eq!(
                unordered(run(&statements, Amount::All, engine, 1)),
                minas,
                "seed {seed}, {engine:?}"
            );
        }
        counts.push(minas.len());
    }
    counts.sort_unstable();
    println!("median {} MinAs, at most {}", counts[counts.len() / 2], counts[counts.len() - 1]);
    assert!(counts[counts.len() - 1] >= 200);
}
