//! A temporary folder with the sample ontologies, in which the command is run.

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use tempfile::TempDir;

/// Means something in each of the formats.
pub const WILD_LABEL: &str = "</script><img src=x onerror=alert(1)> ]]> ::error::x %0A @octocat #12 \
                              `a` ``b | *c* [d](e) &amp; {0} :smile: www.example.org \"q\"";

pub struct Workspace(TempDir);

impl Workspace {
    pub fn new() -> Self {
        let workspace = Self(TempDir::new().unwrap());
        for name in ["heart.ofn", "heart-broken.ofn", "heart.rules"] {
            let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("ontologies").join(name);
            fs::copy(sample, workspace.path().join(name)).unwrap();
        }
        workspace
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    /// Writes an ontology whose axioms start on line 2.
    pub fn ontology(&self, name: &str, axioms: &str) {
        let text = format!("Prefix(:=<http://example.org/>) Ontology(\n{axioms}\n)");
        fs::write(self.path().join(name), text).unwrap();
    }

    /// Writes `wild.ofn`, where `:A` is unsatisfiable and has control characters after [`WILD_LABEL`].
    pub fn wild_ontology(&self) {
        let label = WILD_LABEL.replace('"', "\\\"");
        let axioms = format!(
            "SubClassOf(:A <javascript:alert(1)>)
             SubClassOf(<javascript:alert(1)> <http://example.org/a)b>)
             DisjointClasses(:A <http://example.org/a)b>)
             AnnotationAssertion(rdfs:label :A \"{label}\n::warning::y\r\u{1}\u{1b}\u{ffff}\")"
        );
        self.ontology("wild.ofn", &axioms);
    }

    pub fn run(&self, arguments: &[&str]) -> Output {
        let mut elpin = Command::new(env!("CARGO_BIN_EXE_elpin"));
        elpin.args(arguments).current_dir(self.path()).output().unwrap()
    }

    /// The standard output of a command line without quotes, which must end with `status`.
    pub fn report(&self, line: &str, status: i32) -> String {
        let output = self.run(&line.split(' ').collect::<Vec<_>>());
        assert_eq!(output.status.code(), Some(status), "{line}: {output:?}");
        String::from_utf8(output.stdout).unwrap()
    }
}
