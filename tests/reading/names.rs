//! The ways in which people name an entity.

use elpin::{NameError, Ontology};

use crate::*;

const TERMS: &str = "ontology: x\n\
    [Term]\nid: X:1\nname: heart valve\nalt_id: X:9\nsynonym: \"cardiac valve\" EXACT []\n\
    synonym: \"flap\" RELATED []\nsynonym: \"valve and cusp\" EXACT []\nis_a: X:2\n\
    [Term]\nid: X:2\nname: valve\nsynonym: \"heart valve\" EXACT []\n\
    [Term]\nid: X:3\nis_obsolete: true\nreplaced_by: X:9\n\
    [Term]\nid: X:4\nname: cusp\nis_obsolete: true\nconsider: X:1\nconsider: X:2\n\
    [Term]\nid: X:5\nreplaced_by: X:1\nis_a: X:2\n";

/// The same, as the OWL API converts it.
fn in_owl() -> [String; 3] {
    let annotations = [
        ("rdfs:label", 1, "\"heart valve\""),
        ("rdfs:label", 2, "\"valve\""),
        ("rdfs:label", 4, "\"cusp\""),
        ("in:hasAlternativeId", 1, "\"X:9\""),
        ("in:hasExactSynonym", 1, "\"cardiac valve\""),
        ("in:hasExactSynonym", 1, "\"valve and cusp\""),
        ("in:hasRelatedSynonym", 1, "\"flap\""),
        ("o:IAO_0100001", 3, "\"X:9\""),
        ("o:IAO_0100001", 5, "o:X_1"),
        ("in:consider", 4, "\"X:1\""),
        ("in:consider", 4, "o:X_2"),
    ];
    let prefixes = [
        ("o", "http://purl.obolibrary.org/obo/"),
        ("in", "http://www.geneontology.org/formats/oboInOwl#"),
    ];
    [
        [
            prefixes.map(|(name, iri)| format!("Prefix({name}:=<{iri}>)")).concat(),
            "Ontology(SubClassOf(o:X_1 o:X_2) SubClassOf(o:X_5 o:X_2) Declaration(Class(o:X_4))"
                .into(),
            annotations.map(|(p, s, o)| format!("AnnotationAssertion({p} o:X_{s} {o})")).concat()
                + ")",
        ]
        .concat(),
        [
            prefixes.map(|(name, iri)| format!("@prefix {name}: <{iri}> .")).concat(),
            "o:X_1 rdfs:subClassOf o:X_2 . o:X_5 rdfs:subClassOf o:X_2 . o:X_4 a owl:Class . "
                .into(),
            annotations.map(|(p, s, o)| format!("o:X_{s} {p} {o} . ")).concat(),
        ]
        .concat(),
        [
            prefixes.map(|(name, iri)| format!("Prefix: {name}: <{iri}> ")).concat(),
            "Class: o:X_1 SubClassOf: o:X_2 Class: o:X_5 SubClassOf: o:X_2 ".into(),
            annotations.map(|(p, s, o)| format!("Class: o:X_{s} Annotations: {p} {o} ")).concat(),
        ]
        .concat(),
    ]
}

fn versions() -> impl Iterator<Item = Ontology> {
    [TERMS.to_owned()].into_iter().chain(in_owl()).map(read)
}

#[test]
fn a_term_has_many_names_in_every_syntax() {
    for ontology in versions() {
        let expected = ontology.subsumption("X:1", "X:2").unwrap();
        for name in [
            "heart valve",
            "heart valve (X:1)",
            "'heart valve' (X:1)",
            "X:1 ! heart valve",
            "X:1 ! an old name",
            "obo:X_1",
            "‘heart valve’",
            "“heart valve”",
            "Cardiac valve",
            "X:9",
            "obo:X_9",
            "X:3",
        ] {
            assert_eq!(ontology.subsumption(name, "valve"), Ok(expected), "{name}");
            let typed = ontology.parse_el_axiom(&format!("{name} SubClassOf X:2 ! valve"));
            assert_eq!(typed.unwrap_or_else(|error| panic!("{error}")), expected, "{name}");
        }
        for name in ["flap", "heart valve (X:2)", "leaf (valve)"] {
            assert!(
                matches!(ontology.subsumption(name, "valve"), Err(NameError::Unknown { .. })),
                "{name}"
            );
        }
    }
}

#[test]
fn a_synonym_does_not_swallow_a_conjunction() {
    for ontology in versions() {
        let [typed, expected] = ["valve and cusp", "X:2 and X:4"]
            .map(|it| ontology.parse_el_axiom(&format!("X:1 SubClassOf {it}")).unwrap());
        assert_eq!(typed, expected);
    }
}

#[test]
fn an_outdated_identifier_is_explained() {
    for ontology in versions() {
        assert_eq!(
            ontology.outdated_names("X:9 SubClassOf X:3 and (X:4 or X:5 or X:1)"),
            [
                "X:9 is a secondary id, and is read as heart valve (X:1)",
                "X:3 is obsolete, and is read as heart valve (X:1)",
                "X:4 is obsolete; consider heart valve (X:1) or valve (X:2)",
                "X:5 is obsolete; consider heart valve (X:1)",
            ]
        );
        // It still has an axiom, which must stay within reach.
        assert_eq!(
            ontology
                .functional(ontology.find_stated("X:5 SubClassOf X:2").unwrap())
                .matches("X_5")
                .count(),
            1
        );
    }
}

#[test]
fn a_label_stays_on_its_line_in_an_error() {
    let ontology = read(functional(
        "SubClassOf(:A :B) AnnotationAssertion(rdfs:label :A \"aorta\n::error\x1b\")",
    ));
    let message = ontology.subsumption("aorta\n", "B").unwrap_err().to_string();
    assert_eq!(message, "unknown class 'aorta'; the nearest are:\n  aorta ::error  (A)");
}
