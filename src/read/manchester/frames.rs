//! Documents in Manchester syntax.

use super::lexer::{Kind, Token, tokenize};
use super::parser::{Parser, Vocabulary};
use super::sentence::is_section;
use crate::collections::HashSet;
use crate::ontology::names::Fit;
use crate::ontology::vocabulary::{OWL_NOTHING, OWL_THING, SWRL_BUILT_INS, XSD};
use crate::ontology::{Extent, Op, Role, Term, Terms};
use crate::read::annotations::Kept;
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
    let mut tokens = tokenize(text, true)?;
    mark_prefixes(&mut tokens);
    let mut prefixes = Prefixes::default();
    prefixes.declare(SWRL_BUILT_INS.0, SWRL_BUILT_INS.1);
    let (declared, lines) = (HashSet::default(), LineCounter::default());
    let mut reader = Reader { document, prefixes, declared, lines };
    let mut parser = Parser::new(text, &tokens, &mut reader);
    parser.header()?;
    parser.declare_ahead()?;
    while parser.peek().kind != Kind::End {
        parser.frame()?;
    }
    Ok(())
}

/// A prefix alone is a name, as `idsfor:` is in the id ranges of OBO ontologies.
fn mark_prefixes(tokens: &mut [Token]) {
    let declarations = tokens.chunks_exact(3).take_while(|it| it[0].text == "Prefix:");
    let names = declarations.map(|it| it[1]).filter(|&it| it.is_heading() && !is_keyword(it));
    let names: HashSet<&str> = names.map(|name| name.text).collect();
    for token in tokens.iter_mut().filter(|it| it.is_heading() && names.contains(it.text)) {
        token.kind = Kind::Prefix;
    }
}

fn is_keyword(heading: Token) -> bool {
    let word = heading.text.trim_end_matches(':');
    subject_kind(heading).is_some()
        || STANDALONE.contains(&heading.text)
        || matches!(
            word,
            "Prefix" | "Ontology" | "Import" | "Annotations" | "Individuals" | "SuperPropertyOf"
        )
        || word.starts_with(char::is_uppercase) && is_section(word)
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

    /// The IRI of a name that OWL's own entity of this kind has without a prefix.
    fn built_in(&self, kind: Op, name: &str) -> Option<String> {
        let is_declared = || self.iri(name).is_some_and(|it| self.declared.contains(&(kind, it)));
        match (kind, name) {
            (Op::Class, "Thing") => Some(OWL_THING.to_owned()),
            (Op::Class, "Nothing") => Some(OWL_NOTHING.to_owned()),
            (Op::Datatype, "integer" | "decimal" | "float" | "string") if !is_declared() => {
                Some(format!("{XSD}{name}"))
            }
            _ => None,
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
        let iri = self.built_in(kind, name).or_else(|| self.iri(name));
        let iri = iri.ok_or_else(|| undeclared_prefix(prefixed, offset))?;
        Ok(self.document.builder.terms.leaf(kind, &iri))
    }
}

impl Vocabulary for Reader<'_> {
    const HAS_PHRASES: bool = false;

    fn fit(&self, kind: Op, name: &str) -> Fit {
        let is_known = self.built_in(kind, name).is_some()
            || self.iri(name).is_some_and(|iri| {
                kind == Op::Datatype && is_builtin_datatype(&iri)
                    || self.declared.contains(&(kind, iri))
            });
        if is_known { Fit::Exact } else { Fit::None }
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

    /// Notes the subjects of the frames of properties and datatypes, which may come after their use.
    fn declare_ahead(&mut self) -> Parsed<()> {
        let (tokens, position) = (self.tokens, self.position);
        for (at, &heading) in tokens.iter().enumerate() {
            if let Some(kind @ (Op::ObjectProperty | Op::DataProperty | Op::Datatype)) =
                subject_kind(heading)
            {
                self.tokens = &tokens[at + 1..];
                self.annotations(None)?;
                let iri = self.vocabulary.iri(self.peek().text);
                self.vocabulary.declared.extend(iri.map(|iri| (kind, iri)));
            }
        }
        (self.tokens, self.position) = (tokens, position);
        Ok(())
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
        let Some(kind) = subject_kind(self.peek()) else { return self.standalone_frame() };
        self.next();
        // These are the annotations of the declaration.
        self.annotations(None)?;
        let subject = match kind {
            Op::Class => self.class()?,
            Op::ObjectProperty => self.object_property()?,
            Op::Iri => return self.annotation_property(),
            _ => self.entity(kind)?,
        };
        loop {
            // The OWL API has this frame as a section too, so more sections may follow it.
            if kind == Op::Class && self.peek().text == "DisjointClasses:" {
                self.standalone_frame()?;
            } else if !self.at_section() {
                return Ok(());
            } else if !self.annotations(Some(subject))? {
                self.section(subject)?;
            }
        }
    }

    fn standalone_frame(&mut self) -> Parsed<()> {
        let (heading, line) = (self.peek(), self.line());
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
            Ok(Extent::new(axiom, Role::Item, start..parser.position))
        })?;
        let extents = &mut self.vocabulary.document.builder.extents;
        extents.push(Extent::new(items[0].axiom, Role::Heading, heading.start..heading.end()));
        extents.extend(items);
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

    /// Reads a section of annotations, if one comes next, and keeps the subject's names.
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
        let value = self.peek();
        let mut language = None;
        if value.kind == Kind::Text {
            self.next();
            language = self.language();
        }
        if value.kind != Kind::Text || self.take("^^") {
            self.skip_name()?;
        }
        if let Some(subject) =
            subject.filter(|&it| Kept::may_be(property) && self.op(it).is_entity())
            && let Some(kept) = self.vocabulary.iri(property).and_then(|iri| Kept::of(&iri))
        {
            let subject = self.vocabulary.terms().text(subject).to_owned();
            let reader = &mut *self.vocabulary;
            if kept == Kept::Deprecated && value.text == "true" {
                reader.document.builder.deprecate(&subject);
            } else if value.kind == Kind::Text {
                kept.text(
                    &mut reader.document.builder,
                    &subject,
                    &unescape(value.content()),
                    language,
                );
            } else if let Some(iri) = reader.iri(value.text) {
                kept.iri(&mut reader.document.builder, &subject, &iri);
            }
        }
        Ok(())
    }
}
