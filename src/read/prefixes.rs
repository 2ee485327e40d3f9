//! Prefixed names.

use crate::collections::HashMap;
use crate::ontology::vocabulary::STANDARD_PREFIXES;

/// The prefixes in force, the standard ones among them.
#[derive(Clone)]
pub(super) struct Prefixes {
    namespaces: HashMap<String, String>,
    /// That of the empty prefix, which most names have.
    default: Option<String>,
}

impl Default for Prefixes {
    fn default() -> Self {
        let standard = STANDARD_PREFIXES.iter();
        let namespaces = standard.map(|&(name, iri)| (name.to_owned(), iri.to_owned())).collect();
        Self { namespaces, default: None }
    }
}

impl Prefixes {
    /// `name` has no colon.
    pub fn declare(&mut self, name: &str, namespace: &str) {
        if name.is_empty() {
            self.default = Some(namespace.to_owned());
        } else {
            self.namespaces.insert(name.to_owned(), namespace.to_owned());
        }
    }

    pub fn namespace(&self, name: &str) -> Option<&str> {
        if name.is_empty() {
            self.default.as_deref()
        } else {
            self.namespaces.get(name).map(String::as_str)
        }
    }

    /// Spells out `prefix:local` in `buffer`, unless the prefix is undeclared.
    pub fn expand<'a>(&self, name: &str, buffer: &'a mut String) -> Option<&'a str> {
        let colon = name.bytes().position(|byte| byte == b':')?;
        buffer.clear();
        buffer.push_str(self.namespace(&name[..colon])?);
        let local = &name[colon + 1..];
        if memchr::memchr(b'\\', local.as_bytes()).is_some() {
            buffer.extend(local.chars().filter(|&c| c != '\\'));
        } else {
            buffer.push_str(local);
        }
        Some(buffer)
    }
}

/// Whether an IRI is absolute. One letter before the colon is a drive of Windows.
pub(super) fn has_scheme(iri: &str) -> bool {
    let is_part = |byte: u8| byte.is_ascii_alphanumeric() || b"+-.".contains(&byte);
    iri.split_once(':').is_some_and(|(scheme, _)| scheme.len() > 1 && scheme.bytes().all(is_part))
}
