//! The phrases that every report uses: numbers, axioms, claims and places.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::Path;

use super::line::{Line, Span};
use super::{Reporter, inert, lengths};
use crate::explain::Stats;
use crate::ontology::{AxiomId, Query, Question, Term, Terms};
use crate::write::manchester::pieces;

/// Constructs that a summary names before it says "others": their long names fill a line.
const NAMED_CONSTRUCTS: usize = 4;

/// A number with commas between its thousands.
pub(super) fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let separated = |(position, digit): (usize, char)| {
        (position > 0 && (digits.len() - position).is_multiple_of(3))
            .then_some(',')
            .into_iter()
            .chain([digit])
    };
    digits.chars().enumerate().flat_map(separated).collect()
}

/// "1 axiom", "2,000 axioms", "3 classes", "2 properties".
pub(super) fn counted(number: impl Display, noun: &str) -> String {
    let number = grouped(number);
    match noun.strip_suffix('y') {
        _ if number == "1" => format!("1 {noun}"),
        Some(stem) => format!("{number} {stem}ies"),
        None => format!("{number} {noun}{}", if noun.ends_with('s') { "es" } else { "s" }),
    }
}

/// The order of results. That none is smaller is known only of an exact answer.
pub(super) fn rising(is_exact: bool) -> &'static str {
    if is_exact { ", smallest first" } else { ", in rising order" }
}

/// The first few items, with commas between them.
pub(super) fn inline_list<T>(items: &[T], spell: impl FnMut(&T) -> Line) -> Line {
    let named = items.iter().take(lengths::INLINE).map(spell);
    Line::joined(named.chain(and_more(items.len()).map(Line::of)), ", ")
}

fn and_more(items: usize) -> Option<String> {
    (items > lengths::INLINE).then(|| format!("and {} more", grouped(items - lengths::INLINE)))
}

impl Reporter<'_> {
    /// One short sentence on what is ignored or only partly used, unless all is used in full.
    pub fn coverage_summary(&self) -> Option<String> {
        let part = |constructs: &BTreeMap<&str, Vec<AxiomId>>, fate: &str| {
            let mut counts: Vec<(usize, &str)> =
                constructs.iter().map(|(&name, axioms)| (axioms.len(), name)).collect();
            counts.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
            let total: usize = counts.iter().map(|pair| pair.0).sum();
            let others: usize = counts.iter().skip(NAMED_CONSTRUCTS).map(|pair| pair.0).sum();
            let named = counts
                .iter()
                .take(NAMED_CONSTRUCTS)
                .map(|(count, name)| format!("{} {name}", grouped(count)));
            let listed: Vec<String> =
                named.chain((others > 0).then(|| counted(others, "other"))).collect();
            (total > 0)
                .then(|| format!("{} {fate} ({})", counted(total, "axiom"), listed.join(", ")))
        };
        let parts = [
            part(&self.constructs().ignored, "ignored"),
            part(&self.constructs().partly_used, "only partly used"),
        ];
        parts.into_iter().flatten().reduce(|first, second| format!("{first}; {second}"))
    }

    /// The sizes and times of a query, on one line.
    pub fn stats_summary(&self, stats: &Stats) -> String {
        let first = stats
            .first_mina
            .map_or_else(String::new, |time| format!(", first MinA after {time:.1?}"));
        let steps = if stats.steps.is_zero() {
            String::new()
        } else {
            format!(", steps {:.1?}", stats.steps)
        };
        format!(
            "saturation {:.1?}, tracing {:.1?} ({} over {}), enumeration {:.1?} ({}){first}{steps}",
            stats.saturation,
            stats.tracing,
            counted(stats.clauses, "clause"),
            counted(stats.axioms, "axiom"),
            stats.enumeration,
            stats.engine.name(),
        )
    }

    /// Any term of the ontology or of a query, in Manchester syntax.
    pub(super) fn expression(&self, term: Term) -> Line {
        self.expression_in(&self.ontology.query_terms(), term)
    }

    pub(super) fn expression_in(&self, terms: &Terms, term: Term) -> Line {
        Span::Axiom(Line::of_pieces(pieces(self.ontology, terms, term))).into()
    }

    /// A query as an axiom.
    pub(super) fn query(&self, query: Query) -> Line {
        let (terms, axiom) = self.ontology.spelled(query);
        self.expression_in(&terms, axiom)
    }

    /// An axiom, and where it is stated.
    pub(super) fn axiom_line(&self, axiom: AxiomId) -> Line {
        self.expression(self.ontology.term(axiom)) + self.source(axiom)
    }

    /// An entity's label and identifier.
    pub(super) fn entity(&self, entity: Term) -> Line {
        let iri = self.ontology.query_terms().text(entity).to_owned();
        self.named(&iri)
    }

    pub(super) fn named(&self, iri: &str) -> Line {
        Span::Entity { iri: iri.into(), name: self.ontology.describe(iri) }.into()
    }

    /// A query as a claim.
    pub(super) fn claim(&self, query: Query) -> Line {
        match query.0 {
            Question::Inconsistency => Line::of("The ontology is inconsistent"),
            Question::Subsumption(class, Term::NOTHING) => self.entity(class) + " is unsatisfiable",
            Question::Subsumption(sub, sup) => {
                self.entity(sub) + Span::Keyword(" SubClassOf ".into()) + self.entity(sup)
            }
            Question::Equivalence(a, b) => self.entity(a) + " is equivalent to " + self.entity(b),
            Question::EmptyProperty(property) => {
                Line::of("The property ") + self.entity(property) + " is unsatisfiable"
            }
            Question::Axiom(axiom) => self.expression(axiom),
        }
    }

    /// A line of a file, with its path from the folder of the main document. That of a baseline is
    /// whole, to tell the versions apart.
    pub(super) fn place(&self, file: &str, line: Option<u32>) -> String {
        let folder = Path::new(&self.ontology.files()[0]).parent();
        let folder = folder.filter(|_| !self.is_of_baseline).unwrap_or(Path::new(""));
        let file = Path::new(file).strip_prefix(folder).unwrap_or(Path::new(file));
        let line = line.map_or_else(String::new, |line| format!(":{line}"));
        inert(&format!("{}{line}", file.display())).into()
    }

    pub(super) fn linked_place(&self, file: &str, line: Option<u32>) -> Line {
        Span::Place { shown: self.place(file, line), file: file.into(), line }.into()
    }

    /// Where an axiom is stated.
    pub(super) fn source(&self, axiom: AxiomId) -> Span {
        Span::Source(self.linked_places(axiom))
    }

    /// The same as plain text, without brackets.
    pub(super) fn places(&self, axiom: AxiomId) -> String {
        self.linked_places(axiom).to_string()
    }

    fn linked_places(&self, axiom: AxiomId) -> Line {
        let sources: Vec<_> = self.ontology.sources(axiom).collect();
        inline_list(&sources, |it| self.linked_place(it.file, it.line))
    }

    /// Where the axioms of a run are first stated, naming a file only when it changes.
    pub(super) fn source_of_run(&self, axioms: &[AxiomId]) -> Span {
        let mut places: Vec<Line> = Vec::new();
        let mut last_file = None;
        for &axiom in axioms.iter().take(lengths::AXIOMS) {
            let Some(source) = self.ontology.sources(axiom).next() else { continue };
            let (file, line) = (source.file, source.line);
            match (last_file.replace(file) == Some(file), line) {
                (true, Some(number)) => {
                    let shown = number.to_string();
                    places.push(Span::Place { shown, file: file.into(), line }.into());
                }
                (true, None) => {}
                (false, _) => places.push(self.linked_place(file, line)),
            }
        }
        if axioms.len() > lengths::AXIOMS {
            places.push(format!("and {} more", grouped(axioms.len() - lengths::AXIOMS)).into());
        }
        Span::Source(Line::joined(places, ", "))
    }
}
