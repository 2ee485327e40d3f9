//! Loading an ontology with its imports.

use std::path::{Path, PathBuf};

use super::error::ReadError;
use super::files::{File, Input, Search, map_all};
use super::rdf::Signature;
use super::syntax::Syntax;
use super::tree::Disk;
use crate::ontology::Ontology;

/// How to load an ontology.
#[derive(Clone, Debug, Default)]
pub struct Loader {
    pub(super) format: Option<Syntax>,
    pub(super) catalog: Option<PathBuf>,
    pub(super) further: Vec<PathBuf>,
    pub(super) ignore_missing_imports: bool,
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

    /// Reads a further file, in any syntax, as a part of the ontology itself and not as an import.
    ///
    /// It may be an extension of SNOMED CT, whose rows then replace the edition's earlier ones.
    #[must_use]
    pub fn with(mut self, path: impl AsRef<Path>) -> Self {
        self.further.push(path.as_ref().to_owned());
        self
    }

    /// Makes an import that cannot be found a warning, not an error.
    #[must_use]
    pub fn ignore_missing_imports(mut self, ignore: bool) -> Self {
        self.ignore_missing_imports = ignore;
        self
    }

    /// Loads a file, plain or gzipped, or the zip or folder of a SNOMED CT release. `-` is
    /// standard input.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Ontology, ReadError> {
        self.load_input(Input::on_disk(path.as_ref())?)
    }

    /// Loads a document from memory. Errors and sources call it `name`.
    pub fn load_bytes(&self, name: &str, bytes: &[u8]) -> Result<Ontology, ReadError> {
        self.load_input(Input::in_memory(name, bytes.into()))
    }

    fn load_input(&self, root: Input) -> Result<Ontology, ReadError> {
        assemble(self.search(root)?.files(&[])?)
    }

    /// The search for the files as they are now.
    pub(super) fn search(&self, root: Input) -> Result<Search<'_>, ReadError> {
        let mut inputs = vec![Input { format: self.format, ..root }];
        for path in &self.further {
            inputs.push(Input::on_disk(path)?);
        }
        Ok(Search { loader: self, tree: &Disk, inputs })
    }
}

/// Makes one ontology of the files, of which the named ones come first.
pub(super) fn assemble(mut files: Vec<File>) -> Result<Ontology, ReadError> {
    decide_property_values(&mut files);
    let mut signature = Signature::default();
    if files.len() > 1 && files.iter().any(|file| file.part.triples.is_some()) {
        files.iter().for_each(|file| file.part.add_to(&mut signature));
    }
    let (syntax, bytes) = (files[0].part.syntax.name(), files[0].kept.take());
    let named = files.iter().filter(|file| !file.is_import).count();
    let sealed = files.iter().map(|file| file.sealed).collect();
    let mut builders = map_all(files, |file| file.into_builder(&signature))?;
    let mut builder = builders.remove(0);
    let mut others = builders.into_iter();
    others.by_ref().take(named - 1).for_each(|other| builder.join(other));
    others.for_each(|other| builder.absorb(other));
    let mut ontology = builder.finish();
    ontology.root.syntax = Some(syntax);
    ontology.root.bytes = bytes;
    ontology.root.sealed = sealed;
    Ok(ontology)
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
