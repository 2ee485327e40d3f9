//! The sentences and phrases that the formats for people share. All are plain text on one line.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::Path;

use super::Reporter;
use super::manchester::{pieces, plain, printable};
use crate::budget::Stop;
use crate::check::{Check, Failure, FailureKind};
use crate::explain::{Explanation, Stats};
use crate::ontology::{AxiomId, Query, Question, Source, Term, Terms};
use crate::repair::{Obstacle, Repairs};

/// Constructs that a warning names before it says "others".
const NAMED_CONSTRUCTS: usize = 4;

/// A number with commas between its thousands.
pub(super) fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let separated = |(position, digit)| {
        (position > 0 && (digits.len() - position) % 3 == 0)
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
            part(&self.coverage.ignored, "ignored"),
            part(&self.coverage.partly_used, "only partly used"),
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

    /// Any term of the ontology, in Manchester syntax.
    pub(super) fn expression(&self, term: Term) -> String {
        self.expression_in(&self.ontology.terms, term)
    }

    pub(super) fn expression_in(&self, terms: &Terms, term: Term) -> String {
        plain(&pieces(self.ontology, terms, term))
    }

    /// An entity's label and identifier.
    pub(super) fn entity(&self, entity: Term) -> String {
        printable(&self.ontology.describe(self.ontology.terms.text(entity))).into_owned()
    }

    /// A source, with its path from the folder of the main document.
    fn place(&self, source: Source) -> String {
        let folder = Path::new(&self.ontology.files()[0]).parent().unwrap_or(Path::new(""));
        let file = Path::new(source.file)
            .strip_prefix(folder)
            .unwrap_or(Path::new(source.file))
            .to_string_lossy();
        source.line.map_or_else(
            || printable(&file).into_owned(),
            |line| format!("{}:{line}", printable(&file)),
        )
    }

    /// Where an axiom is stated.
    pub(super) fn places(&self, axiom: AxiomId) -> String {
        self.ontology.sources(axiom).map(|source| self.place(source)).collect::<Vec<_>>().join(", ")
    }

    /// Where the axioms of a run are first stated, naming a file only when it changes.
    pub(super) fn places_of_run(&self, axioms: &[AxiomId]) -> String {
        let mut places: Vec<String> = Vec::new();
        let mut last_file = None;
        for &axiom in axioms {
            let Some(source) = self.ontology.sources(axiom).next() else { continue };
            match (last_file.replace(source.file) == Some(source.file), source.line) {
                (true, Some(line)) => places.push(line.to_string()),
                (true, None) => {}
                (false, _) => places.push(self.place(source)),
            }
        }
        places.join(", ")
    }

    /// A query as a claim.
    pub(super) fn claim(&self, query: Query) -> String {
        match query.0 {
            Question::Inconsistency => "The ontology is inconsistent".into(),
            Question::Subsumption(class, Term::NOTHING) => {
                format!("{} is unsatisfiable", self.entity(class))
            }
            Question::Subsumption(sub, sup) => {
                format!("{} SubClassOf {}", self.entity(sub), self.entity(sup))
            }
            Question::Equivalence(a, b) => {
                format!("{} is equivalent to {}", self.entity(a), self.entity(b))
            }
            Question::EmptyProperty(property) => {
                format!("The property {} is unsatisfiable", self.entity(property))
            }
            Question::Axiom(axiom) => self.expression(axiom),
        }
    }

    pub(super) fn failure(&self, failure: &Failure) -> String {
        let source = failure
            .source
            .as_ref()
            .map_or_else(String::new, |(file, line)| format!(" ({}:{line})", printable(file)));
        match failure.kind {
            FailureKind::Forbidden => format!(
                "Must not follow, but does: {}{source}",
                self.ontology.query_text(failure.query)
            ),
            FailureKind::Missing => format!(
                "Must follow, but does not: {}{source}",
                self.ontology.query_text(failure.query)
            ),
            _ => self.claim(failure.query),
        }
    }

    /// How a query came out.
    pub(super) fn outcome(&self, explanation: &Explanation) -> String {
        let found = counted(&explanation.count, "MinA");
        let order = if explanation.is_smallest_first && explanation.count > 1.into() {
            ", smallest first"
        } else {
            ""
        };
        match (explanation.entailed, explanation.stopped) {
            (Some(false), _) if self.coverage.is_full() => "Not entailed.".into(),
            (Some(false), _) => "Not entailed, though it may follow from axioms that are ignored or only partly used: `elpin ignored` lists them.".into(),
            (None, stop) => format!("Stopped before it was known whether this is entailed: {}.", stop.unwrap_or(Stop::Interrupt)),
            (_, None) if explanation.count == 0.into() => "Entailed, but no MinA meets the conditions.".into(),
            (_, None) => format!("{found} in all{order}."),
            (_, Some(Stop::Limit)) => {
                let which = if explanation.is_smallest_first { ", the smallest" } else { "" };
                format!("{found} shown{which}. There are more: --all lists them and --count counts them.")
            }
            (_, Some(stop)) => format!("Incomplete: {stop} after {found}{order}."),
        }
    }

    /// How a check came out.
    pub(super) fn verdict(&self, check: &Check) -> String {
        let kinds =
            check.failures.chunk_by(|a, b| a.kind == b.kind).map(|same| match same[0].kind {
                FailureKind::Inconsistency => "the ontology is inconsistent".into(),
                FailureKind::UnsatisfiableClass => counted(same.len(), "unsatisfiable class"),
                FailureKind::UnsatisfiableProperty => counted(same.len(), "unsatisfiable property"),
                FailureKind::Equivalence => counted(same.len(), "equivalence"),
                FailureKind::Forbidden => counted(same.len(), "forbidden entailment"),
                FailureKind::Missing => counted(same.len(), "missing entailment"),
            });
        let failures = kinds.collect::<Vec<String>>().join(", ");
        let new = check.failures.iter().filter(|failure| !failure.is_old).count();
        match (check.failed, check.stopped) {
            (true, _) if check.new_axioms.is_some() => {
                format!("FAILED: {failures}; {} new since the baseline", grouped(new))
            }
            (true, _) => format!("FAILED: {failures}"),
            (false, Some(stop)) => format!("UNFINISHED: {stop}"),
            (false, None) if failures.is_empty() => {
                let (classes, axioms) =
                    (self.ontology.classes().count(), self.ontology.axioms().len());
                format!("PASSED: {}, {}", counted(classes, "class"), counted(axioms, "axiom"))
            }
            (false, None) => format!("PASSED: nothing new fails. As in the baseline: {failures}"),
        }
    }

    /// Why no repair exists. The axioms of [`Obstacle::Trusted`] are for the caller to list.
    pub(super) fn obstacle(&self, obstacle: &Obstacle) -> String {
        let reason = match obstacle {
            Obstacle::KeptDoesNotHold(query) => {
                format!(
                    "'{}' must be kept but does not follow, and removing axioms cannot make it.",
                    self.ontology.query_text(*query)
                )
            }
            Obstacle::Trusted(query, axioms) if axioms.is_empty() => {
                format!("'{}' holds in every ontology.", self.ontology.query_text(*query))
            }
            Obstacle::Trusted(query, _) => {
                format!("'{}' follows from trusted axioms alone:", self.ontology.query_text(*query))
            }
            Obstacle::LosesKept(queries) if queries.is_empty() => {
                "each entailment that must be kept could be, but not all together.".into()
            }
            Obstacle::LosesKept(queries) => {
                let texts: Vec<String> =
                    queries.iter().map(|&query| self.ontology.query_text(query)).collect();
                format!(
                    "whatever ends the unwanted entailments also ends what must be kept: {}.",
                    texts.join("; ")
                )
            }
        };
        format!("No repair exists: {reason}")
    }

    /// How a search for repairs came out, if it has no obstacle.
    pub(super) fn repair_outcome(&self, repairs: &Repairs) -> String {
        let found = counted(repairs.repairs.len(), "repair");
        let order = if repairs.is_smallest_first && repairs.repairs.len() > 1 {
            ", smallest first"
        } else {
            ""
        };
        match repairs.stopped {
            None if repairs.unwanted.is_empty() => {
                "Nothing to repair: no unwanted entailment holds.".into()
            }
            None => format!("{found} in all{order}."),
            Some(Stop::Limit) => format!("{found} shown{order}. There are more: --all lists them."),
            Some(stop) => format!("Incomplete: {stop} after {found}{order}."),
        }
    }
}
