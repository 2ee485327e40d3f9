//! The entries of one catalog file.

use std::path::Path;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use quick_xml::events::{BytesStart, Event};

use super::target::Target;
use crate::read::error::{Fault, Parsed, ReadError};
use crate::read::tree::Tree;
use crate::read::{limits, xml};

/// In the order in which they are tried.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Name,
    Rewrite,
    Suffix,
    Delegate,
    Next,
}

pub(super) struct Entry {
    pub kind: Kind,
    /// The whole, the start or the end of an IRI, normalised.
    pub pattern: String,
    pub target: Target,
}

impl Entry {
    pub fn matches(&self, iri: &str) -> bool {
        match self.kind {
            Kind::Name => iri == self.pattern,
            Kind::Rewrite | Kind::Delegate => iri.starts_with(&self.pattern),
            Kind::Suffix => iri.ends_with(&self.pattern),
            Kind::Next => true,
        }
    }
}

/// Escapes what a URI cannot hold, so that `my file` and `my%20file` are one name (section 6.3).
pub(super) fn normalised(iri: &str) -> String {
    const ESCAPED: &AsciiSet = &CONTROLS
        .add(b' ')
        .add(b'"')
        .add(b'<')
        .add(b'>')
        .add(b'\\')
        .add(b'^')
        .add(b'`')
        .add(b'{')
        .add(b'|')
        .add(b'}');
    utf8_percent_encode(iri.trim(), ESCAPED).to_string()
}

pub(super) fn read(tree: &dyn Tree, path: &Path) -> Result<Vec<Entry>, ReadError> {
    let mut stream = tree.content(path)?.stream(&path.display().to_string())?;
    stream.fill()?;
    stream.rewrite(xml::expand_entities)?;
    // The base outside the root, and within each open element. `None` within an unknown element.
    let mut bases = vec![Some(Target::beside(path))];
    let mut entries = Vec::new();
    let walked = xml::walk(stream.text(), limits::NESTING, |event, depth, span| {
        let (Event::Start(tag) | Event::Empty(tag)) = event else { return Ok(()) };
        bases.truncate(depth + 1);
        let mut base = bases[depth].clone();
        if let Some(relative) = attribute(&tag, "xml:base", span.start)? {
            base = base.map(|outer| outer.join(&relative));
        }
        if let Some(base) = &base {
            entries.extend(entry(&tag, base, span.start)?);
        }
        bases.push(base.filter(|_| matches!(tag.local_name().as_ref(), b"catalog" | b"group")));
        Ok(())
    });
    walked.map_err(|fault| stream.error(fault))?;
    Ok(entries)
}

fn entry(tag: &BytesStart, base: &Target, offset: usize) -> Parsed<Option<Entry>> {
    let (kind, pattern, target) = match tag.local_name().as_ref() {
        b"uri" => (Kind::Name, Some("name"), "uri"),
        b"rewriteURI" => (Kind::Rewrite, Some("uriStartString"), "rewritePrefix"),
        b"uriSuffix" => (Kind::Suffix, Some("uriSuffix"), "uri"),
        b"delegateURI" => (Kind::Delegate, Some("uriStartString"), "catalog"),
        b"nextCatalog" => (Kind::Next, None, "catalog"),
        _ => return Ok(None),
    };
    let required = |name: &str| {
        let missing = || Fault::syntax(offset, format!("this entry lacks the attribute '{name}'"));
        attribute(tag, name, offset)?.ok_or_else(missing)
    };
    let pattern = normalised(&pattern.map(required).transpose()?.unwrap_or_default());
    Ok(Some(Entry { kind, pattern, target: base.join(&required(target)?) }))
}

fn attribute(tag: &BytesStart, name: &str, offset: usize) -> Parsed<Option<String>> {
    let found = tag.try_get_attribute(name).map_err(|it| Fault::syntax(offset, it.to_string()))?;
    let value = found.map(|attribute| attribute.unescape_value()).transpose();
    Ok(value.map_err(|it| Fault::syntax(offset, it.to_string()))?.map(|value| value.into_owned()))
}
