//! Real ontologies, from the folder that `ELPIN_CORPUS` names.

use std::path::PathBuf;

use crate::*;

fn corpus() -> PathBuf {
    std::env::var_os("ELPIN_CORPUS").expect("ELPIN_CORPUS must name the corpus's folder").into()
}

#[test]
#[ignore = "needs the corpus"]
fn the_owl_api_finds_as_many_classes_and_axioms() {
    let corpus = corpus();
    let table = std::fs::read_to_string(corpus.join("classification.tsv")).unwrap();
    for row in table.lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        let ontology = load(corpus.join(cells[0]));
        let counts = [ontology.classes().count(), ontology.axioms().len()];
        assert_eq!(counts.map(|count| count.to_string()), cells[1..3], "{}", cells[0]);
        assert_eq!(ontology.warnings(), [""; 0], "{}", cells[0]);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn an_ontology_has_the_same_content_in_each_syntax() {
    let corpus = corpus();
    let content_of = |name: &str| content(&load(corpus.join(name)));
    let expected = content_of("cl-syntaxes/cl.ofn.gz");
    for name in [
        "cl-syntaxes/cl.owl.gz",
        "cl-syntaxes/cl.owx.gz",
        "cl-syntaxes/cl.ttl.gz",
        "cl-edit/cl-edit.owl",
    ] {
        assert!(content_of(name) == expected, "{name}");
    }
    // The OWL API leaves general equivalences out of Manchester syntax.
    assert!(
        content_of("cl-syntaxes/cl.omn.gz").iter().all(|it| expected.binary_search(it).is_ok())
    );
    assert!(
        content_of("full-galen/full-galen.nt.gz") == content_of("full-galen/full-galen.ofn.gz")
    );
}

#[test]
#[ignore = "needs the corpus"]
fn axioms_can_be_removed_from_real_files() {
    let corpus = corpus();
    for name in [
        "uberon/uberon.obo.gz",
        "ro/ro.owl",
        "not-galen/galen.owl",
        "cl-syntaxes/cl.ttl.gz",
        "cl-syntaxes/cl.omn.gz",
        "gene/gene.cel",
    ] {
        let ontology = load(corpus.join(name));
        let removed: Vec<_> = ontology.axioms().step_by(7).collect();
        let kept = ontology.axioms().filter(|axiom| axiom.index() % 7 != 0);
        let after =
            read(ontology.document_without(&removed).unwrap_or_else(|error| panic!("{error}")));
        assert!(axioms(&after) == sorted(kept.map(|axiom| ontology.functional(axiom))), "{name}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn what_is_printed_of_real_ontologies_can_be_typed_back() {
    for name in ["envo-edit/envo-edit.owl", "ro/ro.owl", "not-galen/galen.owl"] {
        let failures = round_trip::failures(&load(corpus().join(name)));
        assert!(
            failures.is_empty(),
            "{name}: {} such as {:#?}",
            failures.len(),
            &failures[..failures.len().min(5)]
        );
    }
}
