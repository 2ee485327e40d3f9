//! The common statements of functional syntax, after the header.

use super::cursor::{ByteSet, Cursor, alphanumeric_and, wide_alphanumeric_and};
use super::pieces::{self, Grammar, Piece};
use super::tape::{Iri, Tape, common_signature};
use super::words::Words;
use super::{LEVELS, Setting};
use crate::ontology::vocabulary::RDF_PLAIN_LITERAL;
use crate::ontology::{Interner, Op};
use crate::read::annotations::Kept;
use crate::read::document::Document;
use crate::read::functional::grammar::Sort;
use crate::read::functional::lexer::{closing_quote, language_tag, unescape};
use crate::read::functional::{Rest, is_last_bracket, statement_length};
use crate::read::prefixes::Prefixes;
use crate::read::stream::Stream;

const IN_KEYWORDS: ByteSet = alphanumeric_and(b"");
const IN_NAMES: ByteSet = wide_alphanumeric_and(b"_-.:/%");

struct Functional {
    prefixes: Prefixes,
}

pub(super) fn read(stream: &mut Stream, setting: &Setting, document: &mut Document) -> Option<()> {
    let (mut general, start) = Rest::after_header(stream.text(), document)?;
    let grammar = Functional { prefixes: general.prefixes().clone() };
    let merge = |tape: Tape<_>, origin| tape.replay(origin, &mut general);
    let rest = pieces::read(stream, start, setting.piece_bytes, &grammar, merge)?;
    is_last_bracket(&rest).then_some(())
}

/// The texts that are just a common axiom, and for each text whether it is one.
pub(super) fn lone_axioms<'a>(
    texts: impl Iterator<Item = &'a str>,
    prefixes: &'a Prefixes,
) -> (Interner, Vec<bool>) {
    let mut parser = Parser::new(prefixes, "");
    let is_axiom = |text| {
        let mark = parser.tape.terms.mark();
        parser.cursor = Cursor::new(text);
        let is_axiom = parser.term(Sort::Axiom, LEVELS).is_some() && parser.cursor.is_at_end();
        if is_axiom {
            parser.tape.terms.end_term()
        } else {
            parser.tape.terms.rewind(mark)
        }
        is_axiom
    };
    let are_axioms = texts.map(is_axiom).collect();
    (parser.tape.terms.hashed(), are_axioms)
}

impl Grammar for Functional {
    type Extract = Tape<Interner>;

    fn may_start(&self, before: &str, after: &str) -> bool {
        (before.ends_with(")\n") || before.ends_with(")\r\n"))
            && Cursor::new(after.trim_start_matches([' ', '\t'])).keyword().is_some_and(|name| {
                Op::from_name(name).is_some_and(Op::is_axiom)
                    || matches!(name, "AnnotationAssertion" | "Declaration")
            })
    }

    fn parse(&self, text: &str) -> Piece<Self::Extract> {
        let mut parser = Parser::new(&self.prefixes, text);
        loop {
            parser.skip_comments();
            let (start, mark) = (parser.cursor.position, parser.tape.terms.mark());
            if parser.statement().is_none() {
                parser.tape.terms.rewind(mark);
                let Some(length) = statement_length(&text[start..]) else {
                    return parser.tape.finish(&text[..start]);
                };
                parser.cursor.position = start + length;
                parser.tape.defer(text, start..start + length);
            }
        }
    }
}

impl<'a> Cursor<'a> {
    /// Takes a word and the bracket just after it, or nothing.
    #[inline]
    fn keyword(&mut self) -> Option<&'a str> {
        let mut ahead = *self;
        let word = ahead.take_all(&IN_KEYWORDS);
        ahead.expect("(")?;
        *self = ahead;
        Some(word)
    }
}

struct Parser<'a> {
    prefixes: &'a Prefixes,
    cursor: Cursor<'a>,
    tape: Tape,
    properties: Words<'a, Option<Kept>>,
}

enum Value<'a> {
    Name(&'a str),
    Literal { text: &'a str, language: Option<&'a str>, datatype: Option<&'a str> },
}

impl<'a> Parser<'a> {
    fn new(prefixes: &'a Prefixes, text: &'a str) -> Self {
        let (cursor, tape) = (Cursor::new(text), Tape::default());
        Self { prefixes, cursor, tape, properties: Words::default() }
    }

    #[inline]
    fn skip_comments(&mut self) {
        self.skip();
        while self.cursor.peek() == Some(b'#') {
            let rest = self.cursor.rest();
            self.cursor.position += memchr::memchr(b'\n', rest).unwrap_or(rest.len());
            self.skip();
        }
    }

    /// There is seldom more than one blank.
    #[inline]
    fn skip(&mut self) {
        while matches!(self.cursor.peek(), Some(b' ' | b'\n' | b'\t' | b'\r' | b'\x0C' | b'\x1A')) {
            self.cursor.position += 1;
        }
    }

    #[inline]
    fn close(&mut self) -> Option<()> {
        self.skip();
        self.cursor.expect(")")
    }

    fn statement(&mut self) -> Option<()> {
        let start = self.cursor.position;
        if self.cursor.take("AnnotationAssertion(") {
            self.assertion()
        } else if self.cursor.take("Declaration(") {
            let kind = Op::from_name(self.cursor.keyword()?).filter(|op| op.is_entity())?;
            self.leaf(kind)?;
            self.close()?;
            self.close().map(|()| self.tape.declare())
        } else {
            self.term(Sort::Axiom, LEVELS)?;
            self.tape.state(self.cursor.text, start..self.cursor.position);
            Some(())
        }
    }

    fn term(&mut self, sort: Sort, levels: usize) -> Option<()> {
        let op = match self.cursor.peek()? {
            b':' | b'<' => return self.leaf(sort.leaf()?),
            // Comparing with the commonest keywords is quicker than finding where a word ends.
            _ if self.cursor.take("ObjectSomeValuesFrom(") => Op::ObjectSomeValuesFrom,
            _ if self.cursor.take("ObjectIntersectionOf(") => Op::ObjectIntersectionOf,
            _ if self.cursor.take("SubClassOf(") => Op::SubClassOf,
            _ => match self.cursor.keyword() {
                Some(name) => Op::from_name(name)?,
                None => return self.leaf(sort.leaf()?),
            },
        };
        let (signature, mut count) = (common_signature(op, sort)?, 0);
        if sort == Sort::Axiom {
            self.skip_annotations()?;
        }
        while self.close().is_none() {
            let sort = signature.fixed.get(count).copied().or(signature.rest)?;
            self.term(sort, levels.checked_sub(1)?)?;
            count += 1;
        }
        self.tape.terms.compound(op, count);
        (count >= signature.fixed.len()).then_some(())
    }

    fn leaf(&mut self, kind: Op) -> Option<()> {
        let name = self.name()?;
        self.tape.terms.leaf(kind, self.iri(name)?);
        Some(())
    }

    /// An IRI with its angle brackets, or a prefixed name.
    #[inline]
    fn name(&mut self) -> Option<&'a str> {
        self.skip();
        if let Some(rest) = self.cursor.rest().strip_prefix(b"<") {
            let end = memchr::memchr3(b'>', b'\n', b'<', rest).filter(|&at| rest[at] == b'>')?;
            return Some(self.cursor.advance(end + 2));
        }
        let word = self.cursor.take_all(&IN_NAMES);
        let is_whole = matches!(self.cursor.peek()?, b' ' | b')' | b'\n' | b'\t' | b'\r');
        let is_prefixed = word.bytes().any(|byte| byte == b':') && !word.starts_with("_:");
        (is_whole && is_prefixed).then_some(word)
    }

    #[inline]
    fn iri(&self, name: &'a str) -> Option<Iri<'a>> {
        if name.starts_with('<') {
            return Some(["", &name[1..name.len() - 1]]);
        }
        let colon = name.bytes().position(|byte| byte == b':')?;
        Some([self.prefixes.namespace(&name[..colon])?, &name[colon + 1..]])
    }

    /// Takes an annotation property, and tells what is kept of its annotations.
    #[inline]
    fn property(&mut self) -> Option<Option<Kept>> {
        self.skip();
        if let Some(kept) = self.properties.take(&mut self.cursor, b' ', b' ') {
            return Some(kept);
        }
        let name = self.name()?;
        let kept = if Kept::may_be(name) { self.tape.kept(self.iri(name)?) } else { None };
        self.properties.insert(name, kept);
        Some(kept)
    }

    #[inline]
    fn skip_annotations(&mut self) -> Option<()> {
        self.skip();
        while self.cursor.take("Annotation(") {
            self.property()?;
            self.value()?;
            self.close()?;
            self.skip();
        }
        Some(())
    }

    #[inline]
    fn value(&mut self) -> Option<Value<'a>> {
        self.skip();
        if !self.cursor.take("\"") {
            return self.name().map(Value::Name);
        }
        let rest = &self.cursor.text[self.cursor.position..];
        let text = self.cursor.advance(closing_quote(rest, b'"')?);
        self.cursor.position += 1;
        let (mut language, mut datatype) = (None, None);
        if self.cursor.take("^^") {
            datatype = Some(self.name()?);
        } else if self.cursor.take("@") {
            let tag = language_tag(&self.cursor.text[self.cursor.position..]);
            language = Some(self.cursor.advance(tag.len()));
        }
        Some(Value::Literal { text, language, datatype })
    }

    fn assertion(&mut self) -> Option<()> {
        self.skip_annotations()?;
        let (kept, subject, value) = (self.property()?, self.name()?, self.value()?);
        self.close()?;
        let Some(kept) = kept else { return Some(()) };
        let subject = self.iri(subject)?;
        match value {
            Value::Name(name) => self.tape.link(kept, subject, self.iri(name)?),
            Value::Literal { text, language, datatype } => {
                if let Some(datatype) = datatype {
                    // Its text would hold its language.
                    let [namespace, local] = self.iri(datatype)?;
                    (RDF_PLAIN_LITERAL.strip_prefix(namespace) != Some(local)).then_some(())?;
                }
                self.tape.annotate(kept, subject, &unescape(text), language);
            }
        }
        Some(())
    }
}
