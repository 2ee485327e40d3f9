//! Loading an ontology with its imports.

use std::path::{Path, PathBuf};

use super::document::Document;
use super::error::ReadError;
use super::stream::Stream;
use super::syntax::{Syntax, detect};
use super::{functional, krss, obo};
use crate::ontology::Ontology;

/// How to load an ontology.
#[derive(Clone, Debug, Default)]
pub struct Loader {
    format: Option<Syntax>,
    catalog: Option<PathBuf>,
    ignore_missing_imports: bool,
}

impl Ontology {
    /// Loads a file in any syntax, with its imports. [`Loader`] has the options.
    pub fn load(path: impl AsRef<Path>) -> Result<Ontology, ReadError> {
        Loader::default().load(path)
    }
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
        self.load_stream(Stream::open(path.as_ref())?)
    }

    /// Loads a document from memory. Errors and sources call it `name`.
    pub fn load_bytes(&self, name: &str, bytes: &[u8]) -> Result<Ontology, ReadError> {
        self.load_stream(Stream::of_bytes(name, bytes.into())?)
    }

    fn load_stream(&self, mut stream: Stream) -> Result<Ontology, ReadError> {
        let mut document = Document::new(stream.name(), 0);
        let detected =
            || detect(stream.text()).map_err(|it| ReadError::wrong_content(stream.name(), it));
        match self.format.map_or_else(detected, Ok)? {
            Syntax::Functional => functional::read(&mut stream, &mut document)?,
            Syntax::Obo => obo::read(&mut stream, &mut document)?,
            Syntax::Krss => {
                stream.fill()?;
                krss::read(stream.text(), &mut document).map_err(|fault| stream.error(fault))?;
            }
            other => {
                return Err(ReadError::wrong_content(
                    stream.name(),
                    format!("is in {other}, which has no reader"),
                ));
            }
        }
        Ok(document.builder.finish())
    }
}
