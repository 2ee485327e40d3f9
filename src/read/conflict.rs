//! The marks that git leaves in a file whose merge failed.

use super::error::Fault;

/// The offset of the first line that opens a conflict. No syntax has such lines, not even a string.
pub(super) fn opening(text: &str) -> Option<usize> {
    line_with_mark(text, "<<<<<<<")
}

/// Explains a fault by a mark that was left behind when the opening one was deleted.
pub(super) fn leftover(text: &str, fault: usize) -> Option<usize> {
    let before = &text.as_bytes()[..fault.min(text.len())];
    let start = memchr::memrchr(b'\n', before).map_or(0, |newline| newline + 1);
    let line = text[start..].lines().next().unwrap_or("");
    // A row of equals signs elsewhere may underline a heading in a comment.
    let is_mark = ["=======", "|||||||"].iter().any(|mark| line_with_mark(line, mark).is_some());
    is_mark.then_some(start).or_else(|| line_with_mark(text, ">>>>>>>"))
}

pub(super) fn fault(offset: usize) -> Fault {
    Fault::syntax(offset, "this line marks a merge conflict; resolve the conflict first")
}

fn line_with_mark(text: &str, mark: &str) -> Option<usize> {
    memchr::memmem::find_iter(text.as_bytes(), mark).find(|&at| {
        let is_first = at == 0 || text[..at].ends_with(['\n', '\r', '\u{feff}']);
        is_first && text[at + mark.len()..].chars().next().is_none_or(char::is_whitespace)
    })
}
