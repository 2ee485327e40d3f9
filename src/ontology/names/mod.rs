//! From what a person types to an entity, and back to a name that can be typed.

mod error;
mod index;
mod lookup;
mod shown;
mod successors;

use std::borrow::Cow;
use std::sync::OnceLock;

pub use error::NameError;
use fixedbitset::FixedBitSet;
pub(crate) use lookup::{Fit, Lookup, concept_length, resolve, unquoted};
pub(crate) use shown::{Shown, describe, prepare, shown, starts_a_name};
pub(crate) use successors::{Succession, Successor, outdated};

use super::Op;
use super::vocabulary::{OBO, STANDARD_PREFIXES};
use crate::collections::HashSet;

const ENTITY_KINDS: [Op; 5] =
    [Op::Class, Op::ObjectProperty, Op::DataProperty, Op::NamedIndividual, Op::Datatype];

/// The words that join names in Manchester syntax. A label may have them too.
pub(crate) const OPERATORS: [&str; 14] = [
    "and", "or", "not", "that", "some", "only", "value", "Self", "self", "min", "max", "exactly",
    "inverse", "o",
];

/// Each is built when it is first needed: a query by identifiers needs none.
#[derive(Debug, Default)]
pub(super) struct Indexes {
    /// Labels and local names.
    names: index::NameIndex,
    synonyms: index::NameIndex,
    namesakes: OnceLock<shown::Namesakes>,
    /// For [`starts_a_name`].
    beginnings: OnceLock<HashSet<u64>>,
    /// The terms that some axiom or expression holds.
    used: OnceLock<FixedBitSet>,
}

fn local_name(iri: &str) -> &str {
    let start = memchr::memrchr2(b'#', b'/', iri.as_bytes()).map_or(0, |at| at + 1);
    if start == iri.len() || !iri.bytes().any(|byte| byte == b':') { iri } else { &iri[start..] }
}

/// A CURIE for an OBO or a built-in entity, and otherwise the local name.
pub(crate) fn identifier(iri: &str) -> Cow<'_, str> {
    let obo = iri.strip_prefix(OBO).filter(|local| !local.contains(['#', '/']));
    let standard = || {
        STANDARD_PREFIXES.iter().find_map(|&(name, space)| Some((name, iri.strip_prefix(space)?)))
    };
    match obo.and_then(|local| local.rsplit_once('_')).or_else(standard) {
        Some((prefix, local)) => format!("{prefix}:{local}").into(),
        None => local_name(iri).into(),
    }
}
