//! Reviewing a change under both logics: what it infers differently, what is blamed, what is repaired.

mod blame;
mod closures;
mod diffs;
mod mistakes;
mod repairs;

use elpin::{AxiomId, Loader, Logic, Ontology};

const LOGICS: [Logic; 2] = [Logic::El, Logic::Dl];

fn document(axioms: &[impl AsRef<str>]) -> String {
    let lines: Vec<&str> = axioms.iter().map(AsRef::as_ref).collect();
    format!("Prefix(:=<http://example.org/>) Ontology(\n{}\n)", lines.join("\n"))
}

fn ontology(axioms: &[impl AsRef<str>]) -> Ontology {
    Loader::default().load_bytes("test.ofn", document(axioms).as_bytes()).unwrap()
}

fn texts(ontology: &Ontology, axioms: &[AxiomId]) -> Vec<String> {
    axioms.iter().map(|&it| ontology.manchester(it).to_string()).collect()
}

fn local(iri: &str) -> &str {
    iri.rsplit(['/', '#']).next().unwrap()
}
