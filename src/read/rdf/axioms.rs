//! What a triple states.

use super::expressions::{Map, Mapper};
use super::graph::Triple;
use super::kinds::*;
use super::vocabulary::*;
use crate::ontology::{Op, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Axiom(Term),
    /// A declaration, an annotation or a part of the header.
    NotLogical,
    /// It would be an axiom if its property were declared.
    Undeclared,
    /// None of its own. It may be a part of an expression.
    None,
}

impl From<Option<Term>> for Meaning {
    fn from(axiom: Option<Term>) -> Self {
        axiom.map_or(Self::None, Self::Axiom)
    }
}

impl<'a> Mapper<'a> {
    pub fn meaning(&mut self, triple: Triple) -> Meaning {
        let Triple { subject, predicate, object, .. } = triple;
        let graph = self.graph;
        let is_named = !graph.is_blank(subject);
        let is_datatype = self.kinds.is(subject, IS_DATATYPE);
        let mut pair = |op, first, second| self.pair(op, (first, subject), (second, object));
        match predicate {
            TYPE => return self.typed(subject, object),
            IMPORTS | VERSION_IRI => return Meaning::NotLogical,
            SUB_CLASS_OF => pair(Op::SubClassOf, Self::class, Self::class),
            EQUIVALENT_CLASS if is_datatype && is_named => {
                pair(Op::DatatypeDefinition, Self::data_range, Self::data_range)
            }
            EQUIVALENT_CLASS if !is_datatype => {
                pair(Op::EquivalentClasses, Self::class, Self::class)
            }
            DISJOINT_WITH => pair(Op::DisjointClasses, Self::class, Self::class),
            INVERSE_OF if is_named || graph.is_blank(object) => {
                pair(Op::InverseObjectProperties, Self::object_property, Self::object_property)
            }
            SAME_AS => pair(Op::SameIndividual, Self::individual, Self::individual),
            DIFFERENT_FROM => pair(Op::DifferentIndividuals, Self::individual, Self::individual),
            INTERSECTION_OF | UNION_OF | COMPLEMENT_OF | ONE_OF if is_named && !is_datatype => {
                self.definition(triple)
            }
            DISJOINT_UNION_OF => self.disjoint_union(subject, object),
            HAS_KEY => self.key(subject, object),
            PROPERTY_CHAIN_AXIOM => {
                let chain: Map =
                    |it, list| it.listing(Op::ObjectPropertyChain, list, Self::object_property);
                self.pair(
                    Op::SubObjectPropertyOf,
                    (chain, object),
                    (Self::object_property, subject),
                )
            }
            SUB_PROPERTY_OF | EQUIVALENT_PROPERTY | PROPERTY_DISJOINT_WITH | DOMAIN | RANGE => {
                return self.about_property(triple);
            }
            _ => return self.assertion(triple),
        }
        .into()
    }

    fn pair(&mut self, op: Op, first: (Map<'a>, Node), second: (Map<'a>, Node)) -> Option<Term> {
        let operands = [first.0(self, first.1)?, second.0(self, second.1)?];
        self.make(op, &operands)
    }

    fn typed(&mut self, subject: Node, kind: Node) -> Meaning {
        let declared = match kind {
            CLASS | RDFS_CLASS => Op::Class,
            OBJECT_PROPERTY => Op::ObjectProperty,
            DATA_PROPERTY => Op::DataProperty,
            DATATYPE => Op::Datatype,
            NAMED_INDIVIDUAL if self.graph.is_blank(subject) => return Meaning::NotLogical,
            NAMED_INDIVIDUAL => Op::NamedIndividual,
            ONTOLOGY | ANNOTATION_PROPERTY | ONTOLOGY_PROPERTY | PROPERTY | DEPRECATED_CLASS
            | DEPRECATED_PROPERTY | VARIABLE | BUILTIN_TYPE | LIST => return Meaning::NotLogical,
            _ if (FUNCTIONAL..=TRANSITIVE).contains(&kind) => {
                return self.characteristic(subject, kind);
            }
            ALL_DISJOINT_CLASSES
            | ALL_DISJOINT_PROPERTIES
            | ALL_DIFFERENT
            | NEGATIVE_ASSERTION
            | IMP => return self.axiom_node(subject, kind).into(),
            _ if !matches!(kind, THING | NOTHING)
                && self.graph.iri(kind).is_some_and(is_reserved) =>
            {
                return Meaning::None;
            }
            _ => {
                return self
                    .pair(Op::ClassAssertion, (Self::class, kind), (Self::individual, subject))
                    .into();
            }
        };
        self.named(declared, subject).map_or(Meaning::None, |_| Meaning::NotLogical)
    }

    fn characteristic(&mut self, property: Node, kind: Node) -> Meaning {
        let (op, map): (Op, Map) = match kind {
            FUNCTIONAL if self.is_data_property(property) => {
                (Op::FunctionalDataProperty, Self::data_property)
            }
            FUNCTIONAL if !self.kinds.is(property, IS_OBJECT_PROPERTY) => {
                return Meaning::Undeclared;
            }
            FUNCTIONAL => (Op::FunctionalObjectProperty, Self::object_property),
            INVERSE_FUNCTIONAL => (Op::InverseFunctionalObjectProperty, Self::object_property),
            REFLEXIVE => (Op::ReflexiveObjectProperty, Self::object_property),
            IRREFLEXIVE => (Op::IrreflexiveObjectProperty, Self::object_property),
            SYMMETRIC => (Op::SymmetricObjectProperty, Self::object_property),
            ASYMMETRIC => (Op::AsymmetricObjectProperty, Self::object_property),
            _ => (Op::TransitiveObjectProperty, Self::object_property),
        };
        map(self, property).and_then(|property| self.make(op, &[property])).into()
    }

    /// An axiom that has a node of its own.
    fn axiom_node(&mut self, node: Node, kind: Node) -> Option<Term> {
        self.visit(node)?;
        let graph = self.graph;
        let members = || graph.object(node, MEMBERS).or(graph.object(node, DISTINCT_MEMBERS));
        match kind {
            ALL_DISJOINT_CLASSES => self.listing(Op::DisjointClasses, members()?, Self::class),
            ALL_DIFFERENT => self.listing(Op::DifferentIndividuals, members()?, Self::individual),
            ALL_DISJOINT_PROPERTIES if self.is_data_property(graph.object(members()?, FIRST)?) => {
                self.listing(Op::DisjointDataProperties, members()?, Self::data_property)
            }
            ALL_DISJOINT_PROPERTIES => {
                self.listing(Op::DisjointObjectProperties, members()?, Self::object_property)
            }
            NEGATIVE_ASSERTION => {
                let (op, property, target, value): (Op, Map, Node, Map) =
                    match graph.object(node, TARGET_VALUE) {
                        Some(_) => (
                            Op::NegativeDataPropertyAssertion,
                            Self::data_property,
                            TARGET_VALUE,
                            Self::literal,
                        ),
                        None => (
                            Op::NegativeObjectPropertyAssertion,
                            Self::object_property,
                            TARGET_INDIVIDUAL,
                            Self::individual,
                        ),
                    };
                let operands = [
                    self.part(node, ASSERTION_PROPERTY, property)?,
                    self.part(node, SOURCE_INDIVIDUAL, Self::individual)?,
                    self.part(node, target, value)?,
                ];
                self.make(op, &operands)
            }
            _ => self.rule(node),
        }
    }

    /// OWL 1 lets a named class have a constructor.
    fn definition(&mut self, triple: Triple) -> Option<Term> {
        let operands =
            [self.class(triple.subject)?, self.boolean(triple.predicate, triple.object)?];
        self.make(Op::EquivalentClasses, &operands)
    }

    fn disjoint_union(&mut self, class: Node, list: Node) -> Option<Term> {
        let mut operands = vec![self.named(Op::Class, class)?];
        operands.extend(self.list(list, Self::class)?);
        self.make(Op::DisjointUnion, &operands)
    }

    fn key(&mut self, class: Node, list: Node) -> Option<Term> {
        let (class, mut objects, mut data) = (self.class(class)?, Vec::new(), Vec::new());
        for property in self.members(list)? {
            if self.is_data_property(property) {
                data.push(self.data_property(property)?);
            } else {
                objects.push(self.object_property(property)?);
            }
        }
        let operands = [class, self.make(Op::List, &objects)?, self.make(Op::List, &data)?];
        self.make(Op::HasKey, &operands)
    }

    fn about_property(&mut self, Triple { subject, predicate, object, .. }: Triple) -> Meaning {
        let mut kind = self.kinds.of(subject);
        if predicate == SUB_PROPERTY_OF && self.kinds.is(object, IS_PROPERTY) {
            // Where the two differ, the OWL API goes by the superproperty.
            kind = Some(kind & self.kinds.of(object) & IS_PROPERTY)
                .filter(|&it| it != 0)
                .unwrap_or(self.kinds.of(object));
        }
        let is_data = match (kind & IS_OBJECT_PROPERTY, kind & IS_DATA_PROPERTY) {
            (0, 0) if kind & IS_ANNOTATION_PROPERTY == 0 => return Meaning::Undeclared,
            (0, 0) if predicate == EQUIVALENT_PROPERTY || self.graph.is_blank(object) => {
                return Meaning::None;
            }
            (0, 0) => return Meaning::NotLogical,
            (0, _) => true,
            (_, data) => data != 0 && self.kinds.is(object, IS_DATATYPE),
        };
        let property: Map = if is_data { Self::data_property } else { Self::object_property };
        let (of_objects, of_data, second): (Op, Op, Map) = match predicate {
            SUB_PROPERTY_OF => (Op::SubObjectPropertyOf, Op::SubDataPropertyOf, property),
            EQUIVALENT_PROPERTY => {
                (Op::EquivalentObjectProperties, Op::EquivalentDataProperties, property)
            }
            PROPERTY_DISJOINT_WITH => {
                (Op::DisjointObjectProperties, Op::DisjointDataProperties, property)
            }
            DOMAIN => (Op::ObjectPropertyDomain, Op::DataPropertyDomain, Self::class),
            _ => (
                Op::ObjectPropertyRange,
                Op::DataPropertyRange,
                if is_data { Self::data_range } else { Self::class },
            ),
        };
        self.pair(if is_data { of_data } else { of_objects }, (property, subject), (second, object))
            .into()
    }

    fn assertion(&mut self, Triple { subject, predicate, object, .. }: Triple) -> Meaning {
        let is = |kinds| self.kinds.is(predicate, kinds);
        let (op, property, value): (Op, Map, Map) = match self.graph.literal(object) {
            None if is(IS_OBJECT_PROPERTY) => {
                (Op::ObjectPropertyAssertion, Self::object_property, Self::individual)
            }
            _ if is(IS_ANNOTATION_PROPERTY) => return Meaning::NotLogical,
            Some(_) if is(IS_DATA_PROPERTY) => {
                (Op::DataPropertyAssertion, Self::data_property, Self::literal)
            }
            _ if is(IS_PROPERTY) || self.graph.iri(predicate).is_some_and(is_reserved) => {
                return Meaning::None;
            }
            _ if is(IS_RESTRICTED) => return Meaning::Undeclared,
            _ => return Meaning::NotLogical,
        };
        let mut axiom = || {
            let operands =
                [property(self, predicate)?, self.individual(subject)?, value(self, object)?];
            self.make(op, &operands)
        };
        axiom().into()
    }

    /// The triple that an `owl:Axiom` or an `owl:Annotation` is about.
    pub fn annotated(&mut self, node: Node, line: u32) -> Option<Triple> {
        self.visit(node)?;
        let [subject, predicate, object] = [ANNOTATED_SOURCE, ANNOTATED_PROPERTY, ANNOTATED_TARGET]
            .map(|it| self.graph.object(node, it));
        Some(Triple { subject: subject?, predicate: predicate?, object: object?, line })
    }
}
