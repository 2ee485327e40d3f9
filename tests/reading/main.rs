//! Reading ontologies, typed axioms and tables, and removing axioms from documents.

mod axioms;
mod bad_input;
mod corpus;
mod imports;
mod names;
mod obo_graphs;
mod rdf;
mod removal;
mod revisions;
mod round_trip;
mod skipped;
mod snomed;
mod syntaxes;
mod tables;

use std::io::Write;
use std::path::{Path, PathBuf};

use elpin::{Loader, Ontology};

fn data(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/read").join(name)
}

fn load(path: impl AsRef<Path>) -> Ontology {
    Ontology::load(path).unwrap_or_else(|error| panic!("{error}"))
}

fn read(bytes: impl AsRef<[u8]>) -> Ontology {
    Loader::default().load_bytes("in", bytes.as_ref()).unwrap_or_else(|error| panic!("{error}"))
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    Loader::default().load_bytes("in", bytes.as_ref()).expect_err("it was read").to_string()
}

/// A document in functional syntax whose statements start on line 3.
fn functional(statements: &str) -> String {
    format!("Prefix(:=<http://e/>)\nOntology(\n{statements}\n)\n")
}

fn sorted(items: impl Iterator<Item = String>) -> Vec<String> {
    let mut items: Vec<String> = items.collect();
    items.sort();
    items
}

fn axioms(ontology: &Ontology) -> Vec<String> {
    sorted(ontology.axioms().map(|axiom| ontology.functional(axiom)))
}

/// The axioms and the classes with their labels.
fn content(ontology: &Ontology) -> Vec<String> {
    let classes = ontology.classes().map(|class| format!("{class} {:?}", ontology.label(class)));
    sorted(classes.chain(axioms(ontology)))
}

/// The lines on which the ontology states an axiom.
fn lines(ontology: &Ontology, axiom: &str) -> Vec<u32> {
    let axiom = ontology.find_stated(axiom).unwrap_or_else(|error| panic!("{error}"));
    ontology.sources(axiom).filter_map(|source| source.line).collect()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// A temporary folder with these files.
fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

#[track_caller]
fn assert_mentions(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "no '{part}' in: {message}");
    }
}

/// Each syntax's statement of every construct. The OWL API converted the others from the first.
const CONSTRUCTS: [&str; 5] = [
    "constructs/all.ofn",
    "constructs/all.omn",
    "constructs/all.owx",
    "constructs/all.owl",
    "constructs/all.ttl",
];
