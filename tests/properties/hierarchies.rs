//! Classification, on one thread and on several, and what is said of a subsumption that does not hold.

use std::num::NonZeroUsize;

use elpin::{Budget, Classification};
use proptest::test_runner::TestCaseResult;
use proptest::{prop_assert, prop_assert_eq};
use serde_json::Value;

use crate::case::{Case, for_all, load, subsumption, tree};
use crate::oracle::Tree;
use crate::random::{INCONSISTENCY, Shape};
use crate::runner::Tally;

const NOTHING: &str = "http://www.w3.org/2002/07/owl#Nothing";

/// Holds the classes of a case to the oracle. In the hierarchy their names have this `suffix`.
fn compare(
    case: &Case,
    hierarchy: &Classification,
    suffix: &str,
    must_agree: bool,
) -> TestCaseResult {
    let agrees = |found: bool, claim: &Tree| {
        if found || must_agree {
            prop_assert_eq!(found, case.entails(case.all(), claim)?, "{}", claim);
        }
        Ok(())
    };
    agrees(!hierarchy.is_consistent(), &Tree::parse(INCONSISTENCY))?;
    let number = |iri| hierarchy.classes().position(|it| it == format!("{iri}{suffix}"));
    let classes: Vec<(&str, usize)> =
        case.ontology.classes().map(|it| (it, number(it).unwrap())).collect();
    for &(sub, lower) in &classes {
        agrees(!hierarchy.is_satisfiable(lower), &subsumption(sub, NOTHING))?;
        for &(sup, upper) in
            classes.iter().filter(|it| it.1 != lower && hierarchy.is_satisfiable(lower))
        {
            agrees(hierarchy.is_under(lower, upper), &subsumption(sub, sup))?;
            prop_assert_eq!(
                hierarchy.superclasses(lower).contains(&upper),
                hierarchy.is_under(lower, upper)
            );
        }
    }
    Ok(())
}

#[test]
fn an_exact_hierarchy_is_that_of_the_semantics_and_any_other_is_sound() {
    let tally = Tally::default();
    for_all(30, Shape::planted(9, 1), |case| {
        let reasoner = case.reasoner();
        let hierarchy = reasoner.classify(&Budget::default()).unwrap();
        tally.add("exact beyond EL", hierarchy.is_exact() && !case.family.is_el);
        compare(case, &hierarchy, "", case.must_agree(hierarchy.is_exact())?)
    });
    tally.expect(&[("exact beyond EL", 5)]);
}

/// Enough for the work to be shared out.
const COPIES: usize = 64;

fn renamed(tree: &Tree, copy: &mut impl FnMut() -> usize) -> Tree {
    let is_class = tree.head.starts_with(":C") || tree.head.starts_with(":X");
    Tree {
        head: if is_class { format!("{}_{}", tree.head, copy()) } else { tree.head.clone() },
        operands: tree.operands.iter().map(|it| renamed(it, copy)).collect(),
    }
}

/// Many copies of an ontology, tied together by axioms that mix their classes. Each copy keeps its
/// hierarchy, since a model of the original is one of all this if every copy of a class is that class.
#[test]
fn saturation_on_several_threads_gives_the_same_hierarchy() {
    for_all(2, Shape::planted(8, 1), |case| {
        if !case.family.is_el {
            return Ok(());
        }
        let (mut random, mut axioms, mut queries) =
            (fastrand::Rng::with_seed(case.seed), vec![], vec![]);
        for copy in 0..COPIES {
            axioms.extend(case.trees.iter().map(|it| renamed(it, &mut || copy)));
            queries.push(renamed(&case.queries[0].1, &mut || copy));
            let tie = random.choice(&case.trees);
            axioms.extend(tie.map(|it| renamed(it, &mut || random.usize(..COPIES))));
        }
        let ontology = load(&axioms, &queries);
        let on = |threads| Budget::default().threads(NonZeroUsize::new(threads).unwrap());
        let [one, several, shared] = [(); 3].map(|()| (case.logic.reasoner)(&ontology));
        let (alone, together) = (one.classify(&on(1)).unwrap(), several.classify(&on(4)).unwrap());
        let classes = 0..alone.classes().len();
        let place =
            |it: &Classification, class| it.is_satisfiable(class).then(|| it.superclasses(class));
        prop_assert!(classes.clone().all(|it| place(&alone, it) == place(&together, it)));

        // The caller's own threads may share a reasoner that has derived nothing yet.
        let ask_from = |first: usize| {
            for (sub, sup) in classes.clone().skip(first).step_by(3).zip(classes.clone().rev()) {
                let query = ontology.subsumption(alone.iri(sub), alone.iri(sup)).unwrap();
                let expected = sub == sup || !alone.is_satisfiable(sub) || alone.is_under(sub, sup);
                assert_eq!(shared.entails(query, &on(2)), Ok(expected));
            }
        };
        std::thread::scope(|scope| {
            (0..3).for_each(|first| _ = scope.spawn(move || ask_from(first)))
        });
        compare(case, &together, "_7", case.must_agree(together.is_exact())?)
    });
}

#[test]
fn why_not_tells_what_the_subclass_has_and_lacks() {
    let tally = Tally::default();
    for_all(20, Shape::planted(7, 3), |case| {
        let (reasoner, classes) = (case.reasoner(), Vec::from_iter(case.ontology.classes()));
        let named = |(sub, sup): (&&str, &&str)| {
            (case.ontology.subsumption(sub, sup).unwrap(), subsumption(sub, sup))
        };
        let pairs = classes.iter().zip(classes.iter().cycle().skip(1)).map(named);
        for (query, asked) in pairs.chain(case.queries.iter().cloned()) {
            let json = case.json(&reasoner, query);
            let (why_not, is_exact) = (&json["why_not"], json["exact"] == true);
            let claim = |class: Tree| match asked.parts() {
                ("SubClassOf", [sub, _]) => Tree::parse(&format!("SubClassOf({sub} {class})")),
                ("ClassAssertion", [_, it]) => {
                    Tree::parse(&format!("ClassAssertion({class} {it})"))
                }
                _ => panic!("{asked} has no subclass"),
            };
            if why_not.is_null() {
                let is_due = json["entailed"] == false && case.ontology.classes_of(query).is_some();
                prop_assert!(
                    !is_due || asked.to_string() == INCONSISTENCY,
                    "nothing is said of {asked}"
                );
                continue;
            }
            let list = |it: &Value| Vec::from_iter(it.as_array().unwrap().iter().map(tree));
            let (known, mut held) = (list(&why_not["known"]), list(&why_not["known"]));
            for definition in why_not["definitions"].as_array().unwrap() {
                let [has, lacks, instead] =
                    ["has", "lacks", "instead"].map(|it| list(&definition[it]));
                tally.add("has", has.len());
                tally.add("lacks", lacks.len());
                tally.add("instead", instead.len());
                held.extend(has.into_iter().chain(instead));
                prop_assert!(!lacks.is_empty(), "{asked} lacks nothing of {definition}");
                for class in lacks
                    .into_iter()
                    .filter(|_| case.family.is_el || case.logic.is_full && is_exact)
                {
                    prop_assert!(
                        !case.entails(case.all(), &claim(class.clone()))?,
                        "{asked} has {class}"
                    );
                }
            }
            for class in held {
                prop_assert!(
                    case.entails(case.all(), &claim(class.clone()))?,
                    "{asked} lacks {class}"
                );
            }
            // Whatever class the subclass is under is a known one, or above one.
            for class in classes
                .iter()
                .map(|it| Tree::parse(&format!("<{it}>")))
                .filter(|_| case.family.is_el)
            {
                if asked.operands[0] != class && case.entails(case.all(), &claim(class.clone()))? {
                    let mut is_above = false;
                    for near in &known {
                        is_above |= case.entails(
                            case.all(),
                            &Tree::parse(&format!("SubClassOf({near} {class})")),
                        )?;
                    }
                    prop_assert!(is_above, "{class} is missing from {known:?} for {asked}");
                    tally.add("known", true);
                }
            }
        }
        Ok(())
    });
    tally.expect(&[("known", 100), ("has", 20), ("lacks", 100), ("instead", 20)]);
}
