//! The fast paths read what the general readers read, and refuse what they refuse.

mod grammars;

use elpin::{Loader, Syntax, compare_readers};
use fastrand::Rng;
use proptest::prelude::*;

const SYNTAXES: [Syntax; 6] =
    [Syntax::RdfXml, Syntax::Turtle, Syntax::OwlXml, Syntax::Functional, Syntax::Obo, Syntax::Rf2];

/// Whether a fast path took the document.
fn compare(bytes: &[u8], syntax: Syntax, piece_bytes: usize) -> bool {
    compare_readers(bytes, syntax, piece_bytes)
        .unwrap_or_else(|difference| panic!("{}\n{difference}", String::from_utf8_lossy(bytes)))
}

proptest! {
    #[test]
    fn both_read_alike_wherever_the_pieces_start(seed: u64, piece_bytes in 1..2000_usize) {
        let mut random = Rng::with_seed(seed);
        for syntax in SYNTAXES {
            let text = grammars::document(syntax, &mut random);
            compare(text.as_bytes(), syntax, piece_bytes);
            compare(&grammars::damaged(&text, &mut random), syntax, piece_bytes);
        }
    }
}

#[test]
fn many_of_the_random_documents_take_a_fast_path() {
    for syntax in SYNTAXES {
        let document = |seed| grammars::document(syntax, &mut Rng::with_seed(seed));
        let taken =
            (0..100).filter(|&seed| compare(document(seed).as_bytes(), syntax, 100)).count();
        assert!((20..100).contains(&taken), "{syntax:?}: {taken}");
    }
}

/// A text of several windows, in which every string has a line that looks like a statement.
fn long_turtle() -> String {
    let filler = "x".repeat(400);
    let class =
        |n| format!(":C{n} rdfs:subClassOf :D ; :note \"\"\"{filler} .\n:A a :B .\n\"\"\"\n.\n");
    "@prefix : <http://e/> .\n".to_owned() + &(0..1000).map(class).collect::<String>()
}

#[test]
fn a_statement_may_span_pieces_and_windows() {
    assert!(compare(long_turtle().as_bytes(), Syntax::Turtle, 5000));
}

#[test]
fn a_name_that_spoils_the_host_of_its_namespace_is_refused() {
    assert!(!compare(b"@prefix : <http://e:> .\n:A a owl:Class .\n", Syntax::Turtle, 100));
}

#[test]
fn a_statement_after_a_form_feed_keeps_its_line() {
    let text = b"Ontology(Declaration(Class(<A>))\x0C\nTransitiveObjectProperty(<r>))";
    assert!(compare(text, Syntax::Functional, 100));
}

#[test]
fn a_late_fault_is_refused_at_its_line() {
    let text = long_turtle() + ":A :note \"\\x\" .\n";
    let error = Loader::default().load_bytes("in", text.as_bytes()).unwrap_err().to_string();
    assert!(error.starts_with("in:4002:"), "{error}");
}

#[test]
fn a_late_declaration_makes_assertions_of_what_was_passed_over() {
    let text = long_turtle() + ":note a owl:DatatypeProperty .\n";
    let ontology = Loader::default().load_bytes("in", text.as_bytes()).unwrap();
    assert_eq!(ontology.axioms().len(), 2000);
}

#[test]
fn so_does_a_declaration_in_an_import() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name, text| std::fs::write(folder.path().join(name), text).unwrap();
    write("a.ttl", "@prefix : <http://e/> .\n<> owl:imports <b.ttl> .\n:a :r :b .\n");
    write("b.ttl", "@prefix : <http://e/> .\n:r a owl:ObjectProperty .\n");
    let ontology = Loader::default().load(folder.path().join("a.ttl")).unwrap();
    assert_eq!(ontology.axioms().len(), 1);
}

#[test]
fn lean_graphs_keep_the_anonymous_individuals_that_removal_looks_for() {
    let text = "@prefix : <http://e/> .\n:A :note \"x\" .\n[] a :A .\n:A rdfs:subClassOf :B .\n";
    let ontology = Loader::default().load_bytes("in", text.as_bytes()).unwrap();
    let assertion = ontology.axioms().next().unwrap();
    let rest = ontology.document_without(&[assertion]).unwrap();
    assert_eq!(Loader::default().load_bytes("in", &rest).unwrap().axioms().len(), 1);
}
