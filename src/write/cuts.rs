//! The stretches of a text that go, widened so that they leave no litter, and what comes in.

use std::ops::Range;

use crate::ontology::{Extent, Role};

const BLANKS: [char; 2] = [' ', '\t'];

/// The stretches whose removal takes the unwanted extents away.
pub(super) fn stretches(
    extents: &[Extent],
    is_unwanted: impl Fn(&Extent) -> bool,
) -> Vec<Range<usize>> {
    let mut stretches = Vec::new();
    for group in extents.chunk_by(|_, next| next.role == Role::Item) {
        let (first, items) = (group[0], &group[1..]);
        if first.role == Role::Statement && is_unwanted(&first) {
            stretches.push(first.bytes());
        }
        // An item goes with one of its commas, and the last one to go takes the heading along.
        let last_kept = items.iter().rposition(|item| !is_unwanted(item));
        for (at, item) in items.iter().enumerate().filter(|it| is_unwanted(it.1)) {
            stretches.push(match last_kept {
                Some(kept) if at < kept => item.bytes().start..items[at + 1].bytes().start,
                _ if at == 0 => first.bytes().start..item.bytes().end,
                _ => items[at - 1].bytes().end..item.bytes().end,
            });
        }
    }
    stretches.sort_by_key(|stretch| stretch.start);
    stretches
}

/// A stretch of a text, which may be empty, and what takes its place.
pub(super) type Edit = (Range<usize>, String);

/// Sorted and disjoint.
pub(super) struct Cuts(Vec<Edit>);

impl Cuts {
    /// The `statements` go with their blanks. The `edits` are made as they are.
    pub fn new(text: &str, statements: &[Range<usize>], mut edits: Vec<Edit>) -> Self {
        let statements =
            merged(statements.to_vec(), |gap| text[gap].trim_start_matches(BLANKS).is_empty());
        edits.extend(statements.into_iter().map(|cut| (widened(text, cut), String::new())));
        edits.sort_by_key(|edit| edit.0.start);
        edits.dedup_by(|next, edit| {
            let joins = next.0.start <= edit.0.end;
            if joins {
                edit.0.end = edit.0.end.max(next.0.end);
                edit.1.push_str(&next.1);
            }
            joins
        });
        Self(edits)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Edit> {
        self.0.iter()
    }

    /// What becomes of a span that no cut crosses the ends of.
    pub fn apply(&self, text: &str, span: Range<usize>) -> String {
        let first = self.0.partition_point(|edit| edit.0.start < span.start);
        let (mut left, mut position) = (String::new(), span.start);
        for (cut, new) in self.0[first..].iter().take_while(|edit| edit.0.end <= span.end) {
            left.extend([&text[position..cut.start], new]);
            position = cut.end;
        }
        left + &text[position..span.end]
    }
}

/// The end of the text's first line, which new lines get too.
pub(super) fn line_ending(text: &str) -> &'static str {
    if text.split_once('\n').is_some_and(|it| it.0.ends_with('\r')) { "\r\n" } else { "\n" }
}

/// The blanks at the start of the line that an offset is in.
pub(super) fn indentation(text: &str, offset: usize) -> &str {
    let line = &text[text[..offset].rfind('\n').map_or(0, |at| at + 1)..offset];
    &line[..line.len() - line.trim_start_matches(BLANKS).len()]
}

/// Puts whole lines after a statement: after its last line, if it ends that.
pub(super) fn lines_after(text: &str, end: usize, lines: &str) -> Edit {
    let rest = text[end..].trim_start_matches([' ', '\t', '\r']);
    let (at, start) = match rest.strip_prefix('\n') {
        Some(next_line) => (text.len() - next_line.len(), ""),
        None if text[..end].ends_with('\n') => (end, ""),
        None => (end, "\n"),
    };
    (at..at, [start, lines].concat().replace('\n', line_ending(text)))
}

fn merged(
    mut cuts: Vec<Range<usize>>,
    bridges: impl Fn(Range<usize>) -> bool,
) -> Vec<Range<usize>> {
    cuts.sort_by_key(|cut| cut.start);
    cuts.dedup_by(|next, cut| {
        let joins = next.start <= cut.end || bridges(cut.end..next.start);
        if joins {
            cut.end = cut.end.max(next.end);
        }
        joins
    });
    cuts
}

/// A statement that has its lines to itself takes them along. Otherwise the blanks on one side go.
fn widened(text: &str, cut: Range<usize>) -> Range<usize> {
    let before = text[..cut.start].trim_end_matches(BLANKS);
    let after = text[cut.end..].trim_start_matches(BLANKS);
    let starts_line = before.is_empty() || before.ends_with('\n');
    let next_line =
        after.strip_prefix("\r\n").or(after.strip_prefix('\n')).or(after.is_empty().then_some(""));
    let is_followed_closely =
        after.len() == text.len() - cut.end && !after.starts_with([')', '\r', '\n']);
    match next_line {
        Some(rest) if starts_line => before.len()..text.len() - rest.len(),
        _ if starts_line => cut.start..text.len() - after.len(),
        // The blanks may be all that parts the neighbours.
        None if is_followed_closely => cut,
        _ => before.len()..cut.end,
    }
}
