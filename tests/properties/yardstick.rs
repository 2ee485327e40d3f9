//! The oracle, the generator and the shrinking are themselves tested.

use std::cell::Cell;

use proptest::prop_assert;

use crate::case::table;
use crate::oracle::{Oracle, Problem, Tree, Verdict, entails, needs_each};
use crate::random::families::FAMILIES;
use crate::random::{Sample, Shape, restrictions};
use crate::runner::{Tally, decided, run};

/// Each line needs all of its axioms for its last, the query.
const ENTAILMENTS: &str = "\
SubClassOf(:A ObjectSomeValuesFrom(:r :B)); SubClassOf(:B ObjectAllValuesFrom(ObjectInverseOf(:r) :C)); SubClassOf(:A :C)
SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t); ObjectPropertyRange(:t :B); SubClassOf(ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :A)) ObjectSomeValuesFrom(:t ObjectIntersectionOf(:A :B)))
DisjointUnion(:A :B :C); SubClassOf(:B :D); SubClassOf(:C :D); SubClassOf(:A :D)
SubClassOf(:A ObjectMinCardinality(3 :r)); SubClassOf(:A ObjectMaxCardinality(1 :r :B)); SubClassOf(:A ObjectMinCardinality(2 :r ObjectComplementOf(:B)))
AsymmetricObjectProperty(:r); SubObjectPropertyOf(:s :r); IrreflexiveObjectProperty(:s)
SymmetricObjectProperty(:r); TransitiveObjectProperty(:r); SubClassOf(owl:Thing ObjectSomeValuesFrom(:r owl:Thing)); ReflexiveObjectProperty(:r)
InverseObjectProperties(:r :s); FunctionalObjectProperty(:r); InverseFunctionalObjectProperty(:s)
DisjointObjectProperties(:r :s); ObjectPropertyAssertion(:r :a :b); ObjectPropertyAssertion(:s :a :c); DifferentIndividuals(:b :c)
SubClassOf(owl:Thing ObjectOneOf(:a)); SubClassOf(:A ObjectSomeValuesFrom(:r owl:Thing)); SubClassOf(:A ObjectHasSelf(:r))
ClassAssertion(:A _:x); SubClassOf(owl:Thing ObjectSomeValuesFrom(owl:topObjectProperty :A))
HasKey(:A (:r) ()); SubClassOf(:A ObjectHasValue(:r :c)); ClassAssertion(:A :a); ClassAssertion(:A :b); SameIndividual(:a :b)
DataPropertyAssertion(:d :a \"1\"^^xsd:int); SubDataPropertyOf(:d :e); DataPropertyAssertion(:e :a \"1.0\"^^xsd:decimal)
DataPropertyRange(:d DatatypeRestriction(xsd:positiveInteger xsd:maxExclusive \"3\"^^xsd:integer)); SubClassOf(owl:Thing DataMaxCardinality(2 :d))
FunctionalDataProperty(:d); DataPropertyAssertion(:d :a \"1\"); NegativeDataPropertyAssertion(:d :a \"1\"^^xsd:integer)
DataPropertyRange(:d xsd:string); DataPropertyRange(:e xsd:integer); DisjointDataProperties(:d :e)";

/// Keys ignore what has no name, and there are integers without end.
const NON_ENTAILMENTS: &str = "\
HasKey(:A (:r) ()); ObjectPropertyAssertion(:r :a _:x); ObjectPropertyAssertion(:r :b _:x); SubClassOf(owl:Thing :A); SameIndividual(:a :b)
DataPropertyRange(:d xsd:positiveInteger); SubClassOf(owl:Thing DataMaxCardinality(3 :d))
SubClassOf(:A ObjectSomeValuesFrom(:r :A)); SubClassOf(:A ObjectHasSelf(:r))";

fn parse(line: &str) -> (Vec<Tree>, Tree) {
    let mut axioms: Vec<Tree> = line.split(';').map(Tree::parse).collect();
    let query = axioms.pop().unwrap();
    (axioms, query)
}

#[test]
fn the_oracle_knows_textbook_answers() {
    for line in ENTAILMENTS.lines() {
        let (axioms, query) = parse(line);
        let table = table(&axioms, &query).unwrap();
        assert_eq!(table.minimal_sets(), [table.all()], "{line}");
    }
    for line in NON_ENTAILMENTS.lines() {
        let (axioms, query) = parse(line);
        assert_eq!(entails(&axioms, &query), Some(false), "{line}");
    }
}

#[test]
fn the_oracle_does_not_guess_where_every_model_is_infinite() {
    let (axioms, query) = parse(
        "SubClassOf(owl:Thing ObjectSomeValuesFrom(:r :B)); InverseFunctionalObjectProperty(:r); \
         SubClassOf(owl:Thing ObjectAllValuesFrom(:r :B)); SubClassOf(owl:Thing :B)",
    );
    assert_eq!(entails(&axioms, &query), None);
}

#[test]
fn no_proof_of_the_chase_has_a_small_countermodel() {
    for family in FAMILIES {
        let make = |seed| Sample::new(family, Shape::planted(8, 1), seed);
        let property = |sample: Sample| {
            let problem = Problem::new(&sample.trees(), &sample.queries[0]);
            let mut oracle = Oracle::new(&problem);
            if let Verdict::Entailed(proof) = oracle.glance(&Vec::from_iter(0..sample.axioms.len()))
            {
                prop_assert!(!(1..=3).any(|size| oracle.has_countermodel(&proof, size)));
            }
            Ok(())
        };
        run(family.name, 10, make, property).unwrap();
    }
}

#[test]
fn several_minas_of_several_axioms_are_common_and_undecided_cases_are_rare() {
    let (tried, undecided) = (Cell::new(0), Cell::new(0));
    for family in FAMILIES {
        let tally = Tally::default();
        let property = |sample: Sample| {
            tried.update(|it| it + 1);
            let table = table(&sample.trees(), &sample.queries[0]);
            let minas = table.inspect_err(|_| undecided.update(|it| it + 1))?.minimal_sets();
            tally.add("entailed", !minas.is_empty());
            tally.add("several", minas.iter().filter(|it| it.count_ones() >= 2).count() >= 2);
            tally.add("deep", minas.iter().any(|it| it.count_ones() >= 4));
            Ok(())
        };
        run(family.name, 30, |seed| Sample::new(family, Shape::planted(10, 1), seed), property)
            .unwrap();
        println!("{}: {tally:?}", family.name);
        tally.expect(&[("entailed", 15), ("several", 5), ("deep", 5)]);
    }
    println!("{undecided:?} of {tried:?} have an undecided subset");
    assert!(50 * undecided.get() <= tried.get());
}

#[test]
fn the_global_restrictions_are_told() {
    let are_kept = |line: &str| {
        let axioms: Vec<Tree> = line.split(';').map(Tree::parse).collect();
        restrictions::are_kept(&Vec::from_iter(&axioms))
    };
    let chain = "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :s)";
    assert!(are_kept(&format!(
        "{chain}; SubObjectPropertyOf(:r :s); FunctionalObjectProperty(:r)"
    )));
    assert!(!are_kept(&format!("{chain}; InverseObjectProperties(:r :s)")));
    assert!(!are_kept(&format!(
        "{chain}; SubObjectPropertyOf(:s :t); SubClassOf(:A ObjectHasSelf(:t))"
    )));
    assert!(!are_kept("ObjectPropertyAssertion(:r :a _:x); ObjectPropertyAssertion(:r :b _:x)"));
}

#[test]
fn a_counterexample_shrinks_to_what_it_needs() {
    let property = |sample: Sample| {
        prop_assert!(!decided(entails(&sample.trees(), &sample.queries[0]))?);
        Ok(())
    };
    let make = |seed| Sample::new(FAMILIES[1], Shape::planted(10, 3), seed);
    let report = run("shrinking", 5, make, property).unwrap_err();
    let (axioms, query) =
        parse(&report.split_once("\n    ").unwrap().1.replace("\n  ?", ";").replace('\n', ";"));
    assert_eq!(
        (entails(&axioms, &query), needs_each(&axioms, &query)),
        (Some(true), Some(true)),
        "{report}"
    );
}
