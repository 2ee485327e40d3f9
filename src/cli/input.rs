//! Loads what the arguments name: the ontology, queries, rules, weights and trusted files.

use std::fs;
use std::path::{Component, Path, PathBuf};

use elpin::report::Reporter;
use elpin::{AxiomId, Expectation, Loader, Logic, Ontology, Query, ReadError, Reasoner};

use crate::args::{Input, Trust};
use crate::session::Session;
use crate::{Error, Result, console};

const CATALOG: &str = "catalog-v001.xml";
/// The names in so many take a millisecond to index.
const MANY_AXIOMS: usize = 10_000;

/// Values that live to the end are never freed: that would take a noticeable share of a short run.
pub fn kept<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

impl Input {
    /// For any file.
    pub fn bare_loader(&self) -> Loader {
        Loader::default().ignore_missing_imports(self.ignore_missing_imports)
    }

    /// For the ontology.
    pub fn loader(&self) -> Loader {
        let loader = self.catalog.iter().fold(self.bare_loader(), Loader::catalog);
        let loader = self.input_format.into_iter().fold(loader, Loader::format);
        self.with.iter().fold(loader, Loader::with)
    }

    pub fn load(&self, session: &Session) -> Result<&'static Ontology> {
        let ontology = session.unmetered("load", || self.loader().load(&self.file))?;
        ontology.warnings().iter().for_each(console::warn);
        Ok(kept(ontology))
    }

    fn catalog(&self) -> PathBuf {
        self.catalog.clone().unwrap_or_else(|| self.file.with_file_name(CATALOG))
    }

    /// The catalog that belongs to another version of the ontology, and leads to that version's imports.
    pub fn catalog_of(&self, other: &Path) -> Option<PathBuf> {
        let real = |path: &Path| fs::canonicalize(path).ok();
        let folder = |file: &Path| real(&Path::new(".").join(file).with_file_name(""));
        let (ours, theirs) = (self.catalog(), other.with_file_name(""));
        if folder(other) == folder(&self.file) {
            return Some(ours).filter(|it| it.is_file());
        }
        let way = folder(&self.file).zip(folder(&ours)).map(|(from, to)| way_between(&from, &to));
        let name = ours.file_name().unwrap_or(CATALOG.as_ref());
        let candidates = [
            theirs.join(way.unwrap_or_default()).join(name),
            theirs.join(name),
            theirs.join(CATALOG),
        ];
        candidates.into_iter().find(|it| it.is_file() && real(it) != real(&ours))
    }

    /// Loads another version or part of the ontology. If it has no `catalog` that leads to all its
    /// imports, as with a copy made by `git show`, it finds them by the ontology's.
    pub fn load_companion(
        &self,
        loader: &Loader,
        path: &Path,
        catalog: Option<&Path>,
    ) -> Result<Ontology> {
        let load = |catalog: Option<&Path>| {
            catalog.into_iter().fold(loader.clone(), Loader::catalog).load(path)
        };
        let ours = Some(self.catalog()).filter(|it| it.is_file());
        Ok(match load(catalog.or(ours.as_deref())) {
            Err(error @ ReadError::MissingImport { .. }) if catalog.is_some() => {
                load(ours.as_deref()).map_err(|_| error)?
            }
            loaded => loaded?,
        })
    }

    /// Every file that must not be written over.
    pub fn files<'a>(
        &self,
        ontology: &Ontology,
        others: impl IntoIterator<Item = &'a PathBuf>,
    ) -> Vec<PathBuf> {
        ontology
            .files()
            .iter()
            .map(PathBuf::from)
            .chain(others.into_iter().cloned())
            .chain(self.with.iter().cloned())
            .chain([self.file.clone(), self.catalog()])
            .collect()
    }
}

/// Uses a core that is idle while the axioms are indexed.
pub fn prepare_names(ontology: &'static Ontology) {
    if ontology.axioms().len() >= MANY_AXIOMS && rayon::current_num_threads() > 1 {
        // Without the thread, the first name that is printed does this.
        _ = std::thread::Builder::new().spawn(|| ontology.prepare_names());
    }
}

pub fn index(
    ontology: &'static Ontology,
    logic: Logic,
    session: &Session,
) -> &'static Reasoner<'static> {
    session.unmetered("index", || kept(Reasoner::with_logic(ontology, logic)))
}

pub fn reporter<'o>(ontology: &'o Ontology, logic: Logic, session: &Session) -> Reporter<'o> {
    Reporter::new(ontology).with_logic(logic).with_budget(session.writing_budget())
}

/// The relative path from one absolute folder to another.
fn way_between(from: &Path, to: &Path) -> PathBuf {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    up.chain(to.components().skip(shared)).collect()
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
            let real = fs::canonicalize(path).ok();
            let is_within = |file: &String| {
                fs::canonicalize(file)
                    .ok()
                    .zip(real.as_ref())
                    .is_some_and(|(a, b)| a.starts_with(b))
            };
            let files = ontology.files().iter().enumerate().filter(|(_, file)| is_within(file));
            let files: Vec<usize> = files.map(|(position, _)| position).collect();
            let axioms: Vec<AxiomId> = if files.is_empty() && !path.is_dir() {
                let loader = Loader::default().ignore_missing_imports(true);
                let other =
                    input.load_companion(&loader, path, input.catalog_of(path).as_deref())?;
                ontology.counterparts(&other, other.axioms_in(0))
            } else {
                files.into_iter().flat_map(|file| ontology.axioms_in(file)).collect()
            };
            if axioms.is_empty() {
                console::warn(format_args!(
                    "{} has no axiom of the ontology, so trusting it changes nothing",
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

/// Says how each secondary or obsolete identifier in what the user typed is read.
fn note_outdated_names(ontology: &Ontology, text: &str, place: impl Fn() -> String) {
    for sentence in ontology.outdated_names(text) {
        console::warn(format_args!("{}{sentence}", place()));
    }
}

/// An error about a construct names the logic that has it.
fn with_advice(error: ReadError) -> Error {
    match error {
        ReadError::Unsupported { .. } => {
            format!("{error}\n--logic dl takes more constructs").into()
        }
        _ => error.into(),
    }
}

pub fn subsumption(ontology: &Ontology, sub: &str, sup: &str) -> Result<Query> {
    [sub, sup].into_iter().for_each(|name| note_outdated_names(ontology, name, String::new));
    Ok(ontology.subsumption(sub, sup)?)
}

pub fn axiom(ontology: &Ontology, text: &str, logic: Logic) -> Result<Query> {
    note_outdated_names(ontology, text, String::new);
    match logic {
        Logic::El => ontology.parse_el_axiom(text).map_err(with_advice),
        _ => Ok(ontology.parse_any_axiom(text)?),
    }
}

pub fn query_list(ontology: &Ontology, path: &Path) -> Result<Vec<Query>> {
    let query = |row: &elpin::Row| {
        let place = || format!("{}:{}: ", path.display(), row.line);
        [&row.sub, &row.sup]
            .into_iter()
            .for_each(|name| note_outdated_names(ontology, name, place));
        ontology
            .subsumption(&row.sub, &row.sup)
            .map_err(|error| format!("{}{error}", place()).into())
    };
    elpin::read_queries(path)?.iter().map(query).collect()
}

pub fn expectations(
    ontology: &Ontology,
    paths: &[PathBuf],
    logic: Logic,
) -> Result<Vec<Expectation>> {
    let mut expectations = Vec::new();
    for path in paths {
        let rules = match logic {
            Logic::El => elpin::read_el_rules(path, ontology).map_err(with_advice)?,
            _ => elpin::read_any_rules(path, ontology)?,
        };
        for rule in rules {
            note_outdated_names(ontology, &rule.text, || {
                format!("{}:{}: ", path.display(), rule.line)
            });
            let mut expectation = Expectation::new(rule.query, rule.must_follow);
            expectation.source = Some((path.display().to_string(), rule.line));
            expectations.push(expectation);
        }
    }
    Ok(expectations)
}

pub fn weights(ontology: &Ontology, path: Option<&PathBuf>) -> Result<Vec<(AxiomId, f64)>> {
    Ok(path.map(|path| elpin::read_axiom_weights(path, ontology)).transpose()?.unwrap_or_default())
}
