//! Identifiers of the past: those of merged terms, and of obsolete ones that have been replaced.

use fixedbitset::FixedBitSet;

use super::lookup::expansions;
use super::{ENTITY_KINDS, describe, identifier};
use crate::ontology::symbols::Symbol;
use crate::ontology::{Ontology, Op, Term, printable};

/// Terms are replaced again and again, but seldom more than twice. This also ends a cycle.
const LONGEST_SUCCESSION: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Successor {
    pub old: Symbol,
    pub new: Symbol,
    pub kind: Succession,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Succession {
    /// OBO's `alt_id`.
    Merged,
    /// OBO's `replaced_by`.
    Replaced,
    /// OBO's `consider`, which leaves the choice to a person.
    Suggested,
}

fn successors(ontology: &Ontology, old: Symbol) -> &[Successor] {
    let all = &ontology.successors;
    let from_there = &all[all.partition_point(|it| it.old < old)..];
    &from_there[..from_there.partition_point(|it| it.old == old)]
}

/// The entity that an IRI stands for today.
///
/// That is its own while an axiom uses it, so that every printed axiom can be typed back.
pub(super) fn current(ontology: &Ontology, iri: &str, kinds: &[Op]) -> Option<Term> {
    let entity = |iri| kinds.iter().find_map(|&kind| ontology.terms.find_entity(kind, iri));
    let first = ontology.terms.symbols.find(iri)?;
    let next = |&old: &Symbol| {
        let mut certain =
            successors(ontology, old).iter().filter(|it| it.kind != Succession::Suggested);
        let new = certain.next()?.new;
        (certain.all(|other| other.new == new) && !is_used(ontology, old)).then_some(new)
    };
    std::iter::successors(Some(first), next).take(LONGEST_SUCCESSION).filter_map(entity).last()
}

fn is_used(ontology: &Ontology, iri: Symbol) -> bool {
    let terms = &ontology.terms;
    let used = ontology.names.used.get_or_init(|| {
        let operands = terms.iter().flat_map(|term| terms.operands(term));
        operands.map(|operand| operand.index()).collect::<FixedBitSet>()
    });
    let mut entities = ENTITY_KINDS.iter().filter_map(|&kind| terms.find_entity(kind, iri));
    entities.any(|entity| used.contains(entity.index()))
}

/// A sentence on each outdated identifier among the words of a text.
pub(crate) fn outdated(ontology: &Ontology, text: &str) -> Vec<String> {
    let mut notes = Vec::new();
    let words = text.split(|c: char| c.is_whitespace() || "()<>{},!'\"‘’“”".contains(c));
    for word in words.filter(|_| !ontology.successors.is_empty()) {
        let as_curie = word.replacen('_', ":", 1);
        let iris = expansions(ontology, word).chain(expansions(ontology, &as_curie));
        let mut known = [word.to_owned()].into_iter().chain(iris);
        let note = known.find_map(|iri| note(ontology, &iri));
        notes.extend(note.filter(|note| !notes.contains(note)));
    }
    notes
}

fn note(ontology: &Ontology, iri: &str) -> Option<String> {
    let terms = &ontology.terms;
    let successors = successors(ontology, terms.symbols.find(iri)?);
    let is_merged = successors.iter().any(|it| it.kind == Succession::Merged);
    let (old, state) = (identifier(iri), if is_merged { "a secondary id" } else { "obsolete" });
    let current = current(ontology, iri, &ENTITY_KINDS).map(|entity| terms.text(entity));
    let mut names: Vec<String> =
        successors.iter().map(|it| describe(ontology, terms.symbols.get(it.new))).collect();
    names.dedup();
    let note = match current.filter(|&current| current != iri) {
        Some(new) => format!("{old} is {state}, and is read as {}", describe(ontology, new)),
        None if names.is_empty() => return None,
        None => format!("{old} is {state}; consider {}", names.join(" or ")),
    };
    Some(printable(&note).into_owned())
}
