//! The sorts of each constructor's operands.

use std::ops::RangeInclusive;

use crate::ontology::Op;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Sort {
    Axiom,
    Class,
    NamedClass,
    Property,
    NamedProperty,
    PropertyOrChain,
    DataProperty,
    DataRange,
    Datatype,
    Individual,
    Literal,
    Iri,
    Body,
    Head,
    Atom,
    IndividualOrVariable,
    LiteralOrVariable,
}

/// The operands that must be there, and the sort of any further ones.
pub(in crate::read) struct Signature {
    pub fixed: &'static [Sort],
    pub rest: Option<Sort>,
}

impl Sort {
    pub fn description(self) -> &'static str {
        match self {
            Sort::Axiom => "an axiom",
            Sort::Class => "a class expression",
            Sort::NamedClass => "a class",
            Sort::Property | Sort::NamedProperty => "an object property",
            Sort::PropertyOrChain => "an object property or a chain",
            Sort::DataProperty => "a data property",
            Sort::DataRange => "a data range",
            Sort::Datatype => "a datatype",
            Sort::Individual => "an individual",
            Sort::Literal => "a literal",
            Sort::Iri => "an IRI",
            Sort::Body => "a rule's Body",
            Sort::Head => "a rule's Head",
            Sort::Atom => "an atom",
            Sort::IndividualOrVariable => "an individual or a variable",
            Sort::LiteralOrVariable => "a literal or a variable",
        }
    }

    /// What an IRI names in this position.
    pub fn leaf(self) -> Option<Op> {
        match self {
            Sort::Class | Sort::NamedClass => Some(Op::Class),
            Sort::Property | Sort::NamedProperty | Sort::PropertyOrChain => {
                Some(Op::ObjectProperty)
            }
            Sort::DataProperty => Some(Op::DataProperty),
            Sort::DataRange | Sort::Datatype => Some(Op::Datatype),
            Sort::Individual | Sort::IndividualOrVariable => Some(Op::NamedIndividual),
            Sort::Iri => Some(Op::Iri),
            _ => None,
        }
    }

    pub fn admits(self, op: Op) -> bool {
        match self {
            Sort::Axiom => op.is_axiom(),
            Sort::Class => (Op::ObjectIntersectionOf..=Op::DataExactCardinality).contains(&op),
            Sort::Property => op == Op::ObjectInverseOf,
            Sort::PropertyOrChain => matches!(op, Op::ObjectInverseOf | Op::ObjectPropertyChain),
            Sort::DataRange => (Op::DataIntersectionOf..=Op::DatatypeRestriction).contains(&op),
            Sort::Body => op == Op::Body,
            Sort::Head => op == Op::Head,
            Sort::Atom => (Op::ClassAtom..=Op::DifferentIndividualsAtom).contains(&op),
            Sort::IndividualOrVariable | Sort::LiteralOrVariable => op == Op::Variable,
            _ => false,
        }
    }
}

/// How many elements a constructor holds in OWL/XML, where numbers and IRIs are attributes.
pub(in crate::read) fn child_counts(op: Op) -> RangeInclusive<usize> {
    match op {
        _ if op.is_leaf() => 0..=0,
        Op::Variable | Op::List => 0..=0,
        Op::ObjectMinCardinality
        | Op::ObjectMaxCardinality
        | Op::ObjectExactCardinality
        | Op::DataMinCardinality
        | Op::DataMaxCardinality
        | Op::DataExactCardinality => 1..=2,
        Op::BuiltInAtom => 0..=usize::MAX,
        Op::HasKey => 1..=usize::MAX,
        Op::DatatypeRestriction => 2..=usize::MAX,
        _ => {
            let Signature { fixed, rest } = signature(op);
            fixed.len()..=rest.map_or(fixed.len(), |_| usize::MAX)
        }
    }
}

/// Lists may be shorter than OWL 2 allows, as in ELK. Cardinalities, keys and facets are not here.
pub(in crate::read) fn signature(op: Op) -> Signature {
    use Sort::*;
    let exactly = |fixed| Signature { fixed, rest: None };
    let then = |fixed, rest| Signature { fixed, rest: Some(rest) };
    match op {
        Op::ObjectInverseOf => exactly(&[NamedProperty]),
        Op::ObjectIntersectionOf | Op::ObjectUnionOf => then(&[], Class),
        Op::ObjectComplementOf => exactly(&[Class]),
        Op::ObjectOneOf => then(&[], Individual),
        Op::ObjectSomeValuesFrom
        | Op::ObjectAllValuesFrom
        | Op::ObjectPropertyDomain
        | Op::ObjectPropertyRange => exactly(&[Property, Class]),
        Op::ObjectHasValue => exactly(&[Property, Individual]),
        Op::DataSomeValuesFrom | Op::DataAllValuesFrom | Op::DataPropertyRange => {
            exactly(&[DataProperty, DataRange])
        }
        Op::DataHasValue => exactly(&[DataProperty, Literal]),
        Op::DataIntersectionOf | Op::DataUnionOf => then(&[DataRange], DataRange),
        Op::DataComplementOf => exactly(&[DataRange]),
        Op::DataOneOf => then(&[Literal], Literal),

        Op::DLSafeRule => exactly(&[Body, Head]),
        Op::Body | Op::Head => then(&[], Atom),
        Op::Variable => exactly(&[Iri]),
        Op::ClassAtom => exactly(&[Class, IndividualOrVariable]),
        Op::DataRangeAtom => exactly(&[DataRange, LiteralOrVariable]),
        Op::ObjectPropertyAtom => exactly(&[Property, IndividualOrVariable, IndividualOrVariable]),
        Op::DataPropertyAtom => exactly(&[DataProperty, IndividualOrVariable, LiteralOrVariable]),
        Op::BuiltInAtom => then(&[Iri], LiteralOrVariable),
        Op::SameIndividualAtom | Op::DifferentIndividualsAtom => {
            exactly(&[IndividualOrVariable, IndividualOrVariable])
        }

        Op::SubClassOf => exactly(&[Class, Class]),
        Op::EquivalentClasses | Op::DisjointClasses => then(&[Class], Class),
        Op::DisjointUnion => then(&[NamedClass], Class),
        Op::SubObjectPropertyOf => exactly(&[PropertyOrChain, Property]),
        Op::ObjectPropertyChain | Op::EquivalentObjectProperties | Op::DisjointObjectProperties => {
            then(&[Property], Property)
        }
        Op::InverseObjectProperties => exactly(&[Property, Property]),
        Op::ObjectHasSelf
        | Op::FunctionalObjectProperty
        | Op::InverseFunctionalObjectProperty
        | Op::ReflexiveObjectProperty
        | Op::IrreflexiveObjectProperty
        | Op::SymmetricObjectProperty
        | Op::AsymmetricObjectProperty
        | Op::TransitiveObjectProperty => exactly(&[Property]),
        Op::SubDataPropertyOf => exactly(&[DataProperty, DataProperty]),
        Op::EquivalentDataProperties | Op::DisjointDataProperties => {
            then(&[DataProperty], DataProperty)
        }
        Op::DataPropertyDomain => exactly(&[DataProperty, Class]),
        Op::FunctionalDataProperty => exactly(&[DataProperty]),
        Op::DatatypeDefinition => exactly(&[Datatype, DataRange]),
        Op::SameIndividual | Op::DifferentIndividuals => then(&[Individual], Individual),
        Op::ClassAssertion => exactly(&[Class, Individual]),
        Op::ObjectPropertyAssertion | Op::NegativeObjectPropertyAssertion => {
            exactly(&[Property, Individual, Individual])
        }
        Op::DataPropertyAssertion | Op::NegativeDataPropertyAssertion => {
            exactly(&[DataProperty, Individual, Literal])
        }
        _ => unreachable!("{} has a parser of its own", op.name()),
    }
}
