//! Reads one file of an ontology with the reader for its syntax.

use std::path::Path;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::document::Document;
use super::error::ReadError;
use super::fast::{self, Setting};
use super::rdf::{MappedGraph, Signature, Stated, Triples, with_valid_ids};
use super::stream::{Source, Stream};
use super::syntax::{self, Syntax};
use super::{functional, krss, manchester, obo, obo_graphs, owl_xml, rf2, xml};
use crate::collections::HashSet;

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
    /// If a fast path read it.
    pub skimming: Option<Skimming>,
}

/// What it takes to try a fast path, and to start over.
#[derive(Clone)]
pub(super) struct Skimming {
    source: Source,
    setting: Setting,
}

impl Part {
    pub fn read(
        stream: &mut Stream,
        format: Option<Syntax>,
        document: Document,
    ) -> Result<Self, ReadError> {
        Self::read_in_pieces(stream, format, document, Some(fast::PIECE_BYTES))
    }

    /// Without `piece_bytes`, no fast path is tried. Then a graph has all of its triples, and
    /// afterwards the stream's window is the text that offsets refer to, if it was whole before.
    pub fn read_in_pieces(
        stream: &mut Stream,
        format: Option<Syntax>,
        mut document: Document,
        piece_bytes: Option<usize>,
    ) -> Result<Self, ReadError> {
        let syntax = detect(stream, format)?;
        let mut skimming = stream.source().zip(piece_bytes).map(|(source, piece_bytes)| Skimming {
            setting: Setting { syntax, base: file_iri(stream.name()), piece_bytes },
            source,
        });
        let mut triples = None;
        if matches!(syntax, Syntax::RdfXml | Syntax::Turtle | Syntax::NTriples) {
            let read = read_triples(stream, syntax, skimming.as_ref(), &HashSet::default())?;
            read.note_header(&mut document);
            skimming = skimming.filter(|_| read.is_lean());
            triples = Some(read);
        } else {
            let attempt =
                |stream: &mut _, setting: &_| fast::read_axioms(stream, setting, &mut document);
            let skims = matches!(syntax, Syntax::Functional | Syntax::Obo | Syntax::OwlXml);
            if skim(stream, skimming.as_ref().filter(|_| skims), attempt)?.is_none() {
                skimming = None;
                read_axioms(stream, syntax, &mut document, piece_bytes)?;
            }
        }
        if let Some(warning) = stream.encoding_warning() {
            document.builder.warn(warning);
        }
        Ok(Self { document, syntax, triples, skimming })
    }

    pub fn is_skimmed(&self) -> bool {
        self.skimming.is_some()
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
        let Some(mut triples) = self.triples else { return Ok((self.document, None)) };
        let mut may_skim = true;
        loop {
            let logical = match triples.state(signature, &mut self.document)? {
                Stated::Whole(graph) => return Ok((self.document, Some(*graph))),
                Stated::LacksProperties(logical) => Some(logical).filter(|_| may_skim),
                Stated::LacksTriples => None,
            };
            may_skim = false;
            let skimming = self.skimming.as_ref().expect("only a skimmed graph lacks anything");
            let (mut stream, skimming) =
                (skimming.source.open()?, logical.as_ref().map(|_| skimming));
            triples =
                read_triples(&mut stream, self.syntax, skimming, &logical.unwrap_or_default())?;
        }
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

/// Tries a fast path. If it gives up, the stream is at its start again.
fn skim<T>(
    stream: &mut Stream,
    skimming: Option<&Skimming>,
    mut attempt: impl FnMut(&mut Stream, &Setting) -> Option<T>,
) -> Result<Option<T>, ReadError> {
    let Some(Skimming { source, setting }) = skimming else { return Ok(None) };
    if let Some(read) = attempt(stream, setting) {
        return Ok(Some(read));
    }
    *stream = source.open()?;
    if matches!(setting.syntax, Syntax::RdfXml | Syntax::OwlXml) {
        // Entities may have been all that stood in the way.
        make_plain(stream, setting.syntax)?;
    }
    if !stream.form.rewritten {
        return Ok(None);
    }
    let read = attempt(stream, setting);
    if read.is_none() {
        *stream = source.open()?;
    }
    Ok(read)
}

/// Widens the window to the whole text, and rewrites what the XML parsers would stumble on.
fn make_plain(stream: &mut Stream, syntax: Syntax) -> Result<(), ReadError> {
    stream.fill()?;
    if stream.form.rewritten || !matches!(syntax, Syntax::RdfXml | Syntax::OwlXml) {
        return Ok(());
    }
    stream.rewrite(xml::expand_entities)?;
    stream.rewrite(|text| Ok(xml::declaring_utf8(text)))?;
    if syntax == Syntax::RdfXml {
        stream.rewrite(|text| Ok(with_valid_ids(text)))?;
    }
    Ok(())
}

/// A fast path keeps every triple whose property is in `logical`.
fn read_triples(
    stream: &mut Stream,
    syntax: Syntax,
    skimming: Option<&Skimming>,
    logical: &HashSet<String>,
) -> Result<Triples, ReadError> {
    let is_xml = syntax == Syntax::RdfXml;
    if let Some(lean) =
        skim(stream, skimming, |stream, setting| fast::read_graph(stream, setting, logical))?
    {
        return Ok(Triples::of_lean(stream.name(), lean, is_xml));
    }
    make_plain(stream, syntax)?;
    Triples::read(stream.name(), stream.text(), is_xml, &file_iri(stream.name()))
        .map_err(|fault| stream.error(fault))
}

fn read_axioms(
    stream: &mut Stream,
    syntax: Syntax,
    document: &mut Document,
    piece_bytes: Option<usize>,
) -> Result<(), ReadError> {
    match syntax {
        Syntax::Functional => return functional::read(stream, document),
        Syntax::Obo => return obo::read(stream, document),
        Syntax::OboGraphs => return obo_graphs::read(stream, document),
        _ => make_plain(stream, syntax)?,
    }
    let text = stream.text();
    match syntax {
        Syntax::Krss => krss::read(text, document),
        Syntax::Manchester => manchester::read(text, document),
        Syntax::Rf2 => rf2::read(text, document, piece_bytes),
        _ => owl_xml::read(text, &file_iri(stream.name()), document).map(drop),
    }
    .map_err(|fault| stream.error(fault))
}

/// The base of relative IRIs in a document that states none.
fn file_iri(name: &str) -> String {
    let path = std::path::absolute(name).unwrap_or_else(|_| Path::new(name).to_owned());
    let path = path.to_string_lossy().replace('\\', "/");
    format!("file:///{}", utf8_percent_encode(path.trim_start_matches('/'), NOT_IN_PATHS))
}
