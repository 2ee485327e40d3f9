//! The common lines of `[Term]` stanzas, after the header.

use std::ops::Range;

use super::Setting;
use super::cursor::{ByteSet, Cursor, alphanumeric_and};
use super::pieces::{self, Grammar, Origin, Piece};
use crate::ontology::{Batch, Interner, LabelRank, Op};
use crate::read::document::Document;
use crate::read::obo::ids::Ids;
use crate::read::obo::names::exact_synonym;
use crate::read::obo::value::{Pair, Value, free_text};
use crate::read::obo::{Reader, Tag, lines};
use crate::read::stream::Stream;

/// The tags that give nothing in a `[Term]`, whatever their values.
const PASSED_OVER: [&str; 7] =
    ["def:", "xref:", "namespace:", "subset:", "comment:", "created_by:", "creation_date:"];

const IN_IDS: ByteSet = alphanumeric_and(b":_");

struct Obo {
    ids: Ids,
}

pub(super) fn read(stream: &mut Stream, setting: &Setting, document: &mut Document) -> Option<()> {
    let mut general = Reader::new(document);
    if let Some(start) = general.read_until(stream, |line| line.starts_with('[')).ok()? {
        let grammar = Obo { ids: general.ids().clone() };
        let merge = |(notes, terms): (Notes, _), origin| notes.replay(terms, origin, &mut general);
        pieces::read(stream, start, setting.piece_bytes, &grammar, merge)?;
    }
    general.finish(stream).ok()
}

/// What is kept of a piece besides its terms.
#[derive(Default)]
struct Notes {
    text: String,
    steps: Vec<Step>,
}

/// Each `text` is in `Notes::text`, and `bytes` are in the piece.
enum Step {
    /// Takes the class of a new stanza.
    Id,
    Label {
        rank: LabelRank,
        text: Range<usize>,
    },
    /// Takes an axiom.
    IsA {
        line: u32,
        bytes: Range<usize>,
    },
    /// Takes the name of a class. The `text` is that of a relation, or empty.
    Plain {
        line: u32,
        bytes: Range<usize>,
        tag: Tag,
        text: Range<usize>,
    },
    Unknown {
        line: u32,
        text: Range<usize>,
        offset: usize,
    },
}

#[derive(Clone, Copy)]
enum Place {
    BeforeId,
    InTerm,
    /// Or not known, as at the start of a piece.
    Elsewhere,
}

impl Grammar for Obo {
    type Extract = (Notes, Interner);

    fn may_start(&self, _: &str, after: &str) -> bool {
        after.starts_with('[')
    }

    fn parse(&self, text: &str) -> Piece<Self::Extract> {
        let (notes, terms, subject) = <_>::default();
        let iris = Iris { ids: self.ids.clone(), prefix: String::new(), stem: String::new() };
        let mut parser = Parser { iris, notes, terms, subject, place: Place::Elsewhere };
        let mut line = 0;
        for bytes in lines(text) {
            line += 1;
            let content = &text[bytes.clone()];
            if !content.is_empty() && parser.line(content, line, bytes.clone()).is_none() {
                let text = parser.notes.write(content);
                parser.notes.steps.push(Step::Unknown { line, text, offset: bytes.start });
            }
        }
        let lines = line - u32::from(!text.is_empty() && !text.ends_with('\n'));
        Piece { extract: (parser.notes, parser.terms.hashed()), length: text.len(), lines }
    }
}

/// Spells out identifiers, nearly all of which have the prefix of the one before.
struct Iris {
    ids: Ids,
    /// With its colon.
    prefix: String,
    /// What comes in its place, before a number.
    stem: String,
}

impl Iris {
    #[inline]
    fn of<'a>(&'a mut self, id: &'a str) -> [&'a str; 2] {
        let digits = id.bytes().rev().take_while(u8::is_ascii_digit).count();
        let (prefix, number) = id.split_at(id.len() - digits);
        if prefix.is_empty() || prefix != self.prefix {
            if !prefix.ends_with(':') {
                return [self.ids.iri(id), ""];
            }
            prefix.clone_into(&mut self.prefix);
            self.ids.iri(prefix).clone_into(&mut self.stem);
        }
        [&self.stem, number]
    }
}

/// As [`Value::plain`], of a value with `least` to `most` words.
#[inline]
fn plain(value: &str, least: usize, most: usize) -> Option<(Option<&str>, &str)> {
    let mut cursor = Cursor::new(value);
    let word = cursor.take_all(&IN_IDS);
    if least == 1 && !word.is_empty() && (cursor.is_at_end() || cursor.take(" !")) {
        return Some((None, word));
    }
    Value::parse(value, least, most).ok()?.plain()
}

struct Parser {
    iris: Iris,
    /// The IRI of the stanza.
    subject: String,
    notes: Notes,
    terms: Batch,
    place: Place,
}

impl Parser {
    /// `None` leaves the line to the general reader.
    #[inline]
    fn line(&mut self, text: &str, line: u32, bytes: Range<usize>) -> Option<()> {
        let value = |tag: &str| text.strip_prefix(tag).map(str::trim_ascii_start);
        match self.place {
            _ if text.starts_with('[') => {
                self.place = if text == "[Term]" { Place::BeforeId } else { Place::Elsewhere };
                return None;
            }
            Place::Elsewhere => return None,
            Place::BeforeId => {
                self.place = Place::Elsewhere;
                let iri = self.iris.of(plain(value("id:")?, 1, 1)?.1);
                self.subject.clear();
                self.subject.extend(iri);
                self.terms.leaf(Op::Class, iri);
                self.terms.end_term();
                self.notes.steps.push(Step::Id);
                self.place = Place::InTerm;
            }
            Place::InTerm if PASSED_OVER.iter().any(|tag| text.starts_with(tag)) => {}
            Place::InTerm => {
                if let Some(value) = value("synonym:") {
                    exact_synonym(value).inspect(|it| self.label(it, LabelRank::Synonym));
                } else if let Some(value) = value("is_a:") {
                    let parent = self.iris.of(plain(value, 1, 1)?.1);
                    self.terms.leaf(Op::Class, [&self.subject, ""]);
                    self.terms.leaf(Op::Class, parent);
                    self.terms.compound(Op::SubClassOf, 2);
                    self.terms.end_term();
                    self.notes.steps.push(Step::IsA { line, bytes });
                } else if let Some(value) = value("relationship:") {
                    self.plain(plain(value, 2, 2)?, Tag::Relationship, line, bytes);
                } else if let Some(value) = value("intersection_of:") {
                    self.plain(plain(value, 1, 2)?, Tag::IntersectionOf, line, bytes);
                } else if let Some(value) = value("name:") {
                    self.label(&free_text(value), LabelRank::Preferred);
                } else {
                    (!Pair::may_matter(value("property_value:")?)).then_some(())?;
                }
            }
        }
        Some(())
    }

    fn plain(&mut self, words: (Option<&str>, &str), tag: Tag, line: u32, bytes: Range<usize>) {
        self.terms.name(self.iris.of(words.1));
        let text = self.notes.write(words.0.unwrap_or(""));
        self.notes.steps.push(Step::Plain { line, bytes, tag, text });
    }

    fn label(&mut self, text: &str, rank: LabelRank) {
        let text = self.notes.write(text);
        self.notes.steps.push(Step::Label { rank, text });
    }
}

impl Notes {
    fn write(&mut self, text: &str) -> Range<usize> {
        self.text.push_str(text);
        self.text.len() - text.len()..self.text.len()
    }

    fn replay(self, mut terms: Interner, origin: Origin, general: &mut Reader) -> Option<()> {
        let in_document =
            |bytes: Range<usize>| origin.offset + bytes.start..origin.offset + bytes.end;
        let mut class = None;
        for step in self.steps {
            match step {
                Step::Id => {
                    let id = terms.term(&mut general.builder().terms);
                    general.enter(*class.insert(id));
                }
                Step::Label { rank, text } => {
                    general.builder().label(class?, &self.text[text], rank)
                }
                Step::IsA { line, bytes } => {
                    let axiom = terms.term(&mut general.builder().terms);
                    general.is_a(axiom, origin.lines_before + line, in_document(bytes));
                }
                Step::Plain { line, bytes, tag, text } => {
                    let relation = Some(&self.text[text]).filter(|id| !id.is_empty());
                    let value = (relation, terms.symbol(&mut general.builder().terms));
                    general.plain(
                        class?,
                        tag,
                        value,
                        origin.lines_before + line,
                        in_document(bytes),
                    );
                }
                Step::Unknown { line, text, offset } => {
                    let bytes = in_document(offset..offset + text.len());
                    general.line(&self.text[text], origin.lines_before + line, bytes).ok()?;
                }
            }
        }
        Some(())
    }
}
