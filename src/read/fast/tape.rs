//! The statements of a piece ready to be interned in the order of the document.

use std::ops::Range;

use super::pieces::{Origin, Piece};
use crate::ontology::{Batch, Interner, LabelRank, Op};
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
enum Step {
    /// Takes a term.
    Declared,
    /// Takes a term.
    Stated {
        line: u32,
        bytes: Range<usize>,
    },
    /// Takes a name.
    Label {
        rank: LabelRank,
        text: Range<usize>,
    },
    /// Its subject ends where its value starts.
    Other {
        kept: Kept,
        is_text: bool,
        subject: Range<usize>,
        end: usize,
    },
    Unknown {
        text: Range<usize>,
        line: u32,
        offset: usize,
    },
}

/// It is written with a [`Batch`], and replayed with that batch's [`Interner`].
#[derive(Default)]
pub(super) struct Tape<T = Batch> {
    pub terms: T,
    text: String,
    steps: Vec<Step>,
    lines: LineCounter,
}

/// An IRI as its namespace and the rest.
pub(super) type Iri<'a> = [&'a str; 2];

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
    fn write(&mut self, parts: [&str; 2]) -> Range<usize> {
        let start = self.text.len();
        self.text.extend(parts);
        start..self.text.len()
    }

    /// What is kept of annotations with the property that has these two parts.
    #[inline]
    pub fn kept(&mut self, property: Iri) -> Option<Kept> {
        if property[0].is_empty() {
            return Kept::of(property[1]);
        }
        let start = self.write(property).start;
        let kept = Kept::of(&self.text[start..]);
        self.text.truncate(start);
        kept
    }

    /// The last term is only declared.
    pub fn declare(&mut self) {
        self.terms.end_term();
        self.steps.push(Step::Declared);
    }

    /// The last term is the axiom in these bytes of the piece.
    pub fn state(&mut self, piece: &str, bytes: Range<usize>) {
        self.terms.end_term();
        self.steps.push(Step::Stated { line: self.lines.line(piece, bytes.start), bytes });
    }

    /// Keeps an annotation whose value is a literal.
    pub fn annotate(&mut self, kept: Kept, subject: Iri, text: &str, language: Option<&str>) {
        let Some(rank) = kept.rank(language) else {
            return self.keep_other(kept, subject, [text, ""], true);
        };
        self.terms.name(subject);
        let text = self.write([text, ""]);
        self.steps.push(Step::Label { rank, text });
    }

    /// Keeps an annotation whose value is an IRI.
    pub fn link(&mut self, kept: Kept, subject: Iri, value: Iri) {
        self.keep_other(kept, subject, value, false);
    }

    fn keep_other(&mut self, kept: Kept, subject: Iri, value: [&str; 2], is_text: bool) {
        let (subject, end) = (self.write(subject), self.write(value).end);
        self.steps.push(Step::Other { kept, is_text, subject, end });
    }

    /// Leaves the statement in these bytes of the piece to the general reader.
    pub fn defer(&mut self, piece: &str, bytes: Range<usize>) {
        let (line, offset) = (self.lines.line(piece, bytes.start), bytes.start);
        let text = self.write([&piece[bytes], ""]);
        self.steps.push(Step::Unknown { text, line, offset });
    }

    /// `parsed` is the part of the piece that is on the tape.
    pub fn finish(self, parsed: &str) -> Piece<Tape<Interner>> {
        let Self { terms, text, steps, mut lines } = self;
        let (length, last_line) = (parsed.len(), lines.line(parsed, parsed.len()));
        let extract = Tape { terms: terms.hashed(), text, steps, lines };
        Piece { extract, length, lines: last_line - 1 }
    }
}

impl Tape<Interner> {
    pub fn replay(self, origin: Origin, general: &mut impl GeneralReader) -> Option<()> {
        let Self { mut terms, text: all, steps, .. } = self;
        for step in steps {
            let document = general.document();
            let builder = &mut document.builder;
            match step {
                Step::Declared => _ = terms.term(&mut builder.terms),
                Step::Stated { line, bytes } => {
                    let axiom = terms.term(&mut builder.terms);
                    let bytes = origin.offset + bytes.start..origin.offset + bytes.end;
                    document.state(axiom, origin.lines_before + line, bytes);
                }
                Step::Label { rank, text } => {
                    let subject = terms.symbol(&mut builder.terms);
                    builder.label_symbol(subject, &all[text], rank);
                }
                Step::Other { kept, is_text, subject, end } => {
                    let (value, subject) = (&all[subject.end..end], &all[subject]);
                    if is_text {
                        kept.text(builder, subject, value, None);
                    } else {
                        kept.iri(builder, subject, value);
                    }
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
