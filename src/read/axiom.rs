//! Single axioms that a person types, in the names of an ontology.

use std::borrow::Cow;

use super::document::is_builtin_datatype;
use super::error::{Fault, FaultKind, Location, Parsed, ReadError};
use super::functional::lexer::unescape;
use super::functional::{self, Scope};
use super::manchester::{self, Vocabulary};
use super::prefixes::Prefixes;
use crate::ontology::vocabulary::{OWL_BOTTOM_PROPERTY, OWL_TOP_PROPERTY};
use crate::ontology::{AxiomId, Ontology, Op, Query, Term, Terms};

impl Ontology {
    /// Parses an axiom, to ask whether it follows.
    ///
    /// The text is in Manchester syntax, such as `heart SubClassOf 'part of' some body`, or in
    /// functional syntax. Each name is a label, a CURIE, a local name or an IRI of this ontology.
    pub fn parse_axiom(&mut self, text: &str) -> Result<Query, ReadError> {
        ask(self, text).map_err(|fault| in_argument(fault, text))
    }

    /// Finds one of the ontology's own axioms, written as for [`Ontology::parse_axiom`].
    pub fn find(&mut self, text: &str) -> Result<AxiomId, ReadError> {
        find(self, text).map_err(|fault| in_argument(fault, text))
    }
}

fn in_argument(fault: Fault, text: &str) -> ReadError {
    let at = Location::of(None, text, 1, fault.offset);
    fault.at(at)
}

pub(super) fn parse(ontology: &mut Ontology, text: &str) -> Parsed<Term> {
    let mut prefixes = Prefixes::default();
    ontology.all_prefixes().for_each(|(name, namespace)| prefixes.declare(name, namespace));
    let mut names = Names { ontology, prefixes };
    let constructor = text.split_once('(').and_then(|(word, _)| Op::from_name(word.trim()));
    if constructor.is_some_and(Op::is_axiom) {
        functional::read_axiom(text, &mut names)
    } else {
        manchester::read_axiom(text, &mut names)
    }
}

pub(super) fn ask(ontology: &mut Ontology, text: &str) -> Parsed<Query> {
    let axiom = parse(ontology, text)?;
    ontology.ask(axiom).map_err(|cause| Fault::new(0, FaultKind::Unsupported(cause)))
}

pub(super) fn find(ontology: &mut Ontology, text: &str) -> Parsed<AxiomId> {
    let axiom = parse(ontology, text)?;
    ontology.find_axiom(axiom).ok_or_else(|| Fault::new(0, FaultKind::NotStated))
}

struct Names<'a> {
    ontology: &'a mut Ontology,
    prefixes: Prefixes,
}

/// A name without its quotes or brackets. A word processor may have curled the quotes.
fn unquoted(name: &str) -> Option<Cow<'_, str>> {
    let quotes = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”'), ('<', '>'), ('|', '|')];
    let inside = |&(open, close): &(char, char)| name.strip_prefix(open)?.strip_suffix(close);
    quotes.iter().find_map(inside).map(unescape)
}

impl Names<'_> {
    /// The IRI of something that needs no mention in the ontology.
    fn built_in(&self, kind: Op, name: &str) -> Option<String> {
        let iri = match unquoted(name) {
            Some(iri) => iri.into_owned(),
            None => self.prefixes.expand(name, &mut String::new())?.to_owned(),
        };
        let is_built_in = match kind {
            Op::ObjectProperty => iri == OWL_TOP_PROPERTY || iri == OWL_BOTTOM_PROPERTY,
            Op::Datatype => is_builtin_datatype(&iri),
            _ => kind == Op::Iri,
        };
        // Any phrase that starts with `xsd:` would pass for a datatype.
        let is_one_word = !iri.contains(|c: char| c.is_whitespace() || "(){}[],<>".contains(c));
        (is_built_in && is_one_word).then_some(iri)
    }
}

impl Scope for Names<'_> {
    fn terms(&mut self) -> &mut Terms {
        &mut self.ontology.terms
    }

    fn prefixes(&self) -> &Prefixes {
        &self.prefixes
    }

    fn document(&self) -> usize {
        0
    }

    fn entity(&mut self, kind: Op, name: &str, offset: usize) -> Parsed<Term> {
        if let Some(iri) = self.built_in(kind, name) {
            return Ok(self.ontology.terms.leaf(kind, &iri));
        }
        let is_known = |name: &str| !self.ontology.matches(name, &[kind]).is_empty();
        let plain = unquoted(name).filter(|plain| is_known(plain) || !is_known(name));
        (self.ontology.resolve(plain.as_deref().unwrap_or(name), &[kind]))
            .map_err(|error| Fault::new(offset, FaultKind::Name(error)))
    }
}

impl Vocabulary for Names<'_> {
    const HAS_PHRASES: bool = true;

    fn knows(&self, kind: Op, name: &str) -> bool {
        let is_known = |name: &str| !self.ontology.matches(name, &[kind]).is_empty();
        unquoted(name).is_some_and(|plain| is_known(&plain))
            || is_known(name)
            || self.built_in(kind, name).is_some()
    }
}
