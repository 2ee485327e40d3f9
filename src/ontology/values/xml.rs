//! One spelling for each value of `rdf:XMLLiteral`, after Exclusive XML Canonicalization.

use quick_xml::NsReader;
use quick_xml::escape::{escape, partial_escape};
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{QName, ResolveResult};

/// A prefix, or the empty string, and its namespace.
type Binding = (String, String);

/// `None` if the text is not well-formed content.
pub(super) fn canonical(text: &str) -> Option<String> {
    let mut reader = NsReader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut out = String::new();
    // For each open element, the bindings that were written on it.
    let mut open: Vec<Vec<Binding>> = Vec::new();
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) => {
                let written = start_tag(&reader, &tag, &open, &mut out)?;
                open.push(written);
            }
            Event::End(tag) => {
                open.pop()?;
                out.extend(["</", utf8(tag.name().as_ref())?, ">"]);
            }
            Event::Text(text) => out.push_str(&partial_escape(text.unescape().ok()?)),
            Event::CData(text) => out.push_str(&partial_escape(utf8(&text)?)),
            Event::Comment(text) => out.extend(["<!--", utf8(&text)?, "-->"]),
            Event::PI(text) => out.extend(["<?", utf8(&text)?, "?>"]),
            Event::Eof => return open.is_empty().then_some(out),
            Event::Empty(_) | Event::Decl(_) | Event::DocType(_) => return None,
        }
    }
}

/// Writes a tag with its attributes sorted, and only the bindings that it is the first to use.
fn start_tag(
    reader: &NsReader<&[u8]>,
    tag: &BytesStart,
    open: &[Vec<Binding>],
    out: &mut String,
) -> Option<Vec<Binding>> {
    let binding = |name: QName, is_attribute| {
        let prefix = name.prefix().map_or(&b""[..], |prefix| prefix.into_inner());
        let namespace = match reader.resolve(name, is_attribute).0 {
            ResolveResult::Bound(namespace) => namespace.into_inner(),
            ResolveResult::Unbound => b"",
            ResolveResult::Unknown(_) => return None,
        };
        Some((utf8(prefix)?.to_owned(), utf8(namespace)?.to_owned()))
    };
    let (mut bindings, mut attributes) = (vec![binding(tag.name(), false)?], Vec::new());
    for attribute in tag.attributes() {
        let attribute = attribute.ok()?;
        if attribute.key.as_namespace_binding().is_none() {
            let used = binding(attribute.key, true)?;
            let name = utf8(attribute.key.into_inner())?;
            attributes.push((used.1.clone(), name, attribute.unescape_value().ok()?));
            bindings.extend((!used.0.is_empty()).then_some(used));
        }
    }
    bindings.retain(|(prefix, namespace)| {
        let outer = open.iter().rev().flatten().find(|outer| outer.0 == *prefix);
        prefix != "xml" && outer.map_or("", |outer| &outer.1) != namespace
    });
    bindings.sort();
    bindings.dedup();
    attributes.sort();
    out.extend(["<", utf8(tag.name().as_ref())?]);
    for (prefix, namespace) in &bindings {
        let colon = if prefix.is_empty() { "" } else { ":" };
        out.extend([" xmlns", colon, prefix, "=\"", namespace, "\""]);
    }
    for (_, name, value) in attributes {
        out.extend([" ", name, "=\"", &escape(value), "\""]);
    }
    out.push('>');
    Some(bindings)
}

fn utf8(bytes: &[u8]) -> Option<&str> {
    std::str::from_utf8(bytes).ok()
}
