//! Parses the statements of a stream in pieces, on all cores.
//!
//! Where a piece starts is a guess. The guess is right if the statements of the piece before it
//! end just there; if they do not, the piece is parsed again from where they did end. So a wrong
//! guess costs time and changes nothing else.

use rayon::prelude::*;

use crate::read::error::count_lines;
use crate::read::stream::Stream;

/// A piece and what is taken from it fit in the second-level cache.
pub(in crate::read) const PIECE_BYTES: usize = 256 << 10;
/// Enough for the threads to share the work evenly, although one of them merges.
const PIECES_PER_THREAD: usize = 4;
/// Merging is serial and about a quarter of the work, so more threads would only take memory.
const MOST_THREADS: usize = 8;
/// What does not parse within so much text is not merely cut short by the window.
const LONGEST_STATEMENT: usize = 4 << 20;

pub(super) trait Grammar: Sync {
    type Extract: Send;

    /// Whether a statement seems to start with `after`, which starts a line.
    fn may_start(&self, before: &str, after: &str) -> bool;

    /// Reads whole statements as far as it can, and tells how far that is.
    fn parse(&self, text: &str) -> (Self::Extract, usize);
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
pub(super) fn read<'s, G: Grammar>(
    stream: &'s mut Stream,
    mut position: usize,
    piece_bytes: usize,
    grammar: &G,
    mut merge: impl FnMut(G::Extract, Origin) -> Option<()> + Send,
) -> Option<&'s str> {
    let mut merge_all =
        |extracts: Vec<_>| extracts.into_iter().try_for_each(|(it, at)| merge(it, at));
    let mut lines_before = stream.lines().line(stream.text(), position) - 1;
    let mut waiting = Vec::new();
    loop {
        if !stream.is_exhausted() {
            let pieces = PIECES_PER_THREAD * rayon::current_num_threads().min(MOST_THREADS);
            stream.fill_to(position + pieces * piece_bytes).ok()?;
        }
        let text = stream.text();
        let parse = |start: usize, end: usize| {
            let (extract, length) = grammar.parse(&text[start..end]);
            (extract, length, count_lines(&text[start..start + length]))
        };
        let bounds = bounds(text, position, piece_bytes, grammar);
        let earlier = std::mem::take(&mut waiting);
        let (merged, guesses): (_, Vec<_>) = match bounds[..] {
            // A small file starts no threads.
            [start, end] => (merge_all(earlier), vec![parse(start, end)]),
            _ => rayon::join(
                || merge_all(earlier),
                || bounds.par_windows(2).map(|it| parse(it[0], it[1])).collect(),
            ),
        };
        merged?;
        for (guess, piece) in guesses.into_iter().zip(bounds.windows(2)) {
            let (extract, length, lines) =
                if piece[0] == position { guess } else { parse(position, piece[1]) };
            waiting.push((extract, Origin { offset: stream.origin() + position, lines_before }));
            position += length;
            lines_before += lines;
            if piece[1] - position > LONGEST_STATEMENT {
                return None;
            }
        }
        if stream.is_exhausted() {
            return merge_all(waiting).map(|()| &stream.text()[position..]);
        }
        position = stream.slide(position).ok()?;
    }
}

/// The starts of the pieces, and the end of the last.
fn bounds(text: &str, start: usize, piece_bytes: usize, grammar: &impl Grammar) -> Vec<usize> {
    let mut bounds = vec![start];
    let mut from = start + piece_bytes;
    while let Some(rest) = text.as_bytes().get(from..) {
        let mut lines = memchr::memchr_iter(b'\n', rest).map(|newline| from + newline + 1);
        let Some(bound) = lines.find(|&at| grammar.may_start(&text[..at], &text[at..])) else {
            break;
        };
        bounds.push(bound);
        from = bound + piece_bytes;
    }
    bounds.push(text.len());
    bounds
}
