//! Entities by name, whatever its case.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{ENTITY_KINDS, local_name};
use crate::collections::mixed_hash;
use crate::ontology::labels::Labels;
use crate::ontology::{Ontology, Op, Term, is_unprintable};

/// A single query has a few names, and to scan for so many is quicker than to sort all names.
const SCANS: usize = 6;

#[derive(Debug, Default)]
pub(super) struct NameIndex {
    scans: AtomicUsize,
    /// Sorted by the hash of the folded name.
    entries: OnceLock<Vec<(u64, Term)>>,
}

/// Which names an index has.
#[derive(Clone, Copy)]
pub(super) enum Names {
    LabelsAndLocalNames,
    Synonyms,
}

impl Names {
    fn for_each(self, ontology: &Ontology, visit: impl FnMut(&str, Term)) {
        match self {
            Self::LabelsAndLocalNames => for_each_name(ontology, &ENTITY_KINDS, visit),
            Self::Synonyms => for_each_label(ontology, &ontology.synonyms, &ENTITY_KINDS, visit),
        }
    }

    fn scan(self, ontology: &Ontology, folded: &str) -> Vec<Term> {
        let (terms, mut found) = (&ontology.terms, Vec::new());
        // One byte rules out most names. A local name ends as its IRI does.
        let may_end_alike = |name: &str| {
            let last = name.bytes().next_back().filter(u8::is_ascii);
            last.is_none_or(|last| folded.as_bytes().last() == Some(&fold_ascii(last)))
        };
        let is_it = |name: &str| {
            let has_bytes = || name.bytes().map(fold_ascii).eq(folded.bytes());
            if name.is_ascii() {
                name.len() == folded.len() && has_bytes()
            } else {
                fold(name) == folded
            }
        };
        let labels = match self {
            Self::Synonyms => &ontology.synonyms,
            Self::LabelsAndLocalNames => {
                let entities = terms.iter().filter(|&term| terms.op(term).is_entity());
                let has_it = |iri| may_end_alike(iri) && is_it(local_name(iri));
                found.extend(entities.filter(|&entity| has_it(terms.text(entity))));
                &ontology.labels
            }
        };
        for (iri, ..) in labels.iter().filter(|label| may_end_alike(label.1) && is_it(label.1)) {
            found.extend(ENTITY_KINDS.iter().filter_map(|&kind| terms.find_entity(kind, iri)));
        }
        found.sort_unstable();
        found.dedup();
        found
    }
}

impl NameIndex {
    /// The entities with a name, in order. An index must always be asked for the same `names`.
    pub fn get(&self, ontology: &Ontology, names: Names, name: &str) -> Vec<Term> {
        let folded = fold(name);
        if self.entries.get().is_none() && self.scans.fetch_add(1, Ordering::Relaxed) < SCANS {
            return names.scan(ontology, &folded);
        }
        let entries = self.entries.get_or_init(|| {
            let mut entries = Vec::new();
            names.for_each(ontology, |name, entity| entries.push((mixed_hash(fold(name)), entity)));
            entries.sort_unstable();
            entries.dedup();
            entries
        });
        let hash = mixed_hash(folded);
        let start = entries.partition_point(|entry| entry.0 < hash);
        entries[start..].iter().take_while(|entry| entry.0 == hash).map(|entry| entry.1).collect()
    }
}

fn fold_ascii(byte: u8) -> u8 {
    if byte == b'_' || byte.is_ascii_control() { b' ' } else { byte.to_ascii_lowercase() }
}

/// Forgives case, underscores for spaces, curled apostrophes, and what is printed as a space.
pub(super) fn fold(name: &str) -> String {
    if name.is_ascii() {
        return String::from_utf8(name.bytes().map(fold_ascii).collect()).expect("it is ASCII");
    }
    let plain = |c: char| match c {
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        c if c == '_' || c == '\u{a0}' || is_unprintable(c) => ' ',
        c => c,
    };
    name.to_lowercase().chars().map(plain).collect()
}

/// Visits the local name and each label of each entity of these kinds.
pub(super) fn for_each_name(ontology: &Ontology, kinds: &[Op], mut visit: impl FnMut(&str, Term)) {
    let terms = &ontology.terms;
    for entity in terms.iter().filter(|&term| kinds.contains(&terms.op(term))) {
        visit(local_name(terms.text(entity)), entity);
    }
    for_each_label(ontology, &ontology.labels, kinds, visit);
}

fn for_each_label(
    ontology: &Ontology,
    labels: &Labels,
    kinds: &[Op],
    mut visit: impl FnMut(&str, Term),
) {
    for (iri, label, _) in labels.iter() {
        let entities = kinds.iter().filter_map(|&kind| ontology.terms.find_entity(kind, iri));
        entities.for_each(|entity| visit(label, entity));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scan_finds_what_the_sorted_names_do() {
        let text = r#"Prefix(:=<http://e/>) Ontology(SubClassOf(:Big_Toe :B) ClassAssertion(:C :B)
            AnnotationAssertion(rdfs:label :B "big toe") AnnotationAssertion(rdfs:label :C "Ö’s")
            AnnotationAssertion(rdfs:label :Big_Toe "Big toe") AnnotationAssertion(rdfs:label :B "o’s"))"#;
        let ontology = crate::Loader::default().load_bytes("in", text.as_bytes()).unwrap();
        for (name, count) in [("BIG_TOE", 3), ("ö's", 1), ("O's", 2), ("b", 2), ("big", 0)] {
            let index = NameIndex::default();
            let get = || index.get(&ontology, Names::LabelsAndLocalNames, name);
            let first = get();
            assert!(first.len() == count && (0..SCANS).all(|_| get() == first), "{name}");
            assert!(index.entries.get().is_some());
        }
    }
}
