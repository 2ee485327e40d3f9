//! Laconic MinAs, against the definition of Horridge, Parsia and Sattler (ISWC 2008).
//!
//! The parts must follow from the ontology and entail the query. After the structural transformation,
//! which gives each occurrence of an expression an axiom of its own, no axiom may be superfluous or
//! give way to a weaker one that is no longer. [`weaker`] makes those changes in place.

use elpin::{Budget, ExplainOptions, Logic, Reasoner};
use proptest::prop_assert;

use crate::case::for_all;
use crate::oracle::{Tree, entails};
use crate::random::Shape;
use crate::runner::{Tally, decided};
use crate::{functional, read};

fn tree(head: &str, operands: &[&Tree]) -> Tree {
    Tree { head: head.to_owned(), operands: operands.iter().map(|&it| it.clone()).collect() }
}

/// The inclusions, or the pairs, that an axiom abbreviates.
fn split(axiom: &Tree) -> Vec<Tree> {
    let (head, all) = axiom.parts();
    let pairs = |head: &str, all: &[Tree], is_ordered: bool| -> Vec<Tree> {
        let positions = (0..all.len()).flat_map(|i| (0..all.len()).map(move |j| (i, j)));
        let positions = positions.filter(|(i, j)| i < j || is_ordered && i > j);
        positions.map(|(i, j)| tree(head, &[&all[i], &all[j]])).collect()
    };
    match head {
        "EquivalentClasses" => pairs("SubClassOf", all, true),
        "EquivalentObjectProperties" => pairs("SubObjectPropertyOf", all, true),
        "EquivalentDataProperties" => pairs("SubDataPropertyOf", all, true),
        "DisjointUnion" => {
            let union = Tree { head: "ObjectUnionOf".into(), operands: all[1..].to_vec() };
            let definition = split(&tree("EquivalentClasses", &[&all[0], &union]));
            [definition, pairs("DisjointClasses", &all[1..], false)].concat()
        }
        "SameIndividual" | "DifferentIndividuals" => pairs(head, all, false),
        _ if head.starts_with("Disjoint") => pairs(head, all, false),
        _ => vec![axiom.clone()],
    }
}

/// A tree with one occurrence of a class expression, or one number, made weaker, or else stronger.
fn weaker(it: &Tree, is_positive: bool) -> Vec<Tree> {
    let (head, operands) = it.parts();
    let mut all = Vec::new();
    let classes: Vec<(usize, bool)> = match head {
        "SubClassOf" => vec![(0, false), (1, true)],
        "DisjointClasses" => vec![(0, false), (1, false)],
        "ClassAssertion" => vec![(0, true)],
        "ObjectIntersectionOf" | "ObjectUnionOf" => {
            (0..operands.len()).map(|at| (at, true)).collect()
        }
        "ObjectComplementOf" => vec![(0, false)],
        "ObjectSomeValuesFrom"
        | "ObjectAllValuesFrom"
        | "ObjectPropertyDomain"
        | "DataPropertyDomain"
        | "ObjectPropertyRange" => vec![(1, true)],
        "ObjectHasValue" if is_positive => {
            return vec![tree("ObjectSomeValuesFrom", &[&operands[0], &tree("owl:Thing", &[])])];
        }
        "ObjectExactCardinality" => {
            let [min, max] = ["ObjectMinCardinality", "ObjectMaxCardinality"]
                .map(|head| Tree { head: head.into(), ..it.clone() });
            return weaker(&tree("ObjectIntersectionOf", &[&min, &max]), is_positive);
        }
        "ObjectMinCardinality" | "ObjectMaxCardinality" => {
            let is_minimum = head == "ObjectMinCardinality";
            let step = if is_minimum == is_positive { -1 } else { 1 };
            if let Some(count) = operands[0].head.parse::<u32>().unwrap().checked_add_signed(step) {
                all.push(it.clone());
                all[0].operands[0].head = count.to_string();
            }
            vec![(2, is_minimum)]
        }
        _ => Vec::new(),
    };
    for (at, keeps_polarity) in classes {
        let is_positive = is_positive == keeps_polarity;
        let nothing_said = tree(if is_positive { "owl:Thing" } else { "owl:Nothing" }, &[]);
        for operand in weaker(&operands[at], is_positive).into_iter().chain([nothing_said]) {
            let mut changed = it.clone();
            changed.operands[at] = operand;
            all.push(changed);
        }
    }
    all
}

#[test]
fn parts_meet_the_definition() {
    let tally = Tally::default();
    for_all(6, Shape::planted(6, 1), |case| {
        let (reasoner, (query, goal), budget) =
            (case.reasoner(), &case.queries[0], Budget::default());
        for mina in
            reasoner.explain(*query, &ExplainOptions::default(), &budget).minas.iter().take(2)
        {
            let laconic = reasoner.laconic(*query, mina, &[], &budget).unwrap().unwrap();
            let mut parts = Vec::new();
            for (at, part) in laconic.parts.iter().enumerate() {
                for piece in split(&Tree::parse(&laconic.functional(at))) {
                    let whole = std::slice::from_ref(&case.trees[part.of.index()]);
                    prop_assert!(
                        piece == whole[0] || decided(entails(whole, &piece))?,
                        "{piece} does not follow"
                    );
                    parts.push(piece);
                }
            }
            prop_assert!(decided(entails(&parts, goal))?, "{parts:?} do not entail it");
            tally.add("cut", mina.iter().filter(|&&it| !laconic.is_whole(it)).count());
            if !(case.family.is_plain_el() || case.logic.is_full && case.family.is_dl()) {
                continue;
            }
            for (at, part) in parts.iter().enumerate() {
                let others = [&parts[..at], &parts[at + 1..]].concat();
                prop_assert!(entails(&others, goal) != Some(true), "{part} is spare in {parts:?}");
                for weaker in weaker(part, true).into_iter().filter(|it| it != part) {
                    let weaker = [weaker];
                    let suffices = entails(&[&others[..], &weaker].concat(), goal);
                    prop_assert!(
                        suffices != Some(true) || entails(&weaker, part) != Some(false),
                        "{weaker:?} would do for {part} in {parts:?}"
                    );
                    tally.add("refuted", suffices == Some(false));
                }
            }
        }
        Ok(())
    });
    tally.expect(&[("cut", 100), ("refuted", 500)]);
}

#[test]
fn each_kind_of_part_is_found() {
    let cases: [(&str, &str, &[&str]); 6] = [
        (
            "SubClassOf(:A ObjectIntersectionOf(:B :C ObjectSomeValuesFrom(:r :D))) DisjointClasses(:B :C :E)",
            "A SubClassOf owl:Nothing",
            &["A SubClassOf B and C", "B DisjointWith C"],
        ),
        (
            "EquivalentClasses(:A ObjectSomeValuesFrom(:r :B)) ObjectPropertyDomain(:r :C)",
            "A SubClassOf C",
            &["A SubClassOf r some Thing", "r Domain C"],
        ),
        ("EquivalentClasses(:A :B :C :D :E)", "D SubClassOf B", &["D SubClassOf B"]),
        (
            "SubClassOf(:A ObjectExactCardinality(5 :r :B)) SubClassOf(ObjectMinCardinality(2 :r) :C)",
            "A SubClassOf C",
            &["A SubClassOf r min 2 Thing", "r min 2 Thing SubClassOf C"],
        ),
        ("DisjointUnion(:A :B :C :D)", "C SubClassOf A", &["C SubClassOf A"]),
        ("SubClassOf(ObjectUnionOf(:A :B) :C)", "B SubClassOf C", &["B SubClassOf C"]),
    ];
    for (axioms, query, expected) in cases {
        let ontology = read(functional(axioms));
        let (query, mina) =
            (ontology.parse_any_axiom(query).unwrap(), Vec::from_iter(ontology.axioms()));
        let reasoner = Reasoner::with_logic(&ontology, Logic::Dl);
        let laconic = reasoner.laconic(query, &mina, &[], &Budget::default()).unwrap().unwrap();
        let text = |at| laconic.manchester(at, &ontology).replace("owl:", "");
        assert_eq!(Vec::from_iter((0..laconic.parts.len()).map(text)), expected);
    }
}

#[test]
fn trusted_axioms_are_background() {
    let ontology = read(functional(
        "SubClassOf(:A ObjectIntersectionOf(:B :D)) SubClassOf(:B :C) SubClassOf(:E :F)",
    ));
    let (all, query) = (Vec::from_iter(ontology.axioms()), ontology.subsumption("A", "C").unwrap());
    let (reasoner, budget) = (Reasoner::new(&ontology), Budget::default());
    let laconic = reasoner.laconic(query, &all[..1], &all[1..], &budget).unwrap().unwrap();
    assert_eq!((laconic.parts.len(), &*laconic.manchester(0, &ontology)), (1, "A SubClassOf B"));
    assert_eq!(reasoner.trusted_support(query, &all[..1], &all[1..], &budget).unwrap(), [all[1]]);
    assert!(reasoner.laconic(query, &all[..1], &[], &budget).unwrap().is_none());
}
