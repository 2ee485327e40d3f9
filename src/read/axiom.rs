//! Single axioms that a person types, in the names of an ontology.

use super::document::is_builtin_datatype;
use super::error::{Fault, FaultKind, Location, Parsed, ReadError};
use super::functional::{self, Scope};
use super::manchester::{self, Vocabulary};
use super::prefixes::Prefixes;
use crate::ontology::names::{Fit, Lookup, unquoted};
use crate::ontology::vocabulary::SWRL_BUILT_INS;
use crate::ontology::{AxiomId, Ontology, Op, Query, Term, Terms, query};

/// Which axioms may be asked about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Askable {
    /// Those whose constructs the EL calculus supports.
    El,
    Any,
}

pub(crate) fn parse_query(
    ontology: &Ontology,
    text: &str,
    askable: Askable,
) -> Result<Query, ReadError> {
    ask(ontology, text, askable).map_err(|fault| in_argument(fault, text))
}

pub(crate) fn find_stated(ontology: &Ontology, text: &str) -> Result<AxiomId, ReadError> {
    find(ontology, text).map_err(|fault| in_argument(fault, text))
}

fn in_argument(fault: Fault, text: &str) -> ReadError {
    let at = Location::of(None, text, 1, fault.offset);
    fault.at(at)
}

/// The axiom, in a store of its own.
///
/// Synonyms count only where the text means nothing without them. Otherwise a synonym
/// `head and neck` would change the meaning of a conjunction.
pub(super) fn parse(ontology: &Ontology, text: &str) -> Parsed<(Terms, Term)> {
    let attempt = |is_last_resort| {
        let mut prefixes = Prefixes::default();
        for (name, namespace) in [SWRL_BUILT_INS].into_iter().chain(ontology.all_prefixes()) {
            prefixes.declare(name, namespace);
        }
        let lookup = Lookup { ontology, is_last_resort };
        let mut names = Names { lookup, prefixes, scratch: Terms::default() };
        let constructor = text.split_once('(').and_then(|(word, _)| Op::from_name(word.trim()));
        let axiom = if constructor.is_some_and(Op::is_axiom) {
            functional::read_axiom(text, &mut names)
        } else {
            manchester::read_axiom(text, &mut names)
        };
        axiom.map(|axiom| (names.scratch, axiom))
    };
    attempt(false).or_else(|_| attempt(true))
}

pub(super) fn ask(ontology: &Ontology, text: &str, askable: Askable) -> Parsed<Query> {
    let (scratch, axiom) = parse(ontology, text)?;
    match askable {
        Askable::El => query::ask(ontology, &scratch, axiom)
            .map_err(|cause| Fault::new(0, FaultKind::Unsupported(cause))),
        Askable::Any => Ok(query::ask_any(ontology, &scratch, axiom)),
    }
}

pub(super) fn find(ontology: &Ontology, text: &str) -> Parsed<AxiomId> {
    let (scratch, axiom) = parse(ontology, text)?;
    let stated = ontology.terms.find_twin(&scratch, axiom).and_then(|it| ontology.find_axiom(it));
    stated.ok_or_else(|| Fault::new(0, FaultKind::NotStated))
}

struct Names<'o> {
    lookup: Lookup<'o>,
    prefixes: Prefixes,
    scratch: Terms,
}

/// Without this test, any phrase that starts with `xsd:` would pass for a datatype.
fn is_one_word(name: &str) -> bool {
    !name.contains(|c: char| c.is_whitespace() || "(){}[],<>".contains(c))
}

impl Names<'_> {
    /// The IRI of something that needs no mention in the ontology.
    fn built_in(&self, kind: Op, name: &str) -> Option<String> {
        let iri = match unquoted(name) {
            Some(iri) => iri.into_owned(),
            None => self.prefixes.expand(name, &mut String::new())?.to_owned(),
        };
        let in_owl = iri.strip_prefix("http://www.w3.org/2002/07/owl#");
        let is_built_in = match kind {
            Op::ObjectProperty => {
                matches!(in_owl, Some("topObjectProperty" | "bottomObjectProperty"))
            }
            Op::DataProperty => matches!(in_owl, Some("topDataProperty" | "bottomDataProperty")),
            Op::Datatype => is_builtin_datatype(&iri),
            _ => kind == Op::Iri,
        };
        (is_built_in && is_one_word(&iri)).then_some(iri)
    }
}

impl Scope for Names<'_> {
    fn terms(&mut self) -> &mut Terms {
        &mut self.scratch
    }

    fn prefixes(&self) -> &Prefixes {
        &self.prefixes
    }

    fn document(&self) -> usize {
        0
    }

    fn entity(&mut self, kind: Op, name: &str, offset: usize) -> Parsed<Term> {
        if let Some(iri) = self.built_in(kind, name) {
            return Ok(self.scratch.leaf(kind, &iri));
        }
        let entity = self.lookup.resolve(name, &[kind]);
        let entity = entity.map_err(|error| Fault::new(offset, FaultKind::Name(error)))?;
        Ok(self.scratch.import(&self.lookup.ontology.terms, entity))
    }
}

impl Vocabulary for Names<'_> {
    const HAS_PHRASES: bool = true;

    fn fit(&self, kind: Op, name: &str) -> Fit {
        let is_anonymous =
            kind == Op::NamedIndividual && name.starts_with("_:") && is_one_word(name);
        if is_anonymous || self.built_in(kind, name).is_some() {
            return Fit::Exact;
        }
        self.lookup.fit(name, kind)
    }
}
