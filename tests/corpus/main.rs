//! Real ontologies with reference answers, from the folder that `ELPIN_CORPUS` names.

mod classification;
mod debugging;
#[path = "../support/oracle.rs"]
mod oracle;
mod queries;

use std::io::Write;
use std::path::{Path, PathBuf};

/// The corpus, or a note that the calling test was skipped.
fn corpus() -> Option<PathBuf> {
    let folder = std::env::var_os("ELPIN_CORPUS").map(PathBuf::from);
    if folder.is_none() {
        // Straight to the stream, since the test harness hides what a passing test prints.
        let test = std::thread::current();
        let name = test.name().unwrap_or("a test");
        _ = writeln!(std::io::stderr(), "skipped {name}: ELPIN_CORPUS is not set");
    }
    folder
}

/// The rows of a table, without its header.
fn rows(path: &Path) -> Vec<Vec<String>> {
    let text =
        std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    text.lines().skip(1).map(|line| line.split('\t').map(str::to_owned).collect()).collect()
}
