//! An RDF document written anew from its triples, for when they cannot be cut out of its text.

use std::io;

use oxrdf::{BlankNode, NamedNode, NamedOrBlankNode, Term as Value};
use oxrdfxml::RdfXmlSerializer;
use oxttl::{NTriplesSerializer, TurtleSerializer};

use super::gone_triples;
use crate::ontology::vocabulary::STANDARD_PREFIXES;
use crate::read::rdf::MappedGraph;
use crate::read::rdf::graph::{Graph, Triple};
use crate::read::rdf::vocabulary::{Node, TYPE};
use crate::write::remains::Remains;

/// The graph without the triples that only the unwanted axioms need.
pub(in crate::write) fn laid_out_anew(
    mapped: &MappedGraph,
    remains: &Remains,
) -> io::Result<Vec<u8>> {
    let (graph, mut undeclared, mut kept) =
        (&mapped.graph, mapped.undeclared_properties(), Vec::new());
    let gone = gone_triples(mapped, |axiom| remains.of.contains_key(&axiom));
    for (&triple, is_gone) in graph.triples.iter().zip(gone) {
        if !is_gone {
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
