//! Axioms as an ontology of their own.

use std::path::Path;

use elpin::{Ontology, Syntax, extract_syntax};

use crate::{SYNTAXES, axioms, functional, read};

fn extract_of_all(ontology: &Ontology, syntax: Syntax) -> String {
    let all = Vec::from_iter(ontology.axioms());
    String::from_utf8(ontology.extract(&all, &[], syntax).unwrap()).unwrap()
}

#[test]
fn every_construct_can_be_written_with_its_labels() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/read/constructs/all.ofn");
    let ontology = Ontology::load(path).unwrap();
    let all = Vec::from_iter(ontology.axioms());
    for syntax in SYNTAXES.into_iter().chain([Syntax::Obo]) {
        let extract =
            |syntax| ontology.extract(&all, &[], syntax).unwrap_or_else(|it| panic!("{it}"));
        let copy = read(extract(syntax));
        let lost =
            all.iter().map(|&it| ontology.functional(it)).filter(|it| !axioms(&copy).contains(it));
        // RDF has the disjointness of three as pairs, and Manchester a disjoint union in two.
        let is_rdf = matches!(syntax, Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples);
        assert_eq!(lost.count(), usize::from(is_rdf || syntax == Syntax::Manchester), "{syntax}");
        assert!(copy.find_stated("C DisjointWith D").is_ok() == is_rdf, "{syntax}");
        for class in copy.classes() {
            assert_eq!(copy.label(class), ontology.label(class), "{syntax}");
        }
        assert!(copy.classes().all(|class| !class.ends_with("Unused")));
        assert_eq!(extract(syntax), extract(syntax));
    }
}

#[test]
fn bare_names_become_iris_and_the_query_is_declared() {
    let ontology = read("(implies |a b| bottom) (implies C D)");
    let (query, first) =
        (ontology.subsumption("a b", "D").unwrap(), ontology.axioms().next().unwrap());
    let copy = read(ontology.extract(&[first], &[query], Syntax::RdfXml).unwrap());
    assert!(copy.subsumption("a b", "D").is_ok());
    assert_eq!(copy.classes().count(), 2);
}

#[test]
fn obo_gets_its_stanzas() {
    let ontology = read(
        "[Term]\nid: X:1\nname: a\nis_a: X:2\nintersection_of: X:3\nintersection_of: R:1 X:4\n",
    );
    let text = extract_of_all(&ontology, Syntax::Obo);
    assert!(text.contains("is_a: X:2") && !text.contains("owl-axioms"), "{text}");
    let copy = read(text);
    assert_eq!(axioms(&copy), axioms(&ontology));
    assert_eq!(copy.label("http://purl.obolibrary.org/obo/X_1"), Some("a"));
}

/// The OWL API stops at an `[Instance]`, and keeps only what came before it.
#[test]
fn obo_has_the_rest_in_its_header() {
    let ontology = read(functional(
        r#"ClassAssertion(:A :a) AnnotationAssertion(rdfs:label :a "{it}! \"a\"")
        EquivalentClasses(:A ObjectIntersectionOf(:B :C))
        EquivalentClasses(:A ObjectIntersectionOf(:D :E))"#,
    ));
    let text = extract_of_all(&ontology, Syntax::Obo);
    assert!(!text.contains("[Instance]"), "{text}");
    let copy = read(text);
    assert_eq!(axioms(&copy), axioms(&ontology));
    assert!(copy.axioms().any(|it| copy.manchester(it).contains("{it}! \"a\"")));
}

#[test]
fn manchester_has_only_what_the_owl_api_reads() {
    for (axiom, expected) in [
        (
            "DisjointUnion(:A :B :C)",
            "EquivalentClasses(:A ObjectUnionOf(:B :C)) DisjointClasses(:B :C)",
        ),
        ("SubObjectPropertyOf(~r :s)", "SubObjectPropertyOf(:r ~s)"),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:s ~r) ~r)",
            "SubObjectPropertyOf(ObjectPropertyChain(:r ~s) :r)",
        ),
        ("InverseObjectProperties(~r ~s)", "EquivalentObjectProperties(:r ~s)"),
        (
            "SubClassOf(ObjectHasSelf(~r) :A)",
            "EquivalentClasses(ObjectHasSelf(~r) ObjectIntersectionOf(ObjectHasSelf(~r) :A))",
        ),
        ("ObjectPropertyDomain(~r :A)", "ObjectPropertyRange(:r :A)"),
        ("FunctionalObjectProperty(~r)", "InverseFunctionalObjectProperty(:r)"),
        ("TransitiveObjectProperty(~r)", "TransitiveObjectProperty(:r)"),
        ("DisjointObjectProperties(~r ~s)", "DisjointObjectProperties(:r :s)"),
        ("ObjectPropertyAssertion(~r :a :b)", "ObjectPropertyAssertion(:r :b :a)"),
    ] {
        let [ontology, expected] = [axiom, expected].map(|text| {
            let text = text.replace("~r", "ObjectInverseOf(:r)");
            read(functional(&text.replace("~s", "ObjectInverseOf(:s)")))
        });
        assert_eq!(axioms(&read(extract_of_all(&ontology, Syntax::Manchester))), axioms(&expected));
    }
}

#[test]
fn an_anonymous_individual_stays_one() {
    let ontology = read(functional("ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x)"));
    for syntax in SYNTAXES.into_iter().chain([Syntax::Obo]) {
        let copy = axioms(&read(extract_of_all(&ontology, syntax))).concat();
        let labels = Vec::from_iter(copy.split("_:").skip(1).map(|it| it.split(')').next()));
        assert!(labels.len() == 2 && labels[0] == labels[1], "{syntax}: {copy}");
    }
}

#[test]
fn nothing_is_lost_in_silence() {
    let ontology = read(functional("HasKey(ObjectHasSelf(:r) (:r) ())"));
    let all = Vec::from_iter(ontology.axioms());
    let error = ontology.extract(&all, &[], Syntax::Manchester).unwrap_err().to_string();
    assert!(error.contains("no frame for HasKey") && error.contains(".ofn"), "{error}");
    assert_eq!(extract_syntax(Path::new("why.OWL")).unwrap(), Syntax::RdfXml);
    assert!(extract_syntax(Path::new("why.txt")).unwrap_err().to_string().contains("why.txt"));
}
