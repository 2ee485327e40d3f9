//! OWL/XML, which horned-owl reads once the document is in a plain form.
//!
//! horned-owl knows neither `xml:base` nor CDATA sections, drops a surplus operand, and does not
//! stop at the end of a truncated file. So it gets well-formed statements with full IRIs.

use std::mem::take;
use std::ops::Range;

use horned_owl::error::HornedError;
use horned_owl::io::owx::reader::Reader;
use horned_owl::io::{ParserConfiguration, StreamComponent};
use horned_owl::model::{Component, RcStr};
use quick_xml::escape::escape;
use quick_xml::events::{BytesStart, Event};

use super::document::Document;
use super::error::{Fault, Parsed};
use super::fast::GeneralReader;
use super::functional::grammar::child_counts;
use super::functional::undeclared_prefix;
use super::guard::guarded;
use super::prefixes::{Prefixes, has_scheme};
use super::stream::LineCounter;
use super::{horned, limits, xml};
use crate::ontology::Op;

const STAND_IN: &str = "urn:elpin:next";

struct Simplifier<'d> {
    document: &'d mut Document,
    /// The `xml:base` of the document, and of each open element that has one, with its depth.
    bases: Vec<(usize, String)>,
    /// For each open element, how many elements it holds so far, annotations aside.
    children: Vec<usize>,
    prefixes: Prefixes,
    plain: String,
    /// The text of the current element.
    content: String,
    /// The depth of the annotation that is being left out.
    skipping: Option<usize>,
    /// Where each of the statements in `plain` is in the document.
    statements: Vec<Range<usize>>,
}

/// What the root element and the prefixes say about IRIs.
#[derive(Clone)]
pub(super) struct Header {
    pub base: String,
    pub prefixes: Prefixes,
}

pub(super) fn read(text: &str, base: &str, document: &mut Document) -> Parsed<Header> {
    let header = Header { base: base.to_owned(), prefixes: Prefixes::default() };
    let mut simplifier = Simplifier::new(header, document);
    // The root element and a leaf are no levels of an expression.
    xml::walk(text, limits::NESTING + 2, |event, depth, span| {
        simplifier.event(event, depth, span)
    })?;
    simplifier.state(text, 0, 1, false)?;
    Ok(Header { base: simplifier.base().to_owned(), prefixes: simplifier.prefixes })
}

/// Reads single statements of a document whose header has been read.
pub(super) struct Rest<'d>(Simplifier<'d>);

impl<'d> Rest<'d> {
    pub fn new(header: Header, document: &'d mut Document) -> Self {
        Self(Simplifier::new(header, document))
    }
}

impl GeneralReader for Rest<'_> {
    fn document(&mut self) -> &mut Document {
        self.0.document
    }

    fn statement(&mut self, text: &str, offset: usize, line: u32) -> Option<()> {
        xml::walk(text, limits::NESTING, |event, depth, span| self.0.event(event, depth + 1, span))
            .ok()?;
        // A prefix is no statement, and would change what those after it mean.
        (self.0.statements.len() == 1).then_some(())?;
        self.0.state(text, offset, line, true).ok()
    }
}

impl<'d> Simplifier<'d> {
    fn new(Header { base, prefixes }: Header, document: &'d mut Document) -> Self {
        Self {
            document,
            bases: vec![(0, base)],
            children: Vec::new(),
            prefixes,
            plain: String::new(),
            content: String::new(),
            skipping: None,
            statements: Vec::new(),
        }
    }

    /// Hands what it has gathered from `text` to horned-owl. The text starts at `origin`.
    ///
    /// horned-owl stumbles on what it leaves of a statement only in the next. So where more
    /// statements follow elsewhere, it gets a stand-in for them.
    fn state(&mut self, text: &str, origin: usize, first_line: u32, has_more: bool) -> Parsed<()> {
        let (mut plain, statements) = (take(&mut self.plain), take(&mut self.statements));
        if has_more {
            plain.extend(["<Import>", STAND_IN, "</Import>"]);
        }
        let mut lines = LineCounter::default();
        guarded(|reached| {
            let mut components =
                Reader::new(plain.as_bytes(), ParserConfiguration::<RcStr>::default());
            for extent in statements {
                let offset = extent.start;
                reached.set(offset);
                let unreadable =
                    |why| Fault::syntax(offset, format!("cannot read this element: {why}"));
                let statement = match components.next() {
                    Some(Ok(StreamComponent::Component(statement))) => statement.component,
                    Some(Err(HornedError::ValidityError(why, _))) => return Err(unreadable(why)),
                    Some(Err(error)) => return Err(unreadable(error.to_string())),
                    _ => return Err(unreadable("it is not a statement of OWL/XML".to_owned())),
                };
                let line = first_line - 1 + lines.line(text, offset);
                let axiom = horned::convert(&statement, Some(line), self.document);
                if let Some(axiom) = axiom.map_err(|fault| fault.shifted(offset))? {
                    self.document.state(axiom, line, origin + offset..origin + extent.end);
                }
            }
            let mut is_clean = || {
                matches!(components.next(), Some(Ok(StreamComponent::Component(next)))
                    if matches!(&next.component, Component::Import(it) if &*it.0 == STAND_IN))
            };
            if has_more && !is_clean() {
                return Err(Fault::syntax(0, "this element holds more than a statement"));
            }
            Ok(())
        })
    }

    fn event(&mut self, event: Event, depth: usize, span: Range<usize>) -> Parsed<()> {
        if let Some(skipped) = self.skipping {
            self.skipping = self.skipping.filter(|_| depth > skipped);
            return Ok(());
        }
        let malformed = |error: quick_xml::Error| Fault::syntax(span.start, error.to_string());
        match event {
            Event::Start(tag) if tag.local_name().as_ref() == b"Annotation" => {
                self.skipping = Some(depth)
            }
            Event::Empty(tag) if tag.local_name().as_ref() == b"Annotation" => {}
            Event::Start(tag) => self.open(&tag, depth, span.start)?,
            Event::Empty(tag) => {
                self.open(&tag, depth, span.start)?;
                self.close(&String::from_utf8_lossy(tag.local_name().as_ref()), depth, span)?;
            }
            Event::End(tag) => {
                self.close(&String::from_utf8_lossy(tag.local_name().as_ref()), depth, span)?
            }
            Event::Text(text) => self.content.push_str(&text.unescape().map_err(malformed)?),
            Event::CData(text) => self.content.push_str(&String::from_utf8_lossy(&text)),
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, tag: &BytesStart, depth: usize, offset: usize) -> Parsed<()> {
        self.content.clear();
        let name = String::from_utf8_lossy(tag.local_name().into_inner());
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(|error| Fault::syntax(offset, error.to_string()))?;
            let value = attribute
                .unescape_value()
                .map_err(|error| Fault::syntax(offset, error.to_string()))?;
            attributes.push((attribute.key.into_inner(), value));
        }
        let value =
            |key: &[u8]| attributes.iter().find(|it| it.0 == key).map(|it| it.1.to_string());
        self.children.last_mut().into_iter().for_each(|count| *count += 1);
        self.children.push(0);
        if let Some(base) = value(b"xml:base").or_else(|| value(b"ontologyIRI")) {
            let outer = oxiri::Iri::parse(self.base()).ok().filter(|_| !has_scheme(&base));
            let resolved = outer.and_then(|outer| outer.resolve(&base).ok());
            self.bases.push((depth, resolved.map_or(base, oxiri::Iri::into_inner)));
        }
        match (depth, &*name) {
            (0, "Ontology") => {
                self.document
                    .iris
                    .extend([value(b"ontologyIRI"), value(b"versionIRI")].into_iter().flatten());
            }
            (0, _) => return Err(Fault::syntax(offset, "expected the element 'Ontology'")),
            (1, "Prefix") => {
                let (name, namespace) = (value(b"name").zip(value(b"IRI")))
                    .ok_or_else(|| Fault::syntax(offset, "a Prefix needs a name and an IRI"))?;
                self.prefixes.declare(&name, &namespace);
                self.document.builder.add_prefix(&name, &namespace);
            }
            _ => {
                self.plain.extend(["<", plain_name(&name)]);
                for (key, value) in &attributes {
                    let (key, value) = match *key {
                        b"IRI" => ("IRI", self.resolve(value)),
                        b"abbreviatedIRI" => ("IRI", self.expand(value, offset)?),
                        b"datatypeIRI" => ("datatypeIRI", self.resolve(value)),
                        b"xml:lang" if value.is_empty() => continue,
                        key if key.starts_with(b"xmlns") || key == b"xml:base" => continue,
                        key => (std::str::from_utf8(key).unwrap_or("_"), value.to_string()),
                    };
                    // horned-owl takes a language only without a datatype.
                    if key != "datatypeIRI"
                        || attributes.iter().all(|it| it.0 != b"xml:lang" || it.1.is_empty())
                    {
                        self.plain.extend([" ", key, "=\"", &escape(value), "\""]);
                    }
                }
                self.plain.push('>');
            }
        }
        Ok(())
    }

    fn close(&mut self, name: &str, depth: usize, span: Range<usize>) -> Parsed<()> {
        check_children(name, self.children.pop().unwrap_or(0), span.start)?;
        if depth > 0 && (depth, name) != (1, "Prefix") {
            self.write_end(name, depth, span)?;
        }
        self.bases.pop_if(|base| depth > 0 && base.0 == depth);
        Ok(())
    }

    fn write_end(&mut self, name: &str, depth: usize, span: Range<usize>) -> Parsed<()> {
        let content = match name {
            "Literal" => self.content.replace("\r\n", "\n"),
            "IRI" => self.resolve(self.content.trim()),
            "AbbreviatedIRI" => self.expand(self.content.trim(), span.start)?,
            _ => self.content.trim().to_owned(),
        };
        self.content.clear();
        if content.is_empty() && self.plain.ends_with("\">") && name != "Literal" {
            self.plain.insert(self.plain.len() - 1, '/');
        } else {
            self.plain.extend([&escape(content), "</", plain_name(name), ">"]);
        }
        if depth == 1 {
            self.statements.push(span);
        }
        Ok(())
    }

    fn base(&self) -> &str {
        self.bases.last().map_or("", |base| &base.1)
    }

    /// The OWL API writes, and reads, a relative IRI as what is left after the base.
    fn resolve(&self, iri: &str) -> String {
        match (has_scheme(iri), iri.starts_with('#')) {
            (true, _) => iri.to_owned(),
            (false, true) => format!("{}{iri}", self.base().trim_end_matches('#')),
            (false, false) => format!("{}{iri}", self.base()),
        }
    }

    fn expand(&self, name: &str, offset: usize) -> Parsed<String> {
        let name = if name.contains(':') { name } else { &format!(":{name}") };
        let iri = self.prefixes.expand(name, &mut String::new()).map(str::to_owned);
        iri.ok_or_else(|| undeclared_prefix(name, offset))
    }
}

fn check_children(name: &str, count: usize, offset: usize) -> Parsed<()> {
    let allowed = match name {
        "Declaration" | "FacetRestriction" => 1..=1,
        "Prefix" | "Import" | "IRI" | "AbbreviatedIRI" | "AnnotationProperty" => 0..=0,
        _ => Op::from_name(name).map_or(0..=usize::MAX, child_counts),
    };
    let (bound, limit) = match count {
        _ if count < *allowed.start() => ("at least", allowed.start()),
        _ if count > *allowed.end() => ("at most", allowed.end()),
        _ => return Ok(()),
    };
    let why = format!("{name} takes {bound} {limit} operand(s), but has {count}");
    Err(Fault::syntax(offset, format!("cannot read this element: {why}")))
}

fn plain_name(name: &str) -> &str {
    if name == "AbbreviatedIRI" { "IRI" } else { name }
}
