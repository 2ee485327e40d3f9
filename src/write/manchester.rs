//! Axioms in Manchester syntax, with labels.

use std::borrow::Cow;

use super::functional::functional;
use crate::explain::Steps;
use crate::ontology::vocabulary::STANDARD_PREFIXES;
use crate::ontology::{AxiomId, Ontology, Op, Query, Term, Terms, identifier, printable};

const KEYWORDS: [&str; 12] =
    ["and", "or", "not", "some", "only", "value", "min", "max", "exactly", "Self", "inverse", "o"];

/// A stretch of an axiom's text. Formats with links or markup treat the two kinds apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece<'a> {
    Syntax(Cow<'a, str>),
    Entity { iri: &'a str, name: String },
}

impl Ontology {
    /// An axiom in Manchester syntax, with labels.
    pub fn manchester(&self, axiom: AxiomId) -> String {
        plain(&pieces(self, &self.terms, self.term(axiom)))
    }

    /// A query in Manchester syntax, with labels.
    pub fn query_text(&self, query: Query) -> String {
        let (terms, axiom) = self.spelled(query);
        plain(&pieces(self, &terms, axiom))
    }

    /// A query as an axiom, in a store of its own.
    pub(crate) fn spelled(&self, query: Query) -> (Terms, Term) {
        let mut terms = Terms::default();
        let axiom = query.axiom(&self.terms, &mut terms);
        (terms, axiom)
    }
}

impl Steps {
    /// The fact of the step at a position, in Manchester syntax with the ontology's labels.
    pub fn manchester(&self, step: usize, ontology: &Ontology) -> String {
        plain(&pieces(ontology, &self.terms, self.as_slice()[step].fact))
    }

    /// The fact of the step at a position, in functional syntax.
    pub fn functional(&self, step: usize) -> String {
        functional(&self.terms, self.as_slice()[step].fact)
    }
}

pub(crate) fn plain(pieces: &[Piece]) -> String {
    pieces
        .iter()
        .map(|piece| match piece {
            Piece::Syntax(text) => text.as_ref(),
            Piece::Entity { name, .. } => name,
        })
        .collect()
}

/// Any term of `terms`, which may be another store than the ontology's.
pub(crate) fn pieces<'a>(ontology: &Ontology, terms: &'a Terms, term: Term) -> Vec<Piece<'a>> {
    let mut writer = Writer { ontology, terms, pieces: Vec::new() };
    writer.term(term);
    let mut pieces = writer.pieces;
    // Two entities of one name, as in a mapping between ontologies, are told apart.
    let mut names: Vec<(String, &str)> = Vec::new();
    for piece in &pieces {
        if let Piece::Entity { iri, name } = piece {
            names.push((name.clone(), iri));
        }
    }
    names.sort_unstable();
    names.dedup();
    for piece in &mut pieces {
        if let Piece::Entity { iri, name } = piece {
            let from = names.partition_point(|other| other.0 < *name);
            if let Some(twin) = names[from..]
                .iter()
                .take_while(|other| other.0 == *name)
                .find(|other| other.1 != *iri)
            {
                let short = identifier(iri);
                *name = if short == identifier(twin.1) {
                    format!("<{}>", printable(iri))
                } else {
                    format!("{name} ({})", printable(&short))
                };
            }
        }
    }
    pieces
}

struct Writer<'a, 'o> {
    ontology: &'o Ontology,
    terms: &'a Terms,
    pieces: Vec<Piece<'a>>,
}

impl<'a> Writer<'a, '_> {
    fn word(&mut self, text: impl Into<Cow<'a, str>>) {
        self.pieces.push(Piece::Syntax(text.into()));
    }

    fn term(&mut self, term: Term) {
        use Op::*;
        let (op, operands) = (self.terms.op(term), self.terms.in_reading_order(term));
        match (op, &operands[..]) {
            (Literal, _) => {
                let (prefix, namespace) = STANDARD_PREFIXES[3];
                let text = printable(self.terms.text(term));
                let short = text.rsplit_once("^^<").and_then(|(value, datatype)| {
                    Some((value, datatype.strip_prefix(namespace)?.strip_suffix('>')?))
                });
                self.word(short.map_or_else(
                    || text.to_string(),
                    |(value, datatype)| format!("{value}^^{prefix}:{datatype}"),
                ));
            }
            (Number | AnonymousIndividual, _) => self.word(printable(self.terms.text(term))),
            _ if op.is_leaf() => self.entity(self.terms.text(term)),
            (ObjectIntersectionOf | DataIntersectionOf, [_, ..]) => {
                self.list(&operands, " and ", true)
            }
            (ObjectUnionOf | DataUnionOf, [_, ..]) => self.list(&operands, " or ", true),
            (ObjectPropertyChain, _) => self.list(&operands, " o ", true),
            (ObjectOneOf | DataOneOf, _) => self.enclosed("{", &operands, "}"),
            (ObjectComplementOf | DataComplementOf, &[inner]) => self.prefixed("not ", inner),
            (ObjectInverseOf, _) => self.enclosed("inverse (", &operands, ")"),
            (ObjectHasSelf, &[property]) => {
                self.term(property);
                self.word(" Self");
            }
            (ObjectSomeValuesFrom | DataSomeValuesFrom, [_, _]) => {
                self.list(&operands, " some ", true)
            }
            (ObjectAllValuesFrom | DataAllValuesFrom, [_, _]) => {
                self.list(&operands, " only ", true)
            }
            (ObjectHasValue | DataHasValue, _) => self.list(&operands, " value ", true),
            (ObjectMinCardinality | DataMinCardinality, _) => self.cardinality(&operands, " min "),
            (ObjectMaxCardinality | DataMaxCardinality, _) => self.cardinality(&operands, " max "),
            (ObjectExactCardinality | DataExactCardinality, _) => {
                self.cardinality(&operands, " exactly ")
            }
            (SubClassOf, _) => self.list(&operands, " SubClassOf ", false),
            (SubObjectPropertyOf | SubDataPropertyOf, _) => {
                self.list(&operands, " SubPropertyOf ", false)
            }
            (EquivalentClasses | EquivalentObjectProperties | EquivalentDataProperties, [_, _]) => {
                self.list(&operands, " EquivalentTo ", false)
            }
            (DisjointClasses | DisjointObjectProperties | DisjointDataProperties, [_, _]) => {
                self.list(&operands, " DisjointWith ", false)
            }
            (SameIndividual, [_, _]) => self.list(&operands, " SameAs ", false),
            (DifferentIndividuals, [_, _]) => self.list(&operands, " DifferentFrom ", false),
            (InverseObjectProperties, _) => self.list(&operands, " InverseOf ", false),
            (ObjectPropertyDomain | DataPropertyDomain, _) => {
                self.list(&operands, " Domain ", false)
            }
            (ObjectPropertyRange | DataPropertyRange, _) => self.list(&operands, " Range ", false),
            (ClassAssertion, &[class, individual]) => {
                self.list(&[individual, class], " Type ", false)
            }
            (ObjectPropertyAssertion | DataPropertyAssertion, &[property, subject, object]) => {
                self.list(&[subject, property, object], " ", false)
            }
            (DisjointUnion, [whole, members @ ..]) => {
                self.term(*whole);
                self.enclosed(" DisjointUnionOf ", members, "");
            }
            (List, _) => self.enclosed("(", &operands, ")"),
            (_, &[property]) if op.name().ends_with("Property") => {
                self.word(
                    op.name().trim_end_matches("ObjectProperty").trim_end_matches("DataProperty"),
                );
                self.prefixed(": ", property);
            }
            _ => {
                self.word(op.name());
                let (open, close) = if op.is_axiom() { (": ", "") } else { ("(", ")") };
                self.enclosed(open, &operands, close);
            }
        }
    }

    fn entity(&mut self, iri: &'a str) {
        let label = self.ontology.label(iri).filter(|label| !label.trim().is_empty());
        let name = label.map_or_else(|| identifier(iri), Cow::from);
        let is_bare = |letter: char| {
            letter.is_alphanumeric() || "_-.".contains(letter) || letter == ':' && label.is_none()
        };
        let name = if name.chars().all(is_bare) && !KEYWORDS.contains(&name.as_ref()) {
            name.into_owned()
        } else {
            format!("'{}'", printable(&name).replace('\\', "\\\\").replace('\'', "\\'"))
        };
        self.pieces.push(Piece::Entity { iri, name });
    }

    fn operand(&mut self, term: Term) {
        let op = self.terms.op(term);
        if op.is_leaf() || matches!(op, Op::ObjectOneOf | Op::DataOneOf | Op::ObjectInverseOf) {
            self.term(term);
        } else {
            self.enclosed("(", &[term], ")");
        }
    }

    fn prefixed(&mut self, prefix: &'static str, term: Term) {
        self.word(prefix);
        self.operand(term);
    }

    fn list(&mut self, terms: &[Term], separator: &'static str, brackets: bool) {
        for (position, &term) in terms.iter().enumerate() {
            if position > 0 {
                self.word(separator);
            }
            if brackets { self.operand(term) } else { self.term(term) }
        }
    }

    fn enclosed(&mut self, open: &'static str, terms: &[Term], close: &'static str) {
        self.word(open);
        self.list(terms, ", ", false);
        self.word(close);
    }

    fn cardinality(&mut self, operands: &[Term], keyword: &'static str) {
        self.list(&[operands[1], operands[0]], keyword, true);
        operands[2..].iter().for_each(|&filler| self.prefixed(" ", filler));
    }
}
