//! `--extract`: the axioms of the MinAs that are found, as an ontology of their own.

use std::collections::BTreeSet;
use std::io::Write;
use std::path::{Path, PathBuf};

use elpin::{AxiomId, Ontology, Query, Syntax};

use crate::output::Output;
use crate::{Result, console};

pub struct Extract {
    out: Output,
    syntax: Syntax,
    axioms: BTreeSet<AxiomId>,
    queries: Vec<Query>,
}

impl Extract {
    /// Before the work, so that a bad name costs no time.
    pub fn open(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Option<Self>> {
        let Some(path) = path else { return Ok(None) };
        let (syntax, out) = (elpin::extract_syntax(path)?, Output::open(Some(path), inputs)?);
        Ok(Some(Self { out, syntax, axioms: BTreeSet::new(), queries: Vec::new() }))
    }

    pub fn add(&mut self, query: Query, axioms: &[AxiomId]) {
        self.axioms.extend(axioms);
        if self.queries.last() != Some(&query) {
            self.queries.push(query);
        }
    }

    pub fn finish(mut self, ontology: &Ontology) -> Result<()> {
        if self.queries.is_empty() {
            console::warn("there is no MinA, so --extract has written nothing");
            return Ok(());
        }
        // The rows of a batch are answered in any order.
        self.queries.sort_by_cached_key(|&query| ontology.query_text(query));
        self.queries.dedup();
        let document =
            ontology.extract(&Vec::from_iter(self.axioms), &self.queries, self.syntax)?;
        self.out.write_all(&document)?;
        Ok(self.out.finish()?)
    }
}
