//! Names that pick out no single entity, and what may have been meant.

use super::index::{fold, for_each_name};
use super::{describe, local_name};
use crate::collections::HashMap;
use crate::ontology::{Ontology, Op, Term, printable};

/// As many as can be taken in at a glance.
const SUGGESTIONS: usize = 5;
/// A name in which more than half of the letters must change is another name, not a slip.
const LEAST_SIMILARITY: f64 = 0.5;
/// A shorter text is a part of too many names to suggest them.
const SHORTEST_PART: usize = 4;

/// A name that picks out no single entity.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// Nothing has this name.
    #[error("unknown {kind} '{}'{}", printable(name), listed("; the nearest are:", nearest))]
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
    #[error(
        "'{}' is ambiguous{}",
        printable(name),
        listed("; give one of these by its IRI:", candidates)
    )]
    #[non_exhaustive]
    Ambiguous {
        /// The name as it was given.
        name: String,
        /// The entities that have it.
        candidates: Vec<String>,
    },
}

fn listed(heading: &str, items: &[String]) -> String {
    let heading = if items.is_empty() { "" } else { heading };
    items.iter().fold(heading.to_owned(), |text, item| text + "\n  " + &printable(item))
}

pub(super) fn ambiguous(ontology: &Ontology, name: &str, entities: &[Term]) -> NameError {
    let describe = |&entity: &Term| match ontology.label_of(entity) {
        Some(label) => format!("<{}> ({label})", ontology.terms.text(entity)),
        None => format!("<{}>", ontology.terms.text(entity)),
    };
    let candidates = entities.iter().map(describe).collect();
    NameError::Ambiguous { name: name.to_owned(), candidates }
}

pub(super) fn unknown(name: &str, kinds: &[Op], nearest: Vec<String>) -> NameError {
    let kind = match kinds {
        [Op::Class] => "class",
        [Op::NamedIndividual] => "individual",
        [Op::ObjectProperty] | [Op::ObjectProperty, Op::DataProperty] => "property",
        _ => "name",
    };
    NameError::Unknown { kind, name: name.to_owned(), nearest }
}

pub(super) fn nearest(ontology: &Ontology, name: &str, kinds: &[Op]) -> Vec<String> {
    let wanted = fold(&local_name(name).replacen(':', "_", 1));
    let mut best: HashMap<Term, f64> = HashMap::default();
    for_each_name(ontology, kinds, |other, entity| {
        let other = fold(other);
        let lengths = wanted.len().min(other.len()) as f64 / wanted.len().max(other.len()) as f64;
        let similarity = if wanted.len() >= SHORTEST_PART && other.contains(&wanted) {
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
        .map(|&(entity, _)| describe(ontology, ontology.terms.text(entity)))
        .collect()
}
