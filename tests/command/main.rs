//! The command as users run it: its answers, its exit statuses, and what it does when things go wrong.

#![cfg(all(feature = "cli", unix))]

mod baselines;
mod debugging;
mod exactness;
mod explaining;
mod formulas;
mod manual;
mod reviewing;
mod stopping;
#[path = "../support/workspace.rs"]
#[expect(dead_code, reason = "the tests of reports use the rest")]
mod workspace;
mod writing;

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use serde_json::Value;
use workspace::Workspace;

/// How a line of shell ended.
#[derive(Debug)]
struct Run {
    status: i32,
    out: String,
    errors: String,
}

impl Run {
    #[track_caller]
    fn ends_with(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{self:#?}");
        self
    }

    #[track_caller]
    fn prints(self, text: &str) -> Self {
        assert!(self.out.contains(text), "no {text:?} in {self:#?}");
        self
    }

    #[track_caller]
    fn says(self, text: &str) -> Self {
        assert!(self.errors.contains(text), "no {text:?} in {self:#?}");
        self
    }

    #[track_caller]
    fn json(&self) -> Value {
        assert_eq!(self.out.lines().count(), 1, "{self:#?}");
        serde_json::from_str(&self.out).unwrap()
    }
}

impl Workspace {
    /// Runs a line of shell with elpin on the `PATH`.
    fn shell(&self, line: &str) -> Run {
        let folder = Path::new(env!("CARGO_BIN_EXE_elpin")).parent().unwrap();
        let path = format!("{}:{}", folder.display(), env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        let output =
            shell.args(["-c", line]).env("PATH", path).current_dir(self.path()).output().unwrap();
        let [out, errors] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        assert!(!errors.contains("panicked"), "{line}: {errors}");
        Run { status: output.status.code().unwrap(), out, errors }
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    fn file_names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.path()).unwrap();
        let mut names: Vec<String> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Writes `clique.ofn`, where each of 40 classes is under every other. A MinA is any path
    /// without a repeat, so no engine can finish.
    fn clique(&self) {
        let pairs = (0..40).flat_map(|sub| (0..40).map(move |sup| (sub, sup)));
        let axioms: String = pairs.map(|(a, b)| format!("SubClassOf(:C{a} :C{b})\n")).collect();
        self.ontology("clique.ofn", &axioms);
    }
}
