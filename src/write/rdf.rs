//! An RDF document without some of its axioms.

use std::io;

use oxrdf::{BlankNode, NamedNode, NamedOrBlankNode, Term as Value};
use oxrdfxml::RdfXmlSerializer;
use oxttl::{NTriplesSerializer, TurtleSerializer};

use crate::collections::HashSet;
use crate::ontology::Term;
use crate::ontology::vocabulary::STANDARD_PREFIXES;
use crate::read::rdf::graph::{Graph, Triple};
use crate::read::rdf::vocabulary::{ANNOTATED_SOURCE, ANNOTATION, Node, TYPE};
use crate::read::rdf::{MappedGraph, Statement};

/// The graph without the triples that only the unwanted axioms need.
pub(super) fn without(mapped: &MappedGraph, unwanted: &HashSet<Term>) -> io::Result<Vec<u8>> {
    let graph = &mapped.graph;
    let is_unwanted = |it: &Statement| it.axiom.is_some_and(|axiom| unwanted.contains(&axiom));
    let mut gone = mapped.nodes_of(is_unwanted);
    gone.difference_with(&mapped.nodes_of(|it| !is_unwanted(it)));
    // Annotations of annotations follow what they annotate, in whichever order they come.
    let annotations =
        graph.triples.iter().filter(|it| (it.predicate, it.object) == (TYPE, ANNOTATION));
    let sources: Vec<_> = annotations
        .filter_map(|it| Some((it.subject, graph.object(it.subject, ANNOTATED_SOURCE)?)))
        .collect();
    while sources.iter().filter(|it| gone.contains(it.1.index()) && !gone.put(it.0.index())).count()
        > 0
    {}
    let mains: HashSet<usize> =
        mapped.statements.iter().filter(|it| is_unwanted(it)).map(|it| it.triple).collect();

    let mut undeclared = mapped.undeclared_properties();
    let mut kept = Vec::new();
    for (index, &triple) in graph.triples.iter().enumerate() {
        if !mains.contains(&index) && !gone.contains(triple.subject.index()) {
            kept.push(triple);
            continue;
        }
        // The triple may be all that made a property an object or a data property.
        for subject in [triple.subject, triple.object] {
            let declaration = |object| Triple { subject, predicate: TYPE, object, line: 0 };
            kept.extend(undeclared.remove(&subject).map(declaration));
        }
    }
    write(graph, &kept, mapped.is_xml)
}

/// A graph that was read from Turtle without prefixes is written as N-Triples.
fn write(graph: &Graph, triples: &[Triple], as_xml: bool) -> io::Result<Vec<u8>> {
    // The parsers name blank nodes at random.
    let blank = |node: Node| BlankNode::new_unchecked(format!("b{}", node.index()));
    let named = |node| graph.iri(node).map(NamedNode::new_unchecked);
    let triples = triples.iter().filter_map(|&Triple { subject, predicate, object, .. }| {
        let subject = named(subject).map_or_else(|| blank(subject).into(), NamedOrBlankNode::from);
        let object: Value =
            if graph.is_blank(object) { blank(object).into() } else { graph.value(object).clone() };
        Some(oxrdf::Triple::new(subject, named(predicate)?, object))
    });
    let declared = graph.prefixes.iter().map(|(name, iri)| (name.as_str(), iri.as_str()));
    let prefixes = STANDARD_PREFIXES.into_iter().filter(|prefix| prefix.0 != "xml").chain(declared);
    macro_rules! serialize {
        ($serializer:expr) => {{
            let serializer = prefixes.fold($serializer, |it, (name, iri)| {
                it.clone().with_prefix(name, iri).unwrap_or(it)
            });
            let mut writer = serializer.for_writer(Vec::new());
            triples.into_iter().try_for_each(|triple| writer.serialize_triple(&triple))?;
            writer.finish()
        }};
    }
    if as_xml {
        serialize!(RdfXmlSerializer::new())
    } else if !graph.prefixes.is_empty() {
        serialize!(TurtleSerializer::new())
    } else {
        let mut writer = NTriplesSerializer::new().for_writer(Vec::new());
        triples.into_iter().try_for_each(|triple| writer.serialize_triple(&triple))?;
        Ok(writer.finish())
    }
}
