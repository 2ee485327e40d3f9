//! Where in its document each statement is written.

use std::ops::Range;

use super::Term;

/// A stretch of a document's text that states an axiom. RDF has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    pub axiom: Term,
    pub role: Role,
    start: u32,
    end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A statement, or one line of it, that can go without a trace.
    Statement,
    /// The keyword that opens a list, as `SubClassOf:` does. Its axiom is that of the first item.
    Heading,
    /// One of the items, parted by commas, after the last heading.
    Item,
}

impl Extent {
    pub fn new(axiom: Term, role: Role, bytes: Range<usize>) -> Self {
        // A document has at most 4 GiB.
        let [start, end] = [bytes.start, bytes.end].map(|it| u32::try_from(it).unwrap_or(u32::MAX));
        Self { axiom, role, start, end }
    }

    /// In the text as it was parsed: unpacked, in UTF-8 and without a byte-order mark.
    pub fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
