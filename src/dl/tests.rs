//! Small theories with known answers, for what random ontologies seldom reach. The property tests hold
//! the calculus to an oracle.

use super::completion::Completion;
use super::normalise::{Input, normalise};
use super::refuter::Refuter;
use crate::budget::{Budget, Halt, Stop};
use crate::horn::Ltur;
use crate::ontology::{Ontology, Query, Term, query};

struct Case {
    ontology: Ontology,
    query: Query,
}

/// The last line is the query.
fn case(lines: &[&str]) -> Case {
    let read = |axioms: &[&str]| {
        let text = format!("Prefix(:=<http://example.org/>) Ontology({})", axioms.join("\n"));
        crate::Loader::default().load_bytes("test.ofn", text.as_bytes()).unwrap()
    };
    let (ontology, asked) = (read(&lines[..lines.len() - 1]), read(&lines[lines.len() - 1..]));
    let query = query::ask_any(&ontology, &asked.terms, asked.term(asked.axioms().next().unwrap()));
    Case { ontology, query }
}

impl Case {
    fn axioms(&self) -> Vec<Term> {
        self.ontology.axioms().map(|axiom| self.ontology.term(axiom)).collect()
    }

    fn follows_from(&self, axioms: Vec<Term>) -> bool {
        let (terms, budget) = (self.ontology.query_terms(), Budget::default());
        let meter = &mut budget.start();
        Refuter::new(&terms, axioms, &[self.query], meter)
            .unwrap()
            .proves(&terms, 0, meter)
            .unwrap()
    }

    /// The positions of the axioms that are only partly used.
    fn gaps(&self) -> Vec<usize> {
        let (terms, axioms) = (self.ontology.query_terms(), self.axioms());
        let normalised = normalise(Input::new(&terms, &axioms), &mut Budget::default().start());
        normalised.unwrap().gaps.iter().map(|gap| gap.axiom).collect()
    }

    /// Holds the completed formula against a fresh search on each subset. Returns how many entail.
    fn entailing_subsets(&self) -> usize {
        let (terms, axioms, budget) =
            (self.ontology.query_terms(), self.axioms(), Budget::default());
        let meter = &mut budget.start();
        let mut refuter = Refuter::new(&terms, axioms.clone(), &[self.query], meter).unwrap();
        let mut completion = Completion::new(vec![false; axioms.len()], None);
        completion.run(&mut refuter, &terms, meter).unwrap();
        let (formula, positions) = completion.formula(&refuter);
        let mut ltur = Ltur::new(&formula);
        let entails = |subset: &usize| {
            let has = |position: usize| subset >> position & 1 == 1;
            let derived =
                ltur.entails(formula.all_selectors().filter(|it| has(positions[it.index()])));
            let members = (0..axioms.len()).filter(|&it| has(it)).map(|it| axioms[it]);
            assert_eq!(derived, self.follows_from(members.collect()), "subset {subset:b}");
            derived
        };
        (0..1 << axioms.len()).filter(entails).count()
    }
}

/// The query follows from all the axioms and from no fewer, and nothing is left out.
fn assert_mina(lines: &[&str]) {
    let case = case(lines);
    assert_eq!((case.entailing_subsets(), case.gaps()), (1, vec![]), "{lines:#?}");
}

const ENDLESS_CHAIN: [&str; 3] = [
    "SubClassOf(:Zero ObjectIntersectionOf(:N ObjectAllValuesFrom(ObjectInverseOf(:next) owl:Nothing)))",
    "SubClassOf(:N ObjectSomeValuesFrom(:next :N))",
    "InverseFunctionalObjectProperty(:next)",
];

#[test]
fn a_class_with_only_infinite_models_is_satisfiable() {
    assert_eq!(
        case(&[&ENDLESS_CHAIN[..], &["SubClassOf(:Zero owl:Nothing)"]].concat())
            .entailing_subsets(),
        0
    );
}

#[test]
fn a_nominal_that_counts_its_neighbours_ends_an_infinite_chain() {
    let rest = [
        "SubClassOf(:N ObjectHasValue(:in :box))",
        "ClassAssertion(ObjectMaxCardinality(2 ObjectInverseOf(:in)) :box)",
        "SubClassOf(:Zero owl:Nothing)",
    ];
    assert_mina(&[&ENDLESS_CHAIN[..], &rest].concat());
}

#[test]
fn a_successor_merges_into_the_parent() {
    assert_mina(&[
        "SubClassOf(:Heart ObjectSomeValuesFrom(ObjectInverseOf(:partOf) :Valve))",
        "SubClassOf(:Valve ObjectSomeValuesFrom(:partOf :Pump))",
        "FunctionalObjectProperty(:partOf)",
        "SubClassOf(:Heart :Pump)",
    ]);
}

#[test]
fn equivalent_roles_share_chains_only_while_they_are_equivalent() {
    let case = case(&[
        "SubObjectPropertyOf(:r :s)",
        "SubObjectPropertyOf(:s :r)",
        "EquivalentObjectProperties(:r :s)",
        "TransitiveObjectProperty(:r)",
        "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:r :B)))",
        "SubClassOf(:A ObjectSomeValuesFrom(:s :B))",
    ]);
    // The last two are needed, and the first or the third; the second is free.
    assert_eq!(case.entailing_subsets(), 3 * 2);
}

#[test]
fn a_range_has_just_so_many_values() {
    let ranges = [
        (2, "xsd:boolean"),
        (
            3,
            r#"DatatypeRestriction(xsd:integer xsd:minExclusive "0.5"^^xsd:decimal xsd:maxExclusive "4"^^xsd:int)"#,
        ),
        (
            2,
            r#"DatatypeRestriction(xsd:float xsd:minInclusive "0"^^xsd:float xsd:maxInclusive "0"^^xsd:float)"#,
        ),
        (1, r#"DatatypeRestriction(xsd:string xsd:maxLength "0"^^xsd:integer)"#),
        (1, "DataIntersectionOf(xsd:unsignedByte xsd:nonPositiveInteger)"),
        (2, r#"DataOneOf("1"^^xsd:int "1.0"^^xsd:decimal "1"^^xsd:float)"#),
    ];
    for (size, range) in ranges {
        let exceeds = |count| {
            let axiom = format!("SubClassOf(:A DataMinCardinality({count} :p {range}))");
            case(&[&axiom, "SubClassOf(:A owl:Nothing)"]).entailing_subsets() == 1
        };
        assert_eq!([exceeds(size), exceeds(size + 1)], [false, true], "{range}");
    }
}

#[test]
fn intervals_of_fractions_and_dates_nest() {
    let within = |datatype: &str, narrow: &str, wide: &str| {
        let some = |bound| {
            format!(
                "DataSomeValuesFrom(:p DatatypeRestriction({datatype} xsd:maxExclusive {bound}))"
            )
        };
        let query = format!("SubClassOf(:A {})", some(wide));
        case(&[&format!("SubClassOf(:A {})", some(narrow)), &query]).entailing_subsets() == 1
    };
    let (third, half) = (r#""1/3"^^owl:rational"#, r#""0.5"^^xsd:decimal"#);
    assert_eq!(
        [within("xsd:decimal", third, half), within("xsd:decimal", half, third)],
        [true, false]
    );
    assert!(within("xsd:integer", half, third));
    let (early, late) =
        (r#""2020-01-01T01:00:00+02:00"^^xsd:dateTime"#, r#""2020-01-01T00:00:00Z"^^xsd:dateTime"#);
    assert_eq!(
        [within("xsd:dateTime", early, late), within("xsd:dateTime", late, early)],
        [true, false]
    );
}

#[test]
fn a_defined_datatype_is_its_definition() {
    assert_mina(&[
        r#"DatatypeDefinition(:small DatatypeRestriction(xsd:integer xsd:maxInclusive "9"^^xsd:integer))"#,
        "DataPropertyRange(:p :small)",
        r#"NegativeDataPropertyAssertion(:p :a "10"^^xsd:integer)"#,
    ]);
}

#[test]
fn only_the_offending_axioms_are_gaps() {
    let case = case(&[
        "TransitiveObjectProperty(:t)",
        "SubClassOf(:A ObjectMinCardinality(2 :t))",
        "SubClassOf(:A ObjectMaxCardinality(2 :t))",
        "IrreflexiveObjectProperty(:t)",
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s :r) :s)",
        "SubClassOf(:A ObjectMinCardinality(1000 :r))",
        "SubClassOf(:A ObjectMaxCardinality(1000 :r))",
        r#"DataPropertyRange(:p DatatypeRestriction(xsd:string xsd:pattern "a*"))"#,
        "DataPropertyRange(:p xsd:date)",
        "SubClassOf(:A :B)",
    ]);
    assert_eq!(case.gaps(), [2, 3, 4, 5, 7, 8]);
}

#[test]
fn a_search_that_was_halted_can_go_on() {
    let case = case(&[
        "SubClassOf(:A ObjectMinCardinality(3 :r ObjectUnionOf(:B :C)))",
        "SubClassOf(:A ObjectMaxCardinality(1 :r :B))",
        "SubClassOf(:A ObjectMaxCardinality(1 :r :C))",
        "SubClassOf(:A owl:Nothing)",
    ]);
    let (terms, budget) = (case.ontology.query_terms(), Budget::default());
    let meter = &mut budget.start();
    let mut refuter = Refuter::new(&terms, case.axioms(), &[case.query], meter).unwrap();
    let mut attempts =
        (1..).map(|quota| meter.attempt(8 * quota, |it| refuter.proves(&terms, 0, it)).unwrap());
    assert_eq!(attempts.next(), Some(None));
    assert_eq!(attempts.flatten().next(), Some(true));

    let cancel = crate::Cancel::default();
    cancel.cancel();
    let stopped = Refuter::new(
        &terms,
        case.axioms(),
        &[case.query],
        &mut budget.cancelled_by(&cancel).start(),
    );
    assert_eq!(stopped.err(), Some(Halt::Stop(Stop::Interrupt)));
}

#[test]
fn a_halt_leaves_nothing_behind_for_the_next_selection() {
    let case = case(&[
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
        "SubObjectPropertyOf(:r :s)",
        "SubClassOf(:A ObjectAllValuesFrom(:s :C))",
        "DisjointClasses(:B :C)",
        "SubClassOf(:A owl:Nothing)",
    ]);
    let (terms, budget) = (case.ontology.query_terms(), Budget::default());
    let meter = &mut budget.start();
    for removed in 0..case.axioms().len() {
        for quota in 1.. {
            let mut refuter = Refuter::new(&terms, case.axioms(), &[case.query], meter).unwrap();
            let outcome = meter.attempt(quota, |it| refuter.proves(&terms, 0, it)).unwrap();
            refuter.select(|axiom| axiom != removed);
            assert_eq!(refuter.proves(&terms, 0, meter), Ok(false), "halted after {quota}");
            if outcome.is_some() {
                break;
            }
        }
    }
}
