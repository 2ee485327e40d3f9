//! Puts conclusions into the ontology's own words, where it has words for them.

use super::Reasoner;
use super::normal_form::{Node, Role};
use super::trace::{Conclusion, Stance, Tracer};
use crate::budget::{Halt, Meter};
use crate::collections::HashMap;
use crate::ontology::{Op, Query, Term, Terms};

/// Reads the conclusions of a reasoner whose chains are composed.
pub(crate) struct Meaning<'r> {
    reasoner: &'r Reasoner<'r>,
    /// The first expression that each node was made for.
    expressions: HashMap<Node, Term>,
    pub terms: Terms,
}

impl Reasoner<'_> {
    /// A tracer with more conclusions than are needed, so that more can be put into words: what holds of
    /// a filler is derived for the filler itself, and not only where the ranges of its role join it.
    pub(crate) fn wordy_tracer<'a>(
        &'a self,
        queries: &[Query],
        stance: &'a Stance,
        meter: &mut Meter,
    ) -> Result<Tracer<'a>, Halt> {
        self.saturation
            .saturate(&self.words.ranged_fillers.values().copied().collect::<Vec<_>>(), meter)?;
        let mut tracer = self.tracer(queries, stance);
        tracer.plain_fillers = Some(&self.words.ranged_fillers);
        Ok(tracer)
    }
}

impl<'r> Meaning<'r> {
    pub fn new(reasoner: &'r Reasoner<'r>) -> Self {
        let mut expressions: HashMap<Node, Term> = HashMap::default();
        for (&term, &node) in reasoner.words.told.iter().chain(&reasoner.words.recognised) {
            expressions.entry(node).and_modify(|first| *first = term.min(*first)).or_insert(term);
        }
        Self { reasoner, expressions, terms: Terms::default() }
    }

    /// An axiom that says exactly what a conclusion does.
    pub fn of(&mut self, conclusion: Conclusion) -> Option<Term> {
        match conclusion {
            Conclusion::Holds(root, node) | Conclusion::Included(root, node) => {
                let (sub, sup) = (self.class(root)?, self.class(node)?);
                Some(self.inclusion(sub, sup))
            }
            Conclusion::Link(root, role, target) => {
                let (sub, filler) = (self.class(root)?, self.class(target)?);
                let sup = self.along(role, filler)?;
                Some(self.inclusion(sub, sup))
            }
            Conclusion::SubRole(sub, sup) => match (&self.path(sub)?[..], &self.path(sup)?[..]) {
                (&[sub], &[sup]) => Some(self.terms.compound(Op::SubObjectPropertyOf, &[sub, sup])),
                _ => None,
            },
            Conclusion::Inconsistent => Some(self.inclusion(Term::THING, Term::NOTHING)),
            _ => None,
        }
    }

    fn inclusion(&mut self, sub: Term, sup: Term) -> Term {
        let sup = self.as_class(sup);
        if self.terms.op(sub) == Op::NamedIndividual {
            self.terms.compound(Op::ClassAssertion, &[sup, sub])
        } else {
            self.terms.compound(Op::SubClassOf, &[sub, sup])
        }
    }

    fn as_class(&mut self, term: Term) -> Term {
        if self.terms.op(term) == Op::NamedIndividual {
            self.terms.compound(Op::ObjectOneOf, &[term])
        } else {
            term
        }
    }

    /// A class expression, or an individual for its nominal. A filler joined to the ranges of its role
    /// has none: OWL 2 EL cannot speak of all that a role leads to.
    fn class(&mut self, node: Node) -> Option<Term> {
        let (own, words, index) = (
            &*self.reasoner.ontology.query_terms(),
            &self.reasoner.words,
            &self.reasoner.saturation.index,
        );
        if let Some(&term) = self.expressions.get(&node) {
            return Some(self.terms.import(own, term));
        } else if let Some(members) = words.overlaps.get(&node) {
            let members = members
                .map(|member| self.terms.import(own, member))
                .map(|member| self.as_class(member));
            return Some(self.terms.compound(Op::ObjectIntersectionOf, &members));
        }
        let (role, filler) = match (index.successor(node), index.matcher(node)) {
            (Some(successor), _) => {
                let target = successor.target?;
                (successor.role, words.ranged_fillers.get(&target).copied().unwrap_or(target))
            }
            (_, matcher) => matcher.map(|matcher| (matcher.role, matcher.filler))?,
        };
        let filler = self.class(filler)?;
        self.along(role, filler)
    }

    fn along(&mut self, role: Role, filler: Term) -> Option<Term> {
        Some(self.path(role)?.into_iter().rev().fold(filler, |inner, property| {
            let is_value = self.terms.op(inner) == Op::NamedIndividual;
            self.terms.compound(
                if is_value { Op::ObjectHasValue } else { Op::ObjectSomeValuesFrom },
                &[property, inner],
            )
        }))
    }

    fn path(&mut self, role: Role) -> Option<Vec<Term>> {
        let words = &self.reasoner.words;
        let steps = words.paths.get(&role).map_or(std::slice::from_ref(&role), Vec::as_slice);
        let property = |step: &Role| {
            Some(self.terms.import(
                &*self.reasoner.ontology.query_terms(),
                *words.properties.get_index(step.index())?,
            ))
        };
        steps.iter().map(property).collect()
    }
}
