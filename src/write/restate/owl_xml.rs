//! Statements in OWL/XML.

use quick_xml::Reader;
use quick_xml::escape::escape;
use quick_xml::events::Event;

use super::Restater;
use crate::ontology::{Extent, Op, Term, Terms};
use crate::write::cuts::{indentation, line_ending};

impl Restater<'_> {
    pub(super) fn owl_xml(&mut self, extent: Extent) -> Option<()> {
        let (text, (prefix, annotations)) = (&self.before.text, head(self.written(extent))?);
        let writer = Writer { terms: &self.remains.terms, prefix };
        let line = [line_ending(text), indentation(text, extent.bytes().start)].concat();
        let restate = |axiom| writer.element(axiom, annotations, &line);
        self.replace(extent, &Vec::from_iter(self.kept(extent).map(restate)));
        Some(())
    }
}

/// The prefix of a statement's elements, with its colon, and its annotations as they are written.
fn head(statement: &str) -> Option<(&str, &str)> {
    let mut reader = Reader::from_str(statement);
    let Event::Start(tag) = reader.read_event().ok()? else { return None };
    let prefix = &statement[1..][..tag.name().prefix().map_or(0, |it| it.as_ref().len() + 1)];
    let start = reader.buffer_position() as usize;
    let mut end = start;
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) if tag.local_name().as_ref() == b"Annotation" => {
                reader.read_to_end(tag.name()).ok()?;
                end = reader.buffer_position() as usize;
            }
            Event::Text(_) | Event::Comment(_) => {}
            _ => return Some((prefix, &statement[start..end])),
        }
    }
}

struct Writer<'a> {
    terms: &'a Terms,
    prefix: &'a str,
}

impl Writer<'_> {
    /// `line` is what starts a line at the element's depth.
    fn element(&self, term: Term, annotations: &str, line: &str) -> String {
        let Self { terms, prefix } = *self;
        let (op, mut operands) = (terms.op(term), terms.in_reading_order(term));
        let tag = [prefix, op.name()].concat();
        match op {
            Op::AnonymousIndividual => {
                return format!("<{tag} nodeID=\"{}\"/>", escape(terms.text(term)));
            }
            Op::Literal => {
                let (text, language, datatype) = terms.literal_parts(term);
                let language = language.map(|it| format!(" xml:lang=\"{it}\""));
                let attribute =
                    language.or(datatype.map(|it| format!(" datatypeIRI=\"{}\"", escape(it))));
                return format!("<{tag}{}>{}</{tag}>", attribute.unwrap_or_default(), escape(text));
            }
            _ if op.is_leaf() => return format!("<{tag} IRI=\"{}\"/>", escape(terms.text(term))),
            Op::HasKey => {
                operands =
                    [&operands[..1], terms.operands(operands[1]), terms.operands(operands[2])]
                        .concat();
            }
            _ => {}
        }
        let mut out = format!("<{tag}");
        if operands.first().is_some_and(|&it| terms.op(it) == Op::Number) {
            out += &format!(" cardinality=\"{}\"", terms.text(operands.remove(0)));
        }
        out.extend([">", annotations]);
        let (inner, mut operands) = (format!("{line}    "), operands.into_iter());
        while let Some(operand) = operands.next() {
            out += &inner;
            if terms.op(operand) == Op::Iri
                && let Some(value) = operands.next()
            {
                let (facet, value) = (escape(terms.text(operand)), self.element(value, "", &inner));
                out += &format!(
                    "<{prefix}FacetRestriction facet=\"{facet}\">{value}</{prefix}FacetRestriction>"
                );
            } else {
                out += &self.element(operand, "", &inner);
            }
        }
        format!("{out}{line}</{tag}>")
    }
}
