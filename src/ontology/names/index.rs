//! Entities by name, whatever its case.

use super::{ENTITY_KINDS, local_name};
use crate::collections::mixed_hash;
use crate::ontology::labels::Labels;
use crate::ontology::{Ontology, Op, Term, is_unprintable};

#[derive(Debug)]
pub(super) struct NameIndex {
    /// Sorted by the hash of the folded name.
    entries: Vec<(u64, Term)>,
}

impl NameIndex {
    pub fn of_names(ontology: &Ontology) -> Self {
        Self::collect(|visit| for_each_name(ontology, &ENTITY_KINDS, visit))
    }

    pub fn of_synonyms(ontology: &Ontology) -> Self {
        Self::collect(|visit| for_each_label(ontology, &ontology.synonyms, &ENTITY_KINDS, visit))
    }

    fn collect(for_each: impl FnOnce(&mut dyn FnMut(&str, Term))) -> Self {
        let mut entries = Vec::new();
        for_each(&mut |name, entity| entries.push((mixed_hash(fold(name)), entity)));
        entries.sort_unstable();
        entries.dedup();
        Self { entries }
    }

    pub fn get(&self, name: &str) -> impl Iterator<Item = Term> + use<'_> {
        let hash = mixed_hash(fold(name));
        let start = self.entries.partition_point(|entry| entry.0 < hash);
        self.entries[start..].iter().take_while(move |entry| entry.0 == hash).map(|entry| entry.1)
    }
}

/// Forgives case, underscores for spaces, curled apostrophes, and what is printed as a space.
pub(super) fn fold(name: &str) -> String {
    if name.is_ascii() {
        let plain = |byte: u8| {
            if byte == b'_' || byte.is_ascii_control() { b' ' } else { byte.to_ascii_lowercase() }
        };
        return String::from_utf8(name.bytes().map(plain).collect()).expect("it is ASCII");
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
