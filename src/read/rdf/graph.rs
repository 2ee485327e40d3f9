//! The triples of one document, in its order and by subject.

use hashbrown::HashTable;
use oxrdf::{Literal, NamedNode, Term as Value};

use super::vocabulary::{IRIS, Node};
use crate::collections::{Lists, mixed_hash};

#[derive(Clone, Copy, Default)]
pub(crate) struct Triple {
    pub subject: Node,
    pub predicate: Node,
    pub object: Node,
    pub line: u32,
}

pub(crate) struct Graph {
    values: Vec<Value>,
    /// The IRIs and the blank nodes. Literals are seldom repeated, and never subjects.
    table: HashTable<(u64, Node)>,
    pub triples: Vec<Triple>,
    by_subject: Lists<Triple>,
    pub prefixes: Vec<(String, String)>,
}

impl Graph {
    pub fn new() -> Self {
        let (table, by_subject) = (HashTable::new(), Lists::default());
        let mut graph = Self {
            values: Vec::new(),
            table,
            triples: Vec::new(),
            by_subject,
            prefixes: Vec::new(),
        };
        for &iri in IRIS {
            graph.intern(NamedNode::new_unchecked(iri).into());
        }
        graph
    }

    pub fn add(&mut self, triple: oxrdf::Triple, line: u32) {
        let subject = self.intern(triple.subject.into());
        let (predicate, object) =
            (self.intern(triple.predicate.into()), self.intern(triple.object));
        self.triples.push(Triple { subject, predicate, object, line });
    }

    fn intern(&mut self, value: Value) -> Node {
        let node = Node::at(self.values.len());
        if !value.is_literal() {
            let hash = mixed_hash(&value);
            if let Some(known) =
                self.table.find(hash, |known| self.values[known.1.index()] == value)
            {
                return known.1;
            }
            self.table.insert_unique(hash, (hash, node), |known| known.0);
        }
        self.values.push(value);
        node
    }

    /// Must be called after the last triple.
    pub fn index(&mut self) {
        let triples = self.triples.iter().map(|&triple| (triple.subject.index(), triple));
        self.by_subject = Lists::grouped(self.values.len(), triples);
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        (0..self.values.len()).map(Node::at)
    }

    pub fn value(&self, node: Node) -> &Value {
        &self.values[node.index()]
    }

    pub fn iri(&self, node: Node) -> Option<&str> {
        if let Value::NamedNode(iri) = self.value(node) { Some(iri.as_str()) } else { None }
    }

    pub fn literal(&self, node: Node) -> Option<&Literal> {
        if let Value::Literal(literal) = self.value(node) { Some(literal) } else { None }
    }

    pub fn is_blank(&self, node: Node) -> bool {
        self.value(node).is_blank_node()
    }

    pub fn about(&self, subject: Node) -> &[Triple] {
        &self.by_subject[subject.index()]
    }

    /// The object of the subject's triples with this predicate, if they agree on one.
    pub fn object(&self, subject: Node, predicate: Node) -> Option<Node> {
        let triples = self.about(subject).iter().filter(|triple| triple.predicate == predicate);
        let mut objects = triples.map(|triple| triple.object);
        let first = objects.next()?;
        objects.all(|other| self.value(other) == self.value(first)).then_some(first)
    }
}
