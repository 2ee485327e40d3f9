//! Parses the statements of a stream in pieces, on all cores.
//!
//! Where a piece starts is a guess. The guess is right if the statements of the piece before it
//! end just there; if they do not, the piece is parsed again from where they did end. So a wrong
//! guess costs time and changes nothing else.

use std::ops::Range;
use std::sync::Arc;

use super::pipeline;
use crate::read::stream::Stream;

/// A little more than a block of the stream. It fits in the second-level cache with what it yields.
pub(in crate::read) const PIECE_BYTES: usize = 192 << 10;
/// What does not parse within so much text is not merely cut short by the end of a piece.
const LONGEST_STATEMENT: usize = 4 << 20;

pub(super) trait Grammar: Sync {
    type Extract: Send;

    /// Whether a statement seems to start with `after`, which starts a line.
    fn may_start(&self, before: &str, after: &str) -> bool;

    /// Reads whole statements as far as it can.
    fn parse(&self, text: &str) -> Piece<Self::Extract>;
}

/// The statements at the start of a text.
pub(super) struct Piece<E> {
    pub extract: E,
    pub length: usize,
    /// The number of line breaks in that length.
    pub lines: u32,
}

/// Where in the document a piece starts.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub offset: usize,
    pub lines_before: u32,
}

/// Reads on from `position` in the window, and returns the text after the last statement.
///
/// `merge` gets the extracts in the order of the document.
pub(super) fn read<G: Grammar>(
    stream: &mut Stream,
    position: usize,
    piece_bytes: usize,
    grammar: &G,
    mut merge: impl FnMut(G::Extract, Origin) -> Option<()> + Send,
) -> Option<String> {
    let lines_before = stream.lines().line(stream.text(), position) - 1;
    let mut origin = Origin { offset: stream.origin() + position, lines_before };
    let text = Arc::new(stream.take_window().ok()?);
    let mut cutter = Cutter { stream, grammar, piece_bytes, text, position, has_failed: false };
    let mut unparsed = String::new();
    let parse = |(text, bytes): Cut| (grammar.parse(&text[bytes.clone()]), (text, bytes));
    let merge = |(mut piece, (text, bytes)): (Piece<G::Extract>, Cut)| {
        if unparsed.is_empty() {
            unparsed.push_str(&text[bytes][piece.length..]);
        } else {
            unparsed.push_str(&text[bytes]);
            piece = grammar.parse(&unparsed);
            unparsed.drain(..piece.length);
        }
        merge(piece.extract, origin).filter(|()| unparsed.len() <= LONGEST_STATEMENT).ok_or(())?;
        origin.offset += piece.length;
        origin.lines_before += piece.lines;
        Ok::<(), ()>(())
    };
    pipeline::run(&mut cutter, parse, merge).ok()?;
    (!cutter.has_failed).then_some(unparsed)
}

/// Some whole lines of a text.
type Cut = (Arc<String>, Range<usize>);

struct Cutter<'a, G> {
    stream: &'a mut Stream,
    grammar: &'a G,
    piece_bytes: usize,
    /// What was last taken from the stream.
    text: Arc<String>,
    position: usize,
    has_failed: bool,
}

impl<G: Grammar> Iterator for Cutter<'_, G> {
    type Item = Cut;

    fn next(&mut self) -> Option<Cut> {
        let rest = &self.text[self.position..];
        if rest.len() <= self.piece_bytes / 4 && !self.stream.is_exhausted() {
            let mut text =
                self.stream.take_window().inspect_err(|_| self.has_failed = true).ok()?;
            text.insert_str(0, rest);
            (self.text, self.position) = (Arc::new(text), 0);
        }
        let bytes = self.position..self.end();
        self.position = bytes.end;
        (!bytes.is_empty()).then(|| (Arc::clone(&self.text), bytes))
    }
}

impl<G: Grammar> Cutter<'_, G> {
    /// The last line within the length of a piece at which a statement may start, or else any line.
    fn end(&self) -> usize {
        let (text, start) = (self.text.as_str(), self.position);
        let enough = text.len().min(start + self.piece_bytes);
        let newline = memchr::memchr(b'\n', &text.as_bytes()[enough..]);
        let limit = newline.map_or(text.len(), |at| enough + at + 1);
        if limit == text.len() && self.stream.is_exhausted() {
            return limit;
        }
        let mut lines =
            memchr::memrchr_iter(b'\n', &text.as_bytes()[start..limit]).map(|at| start + at + 1);
        lines.find(|&at| self.grammar.may_start(&text[..at], &text[at..])).unwrap_or(limit)
    }
}
