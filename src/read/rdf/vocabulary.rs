//! The IRIs that the mapping from RDF to OWL knows, which are the first nodes of every graph.

use crate::collections::id_type;

id_type! {
    /// An IRI, a blank node or a literal.
    pub(crate) struct Node
}

macro_rules! vocabulary {
    ($($namespace:literal { $($name:ident = $local:literal),* $(,)? })*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($($name,)*)* }
        $($(pub(crate) const $name: Node = Node(Position::$name as u32);)*)*
        pub(in crate::read) const IRIS: &[&str] = &[$($(concat!($namespace, $local),)*)*];
    };
}

vocabulary! {
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#" {
        TYPE = "type", FIRST = "first", REST = "rest", NIL = "nil", LIST = "List",
        PROPERTY = "Property",
    }
    "http://www.w3.org/2000/01/rdf-schema#" {
        SUB_CLASS_OF = "subClassOf", SUB_PROPERTY_OF = "subPropertyOf", DOMAIN = "domain",
        RANGE = "range", RDFS_CLASS = "Class", DATATYPE = "Datatype", LABEL = "label",
        COMMENT = "comment", SEE_ALSO = "seeAlso", IS_DEFINED_BY = "isDefinedBy",
    }
    "http://www.w3.org/2002/07/owl#" {
        THING = "Thing", NOTHING = "Nothing", ONTOLOGY = "Ontology", IMPORTS = "imports",
        VERSION_IRI = "versionIRI", VERSION_INFO = "versionInfo", PRIOR_VERSION = "priorVersion",
        COMPATIBLE_WITH = "backwardCompatibleWith", INCOMPATIBLE_WITH = "incompatibleWith",
        DEPRECATED = "deprecated", DEPRECATED_CLASS = "DeprecatedClass",
        DEPRECATED_PROPERTY = "DeprecatedProperty", ONTOLOGY_PROPERTY = "OntologyProperty",

        CLASS = "Class", OBJECT_PROPERTY = "ObjectProperty", DATA_PROPERTY = "DatatypeProperty",
        ANNOTATION_PROPERTY = "AnnotationProperty", NAMED_INDIVIDUAL = "NamedIndividual",
        DATA_RANGE = "DataRange",
        TOP_OBJECT_PROPERTY = "topObjectProperty", BOTTOM_OBJECT_PROPERTY = "bottomObjectProperty",
        TOP_DATA_PROPERTY = "topDataProperty", BOTTOM_DATA_PROPERTY = "bottomDataProperty",

        FUNCTIONAL = "FunctionalProperty", INVERSE_FUNCTIONAL = "InverseFunctionalProperty",
        REFLEXIVE = "ReflexiveProperty", IRREFLEXIVE = "IrreflexiveProperty",
        SYMMETRIC = "SymmetricProperty", ASYMMETRIC = "AsymmetricProperty",
        TRANSITIVE = "TransitiveProperty",

        INTERSECTION_OF = "intersectionOf", UNION_OF = "unionOf", COMPLEMENT_OF = "complementOf",
        ONE_OF = "oneOf", DATATYPE_COMPLEMENT_OF = "datatypeComplementOf",
        ON_DATATYPE = "onDatatype", WITH_RESTRICTIONS = "withRestrictions",
        ON_PROPERTY = "onProperty", ON_CLASS = "onClass", ON_DATA_RANGE = "onDataRange",
        SOME_VALUES_FROM = "someValuesFrom", ALL_VALUES_FROM = "allValuesFrom",
        HAS_VALUE = "hasValue", HAS_SELF = "hasSelf",
        MIN = "minCardinality", MAX = "maxCardinality", EXACTLY = "cardinality",
        MIN_QUALIFIED = "minQualifiedCardinality", MAX_QUALIFIED = "maxQualifiedCardinality",
        EXACTLY_QUALIFIED = "qualifiedCardinality",

        EQUIVALENT_CLASS = "equivalentClass", DISJOINT_WITH = "disjointWith",
        DISJOINT_UNION_OF = "disjointUnionOf", HAS_KEY = "hasKey",
        EQUIVALENT_PROPERTY = "equivalentProperty", PROPERTY_DISJOINT_WITH = "propertyDisjointWith",
        INVERSE_OF = "inverseOf", PROPERTY_CHAIN_AXIOM = "propertyChainAxiom",
        SAME_AS = "sameAs", DIFFERENT_FROM = "differentFrom",
        ALL_DISJOINT_CLASSES = "AllDisjointClasses", ALL_DIFFERENT = "AllDifferent",
        ALL_DISJOINT_PROPERTIES = "AllDisjointProperties",
        MEMBERS = "members", DISTINCT_MEMBERS = "distinctMembers",
        NEGATIVE_ASSERTION = "NegativePropertyAssertion", SOURCE_INDIVIDUAL = "sourceIndividual",
        ASSERTION_PROPERTY = "assertionProperty", TARGET_INDIVIDUAL = "targetIndividual",
        TARGET_VALUE = "targetValue",

        AXIOM = "Axiom", ANNOTATION = "Annotation", ANNOTATED_SOURCE = "annotatedSource",
        ANNOTATED_PROPERTY = "annotatedProperty", ANNOTATED_TARGET = "annotatedTarget",
    }
    "http://www.w3.org/2003/11/swrl#" {
        IMP = "Imp", BODY = "body", HEAD = "head", VARIABLE = "Variable", BUILTIN_TYPE = "Builtin",
        CLASS_ATOM = "ClassAtom", DATA_RANGE_ATOM = "DataRangeAtom", BUILTIN_ATOM = "BuiltinAtom",
        OBJECT_PROPERTY_ATOM = "IndividualPropertyAtom",
        DATA_PROPERTY_ATOM = "DatavaluedPropertyAtom",
        SAME_ATOM = "SameIndividualAtom", DIFFERENT_ATOM = "DifferentIndividualsAtom",
        CLASS_PREDICATE = "classPredicate", PROPERTY_PREDICATE = "propertyPredicate",
        RANGE_PREDICATE = "dataRange", BUILTIN = "builtin", ARGUMENTS = "arguments",
        ARGUMENT_1 = "argument1", ARGUMENT_2 = "argument2",
    }
}

/// Whether an IRI belongs to RDF, OWL or SWRL themselves.
pub(in crate::read) fn is_reserved(iri: &str) -> bool {
    let namespaces = [
        "1999/02/22-rdf-syntax-ns#",
        "2000/01/rdf-schema#",
        "2002/07/owl#",
        "2003/11/swrl#",
        "2001/XMLSchema#",
    ];
    iri.strip_prefix("http://www.w3.org/")
        .is_some_and(|it| namespaces.iter().any(|&space| it.starts_with(space)))
}
