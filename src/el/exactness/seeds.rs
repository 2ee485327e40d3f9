//! The names that a counterexample to an inquiry depends on.

use crate::collections::HashSet;
use crate::ontology::locality::{Polarity, each_name};
use crate::ontology::vocabulary::OWL_TOP_PROPERTY;
use crate::ontology::{Ontology, Op, Query, Question, Term, Terms};

#[derive(Debug, Default)]
pub(super) struct Seeds {
    /// The names that it needs instances of, as of a query's subclass.
    pub asserted: Vec<Term>,
    /// The names that it needs something to be outside of, as of a query's superclass.
    pub tested: Vec<Term>,
    /// The properties that cannot be read as some other's inverse.
    pub fixed: HashSet<Term>,
    /// Whether it only needs some names to have instances, so that one element will do.
    pub is_about_emptiness: bool,
    /// Whether it depends on named things, or on all that exists.
    pub reaches_individuals: bool,
}

impl Seeds {
    pub fn of_query(ontology: &Ontology, query: Query) -> Self {
        let emptiness = |asserted| Self { asserted, is_about_emptiness: true, ..Self::default() };
        match query.0 {
            Question::Inconsistency => Self { reaches_individuals: true, ..emptiness(Vec::new()) },
            Question::Subsumption(class, Term::NOTHING) if class != Term::NOTHING => {
                emptiness(vec![class])
            }
            Question::EmptyProperty(property) => {
                Self { fixed: [property].into_iter().collect(), ..emptiness(vec![property]) }
            }
            Question::Subsumption(sub, sup) => {
                Self { asserted: vec![sub], tested: vec![sup], ..Self::default() }
            }
            Question::Equivalence(a, b) => {
                Self { asserted: vec![a, b], tested: vec![a, b], ..Self::default() }
            }
            Question::Axiom(axiom) => {
                let (terms, mut seeds) = (ontology.query_terms(), Self::default());
                seeds.reaches_individuals = is_about_individuals(terms.op(axiom));
                each_name(&terms, axiom, Polarity::Negative, &mut |name, polarity| {
                    seeds.asserted.extend(polarity.includes(Polarity::Positive).then_some(name));
                    seeds.tested.extend(polarity.includes(Polarity::Negative).then_some(name));
                    seeds.fixed.insert(name);
                    seeds.reaches_individuals |=
                        is_individual(&terms, name) || is_top_property(&terms, name);
                });
                seeds
            }
        }
    }

    pub fn of_hierarchy(ontology: &Ontology) -> Self {
        let classes: Vec<Term> = ontology.named_classes().collect();
        Self { asserted: classes.clone(), tested: classes, ..Self::default() }
    }

    /// The inverse of a property that has instances has some too, so properties are fixed only if
    /// some is empty.
    pub fn of_satisfiability(ontology: &Ontology, has_empty_property: bool) -> Self {
        let properties = || ontology.entities(Op::ObjectProperty);
        Self {
            asserted: ontology.named_classes().chain(properties()).collect(),
            fixed: properties().filter(|_| has_empty_property).collect(),
            is_about_emptiness: true,
            ..Self::default()
        }
    }
}

/// Whether an axiom of this kind speaks of individuals alone. Keys and rules bind only named ones.
pub(super) fn is_about_individuals(op: Op) -> bool {
    use Op::*;
    matches!(op, SameIndividual | DifferentIndividuals | ClassAssertion | HasKey | DLSafeRule)
        || matches!(op, ObjectPropertyAssertion | NegativeObjectPropertyAssertion)
        || matches!(op, DataPropertyAssertion | NegativeDataPropertyAssertion)
}

pub(super) fn is_individual(terms: &Terms, name: Term) -> bool {
    matches!(terms.op(name), Op::NamedIndividual | Op::AnonymousIndividual)
}

pub(super) fn is_top_property(terms: &Terms, name: Term) -> bool {
    terms.op(name) == Op::ObjectProperty && terms.text(name) == OWL_TOP_PROPERTY
}
