//! Sorts the triples of a piece into those that are needed and mere annotations.
//!
//! That a property is for annotations is a guess until all documents are read. So the properties
//! that were passed over are noted, and `rdf::Triples` checks them.

use std::ops::Range;

use fixedbitset::FixedBitSet;
use oxiri::Iri;

use super::pieces::{Origin, Piece};
use super::words::Words;
use crate::collections::HashSet;
use crate::ontology::{Hashes, Symbols};
use crate::read::annotations::Kept;
use crate::read::rdf::graph::{Graph, Suffix, Triple};
use crate::read::rdf::vocabulary::*;
use crate::read::stream::LineCounter;

/// A graph without most of its annotations.
pub(in crate::read) struct LeanGraph {
    pub graph: Graph,
    /// The predicates of the triples that it lacks.
    pub passed_over: HashSet<Node>,
}

/// How a syntax writes IRIs and texts. The parser has checked what it is given.
pub(super) trait Spelling {
    type Written<'a>: Copy;

    fn push_iri(&self, iri: Self::Written<'_>, out: &mut String);
    fn push_text(&self, text: Self::Written<'_>, out: &mut String);
    fn as_str<'a>(written: Self::Written<'a>) -> &'a str;
}

/// A subject or an object that has not been looked at yet.
#[derive(Clone, Copy)]
pub(super) enum Item<'a, W> {
    Known(Node),
    Iri(W),
    Labelled(&'a str),
    /// A blank node without a label, by its number within the statement.
    Fresh(usize),
    Literal(W, Tail<'a, W>),
}

#[derive(Clone, Copy)]
pub(super) enum Tail<'a, W> {
    None,
    Language(&'a str),
    Datatype(W),
    BuiltIn(&'static str),
}

/// An IRI that is used as a predicate or a type, and therefore often.
#[derive(Clone, Copy)]
pub(super) struct Name {
    pub node: Node,
    purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Logic,
    KeptAnnotation,
    Annotation,
}

impl Name {
    pub const fn logical(node: Node) -> Self {
        Self { node, purpose: Purpose::Logic }
    }
}

struct Pending<'a, W> {
    subject: Item<'a, W>,
    predicate: Name,
    object: Item<'a, W>,
    /// An offset on its line.
    offset: usize,
}

/// The triples of a piece. Its nodes are numbered on from those of the vocabulary.
#[derive(Default)]
pub(super) struct Extract {
    text: String,
    nodes: Vec<Spelled>,
    /// Those of the IRIs among the nodes.
    hashes: Vec<u32>,
    triples: Vec<Triple>,
    passed_over: FixedBitSet,
}

/// With ranges in `Extract::text`.
enum Spelled {
    Iri(Range<usize>),
    Blank(Option<Range<usize>>),
    Literal(Range<usize>, Suffix<Range<usize>>),
}

pub(super) struct Sieve<'a, S: Spelling> {
    spelling: &'a S,
    /// The properties that are known to be more than annotations.
    logical: &'a HashSet<String>,
    text: &'a str,
    lines: LineCounter,
    /// The triples of the current statement, except the annotations of IRIs.
    pending: Vec<Pending<'a, S::Written<'a>>>,
    fresh: Vec<Option<Node>>,
    last_subject: Option<(&'a str, Node)>,
    /// By the IRI as it is written.
    pub names: Words<'a, Name>,
    extract: Extract,
    /// Where the statement starts that is not yet in the extract.
    committed: usize,
}

impl<'a, S: Spelling> Sieve<'a, S> {
    pub fn new(spelling: &'a S, logical: &'a HashSet<String>, text: &'a str) -> Self {
        Self {
            spelling,
            logical,
            text,
            lines: LineCounter::default(),
            pending: Vec::new(),
            fresh: Vec::new(),
            last_subject: None,
            names: Words::default(),
            committed: 0,
            extract: Extract::default(),
        }
    }

    #[inline]
    pub fn name(&mut self, written: S::Written<'a>) -> Name {
        self.names.get(S::as_str(written)).unwrap_or_else(|| {
            let mut iri = String::new();
            self.spelling.push_iri(written, &mut iri);
            let name = self.name_of(&iri);
            self.names.insert(S::as_str(written), name);
            name
        })
    }

    /// Slow: the caller remembers the answer.
    pub fn name_of(&mut self, iri: &str) -> Name {
        let node = IRIS.iter().position(|&known| known == iri).map(Node::at).unwrap_or_else(|| {
            let range = self.extract.write(|out| out.push_str(iri));
            self.extract.push(Spelled::Iri(range))
        });
        let is_built_in =
            matches!(node, LABEL | COMMENT | SEE_ALSO | IS_DEFINED_BY | DEPRECATED | VERSION_INFO);
        let purpose = match Kept::of(iri) {
            _ if is_reserved(iri) && !is_built_in || self.logical.contains(iri) => Purpose::Logic,
            Some(_) => Purpose::KeptAnnotation,
            None => Purpose::Annotation,
        };
        Name { node, purpose }
    }

    pub fn fresh(&mut self) -> Item<'a, S::Written<'a>> {
        self.fresh.push(None);
        Item::Fresh(self.fresh.len() - 1)
    }

    /// The number of triples that wait for the end of the statement.
    pub fn pending(&self) -> usize {
        self.pending.len()
    }

    #[inline(always)]
    pub fn add(
        &mut self,
        subject: Item<'a, S::Written<'a>>,
        predicate: Name,
        object: Item<'a, S::Written<'a>>,
        offset: usize,
    ) {
        self.insert(self.pending(), subject, predicate, object, offset);
    }

    /// Adds a triple after the first `index` of those that wait.
    #[inline(always)]
    pub fn insert(
        &mut self,
        index: usize,
        subject: Item<'a, S::Written<'a>>,
        predicate: Name,
        object: Item<'a, S::Written<'a>>,
        offset: usize,
    ) {
        if predicate.purpose == Purpose::Annotation
            && matches!((subject, object), (Item::Iri(_), Item::Iri(_) | Item::Literal(..)))
        {
            self.extract.passed_over.grow_and_insert(predicate.node.index());
        } else if index == self.pending.len() {
            // Unlike `insert`, this is inlined, so the triple is not copied through the stack.
            self.pending.push(Pending { subject, predicate, object, offset });
        } else {
            self.pending.insert(index, Pending { subject, predicate, object, offset });
        }
    }

    /// Starts a statement of the top level at `offset`. What was added before it counts only now.
    pub fn commit(&mut self, offset: usize) {
        self.committed = offset;
        let mut pending = std::mem::take(&mut self.pending);
        if let Some(annotated) = self.annotated_annotation(&pending) {
            let predicates = pending.iter().map(|it| it.predicate.node).filter(|&it| it != TYPE);
            for node in predicates.chain([annotated]) {
                self.extract.passed_over.grow_and_insert(node.index());
            }
        } else {
            for &Pending { subject, predicate, object, offset } in &pending {
                let (subject, object) = (self.subject(subject), self.node(object));
                let line = self.lines.line(self.text, offset);
                self.extract.triples.push(Triple {
                    subject,
                    predicate: predicate.node,
                    object,
                    line,
                });
            }
        }
        pending.clear();
        self.pending = pending;
        self.fresh.clear();
    }

    /// Drops the last statement, which did not parse.
    pub fn finish(mut self) -> Piece<Extract> {
        let Extract { text, nodes, hashes, .. } = &mut self.extract;
        hashes.extend(nodes.iter().filter_map(|node| match node {
            Spelled::Iri(iri) => Some(Symbols::hash(&text.as_bytes()[iri.clone()])),
            _ => None,
        }));
        let lines = self.lines.line(self.text, self.committed) - 1;
        Piece { extract: self.extract, length: self.committed, lines }
    }

    /// The property, if the triples are an `owl:Axiom` about an annotation and nothing besides.
    fn annotated_annotation(&mut self, triples: &[Pending<'a, S::Written<'a>>]) -> Option<Node> {
        let (mut property, mut counts) = (None, [0; 4]);
        for triple in triples {
            matches!(triple.subject, Item::Fresh(0)).then_some(())?;
            match (triple.predicate.node, triple.object) {
                (TYPE, Item::Known(AXIOM)) => counts[0] += 1,
                (TYPE, Item::Iri(kind)) if self.name(kind).node == AXIOM => counts[0] += 1,
                (ANNOTATED_SOURCE, Item::Iri(_)) => counts[1] += 1,
                (ANNOTATED_TARGET, Item::Iri(_) | Item::Literal(..)) => counts[2] += 1,
                (ANNOTATED_PROPERTY, Item::Iri(iri)) => {
                    property = Some(self.name(iri));
                    counts[3] += 1;
                }
                (_, Item::Iri(_) | Item::Literal(..))
                    if triple.predicate.purpose != Purpose::Logic => {}
                _ => return None,
            }
        }
        property.filter(|it| counts == [1; 4] && it.purpose != Purpose::Logic).map(|it| it.node)
    }

    fn subject(&mut self, item: Item<'a, S::Written<'a>>) -> Node {
        let Item::Iri(iri) = item else { return self.node(item) };
        let written = S::as_str(iri);
        let known = self.last_subject.filter(|last| std::ptr::eq(last.0, written));
        let node = known.map_or_else(|| self.node(item), |last| last.1);
        self.last_subject = Some((written, node));
        node
    }

    fn node(&mut self, item: Item<'a, S::Written<'a>>) -> Node {
        let Self { extract, spelling, .. } = self;
        let spelled = match item {
            Item::Known(node) => return node,
            Item::Fresh(number) => {
                return *self.fresh[number]
                    .get_or_insert_with(|| extract.push(Spelled::Blank(None)));
            }
            Item::Iri(iri) => Spelled::Iri(extract.write(|out| spelling.push_iri(iri, out))),
            Item::Labelled(label) => Spelled::Blank(Some(extract.write(|out| out.push_str(label)))),
            Item::Literal(text, tail) => {
                let suffix = match tail {
                    Tail::None => Suffix::None,
                    Tail::Language(tag) => Suffix::Language(
                        extract
                            .write(|out| out.extend(tag.chars().map(|c| c.to_ascii_lowercase()))),
                    ),
                    Tail::Datatype(iri) => {
                        Suffix::Datatype(extract.write(|out| spelling.push_iri(iri, out)))
                    }
                    Tail::BuiltIn(iri) => Suffix::Datatype(extract.write(|out| out.push_str(iri))),
                };
                Spelled::Literal(extract.write(|out| spelling.push_text(text, out)), suffix)
            }
        };
        extract.push(spelled)
    }
}

impl Extract {
    fn write(&mut self, write: impl FnOnce(&mut String)) -> Range<usize> {
        let start = self.text.len();
        write(&mut self.text);
        start..self.text.len()
    }

    fn push(&mut self, spelled: Spelled) -> Node {
        self.nodes.push(spelled);
        Node::at(IRIS.len() + self.nodes.len() - 1)
    }
}

impl LeanGraph {
    pub(super) fn new(prefixes: Vec<(String, String)>) -> Self {
        let mut graph = Graph::new();
        graph.prefixes = prefixes;
        Self { graph, passed_over: HashSet::default() }
    }

    pub(super) fn merge(&mut self, extract: Extract, origin: Origin) -> Option<()> {
        let (graph, text) = (&mut self.graph, &extract.text);
        let mut hashes = Hashes::new(extract.hashes);
        let own = extract.nodes.into_iter().map(|spelled| match spelled {
            Spelled::Iri(iri) => graph.add_next_iri(&text[iri], &mut hashes),
            Spelled::Blank(label) => graph.add_blank(label.map(|it| &text[it])),
            Spelled::Literal(value, suffix) => {
                graph.add_literal(&text[value], suffix.map(|it| &text[it]))
            }
        });
        let nodes: Vec<Node> = (0..IRIS.len()).map(Node::at).chain(own).collect();
        graph.triples.extend(extract.triples.iter().map(|triple| Triple {
            subject: nodes[triple.subject.index()],
            predicate: nodes[triple.predicate.index()],
            object: nodes[triple.object.index()],
            line: origin.lines_before + triple.line,
        }));
        self.passed_over.extend(extract.passed_over.ones().map(|node| nodes[node]));
        Some(())
    }
}

/// Resolves a reference as the general parsers do. They leave one with a scheme as it is.
pub(super) fn push_resolved(base: &Iri<String>, reference: &str, out: &mut String) {
    if reference.starts_with("http://") || reference.starts_with("https://") {
        out.push_str(reference);
    } else {
        out.push_str(base.resolve_unchecked(reference).as_str());
    }
}
