//! Axioms as an ontology of their own.

use std::path::Path;

use elpin::{Ontology, Syntax, extract_syntax};

use crate::{SYNTAXES, axioms, functional, read};

#[test]
fn every_construct_can_be_written_with_its_labels() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/read/constructs/all.ofn");
    let ontology = Ontology::load(path).unwrap();
    let all = Vec::from_iter(ontology.axioms());
    let extract = |syntax| ontology.extract(&all, &[], syntax).map_err(|it| it.to_string());
    assert_eq!(Vec::from_iter(SYNTAXES.into_iter().filter_map(|it| extract(it).err())), [""; 0]);
    for syntax in SYNTAXES {
        let copy = read(extract(syntax).unwrap());
        assert_eq!(axioms(&copy), axioms(&ontology), "{syntax}");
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
fn nothing_is_lost_in_silence() {
    let ontology = read(functional("SubClassOf(:A ObjectHasSelf(:r))"));
    let error = ontology.extract(&Vec::from_iter(ontology.axioms()), &[], Syntax::Obo).unwrap_err();
    assert!(error.to_string().contains(".ofn"), "{error}");
    assert_eq!(extract_syntax(Path::new("why.OWL")).unwrap(), Syntax::RdfXml);
    assert!(extract_syntax(Path::new("why.txt")).unwrap_err().to_string().contains("why.txt"));
}
