//! The statements of a piece in postfix form, ready to be interned in the order of the document.

use std::ops::Range;

use super::pieces::Origin;
use crate::ontology::{Op, Term};
use crate::read::annotations::Kept;
use crate::read::document::Document;
use crate::read::functional::grammar::{Signature, Sort, signature};
use crate::read::stream::LineCounter;

/// The general reader of a syntax, for the statements that the fast one does not know.
pub(in crate::read) trait GeneralReader {
    fn document(&mut self) -> &mut Document;

    /// Reads a text that should be one statement, and starts at this offset and on this line.
    fn statement(&mut self, text: &str, offset: usize, line: u32) -> Option<()>;
}

/// The ranges are in `Tape::text`, except where they are called `bytes`.
pub(super) enum Step {
    Leaf(Op, Range<usize>),
    /// With the number of its operands.
    Compound(Op, usize),
    /// The last term was only declared.
    Declared,
    Stated {
        line: u32,
        bytes: Range<usize>,
    },
    Text {
        kept: Kept,
        subject: Range<usize>,
        text: Range<usize>,
        language: Option<Range<usize>>,
    },
    Link {
        kept: Kept,
        subject: Range<usize>,
        value: Range<usize>,
    },
    Unknown {
        text: Range<usize>,
        line: u32,
        offset: usize,
    },
}

#[derive(Default)]
pub(super) struct Tape {
    pub text: String,
    pub steps: Vec<Step>,
    lines: LineCounter,
}

/// The operands of the constructors that make up nearly all of a large ontology.
pub(super) fn common_signature(op: Op, sort: Sort) -> Option<Signature> {
    use Op::*;
    let is_common = matches!(
        op,
        SubClassOf
            | EquivalentClasses
            | DisjointClasses
            | ObjectIntersectionOf
            | ObjectUnionOf
            | ObjectSomeValuesFrom
            | ObjectAllValuesFrom
            | ClassAssertion
            | ObjectPropertyAssertion
    );
    (is_common && sort.admits(op)).then(|| signature(op))
}

impl Tape {
    #[inline]
    pub fn write(&mut self, parts: [&str; 2]) -> Range<usize> {
        let start = self.text.len();
        self.text.extend(parts);
        start..self.text.len()
    }

    /// What is kept of annotations with the property that has these two parts.
    #[inline]
    pub fn kept(&mut self, property: [&str; 2]) -> Option<Kept> {
        if property[0].is_empty() {
            return Kept::of(property[1]);
        }
        let start = self.write(property).start;
        let kept = Kept::of(&self.text[start..]);
        self.text.truncate(start);
        kept
    }

    /// The last term is the axiom in these bytes of the piece.
    pub fn state(&mut self, piece: &str, bytes: Range<usize>) {
        self.steps.push(Step::Stated { line: self.lines.line(piece, bytes.start), bytes });
    }

    /// Leaves the statement in these bytes of the piece to the general reader.
    pub fn defer(&mut self, piece: &str, bytes: Range<usize>) {
        let (line, offset) = (self.lines.line(piece, bytes.start), bytes.start);
        let text = self.write([&piece[bytes], ""]);
        self.steps.push(Step::Unknown { text, line, offset });
    }

    pub fn replay(self, origin: Origin, general: &mut impl GeneralReader) -> Option<()> {
        let (all, mut stack) = (&self.text, Vec::<Term>::new());
        for step in self.steps {
            let document = general.document();
            let builder = &mut document.builder;
            match step {
                Step::Leaf(op, iri) => stack.push(builder.terms.leaf(op, &all[iri])),
                Step::Compound(op, count) => {
                    let first = stack.len() - count;
                    let term = builder.terms.compound(op, &stack[first..]);
                    stack.truncate(first);
                    stack.push(term);
                }
                Step::Declared => stack.clear(),
                Step::Stated { line, bytes } => {
                    let bytes = origin.offset + bytes.start..origin.offset + bytes.end;
                    document.state(stack.pop()?, origin.lines_before + line, bytes);
                }
                Step::Text { kept, subject, text, language } => {
                    kept.text(builder, &all[subject], &all[text], language.map(|it| &all[it]));
                }
                Step::Link { kept, subject, value } => {
                    kept.iri(builder, &all[subject], &all[value])
                }
                Step::Unknown { text, line, offset } => {
                    let line = origin.lines_before + line;
                    general.statement(&all[text], origin.offset + offset, line)?;
                }
            }
        }
        Some(())
    }
}
