//! OWL/XML, which horned-owl reads once the document is in a plain form.
//!
//! horned-owl knows neither `xml:base` nor CDATA sections, and does not stop at the end of a
//! truncated file. So it gets well-formed statements with full IRIs.

use std::ops::Range;

use horned_owl::error::HornedError;
use horned_owl::io::owx::reader::Reader;
use horned_owl::io::{ParserConfiguration, StreamComponent};
use horned_owl::model::RcStr;
use quick_xml::escape::escape;
use quick_xml::events::{BytesStart, Event};

use super::document::Document;
use super::error::{Fault, Parsed};
use super::functional::undeclared_prefix;
use super::guard::guarded;
use super::prefixes::{Prefixes, has_scheme};
use super::stream::LineCounter;
use super::{horned, limits, xml};

struct Simplifier<'d> {
    document: &'d mut Document,
    base: String,
    prefixes: Prefixes,
    plain: String,
    /// The text of the current element.
    content: String,
    /// The depth of the annotation that is being left out.
    skipping: Option<usize>,
    /// Where each of the statements in `plain` is in the document.
    statements: Vec<Range<usize>>,
}

pub(super) fn read(text: &str, base: &str, document: &mut Document) -> Parsed<()> {
    let mut simplifier = Simplifier {
        document,
        base: base.to_owned(),
        prefixes: Prefixes::default(),
        plain: String::new(),
        content: String::new(),
        skipping: None,
        statements: Vec::new(),
    };
    // The root element and a leaf are no levels of an expression.
    xml::walk(text, limits::NESTING + 2, |event, depth, span| {
        simplifier.event(event, depth, span)
    })?;
    let Simplifier { plain, statements, .. } = simplifier;
    let mut lines = LineCounter::default();
    guarded(|reached| {
        let mut components = Reader::new(plain.as_bytes(), ParserConfiguration::<RcStr>::default());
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
            let line = lines.line(text, offset);
            let axiom = horned::convert(&statement, Some(line), document);
            if let Some(axiom) = axiom.map_err(|fault| fault.shifted(offset))? {
                document.state(axiom, line, extent);
            }
        }
        Ok(())
    })
}

impl Simplifier<'_> {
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
        match (depth, &*name) {
            (0, "Ontology") => {
                self.document
                    .iris
                    .extend([value(b"ontologyIRI"), value(b"versionIRI")].into_iter().flatten());
                if let Some(base) = value(b"xml:base").or(value(b"ontologyIRI")) {
                    self.base = base;
                }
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
                        key if key.starts_with(b"xmlns") => continue,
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
        if depth == 0 || (depth, name) == (1, "Prefix") {
            return Ok(());
        }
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

    /// The OWL API writes, and reads, a relative IRI as what is left after the base.
    fn resolve(&self, iri: &str) -> String {
        match (has_scheme(iri), iri.starts_with('#')) {
            (true, _) => iri.to_owned(),
            (false, true) => format!("{}{iri}", self.base.trim_end_matches('#')),
            (false, false) => format!("{}{iri}", self.base),
        }
    }

    fn expand(&self, name: &str, offset: usize) -> Parsed<String> {
        let name = if name.contains(':') { name } else { &format!(":{name}") };
        let iri = self.prefixes.expand(name, &mut String::new()).map(str::to_owned);
        iri.ok_or_else(|| undeclared_prefix(name, offset))
    }
}

fn plain_name(name: &str) -> &str {
    if name == "AbbreviatedIRI" { "IRI" } else { name }
}
