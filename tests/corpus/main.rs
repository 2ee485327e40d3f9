//! Real ontologies with reference answers, from the folder that `ELPIN_CORPUS` names.
//!
//! The tests are ignored unless they are asked for, and then fail without that folder.

mod beyond_el;
#[path = "../support/claims.rs"]
mod claims;
mod classification;
mod conformance;
mod debugging;
#[path = "../support/logic.rs"]
mod logic;
#[allow(dead_code, unused_imports)]
#[path = "../support/oracle/mod.rs"]
mod oracle;
mod queries;

use std::path::{Path, PathBuf};

use elpin::Budget;

fn corpus() -> PathBuf {
    std::env::var_os("ELPIN_CORPUS").expect("ELPIN_CORPUS names the corpus").into()
}

fn unlimited() -> Budget {
    Budget::default().timeout(None)
}

/// The rows of a table, without its header. There must be some.
fn rows(path: &Path) -> Vec<Vec<String>> {
    let text =
        std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    assert!(text.lines().count() > 1, "{} has no rows", path.display());
    text.lines().skip(1).map(|line| line.split('\t').map(str::to_owned).collect()).collect()
}
