//! From the nodes of a graph to expressions. `None` means that the triples spell none.

use super::graph::Graph;
use super::kinds::*;
use super::vocabulary::*;
use crate::ontology::{Op, Term, Terms};
use crate::read::document::{anonymous, cardinality, restricted};
use crate::read::error::{Fault, FaultKind};
use crate::read::limits;

pub(super) struct Mapper<'a> {
    pub graph: &'a Graph,
    pub kinds: &'a Kinds,
    pub terms: &'a mut Terms,
    document: usize,
    /// For each IRI of the graph, the last entity that it has named.
    pub entities: Vec<Option<(Op, Term)>>,
    /// The nodes whose triples spell the current axiom.
    pub parts: Vec<Node>,
    /// The expressions that are being mapped, outermost first.
    open: Vec<Node>,
    visits_left: usize,
    pub past_limit: Option<Fault>,
    /// Something has depended on the annotations of an IRI, or on the number of nodes or triples.
    pub needs_all_triples: bool,
}

pub(super) type Map<'a> = fn(&mut Mapper<'a>, Node) -> Option<Term>;

impl<'a> Mapper<'a> {
    pub fn new(graph: &'a Graph, kinds: &'a Kinds, terms: &'a mut Terms, document: usize) -> Self {
        let visits_left = limits::node_visits(graph.triples.len());
        Self {
            graph,
            kinds,
            terms,
            document,
            entities: vec![None; graph.iri_count()],
            parts: Vec::new(),
            open: Vec::new(),
            visits_left,
            past_limit: None,
            needs_all_triples: false,
        }
    }

    /// Notes that the node's triples belong to the current axiom.
    pub fn visit(&mut self, node: Node) -> Option<()> {
        self.parts.push(node);
        self.visits_left = self.visits_left.saturating_sub(1 + self.graph.about(node).len());
        if self.visits_left == 0 {
            let message = "shared blank nodes expand past the limit of 20 times the graph's size";
            self.past_limit = Some(Fault::new(0, FaultKind::Limit(message.to_owned())));
        }
        self.needs_all_triples |= self.visits_left == 0 || !self.graph.is_blank(node);
        self.past_limit.is_none().then_some(())
    }

    fn nested(&mut self, node: Node, map: Map<'a>) -> Option<Term> {
        if self.open.contains(&node) {
            return None;
        }
        if self.open.len() + 1 == limits::NESTING {
            self.past_limit = Some(Fault::too_deep(0));
        }
        self.visit(node)?;
        self.open.push(node);
        let term = map(self, node);
        self.open.pop();
        term
    }

    pub fn members(&mut self, list: Node) -> Option<Vec<Node>> {
        let (mut members, mut cell) = (Vec::new(), list);
        // A list that comes back to the cell of the last power of two is a ring.
        let mut landmark = NIL;
        while cell != NIL {
            self.visit(cell).filter(|()| cell != landmark)?;
            members.push(self.graph.object(cell, FIRST)?);
            if members.len().is_power_of_two() {
                landmark = cell;
            }
            cell = self.graph.object(cell, REST)?;
        }
        Some(members)
    }

    pub fn list(&mut self, list: Node, map: Map<'a>) -> Option<Vec<Term>> {
        self.members(list)?.into_iter().map(|member| map(self, member)).collect()
    }

    /// `op` of a list's members, of which there must be some.
    pub fn listing(&mut self, op: Op, list: Node, map: Map<'a>) -> Option<Term> {
        let operands = self.list(list, map).filter(|operands| !operands.is_empty())?;
        self.make(op, &operands)
    }

    pub fn make(&mut self, op: Op, operands: &[Term]) -> Option<Term> {
        Some(self.terms.compound(op, operands))
    }

    pub fn named(&mut self, kind: Op, node: Node) -> Option<Term> {
        let known = &mut self.entities[self.graph.iri_number(node)?];
        if known.is_none_or(|(other, _)| other != kind) {
            *known = Some((kind, self.terms.leaf(kind, self.graph.iri(node)?)));
        }
        known.map(|(_, entity)| entity)
    }

    /// The one triple that says which kind of expression a blank node is.
    fn constructor(&self, node: Node) -> Option<(Node, Node)> {
        let is_constructor = |predicate| {
            matches!(
                predicate,
                INTERSECTION_OF
                    | UNION_OF
                    | COMPLEMENT_OF
                    | ONE_OF
                    | DATATYPE_COMPLEMENT_OF
                    | ON_DATATYPE
            ) || (SOME_VALUES_FROM..=EXACTLY_QUALIFIED).contains(&predicate)
        };
        let mut predicates =
            self.graph.about(node).iter().map(|it| it.predicate).filter(|&it| is_constructor(it));
        let first = predicates.next()?;
        predicates.all(|other| other == first).then_some((first, self.graph.object(node, first)?))
    }

    pub fn class(&mut self, node: Node) -> Option<Term> {
        if !self.graph.is_blank(node) {
            return self.named(Op::Class, node);
        }
        self.nested(node, |mapper, node| match mapper.constructor(node)? {
            (predicate @ (INTERSECTION_OF | UNION_OF | COMPLEMENT_OF | ONE_OF), object) => {
                mapper.boolean(predicate, object)
            }
            (predicate, object) => mapper.restriction(node, predicate, object),
        })
    }

    pub fn boolean(&mut self, constructor: Node, object: Node) -> Option<Term> {
        let (op, operands) = match constructor {
            INTERSECTION_OF => (Op::ObjectIntersectionOf, self.list(object, Self::class)?),
            UNION_OF => (Op::ObjectUnionOf, self.list(object, Self::class)?),
            ONE_OF => (Op::ObjectOneOf, self.list(object, Self::individual)?),
            _ => (Op::ObjectComplementOf, vec![self.class(object)?]),
        };
        match (op, &operands[..]) {
            (Op::ObjectIntersectionOf | Op::ObjectUnionOf, &[only]) => Some(only),
            _ => self.make(op, &operands),
        }
    }

    fn restriction(&mut self, node: Node, constructor: Node, object: Node) -> Option<Term> {
        let graph = self.graph;
        let property = graph.object(node, ON_PROPERTY)?;
        let filler = match constructor {
            SOME_VALUES_FROM | ALL_VALUES_FROM | HAS_VALUE => Some(object),
            _ => graph.object(node, ON_CLASS).or(graph.object(node, ON_DATA_RANGE)),
        };
        let is_data = match filler {
            Some(value) if constructor == HAS_VALUE => graph.literal(value).is_some(),
            Some(range) if self.kinds.is(range, IS_DATATYPE) => true,
            _ => self.is_data_property(property) || graph.object(node, ON_DATA_RANGE).is_some(),
        };
        let either = |object, data| if is_data { data } else { object };
        let op = match constructor {
            SOME_VALUES_FROM => either(Op::ObjectSomeValuesFrom, Op::DataSomeValuesFrom),
            ALL_VALUES_FROM => either(Op::ObjectAllValuesFrom, Op::DataAllValuesFrom),
            HAS_VALUE => either(Op::ObjectHasValue, Op::DataHasValue),
            MIN | MIN_QUALIFIED => either(Op::ObjectMinCardinality, Op::DataMinCardinality),
            MAX | MAX_QUALIFIED => either(Op::ObjectMaxCardinality, Op::DataMaxCardinality),
            EXACTLY | EXACTLY_QUALIFIED => {
                either(Op::ObjectExactCardinality, Op::DataExactCardinality)
            }
            HAS_SELF if !is_data && matches!(graph.literal(object)?.value(), "true" | "1") => {
                Op::ObjectHasSelf
            }
            _ => return None,
        };
        let property =
            if is_data { self.data_property(property) } else { self.object_property(property) }?;
        let map: Map = match op {
            Op::ObjectHasSelf => return self.make(op, &[property]),
            Op::ObjectHasValue => Self::individual,
            Op::DataHasValue => Self::literal,
            _ if is_data => Self::data_range,
            _ => Self::class,
        };
        let filler = match filler {
            Some(filler) => Some(map(self, filler)?),
            None => None,
        };
        if constructor < MIN {
            return self.make(op, &[property, filler?]);
        }
        let count = graph.literal(object)?.value().trim().parse().ok()?;
        Some(cardinality(self.terms, op, count, property, filler))
    }

    pub fn is_data_property(&self, node: Node) -> bool {
        self.kinds.is(node, IS_DATA_PROPERTY) && !self.kinds.is(node, IS_OBJECT_PROPERTY)
    }

    pub fn data_range(&mut self, node: Node) -> Option<Term> {
        if !self.graph.is_blank(node) {
            return self.named(Op::Datatype, node);
        }
        self.nested(node, |mapper, node| match mapper.constructor(node)? {
            (INTERSECTION_OF, list) => {
                mapper.listing(Op::DataIntersectionOf, list, Self::data_range)
            }
            (UNION_OF, list) => mapper.listing(Op::DataUnionOf, list, Self::data_range),
            (ONE_OF, list) => mapper.listing(Op::DataOneOf, list, Self::literal),
            (DATATYPE_COMPLEMENT_OF | COMPLEMENT_OF, range) => {
                let range = mapper.data_range(range)?;
                mapper.make(Op::DataComplementOf, &[range])
            }
            (ON_DATATYPE, datatype) => mapper.datatype_restriction(node, datatype),
            _ => None,
        })
    }

    fn datatype_restriction(&mut self, node: Node, datatype: Node) -> Option<Term> {
        let datatype = self.named(Op::Datatype, datatype)?;
        let mut facets = Vec::new();
        for member in self.members(self.graph.object(node, WITH_RESTRICTIONS)?)? {
            self.visit(member)?;
            for triple in self.graph.about(member).iter().filter(|triple| triple.predicate != TYPE)
            {
                facets.push([self.named(Op::Iri, triple.predicate)?, self.literal(triple.object)?]);
            }
        }
        (!facets.is_empty()).then(|| restricted(self.terms, datatype, facets))
    }

    pub fn object_property(&mut self, node: Node) -> Option<Term> {
        if !self.graph.is_blank(node) {
            return self.named(Op::ObjectProperty, node);
        }
        self.visit(node)?;
        let property = self.named(Op::ObjectProperty, self.graph.object(node, INVERSE_OF)?)?;
        self.make(Op::ObjectInverseOf, &[property])
    }

    pub fn data_property(&mut self, node: Node) -> Option<Term> {
        self.named(Op::DataProperty, node)
    }

    pub fn individual(&mut self, node: Node) -> Option<Term> {
        if self.graph.is_blank(node) {
            self.needs_all_triples = true;
            return Some(anonymous(self.terms, &format!("genid{}", node.index()), self.document));
        }
        self.named(Op::NamedIndividual, node)
    }

    pub fn literal(&mut self, node: Node) -> Option<Term> {
        let literal = self.graph.literal(node)?;
        Some(self.terms.literal(
            literal.value(),
            literal.language(),
            Some(literal.datatype().as_str()),
        ))
    }

    /// Maps the object of the node's one triple with this predicate.
    pub fn part(&mut self, node: Node, predicate: Node, map: Map<'a>) -> Option<Term> {
        map(self, self.graph.object(node, predicate)?)
    }

    pub fn rule(&mut self, node: Node) -> Option<Term> {
        let mut side = |op, predicate| {
            let atoms = self.list(self.graph.object(node, predicate)?, Self::atom)?;
            self.make(op, &atoms)
        };
        let sides = [side(Op::Body, BODY)?, side(Op::Head, HEAD)?];
        self.make(Op::DLSafeRule, &sides)
    }

    fn atom(&mut self, node: Node) -> Option<Term> {
        self.visit(node)?;
        let object: Map = |mapper, node| mapper.argument(node, Self::individual);
        let value: Map = |mapper, node| mapper.argument(node, Self::literal);
        let is_atom = |kind: &Node| (CLASS_ATOM..=DIFFERENT_ATOM).contains(kind);
        let kind = self.graph.about(node).iter().map(|triple| triple.object).find(is_atom)?;
        let (op, parts): (Op, &[(Node, Map)]) = match kind {
            CLASS_ATOM => (Op::ClassAtom, &[(CLASS_PREDICATE, Self::class), (ARGUMENT_1, object)]),
            DATA_RANGE_ATOM => {
                (Op::DataRangeAtom, &[(RANGE_PREDICATE, Self::data_range), (ARGUMENT_1, value)])
            }
            OBJECT_PROPERTY_ATOM => (
                Op::ObjectPropertyAtom,
                &[
                    (PROPERTY_PREDICATE, Self::object_property),
                    (ARGUMENT_1, object),
                    (ARGUMENT_2, object),
                ],
            ),
            DATA_PROPERTY_ATOM => (
                Op::DataPropertyAtom,
                &[
                    (PROPERTY_PREDICATE, Self::data_property),
                    (ARGUMENT_1, object),
                    (ARGUMENT_2, value),
                ],
            ),
            SAME_ATOM => (Op::SameIndividualAtom, &[(ARGUMENT_1, object), (ARGUMENT_2, object)]),
            DIFFERENT_ATOM => {
                (Op::DifferentIndividualsAtom, &[(ARGUMENT_1, object), (ARGUMENT_2, object)])
            }
            BUILTIN_ATOM => {
                let mut operands = vec![self.named(Op::Iri, self.graph.object(node, BUILTIN)?)?];
                operands.extend(self.list(self.graph.object(node, ARGUMENTS)?, value)?);
                return self.make(Op::BuiltInAtom, &operands);
            }
            _ => return None,
        };
        let operands = parts.iter().map(|&(predicate, map)| self.part(node, predicate, map));
        let operands = operands.collect::<Option<Vec<Term>>>()?;
        self.make(op, &operands)
    }

    fn argument(&mut self, node: Node, constant: Map<'a>) -> Option<Term> {
        if !self.kinds.is(node, IS_VARIABLE) {
            return constant(self, node);
        }
        let iri = self.named(Op::Iri, node)?;
        self.make(Op::Variable, &[iri])
    }
}
