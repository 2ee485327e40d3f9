//! On which side of an implication each name of an axiom stands.

use crate::ontology::{Op, Term, Terms};

/// What an occurrence does with a name. More instances of a positive name never make the whole
/// false, and fewer of a negative one never do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Polarity {
    /// It asserts the name, as a superclass does.
    Positive,
    /// It tests the name, as a subclass does.
    Negative,
    Both,
}

impl Polarity {
    pub fn flipped(self) -> Self {
        match self {
            Polarity::Positive => Polarity::Negative,
            Polarity::Negative => Polarity::Positive,
            Polarity::Both => Polarity::Both,
        }
    }

    pub fn includes(self, side: Polarity) -> bool {
        self == Polarity::Both || self == side
    }

    /// The polarity of the operand at a position of a term that has this one.
    #[rustfmt::skip]
    pub fn of_operand(self, op: Op, position: usize) -> Self {
        use Op::*;
        match op {
            Class | ObjectProperty | DataProperty | NamedIndividual | Datatype
            | AnonymousIndividual | Literal | Number | Iri | Variable | List
            | ObjectInverseOf | ObjectPropertyChain
            | ObjectIntersectionOf | ObjectUnionOf | ObjectOneOf | ObjectSomeValuesFrom
            | ObjectHasValue | ObjectHasSelf | ObjectMinCardinality
            | DataSomeValuesFrom | DataHasValue | DataMinCardinality
            | DataIntersectionOf | DataUnionOf | DataOneOf | DatatypeRestriction
            | Head | ClassAtom | DataRangeAtom | ObjectPropertyAtom | DataPropertyAtom
            | BuiltInAtom | SameIndividualAtom | DifferentIndividualsAtom | DLSafeRule
            | ReflexiveObjectProperty | SameIndividual | ClassAssertion
            | ObjectPropertyAssertion | DataPropertyAssertion => self,

            ObjectComplementOf | DataComplementOf | ObjectMaxCardinality | DataMaxCardinality | Body
            | DisjointClasses | DisjointObjectProperties | DisjointDataProperties
            | FunctionalObjectProperty | InverseFunctionalObjectProperty | FunctionalDataProperty
            | IrreflexiveObjectProperty | AsymmetricObjectProperty | HasKey | DifferentIndividuals
            | NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion => self.flipped(),

            ObjectAllValuesFrom | DataAllValuesFrom
            | SubClassOf | SubObjectPropertyOf | SubDataPropertyOf
            | ObjectPropertyDomain | ObjectPropertyRange | DataPropertyDomain | DataPropertyRange => {
                if position == 0 { self.flipped() } else { self }
            }

            ObjectExactCardinality | DataExactCardinality
            | EquivalentClasses | DisjointUnion | EquivalentObjectProperties
            | EquivalentDataProperties | InverseObjectProperties | SymmetricObjectProperty
            | TransitiveObjectProperty | DatatypeDefinition => Polarity::Both,
        }
    }
}

/// Visits each occurrence of an entity or an anonymous individual in a term of some polarity. A
/// datatype counts as both: its definition fixes it, whichever way it is used.
pub(crate) fn each_name(
    terms: &Terms,
    term: Term,
    polarity: Polarity,
    visit: &mut impl FnMut(Term, Polarity),
) {
    match terms.op(term) {
        Op::Datatype => visit(term, Polarity::Both),
        op if op.is_entity() || op == Op::AnonymousIndividual => visit(term, polarity),
        op => {
            for (position, &operand) in terms.operands(term).iter().enumerate() {
                each_name(terms, operand, polarity.of_operand(op, position), visit);
            }
        }
    }
}
