//! The common statements of OWL/XML, after the prefixes.

use super::cursor::Cursor;
use super::pieces::{self, Grammar, Piece};
use super::tags::{InTag, Root};
use super::tape::{Iri, Tape, common_signature};
use super::words::Words;
use super::{LEVELS, Setting};
use crate::ontology::{Interner, Op};
use crate::read::annotations::Kept;
use crate::read::document::Document;
use crate::read::functional::grammar::Sort;
use crate::read::owl_xml::{Header, Rest};
use crate::read::prefixes::has_scheme;
use crate::read::stream::Stream;
use crate::read::xml::declaring_utf8;

struct OwlXml {
    root: Root,
    header: Header,
}

pub(super) fn read(stream: &mut Stream, setting: &Setting, document: &mut Document) -> Option<()> {
    let mut cursor = Cursor::new(stream.text());
    cursor.skip_prolog()?;
    let root = cursor.open_tag()?;
    while let InTag::Attribute(..) = cursor.in_tag()? {}
    cursor.skip_between_tags();
    while cursor.rest().starts_with(b"<Prefix ") {
        cursor.skip_element(1)?;
        cursor.skip_between_tags();
    }
    let head = format!("{}</{root}>", &cursor.text[..cursor.position]);
    declaring_utf8(&head).is_none().then_some(())?;
    let header = crate::read::owl_xml::read(&head, &setting.base, document).ok()?;
    let mut general = Rest::new(header.clone(), document);
    let (grammar, start) = (OwlXml { root: Root::new(root, cursor), header }, cursor.position);
    let merge = |tape: Tape<_>, origin| tape.replay(origin, &mut general);
    grammar.root.ends_with(&pieces::read(stream, start, setting.piece_bytes, &grammar, merge)?)
}

impl Grammar for OwlXml {
    type Extract = Tape<Interner>;

    fn may_start(&self, _: &str, after: &str) -> bool {
        self.root.may_have_as_child(after)
    }

    fn parse(&self, text: &str) -> Piece<Self::Extract> {
        let (cursor, tape) = (Cursor::new(text), Tape::default());
        let mut parser =
            Parser { header: &self.header, cursor, tape, properties: Words::default() };
        loop {
            parser.cursor.skip_between_tags();
            let (start, mark) = (parser.cursor.position, parser.tape.terms.mark());
            if parser.statement().is_none() {
                parser.tape.terms.rewind(mark);
                parser.cursor.position = start;
                if parser.cursor.skip_element(LEVELS).is_none() {
                    return parser.tape.finish(&text[..start]);
                }
                parser.tape.defer(text, start..parser.cursor.position);
            }
        }
    }
}

struct Parser<'a> {
    header: &'a Header,
    cursor: Cursor<'a>,
    tape: Tape,
    /// By all that their tags have between the name and the `>`.
    properties: Words<'a, Option<Kept>>,
}

impl<'a> Parser<'a> {
    fn statement(&mut self) -> Option<()> {
        let start = self.cursor.position;
        if self.cursor.take("<AnnotationAssertion>") {
            self.assertion()
        } else if self.cursor.take("<Declaration>") {
            self.cursor.skip_between_tags();
            let is_declarable = |op: &Op| op.is_entity() && *op != Op::Datatype;
            let kind = Op::from_name(self.cursor.open_tag()?).filter(is_declarable)?;
            self.leaf(kind)?;
            self.close("Declaration").map(|()| self.tape.declare())
        } else if self.cursor.rest().starts_with(b"<Annotation>") {
            self.cursor.skip_element(LEVELS)
        } else {
            self.term(Sort::Axiom, LEVELS)?;
            self.tape.state(self.cursor.text, start..self.cursor.position);
            Some(())
        }
    }

    #[inline]
    fn close(&mut self, name: &str) -> Option<()> {
        self.cursor.skip_between_tags();
        self.cursor.end_tag(name)
    }

    #[inline]
    fn skip_annotations(&mut self) -> Option<()> {
        self.cursor.skip_between_tags();
        while self.cursor.rest().starts_with(b"<Annotation>") {
            self.cursor.skip_element(LEVELS)?;
            self.cursor.skip_between_tags();
        }
        Some(())
    }

    fn term(&mut self, sort: Sort, levels: usize) -> Option<()> {
        let name = self.cursor.open_tag()?;
        let op = Op::from_name(name)?;
        if Some(op) == sort.leaf() {
            return self.leaf(op);
        }
        let (signature, mut count) = (common_signature(op, sort)?, 0);
        self.cursor.expect(">")?;
        self.skip_annotations()?;
        while !self.cursor.is_at_end_tag() {
            let sort = signature.fixed.get(count).copied().or(signature.rest)?;
            self.term(sort, levels.checked_sub(1)?)?;
            self.cursor.skip_between_tags();
            count += 1;
        }
        (count >= signature.fixed.len().max(2)).then_some(())?;
        self.tape.terms.compound(op, count);
        self.cursor.end_tag(name)
    }

    fn leaf(&mut self, kind: Op) -> Option<()> {
        let iri = self.iri_attribute()?;
        self.tape.terms.leaf(kind, iri);
        Some(())
    }

    /// Reads the rest of an empty tag that has just this attribute.
    #[inline]
    fn iri_attribute(&mut self) -> Option<Iri<'a>> {
        let is_whole = self.cursor.take(" IRI=\"");
        (is_whole || self.cursor.take(" abbreviatedIRI=\"")).then_some(())?;
        let iri = self.iri(b'"', is_whole)?;
        (self.cursor.take("\"/>") || self.cursor.take("\" />")).then_some(iri)
    }

    #[inline]
    fn iri_element(&mut self) -> Option<Iri<'a>> {
        if self.cursor.take("<IRI>") {
            self.iri(b'<', true).filter(|_| self.cursor.take("</IRI>"))
        } else {
            self.cursor.expect("<AbbreviatedIRI>")?;
            self.iri(b'<', false).filter(|_| self.cursor.take("</AbbreviatedIRI>"))
        }
    }

    /// One that needs no escapes, and no trimming.
    #[inline]
    fn iri(&mut self, end: u8, is_whole: bool) -> Option<Iri<'a>> {
        let rest = self.cursor.rest();
        let length = memchr::memchr3(end, b'&', b'\\', rest).filter(|&at| rest[at] == end)?;
        let written = self.cursor.advance(length);
        let is_bare = |byte: Option<u8>| byte.is_some_and(|it| it.is_ascii_graphic());
        (is_bare(written.bytes().next()) && is_bare(written.bytes().next_back())).then_some(())?;
        if !is_whole {
            let (prefix, local) = written.split_once(':').unwrap_or(("", written));
            return Some([self.header.prefixes.namespace(prefix)?, local]);
        }
        Some(match written.as_bytes() {
            [b'h', b't', b't', b'p', b':', ..] => ["", written],
            _ if has_scheme(written) => ["", written],
            [b'#', ..] => [self.header.base.trim_end_matches('#'), written],
            _ => [&self.header.base, written],
        })
    }

    /// Takes an annotation property, and tells what is kept of its annotations.
    #[inline]
    fn property(&mut self) -> Option<Option<Kept>> {
        self.cursor.expect("<AnnotationProperty")?;
        let start = self.cursor.position;
        if let Some(kept) = self.properties.take(&mut self.cursor, b'>', b'>') {
            self.cursor.position += 1;
            return Some(kept);
        }
        let property = self.iri_attribute()?;
        let kept = self.tape.kept(property);
        self.properties.insert(&self.cursor.text[start..self.cursor.position - 1], kept);
        Some(kept)
    }

    fn assertion(&mut self) -> Option<()> {
        self.skip_annotations()?;
        let kept = self.property()?;
        self.cursor.skip_between_tags();
        let subject = self.iri_element()?;
        self.cursor.skip_between_tags();
        if self.cursor.take("<Literal") {
            let language = self.language()?;
            let text = self.cursor.content()?;
            self.cursor.end_tag("Literal")?;
            self.close("AnnotationAssertion")?;
            if let Some(kept) = kept {
                let text = text.plain();
                (!text.contains('\r')).then_some(())?;
                self.tape.annotate(kept, subject, &text, language);
            }
        } else {
            let value = self.iri_element()?;
            self.close("AnnotationAssertion")?;
            kept.into_iter().for_each(|kept| self.tape.link(kept, subject, value));
        }
        Some(())
    }

    /// Reads the rest of a literal's start tag.
    #[inline]
    fn language(&mut self) -> Option<Option<&'a str>> {
        let (mut language, mut has_datatype) = (None, false);
        loop {
            match self.cursor.in_tag()? {
                InTag::End { is_empty: false } => return Some(language),
                InTag::Attribute("datatypeIRI", _) if !has_datatype => has_datatype = true,
                InTag::Attribute("xml:lang", tag)
                    if language.is_none() && !tag.has_references() =>
                {
                    language = Some(tag.written);
                }
                _ => return None,
            }
        }
    }
}
