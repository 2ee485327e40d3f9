//! What can be asked of an ontology.

use super::profile::{UnsupportedQuery, check_query};
use super::vocabulary::OWL_BOTTOM_PROPERTY;
use super::{AxiomId, NameError, Ontology, Op, Term, Terms};

/// An axiom whose entailment is in question. It belongs to the [`Ontology`] that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Query(pub(crate) Question);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Question {
    /// Between two named classes.
    Subsumption(Term, Term),
    /// Of two named classes.
    Equivalence(Term, Term),
    Axiom(Term),
    EmptyProperty(Term),
    Inconsistency,
}

/// The axioms that have been asked about.
#[allow(dead_code)]
pub(super) type Questions = crate::collections::IndexSet<Term>;

impl Query {
    /// Whether the ontology has no model at all.
    pub const INCONSISTENCY: Query = Query(Question::Inconsistency);

    pub(crate) fn unsatisfiable(class: Term) -> Query {
        Query(Question::Subsumption(class, Term::NOTHING))
    }

    /// Its two sides, if it is a `SubClassOf`.
    pub(crate) fn sides(self, terms: &Terms) -> Option<(Term, Term)> {
        match self.0 {
            Question::Subsumption(sub, sup) => Some((sub, sup)),
            Question::Inconsistency => Some((Term::THING, Term::NOTHING)),
            Question::Axiom(axiom) => match (terms.op(axiom), terms.operands(axiom)) {
                (Op::SubClassOf, &[sub, sup]) | (Op::ClassAssertion, &[sup, sub]) => {
                    Some((sub, sup))
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// Spells it as an axiom in another store.
    pub(crate) fn axiom(self, own: &Terms, into: &mut Terms) -> Term {
        let (op, operands) = match self.0 {
            Question::Axiom(axiom) => return into.import(own, axiom),
            Question::Subsumption(sub, sup) => {
                (Op::SubClassOf, [into.import(own, sub), into.import(own, sup)])
            }
            Question::Equivalence(a, b) => {
                (Op::EquivalentClasses, [into.import(own, a), into.import(own, b)])
            }
            Question::Inconsistency => (Op::SubClassOf, [Term::THING, Term::NOTHING]),
            Question::EmptyProperty(property) => (
                Op::SubObjectPropertyOf,
                [into.import(own, property), into.leaf(Op::ObjectProperty, OWL_BOTTOM_PROPERTY)],
            ),
        };
        into.compound(op, &operands)
    }
}

impl Ontology {
    /// The ontology's terms under their own ids, and those of every query so far.
    #[allow(dead_code)]
    pub(crate) fn query_terms(&self) -> impl std::ops::Deref<Target = Terms> {
        &self.terms
    }

    /// Asks whether one class is under another. Each is an IRI, a CURIE, a local name or a label.
    pub fn subsumption(&self, sub: &str, sup: &str) -> Result<Query, NameError> {
        let class = |name| self.resolve(name, &[Op::Class]);
        Ok(Query(Question::Subsumption(class(sub)?, class(sup)?)))
    }

    /// Asks whether an axiom of another ontology holds in this one. Its names need not be known here.
    pub fn adopt(&mut self, other: &Ontology, axiom: AxiomId) -> Result<Query, UnsupportedQuery> {
        let axiom = self.terms.import(&other.terms, other.term(axiom));
        self.ask(axiom)
    }

    /// The IRIs of the two sides of a subsumption between named classes.
    pub fn classes_of(&self, query: Query) -> Option<(&str, &str)> {
        let is_named = |side: Term| self.terms.op(side) == Op::Class;
        let (sub, sup) =
            query.sides(&self.terms).filter(|&(sub, sup)| is_named(sub) && is_named(sup))?;
        Some((self.terms.text(sub), self.terms.text(sup)))
    }

    /// Turns an axiom that was built in `self.terms` into a query.
    pub(crate) fn ask(&mut self, axiom: Term) -> Result<Query, UnsupportedQuery> {
        check_query(&self.terms, axiom)?;
        Ok(self.ask_supported(axiom))
    }

    /// Asks here what was asked of another ontology.
    pub(crate) fn ask_too(&mut self, other: &Ontology, query: Query) -> Query {
        let axiom = query.axiom(&other.terms, &mut self.terms);
        self.ask_supported(axiom)
    }

    fn ask_supported(&mut self, axiom: Term) -> Query {
        let named = |term| self.terms.op(term) == Op::Class;
        match (self.terms.op(axiom), self.terms.operands(axiom)) {
            (Op::SubClassOf, &[sub, sup]) if named(sub) && named(sup) => {
                Query(Question::Subsumption(sub, sup))
            }
            _ => {
                self.questions.insert(axiom);
                Query(Question::Axiom(axiom))
            }
        }
    }

    /// Every query that [`Ontology::ask`] has made of an axiom.
    pub(crate) fn asked(&self) -> impl Iterator<Item = Query> {
        self.questions.iter().map(|&axiom| Query(Question::Axiom(axiom)))
    }
}
