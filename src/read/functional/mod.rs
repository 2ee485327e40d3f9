//! Documents in OWL 2 functional syntax.

pub(super) mod grammar;
pub(super) mod lexer;
mod terms;

pub(super) use terms::{Scope, undeclared_prefix};

use self::grammar::Sort;
use self::lexer::{Lexer, Token, unescape};
use self::terms::{AnnotationValue, Literal, Parser};
use super::annotations::Kept;
use super::document::{Document, Import};
use super::error::{Fault, Parsed, ReadError};
use super::fast::GeneralReader;
use super::prefixes::Prefixes;
use super::stream::{LineCounter, Stream};
use crate::ontology::vocabulary::RDF_PLAIN_LITERAL;
use crate::ontology::{Op, Term, Terms};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Prefixes,
    /// Just after `Ontology(`, where its IRIs may be.
    Header,
    Axioms,
    After,
}

struct Reader<'d> {
    document: &'d mut Document,
    prefixes: Prefixes,
    section: Section,
    buffer: String,
    /// The line of an OBO file that the whole text is on.
    only_line: Option<u32>,
    /// Where in the document the text starts.
    origin: usize,
}

pub(super) fn read(stream: &mut Stream, document: &mut Document) -> Result<(), ReadError> {
    let mut reader = Reader::new(document, None);
    let mut position = 0;
    loop {
        reader.origin = stream.origin();
        // A statement that the window cuts short is read again once the window has moved on.
        match reader.statements(stream.text(), &mut position, stream.lines()) {
            Err(fault) if !fault.is_truncation() => return Err(stream.error(fault)),
            _ if !stream.is_exhausted() => position = stream.slide(position)?,
            result => return result.map_err(|fault| stream.error(fault)),
        }
    }
}

/// Reads a document that is quoted on one line of another.
pub(super) fn read_embedded(text: &str, line: u32, document: &mut Document) -> Parsed<()> {
    Reader::new(document, Some(line)).statements(text, &mut 0, LineCounter::default())
}

/// Reads a text that is one axiom.
pub(super) fn read_axiom(text: &str, scope: &mut impl Scope) -> Parsed<Term> {
    let mut parser = Parser::new(text, 0, scope);
    let axiom = parser.term(Sort::Axiom)?;
    parser.expect(Token::End, "the end of the axiom")?;
    Ok(axiom)
}

/// Reads statements that stand alone, each in a cell of a table.
pub(super) struct Statements<'d>(Reader<'d>);

impl<'d> Statements<'d> {
    /// `namespace` is that of the empty prefix, unless a statement declares another.
    pub fn new(document: &'d mut Document, namespace: &str) -> Self {
        let mut reader = Reader::new(document, None);
        reader.prefixes.declare("", namespace);
        Self(reader)
    }

    pub fn prefixes(&self) -> &Prefixes {
        &self.0.prefixes
    }

    pub fn terms(&mut self) -> &mut Terms {
        self.0.terms()
    }

    /// Records an axiom that was read by other means, and returns it.
    pub fn add(&mut self, axiom: Term, line: u32) -> Term {
        self.0.document.builder.add_axiom(axiom, Some(line));
        axiom
    }

    /// Whether a text is a declaration of a prefix, if it is anything.
    pub fn is_prefix(text: &str) -> bool {
        Lexer::new(text, 0).take("Prefix")
    }

    /// Records a statement, and returns it if it is a logical axiom.
    pub fn read(&mut self, text: &str, line: u32) -> Parsed<Option<Term>> {
        let mut parser = Parser::new(text, 0, &mut self.0);
        let axiom = match parser.lexer.next()? {
            Token::Call("Prefix") => parser.prefix().map(|()| None)?,
            Token::Call("Ontology") => return Ok(None),
            token => parser.content(token, line)?,
        };
        parser.expect(Token::End, "the end of the row")?;
        Ok(axiom.map(|axiom| self.add(axiom, line)))
    }
}

/// Reads single statements of a document whose header it has read.
pub(super) struct Rest<'d>(Reader<'d>);

impl<'d> Rest<'d> {
    /// Reads through the first statement after the ontology's IRIs, and tells where that ends.
    pub fn after_header(text: &str, document: &'d mut Document) -> Option<(Self, usize)> {
        let (mut reader, mut lines) = (Reader::new(document, None), LineCounter::default());
        let mut parser = Parser::new(text, 0, &mut reader);
        while parser.scope.section != Section::Axioms {
            parser.lexer.peek()?;
            parser.statement(lines.line(text, parser.lexer.position)).ok()?;
        }
        let end = parser.lexer.position;
        Some((Self(reader), end))
    }

    pub fn prefixes(&self) -> &Prefixes {
        &self.0.prefixes
    }
}

impl GeneralReader for Rest<'_> {
    fn document(&mut self) -> &mut Document {
        self.0.document
    }

    fn statement(&mut self, text: &str, offset: usize, line: u32) -> Option<()> {
        self.0.origin = offset;
        let mut parser = Parser::new(text, 0, &mut self.0);
        parser.statement(line).ok()?;
        (parser.lexer.position == text.len()).then_some(())
    }
}

/// Where the brackets of the statement at the start of `text` close.
pub(super) fn statement_length(text: &str) -> Option<usize> {
    let (mut lexer, mut depth) = (Lexer::new(text, 0), 0_usize);
    loop {
        match lexer.next().ok()? {
            Token::Call(_) | Token::Open => depth += 1,
            Token::Close if depth == 1 => return Some(lexer.position),
            Token::End => return None,
            _ if depth == 0 => return None,
            Token::Close => depth -= 1,
            _ => {}
        }
    }
}

/// Whether the text is a closing bracket, and else only blanks and comments.
pub(super) fn is_last_bracket(text: &str) -> bool {
    let mut lexer = Lexer::new(text, 0);
    lexer.take(")") && lexer.peek().is_none()
}

impl<'d> Reader<'d> {
    fn new(document: &'d mut Document, only_line: Option<u32>) -> Self {
        let (prefixes, buffer) = (Prefixes::default(), String::new());
        Self { document, prefixes, section: Section::Prefixes, buffer, only_line, origin: 0 }
    }

    /// Leaves `position` after the last whole statement.
    fn statements(
        &mut self,
        text: &str,
        position: &mut usize,
        mut lines: LineCounter,
    ) -> Parsed<()> {
        let only_line = self.only_line;
        let mut parser = Parser::new(text, *position, self);
        while parser.lexer.peek().is_some() {
            let start = parser.lexer.position;
            *position = start;
            let line = only_line.unwrap_or_else(|| lines.line(text, start));
            parser.statement(line).map_err(|fault| {
                if fault.is_truncation() { Fault { offset: start, ..fault } } else { fault }
            })?;
        }
        *position = text.len();
        match self.section {
            Section::After => Ok(()),
            Section::Prefixes => Err(Fault::truncated(text.trim_end().len(), "the prefixes")),
            _ => Err(Fault::truncated(text.trim_end().len(), "'Ontology(', before its ')'")),
        }
    }
}

impl Scope for Reader<'_> {
    fn terms(&mut self) -> &mut Terms {
        &mut self.document.builder.terms
    }

    fn prefixes(&self) -> &Prefixes {
        &self.prefixes
    }

    fn document(&self) -> usize {
        self.document.number
    }

    fn entity(&mut self, kind: Op, name: &str, offset: usize) -> Parsed<Term> {
        let iri = match name.strip_prefix('<') {
            Some(iri) => iri.strip_suffix('>'),
            None => self.prefixes.expand(name, &mut self.buffer),
        };
        let iri = iri.ok_or_else(|| undeclared_prefix(name, offset))?;
        Ok(self.document.builder.terms.leaf(kind, iri))
    }
}

impl<'a> Parser<'a, Reader<'_>> {
    fn statement(&mut self, line: u32) -> Parsed<()> {
        let token = self.lexer.next()?;
        self.scope.section = match (self.scope.section, token) {
            (Section::Prefixes, Token::Call("Prefix")) => return self.prefix(),
            (Section::Prefixes, Token::Call("Ontology")) => Section::Header,
            (Section::Prefixes, _) => {
                return Err(self.lexer.unexpected(token, "'Prefix(' or 'Ontology('"));
            }
            (Section::After, _) => {
                return Err(self.lexer.unexpected(token, "nothing after the ontology's last ')'"));
            }
            (Section::Header, Token::Iri(_) | Token::Word(_)) => {
                let iri = self.iri_from(token)?;
                self.scope.document.iris.push(iri);
                Section::Header
            }
            (_, Token::Close) => Section::After,
            _ => {
                let start = self.lexer.start;
                if let Some(axiom) = self.content(token, line)? {
                    let origin = self.scope.origin;
                    self.scope.document.state(
                        axiom,
                        line,
                        origin + start..origin + self.lexer.position,
                    );
                }
                Section::Axioms
            }
        };
        Ok(())
    }

    /// Reads what `token` starts, and returns it if it is a logical axiom.
    fn content(&mut self, token: Token<'a>, line: u32) -> Parsed<Option<Term>> {
        match token {
            Token::Call("AnnotationAssertion") => self.assertion(),
            Token::Call("Declaration") => self.declaration(),
            Token::Call("Annotation") => self.annotation(),
            Token::Call("Import") => {
                let iri = self.lexer.next()?;
                let iri = self.iri_from(iri)?;
                self.close()?;
                self.scope.document.imports.push(Import { iri, line: Some(line) });
                Ok(())
            }
            Token::Call(
                "SubAnnotationPropertyOf" | "AnnotationPropertyDomain" | "AnnotationPropertyRange",
            ) => {
                let property = self.after_annotations()?;
                self.skip_name(property)?;
                let value = self.lexer.next()?;
                self.skip_name(value)?;
                self.close()
            }
            _ => return self.term_from(token, Sort::Axiom).map(Some),
        }
        .map(|()| None)
    }

    fn prefix(&mut self) -> Parsed<()> {
        let token = self.lexer.next()?;
        let name = if let Token::Word(word) = token { word.strip_suffix(':') } else { None };
        let name = name.ok_or_else(|| self.lexer.unexpected(token, "a prefix such as 'ex:'"))?;
        self.expect(Token::Equals, "'='")?;
        let namespace = match self.lexer.next()? {
            Token::Iri(namespace) => namespace,
            token => return Err(self.lexer.unexpected(token, "an IRI in angle brackets")),
        };
        self.close()?;
        self.scope.prefixes.declare(name, namespace);
        self.scope.document.builder.add_prefix(name, namespace);
        Ok(())
    }

    fn declaration(&mut self) -> Parsed<()> {
        let kind = self.after_annotations()?;
        let sort = match kind {
            Token::Call("Class") => Some(Sort::NamedClass),
            Token::Call("ObjectProperty") => Some(Sort::NamedProperty),
            Token::Call("DataProperty") => Some(Sort::DataProperty),
            Token::Call("NamedIndividual") => Some(Sort::Individual),
            Token::Call("Datatype") => Some(Sort::Datatype),
            Token::Call("AnnotationProperty") => None,
            _ => return Err(self.lexer.unexpected(kind, "an entity such as 'Class('")),
        };
        let name = self.lexer.next()?;
        match sort {
            Some(sort) => drop(self.term_from(name, sort)?),
            None => self.skip_name(name)?,
        }
        self.close()?;
        self.close()
    }

    fn assertion(&mut self) -> Parsed<()> {
        let property = self.after_annotations()?;
        self.skip_name(property)?;
        let subject = self.lexer.next()?;
        self.skip_name(subject)?;
        let value = self.annotation_value()?;
        self.close()?;
        let (Token::Iri(name) | Token::Word(name)) = property else { return Ok(()) };
        if Kept::may_be(name) {
            self.scope.annotate(property, subject, value);
        }
        Ok(())
    }
}

impl Reader<'_> {
    /// An annotation with an undeclared prefix is passed over.
    fn annotate(&mut self, property: Token, subject: Token, value: AnnotationValue) -> Option<()> {
        fn iri<'a>(
            name: Token<'a>,
            prefixes: &Prefixes,
            buffer: &'a mut String,
        ) -> Option<&'a str> {
            match name {
                Token::Iri(iri) => Some(iri),
                Token::Word(name) => prefixes.expand(name, buffer),
                _ => None,
            }
        }
        let Self { prefixes, buffer, document, .. } = self;
        let kept = Kept::of(iri(property, prefixes, buffer)?)?;
        match value {
            AnnotationValue::Literal(Literal { text, language, datatype }) => {
                let is_plain =
                    datatype.is_some_and(|it| iri(it, prefixes, buffer) == Some(RDF_PLAIN_LITERAL));
                let tagged = is_plain.then(|| text.rsplit_once('@')).flatten();
                let (text, language) =
                    tagged.map_or((text, language), |(text, tag)| (text, Some(tag)));
                kept.text(
                    &mut document.builder,
                    iri(subject, prefixes, buffer)?,
                    &unescape(text),
                    language,
                );
            }
            AnnotationValue::Name(name) => {
                let value = iri(name, prefixes, buffer)?.to_owned();
                kept.iri(&mut document.builder, iri(subject, prefixes, buffer)?, &value);
            }
        }
        Some(())
    }
}
