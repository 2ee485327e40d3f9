//! The triples that are part of no axiom and of no annotation, and which of them could matter.

use fixedbitset::FixedBitSet;

use super::axioms::Meaning;
use super::expressions::Mapper;
use super::graph::{Graph, Triple};
use super::kinds::{IS_ANNOTATION_PROPERTY, IS_DATATYPE, IS_PROPERTY};
use super::vocabulary::*;
use crate::ontology::{Builder, SkippedKind};

const RDF: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
/// Enough for an IRI, and not for a whole definition.
const SHOWN_CHARS: usize = 200;

pub(super) struct Leftover {
    triple: Triple,
    meaning: Meaning,
    /// It may have been meant as an axiom, and is not just a part of another such triple.
    matters: bool,
}

/// `meanings` has one for each triple, and the mapper's parts are those of all statements.
pub(super) fn find(mapper: &mut Mapper, meanings: &[Meaning]) -> Vec<Leftover> {
    let graph = mapper.graph;
    let mut parts: FixedBitSet = mapper.parts.iter().map(|node| node.index()).collect();
    let is_left = |parts: &FixedBitSet, triple: &Triple, meaning: Meaning| match meaning {
        Meaning::None => !(parts.contains(triple.subject.index()) && is_structural(graph, triple)),
        Meaning::Undeclared => !parts.contains(triple.subject.index()),
        Meaning::Axiom(_) | Meaning::NotLogical => false,
    };
    let all = graph.triples.iter().zip(meanings.iter().copied());
    let mut left: Vec<_> =
        all.filter(|&(triple, meaning)| is_left(&parts, triple, meaning)).collect();
    if left.is_empty() {
        return Vec::new();
    }
    let objects: FixedBitSet = graph.triples.iter().map(|triple| triple.object.index()).collect();
    // A whole expression that nothing uses says nothing.
    for node in left.iter().map(|it| it.0.subject) {
        if graph.is_blank(node) && !objects.contains(node.index()) && !parts.contains(node.index())
        {
            mapper.parts.clear();
            let is_range = mapper.kinds.is(node, IS_DATATYPE);
            if if is_range { mapper.data_range(node) } else { mapper.class(node) }.is_some() {
                parts.extend(mapper.parts.iter().map(|node| node.index()));
            }
        }
    }
    left.retain(|&(triple, meaning)| is_left(&parts, triple, meaning));
    let leftover = |(&triple, meaning): (&Triple, Meaning)| {
        let is_inner = graph.is_blank(triple.subject) && objects.contains(triple.subject.index());
        let matters =
            !(is_inner && is_structural(graph, &triple) || is_mere_annotation(mapper, &triple));
        Leftover { triple, meaning, matters }
    };
    left.into_iter().map(leftover).collect()
}

/// Whether a triple is of a sort that spells a part of an expression, a list or a larger axiom.
fn is_structural(graph: &Graph, triple: &Triple) -> bool {
    let is_facet = |iri: &str| iri.contains("XMLSchema#") || iri.ends_with("#langRange");
    match triple.predicate {
        TYPE => !graph.is_blank(triple.object),
        FIRST | REST | INVERSE_OF => true,
        it if it.index() >= IRIS.len() => graph.iri(it).is_some_and(is_facet),
        it => (INTERSECTION_OF..=EXACTLY_QUALIFIED).contains(&it) || it >= MEMBERS,
    }
}

fn is_mere_annotation(mapper: &Mapper, triple: &Triple) -> bool {
    let graph = mapper.graph;
    let is_annotation_property =
        |node| mapper.kinds.of(node) & IS_PROPERTY == IS_ANNOTATION_PROPERTY;
    let is_rdf = |node| graph.iri(node).is_some_and(|iri| iri.starts_with(RDF));
    match triple.predicate {
        // The statement that an `owl:Axiom` repeats speaks for itself.
        TYPE => matches!(triple.object, AXIOM | ANNOTATION) || is_rdf(triple.object),
        ANNOTATED_SOURCE | ANNOTATED_PROPERTY | ANNOTATED_TARGET => true,
        DOMAIN | RANGE => is_annotation_property(triple.subject),
        EQUIVALENT_PROPERTY => {
            [triple.subject, triple.object].into_iter().all(is_annotation_property)
        }
        // Lists, containers and reification, or a slip such as `rdfs:lable`.
        it => {
            is_rdf(it)
                || it.index() >= IRIS.len()
                    && graph.iri(it).is_some_and(|iri| iri.contains("rdf-schema#"))
                    && graph.literal(triple.object).is_some()
        }
    }
}

/// Warns of all of them, and records those that matter as skipped.
pub(super) fn report(leftovers: &[Leftover], graph: &Graph, file: &str, builder: &mut Builder) {
    for (meaning, of_many, of_one) in [
        (Meaning::None, "that spell no OWL axiom", "which spells no OWL axiom"),
        (
            Meaning::Undeclared,
            "about properties that no document declares, which count as annotations",
            "whose property no document declares",
        ),
    ] {
        let alike = leftovers.iter().filter(|it| it.meaning == meaning);
        if let Some(Leftover { triple, .. }) = alike.clone().next() {
            let (count, example) = (alike.clone().count(), spelled(graph, triple));
            let message =
                format!("passed over {count} triple(s) {of_many}; the first is {example}");
            builder.warn(format!("{file}:{}: {message}", triple.line));
        }
        for Leftover { triple, .. } in alike.filter(|it| it.matters) {
            let description = format!("the triple {}, {of_one}", spelled(graph, triple));
            builder.skip(SkippedKind::Triple, Some(triple.line), &description);
        }
    }
}

fn spelled(graph: &Graph, triple: &Triple) -> String {
    let spell = |node| {
        let text =
            if graph.is_blank(node) { "[]".to_owned() } else { graph.value(node).to_string() };
        text.chars().take(SHOWN_CHARS).collect::<String>()
    };
    [triple.subject, triple.predicate, triple.object].map(spell).join(" ")
}
