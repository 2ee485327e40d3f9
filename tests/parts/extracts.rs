//! Axioms as an ontology of their own.

use std::path::Path;

use elpin::{Ontology, Syntax, extract_syntax};

use crate::{SYNTAXES, axioms, functional, read};

#[test]
fn every_construct_can_be_written_with_its_labels() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/read/constructs/all.ofn");
    let ontology = Ontology::load(path).unwrap();
    for syntax in SYNTAXES {
        // horned-owl leaves out the brackets around such a data range, so the extract is refused.
        let has_brackets =
            |text: String| text.contains("DataUnionOf") || text.contains("DataIntersectionOf");
        let is_writable =
            |&it: &_| syntax != Syntax::Manchester || !has_brackets(ontology.functional(it));
        let all = Vec::from_iter(ontology.axioms().filter(is_writable));
        let extract =
            |syntax| ontology.extract(&all, &[], syntax).unwrap_or_else(|it| panic!("{it}"));
        let copy = read(extract(syntax));
        let lost =
            all.iter().map(|&it| ontology.functional(it)).filter(|it| !axioms(&copy).contains(it));
        // RDF has the disjointness of three as pairs.
        let is_rdf = matches!(syntax, Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples);
        assert_eq!(lost.count(), usize::from(is_rdf), "{syntax}");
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
    let copy =
        read(ontology.extract(&Vec::from_iter(ontology.axioms()), &[], Syntax::Obo).unwrap());
    assert_eq!(axioms(&copy), axioms(&ontology));
    assert_eq!(copy.label("http://purl.obolibrary.org/obo/X_1"), Some("a"));
}

#[test]
fn nothing_is_lost_in_silence() {
    let ontology = read(functional("SubClassOf(:A ObjectHasSelf(:r))"));
    let error = ontology.extract(&Vec::from_iter(ontology.axioms()), &[], Syntax::Obo).unwrap_err();
    assert!(error.to_string().contains(".ofn"), "{error}");
    assert_eq!(extract_syntax(Path::new("why.OWL")).unwrap(), Syntax::RdfXml);
    assert!(extract_syntax(Path::new("why.txt")).unwrap_err().to_string().contains("why.txt"));
}
