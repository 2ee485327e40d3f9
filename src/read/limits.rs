//! The bounds on input, all far above what real ontologies need.

/// Expressions inside expressions. Everything that walks a term may recurse this deep.
pub(super) const NESTING: usize = 200;

/// Bytes of one document, after unpacking.
pub(super) const DOCUMENT_BYTES: u64 = 4 << 30;

/// Ontologies pack 5 to 40 times smaller, so a ratio above this marks a decompression bomb.
const GROWTH: u64 = 200;
const ALWAYS_ALLOWED_BYTES: u64 = 64 << 20;

/// How many bytes a gzip file of this size may unpack to.
pub(super) fn unpacked_bytes(packed: u64) -> u64 {
    packed.saturating_mul(GROWTH).clamp(ALWAYS_ALLOWED_BYTES, DOCUMENT_BYTES)
}

/// Entities inside entities.
pub(super) const ENTITY_NESTING: usize = 16;

pub(super) const ENTITY_BYTES_IN_WORDS: &str = "16 MiB plus 10 times the size of the document";

/// How many bytes entities may add to an XML document of this size.
pub(super) fn entity_bytes(document: usize) -> usize {
    document.saturating_mul(10).saturating_add(16 << 20)
}

/// How many nodes the axioms of a graph may visit. Blank nodes can be shared, like entities.
pub(super) fn node_visits(triples: usize) -> usize {
    triples.saturating_mul(20).saturating_add(1 << 20)
}

/// Elements inside elements. RDF/XML takes several for a level, and may nest a list's cells.
pub(super) const RDF_XML_NESTING: usize = 10 * NESTING;
