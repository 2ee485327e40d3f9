//! Reads one document of an ontology again, by itself, for those who want to change it.

use std::path::Path;

use super::document::Document;
use super::error::ReadError;
use super::part::Part;
use super::rdf::{MappedGraph, Signature};
use super::stream::{Form, Stream};
use super::syntax::Syntax;
use crate::ontology::{FileId, Ontology};

pub(crate) struct Reading {
    /// The document without its imports, as its only file.
    pub content: Ontology,
    /// The text that its extents refer to.
    pub text: String,
    pub form: Form,
    pub syntax: Syntax,
    /// If it is RDF.
    pub graph: Option<MappedGraph>,
}

/// The document as it is now.
pub(crate) fn read_again(ontology: &Ontology, file: FileId) -> Result<Reading, ReadError> {
    let name = &ontology.files()[file.index()];
    let root = Some(&ontology.root).filter(|_| file == FileId::ROOT);
    let stream = match root.and_then(|root| root.bytes.clone()) {
        Some(bytes) => Stream::of_bytes(name, bytes)?,
        None => Stream::open(Path::new(name))?,
    };
    read(ontology, file, stream, root.and_then(|root| root.syntax?.parse().ok()))
}

/// Another text, as if it stood in the document's place.
pub(crate) fn read_in_place(
    ontology: &Ontology,
    file: FileId,
    text: &str,
    syntax: Syntax,
) -> Result<Ontology, ReadError> {
    let stream = Stream::of_text(&ontology.files()[file.index()], text.to_owned());
    Ok(read(ontology, file, stream, Some(syntax))?.content)
}

fn read(
    ontology: &Ontology,
    file: FileId,
    mut stream: Stream,
    syntax: Option<Syntax>,
) -> Result<Reading, ReadError> {
    stream.fill()?;
    // What the other documents declare still counts.
    let mut signature = Signature::default();
    signature.add_terms(&ontology.terms);
    let document = Document::new(stream.name(), file.index());
    let mut part = Part::read(&mut stream, syntax, document)?;
    part.decide(&signature);
    let (syntax, form) = (part.syntax, stream.form);
    let (document, graph) = part.finish(&signature)?;
    Ok(Reading {
        content: document.builder.finish(),
        text: stream.into_text()?,
        form,
        syntax,
        graph,
    })
}
