//! Finds the entity that a person means by a name.

use std::borrow::Cow;

use super::error::{self, NameError};
use super::index::Names;
use super::{OPERATORS, local_name, successors};
use crate::ontology::vocabulary::OBO;
use crate::ontology::{Ontology, Op, Term, printable};

/// Finds the one entity of these kinds that has `name`, in any of the forms of [`Lookup`].
pub(crate) fn resolve(ontology: &Ontology, name: &str, kinds: &[Op]) -> Result<Term, NameError> {
    Lookup { ontology, is_last_resort: true }.resolve(name, kinds)
}

/// A name is, in this order and with or without quotes: an IRI or a CURIE; a label or a local name;
/// `label (ID)`, `ID ! label` or `ID |term|`; an exact synonym.
#[derive(Clone, Copy)]
pub(crate) struct Lookup<'o> {
    pub ontology: &'o Ontology,
    /// Whether synonyms count, and an error looks for the nearest names.
    pub is_last_resort: bool,
}

/// How well a name fits its entities.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    #[default]
    None,
    /// In another case, say, or by a label that is not the one shown.
    Loose,
    Exact,
}

#[derive(Default)]
struct Matches {
    entities: Vec<Term>,
    fit: Fit,
}

impl Matches {
    fn new(entities: Vec<Term>, fit: Fit) -> Option<Self> {
        (!entities.is_empty()).then_some(Self { entities, fit })
    }
}

impl Lookup<'_> {
    pub fn resolve(self, name: &str, kinds: &[Op]) -> Result<Term, NameError> {
        let name = name.trim();
        // What follows a `!` is a comment in OBO, so it may be a label of the past.
        let commented = || self.by_id(name.split_once('!')?.0.trim_end(), kinds);
        match self.matches(name, kinds).or_else(commented).unwrap_or_default().entities[..] {
            [entity] => Ok(entity),
            [] => {
                let name = unquoted(name).unwrap_or(name.into());
                let nearest =
                    self.is_last_resort.then(|| error::nearest(self.ontology, &name, kinds));
                Err(error::unknown(&name, kinds, nearest.unwrap_or_default()))
            }
            ref several => Err(error::ambiguous(self.ontology, name, several)),
        }
    }

    pub fn fit(self, name: &str, kind: Op) -> Fit {
        self.matches(name, &[kind]).unwrap_or_default().fit
    }

    fn matches(self, name: &str, kinds: &[Op]) -> Option<Matches> {
        let unquoted = unquoted(name);
        let spellings = || unquoted.as_deref().into_iter().chain([name]);
        let synonyms = || spellings().filter(|_| self.is_last_resort);
        let mut found = (spellings().find_map(|name| self.plain(name, kinds)))
            .or_else(|| spellings().find_map(|name| self.label_with_id(name, kinds)))
            .or_else(|| spellings().find_map(|name| self.plain(concept_id(name)?, kinds)))
            .or_else(|| synonyms().find_map(|name| self.by_synonym(name, kinds)))?;
        // One IRI that names entities of two kinds is no ambiguity: the first kind wins.
        let terms = &self.ontology.terms;
        found.entities.sort_by_key(|&entity| (terms.symbol(entity), terms.op(entity)));
        found.entities.dedup_by_key(|entity| terms.symbol(*entity));
        Some(found)
    }

    fn plain(self, name: &str, kinds: &[Op]) -> Option<Matches> {
        self.by_id(name, kinds).or_else(|| {
            // GO:0008150 also names .../gene#GO_0008150.
            let as_local_name = || name.contains(':').then(|| name.replacen(':', "_", 1));
            self.by_name(name, kinds).or_else(|| self.by_name(&as_local_name()?, kinds))
        })
    }

    /// An outdated identifier leads to its successor.
    fn by_id(self, id: &str, kinds: &[Op]) -> Option<Matches> {
        let current = |iri: &str| successors::current(self.ontology, iri, kinds);
        let entity =
            current(id).or_else(|| expansions(self.ontology, id).find_map(|it| current(&it)));
        Matches::new(vec![entity?], Fit::Exact)
    }

    fn by_name(self, name: &str, kinds: &[Op]) -> Option<Matches> {
        let Self { ontology, .. } = self;
        let is_local_name = |entity: Term| local_name(ontology.terms.text(entity)) == name;
        let mut found = self.best(self.named(name, kinds), name)?;
        for entity in found.entities.iter_mut().filter(|entity| is_local_name(**entity)) {
            let current = successors::current(ontology, ontology.terms.text(*entity), kinds);
            *entity = current.unwrap_or(*entity);
        }
        Some(found)
    }

    /// Both halves must name the entity, or `Type I cell (lung)` would be the lung.
    fn label_with_id(self, name: &str, kinds: &[Op]) -> Option<Matches> {
        let bracketed = name.strip_suffix(')').and_then(|name| name.rsplit_once(" ("));
        // `inverse (r)` is an expression before it is a label with an identifier.
        let bracketed = bracketed.filter(|it| self.is_last_resort || !OPERATORS.contains(&it.0));
        let commented = name.split_once('!').map(|(id, label)| (label, id));
        [bracketed, commented].into_iter().flatten().find_map(|(label, id)| {
            let [label, id] = [label, id].map(|it| unquoted(it.trim()).unwrap_or(it.into()));
            let id = id.trim();
            let by_id = match entity_with_id(self.ontology, id, kinds) {
                Some(entity) => Matches::new(vec![entity], Fit::Exact)?,
                None => self.best(self.named(id, kinds), id)?,
            };
            let mut both = self.named(&label, kinds);
            both.extend(self.named(label.trim(), kinds));
            both.retain(|entity| by_id.entities.contains(entity));
            let found = self.best(both, &label)?;
            Matches::new(found.entities, found.fit.min(by_id.fit))
        })
    }

    fn by_synonym(self, name: &str, kinds: &[Op]) -> Option<Matches> {
        let Self { ontology, .. } = self;
        let mut found = ontology.names.synonyms.get(ontology, Names::Synonyms, name);
        found.retain(|&entity| kinds.contains(&ontology.terms.op(entity)));
        Matches::new(found, Fit::Loose)
    }

    fn named(self, name: &str, kinds: &[Op]) -> Vec<Term> {
        let Self { ontology, .. } = self;
        let mut found = ontology.names.names.get(ontology, Names::LabelsAndLocalNames, name);
        found.retain(|&entity| kinds.contains(&ontology.terms.op(entity)));
        found
    }

    /// Those that are spelled just so, if there are any.
    fn best(self, mut entities: Vec<Term>, name: &str) -> Option<Matches> {
        let is_exact = |&entity: &Term| {
            let names = [
                self.ontology.label_of(entity),
                Some(local_name(self.ontology.terms.text(entity))),
            ];
            names.into_iter().flatten().any(|own| printable(own) == printable(name))
        };
        let fit = if entities.iter().any(is_exact) { Fit::Exact } else { Fit::Loose };
        entities.retain(|entity| fit == Fit::Loose || is_exact(entity));
        Matches::new(entities, fit)
    }
}

/// The id of SNOMED CT's `22298006 |Myocardial infarction|`. By its grammars the term is only an
/// aid to reading, so it may be any, or one of another edition.
fn concept_id(name: &str) -> Option<&str> {
    let (id, _) = name.split_once('|').filter(|_| concept_length(name) == Some(name.len()))?;
    Some(id.trim_end())
}

/// The length of the `ID |term|` with which a text starts, if it does.
pub(crate) fn concept_length(text: &str) -> Option<usize> {
    let id = text.strip_prefix("sct:").or(text.strip_prefix(':')).unwrap_or(text);
    let after = id.trim_start_matches(|c: char| c.is_ascii_digit());
    let term = after.trim_start().strip_prefix('|').filter(|_| after.len() < id.len())?;
    Some(text.len() - term.len() + term.find('|')? + 1)
}

/// The entity that has just this IRI or CURIE.
pub(super) fn entity_with_id(ontology: &Ontology, id: &str, kinds: &[Op]) -> Option<Term> {
    let by_iri = |iri: &str| {
        let iri = ontology.terms.symbols.find(iri)?;
        kinds.iter().find_map(|&kind| ontology.terms.find_entity(kind, iri))
    };
    by_iri(id).or_else(|| expansions(ontology, id).find_map(|iri| by_iri(&iri)))
}

/// The IRIs that a CURIE may stand for: by a declared prefix, or else as OBO has it.
pub(super) fn expansions(ontology: &Ontology, curie: &str) -> impl Iterator<Item = String> {
    curie.split_once(':').into_iter().flat_map(move |(prefix, local)| {
        let known = ontology.all_prefixes().chain([("obo", OBO)]);
        let declared = known.filter(move |(name, _)| *name == prefix);
        let declared = declared.map(move |(_, namespace)| format!("{namespace}{local}"));
        declared.chain([format!("{OBO}{prefix}_{local}")])
    })
}

/// A name without its quotes or brackets. A word processor may have curled the quotes.
pub(crate) fn unquoted(name: &str) -> Option<Cow<'_, str>> {
    let inside = |&(open, close): &(char, char)| name.strip_prefix(open)?.strip_suffix(close);
    if let Some(plain) = [('<', '>'), ('|', '|')].iter().find_map(inside) {
        return Some(plain.into());
    }
    let quotes = [('\'', '\''), ('"', '"'), ('‘', '’'), ('’', '’'), ('“', '”'), ('„', '“')];
    let mut chars = quotes.iter().find_map(inside)?.chars().peekable();
    let unescaped = std::iter::from_fn(|| {
        let c = chars.next()?;
        Some(chars.next_if(|next| c == '\\' && matches!(next, '\'' | '"' | '\\')).unwrap_or(c))
    });
    Some(unescaped.collect())
}
