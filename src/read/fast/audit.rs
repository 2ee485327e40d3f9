//! Holds the fast paths to the general readers.

use crate::read::document::Document;
use crate::read::error::ReadError;
use crate::read::part::Part;
use crate::read::rdf::Signature;
use crate::read::stream::Stream;
use crate::read::syntax::Syntax;

/// Reads a document with and without the fast paths. For tests and fuzzers; no part of the API.
///
/// Returns whether a fast path took it, or else the first difference. All counts: the numbers of
/// terms, lines, byte ranges, labels, warnings and the words of an error.
pub fn compare_readers(bytes: &[u8], syntax: Syntax, piece_bytes: usize) -> Result<bool, String> {
    let mut is_skimmed = false;
    let mut read = |piece_bytes| -> Result<String, ReadError> {
        let mut stream = Stream::of_bytes("document", bytes.into())?;
        let document = Document::new(stream.name(), 0);
        let part = Part::read_in_pieces(&mut stream, Some(syntax), document, piece_bytes)?;
        // The fast path of RF2 leaves single cells to the general reader, and never gives up.
        is_skimmed |= part.is_skimmed() || syntax == Syntax::Rf2;
        let (Document { builder, iris, imports, .. }, _) = part.finish(&Signature::default())?;
        let imports: Vec<_> = imports.iter().map(|import| (&import.iri, import.line)).collect();
        Ok(format!("{iris:?} {imports:?} {builder:?}"))
    };
    let [fast, general] = [Some(piece_bytes.max(1)), None]
        .map(|piece_bytes| read(piece_bytes).unwrap_or_else(|error| error.to_string()));
    if fast == general {
        return Ok(is_skimmed);
    }
    let same = fast.chars().zip(general.chars()).take_while(|(one, other)| one == other).count();
    let [fast, general] = [fast, general]
        .map(|text| text.chars().skip(same.saturating_sub(200)).take(400).collect::<String>());
    Err(format!("fast:    {fast}\ngeneral: {general}"))
}
