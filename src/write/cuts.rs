//! The stretches of a text that go, widened so that they leave no litter.

use std::ops::Range;

use crate::ontology::{Extent, Role, Term};

const BLANKS: [char; 2] = [' ', '\t'];

/// The stretches whose removal takes the unwanted axioms away.
pub(super) fn stretches(
    extents: &[Extent],
    is_unwanted: impl Fn(Term) -> bool,
) -> Vec<Range<usize>> {
    let mut stretches = Vec::new();
    for group in extents.chunk_by(|_, next| next.role == Role::Item) {
        let (first, items) = (group[0], &group[1..]);
        if first.role == Role::Statement && is_unwanted(first.axiom) {
            stretches.push(first.bytes());
        }
        // An item goes with one of its commas, and the last one to go takes the heading along.
        let last_kept = items.iter().rposition(|item| !is_unwanted(item.axiom));
        for (at, item) in items.iter().enumerate().filter(|it| is_unwanted(it.1.axiom)) {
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

/// Sorted and disjoint.
pub(super) struct Cuts(Vec<Range<usize>>);

impl Cuts {
    pub fn new(text: &str, statements: &[Range<usize>]) -> Self {
        let statements =
            merged(statements.to_vec(), |gap| text[gap].trim_start_matches(BLANKS).is_empty());
        Self(merged(statements.into_iter().map(|cut| widened(text, cut)).collect(), |gap| {
            gap.is_empty()
        }))
    }

    pub fn iter(&self) -> impl Iterator<Item = Range<usize>> {
        self.0.iter().cloned()
    }

    /// What is left of a span that no cut crosses the ends of.
    pub fn apply(&self, text: &str, span: Range<usize>) -> String {
        let first = self.0.partition_point(|cut| cut.start < span.start);
        let (mut left, mut position) = (String::new(), span.start);
        for cut in self.0[first..].iter().take_while(|cut| cut.end <= span.end) {
            left.push_str(&text[position..cut.start]);
            position = cut.end;
        }
        left + &text[position..span.end]
    }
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
