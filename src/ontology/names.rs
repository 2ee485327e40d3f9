//! From what a person types to an entity, and back to a short name.

use std::borrow::Cow;

use super::vocabulary::{OBO, STANDARD_PREFIXES};
use super::{Ontology, Op, Term};
use crate::collections::{HashMap, mixed_hash};

const SUGGESTIONS: usize = 5;
const LEAST_SIMILARITY: f64 = 0.5;
const ENTITY_KINDS: [Op; 5] =
    [Op::Class, Op::ObjectProperty, Op::DataProperty, Op::NamedIndividual, Op::Datatype];

/// A name that picks out no single entity.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// Nothing has this name.
    #[error("unknown {kind} '{name}'{}", listed("; the nearest are:", nearest))]
    #[non_exhaustive]
    Unknown {
        /// What was looked for, such as "class".
        kind: &'static str,
        /// The name as it was given.
        name: String,
        /// Entities with similar names, the most similar first.
        nearest: Vec<String>,
    },
    /// Several entities have this name.
    #[error("'{name}' is ambiguous{}", listed("; give one of these by its IRI:", candidates))]
    #[non_exhaustive]
    Ambiguous {
        /// The name as it was given.
        name: String,
        /// The entities that have it.
        candidates: Vec<String>,
    },
}

fn listed(heading: &str, items: &[String]) -> String {
    if items.is_empty() { String::new() } else { format!("{heading}\n  {}", items.join("\n  ")) }
}

/// Entities by label and by local name. It is built only when a name is no IRI or CURIE.
#[derive(Debug)]
pub(super) struct NameIndex {
    /// Sorted by the hash of the folded name.
    entries: Vec<(u64, Term)>,
}

/// Forgives case, and underscores for spaces.
fn fold(name: &str) -> String {
    name.to_lowercase().replace('_', " ")
}

pub(crate) fn local_name(iri: &str) -> &str {
    let local = iri.rsplit(['#', '/']).next().unwrap_or(iri);
    if local.is_empty() || !iri.contains(':') { iri } else { local }
}

impl Ontology {
    /// Finds the one entity of these kinds that has `name` as its IRI, CURIE, local name or label.
    pub(crate) fn resolve(&self, name: &str, kinds: &[Op]) -> Result<Term, NameError> {
        let name = name.trim();
        let unquoted = [('<', '>'), ('\'', '\''), ('"', '"'), ('|', '|')]
            .iter()
            .find_map(|&(open, close)| name.strip_prefix(open)?.strip_suffix(close));
        for spelling in [Some(name), unquoted].into_iter().flatten() {
            match self.matches(spelling, kinds)[..] {
                [] => {}
                [entity] => return Ok(entity),
                ref several => {
                    let describe = |&entity: &Term| match self.label_of(entity) {
                        Some(label) => format!("<{}> ({label})", self.terms.text(entity)),
                        None => format!("<{}>", self.terms.text(entity)),
                    };
                    let candidates = several.iter().map(describe).collect();
                    return Err(NameError::Ambiguous { name: name.to_owned(), candidates });
                }
            }
        }
        let kind = match kinds {
            [Op::Class] => "class",
            [Op::NamedIndividual] => "individual",
            [Op::ObjectProperty] | [Op::ObjectProperty, Op::DataProperty] => "property",
            _ => "name",
        };
        let name = unquoted.unwrap_or(name);
        Err(NameError::Unknown { kind, name: name.to_owned(), nearest: self.nearest(name, kinds) })
    }

    pub(crate) fn matches(&self, name: &str, kinds: &[Op]) -> Vec<Term> {
        let by_iri = |iri: &str| kinds.iter().find_map(|&kind| self.terms.find_leaf(kind, iri));
        if let Some(entity) =
            by_iri(name).or_else(|| self.expansions(name).find_map(|it| by_iri(&it)))
        {
            return vec![entity];
        }
        let entries = &self.names.get_or_init(|| self.index_names()).entries;
        let under = |name: &str| {
            let hash = mixed_hash(fold(name));
            let start = entries.partition_point(|entry| entry.0 < hash);
            let run = entries[start..].iter().take_while(move |entry| entry.0 == hash);
            run.map(|entry| entry.1).filter(|&entity| kinds.contains(&self.terms.op(entity)))
        };
        let mut found: Vec<Term> = under(name).collect();
        if found.is_empty() && name.contains(':') {
            // GO:0008150 also names .../gene#GO_0008150.
            found.extend(under(&name.replacen(':', "_", 1)));
        }
        let exact = |&entity: &Term| {
            local_name(self.terms.text(entity)) == name || self.label_of(entity) == Some(name)
        };
        if found.iter().any(exact) {
            found.retain(exact);
        }
        // One IRI that names entities of two kinds is no ambiguity: the first kind wins.
        found.sort_by_key(|&entity| (self.terms.symbol(entity), self.terms.op(entity)));
        found.dedup_by_key(|entity| self.terms.symbol(*entity));
        found
    }

    fn expansions(&self, curie: &str) -> impl Iterator<Item = String> {
        curie.split_once(':').into_iter().flat_map(|(prefix, local)| {
            let declared = self.all_prefixes().filter(move |(name, _)| *name == prefix);
            let declared = declared.map(move |(_, namespace)| format!("{namespace}{local}"));
            declared.chain([format!("{OBO}{prefix}_{local}")])
        })
    }

    pub(crate) fn all_prefixes(&self) -> impl Iterator<Item = (&str, &str)> {
        let declared = self.prefixes.iter().map(|(name, iri)| (name.as_str(), iri.as_str()));
        declared.chain(STANDARD_PREFIXES)
    }

    fn index_names(&self) -> NameIndex {
        let mut entries = Vec::new();
        self.for_each_name(&ENTITY_KINDS, |name, entity| {
            entries.push((mixed_hash(fold(name)), entity))
        });
        entries.sort_unstable();
        entries.dedup();
        NameIndex { entries }
    }

    fn for_each_name(&self, kinds: &[Op], mut visit: impl FnMut(&str, Term)) {
        for entity in self.terms.iter().filter(|&term| kinds.contains(&self.terms.op(term))) {
            visit(local_name(self.terms.text(entity)), entity);
        }
        for (iri, label, _) in self.labels.iter() {
            let entities = kinds.iter().filter_map(|&kind| self.terms.find_entity(kind, iri));
            entities.for_each(|entity| visit(label, entity));
        }
    }

    fn nearest(&self, name: &str, kinds: &[Op]) -> Vec<String> {
        let wanted = fold(&local_name(name).replacen(':', "_", 1));
        let mut best: HashMap<Term, f64> = HashMap::default();
        self.for_each_name(kinds, |other, entity| {
            let other = fold(other);
            let lengths =
                wanted.len().min(other.len()) as f64 / wanted.len().max(other.len()) as f64;
            let similarity = if wanted.len() > 3 && other.contains(&wanted) {
                LEAST_SIMILARITY + (1.0 - LEAST_SIMILARITY) * lengths
            } else if lengths >= LEAST_SIMILARITY {
                strsim::normalized_levenshtein(&wanted, &other)
            } else {
                0.0
            };
            if similarity >= LEAST_SIMILARITY {
                let known = best.entry(entity).or_default();
                *known = known.max(similarity);
            }
        });
        let mut ranked: Vec<(Term, f64)> = best.into_iter().collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        ranked
            .iter()
            .take(SUGGESTIONS)
            .map(|&(entity, _)| self.describe(self.terms.text(entity)))
            .collect()
    }

    /// An entity's label with its identifier.
    pub(crate) fn describe(&self, iri: &str) -> String {
        match self.label(iri) {
            Some(label) => format!("{label} ({})", identifier(iri)),
            None => identifier(iri).into_owned(),
        }
    }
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
