//! OWL in RDF.
//!
//! What a triple means depends on declarations that may be in any document. So each document is
//! first parsed to a graph, and mapped to axioms once all are known.

mod annotations;
mod axioms;
mod expressions;
pub(crate) mod graph;
mod ids;
mod kinds;
mod leftovers;
pub(super) mod triples;
pub(crate) mod vocabulary;

use std::ops::Range;

use fixedbitset::FixedBitSet;
pub(super) use ids::with_valid_ids;
pub(super) use kinds::Signature;

use self::annotations::keep_annotations;
use self::axioms::Meaning;
use self::expressions::Mapper;
use self::graph::{Graph, Triple};
use self::kinds::{IS_DATA_PROPERTY, IS_DATATYPE, IS_OBJECT_PROPERTY, IS_PROPERTY, Kinds};
use self::vocabulary::*;
use super::document::{Document, Import};
use super::error::{Location, Parsed, ReadError};
use super::fast::LeanGraph;
use crate::collections::{HashMap, HashSet};
use crate::ontology::Term;

/// A document that is parsed but not yet mapped.
#[derive(Clone)]
pub(super) struct Triples {
    name: String,
    graph: Graph,
    is_xml: bool,
    /// If the graph lacks the triples that were taken for annotations, their predicates.
    passed_over: Option<HashSet<Node>>,
}

/// What came of mapping a graph. If it lacks something, the document has been left as it was.
pub(super) enum Stated {
    Whole(Box<MappedGraph>),
    /// These properties were passed over, but turn out to be more than annotations.
    LacksProperties(HashSet<String>),
    /// The result could depend on any triple.
    LacksTriples,
}

/// A graph, and which of its triples spell which axiom.
pub(crate) struct MappedGraph {
    pub graph: Graph,
    pub is_xml: bool,
    pub statements: Vec<Statement>,
    parts: Vec<Node>,
}

pub(crate) struct Statement {
    /// `None` for an annotated annotation.
    pub axiom: Option<Term>,
    /// The index of its main triple.
    pub triple: usize,
    /// In `MappedGraph::parts`: the nodes that it takes up whole.
    parts: Range<usize>,
    /// It is an `owl:Axiom`, which repeats a statement in order to annotate it.
    is_echo: bool,
}

impl Triples {
    /// XML must have no entities left.
    pub fn read(name: &str, text: &str, is_xml: bool, base: &str) -> Parsed<Self> {
        let mut graph =
            if is_xml { triples::read_xml(text, base) } else { triples::read_turtle(text, base) }?;
        graph.index();
        Ok(Self { name: name.to_owned(), graph, is_xml, passed_over: None })
    }

    pub fn of_lean(
        name: &str,
        LeanGraph { mut graph, passed_over }: LeanGraph,
        is_xml: bool,
    ) -> Self {
        graph.index();
        Self { name: name.to_owned(), graph, is_xml, passed_over: Some(passed_over) }
    }

    pub fn is_lean(&self) -> bool {
        self.passed_over.is_some()
    }

    /// Puts the prefixes, the ontology's IRIs and the imports into the document.
    pub fn note_header(&self, document: &mut Document) {
        let graph = &self.graph;
        for (name, namespace) in &graph.prefixes {
            document.builder.add_prefix(name, namespace);
        }
        let iri =
            |node| graph.iri(node).or(graph.literal(node).map(|it| it.value())).map(str::to_owned);
        let imports = graph.triples.iter().filter(|triple| triple.predicate == IMPORTS);
        let imported: HashSet<Node> = imports.map(|triple| triple.object).collect();
        for &Triple { subject, predicate, object, line } in &graph.triples {
            match (predicate, object) {
                // That an import is said to be an ontology does not mean that it is here.
                (TYPE, ONTOLOGY) if !imported.contains(&subject) => {
                    document.iris.extend(iri(subject))
                }
                (VERSION_IRI, _) => document.iris.extend(iri(object)),
                (IMPORTS, _) => {
                    document.imports.extend(iri(object).map(|iri| Import { iri, line: Some(line) }))
                }
                _ => {}
            }
        }
    }

    /// Adds what this document knows of properties and datatypes.
    pub fn add_to(&self, signature: &mut Signature) {
        let kinds = Kinds::declared(&self.graph, &Signature::default());
        for (node, iri) in self.graph.iris().filter(|it| kinds.is(it.0, IS_PROPERTY | IS_DATATYPE))
        {
            signature.add(iri, kinds.of(node) & (IS_PROPERTY | IS_DATATYPE));
        }
    }

    /// Puts the axioms and the labels into the document, and reports the triples that are neither.
    pub fn state(
        self,
        signature: &Signature,
        document: &mut Document,
    ) -> Result<Stated, ReadError> {
        let Self { name, graph, is_xml, passed_over } = self;
        let kinds = Kinds::declared(&graph, signature).inferred(&graph);
        let misjudged = passed_over.iter().flatten().filter(|&&node| !kinds.only_annotates(node));
        let logical: HashSet<String> =
            misjudged.filter_map(|&node| graph.iri(node)).map(str::to_owned).collect();
        if !logical.is_empty() {
            return Ok(Stated::LacksProperties(logical));
        }
        let before = passed_over.map(|_| document.builder.terms.clone());
        let mut mapper = Mapper::new(&graph, &kinds, &mut document.builder.terms, document.number);
        let found = map(&mut mapper, &name).map(|(meanings, statements)| {
            (statements, mapper.parts.clone(), leftovers::find(&mut mapper, &meanings))
        });
        let Mapper { entities, needs_all_triples, .. } = mapper;
        if let Some(terms) = before.filter(|_| needs_all_triples) {
            document.builder.terms = terms;
            return Ok(Stated::LacksTriples);
        }
        let (statements, parts, leftovers) = found?;
        leftovers::report(&leftovers, &graph, &name, &mut document.builder);
        let mapped = MappedGraph { graph, is_xml, statements, parts };
        mapped.state(document);
        keep_annotations(&mapped.graph, &entities, &mut document.builder);
        Ok(Stated::Whole(Box::new(mapped)))
    }
}

/// What each triple means, and the statements among them.
fn map(mapper: &mut Mapper, file: &str) -> Result<(Vec<Meaning>, Vec<Statement>), ReadError> {
    let triples = &mapper.graph.triples;
    let (mut meanings, mut statements) = (Vec::with_capacity(triples.len()), Vec::new());
    for (index, &triple) in triples.iter().enumerate() {
        let first_part = mapper.parts.len();
        let is_echo = triple.predicate == TYPE && matches!(triple.object, AXIOM | ANNOTATION);
        let meant =
            if is_echo { mapper.annotated(triple.subject, triple.line) } else { Some(triple) };
        let meaning = match meant {
            Some(_) if is_echo && triple.object == ANNOTATION => Meaning::NotLogical,
            Some(meant) => mapper.meaning(meant),
            None => Meaning::None,
        };
        if let Some(fault) = mapper.past_limit.take() {
            return Err(fault.at(Location::line(file, Some(triple.line))));
        }
        let axiom = if let Meaning::Axiom(axiom) = meaning { Some(axiom) } else { None };
        if axiom.is_some() || is_echo && meaning != Meaning::None {
            let parts = first_part..mapper.parts.len();
            statements.push(Statement { axiom, triple: index, parts, is_echo });
        } else {
            mapper.parts.truncate(first_part);
        }
        meanings.push(meaning);
    }
    Ok((meanings, statements))
}

impl MappedGraph {
    fn state(&self, document: &mut Document) {
        let direct = self.statements.iter().filter(|statement| !statement.is_echo);
        let mut stated = FixedBitSet::with_capacity(document.builder.terms.len());
        stated.extend(direct.filter_map(|statement| Some(statement.axiom?.index())));
        for statement in &self.statements {
            if let Some(axiom) =
                statement.axiom.filter(|&it| !statement.is_echo || !stated.put(it.index()))
            {
                document.builder.add_axiom(axiom, Some(self.first_line(statement.triple)));
            }
        }
    }

    /// In Turtle, a triple is known only once the brackets of its object have closed.
    fn first_line(&self, index: usize) -> u32 {
        let Triple { object, line, .. } = self.graph.triples[index];
        let inner = self
            .graph
            .about(object)
            .first()
            .filter(|_| !self.is_xml && self.graph.is_blank(object));
        inner.map_or(line, |inner| inner.line.min(line))
    }

    /// The nodes that the chosen statements take up whole.
    pub fn nodes_of(&self, chosen: impl Fn(&Statement) -> bool) -> FixedBitSet {
        let mut nodes = FixedBitSet::with_capacity(self.graph.nodes().len());
        for statement in self.statements.iter().filter(|statement| chosen(statement)) {
            nodes.extend(self.parts[statement.parts.clone()].iter().map(|node| node.index()));
        }
        nodes
    }

    /// The properties that only their use gives a kind, each with the type that would declare it.
    pub fn undeclared_properties(&self) -> HashMap<Node, Node> {
        let graph = &self.graph;
        let declared = Kinds::declared(graph, &Signature::default());
        let inferred = declared.clone().inferred(graph);
        let undeclared_type = |node: Node| {
            let types = [(IS_OBJECT_PROPERTY, OBJECT_PROPERTY), (IS_DATA_PROPERTY, DATA_PROPERTY)];
            let found = types.iter().find(|it| inferred.is(node, it.0) && !declared.is(node, it.0));
            graph.iri(node).and(found).map(|it| (node, it.1))
        };
        graph.nodes().filter_map(undeclared_type).collect()
    }
}
