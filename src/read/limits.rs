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
