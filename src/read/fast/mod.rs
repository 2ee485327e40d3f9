//! Fast paths for the large files that tools write.
//!
//! Each reads a common subset of its syntax as a stream, in pieces on all cores, and passes over
//! annotations without allocating. None reports an error: at anything that it does not know, it
//! gives up, and the general reader starts over. So the general readers alone say what a syntax
//! means, and [`compare_readers`] holds the fast ones to it.

mod audit;
mod cells;
mod cursor;
mod functional;
mod obo;
mod owl_xml;
mod pieces;
mod pipeline;
mod rdf_xml;
mod sieve;
mod tags;
mod tape;
mod turtle;
mod words;

pub use audit::compare_readers;
pub(super) use cells::read_cells;
pub(super) use pieces::PIECE_BYTES;
pub(super) use sieve::LeanGraph;
pub(super) use tape::GeneralReader;

use super::document::Document;
use super::stream::Stream;
use super::syntax::Syntax;
use crate::collections::HashSet;

/// How deep the fast paths follow nesting: far beyond real files, and within the general limits.
const LEVELS: usize = 64;

#[derive(Clone)]
pub(super) struct Setting {
    pub syntax: Syntax,
    /// That of relative IRIs, unless the document states one.
    pub base: String,
    pub piece_bytes: usize,
}

/// Reads functional syntax, OBO or OWL/XML. If it gives up, the document is as it was.
pub(super) fn read_axioms(
    stream: &mut Stream,
    setting: &Setting,
    document: &mut Document,
) -> Option<()> {
    let mut draft = document.clone();
    match setting.syntax {
        Syntax::Functional => functional::read(stream, setting, &mut draft),
        Syntax::Obo => obo::read(stream, setting, &mut draft),
        _ => owl_xml::read(stream, setting, &mut draft),
    }?;
    *document = draft;
    Some(())
}

/// Reads RDF/XML or Turtle, and keeps every triple whose property is in `logical`.
pub(super) fn read_graph(
    stream: &mut Stream,
    setting: &Setting,
    logical: &HashSet<String>,
) -> Option<LeanGraph> {
    match setting.syntax {
        Syntax::RdfXml => rdf_xml::read(stream, setting, logical),
        _ => turtle::read(stream, setting, logical),
    }
}
