//! OWL in RDF.
//!
//! What a triple means depends on declarations that may be in any document. So each document is
//! first parsed to a graph, and mapped to axioms once all are known.

mod axioms;
mod expressions;
mod graph;
mod kinds;
mod triples;
mod vocabulary;

use std::ops::Range;

use fixedbitset::FixedBitSet;
pub(super) use kinds::Signature;
pub(super) use triples::with_valid_ids;

use self::axioms::Meaning;
use self::expressions::Mapper;
use self::graph::{Graph, Triple};
use self::kinds::{IS_DATA_PROPERTY, IS_DATATYPE, IS_OBJECT_PROPERTY, IS_PROPERTY, Kinds};
use self::vocabulary::*;
use super::document::{Document, Import};
use super::error::{Location, Parsed, ReadError};
use crate::collections::HashSet;
use crate::ontology::{SkippedKind, Term};

/// A document that is parsed but not yet mapped.
pub(super) struct Triples {
    name: String,
    graph: Graph,
    is_xml: bool,
}

/// What each triple of a graph means.
struct Mapping {
    meanings: Vec<Meaning>,
    statements: Vec<Statement>,
    parts: Vec<Node>,
}

struct Statement {
    axiom: Option<Term>,
    /// The index of its main triple.
    triple: usize,
    /// In `Mapping::parts`: the nodes that it takes up whole.
    parts: Range<usize>,
    /// It is an `owl:Axiom`, which repeats a statement in order to annotate it.
    is_echo: bool,
}

impl Triples {
    /// Parses a text, and notes its header in the document. XML must have no entities left.
    pub fn read(
        name: &str,
        text: &str,
        is_xml: bool,
        base: &str,
        document: &mut Document,
    ) -> Parsed<Self> {
        let mut graph =
            if is_xml { triples::read_xml(text, base) } else { triples::read_turtle(text, base) }?;
        graph.index();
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
        Ok(Self { name: name.to_owned(), graph, is_xml })
    }

    /// Adds what this document knows of properties and datatypes.
    pub fn add_to(&self, signature: &mut Signature) {
        let kinds = Kinds::declared(&self.graph, &Signature::default());
        for node in self.graph.nodes().filter(|&node| kinds.is(node, IS_PROPERTY | IS_DATATYPE)) {
            if let Some(iri) = self.graph.iri(node) {
                signature.add(iri, kinds.of(node) & (IS_PROPERTY | IS_DATATYPE));
            }
        }
    }

    /// Puts the axioms and the labels into the document, and warns of the triples that are neither.
    pub fn state(&self, signature: &Signature, document: &mut Document) -> Result<(), ReadError> {
        let graph = &self.graph;
        let mapping = self.map(&Kinds::declared(graph, signature).inferred(graph), document)?;
        let direct = mapping.statements.iter().filter(|statement| !statement.is_echo);
        let mut stated: HashSet<Term> = direct.filter_map(|statement| statement.axiom).collect();
        for statement in &mapping.statements {
            if let Some(axiom) =
                statement.axiom.filter(|&it| !statement.is_echo || stated.insert(it))
            {
                document.builder.add_axiom(axiom, Some(self.first_line(statement.triple)));
            }
        }
        for triple in &graph.triples {
            if let Some(value) = graph.literal(triple.object)
                && let Some((subject, property)) =
                    graph.iri(triple.subject).zip(graph.iri(triple.predicate))
            {
                document.annotate(subject, property, value.value(), value.language());
            }
        }
        let parts = self.nodes_of(&mapping, |_| true);
        for (meaning, problem) in [
            (Meaning::None, "that spell no OWL axiom"),
            (
                Meaning::Undeclared,
                "about properties that no document declares, which count as annotations",
            ),
        ] {
            let all = graph.triples.iter().zip(&mapping.meanings);
            let mut lost =
                all.filter(|it| *it.1 == meaning && !parts.contains(it.0.subject.index()));
            for (triple, _) in lost.clone() {
                let description = format!("the triple {}", self.spelled(triple));
                document.builder.skip(SkippedKind::Triple, Some(triple.line), &description);
            }
            if let Some((first, _)) = lost.next() {
                let (name, count, example) = (&self.name, 1 + lost.count(), self.spelled(first));
                let message =
                    format!("passed over {count} triple(s) {problem}; the first is {example}");
                document.builder.warn(format!("{name}:{}: {message}", first.line));
            }
        }
        Ok(())
    }

    fn map(&self, kinds: &Kinds, document: &mut Document) -> Result<Mapping, ReadError> {
        let mut mapper =
            Mapper::new(&self.graph, kinds, &mut document.builder.terms, document.number);
        let (mut meanings, mut statements) =
            (Vec::with_capacity(self.graph.triples.len()), Vec::new());
        for (index, &triple) in self.graph.triples.iter().enumerate() {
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
                return Err(fault.at(Location::line(&self.name, Some(triple.line))));
            }
            let axiom = if let Meaning::Axiom(axiom) = meaning { Some(axiom) } else { None };
            if axiom.is_some() || is_echo && meaning != Meaning::None {
                statements.push(Statement {
                    axiom,
                    triple: index,
                    parts: first_part..mapper.parts.len(),
                    is_echo,
                });
            } else {
                mapper.parts.truncate(first_part);
            }
            meanings.push(meaning);
        }
        Ok(Mapping { meanings, statements, parts: mapper.parts })
    }

    fn nodes_of(&self, mapping: &Mapping, chosen: impl Fn(&Statement) -> bool) -> FixedBitSet {
        let mut nodes = FixedBitSet::with_capacity(self.graph.nodes().len());
        for statement in mapping.statements.iter().filter(|statement| chosen(statement)) {
            nodes.extend(mapping.parts[statement.parts.clone()].iter().map(|node| node.index()));
        }
        nodes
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

    fn spelled(&self, triple: &Triple) -> String {
        let spell = |node| {
            if self.graph.is_blank(node) {
                "[]".to_owned()
            } else {
                self.graph.value(node).to_string()
            }
        };
        [triple.subject, triple.predicate, triple.object]
            .map(|node| spell(node).chars().take(200).collect::<String>())
            .join(" ")
    }

    /// The graph without the triples that only the document's unwanted axioms need.
    pub fn without_unwanted(
        &self,
        signature: &Signature,
        document: &mut Document,
    ) -> Result<Vec<u8>, ReadError> {
        let graph = &self.graph;
        let mapping = self.map(&Kinds::declared(graph, signature).inferred(graph), document)?;
        let is_unwanted =
            |it: &Statement| it.axiom.is_some_and(|axiom| document.unwanted.contains(&axiom));
        let mut gone = self.nodes_of(&mapping, is_unwanted);
        gone.difference_with(&self.nodes_of(&mapping, |it| !is_unwanted(it)));
        // Annotations of annotations follow what they annotate, in whichever order they come.
        let annotations =
            graph.triples.iter().filter(|it| (it.predicate, it.object) == (TYPE, ANNOTATION));
        let sources: Vec<_> = annotations
            .filter_map(|it| Some((it.subject, graph.object(it.subject, ANNOTATED_SOURCE)?)))
            .collect();
        while sources
            .iter()
            .filter(|it| gone.contains(it.1.index()) && !gone.put(it.0.index()))
            .count()
            > 0
        {}
        let mains: HashSet<usize> =
            mapping.statements.iter().filter(|it| is_unwanted(it)).map(|it| it.triple).collect();

        let declared = Kinds::declared(graph, &Signature::default());
        let inferred = Kinds::declared(graph, &Signature::default()).inferred(graph);
        let mut kept = Vec::new();
        for (index, &triple) in graph.triples.iter().enumerate() {
            if !mains.contains(&index) && !gone.contains(triple.subject.index()) {
                kept.push(triple);
                continue;
            }
            // The triple may be all that made a property an object or a data property.
            for subject in [triple.subject, triple.object] {
                for (kind, object) in
                    [(IS_OBJECT_PROPERTY, OBJECT_PROPERTY), (IS_DATA_PROPERTY, DATA_PROPERTY)]
                {
                    if inferred.is(subject, kind)
                        && !declared.is(subject, kind)
                        && graph.iri(subject).is_some()
                    {
                        kept.push(Triple { subject, predicate: TYPE, object, line: 0 });
                    }
                }
            }
        }
        triples::write(graph, &kept, self.is_xml)
            .map_err(|cause| ReadError::Io { file: self.name.clone(), cause })
    }
}
