//! Laconic MinAs, weakened repairs, patches for RDF, and extracts.

#[path = "../properties/brute_force.rs"]
#[allow(dead_code)]
mod brute_force;
#[path = "../properties/case.rs"]
#[allow(dead_code)]
mod case;
mod extracts;
mod laconic;
#[path = "../support/logic.rs"]
mod logic;
#[path = "../support/oracle/mod.rs"]
#[allow(dead_code)]
mod oracle;
#[path = "../properties/random/mod.rs"]
#[allow(dead_code)]
mod random;
mod rdf;
#[path = "../properties/runner.rs"]
#[allow(dead_code)]
mod runner;
mod weakening;

use std::process::Command;

use elpin::{Loader, Ontology, Syntax};

/// Those that can hold any axiom.
const SYNTAXES: [Syntax; 6] = [
    Syntax::Functional,
    Syntax::OwlXml,
    Syntax::Manchester,
    Syntax::RdfXml,
    Syntax::Turtle,
    Syntax::NTriples,
];

fn read(bytes: impl AsRef<[u8]>) -> Ontology {
    Loader::default().load_bytes("in", bytes.as_ref()).unwrap_or_else(|error| panic!("{error}"))
}

fn functional(statements: &str) -> String {
    format!("Prefix(:=<http://e/>)\nOntology(\n{statements}\n)\n")
}

fn axioms(ontology: &Ontology) -> Vec<String> {
    let mut axioms: Vec<String> = ontology.axioms().map(|it| ontology.functional(it)).collect();
    axioms.sort();
    axioms
}

/// What git makes of a text with the patch that is made for it.
fn patched(text: &str, patch: impl FnOnce(&Ontology) -> String) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("o");
    std::fs::write(&path, text).unwrap();
    let patch = patch(&Ontology::load(&path).unwrap());
    let steps = patch.lines().find(|it| it.starts_with("--- ")).unwrap().matches('/').count();
    std::fs::write(folder.path().join("patch"), &patch).unwrap();
    let mut git = Command::new("git");
    git.args(["-c", "core.autocrlf=false", "apply", &format!("-p{steps}"), "patch"]);
    let output = git.current_dir(&folder).output().unwrap();
    assert!(output.status.success(), "{}\n{patch}", String::from_utf8_lossy(&output.stderr));
    std::fs::read_to_string(path).unwrap()
}
