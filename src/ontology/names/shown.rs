//! The name by which an entity is printed, which must lead back to it.

use std::borrow::Cow;

use fixedbitset::FixedBitSet;

use super::index::fold;
use super::lookup::entity_with_id;
use super::{ENTITY_KINDS, OPERATORS, identifier, local_name};
use crate::collections::{HashMap, HashSet, mixed_hash};
use crate::ontology::symbols::Symbol;
use crate::ontology::{LabelRank, Ontology, printable};

const BITS_PER_NAME: usize = 8;

/// The least that tells an entity from all others.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Shown<'a> {
    Label(&'a str),
    /// A CURIE or a local name.
    Identifier(Cow<'a, str>),
    /// A label that others have too, and the identifier.
    Both(&'a str, Cow<'a, str>),
    Iri,
}

pub(crate) fn shown<'a>(ontology: &'a Ontology, iri: &'a str) -> Shown<'a> {
    let Some(symbol) = ontology.terms.symbols.find(iri) else {
        return Shown::Identifier(identifier(iri));
    };
    // An IRI or a CURIE wins over any label. `None` if the name is neither.
    let is_own_id = |name: &str| {
        entity_with_id(ontology, name, &ENTITY_KINDS).map(|it| ontology.terms.symbol(it) == symbol)
    };
    let singles_out =
        |name: &str| is_own_id(name).unwrap_or_else(|| namesakes(ontology, name).is_empty());
    let label = readable_label(ontology, symbol);
    if let Some(label) = label.filter(|label| singles_out(label)) {
        return Shown::Label(label);
    }
    let id = identifier(iri);
    let is_word =
        !id.is_empty() && !id.contains(|c: char| c.is_whitespace() || "()'\"".contains(c));
    let has_id = |other: &Symbol| local_name(ontology.terms.symbols.get(*other)) == id;
    match label {
        None if !id.is_empty() && singles_out(&id) => Shown::Identifier(id),
        Some(label)
            if is_word
                && label != id
                && is_own_id(&id) != Some(false)
                && !namesakes(ontology, label).iter().filter(|&&it| it != symbol).any(has_id) =>
        {
            Shown::Both(label, id)
        }
        _ => Shown::Iri,
    }
}

/// Builds what printing any name needs.
pub(crate) fn prepare(ontology: &Ontology) {
    namesakes(ontology, "");
    starts_a_name(ontology, "");
}

/// An entity's label with its identifier.
pub(crate) fn describe(ontology: &Ontology, iri: &str) -> String {
    let label = ontology.terms.symbols.find(iri).and_then(|it| readable_label(ontology, it));
    let id = match shown(ontology, iri) {
        Shown::Iri => format!("<{iri}>").into(),
        _ => identifier(iri),
    };
    match label {
        Some(label) => format!("{label} ({id})"),
        None => id.into_owned(),
    }
}

/// The best label, unless it is in another language and the local name is in words.
fn readable_label(ontology: &Ontology, iri: Symbol) -> Option<&str> {
    let (label, rank) = ontology.labels.best(iri)?;
    let yields =
        rank == LabelRank::Foreign && is_in_words(local_name(ontology.terms.symbols.get(iri)));
    (!yields && !label.trim().is_empty()).then_some(label)
}

/// Words may have one short number, as `VitaminB12` has. `Q42` and `GO_0008150` are codes.
fn is_in_words(name: &str) -> bool {
    let mut numbers = name.split(|c: char| !c.is_ascii_digit()).filter(|it| !it.is_empty());
    let is_short = numbers.next().is_none_or(|number| number.len() <= 2);
    is_short && numbers.next().is_none() && name.chars().filter(|c| c.is_alphabetic()).count() >= 3
}

/// For the hash of each name that is shown and that several IRIs have, those IRIs.
#[derive(Debug)]
pub(super) struct Namesakes(HashMap<u64, Vec<Symbol>>);

fn namesakes<'o>(ontology: &'o Ontology, name: &str) -> &'o [Symbol] {
    let all = ontology.names.namesakes.get_or_init(|| Namesakes::new(ontology));
    all.0.get(&spelling_hash(name)).map_or(&[], Vec::as_slice)
}

fn spelling_hash(name: &str) -> u64 {
    // A fold without an early exit is vectorised, which counts over all the labels of SNOMED CT.
    let is_plain = name.bytes().fold(true, |plain, byte| plain & (b' '..=b'~').contains(&byte));
    if is_plain { mixed_hash(name) } else { mixed_hash(&*printable(name)) }
}

impl Namesakes {
    /// Only exact spellings can clash, as they win over all others in a look-up.
    fn new(ontology: &Ontology) -> Self {
        let terms = &ontology.terms;
        let entities = terms.iter().filter(|&term| terms.op(term).is_entity());
        let (mut shown, mut hidden) = (Vec::new(), Vec::new());
        for iri in entities.map(|entity| terms.symbol(entity)) {
            let local = local_name(terms.symbols.get(iri));
            let (name, other) = match readable_label(ontology, iri) {
                Some(label) => (label, Some(local)),
                None => (local, ontology.labels.best(iri).map(|best| best.0)),
            };
            shown.push((spelling_hash(name), iri));
            hidden.extend(other.map(|name| (spelling_hash(name), iri)));
        }
        // Nearly all names are unique. Bits show that of most, and unlike a table they fit the cache.
        let bits = (BITS_PER_NAME * shown.len()).next_power_of_two();
        let bit = |name: &(u64, Symbol)| name.0 as usize & (bits - 1);
        let [mut is_shown, mut is_repeated] = [bits; 2].map(FixedBitSet::with_capacity);
        is_repeated.extend(shown.iter().map(bit).filter(|&bit| is_shown.put(bit)));
        hidden.retain(|name| is_shown[bit(name)]);
        is_repeated.extend(hidden.iter().map(bit));
        shown.retain(|name| is_repeated[bit(name)]);

        let (mut first, mut shared) = (HashMap::default(), HashMap::default());
        let mut clash = |hash: u64, first: Symbol, iri: Symbol| {
            if first != iri {
                shared.entry(hash).or_insert_with(|| vec![first]).push(iri);
            }
        };
        for (hash, iri) in shown {
            clash(hash, *first.entry(hash).or_insert(iri), iri);
        }
        for (hash, iri) in hidden {
            first.get(&hash).into_iter().for_each(|&first| clash(hash, first, iri));
        }
        Self(shared)
    }
}

/// Whether some name starts with these words, of which the last is an operator or the first `not`.
///
/// Where there is a class `head and neck`, the conjunction needs quotes: `'head' and neck`.
pub(crate) fn starts_a_name(ontology: &Ontology, words: &str) -> bool {
    let beginnings = ontology.names.beginnings.get_or_init(|| beginnings(ontology));
    !beginnings.is_empty() && beginnings.contains(&mixed_hash(fold(words)))
}

fn beginnings(ontology: &Ontology) -> HashSet<u64> {
    let terms = &ontology.terms;
    let entities = terms.iter().filter(|&term| terms.op(term).is_entity());
    let local_names = entities.map(|entity| local_name(terms.text(entity)));
    let mut beginnings = HashSet::default();
    for name in ontology.labels.iter().map(|it| it.1).chain(local_names) {
        let mut ends = memchr::memchr2_iter(b' ', b'_', name.as_bytes()).chain([name.len()]);
        let mut start = ends.next().unwrap_or(0) + 1;
        let mut follows_not = name[..start - 1].eq_ignore_ascii_case("not");
        for end in ends {
            let word = &name[start..end];
            if follows_not || OPERATORS.iter().any(|it| it.eq_ignore_ascii_case(word)) {
                beginnings.insert(mixed_hash(fold(&name[..end])));
            }
            (start, follows_not) = (end + 1, false);
        }
    }
    beginnings
}
