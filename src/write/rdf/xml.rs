//! The elements of RDF/XML: where they are, and new ones.

use std::ops::Range;

use quick_xml::Reader;
use quick_xml::escape::escape;
use quick_xml::events::{BytesStart, Event};

use super::description::{Description, Properties, RDF, Value, cells, rdf};
use super::layout::{Kind, Layout};
use crate::write::cuts::{Edit, indentation};

/// As the OWL API indents.
const STEP: &str = "    ";

/// `None` without an `rdf:RDF` around the statements.
pub(super) fn layout(text: &str) -> Option<Layout<'_>> {
    let (mut reader, mut layout) = (Reader::from_str(text), Layout::default());
    // The open elements, each with the kind of its children.
    let mut open: Vec<(Option<usize>, Kind)> = Vec::new();
    loop {
        let start = reader.buffer_position() as usize;
        let (tag, mut is_closed) = match reader.read_event().ok()? {
            Event::Start(tag) => (tag, false),
            Event::Empty(tag) => (tag, true),
            Event::End(_) => {
                if let (Some(unit), _) = open.pop()? {
                    layout.units[unit].span.end = reader.buffer_position() as usize;
                }
                continue;
            }
            Event::Eof => return Some(layout),
            _ => continue,
        };
        let Some(&(parent, kind)) = open.last() else {
            (tag.local_name().as_ref() == b"RDF").then_some(())?;
            layout.prefixes = namespaces(&text[start..reader.buffer_position() as usize]);
            open.push((None, Kind::Statement));
            continue;
        };
        let unit = layout.open(kind, start, parent);
        layout.breaks.push((start, unit, "\n"));
        let inner = match (kind, parse_type(&tag).as_deref()) {
            (Kind::Predicate, None | Some(b"Collection")) => Kind::Inner,
            (Kind::Predicate, Some(other)) if other != b"Resource" && !is_closed => {
                reader.read_to_end(tag.name()).ok()?;
                is_closed = true;
                Kind::Inner
            }
            _ => Kind::Predicate,
        };
        layout.units[unit].span.end = reader.buffer_position() as usize;
        if !is_closed {
            open.push((Some(unit), inner));
        }
    }
}

fn parse_type(tag: &BytesStart) -> Option<Vec<u8>> {
    let found = tag.attributes().flatten().find(|it| it.key.local_name().as_ref() == b"parseType");
    found.map(|it| it.value.into_owned())
}

/// Those that a start tag binds to a prefix.
fn namespaces(tag: &str) -> Vec<(usize, &str, &str)> {
    let bindings = tag.split("xmlns:").skip(1).filter_map(|binding| {
        let (name, value) = binding.split_once('=')?;
        Some((0, name.trim(), value.split(['"', '\'']).nth(1)?))
    });
    bindings.collect()
}

pub(super) fn stretches(layout: &Layout, is_cut: &[bool]) -> Vec<Range<usize>> {
    layout.outermost(is_cut).map(|unit| layout.units[unit].span.clone()).collect()
}

/// Renames a node element that is named for its type, if the unit is one.
pub(super) fn untyped(text: &str, layout: &Layout, unit: usize) -> Option<Vec<Edit>> {
    let Range { start, end } = layout.units[unit].span;
    let name = text[start + 1..].split(|c: char| c.is_whitespace() || "/>".contains(c)).next()?;
    if layout.units[unit].kind == Kind::Predicate || name.ends_with(":Description") {
        return None;
    }
    let (new, binding) = qualified(layout, &rdf("Description"), "rdf")?;
    let mut edits = vec![(start + 1..start + 1 + name.len(), format!("{new}{binding}"))];
    if !text[..end].ends_with("/>") {
        let at = text[..end].rfind("</")? + 2;
        edits.push((at..at + name.len(), new));
    }
    Some(edits)
}

/// The name of an IRI, and the attribute that binds `spare` if the document has no prefix for it.
fn qualified(layout: &Layout, iri: &str, spare: &str) -> Option<(String, String)> {
    let tail =
        &iri[iri.trim_end_matches(|c: char| c.is_alphanumeric() || "_-.".contains(c)).len()..];
    let local = &tail[tail.find(|c: char| c.is_alphabetic() || c == '_')?..];
    let namespace = &iri[..iri.len() - local.len()];
    Some(match layout.prefixes.iter().find(|it| it.2 == namespace) {
        Some((_, prefix, _)) => (format!("{prefix}:{local}"), String::new()),
        None => (format!("{spare}:{local}"), format!(" xmlns:{spare}=\"{}\"", escape(namespace))),
    })
}

/// Whole lines, to follow a statement.
pub(super) fn write(
    text: &str,
    layout: &Layout,
    after: usize,
    descriptions: &[Description],
) -> Option<String> {
    let (name, binding) = qualified(layout, &[RDF, "Description"].concat(), "rdf")?;
    let mut writer = Writer { layout, rdf: name.split(':').next()?, out: String::new() };
    let indent = indentation(text, layout.units[after].span.start);
    for Description { subject, properties } in descriptions {
        writer.node(subject.as_ref(), properties, &binding, indent)?;
    }
    Some(writer.out)
}

struct Writer<'a> {
    layout: &'a Layout<'a>,
    /// The prefix of RDF's own names.
    rdf: &'a str,
    out: String,
}

impl Writer<'_> {
    fn node(
        &mut self,
        subject: Option<&Value>,
        mut properties: &[(String, Value)],
        binding: &str,
        indent: &str,
    ) -> Option<()> {
        let mut name = (format!("{}:Description", self.rdf), String::new());
        if let [(predicate, Value::Iri(kind)), rest @ ..] = properties
            && *predicate == rdf("type")
            && let Some(kind) = qualified(self.layout, kind, "type")
        {
            (name, properties) = (kind, rest);
        }
        let identity = subject.map_or(Some(String::new()), |it| self.reference(it, "about"))?;
        self.out += &format!("{indent}<{}{binding}{}{identity}", name.0, name.1);
        if properties.is_empty() {
            self.out += "/>\n";
            return Some(());
        }
        self.out += ">\n";
        for (predicate, value) in properties {
            self.property(predicate, value, &[indent, STEP].concat())?;
        }
        self.out += &format!("{indent}</{}>\n", name.0);
        Some(())
    }

    fn reference(&self, value: &Value, attribute: &str) -> Option<String> {
        match value {
            Value::Iri(iri) => Some(format!(" {}:{attribute}=\"{}\"", self.rdf, escape(iri))),
            Value::Label(label) => Some(format!(" {}:nodeID=\"{}\"", self.rdf, escape(label))),
            _ => None,
        }
    }

    fn property(&mut self, predicate: &str, value: &Value, indent: &str) -> Option<()> {
        let (name, binding) = qualified(self.layout, predicate, "property")?;
        let (start, inner, rdf) =
            (format!("{indent}<{name}{binding}"), [indent, STEP].concat(), self.rdf);
        match value {
            Value::Iri(_) | Value::Label(_) => {
                self.out += &format!("{start}{}/>\n", self.reference(value, "resource")?);
                return Some(());
            }
            Value::Literal { text, language, datatype } => {
                let language = language.as_ref().map(|it| format!(" xml:lang=\"{it}\""));
                let datatype =
                    datatype.as_ref().map(|it| format!(" {rdf}:datatype=\"{}\"", escape(it)));
                let (attribute, text) = (language.or(datatype).unwrap_or_default(), escape(text));
                self.out +=
                    &format!("{start}{attribute}>{}</{name}>\n", text.replace('\r', "&#13;"));
                return Some(());
            }
            // A collection cannot hold a literal.
            Value::List(members)
                if members.iter().any(|it| matches!(it, Value::Literal { .. })) =>
            {
                return self.property(predicate, &cells(members), indent);
            }
            Value::List(members) => {
                self.out += &format!("{start} {rdf}:parseType=\"Collection\">\n");
                for member in members {
                    match member {
                        Value::Blank(properties) => self.node(None, properties, "", &inner),
                        named => self.node(Some(named), &Properties::new(), "", &inner),
                    }?;
                }
            }
            Value::Blank(properties) => {
                self.out += &format!("{start}>\n");
                self.node(None, properties, "", &inner)?;
            }
        }
        self.out += &format!("{indent}</{name}>\n");
        Some(())
    }
}
