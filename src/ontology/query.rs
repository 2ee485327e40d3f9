//! What can be asked of an ontology.

use std::ops::Deref;
use std::sync::{Arc, Mutex};

use super::profile::{UnsupportedQuery, check_query};
use super::vocabulary::OWL_BOTTOM_PROPERTY;
use super::{AxiomId, NameError, Ontology, Op, Term, Terms};
use crate::collections::{IndexSet, lock};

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

/// The axioms that have been asked about. Asking takes only `&Ontology`, so their terms go to a copy
/// of the ontology's store, which is made when it is first needed.
#[derive(Debug, Default)]
pub(super) struct Questions(Mutex<Asked>);

#[derive(Debug, Default)]
struct Asked {
    terms: Option<Arc<Terms>>,
    axioms: IndexSet<Term>,
}

/// The ontology's terms under their own ids, and those of every query so far. Hold it briefly: while
/// it is held, a new query costs a copy of it.
pub(crate) enum QueryTerms<'o> {
    Own(&'o Terms),
    Extended(Arc<Terms>),
}

impl Deref for QueryTerms<'_> {
    type Target = Terms;

    fn deref(&self) -> &Terms {
        match self {
            QueryTerms::Own(terms) => terms,
            QueryTerms::Extended(terms) => terms,
        }
    }
}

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

/// The store that the terms of a [`Query`] are in.
pub(crate) fn terms(ontology: &Ontology) -> QueryTerms<'_> {
    let extended = lock(&ontology.questions.0).terms.clone();
    extended.map_or(QueryTerms::Own(&ontology.terms), QueryTerms::Extended)
}

/// Turns an axiom of another store into a query, if the EL calculus supports its constructs.
pub(crate) fn ask(
    ontology: &Ontology,
    store: &Terms,
    axiom: Term,
) -> Result<Query, UnsupportedQuery> {
    check_query(store, axiom).map(|()| ask_any(ontology, store, axiom))
}

/// Turns any axiom of another store into a query.
pub(crate) fn ask_any(ontology: &Ontology, store: &Terms, axiom: Term) -> Query {
    let own_class = |term: Term| {
        let is_class = store.op(term) == Op::Class;
        is_class.then(|| ontology.terms.find_leaf(Op::Class, store.text(term))).flatten()
    };
    if let (Op::SubClassOf, &[sub, sup]) = (store.op(axiom), store.operands(axiom))
        && let Some((sub, sup)) = own_class(sub).zip(own_class(sup))
    {
        return Query(Question::Subsumption(sub, sup));
    }
    let mut asked = lock(&ontology.questions.0);
    let terms = asked.terms.get_or_insert_with(|| Arc::new(ontology.terms.clone()));
    let axiom = Arc::make_mut(terms).import(store, axiom);
    asked.axioms.insert(axiom);
    Query(Question::Axiom(axiom))
}

/// Asks of one ontology what was asked of another.
pub(crate) fn ask_too(ontology: &Ontology, other: &Ontology, query: Query) -> Query {
    let mut scratch = Terms::default();
    let axiom = query.axiom(&terms(other), &mut scratch);
    ask_any(ontology, &scratch, axiom)
}

/// Asks whether one of [`terms`], which may be an individual, is under another.
pub(crate) fn ask_inclusion(ontology: &Ontology, sub: Term, sup: Term) -> Query {
    let (own, mut scratch) = (terms(ontology), Terms::default());
    let (sub, sup) = (scratch.import(&own, sub), scratch.import(&own, sup));
    drop(own);
    let axiom = match scratch.op(sub) {
        Op::NamedIndividual | Op::AnonymousIndividual => {
            scratch.compound(Op::ClassAssertion, &[sup, sub])
        }
        _ => scratch.compound(Op::SubClassOf, &[sub, sup]),
    };
    ask_any(ontology, &scratch, axiom)
}

/// Whether one of [`terms`] is a class that the ontology has, and not only a query.
pub(crate) fn is_own_class(ontology: &Ontology, term: Term) -> bool {
    term.index() < ontology.terms.len() && ontology.terms.op(term) == Op::Class
}

/// For each named object property, whether nothing can have it.
pub(crate) fn empty_properties(ontology: &Ontology) -> Vec<Query> {
    let properties = ontology.entities(Op::ObjectProperty).filter(|&it| !ontology.is_built_in(it));
    properties.map(|property| Query(Question::EmptyProperty(property))).collect()
}

/// Every query so far that is an axiom, and not just a pair of names.
pub(crate) fn asked(ontology: &Ontology) -> Vec<Query> {
    lock(&ontology.questions.0).axioms.iter().map(|&it| Query(Question::Axiom(it))).collect()
}

/// Whether one class is under another.
pub(crate) fn subsumption(ontology: &Ontology, sub: &str, sup: &str) -> Result<Query, NameError> {
    let class = |name| ontology.resolve(name, &[Op::Class]);
    Ok(Query(Question::Subsumption(class(sub)?, class(sup)?)))
}

/// As [`ask`] for an axiom of another ontology, whose names join this one's.
pub(crate) fn adopt(
    ontology: &mut Ontology,
    other: &Ontology,
    axiom: AxiomId,
) -> Result<Query, UnsupportedQuery> {
    // Two stores cannot both grow and keep their ids in step, so the larger becomes the only one.
    if let Some(extended) = lock(&ontology.questions.0).terms.take() {
        ontology.terms = Arc::unwrap_or_clone(extended);
    }
    let axiom = ontology.terms.import(&other.terms, other.term(axiom));
    ask_own(ontology, axiom)
}

fn ask_own(ontology: &Ontology, axiom: Term) -> Result<Query, UnsupportedQuery> {
    let terms = &ontology.terms;
    check_query(terms, axiom)?;
    match (terms.op(axiom), terms.operands(axiom)) {
        (Op::SubClassOf, &[sub, sup]) if [sub, sup].iter().all(|&it| terms.op(it) == Op::Class) => {
            Ok(Query(Question::Subsumption(sub, sup)))
        }
        _ => {
            lock(&ontology.questions.0).axioms.insert(axiom);
            Ok(Query(Question::Axiom(axiom)))
        }
    }
}

/// The IRIs of the two sides of a subsumption between named classes.
pub(crate) fn classes_of(ontology: &Ontology, query: Query) -> Option<(&str, &str)> {
    let own = &ontology.terms;
    let is_named = |side| is_own_class(ontology, side);
    let (sub, sup) = query.sides(&terms(ontology))?;
    (is_named(sub) && is_named(sup)).then(|| (own.text(sub), own.text(sup)))
}
