//! What kind of thing each IRI is, by declaration or, as the OWL API has it, by use.

use super::graph::{Graph, Triple};
use super::vocabulary::*;
use crate::collections::HashMap;
use crate::ontology::{Op, Terms};
use crate::read::document::is_builtin_datatype;

pub(super) type Kind = u8;
pub(super) const IS_OBJECT_PROPERTY: Kind = 1;
pub(super) const IS_DATA_PROPERTY: Kind = 2;
pub(super) const IS_ANNOTATION_PROPERTY: Kind = 4;
pub(super) const IS_PROPERTY: Kind = IS_OBJECT_PROPERTY | IS_DATA_PROPERTY | IS_ANNOTATION_PROPERTY;
pub(super) const IS_DATATYPE: Kind = 8;
pub(super) const IS_VARIABLE: Kind = 16;
/// A restriction is on it, which does not make it a property anywhere else.
pub(super) const IS_RESTRICTED: Kind = 32;

/// The properties and datatypes of all documents.
#[derive(Default)]
pub(in crate::read) struct Signature(HashMap<String, Kind>);

impl Signature {
    pub fn add_terms(&mut self, terms: &Terms) {
        for term in terms.iter() {
            match terms.op(term) {
                Op::ObjectProperty => self.add(terms.text(term), IS_OBJECT_PROPERTY),
                Op::DataProperty => self.add(terms.text(term), IS_DATA_PROPERTY),
                Op::Datatype => self.add(terms.text(term), IS_DATATYPE),
                _ => {}
            }
        }
    }

    pub fn has_object_property(&self, iri: &str) -> bool {
        self.0.get(iri).is_some_and(|kind| kind & IS_PROPERTY == IS_OBJECT_PROPERTY)
    }

    pub(super) fn add(&mut self, iri: &str, kind: Kind) {
        *self.0.entry(iri.to_owned()).or_default() |= kind;
    }
}

#[derive(Clone)]
pub(super) struct Kinds(Vec<Kind>);

impl Kinds {
    pub fn declared(graph: &Graph, elsewhere: &Signature) -> Self {
        let mut kinds = Self(vec![0; graph.nodes().len()]);
        for (node, _) in graph.iris().filter(|it| is_builtin_datatype(it.1)) {
            kinds.add(node, IS_DATATYPE);
        }
        for (iri, &kind) in &elsewhere.0 {
            graph.find_iri(iri).into_iter().for_each(|node| kinds.add(node, kind));
        }
        for node in [TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY] {
            kinds.add(node, IS_OBJECT_PROPERTY);
        }
        for node in [TOP_DATA_PROPERTY, BOTTOM_DATA_PROPERTY] {
            kinds.add(node, IS_DATA_PROPERTY);
        }
        for node in [
            LABEL,
            COMMENT,
            SEE_ALSO,
            IS_DEFINED_BY,
            DEPRECATED,
            VERSION_INFO,
            PRIOR_VERSION,
            COMPATIBLE_WITH,
            INCOMPATIBLE_WITH,
        ] {
            kinds.add(node, IS_ANNOTATION_PROPERTY);
        }
        for &Triple { subject, predicate, object, .. } in &graph.triples {
            match (predicate, object) {
                (TYPE, OBJECT_PROPERTY) => kinds.add(subject, IS_OBJECT_PROPERTY),
                (TYPE, DATA_PROPERTY) => kinds.add(subject, IS_DATA_PROPERTY),
                (TYPE, ANNOTATION_PROPERTY | ONTOLOGY_PROPERTY) => {
                    kinds.add(subject, IS_ANNOTATION_PROPERTY)
                }
                (TYPE, DATATYPE | DATA_RANGE) | (ON_DATATYPE | DATATYPE_COMPLEMENT_OF, _) => {
                    kinds.add(subject, IS_DATATYPE)
                }
                (TYPE, VARIABLE) => kinds.add(subject, IS_VARIABLE),
                (ON_PROPERTY, _) => kinds.add(object, IS_RESTRICTED),
                _ => {}
            }
        }
        kinds
    }

    /// Gives undeclared properties a kind. The order of the triples plays no part.
    pub fn inferred(mut self, graph: &Graph) -> Self {
        let (mut neighbours, mut ranges) = (HashMap::<Node, Vec<Node>>::default(), Vec::new());
        for &Triple { subject, predicate, object, .. } in &graph.triples {
            match (predicate, object) {
                (
                    TYPE,
                    INVERSE_FUNCTIONAL | REFLEXIVE | IRREFLEXIVE | SYMMETRIC | ASYMMETRIC
                    | TRANSITIVE,
                ) => {
                    self.assume(subject, IS_OBJECT_PROPERTY);
                }
                (INVERSE_OF, _) => {
                    self.assume(subject, IS_OBJECT_PROPERTY);
                    self.assume(object, IS_OBJECT_PROPERTY);
                }
                (SUB_PROPERTY_OF | EQUIVALENT_PROPERTY | PROPERTY_DISJOINT_WITH, _) => {
                    neighbours.entry(subject).or_default().push(object);
                    neighbours.entry(object).or_default().push(subject);
                }
                (RANGE, _) => ranges.push((subject, object)),
                _ => {}
            }
        }
        self.spread(&neighbours);
        for (property, range) in ranges {
            let is_data = self.is(range, IS_DATATYPE);
            self.assume(property, if is_data { IS_DATA_PROPERTY } else { IS_OBJECT_PROPERTY });
        }
        self.spread(&neighbours);
        self
    }

    /// A property is of the kind of those above, below and beside it.
    fn spread(&mut self, neighbours: &HashMap<Node, Vec<Node>>) {
        for kind in [IS_OBJECT_PROPERTY, IS_DATA_PROPERTY, IS_ANNOTATION_PROPERTY] {
            let mut pending: Vec<Node> =
                neighbours.keys().copied().filter(|&node| self.is(node, kind)).collect();
            while let Some(node) = pending.pop() {
                pending.extend(neighbours[&node].iter().filter(|&&other| self.assume(other, kind)));
            }
        }
    }

    /// Whether the node had no kind of property yet.
    fn assume(&mut self, node: Node, kind: Kind) -> bool {
        let is_open = !self.is(node, IS_PROPERTY);
        if is_open {
            self.add(node, kind);
        }
        is_open
    }

    fn add(&mut self, node: Node, kind: Kind) {
        self.0[node.index()] |= kind;
    }

    pub fn of(&self, node: Node) -> Kind {
        self.0[node.index()]
    }

    /// Whether no triple with this predicate, which is not reserved, is an axiom or a leftover.
    pub fn only_annotates(&self, node: Node) -> bool {
        !self.is(node, IS_OBJECT_PROPERTY | IS_DATA_PROPERTY)
            && (self.is(node, IS_ANNOTATION_PROPERTY) || !self.is(node, IS_RESTRICTED))
    }

    /// Whether the node is of any of these kinds.
    pub fn is(&self, node: Node, kinds: Kind) -> bool {
        self.of(node) & kinds != 0
    }
}
