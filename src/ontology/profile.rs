//! The constructs that can be reasoned with.

use super::{Op, Term, Terms};

/// A query with a construct that the reasoner does not support.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{construct} is not supported in a query")]
#[non_exhaustive]
pub struct UnsupportedQuery {
    /// Its name in functional syntax.
    pub construct: &'static str,
}

/// Refuses an axiom that no reasoner could be asked about.
pub(super) fn check_query(terms: &Terms, axiom: Term) -> Result<(), UnsupportedQuery> {
    let op = terms.op(axiom);
    let unaskable = matches!(op, Op::DisjointUnion | Op::ReflexiveObjectProperty).then_some(op);
    match unaskable.or_else(|| unsupported(terms, axiom)) {
        Some(construct) => Err(UnsupportedQuery { construct: construct.name() }),
        None => Ok(()),
    }
}

/// The outermost construct that keeps the reasoner from using `term`.
pub(crate) fn unsupported(terms: &Terms, term: Term) -> Option<Op> {
    use Op::*;
    match terms.op(term) {
        Class | ObjectProperty | DataProperty | NamedIndividual | Literal => None,
        ObjectIntersectionOf
        | ObjectUnionOf
        | ObjectComplementOf
        | ObjectOneOf
        | ObjectSomeValuesFrom
        | ObjectHasValue
        | ObjectHasSelf
        | DataHasValue
        | ObjectPropertyChain
        | SubClassOf
        | EquivalentClasses
        | DisjointClasses
        | DisjointUnion
        | SubObjectPropertyOf
        | EquivalentObjectProperties
        | ObjectPropertyDomain
        | ObjectPropertyRange
        | ReflexiveObjectProperty
        | TransitiveObjectProperty
        | SameIndividual
        | DifferentIndividuals
        | ClassAssertion
        | ObjectPropertyAssertion
        | DataPropertyAssertion => {
            terms.operands(term).iter().find_map(|&operand| unsupported(terms, operand))
        }
        other => Some(other),
    }
}
