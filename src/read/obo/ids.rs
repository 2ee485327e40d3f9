//! From OBO identifiers to IRIs, as the OWL API maps them.

use std::fmt::Write;

use super::value::unescape;
use crate::collections::HashMap;
use crate::ontology::vocabulary::{OBO, STANDARD_PREFIXES};

#[derive(Clone)]
pub(in crate::read) struct Ids {
    /// The header's `ontology`, under which unprefixed identifiers live.
    pub ontology: String,
    pub idspaces: HashMap<String, String>,
    buffer: String,
}

impl Default for Ids {
    fn default() -> Self {
        let standard = STANDARD_PREFIXES.iter();
        let idspaces = standard.map(|&(name, iri)| (name.to_owned(), iri.to_owned())).collect();
        Self { ontology: "TEMP".to_owned(), idspaces, buffer: String::new() }
    }
}

impl Ids {
    /// `id` is as written, with its escapes.
    pub fn iri(&mut self, id: &str) -> &str {
        let id = unescape(id);
        let iri = &mut self.buffer;
        iri.clear();
        match id.split_once(':') {
            Some(("http" | "https" | "ftp" | "urn", _)) => iri.push_str(&id),
            Some((prefix, local)) => match self.idspaces.get(prefix) {
                Some(namespace) => iri.extend([namespace, local]),
                None => {
                    iri.extend([OBO, prefix, if local.contains('_') { "_#" } else { "_" }]);
                    push_encoded(iri, local);
                }
            },
            None => {
                iri.extend([OBO, &self.ontology, "#"]);
                push_encoded(iri, &id);
            }
        }
        iri
    }
}

fn push_encoded(iri: &mut String, local: &str) {
    let is_safe = |byte: u8| byte.is_ascii_alphanumeric() || b".-*_".contains(&byte);
    if local.bytes().all(is_safe) {
        return iri.push_str(local);
    }
    for c in local.chars() {
        // The OWL API turns every other letter into "%3F", which would merge distinct classes.
        if c.is_ascii() && !is_safe(c as u8) {
            write!(iri, "%{:02X}", c as u8).expect("a string takes any text");
        } else {
            iri.push(c);
        }
    }
}

/// The IRI of an ontology that a header names.
pub(super) fn ontology_iri(id: &str) -> String {
    if id.contains(':') { id.to_owned() } else { format!("{OBO}{id}.owl") }
}
