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
    if let Some(&Some(why)) = ontology.root.sealed.get(file.index()) {
        return Err(ReadError::wrong_content(&ontology.files()[file.index()], why));
    }
    let stream = open_again(ontology, file)?;
    let root = Some(&ontology.root).filter(|_| file == FileId::ROOT);
    read(ontology, file, stream, root.and_then(|root| root.syntax?.parse().ok()))
}

/// The document's text as it is now: decoded, but with its XML as it is written.
pub(crate) fn text_again(ontology: &Ontology, file: FileId) -> Result<(String, Form), ReadError> {
    let mut stream = open_again(ontology, file)?;
    stream.fill()?;
    let form = stream.form;
    Ok((stream.into_text()?, form))
}

fn open_again(ontology: &Ontology, file: FileId) -> Result<Stream, ReadError> {
    let name = &ontology.files()[file.index()];
    match ontology.root.bytes.clone().filter(|_| file == FileId::ROOT) {
        Some(bytes) => Stream::of_bytes(name, bytes),
        None => Stream::open(Path::new(name)),
    }
}

/// Another text, as if it stood in the document's place.
pub(crate) fn reading_in_place(
    ontology: &Ontology,
    file: FileId,
    text: &str,
    syntax: Syntax,
) -> Result<Reading, ReadError> {
    let stream = Stream::of_text(&ontology.files()[file.index()], text.to_owned());
    read(ontology, file, stream, Some(syntax))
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
    let mut part = Part::read_in_pieces(&mut stream, syntax, document, None)?;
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
