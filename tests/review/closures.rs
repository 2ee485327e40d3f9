//! The diff of random edits, against the difference of two whole classifications.

use std::collections::BTreeSet;

use elpin::{Budget, DiffOptions, Direction, Logic, Ontology, Reasoner};
use fastrand::Rng;

use super::{LOGICS, local, ontology};

const CLASSES: usize = 8;

fn axiom(rng: &mut Rng, logic: Logic) -> String {
    let [a, b, c] = [(); 3].map(|()| format!(":C{}", rng.usize(..CLASSES)));
    let [r, s] = [(); 2].map(|()| format!(":r{}", rng.usize(..2)));
    match rng.usize(..if logic == Logic::El { 24 } else { 28 }) {
        0..5 => format!("SubClassOf({a} {b})"),
        5..10 => format!("SubClassOf({a} ObjectSomeValuesFrom({r} {b}))"),
        10..13 => format!("SubClassOf(ObjectSomeValuesFrom({r} {a}) {b})"),
        13..16 => format!(
            "EquivalentClasses({a} ObjectIntersectionOf({b} ObjectSomeValuesFrom({r} {c})))"
        ),
        16 => format!("DisjointClasses({a} {b})"),
        17 => format!("SubObjectPropertyOf({r} {s})"),
        18 => format!("TransitiveObjectProperty({r})"),
        19 => format!("ObjectPropertyDomain({r} {a})"),
        20 => format!("ObjectPropertyRange({r} {a})"),
        21 => format!("SubClassOf(owl:Thing {a})"),
        22 => format!("ClassAssertion({a} :x)"),
        23 => format!("SubClassOf({a} ObjectHasValue({r} :x))"),
        24 => format!("SubClassOf({a} ObjectUnionOf({b} {c}))"),
        25 => format!("SubClassOf({a} ObjectAllValuesFrom({r} {b}))"),
        26 => format!("InverseObjectProperties({r} {s})"),
        _ => format!("SubClassOf(ObjectComplementOf({a}) {b})"),
    }
}

type Pairs = BTreeSet<(String, String)>;

/// Every entailed subsumption, and the direct ones. All classes are declared, and `Thing` is one whose
/// subsumers are those of a class that no axiom mentions.
fn closure(axioms: &[String], logic: Logic) -> (Pairs, Pairs) {
    let names: Vec<String> =
        (0..CLASSES).map(|it| format!("C{it}")).chain(["Thing".into()]).collect();
    let declarations = names.iter().map(|it| format!("Declaration(Class(:{it}))"));
    let ontology = ontology(&declarations.chain(axioms.iter().cloned()).collect::<Vec<_>>());
    let reasoner = Reasoner::with_logic(&ontology, logic);
    let all = reasoner.classify(&Budget::default()).unwrap();
    let (mut entailed, mut direct) = (Pairs::new(), Pairs::new());
    let pair = |a: usize, b: &str| (names[a].clone(), b.to_owned());
    for a in 0..=CLASSES {
        if !all.is_satisfiable(a) {
            entailed.extend(names.iter().map(|b| pair(a, b)).chain([pair(a, "Nothing")]));
            direct.extend((all.is_consistent() || a == CLASSES).then(|| pair(a, "Nothing")));
            continue;
        }
        let is_strictly_under = |a, b| all.is_under(a, b) && !all.is_under(b, a);
        for b in all.superclasses(a) {
            entailed.insert(pair(a, &names[b]));
            let is_between = |c| is_strictly_under(a, c) && is_strictly_under(c, b);
            direct.extend((!(0..CLASSES).any(is_between)).then(|| pair(a, &names[b])));
        }
    }
    (entailed, direct)
}

fn entails(axioms: &[String], (sub, sup): (&str, &str), logic: Logic) -> bool {
    let declarations = [sub, sup].map(|it| format!("Declaration(Class(<{it}>))"));
    let ontology = ontology(&[axioms, &declarations].concat());
    let query = ontology.parse_any_axiom(&format!("SubClassOf(<{sub}> <{sup}>)")).unwrap();
    Reasoner::with_logic(&ontology, logic).entails(query, &Budget::default()).unwrap()
}

fn compare(seed: u64, logic: Logic) -> usize {
    let mut rng = Rng::with_seed(seed);
    let [shared, added, removed] = [3..10, 0..4, 0..4]
        .map(|count| (0..rng.usize(count)).map(|_| axiom(&mut rng, logic)).collect::<Vec<_>>());
    let stated = [added, removed].map(|own| [own, shared.clone()].concat());
    let versions: [Ontology; 2] = stated.each_ref().map(|it| ontology(it));
    let closures = stated.each_ref().map(|it| closure(it, logic));
    let reasoner = Reasoner::with_logic(&versions[0], logic);
    let diff = reasoner.diff(&versions[1], &DiffOptions::default(), &Budget::default());
    assert!(diff.has_all_changes && diff.stopped.is_none());

    for (own, direction) in [Direction::Gained, Direction::Lost].into_iter().enumerate() {
        let (version, changes) = (&versions[own], diff.changes(direction));
        let mut expected = &closures[own].1 - &closures[1 - own].0;
        expected.retain(|it| it.0 == "Thing" || version.classes().any(|iri| local(iri) == it.0));
        let found = changes.iter().map(|it| (local(&it.sub).to_owned(), local(&it.sup).to_owned()));
        assert_eq!(found.collect::<Pairs>(), expected, "{logic:?}, {direction:?}: {stated:#?}");

        for (position, change) in changes.iter().enumerate() {
            let (mina, pair) = (change.mina.as_ref().unwrap(), (&*change.sub, &*change.sup));
            let line = |&it| version.sources(it).next().unwrap().line.unwrap() as usize;
            let axioms: Vec<String> =
                mina.iter().map(|it| stated[own][line(it) - 2].clone()).collect();
            assert!(entails(&axioms, pair, logic), "{pair:?}: {axioms:#?}");
            for spared in (0..axioms.len()).filter(|_| diff.is_exact()) {
                let rest = [&axioms[..spared], &axioms[spared + 1..]].concat();
                assert!(!entails(&rest, pair, logic), "{pair:?}: {axioms:#?}");
            }
            assert!(mina.iter().any(|&it| diff.is_edit(direction, it)));
            let groups = diff.groups.iter().filter(|it| it.direction == direction);
            let groups = groups.filter(|it| it.changes.contains(&position));
            assert_eq!(groups.count(), usize::from(!change.is_summed_up));
        }
    }
    diff.gained.iter().chain(&diff.lost).filter(|it| !it.is_stated).count()
}

#[test]
fn a_diff_is_the_difference_of_two_closures() {
    for logic in LOGICS {
        let inferred: usize = (0..400).map(|seed| compare(seed, logic)).sum();
        assert!(inferred > 200, "only {inferred} inferred changes");
    }
}
