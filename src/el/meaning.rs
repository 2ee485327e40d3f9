//! Puts conclusions into the ontology's own words, where it has words for them.

use super::normal_form::{Node, Role};
use super::program::Program;
use super::trace::{Conclusion, Tracer};
use crate::budget::{Halt, Meter};
use crate::collections::HashMap;
use crate::horn::Var;
use crate::ontology::{Ontology, Op, Query, Term, Terms};
use crate::reason::{Assumptions, WordedFormula};

/// The formula of a query that holds in a program whose chains are composed.
///
/// It has more conclusions than are needed, so that more can be put into words: what holds of a filler
/// is derived for the filler itself, and not only where the ranges of its role join it.
pub(super) fn worded_formula(
    ontology: &Ontology,
    program: &Program,
    query: Query,
    meter: &mut Meter,
) -> Result<WordedFormula, Halt> {
    let fillers: Vec<Node> = program.words.ranged_fillers.values().copied().collect();
    program.saturation.saturate(&fillers, meter)?;
    let mut tracer = Tracer::new(vec![program.inclusions(query)], Assumptions::default());
    tracer.inherits_from_fillers = true;
    tracer.trace(program, meter)?;
    let (encoded, own) = (tracer.encoded(), ontology.query_terms());
    let mut meaning = Meaning::new(program, &own);
    let numbered = tracer.conclusions().zip((encoded.formula.selectors..).map(Var::at));
    let facts =
        numbered.filter_map(|(conclusion, var)| Some((var, meaning.of(conclusion)?))).collect();
    Ok(WordedFormula { encoded, terms: meaning.terms, facts })
}

struct Meaning<'a> {
    program: &'a Program,
    /// The store that the program's terms are in.
    own: &'a Terms,
    /// The first expression that each node was made for.
    expressions: HashMap<Node, Term>,
    terms: Terms,
}

impl<'a> Meaning<'a> {
    fn new(program: &'a Program, own: &'a Terms) -> Self {
        let mut expressions: HashMap<Node, Term> = HashMap::default();
        for (term, node) in program.words.told.iter().chain(program.words.recognised.iter()) {
            expressions.entry(node).and_modify(|first| *first = term.min(*first)).or_insert(term);
        }
        Self { program, own, expressions, terms: Terms::default() }
    }

    /// An axiom that says exactly what a conclusion does.
    fn of(&mut self, conclusion: Conclusion) -> Option<Term> {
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
        let (own, words, index) = (self.own, &self.program.words, &self.program.saturation.index);
        if let Some(&term) = self.expressions.get(&node) {
            return Some(self.terms.import(own, term));
        } else if let Some(members) = words.overlaps.get(&node) {
            let mut members: Vec<Term> =
                members.iter().map(|&it| self.terms.import(own, it)).collect();
            members.iter_mut().for_each(|member| *member = self.as_class(*member));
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
        let words = &self.program.words;
        let steps = words.paths.get(&role).map_or(std::slice::from_ref(&role), Vec::as_slice);
        let property = |step: &Role| {
            Some(self.terms.import(self.own, *words.properties.get_index(step.index())?))
        };
        steps.iter().map(property).collect()
    }
}
