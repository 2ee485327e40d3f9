//! What a reader finds in one file.

use std::ops::Range;

use super::annotations::Kept;
use crate::ontology::{Builder, Extent, Op, Role, Term, Terms};

const RDFS_LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";

#[derive(Clone)]
pub(super) struct Document {
    pub builder: Builder,
    /// The ontology's IRI and its version's.
    pub iris: Vec<String>,
    pub imports: Vec<Import>,
    /// The document's position among the ontology's files.
    pub number: usize,
    /// What is an assertion if another document makes its property an object property.
    pub undecided: Vec<PropertyValue>,
}

#[derive(Clone)]
pub(super) struct Import {
    pub iri: String,
    pub line: Option<u32>,
}

/// A `property_value` line of OBO, in IRIs.
#[derive(Clone)]
pub(super) struct PropertyValue {
    pub property: String,
    pub individuals: [String; 2],
    pub line: u32,
    pub bytes: Range<usize>,
}

impl Document {
    pub fn new(name: &str, number: usize) -> Self {
        let builder = Builder::new(name);
        Self { builder, iris: Vec::new(), imports: Vec::new(), number, undecided: Vec::new() }
    }

    pub fn state(&mut self, axiom: Term, line: u32, bytes: Range<usize>) {
        self.builder.add_axiom(axiom, Some(line));
        self.extend(axiom, bytes);
    }

    /// Adds a further stretch of text to a statement.
    pub fn extend(&mut self, axiom: Term, bytes: Range<usize>) {
        self.builder.extents.push(Extent::new(axiom, Role::Statement, bytes));
    }

    pub fn assert(&mut self, value: PropertyValue) {
        let terms = &mut self.builder.terms;
        let property = terms.leaf(Op::ObjectProperty, &value.property);
        let [subject, object] = value.individuals.map(|iri| terms.leaf(Op::NamedIndividual, &iri));
        let axiom = terms.compound(Op::ObjectPropertyAssertion, &[property, subject, object]);
        self.state(axiom, value.line, value.bytes);
    }

    /// Keeps an annotation whose value is a literal, if it names its subject.
    pub fn annotate(&mut self, subject: &str, property: &str, text: &str, language: Option<&str>) {
        if let Some(kept) = Kept::of(property) {
            kept.text(&mut self.builder, subject, text, language);
        }
    }

    /// As [`Document::annotate`], for a value that is an IRI.
    pub fn link(&mut self, subject: &str, property: &str, value: &str) {
        if let Some(kept) = Kept::of(property) {
            kept.iri(&mut self.builder, subject, value);
        }
    }
}

pub(super) fn is_builtin_datatype(iri: &str) -> bool {
    iri.strip_prefix("http://www.w3.org/").is_some_and(|name| {
        name.starts_with("2001/XMLSchema#")
            || matches!(
                name,
                "2000/01/rdf-schema#Literal" | "2002/07/owl#real" | "2002/07/owl#rational"
            )
            || matches!(
                name.strip_prefix("1999/02/22-rdf-syntax-ns#"),
                Some("PlainLiteral" | "XMLLiteral" | "langString" | "HTML")
            )
    })
}

/// The same node id in two documents stands for two individuals.
pub(super) fn anonymous(terms: &mut Terms, id: &str, document: usize) -> Term {
    let id = id.strip_prefix("_:").unwrap_or(id);
    let name = if document == 0 { format!("_:{id}") } else { format!("_:{id}-in{document}") };
    terms.leaf(Op::AnonymousIndividual, &name)
}

/// A cardinality restriction. One without a filler is the same as one with the widest.
pub(super) fn cardinality(
    terms: &mut Terms,
    op: Op,
    count: u32,
    property: Term,
    filler: Option<Term>,
) -> Term {
    let count = terms.leaf(Op::Number, &count.to_string());
    let filler = filler.unwrap_or_else(|| match terms.op(property) {
        Op::DataProperty => terms.leaf(Op::Datatype, RDFS_LITERAL),
        _ => Term::THING,
    });
    terms.compound(op, &[count, property, filler])
}

/// A datatype restriction, with its pairs of facet and value in one order for all syntaxes.
pub(super) fn restricted(terms: &mut Terms, datatype: Term, mut facets: Vec<[Term; 2]>) -> Term {
    facets.sort_by_key(|pair| pair.map(|leaf| terms.text(leaf)));
    facets.dedup();
    terms.compound(Op::DatatypeRestriction, &[&[datatype], facets.as_flattened()].concat())
}
