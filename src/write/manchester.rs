//! Axioms in Manchester syntax, with labels, as they can be typed back.

use std::borrow::Cow;
use std::ops::Range;

use super::functional::Naming;
use crate::collections::HashSet;
use crate::laconic::Laconic;
use crate::ontology::names::{OPERATORS, Shown, shown, starts_a_name};
use crate::ontology::vocabulary::{SWRL_BUILT_INS, XSD};
use crate::ontology::{AxiomId, Ontology, Op, Term, Terms, is_unprintable, printable};
use crate::read::manchester::{FACETS, VARIABLES, bare_datatype, is_reserved};

/// A stretch of an axiom's text. Formats with links or markup treat the two kinds apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece<'a> {
    Syntax(Cow<'a, str>),
    Entity { iri: &'a str, name: String },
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
    let mut writer = Writer::new(ontology, terms);
    writer.term(term);
    quote_beginnings(ontology, &mut writer.pieces);
    writer.pieces
}

/// The [`pieces`] of an axiom of a MinA, each with whether the entailment needs it.
pub(crate) fn marked<'a>(
    ontology: &'a Ontology,
    axiom: AxiomId,
    laconic: &'a Laconic,
) -> Vec<(Piece<'a>, bool)> {
    let Some(marks) = laconic.marks.get(&axiom) else {
        let whole = pieces(ontology, &ontology.terms, ontology.term(axiom));
        return whole.into_iter().map(|piece| (piece, true)).collect();
    };
    let mut writer = Writer { spare: Some(&marks.spare), ..Writer::new(ontology, &laconic.terms) };
    writer.term(marks.axiom);
    quote_beginnings(ontology, &mut writer.pieces);
    let is_needed = |at| !writer.spare_pieces.iter().any(|pieces| pieces.contains(&at));
    writer.pieces.into_iter().enumerate().map(|(at, piece)| (piece, is_needed(at))).collect()
}

/// A term as a document has it: with IRIs, and not labels.
pub(super) fn with_names(ontology: &Ontology, terms: &Terms, term: Term, name: Naming) -> String {
    let mut writer = Writer { naming: Some(name), ..Writer::new(ontology, terms) };
    writer.term(term);
    plain(&writer.pieces)
}

/// Quotes each bare name that would run together with an operator into a longer name.
fn quote_beginnings(ontology: &Ontology, pieces: &mut [Piece]) {
    for at in 0..pieces.len() {
        let operator = |at: Option<usize>| match pieces.get(at?)? {
            Piece::Syntax(text) => OPERATORS.into_iter().find(|it| *it == text.trim()),
            Piece::Entity { .. } => None,
        };
        let (before, after) = (operator(at.checked_sub(1)), operator(Some(at + 1)));
        let Piece::Entity { name, .. } = &mut pieces[at] else { continue };
        let runs_together = |words: String| starts_a_name(ontology, &words);
        let first_word = name.split('_').next().unwrap_or(name);
        if !name.ends_with(['\'', ')', '>'])
            && (after.is_some_and(|operator| runs_together(format!("{name} {operator}")))
                || before == Some("not") && runs_together(format!("not {first_word}")))
        {
            *name = format!("'{name}'");
        }
    }
}

struct Writer<'a, 'o> {
    ontology: &'o Ontology,
    terms: &'a Terms,
    pieces: Vec<Piece<'a>>,
    /// Where only its look tells a literal from a name.
    is_in_rule: bool,
    /// What writes names, if they are not to be labels.
    naming: Option<Naming<'o>>,
    /// The terms that are being written, from the outermost.
    way: Vec<Term>,
    /// The ways to the expressions that an entailment does not need.
    spare: Option<&'o HashSet<Vec<Term>>>,
    spare_pieces: Vec<Range<usize>>,
}

impl<'a, 'o> Writer<'a, 'o> {
    fn new(ontology: &'o Ontology, terms: &'a Terms) -> Self {
        let (pieces, way, spare_pieces) = Default::default();
        Self {
            ontology,
            terms,
            pieces,
            is_in_rule: false,
            naming: None,
            way,
            spare: None,
            spare_pieces,
        }
    }

    /// Whether an operand of the term that is being written is spare.
    fn is_spare(&self, operand: Term) -> bool {
        let (Some(spare), [_, way @ ..]) = (self.spare, &self.way[..]) else { return false };
        spare.contains(&[way, &[operand]].concat())
    }

    fn marking(&mut self, is_spare: bool, write: impl FnOnce(&mut Self)) {
        let start = self.pieces.len();
        write(self);
        if is_spare {
            self.spare_pieces.push(start..self.pieces.len());
        }
    }

    fn word(&mut self, text: impl Into<Cow<'a, str>>) {
        self.pieces.push(Piece::Syntax(text.into()));
    }

    fn term(&mut self, term: Term) {
        self.marking(self.is_spare(term), |writer| {
            writer.way.push(term);
            writer.construct(term);
            writer.way.pop();
        });
    }

    fn construct(&mut self, term: Term) {
        use Op::*;
        let (op, operands) = (self.terms.op(term), self.terms.in_reading_order(term));
        match (op, &operands[..]) {
            (Literal, _) => self.word(literal(self.terms.text(term))),
            (Number | AnonymousIndividual, _) => self.word(printable(self.terms.text(term))),
            (Iri, _) => self.word(facet_or_built_in(self.terms.text(term))),
            _ if op.is_leaf() => self.entity(self.terms.text(term)),
            (ObjectIntersectionOf | DataIntersectionOf, [_, _, ..]) => {
                self.list(&operands, " and ", true)
            }
            (ObjectUnionOf | DataUnionOf, [_, _, ..]) => self.list(&operands, " or ", true),
            (ObjectPropertyChain, [_, _, ..]) => self.list(&operands, " o ", true),
            (DatatypeRestriction, [datatype, facets @ ..]) => {
                self.term(*datatype);
                for (position, pair) in facets.chunks(2).enumerate() {
                    self.word(if position == 0 { "[" } else { ", " });
                    self.list(pair, " ", false);
                }
                self.word("]");
            }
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
            (EquivalentClasses | DatatypeDefinition, [_, _]) => {
                self.list(&operands, " EquivalentTo ", false)
            }
            (EquivalentObjectProperties | EquivalentDataProperties, [_, _])
                if !self.are_classes_too(&operands) =>
            {
                self.list(&operands, " EquivalentTo ", false)
            }
            (DisjointClasses, [_, _]) => self.list(&operands, " DisjointWith ", false),
            (DisjointObjectProperties | DisjointDataProperties, [_, _])
                if !self.are_classes_too(&operands) =>
            {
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
            (
                NegativeObjectPropertyAssertion | NegativeDataPropertyAssertion,
                &[property, subject, object],
            ) => {
                self.word("not (");
                self.list(&[subject, property, object], " ", false);
                self.word(")");
            }
            (HasKey, &[class, objects, data]) => {
                self.term(class);
                let properties = [objects, data].map(|list| self.terms.in_reading_order(list));
                self.enclosed(" HasKey ", &properties.concat(), "");
            }
            (DLSafeRule, _) => {
                self.is_in_rule = true;
                self.word("Rule: ");
                self.list(&operands, " -> ", false);
            }
            (Body | Head, _) => self.list(&operands, ", ", false),
            (SameIndividualAtom, _) => self.enclosed("SameAs(", &operands, ")"),
            (DifferentIndividualsAtom, _) => self.enclosed("DifferentFrom(", &operands, ")"),
            (
                ClassAtom | DataRangeAtom | ObjectPropertyAtom | DataPropertyAtom | BuiltInAtom,
                [predicate, arguments @ ..],
            ) => {
                self.operand(*predicate);
                self.enclosed("(", arguments, ")");
            }
            (Variable, &[iri]) => self.word(variable(self.terms.text(iri))),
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

    /// Whether the IRIs of these properties also name classes, which an infix keyword would mean.
    fn are_classes_too(&self, properties: &[Term]) -> bool {
        properties.iter().all(|&property| {
            self.terms.op(property).is_entity()
                && self.ontology.terms.find_leaf(Op::Class, self.terms.text(property)).is_some()
        })
    }

    fn entity(&mut self, iri: &'a str) {
        if let Some(name) = self.naming {
            return self.word(name(iri));
        }
        let name = match shown(self.ontology, iri) {
            Shown::Label(label) => self.quoted_if_need_be(label, "_-."),
            Shown::Identifier(id) => self.quoted_if_need_be(&id, "_-.:"),
            Shown::Both(label, id) => {
                format!("{} ({})", self.quoted_if_need_be(label, "_-."), printable(&id))
            }
            Shown::Iri => format!("<{}>", printable(iri)),
        };
        self.pieces.push(Piece::Entity { iri, name });
    }

    /// A bare name has only letters, digits and the `marks`.
    fn quoted_if_need_be(&self, name: &str, marks: &str) -> String {
        let is_bare = name.chars().all(|c| c.is_alphanumeric() || marks.contains(c))
            && !is_reserved(name)
            && !(self.is_in_rule && bare_datatype(name).is_some());
        if is_bare {
            return name.to_owned();
        }
        format!("'{}'", printable(name).replace('\\', "\\\\").replace('\'', "\\'"))
    }

    fn operand(&mut self, term: Term) {
        use Op::*;
        let op = self.terms.op(term);
        if op.is_leaf()
            || matches!(op, ObjectOneOf | DataOneOf | ObjectInverseOf | DatatypeRestriction)
        {
            self.term(term);
        } else {
            self.marking(self.is_spare(term), |writer| writer.enclosed("(", &[term], ")"));
        }
    }

    fn prefixed(&mut self, prefix: &'static str, term: Term) {
        self.word(prefix);
        self.operand(term);
    }

    fn list(&mut self, terms: &[Term], separator: &'static str, brackets: bool) {
        let (is_listing, mut has_needed) = (matches!(separator, " and " | " or " | ", "), false);
        for (position, &term) in terms.iter().enumerate() {
            let is_needed = !self.is_spare(term);
            if position > 0 {
                self.marking(is_listing && !(has_needed && is_needed), |it| it.word(separator));
            }
            has_needed |= is_needed;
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

/// `spelled` is in functional syntax.
fn literal(spelled: &str) -> String {
    let short = spelled.rsplit_once("^^<").and_then(|(value, datatype)| {
        Some(format!("{value}^^xsd:{}", datatype.strip_prefix(XSD)?.strip_suffix('>')?))
    });
    let escaped =
        |c: char| if is_unprintable(c) { format!("\\u{:04X}", c as u32) } else { c.into() };
    short.as_deref().unwrap_or(spelled).chars().map(escaped).collect()
}

fn facet_or_built_in(iri: &str) -> String {
    match (FACETS.iter().find(|facet| facet.1 == iri), iri.strip_prefix(SWRL_BUILT_INS.1)) {
        (Some((sign, _)), _) => (*sign).to_owned(),
        (_, Some(name)) => format!("{}:{}", SWRL_BUILT_INS.0, printable(name)),
        _ => format!("<{}>", printable(iri)),
    }
}

fn variable(iri: &str) -> String {
    let is_word =
        |name: &&str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    match iri.strip_prefix(VARIABLES).filter(is_word) {
        Some(name) => format!("?{name}"),
        None => format!("?<{}>", printable(iri)),
    }
}
