//! Prefixed names.

use crate::collections::HashMap;
use crate::ontology::vocabulary::STANDARD_PREFIXES;

/// The prefixes in force, the standard ones among them.
pub(super) struct Prefixes(HashMap<String, String>);

impl Default for Prefixes {
    fn default() -> Self {
        let standard = STANDARD_PREFIXES.iter();
        Self(standard.map(|&(name, namespace)| (name.to_owned(), namespace.to_owned())).collect())
    }
}

impl Prefixes {
    /// `name` has no colon.
    pub fn declare(&mut self, name: &str, namespace: &str) {
        self.0.insert(name.to_owned(), namespace.to_owned());
    }

    pub fn namespace(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    /// Spells out `prefix:local` in `buffer`, unless the prefix is undeclared.
    pub fn expand<'a>(&self, name: &str, buffer: &'a mut String) -> Option<&'a str> {
        let colon = name.bytes().position(|byte| byte == b':')?;
        buffer.clear();
        buffer.push_str(self.namespace(&name[..colon])?);
        let local = &name[colon + 1..];
        if local.as_bytes().contains(&b'\\') {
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
