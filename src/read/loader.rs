//! Loading an ontology with its imports.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::catalog::{Catalog, identity};
use super::document::{Document, Import};
use super::error::{Location, ReadError};
use super::part::Part;
use super::rdf::Signature;
use super::rf2;
use super::stream::{STANDARD_INPUT, Stream, read_pipe, read_standard_input};
use super::syntax::Syntax;
use crate::collections::{HashSet, IndexMap};
use crate::ontology::{Ontology, SkippedKind};

/// How to load an ontology.
#[derive(Clone, Debug, Default)]
pub struct Loader {
    format: Option<Syntax>,
    catalog: Option<PathBuf>,
    ignore_missing_imports: bool,
}

impl Loader {
    /// Reads the document in this syntax, whatever it looks like. Imports are still detected.
    #[must_use]
    pub fn format(mut self, syntax: Syntax) -> Self {
        self.format = Some(syntax);
        self
    }

    /// Finds imports through this XML catalog, in place of `catalog-v001.xml` beside the file.
    #[must_use]
    pub fn catalog(mut self, path: impl AsRef<Path>) -> Self {
        self.catalog = Some(path.as_ref().to_owned());
        self
    }

    /// Makes an import that cannot be found a warning, not an error.
    #[must_use]
    pub fn ignore_missing_imports(mut self, ignore: bool) -> Self {
        self.ignore_missing_imports = ignore;
        self
    }

    /// Loads a file, plain or gzipped; `-` is standard input.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Ontology, ReadError> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return self.load_memory(STANDARD_INPUT, read_standard_input()?, None);
        }
        match read_pipe(path)? {
            Some(bytes) => self.load_memory(&path.display().to_string(), bytes, Some(path)),
            None => self.load_stream(Stream::open(path)?, Some(path)),
        }
    }

    /// Loads a document from memory. Errors and sources call it `name`.
    pub fn load_bytes(&self, name: &str, bytes: &[u8]) -> Result<Ontology, ReadError> {
        self.load_memory(name, bytes.into(), None)
    }

    fn load_memory(
        &self,
        name: &str,
        bytes: Arc<[u8]>,
        path: Option<&Path>,
    ) -> Result<Ontology, ReadError> {
        let mut ontology = self.load_stream(Stream::of_bytes(name, bytes.clone())?, path)?;
        ontology.root.bytes = Some(bytes);
        Ok(ontology)
    }

    fn load_stream(&self, stream: Stream, path: Option<&Path>) -> Result<Ontology, ReadError> {
        let mut files = vec![File::read(stream, path, self.format, 0)?];
        if !files[0].part.document.imports.is_empty() || self.catalog.is_some() {
            self.add_imports(&mut files, &Catalog::open(self.catalog.as_deref(), path)?)?;
        }
        decide_property_values(&mut files);
        let mut signature = Signature::default();
        if files.len() > 1 && files.iter().any(|file| file.part.triples.is_some()) {
            files.iter().for_each(|file| file.part.add_to(&mut signature));
        }
        let syntax = files[0].part.syntax.name();
        let mut documents = map_all(files, |file| Ok(file.part.finish(&signature)?.0))?;
        let mut builder = documents.remove(0).builder;
        documents.into_iter().for_each(|document| builder.absorb(document.builder));
        let mut ontology = builder.finish();
        ontology.root.syntax = Some(syntax);
        Ok(ontology)
    }

    /// Breadth first, so that the order of the files does not depend on which thread is faster.
    fn add_imports(&self, files: &mut Vec<File>, catalog: &Catalog) -> Result<(), ReadError> {
        let mut seen: HashSet<PathBuf> =
            files[0].path.as_deref().map(identity).into_iter().collect();
        let mut missing = IndexMap::default();
        let mut searched = 0;
        while searched < files.len() {
            let mut wanted = Vec::new();
            for (importer, file) in files.iter().enumerate().skip(searched) {
                for Import { iri, line } in &file.part.document.imports {
                    // A cycle back to an edit file must not bring its release in as well.
                    if files[0].part.document.iris.contains(iri) {
                        continue;
                    }
                    match catalog.find(iri, file.path.as_deref()) {
                        Ok(path) if seen.insert(identity(&path)) => {
                            wanted.push((path, files.len() + wanted.len()))
                        }
                        Ok(_) => {}
                        Err(reason) => {
                            missing.entry(iri.clone()).or_insert((
                                importer,
                                Location::line(&file.name, *line),
                                reason,
                            ));
                        }
                    }
                }
            }
            searched = files.len();
            files.extend(map_all(wanted, |(path, number)| {
                File::read(Stream::open(&path)?, Some(&path), None, number)
            })?);
        }
        missing.retain(|iri, _| files.iter().all(|file| !file.part.document.iris.contains(iri)));
        if !self.ignore_missing_imports {
            let mut errors = missing.into_iter().map(|(iri, (_, at, reason))| (at, iri, reason));
            let Some((at, iri, reason)) = errors.next() else { return Ok(()) };
            let alone = |(at, iri, reason)| ReadError::MissingImport {
                at,
                iri,
                reason,
                others: Vec::new(),
            };
            return Err(ReadError::MissingImport {
                at,
                iri,
                reason,
                others: errors.map(alone).collect(),
            });
        }
        for (iri, (importer, at, reason)) in missing {
            let builder = &mut files[importer].part.document.builder;
            builder.skip(SkippedKind::Import, at.line, &format!("the missing import <{iri}>"));
            builder.warn(format!("{at}: went on without the import <{iri}>: {reason}"));
        }
        Ok(())
    }
}

/// An OBO file's `property_value` is an assertion if another file has it as an object property.
fn decide_property_values(files: &mut [File]) {
    for at in 0..files.len() {
        if !files[at].part.document.undecided.is_empty() {
            let mut others = Signature::default();
            let (before, after) = (&files[..at], &files[at + 1..]);
            before.iter().chain(after).for_each(|file| file.part.add_to(&mut others));
            files[at].part.decide(&others);
        }
    }
}

struct File {
    name: String,
    path: Option<PathBuf>,
    part: Part,
}

impl File {
    fn read(
        mut stream: Stream,
        path: Option<&Path>,
        format: Option<Syntax>,
        number: usize,
    ) -> Result<Self, ReadError> {
        let name = stream.name().to_owned();
        let mut part = Part::read(&mut stream, format, Document::new(&name, number))?;
        drop(stream);
        if let (Syntax::Rf2, Some(path)) = (part.syntax, path) {
            rf2::read_labels(path, &mut part.document);
        }
        Ok(Self { name, path: path.map(Path::to_owned), part })
    }
}

/// In parallel if there are several. The error is that of the first item that fails.
fn map_all<T: Send, U: Send>(
    items: Vec<T>,
    map: impl Fn(T) -> Result<U, ReadError> + Send + Sync,
) -> Result<Vec<U>, ReadError> {
    if items.len() < 2 {
        return items.into_iter().map(map).collect();
    }
    let results: Vec<_> = items.into_par_iter().with_max_len(1).map(map).collect();
    results.into_iter().collect()
}
