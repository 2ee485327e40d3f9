//! Cuts the triples of some axioms out of the text of an RDF document.
//!
//! The reader knows which triples spell an axiom, and on which line each is stated. A pass over the
//! mere syntax finds the units of the text: elements, or Turtle's statements, predicates and objects.
//! The text is then read with each unit on lines of its own, which tells the unit of every triple.

mod anew;
mod description;
mod layout;
mod mapping;
mod turtle;
mod xml;

pub(super) use anew::laid_out_anew;

use self::description::{Description, Descriptions, Value};
use super::cuts::{Cuts, Edit, lines_after};
use super::remains::Remains;
use super::restate::Reader;
use crate::collections::{HashSet, IndexMap};
use crate::ontology::Term;
use crate::read::rdf::graph::Triple;
use crate::read::rdf::vocabulary::{ANNOTATED_SOURCE, ANNOTATION, TYPE};
use crate::read::rdf::{MappedGraph, Statement};

/// `None` if the text is written in a way that this does not follow.
pub(super) fn cuts(text: &str, is_xml: bool, remains: &Remains, read: Reader) -> Option<Cuts> {
    let layout = if is_xml { xml::layout(text) } else { turtle::layout(text) }?;
    let (spread, owners) = layout.spread(text);
    let reading = read(&spread)?;
    let mapped = reading.graph.as_ref()?;
    let graph = &mapped.graph;
    let owner = |triple: &Triple| *owners.get(triple.line as usize)?;
    let owners: Vec<usize> = graph.triples.iter().map(owner).collect::<Option<_>>()?;
    let twin =
        |(&axiom, kept)| Some((reading.content.terms.find_twin(&remains.terms, axiom)?, kept));
    let kept: IndexMap<Term, &Vec<Term>> = remains.of.iter().map(twin).collect::<Option<_>>()?;
    let gone = gone_triples(mapped, |axiom| kept.contains_key(&axiom));

    let mut edits: Vec<Edit> = Vec::new();
    let mut must_go = vec![false; layout.units.len()];
    for (at, triple) in graph.triples.iter().enumerate().filter(|it| gone[it.0]) {
        let is_alone =
            || (0..gone.len()).all(|it| it == at || !gone[it] || owners[it] != owners[at]);
        // The name of an element can go without the element.
        let untyped = (is_xml && triple.predicate == TYPE && !graph.is_blank(triple.subject))
            .then(|| xml::untyped(text, &layout, owners[at]));
        match untyped.flatten().filter(|_| is_alone()) {
            Some(renaming) => edits.extend(renaming),
            None => must_go[owners[at]] = true,
        }
    }
    let is_cut = layout.cut_units(must_go, owners.iter().copied().zip(gone.iter().copied()));
    let stretches = if is_xml {
        xml::stretches(&layout, &is_cut)
    } else {
        turtle::stretches(text, &layout, &is_cut)
    };
    edits.retain(|edit| !stretches.iter().any(|cut| cut.contains(&edit.0.start)));

    // By the statement that they are to follow.
    let mut new = Descriptions::new(graph, text, &remains.terms);
    let mut additions: IndexMap<usize, Vec<Description>> = IndexMap::default();
    let mut add = |triple: usize, descriptions: Vec<Description>| {
        additions.entry(layout.statement_of(owners[triple])).or_default().extend(descriptions);
    };
    // What merely stands within a cut is stated again, unless the document has it elsewhere too.
    let nodes = |it: usize| {
        (graph.triples[it].subject, graph.triples[it].predicate, graph.triples[it].object)
    };
    let (inside, outside): (Vec<usize>, Vec<usize>) =
        (0..gone.len()).filter(|&it| !gone[it]).partition(|&it| is_cut[owners[it]]);
    if !inside.is_empty() {
        let mut stated: HashSet<_> = outside.iter().copied().map(nodes).collect();
        for at in inside.into_iter().filter(|&it| stated.insert(nodes(it))) {
            add(at, vec![new.copy(graph.triples[at])?]);
        }
    }
    for (&axiom, kept) in kept.iter().filter(|it| !it.1.is_empty()) {
        let statements = mapped.statements.iter().filter(|it| it.axiom == Some(axiom));
        let mains: Vec<usize> = statements.map(|it| it.triple).collect();
        for &part in *kept {
            add(*mains.first()?, new.axiom(part, &mains)?);
        }
    }
    let mut finish = |additions: &IndexMap<usize, Vec<Description>>| {
        let mut edits = edits.clone();
        for (&statement, descriptions) in additions {
            let lines = match is_xml {
                true => xml::write(text, &layout, statement, descriptions)?,
                false => turtle::write(&layout, statement, descriptions, &mut new),
            };
            edits.push(lines_after(text, layout.units[statement].span.end, &lines));
        }
        Some(Cuts::new(text, &stretches, edits))
    };
    let cuts = finish(&additions)?;
    let declarations =
        declarations(mapped, &gone, || read(&cuts.apply(text, 0..text.len()))?.graph);
    if declarations.is_empty() {
        return Some(cuts);
    }
    for (triple, declaration) in declarations {
        additions.entry(layout.statement_of(owners[triple])).or_default().push(declaration);
    }
    finish(&additions)
}

/// For each triple, whether only unwanted axioms need it.
fn gone_triples(mapped: &MappedGraph, is_unwanted: impl Fn(Term) -> bool) -> Vec<bool> {
    let graph = &mapped.graph;
    let is_unwanted = |it: &Statement| it.axiom.is_some_and(&is_unwanted);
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
    let mut triples: Vec<bool> =
        graph.triples.iter().map(|it| gone.contains(it.subject.index())).collect();
    mapped.statements.iter().filter(|it| is_unwanted(it)).for_each(|it| triples[it.triple] = true);
    triples
}

/// Declares each property that is still used, and whose kind only a triple that has gone told.
fn declarations(
    mapped: &MappedGraph,
    gone: &[bool],
    after: impl FnOnce() -> Option<MappedGraph>,
) -> Vec<(usize, Description)> {
    let (graph, mut undeclared, mut doubtful) =
        (&mapped.graph, mapped.undeclared_properties(), Vec::new());
    for (at, triple) in graph.triples.iter().enumerate().filter(|it| gone[it.0]) {
        for node in [triple.subject, triple.object] {
            doubtful.extend(
                undeclared
                    .remove(&node)
                    .and_then(|it| Some((at, graph.iri(node)?, graph.iri(it)?))),
            );
        }
    }
    let Some(after) = (!doubtful.is_empty()).then(after).flatten() else { return Vec::new() };
    let inferred = after.undeclared_properties();
    let has_lost_its_kind = |iri| {
        after
            .graph
            .nodes()
            .any(|node| after.graph.iri(node) == Some(iri) && !inferred.contains_key(&node))
    };
    let declare = |(at, property, kind): (usize, &str, &str)| {
        let properties = vec![(description::rdf("type"), Value::Iri(kind.to_owned()))];
        (at, Description { subject: Some(Value::Iri(property.to_owned())), properties })
    };
    doubtful.into_iter().filter(|it| has_lost_its_kind(it.1)).map(declare).collect()
}
