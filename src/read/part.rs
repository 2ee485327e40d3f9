//! Reads one file of an ontology with the reader for its syntax.

use std::path::Path;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::document::Document;
use super::error::ReadError;
use super::rdf::{MappedGraph, Signature, Triples, with_valid_ids};
use super::stream::Stream;
use super::syntax::{self, Syntax};
use super::{functional, krss, manchester, obo, obo_graphs, owl_xml, rf2, xml};

const NOT_IN_PATHS: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'#')
    .add(b'%')
    .add(b'?')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b']');

#[derive(Clone)]
pub(super) struct Part {
    pub document: Document,
    pub syntax: Syntax,
    /// An RDF document's axioms are not in `document` before [`Part::finish`].
    pub triples: Option<Triples>,
}

impl Part {
    /// Afterwards the stream's window is the text that offsets refer to, if it was whole before.
    pub fn read(
        stream: &mut Stream,
        format: Option<Syntax>,
        mut document: Document,
    ) -> Result<Self, ReadError> {
        let syntax = detect(stream, format)?;
        let mut triples = None;
        match syntax {
            Syntax::Functional => functional::read(stream, &mut document)?,
            Syntax::Obo => obo::read(stream, &mut document)?,
            Syntax::OboGraphs => obo_graphs::read(stream, &mut document)?,
            _ => triples = read_whole(stream, syntax, &mut document)?,
        }
        if let Some(warning) = stream.encoding_warning() {
            document.builder.warn(warning);
        }
        Ok(Self { document, syntax, triples })
    }

    pub fn add_to(&self, signature: &mut Signature) {
        match &self.triples {
            Some(triples) => triples.add_to(signature),
            None => signature.add_terms(&self.document.builder.terms),
        }
    }

    /// States those of its undecided lines whose property is an object property in the signature.
    pub fn decide(&mut self, signature: &Signature) {
        for value in std::mem::take(&mut self.document.undecided) {
            if signature.has_object_property(&value.property) {
                self.document.assert(value);
            }
        }
    }

    pub fn finish(
        mut self,
        signature: &Signature,
    ) -> Result<(Document, Option<MappedGraph>), ReadError> {
        let graph = self.triples.map(|triples| triples.state(signature, &mut self.document));
        Ok((self.document, graph.transpose()?))
    }
}

fn detect(stream: &mut Stream, format: Option<Syntax>) -> Result<Syntax, ReadError> {
    match (format, syntax::detect(stream.text())) {
        (Some(syntax), _) if !stream.text().trim().is_empty() => Ok(syntax),
        (_, Ok(syntax)) => Ok(syntax),
        (_, Err(what)) if stream.is_exhausted() => {
            Err(ReadError::wrong_content(stream.name(), what))
        }
        // A licence or a header can be longer than the window.
        _ => stream.fill().and_then(|()| detect(stream, format)),
    }
}

fn read_whole(
    stream: &mut Stream,
    syntax: Syntax,
    document: &mut Document,
) -> Result<Option<Triples>, ReadError> {
    stream.fill()?;
    if matches!(syntax, Syntax::RdfXml | Syntax::OwlXml) {
        stream.rewrite(xml::expand_entities)?;
        stream.rewrite(|text| Ok(xml::declaring_utf8(text)))?;
    }
    if syntax == Syntax::RdfXml {
        stream.rewrite(|text| Ok(with_valid_ids(text)))?;
    }
    let (name, text) = (stream.name(), stream.text());
    match syntax {
        Syntax::Krss => krss::read(text, document).map(|()| None),
        Syntax::Manchester => manchester::read(text, document).map(|()| None),
        Syntax::Rf2 => rf2::read(text, document).map(|()| None),
        Syntax::OwlXml => owl_xml::read(text, &file_iri(name), document).map(|()| None),
        _ => {
            Triples::read(name, text, syntax == Syntax::RdfXml, &file_iri(name), document).map(Some)
        }
    }
    .map_err(|fault| stream.error(fault))
}

/// The base of relative IRIs in a document that states none.
fn file_iri(name: &str) -> String {
    let path = std::path::absolute(name).unwrap_or_else(|_| Path::new(name).to_owned());
    let path = path.to_string_lossy().replace('\\', "/");
    format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), NOT_IN_PATHS))
}
