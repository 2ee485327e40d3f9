//! Loads what the arguments name: the ontology, queries, rules, weights and trusted files.

use std::fs;
use std::path::{Path, PathBuf};

use elpin::report::Reporter;
use elpin::{AxiomId, Expectation, Loader, Ontology, Query, Reasoner};

use crate::Result;
use crate::args::{Input, Trust};
use crate::session::{Session, say};

const CATALOG: &str = "catalog-v001.xml";

/// Values that live to the end are never freed: that would take a noticeable share of a short run.
fn kept<T>(value: T) -> &'static mut T {
    Box::leak(Box::new(value))
}

impl Input {
    fn loader(&self) -> Loader {
        let loader = Loader::default().ignore_missing_imports(self.ignore_missing_imports);
        self.catalog.iter().fold(loader, Loader::catalog)
    }

    pub fn load(&self, session: &Session) -> Result<&'static mut Ontology> {
        let loader = self.input_format.into_iter().fold(self.loader(), Loader::format);
        let ontology = session.unmetered("load", || loader.load(&self.file))?;
        ontology.warnings().iter().for_each(|warning| say(format_args!("warning: {warning}")));
        Ok(kept(ontology))
    }

    /// Loads another version or part of the ontology. One that was copied out of its folder, as by
    /// `git show`, finds its imports by the ontology's catalog.
    pub fn load_companion(&self, path: &Path, ignore_missing_imports: bool) -> Result<Ontology> {
        let mut loader = self
            .loader()
            .ignore_missing_imports(ignore_missing_imports || self.ignore_missing_imports);
        let beside_ontology = self.file.with_file_name(CATALOG);
        if self.catalog.is_none()
            && !path.with_file_name(CATALOG).exists()
            && beside_ontology.exists()
        {
            loader = loader.catalog(beside_ontology);
        }
        Ok(loader.load(path)?)
    }

    /// Every file that must not be written over.
    pub fn files<'a>(
        &self,
        ontology: &Ontology,
        others: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Vec<PathBuf> {
        let catalog = self.catalog.clone().unwrap_or_else(|| self.file.with_file_name(CATALOG));
        ontology
            .files()
            .iter()
            .map(PathBuf::from)
            .chain(others.into_iter().cloned())
            .chain([catalog])
            .collect()
    }
}

pub fn index(ontology: &'static Ontology, session: &Session) -> &'static Reasoner<'static> {
    session.unmetered("index", || kept(Reasoner::new(ontology)))
}

/// A reporter, after the warning about what the reasoner leaves out.
pub fn reporter(ontology: &Ontology) -> Reporter<'_> {
    let reporter = Reporter::new(ontology);
    if let Some(summary) = reporter.coverage_summary() {
        say(format_args!("warning: {summary}. `elpin ignored` lists them."));
    }
    reporter
}

impl Trust {
    pub fn axioms(&self, input: &Input, ontology: &Ontology) -> Result<Vec<AxiomId>> {
        let mut trusted = if self.trust_imports { ontology.imported_axioms() } else { Vec::new() };
        for given in &self.trust {
            let path = if given.exists() {
                given
            } else {
                &Some(input.file.with_file_name("").join(given))
                    .filter(|it| it.exists())
                    .unwrap_or(given.clone())
            };
            let is_same = |file: &String| {
                fs::canonicalize(file)
                    .ok()
                    .zip(fs::canonicalize(path).ok())
                    .is_some_and(|(a, b)| a == b)
            };
            let axioms = match ontology.files().iter().position(is_same) {
                Some(file) => ontology.axioms_in(file),
                None => {
                    let other = input.load_companion(path, true)?;
                    ontology.counterparts(&other, other.axioms_in(0))
                }
            };
            if axioms.is_empty() {
                say(format_args!(
                    "warning: {} has no axiom of the ontology, so trusting it changes nothing",
                    path.display()
                ));
            }
            trusted.extend(axioms);
        }
        trusted.sort_unstable();
        trusted.dedup();
        Ok(trusted)
    }
}

pub fn query_list(ontology: &Ontology, path: &Path) -> Result<Vec<Query>> {
    let query = |row: &elpin::Row| {
        ontology
            .subsumption(&row.sub, &row.sup)
            .map_err(|error| format!("{}:{}: {error}", path.display(), row.line).into())
    };
    elpin::read_queries(path)?.iter().map(query).collect()
}

pub fn expectations(ontology: &mut Ontology, paths: &[PathBuf]) -> Result<Vec<Expectation>> {
    let mut expectations = Vec::new();
    for path in paths {
        for rule in elpin::read_rules(path, ontology)? {
            let mut expectation = Expectation::new(rule.query, rule.must_follow);
            expectation.source = Some((path.display().to_string(), rule.line));
            expectations.push(expectation);
        }
    }
    Ok(expectations)
}

pub fn weights(ontology: &mut Ontology, path: Option<&PathBuf>) -> Result<Vec<(AxiomId, f64)>> {
    Ok(path.map(|path| elpin::read_weights(path, ontology)).transpose()?.unwrap_or_default())
}
