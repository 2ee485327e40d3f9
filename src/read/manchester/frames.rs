//! Documents in Manchester syntax.

use std::ops::Range;

use super::lexer::{Kind, Token, tokenize};
use super::parser::{Parser, Vocabulary};
use crate::collections::HashSet;
use crate::ontology::{Op, Term, Terms};
use crate::read::document::{Document, Import, is_builtin_datatype};
use crate::read::error::{Fault, Parsed, quoted};
use crate::read::functional::lexer::unescape;
use crate::read::functional::{Scope, undeclared_prefix};
use crate::read::prefixes::Prefixes;
use crate::read::stream::LineCounter;

const STANDALONE: [&str; 7] = [
    "EquivalentClasses:",
    "DisjointClasses:",
    "EquivalentProperties:",
    "DisjointProperties:",
    "SameIndividual:",
    "DifferentIndividuals:",
    "Rule:",
];

struct Reader<'d> {
    document: &'d mut Document,
    prefixes: Prefixes,
    /// Properties and datatypes may be used before their frames.
    declared: HashSet<(Op, String)>,
    lines: LineCounter,
}

pub(in crate::read) fn read(text: &str, document: &mut Document) -> Parsed<()> {
    let tokens = tokenize(text, true)?;
    let mut prefixes = Prefixes::default();
    // The OWL API writes built-ins with this prefix and does not declare it.
    prefixes.declare("swrlb", "http://www.w3.org/2003/11/swrlb#");
    let (declared, lines) = (HashSet::default(), LineCounter::default());
    let mut reader = Reader { document, prefixes, declared, lines };
    let mut parser = Parser::new(text, &tokens, &mut reader);
    parser.header()?;
    for pair in parser.tokens.windows(2) {
        if let Some(kind @ (Op::ObjectProperty | Op::DataProperty | Op::Datatype)) =
            subject_kind(pair[0])
            && let Some(iri) = parser.vocabulary.iri(pair[1].text)
        {
            parser.vocabulary.declared.insert((kind, iri));
        }
    }
    while parser.peek().kind != Kind::End {
        parser.frame()?;
    }
    Ok(())
}

/// What a frame is about. An annotation property is a mere IRI.
pub(super) fn subject_kind(heading: Token) -> Option<Op> {
    match heading.text {
        "Class:" => Some(Op::Class),
        "ObjectProperty:" => Some(Op::ObjectProperty),
        "DataProperty:" => Some(Op::DataProperty),
        "Individual:" => Some(Op::NamedIndividual),
        "Datatype:" => Some(Op::Datatype),
        "AnnotationProperty:" => Some(Op::Iri),
        _ => None,
    }
}

impl Reader<'_> {
    fn iri(&self, name: &str) -> Option<String> {
        let between = |open, close| name.strip_prefix(open)?.strip_suffix(close);
        if let Some(iri) = between('<', '>') {
            return Some(iri.to_owned());
        }
        match between('\'', '\'') {
            None if name.contains(':') => {
                self.prefixes.expand(name, &mut String::new()).map(str::to_owned)
            }
            label => {
                Some(format!("{}{}", self.prefixes.namespace("")?, unescape(label.unwrap_or(name))))
            }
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
        let prefixed = if name.contains(':') { name } else { ":" };
        let iri = self.iri(name).ok_or_else(|| undeclared_prefix(prefixed, offset))?;
        Ok(self.document.builder.terms.leaf(kind, &iri))
    }
}

impl Vocabulary for Reader<'_> {
    const HAS_PHRASES: bool = false;

    fn knows(&self, kind: Op, name: &str) -> bool {
        self.iri(name).is_some_and(|iri| {
            kind == Op::Datatype && is_builtin_datatype(&iri)
                || self.declared.contains(&(kind, iri))
        })
    }
}

impl Parser<'_, Reader<'_>> {
    fn header(&mut self) -> Parsed<()> {
        while self.take("Prefix:") {
            let name = self.peek().text.strip_suffix(':');
            let name = name.ok_or_else(|| self.unexpected("a prefix such as 'ex:'"))?;
            self.next();
            if self.peek().kind != Kind::Iri {
                return Err(self.unexpected("an IRI in angle brackets"));
            }
            let namespace = self.next().content();
            self.vocabulary.prefixes.declare(name, namespace);
            self.vocabulary.document.builder.add_prefix(name, namespace);
        }
        if self.take("Ontology:") {
            while self.name(&[]).is_some() {
                let iri = self.iri()?;
                if self.vocabulary.prefixes.namespace("").is_none() {
                    let separator = if iri.ends_with(['#', '/']) { "" } else { "#" };
                    self.vocabulary.prefixes.declare("", &format!("{iri}{separator}"));
                }
                self.vocabulary.document.iris.push(iri);
            }
        }
        loop {
            let line = self.line();
            if self.take("Import:") {
                let iri = self.iri()?;
                self.vocabulary.document.imports.push(Import { iri, line: Some(line) });
            } else if !self.annotations(None)? {
                return Ok(());
            }
        }
    }

    fn line(&mut self) -> u32 {
        let start = self.peek().start;
        self.vocabulary.lines.line(self.text, start)
    }

    fn iri(&mut self) -> Parsed<String> {
        let iri = self.entity(Op::Iri)?;
        Ok(self.vocabulary.terms().text(iri).to_owned())
    }

    fn frame(&mut self) -> Parsed<()> {
        let (heading, line) = (self.peek(), self.line());
        let Some(kind) = subject_kind(heading) else {
            if !STANDALONE.contains(&heading.text) {
                return Err(
                    self.unexpected("a frame such as 'Class:', or a section such as 'SubClassOf:'")
                );
            }
            self.next();
            self.annotations(None)?;
            if let Some(axiom) = self.standalone(heading.text.trim_end_matches(':')).transpose()? {
                self.vocabulary.document.state(axiom, line, heading.start..self.position);
            }
            return Ok(());
        };
        self.next();
        let subject = match kind {
            Op::Class => self.class()?,
            Op::ObjectProperty => self.object_property()?,
            Op::Iri => return self.annotation_property(),
            _ => self.entity(kind)?,
        };
        while self.at_section() {
            if !self.annotations(Some(subject))? {
                self.section(subject)?;
            }
        }
        Ok(())
    }

    fn at_section(&self) -> bool {
        let next = self.peek();
        next.is_heading() && subject_kind(next).is_none() && !STANDALONE.contains(&next.text)
    }

    fn section(&mut self, subject: Term) -> Parsed<()> {
        let heading = self.next();
        let items = self.separated(",", |parser| {
            let start = parser.peek().start;
            parser.annotations(None)?;
            let line = parser.line();
            let axiom =
                parser.item(subject, heading.text.trim_end_matches(':')).ok_or_else(|| {
                    let message =
                        format!("{} is not a section of this frame", quoted(heading.text));
                    Fault::syntax(heading.start, message)
                })??;
            parser.vocabulary.document.builder.add_axiom(axiom, Some(line));
            Ok((axiom, start..parser.position))
        })?;
        cut_items(self.vocabulary.document, heading.start, &items);
        Ok(())
    }

    fn annotation_property(&mut self) -> Parsed<()> {
        self.skip_name()?;
        while self.at_section() {
            if ["SubPropertyOf:", "Domain:", "Range:"].iter().any(|heading| self.take(heading)) {
                self.separated(",", |parser| {
                    parser.annotations(None).and_then(|_| parser.skip_name())
                })?;
            } else if !self.annotations(None)? {
                return Err(self.unexpected("a section of an annotation property"));
            }
        }
        Ok(())
    }

    fn skip_name(&mut self) -> Parsed<()> {
        self.name(&[]).ok_or_else(|| self.unexpected("a name"))?;
        self.next();
        Ok(())
    }

    /// Reads a section of annotations, if one comes next, and keeps the subject's labels.
    fn annotations(&mut self, subject: Option<Term>) -> Parsed<bool> {
        if !self.take("Annotations:") {
            return Ok(false);
        }
        self.nested(|parser| parser.separated(",", |parser| parser.annotation(subject)))?;
        Ok(true)
    }

    fn annotation(&mut self, subject: Option<Term>) -> Parsed<()> {
        self.annotations(None)?;
        let property = self.peek().text;
        self.skip_name()?;
        if self.peek().kind != Kind::Text {
            return self.skip_name();
        }
        let (text, language) = (self.next().content(), self.language());
        if self.take("^^") {
            self.skip_name()?;
        }
        if let Some(subject) = subject.filter(|&subject| self.op(subject).is_entity())
            && let Some(property) = self.vocabulary.iri(property)
        {
            let subject = self.vocabulary.terms().text(subject).to_owned();
            self.vocabulary.document.annotate(&subject, &property, &unescape(text), language);
        }
        Ok(())
    }
}

/// An unwanted item goes with one of its commas, and the last one to go takes the heading along.
fn cut_items(document: &mut Document, heading: usize, items: &[(Term, Range<usize>)]) {
    let last_kept = items.iter().rposition(|(axiom, _)| !document.unwanted.contains(axiom));
    for (index, (axiom, item)) in items.iter().enumerate() {
        let extent = match last_kept {
            Some(kept) if index < kept => item.start..items[index + 1].1.start,
            _ if index == 0 => heading..item.end,
            _ => items[index - 1].1.end..item.end,
        };
        document.extend(*axiom, extent);
    }
}
