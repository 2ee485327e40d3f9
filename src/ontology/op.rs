//! The constructors of OWL 2, named and with operands as in its functional syntax.

macro_rules! ops {
    ($($(#[$doc:meta])* $name:ident),* $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) enum Op { $($(#[$doc])* $name),* }

        impl Op {
            pub fn name(self) -> &'static str {
                match self { $(Op::$name => stringify!($name)),* }
            }

            pub fn from_name(name: &str) -> Option<Op> {
                match name { $(stringify!($name) => Some(Op::$name),)* _ => None }
            }
        }
    };
}

ops! {
    // Leaves, which hold a string. An entity's string is its IRI, or its bare name in KRSS.
    Class, ObjectProperty, DataProperty, NamedIndividual, Datatype,
    /// `_:name`.
    AnonymousIndividual,
    /// Spelled as in functional syntax: `"text"`, `"text"@en` or `"1"^^<IRI>`.
    Literal,
    /// A cardinality.
    Number,
    /// An IRI that names no entity: a facet, a rule's variable or a built-in.
    Iri,

    /// A bare parenthesised list, as in `HasKey`.
    List,
    ObjectInverseOf, ObjectPropertyChain,

    ObjectIntersectionOf, ObjectUnionOf, ObjectComplementOf, ObjectOneOf,
    ObjectSomeValuesFrom, ObjectAllValuesFrom, ObjectHasValue, ObjectHasSelf,
    ObjectMinCardinality, ObjectMaxCardinality, ObjectExactCardinality,
    DataSomeValuesFrom, DataAllValuesFrom, DataHasValue,
    DataMinCardinality, DataMaxCardinality, DataExactCardinality,
    DataIntersectionOf, DataUnionOf, DataComplementOf, DataOneOf, DatatypeRestriction,

    Body, Head, Variable, ClassAtom, DataRangeAtom, ObjectPropertyAtom, DataPropertyAtom,
    BuiltInAtom, SameIndividualAtom, DifferentIndividualsAtom,

    // Logical axioms.
    SubClassOf, EquivalentClasses, DisjointClasses, DisjointUnion,
    SubObjectPropertyOf, EquivalentObjectProperties, DisjointObjectProperties,
    InverseObjectProperties, ObjectPropertyDomain, ObjectPropertyRange,
    FunctionalObjectProperty, InverseFunctionalObjectProperty,
    ReflexiveObjectProperty, IrreflexiveObjectProperty,
    SymmetricObjectProperty, AsymmetricObjectProperty, TransitiveObjectProperty,
    SubDataPropertyOf, EquivalentDataProperties, DisjointDataProperties,
    DataPropertyDomain, DataPropertyRange, FunctionalDataProperty, DatatypeDefinition, HasKey,
    SameIndividual, DifferentIndividuals, ClassAssertion,
    ObjectPropertyAssertion, NegativeObjectPropertyAssertion,
    DataPropertyAssertion, NegativeDataPropertyAssertion, DLSafeRule,
}

/// What the order and the repetition of a constructor's operands mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operands {
    Sequence,
    Set,
    /// Unordered from this position on. Repeats count: a class disjoint with itself is empty.
    BagFrom(usize),
}

impl Op {
    pub fn is_leaf(self) -> bool {
        self <= Op::Iri
    }

    pub fn is_entity(self) -> bool {
        self <= Op::Datatype
    }

    pub fn is_axiom(self) -> bool {
        self >= Op::SubClassOf
    }

    pub fn operands(self) -> Operands {
        use Op::*;
        match self {
            ObjectIntersectionOf
            | ObjectUnionOf
            | ObjectOneOf
            | DataIntersectionOf
            | DataUnionOf
            | DataOneOf
            | EquivalentClasses
            | EquivalentObjectProperties
            | EquivalentDataProperties
            | SameIndividual
            | Body
            | Head
            | List => Operands::Set,
            DisjointClasses
            | DisjointObjectProperties
            | DisjointDataProperties
            | DifferentIndividuals
            | InverseObjectProperties => Operands::BagFrom(0),
            DisjointUnion => Operands::BagFrom(1),
            _ => Operands::Sequence,
        }
    }
}
