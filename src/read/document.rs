//! What a reader finds in one file.

use std::ops::Range;

use crate::collections::HashSet;
use crate::ontology::{Builder, LabelRank, Op, Term, Terms};

pub(super) const RDFS_LABEL: &str = "http://www.w3.org/2000/01/rdf-schema#label";
pub(super) const SKOS_PREFERRED_LABEL: &str = "http://www.w3.org/2004/02/skos/core#prefLabel";
const RDFS_LITERAL: &str = "http://www.w3.org/2000/01/rdf-schema#Literal";

pub(super) struct Document {
    pub builder: Builder,
    /// The ontology's IRI and its version's.
    pub iris: Vec<String>,
    pub imports: Vec<Import>,
    /// The document's position among the ontology's files.
    pub number: usize,
    /// The axioms that are to be removed, if that is why the document is being read.
    pub unwanted: HashSet<Term>,
    /// The stretches of text whose removal takes those axioms away.
    pub cuts: Vec<Range<usize>>,
}

pub(super) struct Import {
    pub iri: String,
    pub line: Option<u32>,
}

impl Document {
    pub fn new(name: &str, number: usize) -> Self {
        let (builder, unwanted) = (Builder::new(name), HashSet::default());
        Self { builder, iris: Vec::new(), imports: Vec::new(), number, unwanted, cuts: Vec::new() }
    }

    pub fn state(&mut self, axiom: Term, line: u32, extent: Range<usize>) {
        self.builder.add_axiom(axiom, Some(line));
        self.extend(axiom, extent);
    }

    /// Adds a further stretch of text to a statement.
    pub fn extend(&mut self, axiom: Term, extent: Range<usize>) {
        if self.unwanted.contains(&axiom) {
            self.cuts.push(extent);
        }
    }

    /// Keeps an annotation if it is a label.
    pub fn annotate(&mut self, subject: &str, property: &str, text: &str, language: Option<&str>) {
        let rank = match property {
            RDFS_LABEL => LabelRank::of_language(language),
            SKOS_PREFERRED_LABEL => LabelRank::of_language(language).second_choice(),
            _ => return,
        };
        self.builder.add_label(subject, text, rank);
    }
}

pub(super) fn is_label(property: &str) -> bool {
    property == RDFS_LABEL || property == SKOS_PREFERRED_LABEL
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
