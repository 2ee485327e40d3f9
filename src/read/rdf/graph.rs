//! The triples of one document, in its order and by subject.

use oxrdf::vocab::xsd;
use oxrdf::{BlankNode, LiteralRef, NamedNode, NamedNodeRef, Term as Value, TermRef};

use super::vocabulary::{IRIS, Node};
use crate::collections::Lists;
use crate::ontology::{Hashes, Symbol, Symbols};

#[derive(Clone, Copy, Default)]
pub(crate) struct Triple {
    pub subject: Node,
    pub predicate: Node,
    pub object: Node,
    pub line: u32,
}

#[derive(Clone)]
pub(crate) struct Graph {
    contents: Vec<Content>,
    iris: Names,
    blank_labels: Names,
    /// Literals are seldom repeated and never subjects, so each one is a node of its own.
    literals: Vec<LiteralEntry>,
    literal_text: String,
    suffixes: Symbols,
    pub triples: Vec<Triple>,
    by_subject: Lists<Triple>,
    pub prefixes: Vec<(String, String)>,
}

#[derive(Clone, Copy)]
enum Content {
    Iri(Symbol),
    Blank(Option<Symbol>),
    /// An index into `Graph::literals`.
    Literal(u32),
}

#[derive(Clone, Copy)]
struct LiteralEntry {
    end: usize,
    suffix: Suffix<Symbol>,
}

/// What follows the text of a literal.
#[derive(Clone, Copy)]
pub(in crate::read) enum Suffix<T> {
    None,
    Language(T),
    Datatype(T),
}

impl<T> Suffix<T> {
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Suffix<U> {
        match self {
            Self::None => Suffix::None,
            Self::Language(tag) => Suffix::Language(change(tag)),
            Self::Datatype(iri) => Suffix::Datatype(change(iri)),
        }
    }
}

#[derive(Clone, Default)]
struct Names {
    symbols: Symbols,
    nodes: Vec<Node>,
}

impl Names {
    fn node(
        &mut self,
        symbol: Symbol,
        contents: &mut Vec<Content>,
        content: impl FnOnce(Symbol) -> Content,
    ) -> Node {
        if symbol.index() == self.nodes.len() {
            self.nodes.push(Node::at(contents.len()));
            contents.push(content(symbol));
        }
        self.nodes[symbol.index()]
    }
}

impl Graph {
    pub fn new() -> Self {
        let mut graph = Self {
            contents: Vec::new(),
            iris: Names::default(),
            blank_labels: Names::default(),
            literals: Vec::new(),
            literal_text: String::new(),
            suffixes: Symbols::default(),
            triples: Vec::new(),
            by_subject: Lists::default(),
            prefixes: Vec::new(),
        };
        for &iri in IRIS {
            graph.add_iri(iri);
        }
        graph
    }

    pub fn add(&mut self, triple: oxrdf::Triple, line: u32) {
        let subject = self.add_value(triple.subject.as_ref().into());
        let predicate = self.add_iri(triple.predicate.as_str());
        let object = self.add_value(triple.object.as_ref());
        self.triples.push(Triple { subject, predicate, object, line });
    }

    fn add_value(&mut self, value: TermRef) -> Node {
        match value {
            TermRef::NamedNode(iri) => self.add_iri(iri.as_str()),
            TermRef::BlankNode(label) => self.add_blank(Some(label.as_str())),
            TermRef::Literal(literal) => {
                let suffix = match (literal.language(), literal.datatype()) {
                    (Some(tag), _) => Suffix::Language(tag),
                    (None, xsd::STRING) => Suffix::None,
                    (None, datatype) => Suffix::Datatype(datatype.as_str()),
                };
                self.add_literal(literal.value(), suffix)
            }
        }
    }

    pub(in crate::read) fn add_iri(&mut self, iri: &str) -> Node {
        let iri = self.iris.symbols.intern(iri);
        self.iris.node(iri, &mut self.contents, Content::Iri)
    }

    /// As [`Graph::add_iri`], for the IRI that has the next of the hashes.
    pub(in crate::read) fn add_next_iri(&mut self, iri: &str, hashes: &mut Hashes) -> Node {
        let Names { symbols, nodes } = &mut self.iris;
        let hash = hashes.take(|ahead| symbols.warm(ahead, |it| nodes[it.index()].index() as u32));
        let iri = symbols.intern_hashed(hash, iri);
        self.iris.node(iri, &mut self.contents, Content::Iri)
    }

    /// One without a label is new.
    pub(in crate::read) fn add_blank(&mut self, label: Option<&str>) -> Node {
        let Some(label) = label else { return self.push(Content::Blank(None)) };
        let label = self.blank_labels.symbols.intern(label);
        self.blank_labels.node(label, &mut self.contents, |label| Content::Blank(Some(label)))
    }

    pub(in crate::read) fn add_literal(&mut self, text: &str, suffix: Suffix<&str>) -> Node {
        self.literal_text.push_str(text);
        let suffix = suffix.map(|it| self.suffixes.intern(it));
        self.literals.push(LiteralEntry { end: self.literal_text.len(), suffix });
        self.push(Content::Literal(self.literals.len() as u32 - 1))
    }

    fn push(&mut self, content: Content) -> Node {
        self.contents.push(content);
        Node::at(self.contents.len() - 1)
    }

    /// Must be called after the last triple.
    pub fn index(&mut self) {
        let triples = self.triples.iter().map(|&triple| (triple.subject.index(), triple));
        self.by_subject = Lists::grouped(self.contents.len(), triples);
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node> + use<> {
        (0..self.contents.len()).map(Node::at)
    }

    pub fn value(&self, node: Node) -> Value {
        match self.contents[node.index()] {
            Content::Iri(iri) => NamedNode::new_unchecked(self.iris.symbols.get(iri)).into(),
            Content::Blank(Some(label)) => {
                BlankNode::new_unchecked(self.blank_labels.symbols.get(label)).into()
            }
            Content::Blank(None) => BlankNode::default().into(),
            Content::Literal(entry) => self.literal_at(entry as usize).into_owned().into(),
        }
    }

    pub fn iri(&self, node: Node) -> Option<&str> {
        let Content::Iri(iri) = self.contents[node.index()] else { return None };
        Some(self.iris.symbols.get(iri))
    }

    pub fn iris(&self) -> impl Iterator<Item = (Node, &str)> {
        let Names { symbols, nodes } = &self.iris;
        nodes.iter().enumerate().map(|(at, &node)| (node, symbols.get(Symbol::at(at))))
    }

    pub fn find_iri(&self, iri: &str) -> Option<Node> {
        self.iris.symbols.find(iri).map(|it| self.iris.nodes[it.index()])
    }

    /// The position of an IRI among those of the graph.
    pub fn iri_number(&self, node: Node) -> Option<usize> {
        let Content::Iri(iri) = self.contents[node.index()] else { return None };
        Some(iri.index())
    }

    pub fn iri_count(&self) -> usize {
        self.iris.nodes.len()
    }

    pub fn literal(&self, node: Node) -> Option<LiteralRef<'_>> {
        let Content::Literal(entry) = self.contents[node.index()] else { return None };
        Some(self.literal_at(entry as usize))
    }

    fn literal_at(&self, entry: usize) -> LiteralRef<'_> {
        let start = entry.checked_sub(1).map_or(0, |previous| self.literals[previous].end);
        let LiteralEntry { end, suffix } = self.literals[entry];
        let text = &self.literal_text[start..end];
        match suffix.map(|it| self.suffixes.get(it)) {
            Suffix::None => LiteralRef::new_simple_literal(text),
            Suffix::Language(tag) => LiteralRef::new_language_tagged_literal_unchecked(text, tag),
            Suffix::Datatype(iri) => {
                LiteralRef::new_typed_literal(text, NamedNodeRef::new_unchecked(iri))
            }
        }
    }

    pub fn is_blank(&self, node: Node) -> bool {
        matches!(self.contents[node.index()], Content::Blank(_))
    }

    pub fn about(&self, subject: Node) -> &[Triple] {
        &self.by_subject[subject.index()]
    }

    /// The object of the subject's triples with this predicate, if they agree on one.
    pub fn object(&self, subject: Node, predicate: Node) -> Option<Node> {
        let triples = self.about(subject).iter().filter(|triple| triple.predicate == predicate);
        let mut objects = triples.map(|triple| triple.object);
        let first = objects.next()?;
        let is_same_literal =
            |other| self.literal(other).is_some_and(|it| Some(it) == self.literal(first));
        objects.all(|other| other == first || is_same_literal(other)).then_some(first)
    }
}
